package models

// tree is a state prepared a qubit at a time, each by an angle that the qubits before it look up.
type tree struct {
	// name is the routine's, and table that of its angles.
	name, table, summary, source string
	// first is the number of angles in the first level: one, or one for each value of a controlling register.
	first, levels, bits string
	memory              memoryModel
}

// routine adds the lookups of a tree, and returns the routine that calls them.
func (t tree) routine(g *graph) routine {
	lookups, erasures := t.table+"_lookups", t.table+"_erasures"
	g.addLevels(t, lookups, erasures)
	return routine{
		name: t.name, summary: t.summary, source: t.source,
		own: costs{
			toffoli: t.levels + "*add(" + t.bits + ")",
			qubits:  t.bits + " + " + greatest(t.bits+" - 1", lookups+"_qubits", erasures+"_qubits"),
		},
		calls: []call{{lookups, "1"}, {erasures, "1"}},
	}
}

const treeSource = paper + ", section III C; rotations by phase gradient as in Qualtran"

func (g *graph) addTree(t tree) { g.add(t.routine(g)) }

// addSwitchedTree adds the preparation of R, Π or another stored vector (the paper's inputs 2 and 3).
// It is switched off by swapping its phase gradient for a uniform state, on which an addition does nothing.
func (g *graph) addSwitchedTree() {
	r := tree{
		name: "tree", table: "angle", summary: "Prepares a stored unit vector from its Kerenidis-Prakash tree, under a control",
		source: treeSource, first: "1", levels: "asset_bits", bits: "data_bits", memory: g.memory,
	}.routine(g)
	r.own.toffoli += " + 2*controlled_swap(data_bits)"
	r.own.qubits = "max(data_bits + " + r.own.qubits + ", 1 + " + tableQubits("sign") + ")"
	r.calls = append(r.calls, call{"sign_lookup", "1"}, call{"sign_erase", "1"})
	r.assumptions = []string{"The trees of R and Π are built while the data is loaded, and Π has one even when it is all ones."}
	g.add(r)
	g.addSigns()
}

func (g *graph) addSigns() { g.addLookups(table{"sign", "signs of a stored vector", "N", "1"}) }

// addWindowTree adds the routine <name>_tree, which prepares a window. A window has about one entry for each step of the
// routine that uses it, so unary iteration reads it for a few Toffolis a step, with hardly any workspace.
func (g *graph) addWindowTree(name, summary, levels string) {
	g.defineFineBits()
	g.addTree(tree{
		name: name + "_tree", table: name, summary: summary, source: treeSource,
		first: "1", levels: levels, bits: "fine_bits", memory: memories[QROM],
	})
}

func (g *graph) defineFineBits() {
	g.define("fine_bits", "bits", "Bits of the angles in small tables, whose rounding is then 64 times less than the data's", "data_bits + 6")
	g.gradientBits = "fine_bits"
}
