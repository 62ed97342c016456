package errors

import (
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/estimator"
	"example.com/qpest.git/errors/internal/readout"
	"example.com/qpest.git/errors/internal/route"
	"example.com/qpest.git/models"
)

// Predict derives what the bounds and the spectrum say about one run of the plan's circuit on an instance of one target.
// That is the plan's own instance, unless the plan is for the frontier. It evaluates the ledger's own rules.
// The prediction is zero if the request was refused, or the instance does not admit the route.
func (plan *Plan) Predict(in *Instance) Prediction {
	if !plan.isSized() || in.Admits(plan.Design.Route) != nil {
		return Prediction{}
	}
	r, variant := route.Table[plan.Design.Route], plan.variant
	if !r.PredictsRisk || !variant.Design.Readout.MeasuresRisk() {
		variant.Design.Readout = models.State
	}
	measured := readout.Table[variant.Design.Readout]
	var p design.Problem
	var prediction Prediction
	p.Init(in.spectrum, &Request{Budget: Budget{Error: 0.5, Failure: 0.5}}, variant, r, measured, estimator.For(Sampling, measured))
	r.Predict(&p, &plan.candidate, &prediction)
	for source := range NumSources {
		prediction.Bounds[source], prediction.Leading[source] = min(1, prediction.Bounds[source]), min(1, prediction.Leading[source])
	}
	return prediction
}
