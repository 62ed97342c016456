package leastsquares

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// diagonal returns the unscaled problem with M = diag(sigmas) over a last row of zeros, which holds the residual.
func diagonal(sigmas, z []float64, residual float64) (p *Problem, m *mat.Dense, start *mat.VecDense) {
	n := len(sigmas)
	zNorm := floats.Norm(z, 2)
	weightNorm := math.Hypot(1, zNorm)
	p = &Problem{
		Rows: n + 1, Columns: n, Constraints: 1, Alpha: floats.Norm(sigmas, 2), SigmaMin: sigmas[0], SigmaMax: sigmas[n-1],
		Risk: residual * residual, ZNorm: zNorm, FNorm: 1, WeightNorm: weightNorm, ScaleMin: 1, InverseScaleNorm: math.Sqrt(float64(n + 1)),
		Softest: Trade{Z: math.Abs(z[0]), Stretch: 1, Cosine: math.Abs(z[0]) / weightNorm},
	}
	m, start = mat.NewDense(n+1, n, nil), mat.NewVecDense(n+1, nil)
	for j, sigma := range sigmas {
		p.Modes = append(p.Modes, Mode{Sigma: sigma, Count: 1, OnStart: math.Abs(sigma * z[j])})
		m.Set(j, j, sigma)
		start.SetVec(j, -sigma*z[j])
	}
	start.SetVec(n, residual)
	p.StartNorm = start.Norm(2)
	return p, m, start
}

// neighbour is the block of the encoding once its input is rotated, from the unit vector v toward the state that it
// takes to the residual. It returns that market's risk and normalised weights.
func neighbour(t *testing.T, m *mat.Dense, start *mat.VecDense, v []float64, angle float64) (risk float64, weights []float64) {
	t.Helper()
	rows, n := m.Dims()
	direction := mat.NewVecDense(n, v)
	var change, z, residual mat.VecDense
	change.MulVec(m, direction)
	change.ScaleVec(math.Cos(angle)-1, &change)
	change.SetVec(rows-1, mat.Norm(m, 2)*math.Sin(angle))
	var changed mat.Dense
	changed.RankOne(m, 1, &change, direction)
	changed.Scale(-1, &changed)
	if err := z.SolveVec(&changed, start); err != nil {
		t.Fatal(err)
	}
	residual.MulVec(&changed, &z)
	residual.SubVec(start, &residual)
	return mat.Dot(&residual, &residual), unit(append([]float64{1}, z.RawVector().Data...))
}

func unit(v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), 1/floats.Norm(v, 2), v)
}

// A floor of q queries claims a market within the angle asin(1 − 2δ)/q that needs another answer.
func TestTheFloorsHaveTheirNeighbours(t *testing.T) {
	const failure = 0.02
	z := []float64{0.7, -0.2, 0.4, 0.1}
	p, m, start := diagonal([]float64{0.1, 0.5, 0.6, 1}, z, 0.8)
	_, weights := neighbour(t, m, start, unit(z), 0)
	for _, accuracy := range []float64{1e-5, 0.01, 0.2} {
		risk, _ := neighbour(t, m, start, unit(z), -math.Asin(1-2*failure)/p.RiskFloor(accuracy, failure))
		// The fall of the risk, over the least that leaves no answer right for both. The proof wastes terms of second order.
		if got := (1 - risk/p.Risk) * (1 + accuracy) / (2 * accuracy); got < 1 || accuracy < 1e-3 && got > 1.1 {
			t.Errorf("at %g the neighbour's risk falls %.4g times as far as it must", accuracy, got)
		}
		angle, furthest := math.Asin(1-2*failure)/p.WeightsFloor(accuracy, failure), 0.0
		for _, sign := range []float64{-1, 1} {
			_, moved := neighbour(t, m, start, []float64{1, 0, 0, 0}, sign*angle)
			furthest = max(furthest, floats.Distance(moved, weights, 2))
		}
		if !(math.Abs(furthest/(2*accuracy)-1) < 1e-6) {
			t.Errorf("the neighbour's weights are %g away, want %g", furthest, 2*accuracy)
		}
	}
}

func TestNoFloorIsClaimedWithoutANeighbour(t *testing.T) {
	p, _, _ := diagonal([]float64{1, 2}, []float64{0.1, 0.1}, 0.01)
	solved, _, _ := diagonal([]float64{1, 2}, []float64{0, 0}, 1)
	for name, floor := range map[string]float64{
		"the start is the optimum": solved.RiskFloor(0.01, 0.01), "a guess is as good": p.RiskFloor(0.01, 0.6),
		"any risk will do": p.RiskFloor(1, 0.01), "the weights cannot move that far": p.WeightsFloor(0.1, 0.01),
	} {
		if floor != 0 {
			t.Errorf("%s: got a floor of %g, want 0", name, floor)
		}
	}
}
