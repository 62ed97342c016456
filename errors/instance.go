package errors

import (
	"example.com/qpest.git/errors/internal/readout"
	"example.com/qpest.git/errors/internal/route"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Instance is what the bounds need to know of a market and its target returns.
// It is safe for concurrent use, and worth keeping between budgets.
type Instance struct{ spectrum *spectrum.Instance }

// NewInstance prepares a solved market for a readout. The frontier needs two more targets, which it solves.
func NewInstance(m *market.Market, solution *market.Solution, readout models.Readout) (*Instance, error) {
	if readout != models.Frontier {
		return &Instance{spectrum.New(m, solution)}, nil
	}
	return wrap(spectrum.NewFrontier(m, solution))
}

// NewInstanceFor is [NewInstance] for the solution at an aim's [market.Market.Target]. If the objective chooses the return,
// the least-squares route is not told it, and has one constraint. The frontier is the same for every objective.
func NewInstanceFor(m *market.Market, aim market.Aim, solution *market.Solution, readout models.Readout) (*Instance, error) {
	in, err := NewInstance(m, solution, readout)
	if err == nil && readout != models.Frontier {
		in.spectrum.Aim = aim
	}
	return in, err
}

func wrap(in *spectrum.Instance, err error) (*Instance, error) {
	if err != nil {
		return nil, err
	}
	return &Instance{in}, nil
}

// Thresholded returns the instance for the same targets on a thresholded market,
// with the distance between the two solutions as its thresholding error.
func (in *Instance) Thresholded(sparse *market.Market) (*Instance, error) {
	return wrap(in.spectrum.Thresholded(sparse))
}

// Market returns the market that the circuit would work on. It is shared with the instance, and is read-only.
func (in *Instance) Market() *market.Market { return in.spectrum.Market }

// Admits says why the instance cannot use a route, or returns nil if it can.
func (in *Instance) Admits(name models.Route) error {
	if r := route.Table[name]; r != nil && r.Admits != nil {
		return r.Admits(in.spectrum)
	}
	return nil
}

// CouldMeet reports whether any design could meet an error budget for a readout. None can if the error of thresholding
// alone exceeds the budget, or if the readout is the relative error of a risk that is not positive.
func (in *Instance) CouldMeet(name models.Readout, budget float64) bool {
	move, shift := readout.Table[name].Threshold(in.spectrum.Threshold)
	return max(move, shift) < budget && (in.spectrum.Expectation > 0 || !name.MeasuresRisk())
}
