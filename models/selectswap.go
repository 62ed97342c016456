package models

import "fmt"

// In these formulas K and E are the best block sizes of a lookup and of an erasure.
const (
	lookupQubits = "({K} - 1)*{b} + max(0, {a} - log2({K}) - 1)"
	eraseQubits  = "{E} + max(0, {a} - log2({E}) - 1)"
)

// selectSwap counts the first level of a tree separately, since rounding up to whole blocks matters most there. It also
// corrects the erasure of a table of two words, whose count would otherwise be negative.
var selectSwap = memoryModel{
	lookup:     costs{toffoli: "block_lookup({W}, {b}, {K})", qubits: lookupQubits},
	erase:      costs{toffoli: "block_erase({W}, {E})", qubits: eraseQubits},
	treeLookup: costs{toffoli: "block_lookup({V}, {b}, {first K}) + {later lookups} - 2*({n} - 1)", qubits: lookupQubits},
	treeErase: costs{
		toffoli: "block_erase({V}, {first E}) + {later erasures} - 3*({n} - 1) + max(0, 2 - {V})*min(1, {n} - 1)", qubits: eraseQubits,
	},
	sizeTable: func(g *graph, t table) []string {
		words := t.name + "_words"
		return []string{
			"{K}", g.defineBlock(t.name+"_block", "the table of "+t.contents, words, t.bits),
			"{E}", g.defineBlock(t.name+"_erase_block", "erasing a lookup of "+t.contents, words, "1"),
		}
	},
	sizeTree: func(g *graph, last table, first string) []string {
		firstBlock, lookups := g.defineLevelSums(last.name, last.name+"_words", first, last.bits)
		firstErasure, erasures := g.defineLevelSums(last.name+"_erase", last.name+"_words", first, "1")
		return []string{"{first K}", firstBlock, "{later lookups}", lookups, "{first E}", firstErasure, "{later erasures}", erasures}
	},
	source: "Berry et al. 2019, clean QROAM with measured uncomputation, as counted in Qualtran",
}

// defineBlock returns the formula for a best block size. A single word needs no quantity for that.
func (g *graph) defineBlock(name, purpose, words, bits string) string {
	if size, constant := formula(words).Value(); constant && size <= 1 {
		return "1"
	}
	g.define(name, "words", "Best block size for "+purpose, fmt.Sprintf("best_block(%s, %s)", words, bits))
	return name
}

// defineLevelSums returns the first level's block size, and W/K + b(K − 1) summed over the later levels. That is the
// difference of two sums over ever smaller tables: from the last level down, and from the first.
func (g *graph) defineLevelSums(stem, last, first, bits string) (firstBlock, later string) {
	sumFrom := func(stem, level, words string) (block, sum string) {
		block = g.defineBlock(stem+"_block", "the "+level+" level", words, bits)
		half := g.defineBlock(stem+"_half_block", "a table half the size of the "+level+" level", words+"/2", bits)
		sum = fmt.Sprintf("block_levels(%s, %s, %s, %s)", words, bits, block, half)
		if _, constant := formula(sum).Value(); !constant {
			g.define(stem+"_sum", "gates", "Steps and swaps of the "+level+" level, and of all tables that halving it gives", sum)
			sum = stem + "_sum"
		}
		return block, sum
	}
	_, fromLast := sumFrom(stem, "last", last)
	firstBlock, fromFirst := sumFrom(stem+"_first", "first", first)
	return firstBlock, "ceil(" + fromLast + " - " + fromFirst + ")"
}
