package spectrum

import (
	"math"
	"slices"

	"example.com/qpest.git/models/market"
)

// Bias is an interval that holds the relative error with which an eigenvalue is inverted.
type Bias struct{ Centre, Radius float64 }

// Error is an error at the centres of the intervals, and the most that their radii add to it.
type Error struct{ Sum, Tail float64 }

// Total bounds the error.
func (e Error) Total() float64 { return e.Sum + e.Tail }

func worse(a, b Error) Error {
	if b.Total() > a.Total() {
		return b
	}
	return a
}

// Deviation is what becomes of the solution when each mode is inverted with a bias, at the worst of the targets.
type Deviation struct {
	// State is the trace distance on the assets, and Risk the relative error of wᵀΣw, with no credit for terms that cancel.
	State, Risk Error
	// NormX and NormW are the norms of the altered solution and of its part on the assets, at the centres.
	NormX, NormW float64
	// The true norm on the assets is from Least to Least·(1 + Spread). Least is no more than the exact solution's.
	Least, Spread float64
}

// DeviationFor takes the bias at each eigenvalue that the right-hand side touches.
func (in *Instance) DeviationFor(biasAt func(lambda float64) Bias) Deviation {
	biases := slices.Grow(make([]Bias, 0, 64), len(in.Market.Modes)) // on the stack for a small market
	for _, mode := range in.Market.Modes {
		var bias Bias
		if mode.OnReturn != 0 || mode.OnBudget != 0 {
			bias = biasAt(mode.Value)
		}
		biases = append(biases, bias)
	}
	worst := in.targets[0].deviate(in.Market, biases)
	for _, t := range in.targets[1:] {
		d := t.deviate(in.Market, biases)
		worst = Deviation{
			State: worse(worst.State, d.State), Risk: worse(worst.Risk, d.Risk),
			NormX: min(worst.NormX, d.NormX), NormW: min(worst.NormW, d.NormW), Least: min(worst.Least, d.Least), Spread: max(worst.Spread, d.Spread),
		}
	}
	return worst
}

// sums are those over a change d of the solution. Only the first two entries of each eigenvector are needed,
// since everything on the assets is a sum over all entries less those two.
type sums struct {
	// d·d, d·x and d·Ad
	squared, along, energy float64
	// The first two entries of d and of Ad.
	d0, d1, a0, a1 float64
	// firstOrder adds up the sizes of the modes' terms in w·ρd.
	firstOrder float64
}

func (s *sums) add(x, d, lambda, u0, u1 float64) {
	s.squared, s.along, s.energy = s.squared+d*d, s.along+d*x, s.energy+lambda*d*d
	s.d0, s.d1, s.a0, s.a1 = s.d0+d*u0, s.d1+d*u1, s.a0+lambda*d*u0, s.a1+lambda*d*u1
}

const (
	// leastNormShare is the norm, over the exact one, below which a filter counts as having lost the portfolio.
	// It keeps the cost of such a design finite.
	leastNormShare = 1e-3
	// wrongPortfolioDistance is the relative distance beyond which a portfolio counts as wrong. The value is a choice, which
	// can only raise a bound.
	wrongPortfolioDistance = 0.25
)

func (t *target) deviate(m *market.Market, biases []Bias) Deviation {
	var centres, radii sums
	var squaredX, x0, x1 float64
	for j, mode := range m.Modes {
		x := t.x[j]
		d, e := x*biases[j].Centre, math.Abs(x)*biases[j].Radius
		centres.add(x, d, mode.Value, mode.OnReturn, mode.OnBudget)
		radii.add(x, e, math.Abs(mode.Value), math.Abs(mode.OnReturn), math.Abs(mode.OnBudget))
		onRisk := math.Abs(mode.Value * (t.x0*mode.OnReturn + t.x1*mode.OnBudget))
		centres.firstOrder, radii.firstOrder = centres.firstOrder+math.Abs(d)*onRisk, radii.firstOrder+e*onRisk
		squaredX, x0, x1 = squaredX+(x+d)*(x+d), x0+(x+d)*mode.OnReturn, x1+(x+d)*mode.OnBudget
	}
	// The difference loses digits where d lies on the multipliers, so it is rounded up.
	squared, along := (1+1e-15)*centres.squared-centres.d0*centres.d0-centres.d1*centres.d1, centres.along-centres.d0*t.x0-centres.d1*t.x1
	exact, radius := t.normW*t.normW, math.Sqrt(radii.squared)
	// Of the two ways to the altered norm, the one from the smaller vector loses fewer digits.
	normW := math.Sqrt(max(0, exact+2*along+squared))
	if squaredX < centres.squared {
		normW = math.Sqrt(max(0, squaredX-x0*x0-x1*x1))
	}
	result := Deviation{State: Error{Sum: 1}, NormX: math.Sqrt(squaredX), NormW: normW, Least: leastNormShare * t.normW}
	if least := min(normW, t.normW) - radius; least > result.Least {
		result.State = Error{min(1, math.Sqrt(max(0, squared-along*along/exact))/normW), radius / normW}
		result.Least, result.Spread = least, (normW+radius)/least-1
	}
	if risk := t.solution.RhoExpectation * exact; risk > 0 {
		// d·ρd is d·Ad less the stars' part.
		second := math.Abs(centres.energy - 2*(centres.d0*centres.a0+centres.d1*centres.a1))
		secondRadius := min(m.RhoMax*radii.squared, radii.energy+2*(radii.d0*radii.a0+radii.d1*radii.a1))
		if m.RhoMin < 0 { // a threshold has left no inner product for Cauchy-Schwarz
			norm := max(m.RhoMax, -m.RhoMin)
			second, secondRadius = norm*max(0, squared), norm*radii.squared
		}
		result.Risk = Error{(2*centres.firstOrder + second) / risk, (2*radii.firstOrder + secondRadius + 2*math.Sqrt(second*secondRadius)) / risk}
		// Charge for the whole move if the portfolio is far off, even if its risk happens to be right. Do so too on an assumed
		// market, whose modes are invented.
		if moved := math.Sqrt(max(0, squared)) / t.normW; moved > wrongPortfolioDistance || m.Kind == market.Assumed {
			result.Risk.Sum = max(result.Risk.Sum, 2*moved+moved*moved)
		}
	}
	return result
}
