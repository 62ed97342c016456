package errors

import (
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/estimate/check"
)

// These types are defined in package ledger, whose documentation gives their fields and methods.
type (
	// Request is a budget to allocate, with the circuit and the machines that it is for. For its fields, see [ledger.Request].
	Request = ledger.Request
	// Budget is the accuracy that a study asks for. For its fields, see [ledger.Budget].
	Budget = ledger.Budget
	// Settings are the sizes of the circuit. For their fields, see [ledger.Settings].
	Settings = ledger.Settings
	// Bounds selects the rules that turn settings into errors.
	Bounds = ledger.Bounds
	// Allocation is the way in which the budget is shared between the lines.
	Allocation = ledger.Allocation
	// Estimator is the way in which probabilities are measured.
	Estimator = ledger.Estimator
	// Misses says whether the plan that comes nearest is sought when none is feasible.
	Misses = ledger.Misses
	// Source is a line of the error ledger.
	Source = ledger.Source
	// Ledger holds an error for each source.
	Ledger = ledger.Ledger
	// Prediction is what an exact simulation of one run should find. For its fields, see [ledger.Prediction].
	Prediction = ledger.Prediction
)

// Protocol lists the experiments of a whole job. For its fields, see [check.Protocol].
type Protocol = check.Protocol

// The choices of a request.
const (
	Proven = ledger.Proven
	Tight  = ledger.Tight

	Optimal = ledger.Optimal
	Even    = ledger.Even

	Sampling  = ledger.Sampling
	Amplitude = ledger.Amplitude
	Window    = ledger.Window

	NearestMiss = ledger.NearestMiss
	RoughCaps   = ledger.RoughCaps
	AnyMiss     = ledger.AnyMiss
)

// The sources of error. NumSources counts them.
const (
	Data         = ledger.Data
	QRAM         = ledger.QRAM
	Lie          = ledger.Lie
	Copies       = ledger.Copies
	Truncation   = ledger.Truncation
	Threshold    = ledger.Threshold
	Phase        = ledger.Phase
	Cutoff       = ledger.Cutoff
	Synthesis    = ledger.Synthesis
	Distillation = ledger.Distillation
	Logical      = ledger.Logical
	Norms        = ledger.Norms
	Shots        = ledger.Shots
	Signs        = ledger.Signs
	NumSources   = ledger.NumSources
)

// The widest registers that a plan can have.
const (
	MaxClockBits = ledger.MaxClockBits
	MaxDataBits  = ledger.MaxDataBits
)
