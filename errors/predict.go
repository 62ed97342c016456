package errors

import (
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/estimator"
	"example.com/qpest.git/errors/internal/readout"
	"example.com/qpest.git/errors/internal/route"
	"example.com/qpest.git/models"
)

// Prediction is what an exact simulation of one run should find.
// Its errors are trace distances of the asset state, whatever the plan's readout. Only where the risk is
// read without a state, on the least-squares route, are they relative errors of the risk.
type Prediction struct {
	// PSuccess and StateError are those of the solver on unrounded data with the exact U, from the spectrum.
	// They are exact unless Estimated is set. RiskError bounds the relative error of the risk there.
	PSuccess, StateError, RiskError float64
	Estimated                       bool
	// Amplitude is the square root of the chance of then being on the assets too.
	Amplitude float64

	// Bounds are proven, each for the change that its source makes once those before it in the run are present:
	// threshold and spectrum, then data, then Lie product or series, then copies.
	Bounds Ledger
	// Leading holds the leading terms of the Lie and copy errors.
	Leading Ledger

	// Coherent bounds how far those later sources move a success amplitude, and Channel a probability.
	Coherent, Channel float64
	// NormGuess is the guess that Dalzell's solver runs with, in units where the matrix is A/α and |b| = 1.
	NormGuess float64
	// Rounding bounds the change of each amplitude δ·y from rounding the data.
	Rounding float64
}

// Predict derives what the bounds and the spectrum say about one run of the plan's circuit on an instance of one target.
// That is the plan's own instance, unless the plan is for the frontier. It evaluates the ledger's own rules.
// The prediction is zero if the instance does not admit the route.
func (plan *Plan) Predict(in *Instance) Prediction {
	if in.Admits(plan.Design.Route) != nil {
		return Prediction{}
	}
	r, variant := route.Table[plan.Design.Route], plan.variant
	if !r.PredictsRisk || !variant.Design.Readout.MeasuresRisk() {
		variant.Design.Readout = models.State
	}
	measured := readout.Table[variant.Design.Readout]
	var p design.Problem
	var found design.Prediction
	p.Pose(in.spectrum, &design.Request{Error: 0.5, Failure: 0.5}, variant, r, measured, estimator.For("", measured))
	r.Predict(&p, &plan.candidate, &found)
	prediction := Prediction{
		PSuccess: found.PSuccess, StateError: found.StateError, RiskError: found.RiskError, Estimated: found.Estimated,
		Amplitude: found.Amplitude, Coherent: found.Coherent, Channel: found.Channel, NormGuess: found.NormGuess, Rounding: found.Rounding,
	}
	for source := range NumSources {
		prediction.Bounds[source], prediction.Leading[source] = min(1, found.Bounds[source]), min(1, found.Leading[source])
	}
	return prediction
}
