package market

import (
	"math"
	"slices"
	"sort"

	"example.com/qpest.git/models/market/internal/kkt"
)

const (
	// cutoffSlack lets κ = 1/|λ| keep λ despite rounding.
	cutoffSlack = 1e-12
	// curvePoints bounds the length of a cutoff curve.
	curvePoints = 200
)

// Cutoff describes x_κ, the solution without the eigenvalues of magnitude below 1/κ.
type Cutoff struct {
	Kappa    float64
	Error    float64 // |x_κ − x|/|x|
	PW       float64 // |x_κ|²/κ², the probability that the inversion succeeds
	PProject float64 // the share of |x_κ|² on the assets; 0 if nothing is kept
}

// partialSums splits x at one mode. Both sides are summed, so that neither is a small difference.
type partialSums struct {
	dropped, kept float64 // squared lengths
	multipliers   kkt.Vec // entries 0 and 1 of what is kept
}

// sumModes returns, at index i, the split that drops the first i modes.
func sumModes(modes []Mode, b kkt.Vec) []partialSums {
	sums := make([]partialSums, len(modes)+1)
	for i, mode := range modes {
		x := b.Dot(kkt.Vec{mode.OnReturn, mode.OnBudget}) / mode.Value
		sums[i+1].dropped = sums[i].dropped + x*x
	}
	for i, mode := range slices.Backward(modes) {
		entries := kkt.Vec{mode.OnReturn, mode.OnBudget}
		x := b.Dot(entries) / mode.Value
		sums[i].kept = sums[i+1].kept + x*x
		sums[i].multipliers = sums[i+1].multipliers.Plus(entries.Times(x))
	}
	return sums
}

// Cutoff keeps the eigenvalues with |λ| ≥ 1/kappa. A kappa that is not positive keeps none.
func (s *Solution) Cutoff(kappa float64) Cutoff {
	if kappa <= 0 || math.IsNaN(kappa) || len(s.modes) == 0 {
		return Cutoff{Error: 1}
	}
	kappa = min(kappa, math.MaxFloat64)
	first := sort.Search(len(s.modes), func(i int) bool { return math.Abs(s.modes[i].Value)*kappa >= 1-cutoffSlack })
	sums := s.partial[first]
	cutoff := Cutoff{Kappa: kappa, Error: math.Sqrt(sums.dropped / (sums.dropped + sums.kept))}
	if sums.kept > 0 {
		cutoff.PW = min(1, sums.kept/(kappa*kappa))
		cutoff.PProject = max(0, 1-sums.multipliers.Dot(sums.multipliers)/sums.kept)
	}
	return cutoff
}

// CutoffCurve returns the cutoffs at which an eigenvalue enters, by ascending κ; the last keeps them all.
// The error is constant between eigenvalues. A long spectrum is thinned to at most 200 points.
func (s *Solution) CutoffCurve() []Cutoff {
	var kappas []float64
	for _, mode := range slices.Backward(s.modes) {
		kappa := 1 / math.Abs(mode.Value)
		if last := len(kappas) - 1; last >= 0 && kappa <= kappas[last]*(1+cutoffSlack) {
			kappas = kappas[:last]
		}
		kappas = append(kappas, kappa)
	}
	curve := make([]Cutoff, min(len(kappas), curvePoints))
	for i := range curve {
		curve[i] = s.Cutoff(kappas[i*(len(kappas)-1)/max(len(curve)-1, 1)])
	}
	return curve
}
