package check

// Counts are added up as the simulator applies operations. A map that stands for many steps carries the counts of them all.
type Counts struct {
	LieSteps float64
	// Copies counts copies of ρ, or uses of its purification in the density encoding.
	Copies float64
	// ChiTildeAttempts is a mean when attempts are repeated until one succeeds.
	ChiTildeAttempts float64
	// PriceLookups counts lookups of returns when the market has no prices.
	PriceLookups                  float64
	TreePreparations, TreeLookups float64
	// WalkQueries counts uses of the block encoding of A, or of M on the least-squares route.
	WalkQueries                        float64
	ValueOracleCalls, IndexOracleCalls float64
}

// Add records that the operations of other were applied the given number of times.
func (c *Counts) Add(other Counts, times float64) {
	c.LieSteps += times * other.LieSteps
	c.Copies += times * other.Copies
	c.ChiTildeAttempts += times * other.ChiTildeAttempts
	c.PriceLookups += times * other.PriceLookups
	c.TreePreparations += times * other.TreePreparations
	c.TreeLookups += times * other.TreeLookups
	c.WalkQueries += times * other.WalkQueries
	c.ValueOracleCalls += times * other.ValueOracleCalls
	c.IndexOracleCalls += times * other.IndexOracleCalls
}

// Times returns the counts of n repetitions.
func (c Counts) Times(n float64) Counts {
	var total Counts
	total.Add(c, n)
	return total
}
