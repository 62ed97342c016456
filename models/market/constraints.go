package market

import "gonum.org/v1/gonum/floats"

// sameDirection is the sine below which two directions count as one. It enters eigenvalues as its square,
// which is then at the level of rounding.
const sameDirection = 1e-7

// constraints describes R and Π in an orthonormal basis q₀, q₁ of their plane: Π = |Π|q₀ and R = |R|(cos·q₀ + sin·q₁).
// Working in that basis keeps full accuracy when the two are nearly parallel or of very different sizes.
type constraints struct {
	returnLength, budgetLength float64
	cos, sin                   float64
	meanReturn, meanCost       float64
	returns                    []float64 // R itself; nil for models
}

func (c constraints) parallel() bool { return c.sin == 0 }

// count is the number of independent constraints.
func (c constraints) count() int {
	if c.parallel() {
		return 1
	}
	return 2
}

// inBasis returns (q₀ᵀw, q₁ᵀw) for every w that meets the constraints.
func (c constraints) inBasis(target, wealth float64) vec2 {
	g := vec2{wealth / c.budgetLength}
	if !c.parallel() {
		g[1] = (target/c.returnLength - c.cos*g[0]) / c.sin
	}
	return g
}

// measureConstraints also returns the basis q₀, q₁, of which the first takes over the storage of costs.
// If R and Π are parallel, q₁ is zero.
func measureConstraints(returns, costs []float64) (constraints, [2][]float64) {
	n := float64(len(returns))
	c := constraints{
		returnLength: floats.Norm(returns, 2), budgetLength: floats.Norm(costs, 2),
		meanReturn: floats.Sum(returns) / n, meanCost: floats.Sum(costs) / n, returns: returns,
	}
	floats.Scale(1/c.budgetLength, costs)
	across := floats.ScaleTo(make([]float64, len(returns)), 1/c.returnLength, returns)
	for range 2 { // the second pass removes what rounding left of q₀
		overlap := floats.Dot(across, costs)
		floats.AddScaled(across, -overlap, costs)
		c.cos += overlap
	}
	if c.sin = floats.Norm(across, 2); c.sin > sameDirection {
		floats.Scale(1/c.sin, across)
	} else {
		c.sin = 0
		clear(across)
	}
	return c, [2][]float64{costs, across}
}

// rigid is a weight of the constraints so far above |ρ| ≤ 1 that they hold exactly: what it leaves goes as 1/rigid².
const rigid = 0x1p30

// withinConstraints returns the non-zero eigenvalues of ρ on the vectors orthogonal to q₀ and q₁, ascending.
// For the eigenvector v of each, along holds q₀ᵀρv and q₁ᵀρv, up to a common sign.
//
// They are the limit of A's eigenvalues as the constraints gain weight, while the multipliers (η, θ) of an
// eigenvector become the force that holds v in place: ρv + rigid·(θq₀ + ηq₁) = λv.
func withinConstraints(levels []level, c constraints) []level {
	stars := mat2{{0, rigid * float64(c.count()-1)}, {rigid, 0}}
	var free []level
	for _, mode := range borderedModes(levels, stars) {
		if mode.Value > 0 && mode.Value < rigid/2 {
			free = append(free, level{mode.Value, mode.Count, vec2{mode.OnBudget, mode.OnReturn}.times(rigid)})
		}
	}
	return free
}

// hasFreeNull reports whether some vector in the null space of ρ is orthogonal to q₀ and q₁.
func hasFreeNull(levels []level) bool {
	for _, l := range levels {
		if l.value == 0 && (l.count > 1 || l.along == vec2{}) {
			return true
		}
	}
	return false
}
