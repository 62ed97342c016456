package market

import (
	"cmp"

	"example.com/qpest.git/internal/fault"
)

// The range of a constraint weight.
const minConstraintWeight, maxConstraintWeight = 1e-9, 1e9

func checkConstraintWeight(weight float64) error {
	if weight != 0 && !inRange(weight, minConstraintWeight, maxConstraintWeight) {
		return fault.Input("the constraint weight is %g, but must be from %g to %g", weight, minConstraintWeight, maxConstraintWeight)
	}
	return nil
}

// WithConstraintWeight returns the market that [Options.ConstraintWeight] would have given, without decomposing
// the covariance again. The two share their least-squares forms. An assumed market is returned as it is.
func (m *Market) WithConstraintWeight(weight float64) (*Market, error) {
	if err := cmp.Or(m.checkBuilt(), checkConstraintWeight(weight)); err != nil {
		return nil, err
	}
	weight = cmp.Or(weight, 1)
	if weight == m.constraintWeight || m.Kind == Assumed {
		return m, nil
	}
	weighted := m.withOwnSlices()
	weighted.constraintWeight = weight
	stars := weighted.setStars()
	weighted.optimum.ToBasis = m.optimum.ToBasis.Times(m.constraintWeight / weight)
	weighted.setModesFromLevels(stars)
	weighted.setCaveats()
	if err := weighted.checkFinite(); err != nil {
		return nil, err
	}
	return weighted, nil
}
