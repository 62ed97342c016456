// Package crosscheck runs a costed circuit in the exact simulator, and compares what happens with what the models predict.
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
}

// Check is one prediction beside its simulated value.
type Check struct {
	Name                            string
	Kind                            Kind
	Predicted, Simulated, Tolerance float64
	OK                              bool
}

// Kind says what a prediction claims.
type Kind string

// The kinds of check.
const (
	Equal       Kind = "equal"
	Bound       Kind = "bound"
	Approximate Kind = "estimate"
)
