package models

const leastSquaresSource = "Derived in docs/least-squares.md and docs/models.md"

type leastSquaresRoute struct{}

func (leastSquaresRoute) sparse(Design) bool { return false }

// leastSquaresRuns gives each readout its run. The route chooses its own estimators.
var leastSquaresRuns = map[Readout]func(*graph){
	Risk:     (*graph).addFilterRun,
	Frontier: (*graph).addFilterRun,
	State:    (*graph).addStateRun,
	Sector:   (*graph).addStateRun,
	Overlap:  (*graph).addStateRun,
	Samples:  (*graph).addGradientRun,
	Weights:  (*graph).addGradientRun,
}

func (leastSquaresRoute) add(g *graph) {
	g.define("matrix_rows", "rows", "Rows of M: the periods, and under shrinkage one for each asset", "T + ceil(shrinkage)*N")
	g.define("matrix_columns", "columns", "Columns of M: the freedom that the constraints leave", "max(2, N - constraints)")
	g.define("time_bits", "qubits", "Width of the time register", "index_bits(matrix_rows)")
	g.define("column_bits", "qubits", "Width of the register that numbers the columns of M", "index_bits(matrix_columns)")
	g.defineFineBits()
	g.query, g.largest = "query", largestTable{"column", "column_lookups", "time_bits"}
	g.add(routine{
		name: "query", summary: "The block encoding of M/α, or its transpose", source: leastSquaresSource,
		own:         costs{qubits: "max(column_tree_qubits, norm_tree_qubits)"},
		calls:       []call{{"column_tree", "1"}, {"norm_tree", "1"}},
		assumptions: []string{"A classical computer removes the constraints and builds the trees first, and that time is charged to the quantum side."},
	})
	for _, t := range []tree{
		{table: "column", summary: "Prepares the direction of the column that a register names", first: "matrix_columns", levels: "time_bits"},
		{table: "norm", summary: "Prepares the norms of the columns of M", first: "1", levels: "column_bits"},
		{table: "start", summary: "Prepares y₀, the returns of a portfolio that meets the constraints", first: "1", levels: "time_bits"},
	} {
		t.name, t.source, t.bits, t.memory = t.table+"_tree", treeSource, "data_bits", g.memory
		g.addTree(t)
	}
	leastSquaresRuns[g.design.Readout](g)
}

func (g *graph) addFilterRun() {
	g.define("tap_bits", "qubits", "Width of the register that holds a tap's distance from the filter's centre", "index_bits(order + 1)")
	g.addWindowTree("tap", "Prepares the filter's taps, a Dolph-Chebyshev window", "tap_bits")
	g.add(routine{
		name: "solve", summary: "Prepares y₀ and keeps its part in the kernel of Mᵀ, whose square is the risk", source: leastSquaresSource,
		own: costs{
			toffoli: "count_down(order) + order*reflect(time_bits + 1) + (order + 2)*reflect(column_bits + 1)",
			qubits:  greatest("start_tree_qubits", "tap_tree_qubits", "tap_bits + "+greatest("query_qubits", "time_bits", "column_bits")),
		},
		calls: []call{{"query", "2*order"}, {"start_tree", "1"}, {"tap_tree", "2"}},
	})
	g.addRun(pass{
		summary: "One use of the filter", source: leastSquaresSource, register: "time_bits", flags: "tap_bits + 1 + column_bits",
	}, windowed)
}

// queryLoopQubits is the workspace of the queries and the reflections between them, beside the register that switches them off.
var queryLoopQubits = "data_bits + " + greatest("query_qubits", "time_bits - 1", "column_bits - 1")

