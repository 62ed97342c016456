package crosscheck

import (
	"math/rand/v2"

	"example.com/qpest.git/estimate/internal/gates"
	"example.com/qpest.git/models"
)

// checkGates compares the formulas for the adder, the comparator and the design's memory with small circuits built gate by gate.
func (c *checker) checkGates() {
	const words, addressBits, width = 64, 6, 4
	random := rand.New(rand.NewPCG(c.Circuit.Seed, 0))
	table := make([]int, words)
	for i := range table {
		table[i] = random.IntN(1 << width)
	}
	check := func(name string, predicted float64, built gates.Tally) {
		c.equal(name+"_toffoli", predicted, float64(built.Toffoli), 0)
		last := &c.checks[len(c.checks)-1]
		last.OK = last.OK && built.Correct
	}
	check("adder_4_bits", models.Primitive("add", width), gates.Adder(width))
	check("comparator_4_bits", models.Primitive("compare", width), gates.Comparator(width))
	const lookup = "lookup_64_words"
	switch c.Plan.Design.Memory {
	case models.QROM:
		check(lookup, models.Primitive("unary_lookup", words), gates.QROM(table, width))
	case models.SelectSwap:
		block := models.Primitive("best_block", words, width)
		check(lookup, models.Primitive("block_lookup", words, width, block), gates.SelectSwap(table, width, int(block)))
	case models.BucketBrigade:
		built := gates.BucketBrigade(table, width)
		check(lookup, models.Primitive("router_swaps", addressBits, width), built)
		c.bound(lookup+"_depth", models.Primitive("router_depth", addressBits, width), float64(built.Depth))
	}
}
