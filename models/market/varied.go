package market

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
)

// The root mean square error in the logarithm of an extrapolated figure, at a distance of 1 in (ln N, ln T), as
// measured between subsets of real markets. It is taken to grow as the root of the distance; docs/markets.md has the method.
const kappaError, pChiTildeError, riskError = 0.35, 0.4, 0.5

// maxDeviations is far beyond any percentile that a study asks for.
const maxDeviations = 10

// Varied returns an extrapolated market as it would be had the extrapolation missed by the given number of standard
// errors. A positive number raises κ and lowers P_χ̃ and the risk, all of which slow the quantum side.
// Any other market is returned as it is.
func (m *Market) Varied(deviations float64) (*Market, error) {
	if !inRange(deviations, -maxDeviations, maxDeviations) {
		return nil, fault.Input("a market can be varied by at most %d standard errors, not %g", maxDeviations, deviations)
	}
	o, ok := m.source.(*observed)
	if !ok || !m.Extrapolated {
		return m, nil
	}
	f, varied := o.fitted(), o.extrapolated(m.Assets, m.Periods)
	miss := deviations * math.Sqrt(f.distance(m.Assets, m.Periods))
	p := f.widened(m.Assets)
	p.Tail *= math.Exp(pChiTildeError * miss / 2)
	// What the first factor leaves of the equal-weight portfolio is what can be diversified, and sets the least risk.
	p.Alignment = max(0, 1-(1-p.Alignment)*math.Exp(riskError*miss))
	meanNoise := (1 - p.Strength) / float64(min(m.Assets, m.Periods))
	err := varied.fillFromModel(p, o.options, func(modelled float64) float64 {
		least := f.leastEigenvalue(modelled, m.Assets, m.Periods)
		return min(least*math.Exp(-kappaError*miss), max(least, meanNoise)) // the least cannot pass the mean
	})
	if err != nil {
		return nil, err
	}
	varied.Warnings, varied.Assumptions = slices.Clone(m.Warnings), slices.Clone(m.Assumptions)
	return varied.WithConstraintWeight(m.constraintWeight)
}
