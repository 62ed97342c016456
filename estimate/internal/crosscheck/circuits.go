package crosscheck

import (
	"example.com/qpest.git/errors"
)

// countedQubits is a width at which a design's circuits are built in some milliseconds, whatever their length.
const countedQubits = 3e4

// checkCircuits compares a plan's formulas with the counts of its circuits. Each routine, and the whole run, gives
// one check: its Toffolis or else its first figure, unless another disagrees.
func (c *Checker) checkCircuits(plan *errors.Plan) error {
	comparisons, err := compareCounts(plan.Design, fitWidth(plan.Design, plan.Sizes, countedQubits))
	if err != nil {
		return err
	}
	rank := func(of countComparison) int {
		switch {
		case !of.agrees() && of.Quantity == "toffoli":
			return 3
		case !of.agrees():
			return 2
		case of.Quantity == "toffoli":
			return 1
		}
		return 0
	}
	var shown []countComparison
	for _, comparison := range comparisons {
		if last := len(shown) - 1; last < 0 || shown[last].Routine != comparison.Routine {
			shown = append(shown, comparison)
		} else if rank(comparison) > rank(shown[last]) {
			shown[last] = comparison
		}
	}
	for _, comparison := range shown {
		c.equal(comparison.name(), comparison.Model, comparison.Counted, countTolerance*comparison.Counted)
	}
	return nil
}
