package estimate

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A distribution comes with the two values at which a tornado chart tries it.
type distribution struct {
	From, To float64
	quantile func(share float64) float64
}

// uniform is spread evenly between two ends or, with log set, between their logarithms.
func uniform(from, to float64, log bool) distribution {
	return distribution{from, to, func(share float64) float64 {
		x := (1-share)*from + share*to
		if log {
			x = math.Exp((1-share)*math.Log(from) + share*math.Log(to))
		}
		return min(max(x, min(from, to)), max(from, to))
	}}
}

// normal is the standard normal distribution, from its 5th to its 95th percentile. It takes only 15
// values, those two among them, for an input whose every new value is slow to cost.
func normal() distribution {
	const stepsToEnd, mostSteps = 5, 7
	step := distuv.UnitNormal.Quantile(0.95) / stepsToEnd
	return distribution{-stepsToEnd * step, stepsToEnd * step, func(share float64) float64 {
		return step * min(max(math.Round(distuv.UnitNormal.Quantile(share)/step), -mostSteps), mostSteps)
	}}
}

// latinHypercube returns sets of values, one for each input. Each input falls once in each of as many
// equally likely slices as there are draws, so a few hundred give steady percentiles. The inputs are independent.
func latinHypercube(inputs []distribution, draws int, seed uint64) [][]float64 {
	sets := make([][]float64, draws)
	for i, input := range inputs {
		// With a stream of its own, an input keeps its draws when another is added after it.
		random := rand.New(rand.NewPCG(seed, uint64(i)))
		for draw, slice := range random.Perm(draws) {
			sets[draw] = append(sets[draw], input.quantile((float64(slice)+random.Float64())/float64(draws)))
		}
	}
	return sets
}

// percentiles returns the 5th, 50th and 95th, each of which is one of the values, or zeros if there are none.
func percentiles(values []float64) (found Percentiles) {
	if len(values) == 0 {
		return found
	}
	sorted := slices.Sorted(slices.Values(values))
	for i, share := range [...]float64{0.05, 0.5, 0.95} {
		found[i] = stat.Quantile(share, stat.Empirical, sorted, nil)
	}
	return found
}
