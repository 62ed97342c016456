// Package crosscheck runs a costed circuit in the exact simulator, and compares what happens with what the models predict.
//
// A [Trial] is costed (trial.go) and run with its imperfections added one at a time (run.go). Its route, a file
// named in routes.go, says what to compare; compare.go says how, and how much each comparison could notice.
// Then come the whole job (job.go), the instances built to come near each bound (probe.go), and the counted circuits.
package crosscheck

import (
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/simulator"
)

// Settings is estimate.Simulator, which documents it.
type Settings struct {
	Evolution   simulator.Evolution
	Shots       int
	Seed        uint64
	MaxMemoryGB float64
	Check       bool
}

// Simulation is what estimate.Simulation is made from.
type Simulation struct {
	Subject  string
	Names    []string
	Costing  *costing.Costing
	Result   *simulator.Result
	Frontier *simulator.Frontier
	Checks   []Check
	Warnings []string
	Job      Job
}

// Job is estimate.Job, which documents it.
type Job struct {
	Trials, Misses          int
	Error, Failure          float64
	MedianError, WorstError float64
}

// Check is estimate.Check, which documents it.
type Check struct {
	Name                            string
	Kind                            Kind
	Predicted, Simulated, Tolerance float64
	OK                              bool
	Slack                           float64
	Uninformative                   string
}

// Kind says what a prediction claims.
type Kind string

// The kinds of check.
const (
	Equal       Kind = "equal"
	Bound       Kind = "bound"
	Approximate Kind = "estimate"
)
