package estimator

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// Window estimates each angle once, with a Slepian window on the clock. A fault anywhere makes the job fail.
var Window = design.Estimator{Name: ledger.Window, Coherent: true, FaultsFail: true, Windowed: true, Init: initWindow}

func initWindow(p *design.Problem) {
	initAngles(p)
	addMiss(p)
	p.AddStage(sizeWindow, design.Share{Lines: statistics, Weight: 1})
}

// addMiss sets aside the estimator's own part of the failure. The faults share the rest.
func addMiss(p *design.Problem) {
	p.AddStage(func(_ *design.Problem, c *design.Candidate, a *design.Allowance) { c.Ledger[bound.Miss] = a.Total },
		design.Share{Lines: design.Of(bound.Miss), Weight: 0.15})
}

func sizeWindow(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	job := &c.Job
	width := spectrum.SlepianWidth(p.EstimatorFailure(c) / (job.Main.Numbers + job.Norm.Numbers + job.Trace.Numbers))
	// A window of 2L + 1 taps chains 2L runs.
	sizeAngles(p, c, a, func(allowed float64) (chain, achieved float64) {
		steps := max(1, math.Ceil((width/allowed-1)/2))
		return 2 * steps, width / (2*steps + 1)
	})
	c.Sizes.WindowSteps = job.Main.Chain / 2
	failOnAnyFault(p, c)
}

// failOnAnyFault sets the gains so that a channel error counts as the chance that it hits any run of the job, times the
// error budget.
func failOnAnyFault(p *design.Problem, c *design.Candidate) {
	gain := p.Budget.Error * c.Runs(1)
	c.Values[bound.CopyGain], c.Values[bound.FaultGain] = gain, gain
}
