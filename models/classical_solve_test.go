package models

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/models/market"
)

// portfolioProblem is the minimisation of wᵀρw within the constraints, built from the returns with gonum alone.
type portfolioProblem struct {
	rho         *mat.SymDense
	constraints *mat.Dense // R and Π as rows
	targets     *mat.VecDense
}

func newPortfolioProblem(returns *mat.Dense, shrinkage float64) portfolioProblem {
	_, n := returns.Dims()
	p := portfolioProblem{rho: new(mat.SymDense), constraints: mat.NewDense(2, n, nil)}
	stat.CovarianceMatrix(p.rho, returns, nil)
	p.rho.ScaleSym((1-shrinkage)/mat.Trace(p.rho), p.rho)
	for j := range n {
		p.rho.SetSym(j, j, p.rho.At(j, j)+shrinkage/float64(n))
		p.constraints.SetCol(j, []float64{stat.Mean(mat.Col(nil, j, returns), nil), 1})
	}
	p.targets = mat.NewVecDense(2, []float64{stat.Mean(p.constraints.RawRowView(0), nil), 1})
	return p
}

func (p portfolioProblem) times(w []float64) []float64 {
	var product mat.VecDense
	product.MulVec(p.rho, mat.NewVecDense(len(w), w))
	return product.RawVector().Data
}

// exact solves the bordered system, by its pseudo-inverse in case ρ is singular.
func (p portfolioProblem) exact() []float64 {
	n := p.rho.SymmetricDim()
	a := mat.NewDense(n+2, n+2, nil)
	a.Slice(2, n+2, 2, n+2).(*mat.Dense).Copy(p.rho)
	a.Slice(0, 2, 2, n+2).(*mat.Dense).Copy(p.constraints)
	a.Slice(2, n+2, 0, 2).(*mat.Dense).Copy(p.constraints.T())
	var svd mat.SVD
	svd.Factorize(a, mat.SVDThin)
	var x mat.VecDense
	svd.SolveVecTo(&x, mat.NewVecDense(n+2, slices.Concat(p.targets.RawVector().Data, make([]float64, n))), svd.Rank(1e-12))
	return x.RawVector().Data[2:]
}

// conjugateGradients returns the weights after each step, up to the given number or until the gradient has fallen by the factor.
func conjugateGradients(
	t testing.TB, times func([]float64) []float64, constraints *mat.Dense, targets *mat.VecDense, steps int, factor float64,
) (history [][]float64) {
	t.Helper()
	var shortest mat.VecDense
	if err := shortest.SolveVec(constraints, targets); err != nil {
		t.Fatal(err)
	}
	// Residuals are kept orthogonal to the constraints and to each other.
	var basis [][]float64
	orthogonalise := func(v []float64) float64 {
		for _, u := range slices.Concat(basis, basis) {
			floats.AddScaled(v, -floats.Dot(u, v), u)
		}
		norm := floats.Norm(v, 2)
		basis = append(basis, floats.ScaleTo(make([]float64, len(v)), 1/norm, v))
		return norm * norm
	}
	orthogonalise(mat.Row(nil, 0, constraints))
	orthogonalise(mat.Row(nil, 1, constraints))

	w := shortest.RawVector().Data
	gradient := times(w)
	square := orthogonalise(gradient)
	direction := slices.Clone(gradient)
	for converged := factor * factor * square; len(history) < steps && square > converged; {
		image := times(direction)
		step := square / floats.Dot(direction, image)
		floats.AddScaled(w, -step, direction)
		floats.AddScaled(gradient, -step, image)
		next := orthogonalise(gradient)
		floats.AddScaledTo(direction, gradient, next/square, direction)
		square = next
		history = append(history, slices.Clone(w))
	}
	return history
}

// miss is the error of the thing read out from w.
func (p portfolioProblem) miss(readout Readout, w, exact []float64) float64 {
	if readout == Risk {
		return math.Abs(floats.Dot(w, p.times(w))/floats.Dot(exact, p.times(exact)) - 1)
	}
	return floats.Distance(normalised(w), normalised(exact), 2)
}

func normalised(v []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(v)), 1/floats.Norm(v, 2), v)
}

func TestConjugateGradientsReachTheAccuracyInTheIterationsCharged(t *testing.T) {
	// The bound is for the worst spectrum, but one far above the need would flatter the quantum side.
	const loosest = 5
	for seed, c := range []struct {
		assets, periods int
		options         market.Options
	}{
		{12, 100, market.Options{}},
		{200, 2000, market.Options{}},
		{200, 250, market.Options{}},
		{200, 600, market.Options{Scaling: "paper"}},
		{200, 100, market.Options{Shrinkage: 0.3}},
		{200, 20, market.Options{Shrinkage: 1e-3}},
		{200, 60, market.Options{}},
	} {
		data, err := market.DefaultFactorModel().Generate(c.assets, c.periods, uint64(seed))
		if err != nil {
			t.Fatal(err)
		}
		m, err := market.Analyze(data, c.options)
		if err != nil {
			t.Fatal(err)
		}
		problem := newPortfolioProblem(data.Returns, m.Shrinkage)
		exact := problem.exact()
		for _, readout := range []Readout{Weights, Risk} {
			if readout == Risk && m.RhoMin == 0 {
				continue // a risk of zero has no relative error
			}
			for _, accuracy := range []float64{1e-2, 1e-6} {
				task := plainTask(0, 0)
				task.Market, task.Readout, task.Accuracy = m, readout, accuracy
				charged := int(task.Cost().Iterations)
				history := conjugateGradients(t, problem.times, problem.constraints, problem.targets, charged, 1e-13)
				needed := 1 + slices.IndexFunc(history, func(w []float64) bool { return problem.miss(readout, w, exact) <= accuracy })
				t.Logf("%+v, %s to %g: %d iterations charged, %d needed", c, readout, accuracy, charged, needed)
				if got := problem.miss(readout, history[len(history)-1], exact); !(got <= accuracy) || charged > loosest*needed {
					t.Errorf("the error is %.3g; want at most %g, and at most %d times the iterations needed", got, accuracy, loosest)
				}
			}
		}
	}
}
