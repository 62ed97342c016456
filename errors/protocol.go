package errors

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/route"
	"example.com/qpest.git/estimate/check"
)

// Protocol lists the experiments that the plan pays for. It is zero if the request was refused.
func (plan *Plan) Protocol() Protocol {
	if !plan.isSized() {
		return Protocol{}
	}
	c := &plan.candidate
	experiment := func(e *design.Experiment, angle bound.Symbol) check.Experiment {
		if e.Numbers == 0 {
			return check.Experiment{}
		}
		return check.Experiment{Shots: e.Shots, Chain: e.Chain, Repeats: e.Repeats, HalfWidth: c.Values[angle]}
	}
	described := Protocol{
		Targets: plan.instance.spectrum.TargetReturns(),
		Main:    experiment(&c.Job.Main, bound.AngleError),
		Norm:    experiment(&c.Job.Norm, bound.NormAngle),
		Trace:   experiment(&c.Job.Trace, bound.TraceAngle),
	}
	if plan.rules[Shots] == bound.CountedWeights {
		described.FirstStage = bound.FirstStage.At(&c.Values)
	}
	if describe := route.Table[plan.Design.Route].Describe; describe != nil {
		describe(plan.variant, c, &described)
	}
	return described
}

// SeriesDegrees returns the degree of the walk's series for each clock qubit, and the bound on each one's tail.
func (plan *Plan) SeriesDegrees() (degrees []float64, tail float64) {
	tail = plan.candidate.Values[bound.SeriesTail]
	if tail > 0 {
		for _, series := range plan.instance.spectrum.Series(int(plan.Sizes.ClockBits)) {
			degrees = append(degrees, math.Round(series.Tau+series.Excess(tail)))
		}
	}
	return degrees, tail
}
