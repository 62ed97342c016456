package design

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
)

// Candidate is a design: its settings, its ledger and its cost.
// A stage overwrites only its own parts, so the stages from any one on can run again on a finished candidate.
type Candidate struct {
	Values bound.Values
	Ledger bound.Ledger
	Sizes  models.Sizes
	Filter Filter
	Shot   Shot
	Job    Job

	// These are for one run. Obstacle is set, in place of Physical, if the hardware cannot be built.
	Cost     models.Cost
	Counts   hardware.Counts
	Faults   hardware.Budget
	Physical hardware.Estimate
	Obstacle *hardware.Infeasible
	// Seconds is the time of the job.
	Seconds float64

	// hardwareRecorded says that the hardware's lines and the last stage have been evaluated since the gates were counted.
	hardwareRecorded bool
}

// Filter is what the solver's clock or polynomial does. Its success amplitude is among the values.
type Filter struct {
	Kappa float64
	// Length is the uses of U in each direction, or the degree of the polynomial. Degree is that of the longest polynomial.
	Length, Degree float64
	// Gap and Peak describe a polynomial.
	Gap, Peak float64
	// LargestGradient bounds the entries that gradient estimation reads.
	LargestGradient float64
	// Success is the chance that one run succeeds, before the projection on the assets.
	Success float64
	// The true success amplitude is at most 1 + Spread times the recorded one. That of the exact portfolio would be 1 +
	// NormLoss times it.
	Spread, NormLoss float64
	// SearchRuns is the time, in runs, of any search that must come before the solver, such as that for the solution's norm.
	SearchRuns float64
}

// Shot gives the number of runs that are chained into one measurement of the readout, and into one of the norm. Survival
// is the fraction of unamplified runs in which no partial swap really swaps the state.
type Shot struct{ Chain, NormChain, Survival float64 }

// Job is the readout itself, and the estimates of |x| and of trΣ.
type Job struct{ Main, Norm, Trace Experiment }

// Experiment estimates some numbers, each in the same way.
type Experiment struct {
	Numbers float64
	// Each number takes Repeats × Shots chains, less the Shared ones that another experiment makes anyway.
	Repeats, Shots, Shared float64
	// Chain is the number of steps in a chain, and Size the time of one step, in runs.
	Chain, Size float64
	// Mean says that Shots is an average, not a whole number.
	Mean bool
}

// Chains counts the experiment's own chains.
func (e *Experiment) Chains() float64 { return e.Numbers * e.Repeats * max(0, e.Shots-e.Shared) }

// Runs is the time that the experiment takes on each of some machines.
func (e *Experiment) Runs(machines float64) float64 {
	if e.Mean {
		return (1 + (e.Chains()-1)/machines) * e.Chain // bounds the mean rounds until any machine succeeds
	}
	return math.Ceil(e.Chains()/machines) * e.Chain * e.Size
}

// SideRuns is the time, in runs, that each machine spends on anything but the main readout.
func (c *Candidate) SideRuns(machines float64) float64 {
	return c.Job.Norm.Runs(machines) + c.Job.Trace.Runs(machines) + c.Filter.SearchRuns
}

// Runs is the time of the job on each machine.
func (c *Candidate) Runs(machines float64) float64 {
	return c.Job.Main.Runs(machines) + c.SideRuns(machines)
}
