package factor

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// HighestVariance is that of the most volatile assets, relative to the mean.
func (p Process) HighestVariance(assets int) float64 {
	common := floats.Sum(p.FactorShares(assets))
	return common + (1-common)*slices.Max(p.idiosyncratic(min(assets, volatilitySteps)))
}

// AssetReturns groups the assets by their total volatility, ascending.
func (p Process) AssetReturns(assets, periods int) []NormalReturns {
	common := floats.Sum(p.FactorShares(assets))
	variances := p.idiosyncratic(min(assets, volatilitySteps))
	groups := make([]NormalReturns, len(variances))
	for g, variance := range variances {
		groups[g] = NormalReturns{
			Mean:      p.MeanReturn,
			Deviation: math.Hypot(p.Volatility*math.Sqrt(common+(1-common)*variance), p.MeanSpread),
			Draws:     float64(assets) * float64(periods) / float64(len(groups)),
		}
	}
	return groups
}

// NormalReturns stands for a number of independent draws from one normal distribution.
type NormalReturns struct{ Mean, Deviation, Draws float64 }

// TypicalLargest returns the median of max|y|: the level that ln 2 of the draws are expected to pass.
func TypicalLargest(groups []NormalReturns) float64 {
	low, high := 0.0, 0.0
	for _, g := range groups {
		low, high = max(low, math.Hypot(g.Mean, g.Deviation)), max(high, math.Abs(g.Mean)+12*g.Deviation)
	}
	for range 40 {
		middle, passing := (low+high)/2, 0.0
		for _, g := range groups {
			if width := math.Sqrt2 * g.Deviation; width > 0 {
				passing += g.Draws * (math.Erfc((middle-g.Mean)/width) + math.Erfc((middle+g.Mean)/width)) / 2
			}
		}
		if passing > math.Ln2 {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
