package leastsquares

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// An Answer is what conjugate gradients on the problem must get right.
type Answer int

// The error of the risk is relative, and that of the weights is the 2-norm after they are normalised.
const (
	Risk Answer = iota
	Weights
)

// maxSimulatedSteps keeps [Problem.GradientSteps] quick on any spectrum.
const maxSimulatedSteps = 10_000

// tolerance is the errorScale times |M(z_j − z)| that ensures the accuracy. The risk exceeds its minimum
// by exactly |M(z_j − z)|², and normalising the weights at most doubles their error.
func (a Answer) tolerance(accuracy float64) float64 {
	if a == Risk {
		return math.Sqrt(accuracy)
	}
	return accuracy / 2
}

// errorScale turns |M(z_j − z)| into a bound on the relative error of the residual, or of the weights.
// A risk that is rescaled needs a smaller residual, and its scale is greater in proportion.
func (p *Problem) errorScale(answer Answer, accuracy float64) float64 {
	switch {
	case answer == Weights:
		return 1 / (p.SigmaMin * p.ScaleMin * p.WeightNorm)
	case p.Rescaling != nil:
		return answer.tolerance(accuracy) / (p.Rescaling.tolerance(accuracy) * math.Sqrt(p.Risk))
	}
	return 1 / math.Sqrt(p.Risk)
}

// GradientBound holds the figures of a proven bound on the steps of conjugate gradients: one step for each of the
// Outliers, the greatest singular values, and then √Condition/2 · ln(2·StartError/tolerance) for the rest.
type GradientBound struct {
	Outliers float64
	// Condition is (σ/σ_min)² for the greatest of the rest, and StartError the relative error that lies on them at z = 0.
	Condition, StartError float64
}

func (b GradientBound) steps(tolerance float64) float64 {
	return b.Outliers + math.Sqrt(b.Condition)/2*math.Log(max(1, 2*b.StartError/tolerance))
}

// GradientBound sets aside as many singular values as gives the fewest steps. It does not allocate.
func (p *Problem) GradientBound(answer Answer, accuracy float64) GradientBound {
	tolerance, scale := answer.tolerance(accuracy), p.errorScale(answer, accuracy)
	var best GradientBound
	// No more modes are worth setting aside than there are steps with none set aside.
	fewest := GradientBound{0, p.SigmaMax * p.SigmaMax / (p.SigmaMin * p.SigmaMin), scale * p.StartNorm}.steps(tolerance)
	first, above := len(p.Modes)-1, 0.0
	for ; first > 0 && above < fewest; first-- {
		above += p.Modes[first].Count
	}
	squares := 0.0 // summed from below, since the outliers may hold all but a rounding error of y₀
	for i, mode := range p.Modes {
		squares += mode.OnStart * mode.OnStart
		if i < first {
			continue
		}
		if i > first {
			above -= mode.Count
		}
		ratio := mode.Sigma / p.SigmaMin
		bound := GradientBound{math.Round(max(above, 0)), ratio * ratio, scale * math.Sqrt(squares)}
		if steps := bound.steps(tolerance); i == first || steps < fewest {
			best, fewest = bound, steps
		}
	}
	return best
}

// GradientSteps is the number of steps, of two products with M each, after which conjugate gradients from z = 0
// have the answer. They are run on the modes, which for data is the real solve in another basis.
// The weights count as found once |z_j − z|/d_min shows it.
func (p *Problem) GradientSteps(answer Answer, accuracy float64) float64 {
	tolerance, scale := answer.tolerance(accuracy), p.errorScale(answer, accuracy)
	proven := min(math.Ceil(p.GradientBound(answer, accuracy).steps(tolerance)), float64(p.Columns))
	n := len(p.Modes)
	values, gradient, toError := make([]float64, n), make([]float64, n), make([]float64, n)
	for i, mode := range p.Modes {
		values[i], gradient[i], toError[i] = mode.Sigma*mode.Sigma, mode.Sigma*mode.OnStart, scale/mode.Sigma
		if answer == Weights {
			toError[i] *= p.SigmaMin / mode.Sigma
		}
	}
	direction, scratch := slices.Clone(gradient), make([]float64, n)
	for step := range int(min(proven, maxSimulatedSteps)) {
		if floats.Norm(floats.MulTo(scratch, gradient, toError), 2) <= tolerance {
			return float64(step)
		}
		before, image := floats.Dot(gradient, gradient), floats.MulTo(scratch, values, direction)
		floats.AddScaled(gradient, -before/floats.Dot(direction, image), image)
		floats.AddScaledTo(direction, gradient, floats.Dot(gradient, gradient)/before, direction)
	}
	return proven
}
