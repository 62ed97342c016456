package leastsquares

import "math"

// Reduction is what the problems of one market and scaling have in common, whatever their target and wealth.
type Reduction struct {
	Jacobi                     bool
	Rows, Columns, Constraints int
	Alpha                      float64
	// Levels are the singular values of M, ascending. There is at least one.
	Levels                     []Level
	ScaleMin, InverseScaleNorm float64
}

// Level is a [Mode] for every target at once: y₀ has the norm |Coupling·f| on its left singular vectors.
type Level struct {
	Sigma, Count float64
	Coupling     [2]float64
}

// Problem completes the problem whose constraints fix f, and whose optimum has the given risk and |w|.
func (r *Reduction) Problem(f [2]float64, risk, weightNorm float64) *Problem {
	p := &Problem{
		Jacobi: r.Jacobi, Rows: r.Rows, Columns: r.Columns, Constraints: r.Constraints,
		Alpha: r.Alpha, SigmaMin: r.Levels[0].Sigma, SigmaMax: r.Levels[len(r.Levels)-1].Sigma, Modes: make([]Mode, len(r.Levels)),
		Risk: risk, FNorm: math.Hypot(f[0], f[1]), WeightNorm: weightNorm,
		ScaleMin: r.ScaleMin, InverseScaleNorm: r.InverseScaleNorm,
	}
	var removable, zSquares float64
	for i, l := range r.Levels {
		onStart := math.Abs(l.Coupling[0]*f[0] + l.Coupling[1]*f[1])
		p.Modes[i] = Mode{Sigma: l.Sigma, Count: l.Count, OnStart: onStart}
		removable += onStart * onStart
		zSquares += onStart * onStart / (l.Sigma * l.Sigma)
	}
	p.StartNorm, p.ZNorm = math.Sqrt(risk+removable), math.Sqrt(zSquares)
	// This is exact without scaling. With it, the trade is taken to be spread evenly over the assets.
	z, stretch := p.Modes[0].OnStart/p.SigmaMin, r.InverseScaleNorm/math.Sqrt(float64(r.Columns+r.Constraints))
	p.Softest = Trade{Z: z, Stretch: stretch, Cosine: min(z*stretch/weightNorm, 1)}
	return p
}
