package costing

import (
	"math"

	"example.com/qpest.git/internal/keys"
)

// Each function here lists the alternatives for one group of design keys.

// Estimators offers each way of measuring a probability.
var Estimators = choicesOf("algorithm.estimator")

// Stores offers each thing that the memory can hold.
var Stores = choicesOf("algorithm.store")

// choicesOf offers every word that a key takes.
func choicesOf(name string) func(*Study) []Change {
	field := keys.Named(name).Field.(*keys.Text)
	var changes []Change
	for _, choice := range field.Choices {
		changes = append(changes, func(s *Study) { field.Set(s, choice) })
	}
	return func(*Study) []Change { return changes }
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
