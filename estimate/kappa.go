package estimate

import (
	"math"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
)

// No setting changes κ alone. An assumed market has a key for it. Any other is moved toward the best conditioned one
// of its size by shrinkage, which leaves a covariance that could exist.

// kappaOf is the figure that the user sees: the key of an assumed market, and otherwise the point's.
func kappaOf(c *costing.Costing) float64 {
	if isAssumed(c) {
		return human.Tidy(1 / c.Instance.Market().LambdaMin)
	}
	return c.Plan.Kappa
}

func isAssumed(c *costing.Costing) bool { return c.Instance.Market().Kind == market.Assumed }

// leastAssumedKappa keeps a given p_w possible: on a matrix of norm 1 it is at least 1/κ².
func leastAssumedKappa(c *costing.Costing) float64 {
	least := 2.0
	if pw := c.Study.Market.Assumed.PW; pw > 0 {
		least = max(least, human.RoundUp(1/math.Sqrt(pw), shownDigits))
	}
	return min(least, kappaOf(c))
}

func withAssumedKappa(study *Study, kappa float64) Study {
	changed := costing.Unpinned(*study)
	changed.Market.Assumed.Kappa = kappa
	return changed
}

func withShrinkage(study *Study, shrinkage float64) Study {
	changed := costing.Unpinned(*study)
	changed.Market.Shrinkage, changed.Market.LedoitWolf = shrinkage, false
	return changed
}

// scaleKappa returns studies whose κ are in about the ratio of their factors, which run from a half to 2.
func scaleKappa(c *costing.Costing, factor float64) Study {
	if isAssumed(c) {
		return withAssumedKappa(&c.Study, max(leastAssumedKappa(c), factor*kappaOf(c)))
	}
	// Shrinkage only lowers κ, so the market as it is stands for the factor 2.
	m := c.Instance.Market()
	even := 1 / float64(m.Assets)
	if factor >= 2 || !(m.RhoMin > 0 && m.RhoMin < even) {
		return costing.Unpinned(c.Study)
	}
	further := min(1, m.RhoMin*(2/factor-1)/(even-m.RhoMin))
	return withShrinkage(&c.Study, 1-(1-m.Shrinkage)*(1-further))
}
