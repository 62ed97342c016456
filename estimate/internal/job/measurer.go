package job

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/internal/sampling"
	"example.com/qpest.git/estimate/simulator"
)

// measurer makes a job's experiments at one target.
type measurer struct {
	*Job
	run    *simulator.Result
	source sampling.Source
	noise  noise

	main, norm, trace activeExperiment
	// p is the chance that a run is accepted and on the assets.
	p float64
	// single is the state after one run, and shot that after the chain of Main.
	single, shot state
	// shotSuccess is the chance of that chain.
	shotSuccess float64
	// first is the machine of the first target, which estimates traceSigma for all.
	first      *measurer
	traceSigma float64
	// faultFree is the chance that no estimation so far has had a fault, and missFree that none has erred by more than its HalfWidth.
	faultFree, missFree float64
	registers           *registers // of the gradient estimation, built on first use
}

// activeExperiment is an experiment with the state of its simulation.
type activeExperiment struct {
	check.Experiment
	faultRate float64
	// random points to the field of noise that makes this experiment random.
	random *bool
	// angleQuantiles comes from the estimator, and quantiles caches its results by θ.
	angleQuantiles func(theta float64) func(share float64) float64
	quantiles      map[float64]func(share float64) float64
	runs           float64
}

func newMeasurer(j *Job, run *simulator.Result, source sampling.Source) *measurer {
	m := &measurer{Job: j, run: run, source: source, p: run.PSuccess * run.PProject}
	build := func(e check.Experiment, faultRate float64, random *bool) activeExperiment {
		a := activeExperiment{Experiment: e, faultRate: min(1, faultRate), random: random, quantiles: map[float64]func(float64) float64{}}
		if estimator := estimators[j.Estimator]; estimator != nil && e.Chain > 0 {
			a.angleQuantiles = estimator(e)
		}
		return a
	}
	m.main, m.norm = build(j.Main, j.FaultRate, &m.noise.main), build(j.Norm, j.FaultRate, &m.noise.norms)
	if m.main.angleQuantiles == nil {
		m.shortenChains()
	}
	// The ledger lets a counted attempt at χ̃ fail as often as a whole run, and one in a chain in proportion to its length.
	m.trace = build(j.Trace, j.FaultRate, &m.noise.norms)
	if m.trace.angleQuantiles != nil {
		m.trace.faultRate /= max(1, run.Counts.ChiTildeAttempts)
	}
	if run.State == nil {
		return m
	}
	m.single = newState(run.State, run.Error)
	m.shot, m.shotSuccess = m.single, amplified(m.p, m.main.Chain)
	if run.Shot != nil {
		m.shot, m.shotSuccess = newState(run.Shot.State, run.Shot.Error), run.Shot.PSuccess
	}
	return m
}

// probability estimates the chance of an outcome of one run, with the job's estimator.
func (m *measurer) probability(a *activeExperiment, p float64) float64 {
	if a.angleQuantiles == nil {
		return m.countProbability(a, p)
	}
	theta := angle(p)
	if a.quantiles[theta] == nil {
		a.quantiles[theta] = a.angleQuantiles(theta)
	}
	return m.estimate(a, p, a.quantiles[theta])
}

// estimate takes the median of the estimations of a probability, whose angles have the given quantiles.
func (m *measurer) estimate(a *activeExperiment, p float64, quantile func(share float64) float64) float64 {
	a.runs += max(1, a.Repeats) * a.Chain
	if !*a.random {
		return p
	}
	theta, faultFree := angle(p), 1-m.faultChance(a)
	reading := func(share float64) float64 {
		worst := math.Pi / 2
		if p > 0.5 {
			worst, share = 0, share-(1-faultFree) // the faulty readings then come first
		}
		if share < 0 || share >= faultFree {
			return worst
		}
		return quantile(share / faultFree)
	}
	m.faultFree *= faultFree
	if m.noise.sumMisses {
		m.missFree *= 1 - chanceBeyond(a.Experiment, theta, reading)
	}
	share := m.source.MedianOf(a.Repeats)
	if m.noise.atHalfWidth {
		return math.Pow(math.Sin(theta+math.Copysign(a.HalfWidth, share-0.5)), 2)
	}
	return math.Pow(math.Sin(reading(share)), 2)
}

// chanceBeyond is the chance that the median of the readings, which have the given quantiles, is further than HalfWidth from θ.
func chanceBeyond(e check.Experiment, theta float64, quantile func(share float64) float64) float64 {
	const steps, rounding = 1 << 50, 1e-15
	shareBelow := func(limit float64) float64 {
		return float64(sort.Search(steps, func(i int) bool { return quantile(float64(i)/steps) >= limit })) / steps
	}
	half := math.Floor(e.Repeats/2) + 1
	median := distuv.Beta{Alpha: half, Beta: half}
	return median.CDF(shareBelow(theta-e.HalfWidth-rounding)) + median.CDF(1-shareBelow(theta+e.HalfWidth+rounding))
}

// faultChance is that of at least one fault in a chain.
func (m *measurer) faultChance(a *activeExperiment) float64 {
	if !m.noise.faults {
		return 0
	}
	return -math.Expm1(a.Chain * math.Log1p(-a.faultRate))
}

func angle(probability float64) float64 { return math.Asin(math.Sqrt(max(0, min(1, probability)))) }

// amplified is the chance of an outcome after a chain of runs, in which each pair of runs is a round of amplification.
func amplified(probability, chain float64) float64 {
	return math.Pow(math.Sin(chain*angle(probability)), 2)
}

// state is the real part of a density matrix of the assets, which is all that the readouts see of it.
type state struct {
	*mat.Dense
	diagonal []float64
	// error is its trace distance from the exact portfolio.
	error float64
}

func newState(density *mat.CDense, distance float64) state {
	assets, _ := density.Dims()
	s := state{Dense: mat.NewDense(assets, assets, nil), error: distance}
	s.Apply(func(i, j int, _ float64) float64 { return real(density.At(i, j)) }, s.Dense)
	for i := range assets {
		s.diagonal = append(s.diagonal, max(0, s.At(i, i)))
	}
	return s
}

func (s state) expectation(operator *mat.Dense) float64 {
	return floats.Dot(s.RawMatrix().Data, operator.RawMatrix().Data)
}

func (s state) overlap(v []float64) float64 {
	direction := mat.NewVecDense(len(v), unit(v))
	return mat.Inner(direction, s.Dense, direction)
}

func unit(v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), 1/floats.Norm(v, 2), v)
}
