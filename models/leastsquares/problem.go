// Package leastsquares describes a portfolio problem after its constraints are eliminated.
//
// With X the centred returns over √(T−1), D their column norms (or the identity) and H the reflections
// that isolate the p constraints, every feasible portfolio is w = D⁻¹H(f, z), and its risk is |y₀ + Mz|².
// docs/least-squares.md derives this.
//
// A [Problem] comes from the LeastSquares methods of market.Market. Its own methods are formulas that change nothing and
// check nothing: they need such a problem, a positive accuracy, and a chance of failure from 0 to 1.
package leastsquares

// Problem is the least-squares problem for one set of constraints.
type Problem struct {
	// Jacobi says that D holds the column norms.
	Jacobi bool
	// M has Rows rows, which is T, or T + N under shrinkage, and Columns = N − Constraints columns.
	Rows, Columns, Constraints int

	// Alpha is the Frobenius norm of M. SigmaMin and SigmaMax are its extreme singular values.
	Alpha, SigmaMin, SigmaMax float64
	// Modes are the singular values of M, ascending.
	Modes []Mode

	// StartNorm is |y₀|, and Risk the least |y₀ + Mz|².
	StartNorm, Risk float64
	// ZNorm, FNorm and WeightNorm are |z|, |f| and |w| at the optimum.
	ZNorm, FNorm, WeightNorm float64
	// ScaleMin is the least entry of D, and InverseScaleNorm the norm of the entries of D⁻¹.
	ScaleMin, InverseScaleNorm float64

	// Softest is the right singular vector of SigmaMin: the trade within the constraints that adds least risk.
	Softest Trade
	// Rescaling is nil unless the optimum is only a multiple of the portfolio that was asked for.
	Rescaling *Rescaling
}

// Trade is a unit vector v in the space of z, which changes the weights by D⁻¹H(0, v).
type Trade struct {
	// Z is v·z. Stretch is the length of that change, and Cosine that of its angle with w.
	Z, Stretch, Cosine float64
}

// Mode is a singular value of M, or a stretch of a model's spectrum.
type Mode struct {
	Sigma float64
	// Count is how many singular values the mode stands for.
	Count float64
	// OnStart is the norm of y₀ on their left singular vectors.
	OnStart float64
}
