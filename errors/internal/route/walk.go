package route

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// walk is the paper's for a stored Σ: phase estimation, with each power of U a Jacobi-Anger series in a quantum walk.
var walk = design.Route{Variants: walkVariants, Adapt: adaptToClock, Solver: poseWalk, Predict: predictWalk}

func walkVariants(list []design.Variant, v design.Variant, _ *spectrum.Instance) []design.Variant {
	v.Design.Solver, v.Design.Encoding = "", ""
	return withPlainShots(list, v)
}

func poseWalk(p *design.Problem) {
	poseSystem(p)
	addClock(p, 0.4)
	addDataBits(p)
	p.Use(bound.WalkSeries)
	p.Add(fitSeries, design.Claim{Lines: design.Of(ledger.Truncation), Weight: 0.015})
}

// longestTail keeps a series a fair copy of its exponential, however much the budget allows.
const longestTail = 0.1

func fitSeries(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	tail := min(longestTail, bound.WalkSeries.Allows(&c.Values, a.Total))
	c.Values[bound.SeriesTail], c.Sizes.DegreeExcess = tail, 0
	for _, series := range p.Series(int(c.Sizes.ClockBits)) {
		excess := series.Excess(tail)
		c.Sizes.DegreeExcess += excess
		c.Filter.Degree = math.Round(series.Tau + excess)
	}
	p.Book(c, ledger.Truncation)
}

func predictWalk(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
	c := predictClock(p, planned, prediction)
	c.Values[bound.SeriesTail] = planned.Values[bound.SeriesTail]
	predictCoherent(p, c, ledger.Truncation, prediction)
}
