package models

const paper = "Rebentrost and Lloyd, arXiv:1811.03975"

// A route is the call graph of one way of solving the problem. Each has a file of its own.
type route interface {
	// add adds the routine "run", and all that it calls.
	add(g *graph)
	// sparse reports whether the design reads a stored Σ.
	sparse(Design) bool
}

var routes = map[Route]route{
	Density:      densityRoute{},
	Walk:         walkRoute{},
	Block:        blockRoute{},
	LeastSquares: leastSquaresRoute{},
}

// addBorderedRun adds what the routes that solve A·x = b share, around their routine "solve" and its flags.
func (g *graph) addBorderedRun(flags string) {
	g.define("system_bits", "qubits", "Width of the system register: an index, and a bit that marks the multipliers", "asset_bits + 1")
	g.addRun(pass{
		summary: "One pass of the solver, with the readout", source: paper + ", section IV",
		// One more flag is the system's last qubit, and another switches the solver on.
		register: "asset_bits", flags: flags + " + 2", readout: readouts[g.design.Readout](g),
	}, estimators[g.design.Windowed])
	g.addSwitchedTree()
}
