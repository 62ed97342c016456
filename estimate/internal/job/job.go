// Package job tries a whole job many times on simulated runs: its shots or amplitude estimations, its estimates of
// norms, and faults of the hardware. Like the simulator it imports no cost model or error bound.
//
// A fault does the most harm that it can. A shot with one is accepted, and gives the most misleading outcome;
// an estimation with one reads an amplitude of 0 or 1, whichever is further from the truth.
//
// Each readout and each estimator is a file, named in a table here.
package job

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/internal/sampling"
	"example.com/qpest.git/estimate/simulator"
)

// Trials is how many times a job is tried.
const Trials = 1000

// readout says how the figures that the user asked for are measured at one target, and how their error is judged.
type readout struct {
	exact func(*measurer) []float64
	// byShots counts outcomes, byAmplitudes uses amplitude estimation, and byLeastSquares is for the least-squares route.
	byShots, byAmplitudes, byLeastSquares func(*measurer) []float64
	// distance compares the figures at all the targets.
	distance func(j *Job, got, want [][]float64) float64
}

var readouts = map[string]readout{
	"state": stateReadout, "risk": riskReadout, "frontier": riskReadout,
	"sector": sectorReadout, "overlap": overlapReadout, "samples": samplesReadout, "weights": weightsReadout,
}

// An estimator gives the quantile function of the angle that it reads, when an outcome's amplitude is sin θ.
// It is nil for counting shots, which reads no angle.
type estimator func(e check.Experiment) func(theta float64) (quantile func(share float64) float64)

var estimators = map[string]estimator{"shots": nil, "amplitude": textbookEstimation, "window": windowedEstimation}

// Job is a costed job, with the simulated runs that it repeats.
type Job struct {
	// Readout and Estimator are named as in a scenario.
	Readout, Estimator string
	check.Protocol
	// Runs has a run for each of the Targets. Its shot, if it has one, is for the chain of Main.
	Runs []*simulator.Result
	// FaultRate is the chance of a fault in one run.
	FaultRate float64

	Sector    []int
	Portfolio []float64
	// Mean holds the mean returns, whose signs a sampled portfolio takes.
	Mean []float64
	Seed uint64
}

// Outcome holds errors in the units of the readout. Its lists have an entry for each trial, ascending.
type Outcome struct {
	// Errors are those of whole jobs.
	Errors []float64
	// MainErrors and NormErrors are the errors from sampling alone: in Main, and in Norm and Trace.
	// In these an estimated angle errs by its whole HalfWidth, either way.
	MainErrors, NormErrors []float64
	// Bias is how far faults move the answer in the limit of many shots.
	// FaultChance is the chance that any amplitude estimation of a job has a fault.
	Bias, FaultChance float64
	// MissChance is the exact chance that any estimated angle of a job errs by more than its HalfWidth, through a fault or not.
	MissChance float64
	// MainRuns is the runs that one job spends on Main. For the state it is a mean.
	MainRuns float64
}

// noise says which sources of randomness are switched on.
type noise struct {
	main, norms, faults bool
	// atHalfWidth makes every angle err by its HalfWidth, with a random sign. sumMisses computes Outcome.MissChance.
	atHalfWidth, sumMisses bool
}

// Try runs the trials. It stops soon after the context is cancelled.
func (j *Job) Try(ctx context.Context) (Outcome, error) {
	r, source := readouts[j.Readout], sampling.NewSource(j.Seed, math.MaxUint32)
	measure := r.byAmplitudes
	switch {
	case j.LeastSquares != nil:
		measure = r.byLeastSquares
	case estimators[j.Estimator] == nil:
		measure = r.byShots
	}
	var measurers []*measurer
	for _, run := range j.Runs {
		measurers = append(measurers, newMeasurer(j, run, source))
		measurers[len(measurers)-1].first = measurers[0]
	}
	read := func(figures func(*measurer) []float64, n noise) (all [][]float64) {
		for _, m := range measurers {
			m.noise, m.main.runs, m.faultFree, m.missFree = n, 0, 1, 1
			all = append(all, figures(m))
		}
		return all
	}
	sample := func(n noise, want [][]float64) (errors []float64) {
		for len(errors) < Trials && ctx.Err() == nil {
			errors = append(errors, j.distance(read(measure, n), want))
		}
		slices.Sort(errors)
		return errors
	}

	noiseless := read(measure, noise{})
	o := Outcome{Bias: j.distance(read(measure, noise{faults: true}), noiseless)}
	if j.Main.Chain > 0 {
		o.MainErrors = sample(noise{main: true, atHalfWidth: true}, noiseless)
	}
	if j.Norm.Chain+j.Trace.Chain > 0 {
		o.NormErrors = sample(noise{norms: true, atHalfWidth: true}, noiseless)
	}
	all := noise{main: true, norms: true, faults: true}
	o.Errors = sample(all, read(r.exact, noise{}))
	all.sumMisses = true
	read(measure, all)
	for _, m := range measurers {
		o.MainRuns, o.FaultChance = o.MainRuns+m.main.runs, 1-(1-o.FaultChance)*m.faultFree
		o.MissChance = 1 - (1-o.MissChance)*m.missFree
	}
	return o, ctx.Err()
}

// distance is the error of a job's answer. If no shot succeeded there is no answer, and the error is 1.
func (j *Job) distance(got, want [][]float64) float64 {
	if d := readouts[j.Readout].distance(j, got, want); d <= math.MaxFloat64 {
		return d
	}
	return 1
}

// TooManyMisses returns the least number of misses that is significantly above a chance of failure:
// a job that keeps to that chance misses so often in one test in a million. It can exceed Trials.
func TooManyMisses(failure float64) int {
	const significance = 1e-6
	var tail float64
	for misses := Trials; misses > 0; misses-- {
		tail += (distuv.Binomial{N: Trials, P: failure}).Prob(float64(misses))
		if tail > significance {
			return misses + 1
		}
	}
	return 1
}
