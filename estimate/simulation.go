package estimate

import (
	"context"
	"fmt"
	"slices"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/internal/crosscheck"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/fault"
)

// Simulation is an exact run of the algorithm beside what the models predict for it.
type Simulation struct {
	// Subject says what was simulated: the instance, or which part of it, with which settings.
	Subject string
	Names   []string
	// Point holds the settings and the predicted costs.
	Point  Point
	Result *simulator.Result
	// Frontier is nil if its three further runs were not asked for and would have been slow.
	Frontier *simulator.Frontier
	Checks   []Check
	// Warnings are about the data and the settings.
	Warnings []string
	// Job is the whole job, tried many times.
	Job Job
}

// Job counts how often a whole job misses its budget. For its fields, see [check.Job].
type Job = check.Job

// Check is one prediction beside its simulated value. For its fields, see [check.Check].
type Check = check.Check

// CheckKind says what a prediction claims. [check.Kind] describes each.
type CheckKind = check.Kind

// The kinds of check.
const (
	Equal       = check.Equal
	Bound       = check.Bound
	Approximate = check.Approximate
)

// OK reports whether no prediction failed.
func (s *Simulation) OK() bool {
	return !slices.ContainsFunc(s.Checks, func(c Check) bool { return !c.OK })
}

// Simulate runs the study's circuit exactly and checks the models against it. Pinned settings are
// simulated as given. Progress, which may be nil, is told what part of the work is done.
func (e *Estimator) Simulate(ctx context.Context, study *Study, progress func(fraction float64)) (*Simulation, error) {
	engine, err := e.newEngine(ctx, study)
	if err != nil {
		return nil, err
	}
	found, err := crosscheck.Simulate(ctx, engine, study, progress)
	if err != nil {
		return nil, err
	}
	simulation := newSimulation(found)
	if plan := &found.Plan; plan.Obstacle != nil {
		simulation.Point.Reason = fault.Cause(plan.Obstacle).Error()
		simulation.Warnings = append(simulation.Warnings, "The simulated design could not be built: "+fault.Cause(plan.Obstacle).Error()+".")
	} else if !plan.WithinBudget {
		simulation.Point.Reason = "the ledger's bounds for these settings exceed the budget"
	}
	return simulation, nil
}

// crossCheck adds a quick simulation to a report, or a warning that says why there is none.
func crossCheck(ctx context.Context, e *costing.Engine, c *costing.Costing, r *Report) {
	if !c.Plan.HasCircuit() {
		r.Warnings = append(r.Warnings, "The models were not checked against the simulator: the design has no circuit.")
		return
	}
	found, err := crosscheck.Quick(ctx, e, c)
	if err != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("The models were not checked against the simulator: %v.", err))
		return
	}
	r.Check = newSimulation(found)
}

func newSimulation(found *crosscheck.Checker) *Simulation {
	return &Simulation{
		Subject: found.Subject(), Names: slices.Clone(found.Data.Names), Point: newPoint(found.Costing), Result: found.Full, Frontier: found.Frontier,
		Checks: found.Checks, Warnings: found.Warnings, Job: found.Job,
	}
}
