package market_test

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market"
)

// reduceWhole follows the definition with gonum's QR and SVD, on a square root of Σ, which stands for any history.
func reduceWhole(t *testing.T, d *market.Data, options market.Options, target, wealth float64, jacobi bool, constraints int) *leastsquares.Problem {
	t.Helper()
	return reduceUnder(t, d, options, jacobi, []constraint{{0, 1, wealth}, {1, 0, target}}[:constraints]...)
}

// constraint is (onReturn·R + onBudget·Π)ᵀw = value.
type constraint struct{ onReturn, onBudget, value float64 }

func reduceUnder(t *testing.T, d *market.Data, options market.Options, jacobi bool, list ...constraint) *leastsquares.Problem {
	t.Helper()
	o, n, constraints := newOracle(t, d, options), len(d.Names), len(list)
	var eigen mat.EigenSym
	var y mat.Dense
	eigen.Factorize(o.rho, true)
	eigen.VectorsTo(&y)
	values, scale := eigen.Values(nil), slices.Repeat([]float64{1}, n)
	for j := 0; jacobi && j < n; j++ {
		scale[j] = math.Sqrt(o.trace * o.rho.At(j, j))
	}
	y.Apply(func(j, k int, v float64) float64 { return v * math.Sqrt(o.trace*max(values[k], 0)) / scale[j] }, &y)

	b := mat.NewDense(n, constraints, nil)
	b.Apply(func(j, k int, _ float64) float64 {
		return (list[k].onReturn*o.mean[j] + list[k].onBudget*o.cost[j]) / scale[j]
	}, b)
	var qr mat.QR
	var h, g, turned mat.Dense
	qr.Factorize(b)
	qr.QTo(&h)
	qr.RTo(&g)
	var f, start, z, residual, w mat.VecDense
	fixed := mat.NewVecDense(constraints, nil)
	for k, c := range list {
		fixed.SetVec(k, c.value)
	}
	succeed(0, f.SolveVec(g.Slice(0, constraints, 0, constraints).T(), fixed))(t)
	turned.Mul(y.T(), &h)
	m := turned.Slice(0, n, constraints, n)
	start.MulVec(turned.Slice(0, n, 0, constraints), &f)
	succeed(0, z.SolveVec(m, &start))(t)
	z.ScaleVec(-1, &z)
	residual.MulVec(m, &z)
	residual.AddVec(&residual, &start)
	w.MulVec(&h, mat.NewVecDense(n, slices.Concat(f.RawVector().Data, z.RawVector().Data)))
	floats.Div(w.RawVector().Data, scale)

	p := &leastsquares.Problem{
		Alpha: mat.Norm(m, 2), StartNorm: start.Norm(2), Risk: mat.Dot(&residual, &residual),
		ZNorm: z.Norm(2), FNorm: f.Norm(2), WeightNorm: w.Norm(2), ScaleMin: slices.Min(scale),
	}
	for _, entry := range scale {
		p.InverseScaleNorm = math.Hypot(p.InverseScaleNorm, 1/entry)
	}
	var svd mat.SVD
	var left, right mat.Dense
	svd.Factorize(m, mat.SVDThin)
	svd.UTo(&left)
	for j, sigma := range slices.Backward(svd.Values(nil)) {
		p.Modes = append(p.Modes, leastsquares.Mode{Sigma: sigma, Count: 1, OnStart: math.Abs(mat.Dot(left.ColView(j), &start))})
	}
	p.SigmaMin, p.SigmaMax = p.Modes[0].Sigma, p.Modes[len(p.Modes)-1].Sigma

	svd.VTo(&right)
	var change mat.VecDense
	v := right.ColView(n - constraints - 1)
	change.MulVec(h.Slice(0, n, constraints, n), v)
	floats.Div(change.RawVector().Data, scale)
	p.Softest = leastsquares.Trade{Z: mat.Dot(v, &z), Stretch: change.Norm(2), Cosine: mat.Dot(&change, &w) / change.Norm(2) / p.WeightNorm}
	return p
}

