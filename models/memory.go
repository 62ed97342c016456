package models

import "strings"

// memoryModel costs the lookups of one kind of memory. In its formulas W is the number of words,
// a the address bits and b the bits of a word. A tree is a table for each of a levels, of 1, 2, 4 … words.
type memoryModel struct {
	lookup, erase, treeLookup, treeErase costs
	// qubits is the logical workspace of a lookup, beyond its address and result.
	qubits string
	// widest is the most Toffolis in one layer of a lookup. It is empty if they run one after another.
	widest      string
	source      string
	assumptions []string
}

var (
	deviceLookup = costs{measurements: "1", steps: "2*{a} + {b}", exposure: "4*{a}*(2*{a} + {b})"}
	deviceTree   = costs{measurements: "{a}", steps: "{a}*({a} - 1 + {b})", exposure: "4*{a}^2*({a} - 1 + {b})"}
	routerLookup = costs{toffoli: "router_swaps({a}, {b})", depth: "router_depth({a}, {b})"}
	routerTree   = costs{
		toffoli: "4*({b} + 1)*(2^{a} - 1 - {a}) - 2*{a}*({a} - 1)",
		depth:   "2*{a}*({a} - 1)*({a} - 2)/3 + 2*{b}*{a}*({a} - 1)",
	}
	unaryLookup = costs{toffoli: "unary_lookup({W})"}
	unaryTree   = costs{toffoli: "2^{a} - 2*{a}"}
)

var memories = map[Memory]memoryModel{
	Ideal: {
		lookup: deviceLookup, erase: deviceLookup, treeLookup: deviceTree, treeErase: deviceTree,
		qubits: "0",
		source: "Rebentrost and Lloyd, arXiv:1811.03975, section III A; noise after Hann et al., arXiv:2012.05340",
		assumptions: []string{
			"The ideal qRAM is a device outside error correction, whose switches are not counted as qubits. No such device exists.",
			"An ideal lookup takes one logical cycle plus 2a + b switch steps, for a address bits and b data bits. " +
				"Its infidelity is taken as 4·p·a per step; the constant 4 is unconfirmed.",
		},
	},
	BucketBrigade: {
		lookup: routerLookup, erase: routerLookup, treeLookup: routerTree, treeErase: routerTree,
		qubits: "3*(2^{a} - 1) + 1", widest: "2^({a} - 1)",
		source: "Swap count of PennyLane's bucket-brigade qRAM; depth derived in docs/models.md",
		assumptions: []string{
			"The bucket brigade is error corrected, and all routers of a level switch at once, with no cost for routing " +
				"and as many factories as that needs. This favours the quantum side's time, at a great cost in qubits.",
		},
	},
	SelectSwap: {
		lookup:     costs{toffoli: "block_lookup({W}, {b}, {K})"},
		erase:      costs{toffoli: "block_erase({W}, best_block({W}, 1))"},
		treeLookup: costs{toffoli: "min(2^{a} - 2*{a}, ceil(3*sqrt({b}*2^{a})/(2 - sqrt(2))))"},
		treeErase:  costs{toffoli: "min(2^{a} - 2*{a}, ceil(3*sqrt(2^{a})/(2 - sqrt(2))))"},
		qubits:     "block_qubits({a}, {b}, {K}) - {a} - {b}",
		source:     "Berry et al. 2019, clean QROAM with measured uncomputation, as counted in Qualtran",
	},
	QROM: {
		lookup: unaryLookup, erase: unaryLookup, treeLookup: unaryTree, treeErase: unaryTree,
		qubits: "{a} - 1",
		source: "Babbush et al. 2018, unary iteration, as counted in Qualtran",
	},
}

// table is data held in memory.
type table struct{ name, contents, words, bits string }

// addTable defines a table's sizes and returns what writes them into the memory's formulas.
func (g *graph) addTable(t table) *strings.Replacer {
	words, address, block := t.name+"_words", t.name+"_address_bits", t.name+"_block"
	g.define(words, "words", "Size of the table of "+t.contents, t.words)
	g.define(address, "bits", "Address width of the table of "+t.contents, "max(1, ceil(log2("+words+")))")
	if g.design.Memory == SelectSwap {
		g.define(block, "words", "Best block size for the table of "+t.contents, "best_block("+words+", "+t.bits+")")
	}
	sizes := strings.NewReplacer("{W}", words, "{a}", address, "{b}", "("+t.bits+")", "{K}", block)
	g.memoryQubits = append(g.memoryQubits, sizes.Replace(g.memory.qubits))
	if g.memory.widest != "" {
		g.layers = append(g.layers, sizes.Replace(g.memory.widest))
	}
	return sizes
}

// addLookups adds the routines <name>_lookup and <name>_erase for a table.
func (g *graph) addLookups(t table) {
	sizes := g.addTable(t)
	g.addMemoryRoutine(t.name+"_lookup", "Looks up one of the "+t.contents, g.memory.lookup.with(sizes), "1")
	g.addMemoryRoutine(t.name+"_erase", "Uncomputes a lookup of "+t.contents, g.memory.erase.with(sizes), "1")
}

func (g *graph) addMemoryRoutine(name, summary string, own costs, queries string) {
	own.queries = queries
	g.add(routine{name: name, summary: summary, own: own, source: g.memory.source, assumptions: g.memory.assumptions})
}

func (c costs) with(sizes *strings.Replacer) costs {
	for _, field := range []*string{&c.toffoli, &c.depth, &c.measurements, &c.steps, &c.exposure} {
		*field = sizes.Replace(*field)
	}
	return c
}
