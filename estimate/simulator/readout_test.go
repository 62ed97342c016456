package simulator_test

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/estimate/simulator"
)

func readoutCircuit() simulator.Circuit {
	c := smallCircuit(simulator.EvolutionExact)
	c.Sector, c.Portfolio = []int{0, 2, 2}, []float64{1, -2, 3}
	return c
}

func readings(r simulator.Readouts) map[string]simulator.Reading {
	return map[string]simulator.Reading{
		"trΣ": r.TraceSigma, "|w|²": r.SquaredNorm, "swap test": r.SwapTest, "risk": r.Risk, "sector": *r.Sector, "overlap": *r.Overlap,
	}
}

func TestExactReadouts(t *testing.T) {
	data, c := randomMarket(3, 60, 8), readoutCircuit()
	c.ClockBits, c.TargetReturn = 14, -0.01
	got, p := run(t, data, c), newProblem(data, c)
	w, r := got.ExactWeights, got.Readouts
	norm, risk := floats.Dot(w, w), mat.Inner(mat.NewVecDense(3, w), p.sigma, mat.NewVecDense(3, w))
	for name, want := range map[string]float64{
		"trΣ": p.sigma.Trace(), "|w|²": norm, "swap test": risk / norm / p.sigma.Trace(), "risk": risk,
		"sector": 1 - w[1]*w[1]/norm, "overlap": math.Pow(floats.Dot(w, c.Portfolio), 2) / (14 * norm),
	} {
		near(t, name+", ideal", readings(r)[name].Ideal, want, 1e-12)
		near(t, name+", simulated", readings(r)[name].Exact, want, 1e-4)
	}
	var wrongSigns, longShortReturn float64
	for s := range w {
		near(t, "sampling R", r.Returns.Probabilities[s], p.mean[s]*p.mean[s]/floats.Dot(p.mean, p.mean), 1e-10)
		near(t, "sampling ρ", r.Covariance.Probabilities[s], p.sigma.At(s, s)/p.sigma.Trace(), 1e-12)
		longShortReturn += math.Abs(w[s] * p.mean[s])
		if w[s]*p.mean[s] < 0 {
			wrongSigns += 4 * w[s] * w[s] / norm
		}
	}
	below(t, "the floor, which this market must have", 0.1, wrongSigns)
	near(t, "the long/short error", r.LongShort.Error, math.Sqrt(wrongSigns), 1e-4)
	near(t, "the long/short return", r.LongShort.Return, longShortReturn, 1e-4)
	if r.SampledLongShort != nil || r.Assets.Counts != nil || r.Risk.Sampled != 0 {
		t.Errorf("without shots, got %+v", r)
	}
}

// Over many seeds, each reading must be centred on its exact value with the spread that it states,
// and that spread must fall as 1/√M. All limits are five sigma.
func TestSamplingErrorFallsAsRootOfShots(t *testing.T) {
	const seeds = 200
	data, c := randomMarket(3, 20, 8), readoutCircuit()
	c.ClockBits = 5
	scaledError := map[string]float64{}
	for _, shots := range []float64{1e6, 1e9, 1e14} {
		scores, misses := map[string][]float64{}, make([]float64, seeds)
		for seed := range seeds {
			c.Shots, c.Seed = shots, uint64(seed)
			r := run(t, data, c).Readouts
			for name, reading := range readings(r) {
				scores[name] = append(scores[name], (reading.Sampled-reading.Exact)/reading.StandardError)
				if scaledError[name] == 0 {
					scaledError[name] = reading.StandardError * math.Sqrt(shots)
				}
				near(t, name+" × √M", reading.StandardError*math.Sqrt(shots), scaledError[name], 1e-9)
			}
			for name, d := range map[string]simulator.Distribution{"assets": r.Assets, "R": r.Returns, "ρ": r.Covariance} {
				p := d.Probabilities[1]
				scores[name] = append(scores[name], (d.Counts[1]-shots*p)/math.Sqrt(shots*p*(1-p)))
			}
			miss := floats.Distance(r.SampledLongShort.Weights, r.LongShort.Weights, 2)
			misses[seed] = 4 * shots * miss * miss / r.SquaredNorm.Exact
		}
		for name, z := range scores {
			mean, variance := stat.MeanVariance(z, nil)
			below(t, name+": bias", math.Abs(mean), 5/math.Sqrt(seeds))
			near(t, name+": variance", variance, 1, 5*math.Sqrt(2.0/seeds))
		}
		// 4M times the squared error of the roots of N frequencies is χ² with N-1 degrees of freedom.
		near(t, "the sampled portfolio's error", stat.Mean(misses, nil), 2, 5/math.Sqrt(seeds))
	}
}

func TestSeeds(t *testing.T) {
	data, c := randomMarket(3, 20, 8), readoutCircuit()
	c.Shots, c.Seed = 1e6, 42
	first := run(t, data, c).Readouts
	if again := run(t, data, c).Readouts; !reflect.DeepEqual(first, again) {
		t.Errorf("the same seed gave %+v, then %+v", first, again)
	}
	c.Sector, c.Portfolio = nil, nil
	if fewer := run(t, data, c).Readouts; fewer.Risk != first.Risk || fewer.Sector != nil || fewer.Overlap != nil {
		t.Errorf("dropping readouts changed the risk from %v to %v", first.Risk, fewer.Risk)
	}
	c.Seed++
	if other := run(t, data, c).Readouts; other.Risk.Sampled == first.Risk.Sampled {
		t.Error("another seed gave the same risk")
	}
}

func TestFrontierPredictsAFourthTarget(t *testing.T) {
	data, c := randomMarket(4, 60, 4), smallCircuit(simulator.EvolutionExact)
	c.ClockBits, c.Shots = 13, 1e12
	frontier, err := simulator.RunFrontier(t.Context(), data, c, [3]float64{-0.004, 0.003, 0.01})
	if err != nil {
		t.Fatal(err)
	}
	got, want := frontier.Risk(c.TargetReturn), run(t, data, c).ExactRisk
	near(t, "ideal", got.Ideal, want, 1e-10)
	near(t, "simulated", got.Exact, want, 1e-3)
	below(t, "sampling error", math.Abs(got.Sampled-got.Exact), 5*got.StandardError)
	if _, err := simulator.RunFrontier(t.Context(), data, c, [3]float64{1, 2, 1}); err == nil {
		t.Error("a repeated target was accepted")
	}
}
