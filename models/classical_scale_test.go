package models

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/models/market"
)

// historyProblem is the problem at the default target, in the weights u = Dw. It never forms the covariance.
type historyProblem struct {
	centred *mat.Dense
	mean    []float64
	scale   []float64 // D
}

// newHistoryProblem centres the returns where they are.
func newHistoryProblem(returns *mat.Dense) historyProblem {
	periods, assets := returns.Dims()
	p := historyProblem{centred: returns, mean: make([]float64, assets), scale: make([]float64, assets)}
	for t := range periods {
		floats.AddScaled(p.mean, 1/float64(periods), returns.RawRowView(t))
	}
	for t := range periods {
		for j, x := range floats.SubTo(returns.RawRowView(t), returns.RawRowView(t), p.mean) {
			p.scale[j] += x * x
		}
	}
	for j, squares := range p.scale {
		p.scale[j] = math.Sqrt(squares)
	}
	return p
}

func (p historyProblem) unscaled() historyProblem {
	p.scale = slices.Repeat([]float64{1}, len(p.scale))
	return p
}

func (p historyProblem) weights(u []float64) []float64 {
	return floats.DivTo(make([]float64, len(u)), u, p.scale)
}

func (p historyProblem) times(u []float64) []float64 {
	w, product := p.weights(u), make([]float64, len(u))
	for t := range p.centred.RawMatrix().Rows {
		row := p.centred.RawRowView(t)
		floats.AddScaled(product, floats.Dot(row, w), row)
	}
	return p.weights(product)
}

// needed returns the iterations after which the risk, and the normalised weights, are within the accuracy.
func (p historyProblem) needed(t testing.TB, accuracy float64) map[Readout]float64 {
	n := len(p.mean)
	constraints := mat.NewDense(2, n, slices.Concat(p.weights(p.mean), p.weights(slices.Repeat([]float64{1}, n))))
	// A gradient of 1e-8 of the first stands for the exact solution.
	history := conjugateGradients(t, p.times, constraints, mat.NewVecDense(2, []float64{stat.Mean(p.mean, nil), 1}), n, 1e-8)
	exact := history[len(history)-1]
	least := floats.Dot(exact, p.times(exact))
	return map[Readout]float64{
		Risk: float64(1 + slices.IndexFunc(history, func(u []float64) bool { return floats.Dot(u, p.times(u)) <= (1+accuracy)*least })),
		Weights: float64(1 + slices.IndexFunc(history, func(u []float64) bool {
			return floats.Distance(normalised(p.weights(u)), normalised(p.weights(exact)), 2) <= accuracy
		})),
	}
}

// modelTask is for the default factor model, with or without its least-squares problem.
func modelTask(t testing.TB, assets int, readout Readout, reduced bool) ClassicalTask {
	t.Helper()
	task := plainTask(0, 0)
	m, err := market.DefaultFactorModel().Market(assets, 0, market.Options{})
	if err == nil && reduced {
		task.Reduced, err = m.LeastSquares(m.DefaultTarget(1), 1, true)
	}
	if err != nil {
		t.Fatal(err)
	}
	task.Market, task.Readout = m, readout
	return task
}

// checkIterations sets what the model is charged against real solves, unscaled and scaled, of a history drawn from it.
func checkIterations(t testing.TB, assets int) {
	t.Helper()
	scaled := newHistoryProblem(drawReturns(assets))
	for reduced, problem := range map[bool]historyProblem{false: scaled.unscaled(), true: scaled} {
		for readout, needed := range problem.needed(t, 0.01) {
			charged := modelTask(t, assets, readout, reduced).Cost().Iterations
			t.Logf("%d assets, %s, scaled %t: %g charged, %g needed", assets, readout, reduced, charged, needed)
			if needed < 1 || charged < needed || charged > 4*needed {
				t.Error("want from 1 to 4 times the iterations needed")
			}
		}
	}
}

// drawReturns follows the manual's account of the default factor model, at sizes beyond those that Generate allows.
func drawReturns(assets int) *mat.Dense {
	model, random := market.DefaultFactorModel(), rand.New(rand.NewPCG(1, 2))
	column := func(norm float64, entry func() float64) []float64 {
		v := make([]float64, assets)
		for i := range v {
			v[i] = entry()
		}
		return floats.ScaleTo(v, norm*math.Sqrt(float64(assets))/floats.Norm(v, 2), v)
	}
	const shares = 1 + 1.0/4 + 1.0/9
	first := model.Volatility * math.Sqrt(model.Strength/shares)
	loadings := [][]float64{
		column(first, func() float64 { return 1 + 0.35*random.NormFloat64() }), column(first/2, random.NormFloat64), column(first/3, random.NormFloat64),
	}
	own := column(model.Volatility*math.Sqrt(1-model.Strength), func() float64 { return math.Pow(model.Spread, random.Float64()) })
	means := column(model.MeanSpread, random.NormFloat64)

	returns := mat.NewDense(4*assets, assets, nil)
	for t := range 4 * assets {
		row := returns.RawRowView(t)
		for i := range row {
			row[i] = model.MeanReturn + means[i] + own[i]*random.NormFloat64()
		}
		for _, loading := range loadings {
			floats.AddScaled(row, random.NormFloat64(), loading)
		}
	}
	return returns
}

func TestIterationsChargedToAModelMatchRealSolves(t *testing.T) {
	for _, assets := range []int{500, 800} {
		checkIterations(t, assets)
	}
}

// BenchmarkIterationsCharged is the same check at sizes too slow for a test. The largest takes 2 GB.
func BenchmarkIterationsCharged(b *testing.B) {
	for _, assets := range []int{500, 1000, 2000, 4000, 8000} {
		b.Run(fmt.Sprint(assets), func(b *testing.B) {
			for b.Loop() {
				checkIterations(b, assets)
			}
		})
	}
}

// At a fixed ratio of periods to assets the bulk of the spectrum keeps its shape, so real solves need no more steps.
func TestIterationsHardlyGrowWithTheMarket(t *testing.T) {
	for _, reduced := range []bool{false, true} {
		first := modelTask(t, 500, Risk, reduced).Cost().Iterations
		for assets := 600.0; assets <= market.MaxAssets; assets *= 1.5 {
			got := modelTask(t, int(assets), Risk, reduced).Cost().Iterations
			if got < first-1 || got > 2*first {
				t.Errorf("scaled %t: %g iterations at %.0f assets, against %g at 500", reduced, got, assets, first)
			}
		}
	}
}