func (g *graph) addStateRun() {
	g.design.Windowed = g.design.Readout != State
	g.add(routine{
		name: "solve", summary: "Applies a polynomial close to 1/x of Mᵀ to y₀, and turns the result into the portfolio",
		source: leastSquaresSource,
		own: costs{
			toffoli: "(order - 1)*(reflect(time_bits) + reflect(column_bits)) + 2*controlled_swap(data_bits)", rotations: "4*order + 1",
			qubits: greatest(queryLoopQubits, "data_bits + start_tree_qubits", "constrain_qubits", "rescale_qubits"),
		},
		calls: []call{{"query", "2*order - 1"}, {"start_tree", "1"}, {"constrain", "1"}, {"rescale", "1"}},
	})
	g.addConstrain()
	g.add(routine{
		name: "rescale", summary: "Undoes the scaling of the columns, by flagging each asset with an amplitude", source: leastSquaresSource,
		own:   costs{toffoli: "add(fine_bits)", qubits: "fine_bits + max(fine_bits - 1, " + tableQubits("scale") + ")"},
		calls: []call{{"scale_lookup", "1"}, {"scale_erase", "1"}},
	})
	g.addLookups(table{"scale", "angles that undo the scaling", "N", "fine_bits"})
	g.addRun(pass{
		summary: "One preparation of the portfolio state, with the readout", source: leastSquaresSource,
		register: "asset_bits", flags: "time_bits + 3", readout: readouts[g.design.Readout](g),
	}, estimators[g.design.Windowed])
}

func (g *graph) addConstrain() {
	g.add(routine{
		name: "constrain", summary: "Joins the part that the constraints fix to the solution, and reflects once for each constraint",
		source: leastSquaresSource,
		own: costs{
			toffoli: "2*controlled_swap(fine_bits) + add(asset_bits) + compare(asset_bits) + 2 + constraints*reflect(asset_bits + 1)",
			qubits:  "max(1 + fine_bits + tree_qubits, 2*asset_bits)",
		},
		calls: []call{{"tree", "2*constraints + 1"}},
	})
	g.addTree(tree{
		name: "tree", table: "angle", summary: "Prepares a stored unit vector over the assets", source: treeSource,
		first: "1", levels: "asset_bits", bits: "fine_bits", memory: g.memory,
	})
}

// addGradientRun adds one step of the series for exp(iτh), where h is the overlap of the solution with a vector on a grid.
func (g *graph) addGradientRun() {
	g.defineChain("Degree of the series in gradient estimation, which takes twice as many runs")
	g.define("flag_bits", "qubits", "Ancillas of the block encoding of the overlap", "asset_bits + time_bits + grid_bits + 4")
	g.define("register_qubits", "qubits", "Registers that are held throughout: grid, flags, signal and phase gradient",
		"N*grid_bits + flag_bits + 1 + fine_bits")
	g.workspace = "max(run_qubits, grid_qubits)"
	g.add(routine{
		name: "run", summary: "One step of gradient estimation, and its share of the grid's preparation and transform",
		source: "After van Apeldoorn et al.; derived in docs/least-squares.md and docs/models.md", assumptions: freeCliffords,
		own:   costs{toffoli: "reflect(flag_bits + 1)", rotations: "1", qubits: greatest("flag_bits", "solve_qubits", "ends_qubits")},
		calls: []call{{"solve", "1"}, {"ends", "2"}, {"grid", chainShare}},
	})
	g.add(routine{
		name: "solve", summary: "Applies a polynomial close to 1/x of Mᵀ, forwards or backwards as a qubit says", source: leastSquaresSource,
		own: costs{
			toffoli:   "(order - 1)*reflect(time_bits) + order*reflect(column_bits) + 6*controlled_swap(data_bits) + 2",
			rotations: "6*order + 1", qubits: "3 + " + queryLoopQubits,
		},
		calls: []call{{"query", "2*order"}},
	})
	g.add(routine{
		name: "ends", summary: "Prepares both ends of the overlap in superposition: y₀, and the grid's vector", source: leastSquaresSource,
		own: costs{
			toffoli:   "2*controlled_swap(data_bits) + 2*controlled_swap(fine_bits) + 2*(N - 1)*controlled_swap(grid_bits) + compare(grid_bits + 1) + 1",
			rotations: "2", qubits: greatest("1 + data_bits + start_tree_qubits", "grid_bits + 2", "constrain_qubits"),
		},
		calls: []call{{"start_tree", "1"}, {"tree", "1"}, {"constrain", "1"}},
	})
	g.addConstrain()
	g.add(routine{
		name: "grid", summary: "Puts each asset's register in a window, and transforms and measures it after the series",
		source: leastSquaresSource,
		own:    costs{rotations: "N*grid_bits + fine_bits + 1", measurements: "1", qubits: "cosine_tree_qubits"},
		calls:  []call{{"cosine_tree", "N"}, {"grid_fourier", "N"}},
	})
	g.addWindowTree("cosine", "Prepares one asset's register in the window cos²", "grid_bits")
	g.addFourier("grid_fourier", "grid_bits")
}
