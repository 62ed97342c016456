package market_test

import (
	"fmt"
	"math"
	"testing"

	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market"
)

// checkPrediction holds both least-squares forms of a model within a factor of 2 of those of data.
func checkPrediction(t testing.TB, model, data *market.Market) {
	t.Helper()
	figures := func(m *market.Market, jacobi bool) map[string]float64 {
		p := succeed(m.LeastSquares(m.DefaultTarget(1), 1, jacobi))(t)
		figures := problemFigures(p)
		figures["k"], figures["a"] = p.Alpha/p.SigmaMin, math.Sqrt(p.Risk)/p.StartNorm
		figures["floor"], figures["steps"] = p.RiskFloor(0.01, 0.01), p.GradientSteps(leastsquares.Risk, 0.01)
		return figures
	}
	for _, jacobi := range []bool{false, true} {
		got, worst := figures(model, jacobi), 1.0
		for name, want := range figures(data, jacobi) {
			checkFactor(t, fmt.Sprintf("%s, Jacobi %t", name, jacobi), got[name], want, 2)
			worst = max(worst, got[name]/want, want/got[name])
		}
		t.Logf("Jacobi %t: the worst figure is off by a factor of %.2f", jacobi, worst)
	}
}

func TestModelsPredictTheLeastSquaresProblem(t *testing.T) {
	for name, model := range map[string]market.FactorModel{"default": market.DefaultFactorModel(), "blocks": blockModel()} {
		for _, c := range []struct {
			assets, periods int
			options         market.Options
		}{
			{60, 0, market.Options{}}, {300, 0, market.Options{}}, {200, 260, market.Options{}},
			{200, 0, market.Options{Budget: market.BudgetPrices}},
			{200, 0, market.Options{Shrinkage: 0.3}}, {300, 100, market.Options{LedoitWolf: true}},
		} {
			t.Run(fmt.Sprint(name, c), func(t *testing.T) {
				data := succeed(market.Analyze(succeed(model.Generate(c.assets, c.periods, 1))(t), c.options))(t)
				checkPrediction(t, succeed(model.Market(c.assets, c.periods, c.options))(t), data)
			})
		}
	}
}

func checkModelAndExtrapolation(t testing.TB, assets int) {
	t.Helper()
	model := market.DefaultFactorModel()
	d := succeed(model.Generate(assets, 0, 2))(t)
	data := succeed(market.Analyze(d, market.Options{}))(t)
	checkPrediction(t, succeed(model.Market(assets, 0, market.Options{}))(t), data)
	checkPrediction(t, succeed(subMarket(t, d, inOrder(50)).Resize(assets, data.Periods))(t), data)
}

func TestExtrapolationPredictsTheLeastSquaresProblem(t *testing.T) {
	checkModelAndExtrapolation(t, 400)
}

// BenchmarkLeastSquaresPrediction is the same check at sizes too slow for a test.
func BenchmarkLeastSquaresPrediction(b *testing.B) {
	for b.Loop() {
		checkModelAndExtrapolation(b, 1000)
		checkModelAndExtrapolation(b, 2000)
	}
}

// Scaled white noise has the identity for its correlations, so the Marchenko-Pastur edges 1 ± √(N/T) are its singular values.
func TestLeastSquaresOfWhiteNoiseAtABillionAssets(t *testing.T) {
	model := market.DefaultFactorModel()
	model.Factors = 0
	m := succeed(model.Market(market.MaxAssets, 0, market.Options{}))(t)
	p := succeed(m.LeastSquares(m.DefaultTarget(1), 1, true))(t)
	checkRelative(t, "α", p.Alpha, math.Sqrt(market.MaxAssets), 1e-6)
	checkRelative(t, "σ_min", p.SigmaMin, 0.5, 0.01)
	checkRelative(t, "σ_max", p.SigmaMax, 1.5, 0.02)
	checkRelative(t, "modes", problemFigures(p)["modes"], market.MaxAssets, 1e-6)
}
