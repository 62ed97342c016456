package leastsquares

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// krylovSteps is the least degree of a polynomial in MᵀM that gives the answer, which is the definition of the
// steps of conjugate gradients. It solves the problem on each Krylov space by QR.
func krylovSteps(t *testing.T, m *mat.Dense, start *mat.VecDense, done func(z []float64, risk float64) bool) float64 {
	t.Helper()
	_, n := m.Dims()
	var basis []float64
	var next, coefficients, residual mat.VecDense
	z := mat.NewVecDense(n, nil)
	for steps := range n {
		residual.MulVec(m, z)
		residual.AddVec(&residual, start)
		if done(z.RawVector().Data, mat.Dot(&residual, &residual)) {
			return float64(steps)
		}
		next.MulVec(m.T(), &residual)
		basis = append(basis, unit(next.RawVector().Data)...)
		space := mat.NewDense(steps+1, n, basis).T()
		var image mat.Dense
		image.Mul(m, space)
		coefficients.Reset()
		if err := coefficients.SolveVec(&image, start); err != nil {
			t.Fatal(err)
		}
		z.MulVec(space, &coefficients)
		z.ScaleVec(-1, z)
	}
	return float64(n)
}

func TestGradientStepsAndTheirBound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for outliers := range 4 {
		sigmas, z := make([]float64, 60), make([]float64, 60)
		for j := range sigmas {
			sigmas[j], z[j] = 0.5+random.Float64(), 0.2*random.NormFloat64()
			if j < outliers {
				sigmas[j] = 30 / float64(j+1)
			}
		}
		slices.Sort(sigmas)
		p, m, start := diagonal(sigmas, z, 1)
		for _, accuracy := range []float64{0.1, 1e-4} {
			for answer, done := range map[Answer]func([]float64, float64) bool{
				Risk:    func(_ []float64, risk float64) bool { return risk <= (1+accuracy)*p.Risk },
				Weights: func(got []float64, _ float64) bool { return floats.Distance(got, z, 2) <= accuracy/2*p.WeightNorm },
			} {
				want, bound := krylovSteps(t, m, start, done), p.GradientBound(answer, accuracy)
				// Rounding makes a real solve meet each outlier again.
				got, proven := p.GradientSteps(answer, accuracy), math.Ceil(bound.steps(answer.tolerance(accuracy)))
				if got < want || got > want+2*float64(outliers) || proven < want || proven > 2*want || bound.Outliers != float64(outliers) {
					t.Errorf("%d outliers, answer %d to %g: %g steps and the bound %g of %+v, where %g are needed",
						outliers, answer, accuracy, got, proven, bound, want)
				}
			}
		}
	}
}