// problemFigures includes sums over the modes, which compare spectra whatever their degeneracies.
func problemFigures(p *leastsquares.Problem) map[string]float64 {
	figures := map[string]float64{
		"α": p.Alpha, "σ_min": p.SigmaMin, "σ_max": p.SigmaMax, "|y₀|": p.StartNorm, "risk": p.Risk,
		"|z|": p.ZNorm, "|f|": p.FNorm, "|w|": p.WeightNorm, "d_min": p.ScaleMin, "|1/d|": p.InverseScaleNorm,
	}
	for _, mode := range p.Modes {
		figures["modes"] += mode.Count
		figures["Σ 1/σ"] += mode.Count / mode.Sigma
		figures["Σ y²/σ"] += mode.OnStart * mode.OnStart / mode.Sigma
	}
	return figures
}

func equalMeans(d *market.Data) *market.Data {
	mean, _ := sampleMoments(d)
	for i := range mean {
		withColumn(d, i, func(row []float64) float64 { return row[i] - mean[i] + 0.001 })
	}
	return d
}

func TestLeastSquaresMatchesItsDefinition(t *testing.T) {
	for name, c := range map[string]struct {
		data              *market.Data
		options           market.Options
		rows, constraints int
	}{
		"ordinary":        {history(12, 60, 1), market.Options{}, 60, 2},
		"three assets":    {history(3, 40, 2), market.Options{}, 40, 2},
		"prices":          {history(9, 50, 3), market.Options{Budget: market.BudgetPrices, Scaling: market.ScalingPaper}, 50, 2},
		"shrunk":          {history(10, 40, 4), market.Options{Shrinkage: 0.2}, 50, 2},
		"wide and shrunk": {history(40, 12, 5), market.Options{Shrinkage: 0.05}, 52, 2},
		"square":          {history(15, 15, 6), market.Options{}, 15, 2},
		"equal means":     {equalMeans(history(6, 30, 7)), market.Options{}, 30, 1},
		"two equal means": {equalMeans(history(2, 30, 8)), market.Options{}, 30, 1},
		"moments": {
			momentsOf([]float64{0.01, 0.02, 0.015, 0.03}, 4, 1, 0, 1, 1, 3, 1, 0, 0, 1, 5, 2, 1, 0, 2, 9), market.Options{Periods: 80}, 80, 2,
		},
	} {
		m := succeed(market.Analyze(c.data, c.options))(t)
		for _, jacobi := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", Jacobi ", jacobi), func(t *testing.T) {
				target := m.DefaultTarget(3) * float64(c.constraints)
				p := succeed(m.LeastSquares(target, 3, jacobi))(t)
				if p.Jacobi != jacobi || p.Rows != c.rows || p.Constraints != c.constraints || p.Columns != m.Assets-c.constraints {
					t.Errorf("got %+v, want %d rows and %d constraints", p, c.rows, c.constraints)
				}
				checkProblem(t, p, reduceWhole(t, c.data, c.options, target, 3, jacobi, c.constraints))
			})
		}
	}
}

func checkProblem(t *testing.T, p, whole *leastsquares.Problem) {
	t.Helper()
	got := problemFigures(p)
	for figure, want := range problemFigures(whole) {
		checkRelative(t, figure, got[figure], want, 1e-9)
	}
	checkRelative(t, "stretch of the softest trade", p.Softest.Stretch, whole.Softest.Stretch, 1e-7)
	checkAbsolute(t, "its part of w", p.Softest.Z*p.Softest.Cosine, whole.Softest.Z*whole.Softest.Cosine, 1e-7*p.ZNorm)
}

func TestLeastSquaresMatchesTheReference(t *testing.T) {
	testutil.ForEachLeastSquaresCase(t, func(t *testing.T, want testutil.LeastSquaresCase) {
		source := market.Source{Files: []string{testutil.MarketPath(t, want.File)}, Assets: want.Assets}
		m := succeed(market.Analyze(succeed(market.Load(source))(t), market.Options{Shrinkage: want.Shrinkage}))(t)
		p := succeed(m.LeastSquares(want.Target, 1, true))(t)
		for name, pair := range map[string][2]float64{
			"risk": {p.Risk, want.Risk}, "α": {p.Alpha, want.Alpha}, "k": {p.Alpha / p.SigmaMin, want.K},
			"a":   {math.Sqrt(p.Risk) / p.StartNorm, want.Amplitude},
			"|z|": {p.ZNorm, want.ZNorm}, "|f|": {p.FNorm, want.FNorm}, "d_min": {p.ScaleMin, want.ScaleMin},
		} {
			if pair[1] != 0 { // the larger real markets give fewer figures
				checkRelative(t, name, pair[0], pair[1], 1e-7)
			}
		}
		// The reference takes the distance of the two dilations whole, and not to first order.
		checkRelative(t, "floor", p.RiskFloor(0.01, 0.01), want.FloorQueries, 0.005)
		checkAbsolute(t, "steps of conjugate gradients", p.GradientSteps(leastsquares.Risk, 0.01), want.GradientSteps, 0)
	})
}

