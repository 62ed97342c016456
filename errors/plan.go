package errors

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/search"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
)

// Plan is a circuit sized for a budget, on its hardware.
type Plan struct {
	// WithinBudget says that the ledger meets the budget and its pinned lines.
	WithinBudget bool
	// Obstacle is set when the circuit or its hardware cannot be built. Physical and Seconds are then zero. The duration in
	// its relaxed caps is that of the whole job.
	Obstacle *hardware.Infeasible
	Ledger   Ledger

	// Design has its solver chosen. Sizes and Cost are the inputs and outputs of its model.
	Design models.Design
	// Kappa is the cutoff or, on the least-squares route, the Frobenius norm of M over its least singular value.
	Kappa float64
	Sizes models.Sizes
	Cost  models.Cost
	// Degree is that of the solver's polynomial, or of the walk's longest series.
	Degree float64
	// PSuccess is the chance that one run succeeds, before the projection on the assets.
	PSuccess float64
	// QRAMErrorNeeded is the error per switch step at which an ideal device would take a tenth of the budget.
	QRAMErrorNeeded float64

	// The readout takes Shots chains of RunsPerShot runs. Finding and estimating the norm takes NormRuns more.
	Shots, RunsPerShot, NormRuns float64
	// RunsPerMachine is the time of the job in runs. SideRuns is the part of it that goes to |x| and trΣ.
	RunsPerMachine, SideRuns float64

	// Counts, Faults and Physical are for one run on one machine.
	Counts   hardware.Counts
	Faults   hardware.Budget
	Physical hardware.Estimate
	// Seconds is the time of the job, and EvenSeconds that under an even split, or zero if that is infeasible.
	Seconds, EvenSeconds float64

	// Runs is all the runs of the job, and Estimator the one that it uses.
	Runs      float64
	Estimator Estimator
	// Failure is the chance of missing the error bound that is charged to faults and to single coherent estimates.
	Failure float64

	instance  *Instance
	variant   design.Variant
	rules     [bound.NumLines]*bound.Rule
	candidate design.Candidate
	score     search.Score
}

func (w *workspace) plan(in *Instance) Plan {
	p, c := w.winner, &w.best
	plan := Plan{
		WithinBudget: w.score.Violation < design.OverBudget, Obstacle: c.Obstacle, Ledger: *c.Ledger.Errors(),
		Design: p.Design, Kappa: c.Filter.Kappa, Sizes: c.Sizes, Cost: c.Cost, Degree: c.Filter.Degree,
		PSuccess: c.Filter.Success * c.Shot.Survival, QRAMErrorNeeded: p.TolerableSwitchError(c, &w.idealEvaluator),
		Shots: c.Job.Main.Chains(), RunsPerShot: c.Job.Main.Chain, NormRuns: c.Job.Norm.Runs(1) + c.Filter.SearchRuns,
		RunsPerMachine: c.Runs(p.NumMachines()), SideRuns: c.SideRuns(p.NumMachines()),
		Counts: c.Counts, Faults: c.Faults, Physical: c.Physical, Seconds: c.Seconds, Estimator: p.Estimator.Name,
		instance: in, variant: p.Variant, rules: p.Rules, candidate: *c, score: w.score,
	}
	plan.Failure = p.FailureOf(c)
	plan.Runs = plan.Shots*plan.RunsPerShot + plan.NormRuns
	return plan
}

// Feasible reports whether the plan meets its budget and its caps.
func (plan *Plan) Feasible() bool { return plan.WithinBudget && plan.Obstacle == nil }

// HasCircuit reports whether the design's parts can be joined into a job. If not, Obstacle says why.
func (plan *Plan) HasCircuit() bool { return plan.variant.NoCircuit == "" }

// isSized is false for the zero plan, and for one that Allocate refused.
func (plan *Plan) isSized() bool { return plan.rules[Logical] != nil }

// Instance returns the instance that the plan was made for.
func (plan *Plan) Instance() *Instance { return plan.instance }

// Beats reports whether the plan is better than another for the same request. Of two feasible plans, the quicker is
// better, or under a cap on the time, the one with fewer qubits. Of two that miss their caps, the one that misses by less
// is better. Of two that miss their budget, the total error must be at least 10% lower.
func (plan *Plan) Beats(other *Plan) bool {
	if plan.score.Violation == design.OverBudget && other.score.Violation == design.OverBudget {
		return nearEnough*plan.score.Value < other.score.Value
	}
	return plan.score.Beats(other.score)
}
