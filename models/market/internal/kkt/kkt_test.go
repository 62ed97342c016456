package kkt

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func checkValues(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("got %s %v, want %v", what, got, want)
	}
}

// diagonal returns the levels of a diagonal ρ, whose eigenvectors are the assets.
func diagonal(basis [2][]float64, variances ...float64) (levels []Level) {
	for i, variance := range variances {
		levels = append(levels, Level{Value: variance, Count: 1, Along: Vec{basis[0][i], basis[1][i]}})
	}
	return levels
}

// unscaledRows returns R and Π in the basis.
func unscaledRows(c Constraints) Mat { return Mat{c.Combine(1, 0), c.Combine(0, 1)} }

// R = (3, 1) is 2·Π + (1, −1).
func TestConstraintsInTheirBasis(t *testing.T) {
	c, basis := MeasureConstraints([]float64{3, 1}, []float64{1, 1})
	checkValues(t, "cosine and sine", []float64{c.Cos, c.Sin}, 2/math.Sqrt(5), 1/math.Sqrt(5))
	checkValues(t, "q₁", basis[1], 1/math.Sqrt2, -1/math.Sqrt2)
	g := c.InBasis(3, 1) // which only w = (1, 0) meets
	checkValues(t, "g", g[:], 1/math.Sqrt2, 1/math.Sqrt2)
	if parallel, _ := MeasureConstraints([]float64{0.3, 0.6}, []float64{1, 2}); parallel.Count() != 1 || c.Count() != 2 {
		t.Errorf("got %d and %d independent constraints, want 1 and 2", parallel.Count(), c.Count())
	}
}

// Each portfolio has wealth 1, and follows from the Lagrange conditions by hand.
func TestOptimumOfUncorrelatedAssets(t *testing.T) {
	for name, c := range map[string]struct {
		variances, means []float64
		target           float64
		weights          []float64
	}{
		// w = (t, 1−2t, t), and t² + 2(1−2t)² + 3t² is least at t = 1/3.
		"two constraints": {[]float64{1, 2, 3}, []float64{1, 2, 3}, 2, []float64{1. / 3, 1. / 3, 1. / 3}},
		// The weights are in inverse proportion to the variances.
		"equal means": {[]float64{1, 2, 4}, []float64{2, 2, 2}, 2, []float64{4. / 7, 2. / 7, 1. / 7}},
		// The risky weights are in proportion to the excess returns, 1 and 2, and earn 1 between them.
		"a riskless asset":    {[]float64{0, 1, 1}, []float64{1, 2, 3}, 2, []float64{0.4, 0.2, 0.4}},
		"two riskless assets": {[]float64{0, 0, 1}, []float64{1, 2, 3}, 1.25, []float64{0.75, 0.25, 0}},
	} {
		constraints, basis := MeasureConstraints(c.means, []float64{1, 1, 1})
		o := NewOptimum(diagonal(basis, c.variances...), unscaledRows(constraints))
		g := o.ToBasis.Apply(Vec{c.target, 1})
		squares := floats.MulTo(make([]float64, 3), c.weights, c.weights)
		checkValues(t, name+": risk and |w|²", []float64{o.RiskOf(g), o.Length.Form(g)}, floats.Dot(squares, c.variances), floats.Sum(squares))
	}
}

// With ρ = d·1, a constraint of length s that is orthogonal to the other gives the two roots of λ² − dλ − s².
func TestBorderedIdentity(t *testing.T) {
	levels := LevelPair(3, 5, Mat{{1, 0}, {0, 1}})
	var values, onReturn []float64
	for _, pair := range Bordered(levels, Mat{{0, 2}, {math.Sqrt(10), 0}}) {
		values = append(values, slices.Repeat([]float64{pair.Value}, int(pair.Count))...)
		if square := pair.Along[0] * pair.Along[0]; square > 1e-12 {
			onReturn = append(onReturn, square)
		}
	}
	checkValues(t, "eigenvalues", values, -1, -2, 3, 3, 3, 4, 5)
	checkValues(t, "squared entries on η", onReturn, 0.8, 0.2) // s²/(s² + λ²)
}

// Of three assets with R = (1, 2, 3), only the trade (1, −2, 1)/√6 keeps both the return and the wealth.
func TestSpectrumWithinTheConstraints(t *testing.T) {
	c, basis := MeasureConstraints([]float64{1, 2, 3}, []float64{1, 1, 1})
	var values []float64
	for _, l := range WithinConstraints(diagonal(basis, 0.1, 0.3, 0.6), c.Held()) {
		values = append(values, l.Value)
	}
	checkValues(t, "eigenvalues", values, (0.1+4*0.3+0.6)/6)
}
