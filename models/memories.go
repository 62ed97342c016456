package models

import "strings"

// memoryModel costs the lookups of one kind of memory. In its formulas W is the number of words, a the address bits
// and b the bits of a word. A tree has n levels, the first of V words and v address bits and each twice the one before;
// W and a are those of its last.
type memoryModel struct {
	lookup, erase, treeLookup, treeErase costs
	// sizeTable and sizeTree, if set, define further sizes. They return pairs of a placeholder and its formula.
	sizeTable func(g *graph, t table) []string
	sizeTree  func(g *graph, last table, first string) []string
	// widest is the most Toffolis in one layer of a lookup. It is empty if they run one after another.
	widest      string
	source      string
	assumptions []string
}

const (
	routerQubits = "3*(2^{a} - 1) + 1"
	unaryQubits  = "max(0, {a} - 1)"
)

var (
	deviceLookup = costs{measurements: "1", steps: "2*{a} + {b}", exposure: "4*{a}*(2*{a} + {b})"}
	deviceTree   = costs{measurements: "{n}", steps: "{n}*({v} + {a} + {b})", exposure: "exposures_below({a} + 1, {b}) - exposures_below({v}, {b})"}
	routerLookup = costs{toffoli: "router_swaps({a}, {b})", depth: "router_depth({a}, {b})", qubits: routerQubits}
	routerTree   = costs{
		toffoli: "4*({b} + 1)*(2^({a} + 1) - 2^{v} - {n}) - 2*{n}*({v} + {a})",
		depth:   "router_depths_below({a} + 1, {b}) - router_depths_below({v}, {b})", qubits: routerQubits,
	}
	unaryLookup = costs{toffoli: "unary_lookup({W})", qubits: unaryQubits}
	unaryTree   = costs{toffoli: "2*{W} - min({V}, 2) - {V} + 2 - 2*{n}", qubits: unaryQubits}
)

var memories = map[Memory]memoryModel{
	Ideal: {
		lookup: deviceLookup, erase: deviceLookup, treeLookup: deviceTree, treeErase: deviceTree,
		source: paper + ", section III A; noise after Hann et al., arXiv:2012.05340",
		assumptions: []string{
			"The ideal qRAM is a device outside error correction, whose switches are not counted as qubits. No such device exists.",
			"An ideal lookup takes one logical cycle plus 2a + b switch steps, for a address bits and b data bits. " +
				"Its infidelity is taken as 4·p·a per step; the constant 4 is unconfirmed.",
		},
	},
	BucketBrigade: {
		lookup: routerLookup, erase: routerLookup, treeLookup: routerTree, treeErase: routerTree,
		widest: "floor(2^({a} - 1))",
		source: "Swap count of PennyLane's bucket-brigade qRAM; depth derived in docs/models.md",
		assumptions: []string{
			"The bucket brigade is error corrected, and all routers of a level switch at once, with no cost for routing " +
				"and as many factories as that needs. This favours the quantum side's time, at a great cost in qubits.",
		},
	},
	SelectSwap: selectSwap,
	QROM: {
		lookup: unaryLookup, erase: unaryLookup, treeLookup: unaryTree, treeErase: unaryTree,
		source: "Babbush et al. 2018, unary iteration, as counted in Qualtran",
	},
}

// table is data held in memory.
type table struct{ name, contents, words, bits string }

// largestTable names a design's largest table, the routine that reads it, and how many lookups that routine makes.
type largestTable struct{ name, routine, lookups string }

// tableQubits is the workspace of a table's lookup and erasure.
func tableQubits(name string) string {
	return "max(" + name + "_lookup_qubits, " + name + "_erase_qubits)"
}

// addTable defines a table's sizes, and returns them as pairs of a placeholder and its formula.
func (g *graph) addTable(t table, addressBits string, m memoryModel) []string {
	words, address := t.name+"_words", t.name+"_address_bits"
	g.define(words, "words", "Size of the table of "+t.contents, t.words)
	g.define(address, "bits", "Address width of the table of "+t.contents, addressBits)
	if m.widest != "" {
		g.layers = append(g.layers, strings.ReplaceAll(m.widest, "{a}", address))
	}
	sizes := []string{"{W}", words, "{a}", address, "{b}", "(" + t.bits + ")"}
	if m.sizeTable != nil {
		sizes = append(sizes, m.sizeTable(g, t)...)
	}
	return sizes
}

// addLookups adds the routines <name>_lookup and <name>_erase for a table.
func (g *graph) addLookups(t table) {
	m, sizes := g.memory, g.addTable(t, "index_bits("+t.name+"_words)", g.memory)
	g.add(m.routine(t.name+"_lookup", "Looks up one of the "+t.contents, m.lookup.with(sizes), "1"))
	g.add(m.routine(t.name+"_erase", "Uncomputes a lookup of "+t.contents, m.erase.with(sizes), "1"))
}

// addLevels adds the routines that look up and erase an angle at each level of a tree.
func (g *graph) addLevels(t tree, lookups, erasures string) {
	m, firstBits := t.memory, "ceil(log2("+t.first+"))"
	last := table{t.table, "angles in the last level of " + t.name, t.first + "*2^(" + t.levels + " - 1)", t.bits}
	sizes := append(g.addTable(last, firstBits+" + "+t.levels+" - 1", m), "{V}", t.first, "{v}", firstBits, "{n}", t.levels)
	if m.sizeTree != nil {
		sizes = append(sizes, m.sizeTree(g, last, t.first)...)
	}
	g.add(m.routine(lookups, "Looks up an angle at each level of "+t.name, m.treeLookup.with(sizes), t.levels))
	g.add(m.routine(erasures, "Uncomputes the angle at each level of "+t.name, m.treeErase.with(sizes), t.levels))
}

func (m memoryModel) routine(name, summary string, own costs, queries string) routine {
	own.queries = queries
	return routine{name: name, summary: summary, own: own, source: m.source, assumptions: m.assumptions}
}

func (c costs) with(sizes []string) costs {
	replacer := strings.NewReplacer(sizes...)
	for _, field := range []*string{&c.toffoli, &c.depth, &c.measurements, &c.steps, &c.exposure, &c.qubits} {
		*field = replacer.Replace(*field)
	}
	return c
}
