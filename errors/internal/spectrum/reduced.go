package spectrum

import (
	"math"

	"example.com/qpest.git/internal/cache"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/leastsquares"
)

// Reduced is the least-squares form of an instance: the problems that one circuit must solve.
// Those of a frontier share their matrix.
type Reduced struct {
	Problems []*leastsquares.Problem
	// Rescaling is set if the problems are the aim's own and then its two sides, which together give one risk.
	Rescaling *leastsquares.Rescaling
	fitted    cache.Cache[fit, fittedFilter]
}

// form says which problems a readout needs.
type form int

const (
	atTargets form = iota
	forAim
	forAimWithSides
	numForms
)

// Reduced returns that form for a readout, with Jacobi scaling if it is wanted and can be had, or says why there is none.
func (in *Instance) Reduced(readout models.Readout, jacobi bool) (*Reduced, error) {
	f := forAim
	switch {
	case !in.Aim.Objective.ChoosesReturn() || readout == models.Frontier:
		f = atTargets
	case readout == models.Risk: // the other readouts are of the normalised portfolio
		f = forAimWithSides
	}
	if jacobi {
		return in.reduced[f][1]()
	}
	return in.reduced[f][0]()
}

func (in *Instance) reduce(f form, jacobi bool) (*Reduced, error) {
	switch f {
	case forAim:
		problem, err := in.Market.LeastSquaresFor(in.Aim, jacobi)
		return &Reduced{Problems: []*leastsquares.Problem{problem}}, err
	case forAimWithSides:
		alone, err := in.Reduced(models.State, jacobi)
		if err != nil || alone.Problems[0].Rescaling == nil {
			return alone, err
		}
		own := alone.Problems[0]
		sides := own.Rescaling.Sides()
		return &Reduced{Problems: []*leastsquares.Problem{own, sides[0], sides[1]}, Rescaling: own.Rescaling}, nil
	}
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

// MeanResidual is the root mean square of a filter over the spectrum, for the worst of the problems.
// The modes are weighted by their parts of y₀, or by those of the solution z.
func (r *Reduced) MeanResidual(f Chebyshev, onSolution bool) float64 {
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
func (r *Reduced) Fitted(order float64, onSolution bool) (f Chebyshev, meanResidual float64) {
	best, _ := r.fitted.Get(fit{order, onSolution}, cacheLimit, func() (fittedFilter, int, error) {
		const gaps, widest = 48, 8
		best := fittedFilter{meanResidual: math.Inf(1)}
		least := 1.0
		for _, problem := range r.Problems {
			least = min(least, problem.SigmaMin/problem.Alpha)
		}
		for i := range gaps {
			f := NewChebyshev(order, min(WidestGap, least*math.Pow(widest, float64(i)/gaps)))
			if mean := r.MeanResidual(f, onSolution); mean < best.meanResidual {
				best = fittedFilter{f, mean}
			}
		}
		return best, 0, nil
	})
	return best.Chebyshev, best.meanResidual
}

type fittedFilter struct {
	Chebyshev
	meanResidual float64
}
