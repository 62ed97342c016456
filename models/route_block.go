package models

import "cmp"

type blockRoute struct{}

func (blockRoute) sparse(d Design) bool { return d.Encoding == SparseEncoding }

// blockSolver is a polynomial in the block encoding of A.
type blockSolver struct {
	degree, polynomial, summary, source string
	assumptions                         []string
	// step is what a query adds to the encoding, and flags the qubits that the solver adds to the encoding's.
	step  costs
	flags string
}

var blockSolvers = map[Solver]blockSolver{
	QSVT: {
		degree: "2*order - 1", polynomial: "polynomial close to 1/x",
		summary: "Applies a polynomial close to 1/x to b by quantum singular value transformation",
		source:  "Chebyshev's residual polynomial, derived in docs/errors.md",
		step:    costs{toffoli: "reflect(encoding_flags)", qubits: "max(encoding_flags - 1, " + selectionQubits + ")"},
		flags:   "1",
	},
	Dalzell: {
		degree: "2*order", polynomial: "reflecting polynomial",
		summary: "Reflects about the kernel of an augmented system, which holds the solution",
		source:  "Dalzell, arXiv:2406.12086; polynomial derived in docs/errors.md",
		assumptions: []string{
			"Dalzell's solver is charged one search for the solution's norm, at the cost published for an unknown norm " +
				"(confirmed at second hand), and then runs with a guess of twice that norm.",
		},
		// Each query also encodes the guess on the added state and projects b out, with a flag for each.
		step: costs{
			toffoli: "1 + reflect(system_bits + 1) + reflect(encoding_flags + 2)", rotations: "4",
			qubits: "max(encoding_flags + 1, 1 + " + selectionQubits + ")",
		},
		flags: "4",
	},
}

func (blockRoute) add(g *graph) {
	solver := blockSolvers[cmp.Or(g.design.Solver, QSVT)]
	g.define("degree", "", "Degree of the "+solver.polynomial, solver.degree)
	g.add(routine{
		name: "solve", summary: solver.summary, source: solver.source, assumptions: solver.assumptions,
		own:   costs{rotations: "4", qubits: "walk_step_qubits"},
		calls: []call{{"walk_step", "degree"}},
	})
	g.addWalkStep(encodings[cmp.Or(g.design.Encoding, DensityEncoding)], solver.step)
	g.addBorderedRun("encoding_flags + " + solver.flags)
}
