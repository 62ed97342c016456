package ledger

import (
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
)

// Request is a budget to allocate, with the circuit and the machines that it is for.
type Request struct {
	// Design may ask for [models.BestSolver], but not for [models.BestRoute].
	Design    models.Design
	Budget    Budget
	Bounds    Bounds
	Estimator Estimator
	Pinned    Settings

	Machine *hardware.Machine
	Ideal   hardware.IdealQRAM
	// Caps limit one machine, except that the duration is that of the whole job.
	Caps hardware.Caps
	// Machines share the shots. Zero means one.
	Machines int
	// Misses trades the quality of a plan that is not feasible for the time that it takes to find.
	Misses Misses
}

// Validate returns an input error if a field of the request is missing, unknown or out of range.
// Left empty, the bounds are [Proven], the allocation [Optimal], the estimator [Sampling] and the solver the best.
func (r *Request) Validate() error {
	design := r.Design
	if design.Solver == models.BestSolver {
		design.Solver = ""
	}
	if err := design.Validate(); err != nil {
		return err
	}
	budget, pinned, caps := &r.Budget, &r.Pinned, &r.Caps
	refuse := func(field string, value any, wanted string) error {
		return fault.Input("the request's %s is %+v; it must be %s", field, value, wanted)
	}
	switch {
	case design.Readout == "":
		return fault.Input("the request's design names no readout")
	case r.Machine == nil:
		return fault.Input("the request has no machine; make one with hardware.New")
	case !slices.Contains([]Bounds{"", Proven, Tight}, r.Bounds):
		return refuse("Bounds", r.Bounds, "proven or tight")
	case !slices.Contains([]Allocation{"", Optimal, Even}, budget.Allocation):
		return refuse("Budget.Allocation", budget.Allocation, "optimal or even")
	case !slices.Contains([]Estimator{"", Sampling, Amplitude, Window}, r.Estimator):
		return refuse("Estimator", r.Estimator, "shots, amplitude or window")
	case r.Misses < NearestMiss || r.Misses > AnyMiss:
		return refuse("Misses", r.Misses, "NearestMiss, RoughCaps or AnyMiss")
	case !(budget.Error > 0 && budget.Error < 1):
		return refuse("Budget.Error", budget.Error, "above 0 and below 1")
	case !(budget.Failure > 0 && budget.Failure < 1):
		return refuse("Budget.Failure", budget.Failure, "above 0 and below 1")
	case !finiteAndNotNegative(budget.Lines[:]...):
		return refuse("Budget.Lines", budget.Lines, "finite and not negative")
	case !finiteAndNotNegative(pinned.Kappa):
		return refuse("Pinned.Kappa", pinned.Kappa, "finite and not negative")
	case !finiteAndNotNegative(pinned.LieSteps) || pinned.LieSteps > 0 && pinned.LieSteps < 1:
		return refuse("Pinned.LieSteps", pinned.LieSteps, "0, or finite and at least 1")
	case pinned.ClockBits < 0 || pinned.ClockBits > MaxClockBits:
		return refuse("Pinned.ClockBits", pinned.ClockBits, fmt.Sprint("from 0 to ", MaxClockBits))
	case pinned.DataBits < 0 || pinned.DataBits > MaxDataBits:
		return refuse("Pinned.DataBits", pinned.DataBits, fmt.Sprint("from 0 to ", MaxDataBits))
	case !finiteAndNotNegative(r.Ideal.SwitchNs):
		return refuse("Ideal.SwitchNs", r.Ideal.SwitchNs, "finite and not negative")
	case !(r.Ideal.ErrorRate >= 0 && r.Ideal.ErrorRate <= 1):
		return refuse("Ideal.ErrorRate", r.Ideal.ErrorRate, "from 0 to 1")
	case !(caps.MaxQubits >= 0 && caps.MaxDurationNs >= 0 && caps.MaxFactories >= 0):
		return refuse("Caps", *caps, "0 or more in each field")
	case r.Machines < 0:
		return refuse("Machines", r.Machines, "0 or more")
	}
	return nil
}

func finiteAndNotNegative(values ...float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return !(x >= 0 && x <= math.MaxFloat64) })
}

// Misses says whether the plan that comes nearest is sought when none is feasible. It changes no feasible plan.
type Misses int

// The choices, from the slowest.
const (
	// NearestMiss seeks the plan that comes nearest to the budget and the caps.
	NearestMiss Misses = iota
	// RoughCaps returns the even split if the caps are far out of reach.
	RoughCaps
	// AnyMiss also returns the even split if the budget cannot be met.
	AnyMiss
)

// The widest registers that a plan can have.
const (
	MaxClockBits = 200
	MaxDataBits  = 400
)
