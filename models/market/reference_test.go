package market_test

import (
	"cmp"
	"math"
	"testing"

	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/market"
)

type referenceScenario struct {
	File      string           `json:"market.file"`
	Kind      market.Kind      `json:"market.kind"`
	Assets    []string         `json:"market.assets"`
	Horizon   int              `json:"market.horizon"`
	Shrinkage any              `json:"market.shrinkage"` // a number, or "ledoit_wolf"
	Objective market.Objective `json:"portfolio.objective"`
	Target    *float64         `json:"portfolio.target_return"`
	RiskFree  float64          `json:"portfolio.risk_free"`
	Wealth    *float64         `json:"portfolio.wealth"`
	Budget    market.Budget    `json:"portfolio.budget"`
	Scaling   market.Scaling   `json:"algorithm.scaling"`
	Weight    float64          `json:"algorithm.constraint_weight"`
	Kappa     float64          `json:"algorithm.kappa"`
}

func TestReferenceAnalyses(t *testing.T) {
	testutil.ForEachCase(t, "analyze", func(t *testing.T, c testutil.Case[referenceScenario]) {
		in := c.Scenario
		source := market.Source{Files: []string{testutil.MarketPath(t, in.File)}, Kind: in.Kind, Assets: in.Assets, Horizon: in.Horizon}
		options := market.Options{Budget: in.Budget, Scaling: in.Scaling, ConstraintWeight: in.Weight, LedoitWolf: in.Shrinkage == "ledoit_wolf"}
		options.Shrinkage, _ = in.Shrinkage.(float64)
		m := succeed(market.Analyze(succeed(market.Load(source))(t), options))(t)
		s := solveAim(t, m, market.Aim{Objective: in.Objective, TargetReturn: in.Target, RiskFree: in.RiskFree, Wealth: *cmp.Or(in.Wealth, new(1.0))})
		cutoff := s.Cutoff(cmp.Or(in.Kappa, 1/m.LambdaMin))
		c.Check(t, map[string]testutil.Numbers{
			"assets": {float64(m.Assets)}, "periods": {float64(m.Periods)}, "trace_sigma": {m.TraceSigma}, "shrinkage": {m.Shrinkage},
			"delta": {m.Delta}, "p_chi": {m.PChi}, "p_r": {m.PR}, "p_chi_tilde": {m.PChiTilde},
			"lambda_min": {m.LambdaMin}, "lambda_max": {m.LambdaMax},
			"kappa": {cutoff.Kappa}, "kappa_error": {cutoff.Error}, "p_w": {cutoff.PW}, "p_project": {cutoff.PProject},
			"target_return": {s.TargetReturn}, "risk": {s.Risk}, "wrong_signs": {float64(s.WrongSigns)}, "weights": s.Weights,
		}, 1e-7)
	})
}

// pandas gives 1482 periods without BABA, and this trace.
func TestLeavingOutALateAssetKeepsWhatTheWarningSays(t *testing.T) {
	checkSentence(t, realData(t, "stock_prices.csv").Warnings, "adding BABA to market.exclude would keep 1482 periods instead of 895")
	source := market.Source{Files: []string{testutil.MarketPath(t, "stock_prices.csv")}, Exclude: []string{"BABA"}}
	m := succeed(market.Analyze(succeed(market.Load(source))(t), market.Options{}))(t)
	if m.Assets != 19 || m.Periods != 1482 || math.Abs(m.TraceSigma/0.00802132881025384-1) > 1e-10 {
		t.Errorf("got %d assets, %d periods and a trace of %g", m.Assets, m.Periods, m.TraceSigma)
	}
}

func realData(t *testing.T, name string) *market.Data {
	t.Helper()
	return succeed(market.Load(market.Source{Files: []string{testutil.MarketPath(t, name)}}))(t)
}
