package crosscheck

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/circuit/audit"
)

// countedQubits is a width at which a design's circuits are built in some milliseconds, whatever their length.
const countedQubits = 3e4

// checkCircuits compares a plan's formulas with the counts of its circuits. Each routine, and the whole run, gives
// one check: its Toffolis or else its first figure, unless another disagrees.
func (c *checker) checkCircuits(plan *errors.Plan) error {
	comparisons, err := audit.Compare(plan.Design, audit.Fit(plan.Design, plan.Sizes, countedQubits))
	if err != nil {
		return err
	}
	rank := func(of audit.Comparison) int {
		switch {
		case !of.Agrees() && of.Quantity == "toffoli":
			return 3
		case !of.Agrees():
			return 2
		case of.Quantity == "toffoli":
			return 1
		}
		return 0
	}
	var shown []audit.Comparison
	for _, comparison := range comparisons {
		if last := len(shown) - 1; last < 0 || shown[last].Routine != comparison.Routine {
			shown = append(shown, comparison)
		} else if rank(comparison) > rank(shown[last]) {
			shown[last] = comparison
		}
	}
	for _, comparison := range shown {
		c.equal(comparison.Name(), comparison.Model, comparison.Counted, audit.Tolerance*comparison.Counted)
	}
	return nil
}
