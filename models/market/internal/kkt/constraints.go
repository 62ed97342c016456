package kkt

import "gonum.org/v1/gonum/floats"

// SameDirection is the sine below which two directions count as one. It enters eigenvalues as its square,
// which is then at the level of rounding.
const SameDirection = 1e-7

// Constraints describes R and Π in an orthonormal basis q₀, q₁ of their plane: Π = |Π|q₀ and R = |R|(cos·q₀ + sin·q₁).
// Working in that basis keeps full accuracy when the two are nearly parallel or of very different sizes.
type Constraints struct {
	ReturnLength, BudgetLength float64
	Cos, Sin                   float64
	MeanReturn, MeanCost       float64
	Returns                    []float64 // R itself; nil for models
}

// Parallel reports whether the two constraints are one.
func (c Constraints) Parallel() bool { return c.Sin == 0 }

// Count is the number of independent constraints.
func (c Constraints) Count() int {
	if c.Parallel() {
		return 1
	}
	return 2
}

// Held has a row for each independent constraint: together they span the directions in which w is fixed.
func (c Constraints) Held() Mat { return Mat{{1, 0}, {0, float64(c.Count() - 1)}} }

// Combine returns onReturn·R + onBudget·Π in the basis.
func (c Constraints) Combine(onReturn, onBudget float64) Vec {
	return Vec{c.Cos, c.Sin}.Times(onReturn * c.ReturnLength).Plus(Vec{onBudget * c.BudgetLength})
}

// InBasis returns (q₀ᵀw, q₁ᵀw) for every w that meets the constraints.
func (c Constraints) InBasis(target, wealth float64) Vec {
	g := Vec{wealth / c.BudgetLength}
	if !c.Parallel() {
		g[1] = (target/c.ReturnLength - c.Cos*g[0]) / c.Sin
	}
	return g
}

// MeasureConstraints also returns the basis q₀, q₁, of which the first takes over the storage of costs.
// If R and Π are parallel, q₁ is zero.
func MeasureConstraints(returns, costs []float64) (Constraints, [2][]float64) {
	n := float64(len(returns))
	c := Constraints{
		ReturnLength: floats.Norm(returns, 2), BudgetLength: floats.Norm(costs, 2),
		MeanReturn: floats.Sum(returns) / n, MeanCost: floats.Sum(costs) / n, Returns: returns,
	}
	floats.Scale(1/c.BudgetLength, costs)
	across := floats.ScaleTo(make([]float64, len(returns)), 1/c.ReturnLength, returns)
	for range 2 { // the second pass removes what rounding left of q₀
		overlap := floats.Dot(across, costs)
		floats.AddScaled(across, -overlap, costs)
		c.Cos += overlap
	}
	c.Sin = floats.Norm(across, 2)
	if c.Sin > SameDirection {
		floats.Scale(1/c.Sin, across)
	} else {
		c.Sin = 0
		clear(across)
	}
	return c, [2][]float64{costs, across}
}
