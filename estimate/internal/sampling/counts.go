// Package sampling draws the outcomes of measurements, for the simulator and for the trials of whole jobs: the counts of
// many shots, in a time that grows only with the logarithm of their number, and the phase that a windowed clock reads.
package sampling

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// Source is a seeded stream of outcomes.
type Source struct{ random *rand.Rand }

// NewSource returns one of the independent streams of a seed.
func NewSource(seed, stream uint64) Source {
	var key [32]byte
	for i := range 8 {
		key[i], key[8+i] = byte(seed>>(8*i)), byte(stream>>(8*i))
	}
	return Source{rand.New(rand.NewChaCha8(key))}
}

// Binomial returns how many of a whole number of shots succeed, each with probability p.
//
// It treats the shots as uniform numbers, draws their median, and goes on with the half in which
// p lies. That is exact, where rejection samplers lose their digits in the logarithms of factorials.
func (s Source) Binomial(shots, p float64) float64 {
	const fewShots = 16
	var successes float64
	for shots > fewShots && p > 0 && p < 1 {
		below := math.Floor(shots / 2)
		above := shots - below - 1
		if median := s.median(below, above); median < p {
			successes += below + 1
			shots, p = above, (p-median)/(1-median)
		} else {
			shots, p = below, p/median
		}
	}
	if p >= 1 {
		return successes + shots
	}
	for ; shots > 0 && p > 0; shots-- {
		if s.random.Float64() < p {
			successes++
		}
	}
	return successes
}

// median draws the uniform number that has the given counts of others below and above it.
func (s Source) median(below, above float64) float64 {
	// From here on the symmetric beta distribution is normal to 1e-10, and its own sampler is less exact.
	const normalFrom = 1e10
	if n := below + above + 2; below > normalFrom {
		return (below+1)/n + s.random.NormFloat64()/(2*math.Sqrt(n))
	}
	return distuv.Beta{Alpha: below + 1, Beta: above + 1, Src: s.random}.Rand()
}

// Multinomial returns how many shots give each outcome.
func (s Source) Multinomial(shots float64, probabilities []float64) []float64 {
	// Summing from the end makes the last possible outcome take exactly the shots that are left.
	rest := make([]float64, len(probabilities)+1)
	for i := len(probabilities) - 1; i >= 0; i-- {
		rest[i] = rest[i+1] + probabilities[i]
	}
	counts := make([]float64, len(probabilities))
	for i, p := range probabilities {
		if p > 0 {
			counts[i] = s.Binomial(shots, p/rest[i])
			shots = max(0, shots-counts[i])
		}
	}
	return counts
}

// MedianOf returns the median of an odd number of uniform numbers. A quantile function takes it to the median of as many draws.
func (s Source) MedianOf(count float64) float64 {
	if count <= 1 {
		return s.random.Float64()
	}
	return s.median(math.Floor(count/2), math.Floor(count/2))
}
