package route

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// walk is the paper's for a stored Σ: phase estimation, with each power of U a Jacobi-Anger series in a quantum walk.
var walk = design.Route{Variants: walkVariants, Adapt: adaptToClock, Solver: initWalk, Predict: predictWalk}

func walkVariants(list []design.Variant, v design.Variant, _ *spectrum.Instance) []design.Variant {
	v.Design.Solver, v.Design.Encoding = "", ""
	return withPlainShots(list, v)
}

func initWalk(p *design.Problem) {
	initSystem(p)
	addClock(p, 0.4)
	addDataBits(p)
	p.Use(bound.WalkSeries)
	p.AddStage(fitSeries, design.Share{Lines: design.Of(ledger.Truncation), Weight: 0.015})
}

// largestTail keeps each series close to its exponential, however loose the budget is.
const largestTail = 0.1

func fitSeries(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	tail := min(largestTail, bound.WalkSeries.Allows(&c.Values, a.Total))
	c.Values[bound.SeriesTail], c.Sizes.DegreeExcess = tail, 0
	for _, series := range p.Series(int(c.Sizes.ClockBits)) {
		excess := series.Excess(tail)
		c.Sizes.DegreeExcess += excess
		c.Filter.Degree = math.Round(series.Tau + excess)
	}
	p.EvalBound(c, ledger.Truncation)
}

func predictWalk(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
	c := predictClock(p, planned, prediction)
	c.Values[bound.SeriesTail] = planned.Values[bound.SeriesTail]
	predictCoherent(p, c, ledger.Truncation, prediction)
}