func TestLeastSquaresComesUnscaledWhereItMust(t *testing.T) {
	for name, m := range map[string]*market.Market{
		"cash": succeed(market.Analyze(withColumn(history(6, 40, 1), 2, func([]float64) float64 { return 1e-4 }), market.Options{}))(t),
		"wide": succeed(market.Analyze(history(1001, 10, 2), market.Options{Shrinkage: 0.1}))(t),
	} {
		p := succeed(m.LeastSquares(m.DefaultTarget(1), 1, true))(t)
		if p.Jacobi || p.ScaleMin != 1 {
			t.Errorf("%s: got Jacobi %v with d_min %g, want no scaling", name, p.Jacobi, p.ScaleMin)
		}
		// Unscaled, w is (f, z) in another basis.
		checkRelative(t, name+": |(f, z)|", math.Hypot(p.FNorm, p.ZNorm), floats.Norm(solveDefault(t, m).Weights, 2), 1e-9)
	}
}

func TestLeastSquaresSaysWhyItCannotBeUsed(t *testing.T) {
	analyze := func(d *market.Data) *market.Market { return succeed(market.Analyze(d, market.Options{}))(t) }
	for _, c := range []struct {
		market *market.Market
		target float64
		cause  string
	}{
		{analyze(history(2, 30, 1)), 0.001, "two assets"},
		{succeed(market.DefaultFactorModel().Market(2, 0, market.Options{}))(t), 0.001, "two assets"},
		{analyze(history(30, 10, 1)), 0.001, "market.shrinkage"},
		{analyze(history(11, 10, 1)), 0.001, "market.shrinkage"},
		{succeed(market.DefaultFactorModel().Market(300, 100, market.Options{}))(t), 0.001, "market.shrinkage"},
		{analyze(withColumn(history(6, 40, 1), 2, func(row []float64) float64 { return row[0] })), 0.001, "singular"},
		{analyze(withColumn(history(6, 40, 1), 2, func([]float64) float64 { return 1e-4 })), 1e-4, "no risk in sample"},
		{analyze(history(5, 30, 1)), 1e200, "too large"},
		{succeed(market.Assumption{}.Market(100, 0, market.Options{}))(t), 0.001, "do not settle"},
	} {
		_, err := c.market.LeastSquares(c.target, 1, true)
		checkRefusal(t, err, c.cause)
	}
}

func TestLeastSquaresIsSharedBetweenGoroutines(t *testing.T) {
	d := history(20, 80, 1)
	m, want := succeed(market.Analyze(d, market.Options{}))(t), reduceWhole(t, d, market.Options{}, 0.001, 1, true, 2)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if p, err := m.LeastSquares(0.001, 1, true); err != nil || math.Abs(p.ZNorm/want.ZNorm-1) > 1e-9 {
				t.Errorf("got %+v and %v, want |z| = %g", p, err, want.ZNorm)
			}
		})
	}
	group.Wait()
}

// BenchmarkLeastSquares sets the first call for both scalings beside the analysis that precedes it.
func BenchmarkLeastSquares(b *testing.B) {
	for _, size := range [][2]int{{2000, 2500}, {50000, 250}} {
		d := history(size[0], size[1], 1)
		for _, scalings := range [][]bool{nil, {false, true}} {
			b.Run(fmt.Sprintf("%dx%d/scalings=%d", size[0], size[1], len(scalings)), func(b *testing.B) {
				for b.Loop() {
					m := succeed(market.Analyze(d, market.Options{Shrinkage: 0.1}))(b)
					for _, jacobi := range scalings {
						succeed(m.LeastSquares(0.001, 1, jacobi))(b)
					}
				}
			})
		}
	}
}
