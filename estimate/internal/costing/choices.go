package costing

import (
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/internal/keys"
)

// Each function here lists the alternatives for one group of design keys.

// Estimators offers each way of measuring a probability.
func Estimators(*Study) []Change {
	var changes []Change
	for _, estimator := range []errors.Estimator{errors.Sampling, errors.Amplitude, errors.Window} {
		changes = append(changes, func(s *Study) { s.Algorithm.Estimator = estimator })
	}
	return changes
}

// Stores offers each thing that the memory can hold.
func Stores(*Study) []Change {
	return []Change{func(s *Study) { s.Algorithm.Store = keys.Prices }, func(s *Study) { s.Algorithm.Store = keys.Returns }}
}

// constraintWeights are round numbers, four to a decade. A fixed list lets the points of a sweep share their markets.
var constraintWeights = []float64{
	1e-5, 2e-5, 3e-5, 5e-5, 1e-4, 2e-4, 3e-4, 5e-4, 1e-3, 2e-3, 3e-3, 5e-3, 0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10,
}

// Weights offers the constraint weights within a decade of the study's, since whole clock qubits make the cost uneven.
func Weights(study *Study) []Change {
	var changes []Change
	own := ConstraintWeight(study)
	for _, weight := range constraintWeights {
		if math.Abs(math.Log10(weight/own)) < 1.01 {
			changes = append(changes, func(s *Study) { s.Algorithm.ConstraintWeight = weight })
		}
	}
	return changes
}

// Hardware offers every memory with every factory and schedule that the machine allows.
func (s *Search) Hardware(*Study) []Change {
	var changes []Change
	for _, memory := range s.memories {
		for _, factory := range s.factories {
			for _, schedule := range s.schedules {
				changes = append(changes, func(t *Study) {
					t.Hardware.Memory, t.Hardware.Spec.Factory, t.Hardware.Spec.Schedule = memory, factory, schedule
				})
			}
		}
	}
	return changes
}
