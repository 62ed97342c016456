package estimator

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/ledger"
)

// shots counts the outcomes of independent shots. Their number changes no other line, so they are sized last, with the
// rest of the budget.
var shots = design.Estimator{Name: ledger.Sampling, Init: initShots, Chain: chainRuns}

func initShots(p *design.Problem) {
	useRules(p, p.Readout.Counted, bound.CountedNorms)
	p.Base.Values[bound.Confidence] = math.Log(p.Readout.Counts * p.Targets() / p.Budget.Failure)
	p.AddStage(chainWithoutSteps)
	p.SetLastStage(countShots, design.Share{Lines: statistics, Weight: 2})
}

func countShots(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	v, job := &c.Values, &c.Job
	// An error falls as the square root of the shots, so these are the shots for an error of 1.
	var main, norm, trace float64
	main = p.Rules[ledger.Shots].Allows(v, 1)
	job.Main = design.Experiment{Numbers: p.Targets(), Repeats: 1, Chain: c.Shot.Chain, Size: 1}
	if p.NeedsNorm {
		norm = bound.CountedNorms.Norm.Allows(v, 1)
		job.Norm = design.Experiment{Numbers: p.Targets(), Repeats: 1, Chain: c.Shot.NormChain, Size: 1}
	}
	if p.NeedsTrace {
		trace = bound.CountedNorms.Trace.Allows(v, 1)
		job.Trace = design.Experiment{Numbers: 1, Repeats: 1, Chain: 1, Size: 1 / c.Cost.Attempts}
	}

	// The runs are fewest when each share goes as the cube root of its runs at an error of 1.
	weight := func(shots float64, e *design.Experiment) float64 {
		return math.Cbrt(shots * e.Numbers * e.Chain * e.Size)
	}
	var mainWeight, normWeight float64
	// Unamplified shots count their own successes, so the same shots serve the norm.
	shared := p.NeedsNorm && c.Shot.Chain == 1 && c.Shot.NormChain == 1
	if shared {
		both := math.Sqrt(main) + math.Sqrt(norm)
		each := weight(both*both, &job.Main) / both
		mainWeight, normWeight = each*math.Sqrt(main), each*math.Sqrt(norm)
	} else {
		mainWeight, normWeight = weight(main, &job.Main), weight(norm, &job.Norm)
	}
	forMain, forNorm, forTrace := split(a, mainWeight, normWeight, weight(trace, &job.Trace))

	size := func(e *design.Experiment, tries bound.Symbol, atOne, allowance float64) {
		if atOne > 0 {
			e.Shots = math.Ceil(atOne / (allowance * allowance))
			v[tries] = e.Shots
		}
	}
	size(&job.Main, bound.Tries, main, forMain)
	size(&job.Norm, bound.NormTries, norm, forNorm)
	size(&job.Trace, bound.TraceTries, trace, forTrace)
	if shared {
		job.Norm.Shared = job.Main.Shots
	}
	evalStatistics(p, c)
}
