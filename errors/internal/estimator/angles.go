package estimator

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/ledger"
)

// resolver returns the chain that estimates an angle to within a given error, and the error that it really leaves.
type resolver func(allowed float64) (chain, achieved float64)

// initAngles sets up the experiments of an estimator of amplitudes, and returns how many angles they estimate.
func initAngles(p *design.Problem) float64 {
	useRules(p, p.Readout.Estimated, bound.EstimatedNorms)
	job := &p.Base.Job
	job.Main = design.Experiment{Numbers: p.Targets() * p.Readout.Angles(float64(p.Market.Assets)), Repeats: 1, Shots: 1, Size: 1}
	if p.NeedsNorm {
		job.Norm = design.Experiment{Numbers: p.Targets(), Repeats: 1, Shots: 1, Size: 1}
		p.Base.Values[bound.NormSensitivity] = bound.NormGain
	}
	if p.NeedsTrace {
		job.Trace = design.Experiment{Numbers: 1, Repeats: 1, Shots: 1}
	}
	return job.Main.Numbers + job.Norm.Numbers + job.Trace.Numbers
}

// sizeAngles chooses the chains. They magnify the channel errors, so they are fixed before those are sized.
func sizeAngles(p *design.Problem, c *design.Candidate, a *design.Allowance, resolve resolver) {
	v, job := &c.Values, &c.Job
	var lie float64
	if p.Rules[ledger.Lie] != nil {
		lie = max(a.Rest, p.Budget.Lines[ledger.Lie])
	}
	v[bound.LeastAmplitude] = v[bound.Amplitude] * (1 - p.AmplitudeError(c, lie))

	// These are the angles that give an error of 1.
	var main, norm, trace float64
	main = p.Rules[ledger.Shots].Allows(v, 1)
	if p.NeedsNorm {
		norm = bound.EstimatedNorms.Norm.Allows(v, 1)
	}
	if p.NeedsTrace {
		trace = bound.EstimatedNorms.Trace.Allows(v, 1)
		// Each use of U or of the encoding needs two copies of ρ, and no copy takes fewer than π/(2·asin √P) attempts.
		job.Trace.Size = math.Asin(math.Sqrt(p.Market.PChiTilde)) / (math.Pi * c.Filter.Length)
	}
	// The runs are fewest when each share goes as the square root of its runs at an error of 1.
	weight := func(angle float64, e *design.Experiment) float64 {
		if e.Numbers == 0 {
			return 0
		}
		return math.Sqrt(e.Numbers * e.Size / angle)
	}
	forMain, forNorm, forTrace := split(a, weight(main, &job.Main), weight(norm, &job.Norm), weight(trace, &job.Trace))

	job.Main.Chain, v[bound.AngleError] = resolve(main * forMain)
	if p.NeedsNorm {
		job.Norm.Chain, v[bound.NormAngle] = resolve(norm * forNorm)
	}
	if p.NeedsTrace {
		job.Trace.Chain, v[bound.TraceAngle] = resolve(trace * forTrace)
	}
	c.Shot = design.Shot{Chain: job.Main.Chain, Survival: 1}
	evalStatistics(p, c)
}
