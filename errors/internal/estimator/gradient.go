package estimator

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// Gradient reads all weights in one circuit, as the gradient of a linear phase. Only the least-squares route has it.
// Its registers are windowed too, so it goes by the same name.
var Gradient = design.Estimator{Name: ledger.Window, Coherent: true, FaultsFail: true, Init: initGradient}

func initGradient(p *design.Problem) {
	p.Use(bound.EstimatedGradient)
	addMiss(p)
	p.AddStage(sizeGradient, design.Share{Lines: statistics, Weight: 1})
}

// seriesShare is the part of the estimator's failure that is left to the series for the phase.
// A series errs by twice its tail, and moves a probability by twice that.
const seriesShare = 0.05

func sizeGradient(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	v, miss := &c.Values, p.EstimatorFailure(c)
	v[bound.GridQuantile] = p.Noise().Quantile((1 - seriesShare) * miss)
	tau := bound.EstimatedGradient.Allows(v, a.Total)
	v[bound.GradientTime] = tau
	degree := math.Round(tau + spectrum.SeriesExcess(tau, seriesShare*miss/4))
	c.Job.Main = design.Experiment{Numbers: 1, Repeats: 1, Shots: 1, Chain: 2 * degree, Size: 1}
	c.Shot, c.Sizes.WindowSteps = design.Shot{Chain: c.Job.Main.Chain, Survival: 1}, degree
	// A register must span twice the largest gradient, and its errors.
	c.Sizes.GridBits = math.Ceil(math.Log2(max(4*tau*c.Filter.LargestGradient, 8*v[bound.GridQuantile]) / math.Pi))
	p.EvalBound(c, ledger.Shots)
	failOnAnyFault(p, c)
}
