package load

// Counts holds the operations that a circuit has applied. It has the fields of simulator.Counts, which says what they mean.
type Counts struct {
	LieSteps, Copies, ChiTildeAttempts, PriceLookups float64
	TreePreparations, TreeLookups                    float64
	WalkQueries, ValueOracleCalls, IndexOracleCalls  float64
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
