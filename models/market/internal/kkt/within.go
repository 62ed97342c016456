package kkt

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/linalg"
)

// constraintPenalty weights the constraints so far above |ρ| ≤ 1 that they hold to rounding: the error falls as its square.
const constraintPenalty = 0x1p30

// WithinConstraints returns the non-zero eigenvalues of ρ on the vectors orthogonal to the rows of held, ascending.
// Those rows are orthonormal, or the second is zero. For the eigenvector v of each, along holds their products with ρv,
// up to a common sign.
//
// They are the limit of A's eigenvalues as the constraints gain weight, while the multipliers (η, θ) of an
// eigenvector balance the part of ρv that lies along the constraints: ρv + constraintPenalty·(θq₀ + ηq₁) = λv.
func WithinConstraints(levels []Level, held Mat) []Level {
	// Rotating the levels, and not the constraint rows, keeps the row of an absent constraint exactly zero.
	turned := slices.Clone(levels)
	for i, l := range levels {
		turned[i].Along = held.Apply(l.Along)
	}
	var free []Level
	for _, mode := range Bordered(turned, Mat{{0, constraintPenalty * held[1].Length()}, {constraintPenalty, 0}}) {
		if mode.Value > 0 && mode.Value < constraintPenalty/2 {
			free = append(free, Level{mode.Value, mode.Count, Vec{mode.Along[1], mode.Along[0]}.Times(constraintPenalty)})
		}
	}
	return free
}

// HasFreeNull reports whether some vector in the null space of ρ is orthogonal to q₀ and q₁.
func HasFreeNull(levels []Level) bool {
	for _, l := range levels {
		if l.Value == 0 && (l.Count > 1 || l.Along == Vec{}) {
			return true
		}
	}
	return false
}

// NearestWithinConstraints returns the unit eigenvector of the given eigenvalue, among the vectors orthogonal to the
// rows of held. The decomposition's probes are q₀ and q₁. Inverse iteration finds one even where the eigenvalue is repeated.
func NearestWithinConstraints(eigen *linalg.Eigen, held Mat, value float64) []float64 {
	const iterations, offset = 3, 1e-6
	shift := value * (1 - offset)
	along := func(j int) Vec { return held.Apply(Vec{eigen.Projections[0][j], eigen.Projections[1][j]}) }
	x, random := make([]float64, len(eigen.Values)), rand.New(rand.NewPCG(1, 1))
	for j := range x {
		x[j] = random.NormFloat64()
	}
	for range iterations {
		var response Mat
		var drift Vec
		for j, eigenvalue := range eigen.Values {
			response, drift = response.Plus(along(j).Outer(1/(eigenvalue-shift))), drift.Plus(along(j).Times(x[j]/(eigenvalue-shift)))
		}
		response[1][1] = cmp.Or(response[1][1], 1) // with one constraint, the second row is zero
		force := response.inverse().Apply(drift)
		for j, eigenvalue := range eigen.Values {
			x[j] = (x[j] - force.Dot(along(j))) / (eigenvalue - shift)
		}
		floats.Scale(1/floats.Norm(x, 2), x)
	}
	return eigen.Combine(x)[0]
}
