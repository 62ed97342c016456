package qec

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// unitCounts remembers the large rounds that a search has sized, since it meets the same ones often.
type unitCounts map[[3]float64]float64

// fewest returns the least number of units, each failing with the given probability,
// that deliver fewer than needed states with probability below risk.
func (known unitCounts) fewest(needed, failure, risk float64) float64 {
	if needed*failure < 20*(1-failure) {
		return needed + sparesFrom(0, math.Exp(needed*math.Log1p(-failure)), needed, failure, risk)
	}
	key := [3]float64{needed, failure, risk}
	if _, ok := known[key]; !ok {
		known[key] = needed + manySpares(needed, failure, risk)
	}
	return known[key]
}

// sparesFrom sums the negative binomial law of the failures before the last needed success,
// starting from k failures, which have the given probability, until less than risk is left.
func sparesFrom(k, probability, needed, failure, risk float64) float64 {
	for left := 1 - probability; left >= risk; left -= probability {
		probability *= failure * (needed + k) / (k + 1)
		k++
	}
	return k
}

// widestSum is the standard deviation of the failures beyond which their law is not summed.
const widestSum = 1e3

func manySpares(needed, failure, risk float64) float64 {
	mean := needed * failure / (1 - failure)
	deviation := math.Sqrt(needed*failure) / (1 - failure)
	if deviation > widestSum {
		// The Cornish-Fisher quantile: a round this wide has thousands of spares, so one more or less is lost in it.
		z := mathext.NormalQuantile(1 - risk)
		return math.Ceil(mean + z*deviation + (z*z-1)*(1+failure)/(6*(1-failure)))
	}
	k := max(0, math.Floor(mean-7*deviation))
	logProbability := logGamma(needed+k) - logGamma(needed) - logGamma(k+1) + needed*math.Log1p(-failure) + k*math.Log(failure)
	return sparesFrom(k, math.Exp(logProbability), needed, failure, risk)
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}
