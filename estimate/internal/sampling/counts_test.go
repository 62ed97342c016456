package sampling

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestBinomialHasTheRightDistribution(t *testing.T) {
	const draws, shots, p = 40000, 50, 0.2
	source, seen := NewSource(1, 0), make([]float64, shots+1)
	for range draws {
		seen[int(source.Binomial(shots, p))]++
	}
	for k := 3; k <= 19; k++ { // each is expected over 50 times, enough for five sigma to mean something
		chance := distuv.Binomial{N: shots, P: p}.Prob(float64(k))
		if want := draws * chance; math.Abs(seen[k]-want) > 5*math.Sqrt(want*(1-chance)) {
			t.Errorf("%d successes came %g times, want %.0f", k, seen[k], want)
		}
	}
}

func TestBinomialAtAnySize(t *testing.T) {
	const draws = 2000
	for _, c := range []struct{ shots, p float64 }{{10, 0.5}, {1e4, 0.999}, {1e12, 0.3}, {1e12, 3e-11}, {1e22, 1e-7}} {
		source, scores := NewSource(2, 0), make([]float64, draws)
		for i := range scores {
			scores[i] = (source.Binomial(c.shots, c.p) - c.shots*c.p) / math.Sqrt(c.shots*c.p*(1-c.p))
		}
		mean, variance := stat.MeanVariance(scores, nil)
		if math.Abs(mean) > 5/math.Sqrt(draws) || math.Abs(variance-1) > 5*math.Sqrt(2.0/draws) {
			t.Errorf("%+v: the standard scores have mean %g and variance %g", c, mean, variance)
		}
	}
}

func TestMultinomialSpendsEveryShotOnPossibleOutcomes(t *testing.T) {
	counts := NewSource(3, 0).Multinomial(1e12, []float64{0, 0.1, 0.2, 0, 0.7, 0})
	if floats.Sum(counts) != 1e12 || counts[0]+counts[3]+counts[5] != 0 {
		t.Errorf("got %v", counts)
	}
}
