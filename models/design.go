package models

import (
	"cmp"
	"maps"
	"slices"

	"example.com/qpest.git/internal/fault"
)

// Route is the way in which the linear system is solved.
type Route string

// The routes.
const (
	// Density is the paper's: phase estimation, with ρ exponentiated from copies of itself.
	Density Route = "density"
	// Walk is the paper's for a stored, sparse Σ: phase estimation through a quantum walk.
	Walk Route = "walk"
	// Block applies a modern linear solver to a block encoding of A.
	Block Route = "block"
	// LeastSquares removes the constraints classically, and filters a block encoding of the returns themselves.
	LeastSquares Route = "least_squares"
	// BestRoute asks for a search over the others. It has no model of its own.
	BestRoute Route = "best"
)

// Encoding says which oracles the block route builds ρ from.
type Encoding string

// The encodings.
const (
	// DensityEncoding uses the price oracle, and never forms Σ.
	DensityEncoding Encoding = "density"
	// SparseEncoding uses the value and index oracles of a stored Σ, as the walk route does.
	SparseEncoding Encoding = "sparse"
)

// Solver is the block route's linear solver.
type Solver string

// The solvers.
const (
	// BestSolver takes whichever of the others is quicker.
	BestSolver Solver = "best"
	// QSVT applies a polynomial close to 1/x.
	QSVT Solver = "qsvt"
	// Dalzell is the kernel reflection of arXiv:2406.12086.
	Dalzell Solver = "dalzell"
)

// Memory is the circuit or device that looks data up in superposition.
type Memory string

// The memories.
const (
	Ideal         Memory = "ideal"
	BucketBrigade Memory = "bucket_brigade"
	SelectSwap    Memory = "select_swap"
	QROM          Memory = "qrom"
)

// Readout is what is learnt from the portfolio state.
type Readout string

// The readouts.
const (
	State    Readout = "state"
	Risk     Readout = "risk"
	Frontier Readout = "frontier"
	Sector   Readout = "sector"
	Overlap  Readout = "overlap"
	Samples  Readout = "samples"
	Weights  Readout = "weights"
)

// MeasuresRisk reports whether the readout estimates wᵀΣw, at one target or several.
func (r Readout) MeasuresRisk() bool { return r == Risk || r == Frontier }

// Design holds the choices that decide the shape of the call graph.
// Solver and Encoding matter on the block route only.
type Design struct {
	Route    Route
	Encoding Encoding
	Solver   Solver
	Memory   Memory
	Readout  Readout
	// Amplify prepares each copy of ρ by amplitude amplification instead of repeating until it succeeds.
	Amplify bool
	// StoresPrices is false when the memory holds returns, which then need no arithmetic.
	StoresPrices bool
	// Windowed chains the runs under the clock of one windowed amplitude estimation.
	Windowed bool
}

// Sparse reports whether the design reads a stored Σ, which a classical computer must first form.
func (d Design) Sparse() bool {
	r, ok := routes[d.Route]
	return ok && r.sparse(d)
}

// Validate returns an input error unless the design has a model. It must name a route and a memory, and on the block
// route cannot leave the solver to a search. Left empty, the readout is [State], the encoding [DensityEncoding] and
// the solver [QSVT].
func (d Design) Validate() error {
	solver := cmp.Or(d.Solver, QSVT)
	if solver == BestSolver && d.Route != Block {
		solver = QSVT // no other route reads it
	}
	return cmp.Or(
		checkChoice("route", d.Route, routes), checkChoice("memory", d.Memory, memories),
		checkChoice("readout", cmp.Or(d.Readout, State), readouts),
		checkChoice("encoding", cmp.Or(d.Encoding, DensityEncoding), encodings), checkChoice("solver", solver, blockSolvers),
	)
}

func checkChoice[Choice ~string, Entry any](what string, choice Choice, table map[Choice]Entry) error {
	if _, known := table[choice]; known {
		return nil
	}
	return fault.Input("there is no model for the %s %q; choose from %q", what, choice, slices.Sorted(maps.Keys(table)))
}
