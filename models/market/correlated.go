package market

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/qpest.git/internal/linalg"
)

// perfectCorrelation allows for a copy of an asset whose prices were rescaled and then rounded.
const perfectCorrelation = 0.9999

// correlatedPair is two assets that are perfectly correlated.
type correlatedPair struct {
	first, second int
	correlation   float64
}

// correlatedPairsInMatrix pairs each asset with the first earlier one, if any, with which it is perfectly correlated.
func correlatedPairsInMatrix(rho linalg.Matrix) []correlatedPair {
	var found []correlatedPair
	scales := correlationScales(rho)
	for second := range rho.Rows {
		for first, entry := range rho.Row(second)[:second] {
			// Beyond 1 the covariance is indefinite, which has its own message.
			if c := entry * scales[first] * scales[second]; inRange(math.Abs(c), perfectCorrelation, 2-perfectCorrelation) {
				found = append(found, correlatedPair{first, second, c})
				break
			}
		}
	}
	return found
}

// correlationScales returns the factors that turn rows and columns into correlations; 0 for a constant asset.
func correlationScales(rho linalg.Matrix) []float64 {
	scales := make([]float64, rho.Rows)
	for i := range scales {
		if variance := rho.At(i, i); variance > 0 {
			scales[i] = 1 / math.Sqrt(variance)
		}
	}
	return scales
}

// correlatedPairsInHistory avoids comparing all pairs. Two such assets have the same correlation, up to sign,
// with any fixed series, so sorting by that correlation brings them together.
func correlatedPairsInHistory(s moments) []correlatedPair {
	const neighbours = 3
	x, random := s.centred, rand.New(rand.NewPCG(1, 1))
	probe := make([]float64, x.Rows)
	for t := range probe {
		probe[t] = random.NormFloat64()
	}
	keys := x.TransposeMulVec(probe)
	var order []int
	for i, variance := range s.variance {
		if variance > 0 {
			keys[i] = math.Abs(keys[i]) / math.Sqrt(variance*float64(x.Rows-1))
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })

	var found []correlatedPair
	for place, j := range order {
		for _, i := range order[max(place-neighbours, 0):place] {
			if c, perfect := s.perfectlyCorrelated(i, j); perfect {
				found = append(found, correlatedPair{min(i, j), max(i, j), c})
				break
			}
		}
	}
	slices.SortStableFunc(found, func(p, q correlatedPair) int { return cmp.Compare(p.second, q.second) })
	return found
}

// perfectlyCorrelated compares two standardised series, and gives up as soon as they have drifted apart.
func (s moments) perfectlyCorrelated(i, j int) (correlation float64, perfect bool) {
	x := s.centred
	scaleI, scaleJ := 1/math.Sqrt(s.variance[i]*float64(x.Rows-1)), 1/math.Sqrt(s.variance[j]*float64(x.Rows-1))
	squares := 0.0
	for t := range x.Rows {
		p, q := x.At(t, i)*scaleI, x.At(t, j)*scaleJ
		squares += p*p + q*q
		correlation += p * q
		if squares-2*math.Abs(correlation) > 2*(1-perfectCorrelation) {
			return 0, false
		}
	}
	return correlation, true
}

func (m *Market) warnCorrelatedPairs(found []correlatedPair) {
	const minPeriods = 6 // with fewer, assets are perfectly correlated by chance
	if m.Periods < minPeriods {
		return
	}
	for _, pair := range found[:min(len(found), namedAtMost)] {
		m.warn("In %s, %s and %s are perfectly correlated (%.6g), which makes the covariance singular or nearly so; "+
			"leave one out with market.exclude.", m.Origin, m.Names[pair.first], m.Names[pair.second], pair.correlation)
	}
	if len(found) > namedAtMost {
		m.warn("In %s, %d more assets are perfectly correlated with another.", m.Origin, len(found)-namedAtMost)
	}
}
