package market

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// highestVariance is that of the most volatile assets, relative to the mean.
func (p process) highestVariance(assets int) float64 {
	common := floats.Sum(p.factorShares(assets))
	return common + (1-common)*slices.Max(p.idiosyncratic(min(assets, volatilitySteps)))
}

// assetReturns groups the assets by their total volatility, ascending.
func (p process) assetReturns(assets, periods int) []normalReturns {
	common := floats.Sum(p.factorShares(assets))
	variances := p.idiosyncratic(min(assets, volatilitySteps))
	groups := make([]normalReturns, len(variances))
	for g, variance := range variances {
		groups[g] = normalReturns{
			Mean:      p.MeanReturn,
			Deviation: math.Hypot(p.Volatility*math.Sqrt(common+(1-common)*variance), p.MeanSpread),
			Draws:     float64(assets) * float64(periods) / float64(len(groups)),
		}
	}
	return groups
}

// normalReturns stands for a number of independent draws from one normal distribution.
type normalReturns struct{ Mean, Deviation, Draws float64 }

// typicalLargest returns the median of max|y|: the level that ln 2 of the draws are expected to pass.
func typicalLargest(groups []normalReturns) float64 {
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
