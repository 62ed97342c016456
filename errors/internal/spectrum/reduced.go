package spectrum

import (
	"math"

	"example.com/qpest.git/errors/internal/filter"
	"example.com/qpest.git/internal/leastsquares"
)

// Reduced is the least-squares form of an instance. Its problems, one for each target, share their matrix.
type Reduced struct {
	Problems []*leastsquares.Problem
	fitted   memo[fit, fittedFilter]
}

// Reduced returns that form, with Jacobi scaling if it is wanted and can be had, or says why there is none.
func (in *Instance) Reduced(jacobi bool) (*Reduced, error) {
	if jacobi {
		return in.reduced[1]()
	}
	return in.reduced[0]()
}

func (in *Instance) reduce(jacobi bool) (*Reduced, error) {
	var r Reduced
	for _, t := range in.targets {
		problem, err := in.Market.LeastSquares(t.solution.TargetReturn, t.solution.Wealth, jacobi)
		if err != nil {
			return nil, err
		}
		r.Problems = append(r.Problems, problem)
	}
	return &r, nil
}

// MeanResidual is the root mean square of a filter over the spectrum, at the worst of the targets.
// The modes are weighted by their parts of y₀, or by those of the solution z.
func (r *Reduced) MeanResidual(f filter.Chebyshev, onSolution bool) float64 {
	var worst float64
	for _, problem := range r.Problems {
		var weights, sum float64
		for _, mode := range problem.Modes {
			weight := mode.OnStart * mode.OnStart
			if onSolution {
				weight /= mode.Sigma * mode.Sigma
			}
			if weight > 0 {
				residual := f.At(mode.Sigma / problem.Alpha)
				weights, sum = weights+weight, sum+weight*residual*residual
			}
		}
		if weights > 0 {
			worst = max(worst, sum/weights)
		}
	}
	return math.Sqrt(worst)
}

type fit struct {
	order      float64
	onSolution bool
}

// Fitted returns the polynomial of a given order that does best on the spectrum, among gaps from the true one upward.
func (r *Reduced) Fitted(order float64, onSolution bool) (f filter.Chebyshev, meanResidual float64) {
	best := r.fitted.get(fit{order, onSolution}, func() fittedFilter {
		const gaps, widest = 48, 8
		best := fittedFilter{meanResidual: math.Inf(1)}
		least := r.Problems[0].SigmaMin / r.Problems[0].Alpha
		for i := range gaps {
			f := filter.NewChebyshev(order, min(filter.WidestGap, least*math.Pow(widest, float64(i)/gaps)))
			if mean := r.MeanResidual(f, onSolution); mean < best.meanResidual {
				best = fittedFilter{f, mean}
			}
		}
		return best
	})
	return best.Chebyshev, best.meanResidual
}

type fittedFilter struct {
	filter.Chebyshev
	meanResidual float64
}
