package errors_test

import (
	"math"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// wantRefused also calls the methods of the plan, none of which may panic.
func wantRefused(t *testing.T, plan errors.Plan, in *errors.Instance, want string) {
	t.Helper()
	if plan.Feasible() || plan.Obstacle == nil || !fault.IsInput(plan.Obstacle) || !strings.Contains(plan.Obstacle.Reason, want) {
		t.Errorf("got the obstacle %+v, want an input error with %q", plan.Obstacle, want)
	}
	degrees, _ := plan.SeriesDegrees()
	if plan.Protocol().Targets != nil || plan.Predict(in) != (errors.Prediction{}) || plan.Sources() != nil || degrees != nil || valueOf(t, plan.Rules(), "error_total") != 0 {
		t.Errorf("%s: the refused plan has figures", want)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	in, nan := instanceOf(generated(4, 50, 1), models.Risk), math.NaN()
	for want, spoil := range map[string]func(r *errors.Request){
		`route ""`:                func(r *errors.Request) { *r = errors.Request{} },
		`route "best"`:            func(r *errors.Request) { r.Design.Route = models.BestRoute },
		`memory "QROM"`:           func(r *errors.Request) { r.Design.Memory = "QROM" },
		`solver "hhl"`:            func(r *errors.Request) { r.Design.Solver = "hhl" },
		"no readout":              func(r *errors.Request) { r.Design.Readout = "" },
		"prepared for one target": func(r *errors.Request) { r.Design.Readout = models.Frontier },
		"has no machine":          func(r *errors.Request) { r.Machine = nil },
		"Bounds is Tight":         func(r *errors.Request) { r.Bounds = "Tight" },
		"Allocation is equal":     func(r *errors.Request) { r.Budget.Allocation = "equal" },
		"Estimator is sampling":   func(r *errors.Request) { r.Estimator = "sampling" },
		"Misses is 3":             func(r *errors.Request) { r.Misses = 3 },
		"Error is NaN":            func(r *errors.Request) { r.Budget.Error = nan },
		"Error is 1":              func(r *errors.Request) { r.Budget.Error = 1 },
		"Failure is 0":            func(r *errors.Request) { r.Budget.Failure = 0 },
		"Lines":                   func(r *errors.Request) { r.Budget.Lines[errors.Shots] = -1 },
		"Kappa is +Inf":           func(r *errors.Request) { r.Pinned.Kappa = math.Inf(1) },
		"LieSteps is 0.5":         func(r *errors.Request) { r.Pinned.LieSteps = 0.5 },
		"ClockBits is 201":        func(r *errors.Request) { r.Pinned.ClockBits = 201 },
		"DataBits is -1":          func(r *errors.Request) { r.Pinned.DataBits = -1 },
		"SwitchNs is NaN":         func(r *errors.Request) { r.Ideal.SwitchNs = nan },
		"ErrorRate is -1e-09":     func(r *errors.Request) { r.Ideal.ErrorRate = -1e-9 },
		"MaxDurationNs:-1":        func(r *errors.Request) { r.Caps.MaxDurationNs = -1 },
		"Machines is -2":          func(r *errors.Request) { r.Machines = -2 },
	} {
		request := defaultRequest(models.Block, models.Risk)
		spoil(&request)
		wantRefused(t, errors.Allocate(in, &request), in, want)
	}
	request := defaultRequest(models.Walk, models.Risk)
	wantRefused(t, errors.Allocate(in, nil), in, "route")
	wantRefused(t, errors.Allocate(nil, &request), nil, "no instance")
	wantRefused(t, errors.Allocate(new(errors.Instance), &request), in, "no instance")
	// With more assets than periods, the optimum has no risk in sample.
	wantRefused(t, errors.Allocate(instanceOf(generated(12, 5, 1), models.Risk), &request), in, "risk is not positive")

	request.Machine = new(hardware.Machine)
	if plan := errors.Allocate(in, &request); plan.Feasible() || !fault.IsInput(plan.Obstacle) {
		t.Errorf("a zero machine: got the obstacle %+v", plan.Obstacle)
	}
}

func TestEmptyChoicesAreTheDefaults(t *testing.T) {
	in, request := instanceOf(generated(4, 50, 1), models.Risk), defaultRequest(models.Block, models.Risk)
	want := errors.Allocate(in, &request)
	request.Design.Solver, request.Design.Encoding, request.Bounds, request.Estimator, request.Budget.Allocation = "", "", "", "", ""
	if got := errors.Allocate(in, &request); !got.Feasible() || got.Seconds != want.Seconds {
		t.Errorf("got %g s, want %g s", got.Seconds, want.Seconds)
	}
}

func TestBadInstancesAreRefused(t *testing.T) {
	m, other := generated(4, 50, 1), generated(5, 50, 1)
	solution, in := must(m.Solve(m.DefaultTarget(1), 1)), instanceOf(m, models.Risk)
	errorOf := func(_ *errors.Instance, err error) error { return err }
	for name, err := range map[string]error{
		"no market":                  errorOf(errors.NewInstance(nil, solution, models.Risk)),
		"a zero market":              errorOf(errors.NewInstance(new(market.Market), solution, models.Risk)),
		"no solution":                errorOf(errors.NewInstance(m, nil, models.Frontier)),
		"a zero solution":            errorOf(errors.NewInstance(m, new(market.Solution), models.Risk)),
		"another's solution":         errorOf(errors.NewInstance(other, solution, models.Risk)),
		"an unknown readout":         errorOf(errors.NewInstance(m, solution, "Frontier")),
		"no thresholded market":      errorOf(in.Thresholded(nil)),
		"another thresholded market": errorOf(in.Thresholded(other)),
		"an unknown route":           in.Admits("hhl"),
	} {
		if !fault.IsInput(err) {
			t.Errorf("%s: got %v, want an input error", name, err)
		}
	}
	if in.CouldMeet("Risk", 0.5) || errors.NumSources.String() != "Source(14)" {
		t.Errorf("an unknown readout could meet a budget, or an unknown source is called %s", errors.NumSources)
	}
}
