package errors

import (
	"example.com/qpest.git/errors/internal/readout"
	"example.com/qpest.git/errors/internal/route"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Instance is what the bounds need to know of a market and its target returns.
// It is safe for concurrent use, and worth keeping between budgets.
type Instance struct {
	spectrum *spectrum.Instance
	// frontier says that the instance has the targets that fix the frontier.
	frontier bool
}

// NewInstance prepares a solved market for a readout. The frontier needs two more targets, which it solves.
// The instance keeps the market and the solution, which must not be changed afterwards.
func NewInstance(m *market.Market, solution *market.Solution, name models.Readout) (*Instance, error) {
	switch {
	case m == nil || len(m.Modes) == 0 || solution == nil || solution.NormX == 0:
		return nil, fault.Input("an instance needs an analysed market and its solution")
	case len(solution.Weights) > 0 && len(solution.Weights) != m.Assets:
		return nil, fault.Input("the solution has %d weights, but the market has %d assets", len(solution.Weights), m.Assets)
	case name != "" && readout.Table[name] == nil:
		return nil, fault.Input("unknown readout %q", name)
	case name != models.Frontier:
		return &Instance{spectrum: spectrum.New(m, solution)}, nil
	}
	prepared, err := spectrum.NewFrontier(m, solution)
	if err != nil {
		return nil, err
	}
	return &Instance{spectrum: prepared, frontier: true}, nil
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

var errNoInstance = fault.Input("there is no instance; make one with errors.NewInstance")

func (in *Instance) isEmpty() bool { return in == nil || in.spectrum == nil }

// Thresholded returns the instance for the same targets on a thresholded market,
// with the distance between the two solutions as its thresholding error.
func (in *Instance) Thresholded(sparse *market.Market) (*Instance, error) {
	switch {
	case in.isEmpty():
		return nil, errNoInstance
	case sparse == nil || sparse.Assets != in.Market().Assets:
		return nil, fault.Input("a thresholded market must have the %d assets of the instance", in.Market().Assets)
	}
	thresholded, err := in.spectrum.Thresholded(sparse)
	if err != nil {
		return nil, err
	}
	return &Instance{thresholded, in.frontier}, nil
}

// Market returns the market that the circuit would work on. It is shared with the instance, and is read-only.
func (in *Instance) Market() *market.Market { return in.spectrum.Market }

// Admits says why the instance cannot use a route, or returns nil if it can.
func (in *Instance) Admits(name models.Route) error {
	switch r := route.Table[name]; {
	case in.isEmpty():
		return errNoInstance
	case r == nil && name != models.BestRoute:
		return fault.Input("unknown route %q", name)
	case r != nil && r.Admits != nil:
		return r.Admits(in.spectrum)
	}
	return nil
}

// suits says why a design cannot be sized for the instance, or returns nil if it can.
func (in *Instance) suits(d models.Design) error {
	switch err := in.Admits(d.Route); {
	case err != nil:
		return err
	case d.Readout == models.Frontier && !in.frontier:
		return fault.Input("the readout is the frontier, but the instance was prepared for one target")
	case d.Readout.MeasuresRisk() && !(in.spectrum.Expectation > 0):
		return fault.Input("the risk is not positive, so it has no relative error")
	}
	return nil
}

// CouldMeet reports whether any design could meet an error budget for a readout. None can if the error of thresholding
// alone exceeds the budget, or if the readout is the relative error of a risk that is not positive.
func (in *Instance) CouldMeet(name models.Readout, budget float64) bool {
	if in.isEmpty() || readout.Table[name] == nil {
		return false
	}
	move, shift := readout.Table[name].Threshold(in.spectrum.Threshold)
	return max(move, shift) < budget && (in.spectrum.Expectation > 0 || !name.MeasuresRisk())
}
