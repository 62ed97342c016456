package ledger

import (
	"example.com/qpest.git/hardware"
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
