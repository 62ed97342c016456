package route

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// predictSolver takes what a filter does with exact data, where scale is the success amplitude of a solution of norm 1.
// It adds the rounding of the data.
func predictSolver(p *design.Problem, c, planned *design.Candidate, d *spectrum.Deviation, scale float64, prediction *ledger.Prediction) {
	prediction.PSuccess, prediction.Amplitude = scale*scale*d.NormX*d.NormX, scale*d.NormW
	prediction.StateError, prediction.RiskError = d.State.Sum, d.Risk.Sum
	prediction.Bounds = *c.Ledger.Errors()
	prediction.Rounding = math.Ldexp(bound.ReturnRounding(p.Market, p.Design.StoresPrices), -int(planned.Sizes.DataBits))
	c.Values[bound.DataBits] = planned.Sizes.DataBits
	predictCoherent(p, c, ledger.Data, prediction)
}

// predictCoherent bounds a line, relative to the least amplitude that the earlier errors can leave.
func predictCoherent(p *design.Problem, c *design.Candidate, line ledger.Source, prediction *ledger.Prediction) {
	c.Values[bound.Amplitude] = amplitudeLeft(prediction)
	prediction.Bounds[line] = p.Rules[line].At(&c.Values)
	prediction.Coherent += prediction.Bounds[line] * c.Values[bound.Amplitude]
}

func amplitudeLeft(prediction *ledger.Prediction) float64 {
	return max(1e-150, prediction.Amplitude-prediction.Coherent)
}
