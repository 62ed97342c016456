package spectrum

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/models/market"
)

// Shift is the distance between two exact answers: the sine of the angle between the portfolios, the norm of their
// difference over that of the true one, and the relative difference of the risks.
type Shift struct{ Sine, Distance, Risk float64 }

// Thresholded returns the instance for the same targets on a thresholded market.
func (in *Instance) Thresholded(sparse *market.Market) (*Instance, error) {
	var solutions []*market.Solution
	var shift Shift
	for _, t := range in.targets {
		exact := t.solution
		solution, err := sparse.Solve(exact.TargetReturn, exact.Wealth)
		if err != nil {
			return nil, err
		}
		solutions = append(solutions, solution)
		if len(exact.Weights) > 0 {
			shift.Sine = max(shift.Sine, sineBetween(exact.Weights, solution.Weights))
			shift.Distance = max(shift.Distance, floats.Distance(exact.Weights, solution.Weights, 2)/floats.Norm(exact.Weights, 2))
		}
		if exact.Risk > 0 {
			shift.Risk = max(shift.Risk, math.Abs(solution.Risk/exact.Risk-1))
		}
	}
	thresholded := newInstance(sparse, solutions, in.Interpolation)
	thresholded.Threshold = shift
	return thresholded, nil
}

func sineBetween(u, v []float64) float64 {
	across := floats.AddScaledTo(make([]float64, len(v)), v, -floats.Dot(u, v)/floats.Dot(u, u), u)
	return floats.Norm(across, 2) / floats.Norm(v, 2)
}
