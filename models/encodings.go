package models

// encodings add the routine "rho_encoding", and return the formula for its flags.
var encodings = map[Encoding]func(*graph) string{
	DensityEncoding: (*graph).addDensityEncoding,
	SparseEncoding:  (*graph).addSparseEncoding,
}

// selectionQubits is the workspace of the encoding of A: a control for each of its terms, and the term's own.
const selectionQubits = "3 + max(star_qubits, rho_encoding_qubits)"

// addWalkStep adds one query to the encoding of A. The solver gives what it does between queries, and the workspace.
func (g *graph) addWalkStep(addEncoding func(*graph) string, solver costs) {
	g.define("rho_flags", "qubits", "Ancillas of the block encoding of ρ", addEncoding(g))
	g.define("encoding_flags", "qubits", "Ancillas of the block encoding of A: those of ρ, and two that select a term", "rho_flags + 2")
	g.query = "walk_step"
	g.add(routine{
		name: "walk_step", summary: "One query: the block encoding of A/α, a reflection and a signal rotation",
		source: "Linear combination of the stars and ρ, derived in docs/models.md",
		own:    costs{toffoli: sum(solver.toffoli, "2"), rotations: sum(solver.rotations, "6"), qubits: solver.qubits},
		calls:  []call{{"star", "2"}, {"rho_encoding", "1"}},
	})
	g.addStar("Block-encodes the star of R or Π", "")
}

func (g *graph) addStar(summary, rotations string) {
	g.add(routine{
		name: "star", summary: summary, source: paper + ", section IV B",
		own:   costs{toffoli: "reflect(asset_bits + 1)", rotations: rotations, qubits: "max(asset_bits, tree_qubits)"},
		calls: []call{{"tree", "2"}},
	})
}

// addSparseEncoding reads a stored ρ (the paper's inputs 4 and 5).
func (g *graph) addSparseEncoding() string {
	g.define("column_bits", "qubits", "Width of the register that counts a row's entries", "index_bits(sparsity)")
	g.define("indexed", "", "1 if Σ has zeros and so needs its index oracle, else 0", "min(1, N - sparsity)")
	g.define("entry_bits", "qubits", "Width of an entry's row and its place in the row", "asset_bits + column_bits")
	g.add(routine{
		name: "rho_encoding", summary: "Block-encodes ρ from the value and index oracles of Σ",
		source: paper + ", section III D; sparse encoding as in Dalzell et al.'s survey",
		own: costs{
			toffoli: "2*uniform(column_bits) + 2*controlled_swap(entry_bits) + compare(data_bits + 1) + 2" +
				" + 2*(1 + indexed)*address(asset_bits, value_address_bits)",
			rotations: "4",
			qubits: "1 + (1 + indexed)*entry_bits + value_address_bits + " + greatest(
				"2*value_address_bits - 1", "data_bits + 2 + max(data_bits + 2, "+tableQubits("value")+")", "indexed*"+tableQubits("index")),
		},
		calls:       []call{{"value_lookup", "1"}, {"value_erase", "1"}, {"index_lookup", "indexed"}, {"index_erase", "indexed"}},
		assumptions: []string{"A classical computer forms Σ first, and that time is charged to the quantum side."},
	})
	g.addLookups(table{"value", "entries of Σ", "N*sparsity", "data_bits + 2"})
	g.addLookups(table{"index", "column indices of Σ", "max(1, indexed*N*sparsity)", "entry_bits"})
	g.largest = largestTable{"value", "value_lookup", "1"}
	g.riskTest = readout{
		summary: "Hadamard test of the block encoding of ρ on the portfolio state",
		bits:    "rho_flags + 1", outcome: "1", own: costs{qubits: "rho_encoding_qubits"}, calls: []call{{"rho_encoding", "1"}},
	}
	return "column_bits + data_bits + 1"
}

func (g *graph) addDensityEncoding() string {
	// A block encoding needs a unitary, so it cannot repeat until it succeeds.
	g.addCopies(true)
	g.add(routine{
		name: "rho_encoding", summary: "Block-encodes ρ: prepares χ̃, swaps its asset register in, and unprepares it",
		source: "Encoding of a density matrix from its purification, as in Dalzell et al.'s survey",
		own:    costs{toffoli: "controlled_swap(asset_bits) + 1", qubits: "rho_copy_qubits"},
		calls:  []call{{"rho_copy", "2"}},
	})
	return "asset_bits + purifier_bits + 1"
}
