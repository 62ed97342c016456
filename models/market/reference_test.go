package market_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/market"
)

type referenceCase struct {
	Scenario struct {
		File    string         `json:"market.file"`
		Kind    market.Kind    `json:"market.kind"`
		Assets  []string       `json:"market.assets"`
		Horizon int            `json:"market.horizon"`
		Target  float64        `json:"portfolio.target_return"`
		Wealth  *float64       `json:"portfolio.wealth"`
		Budget  market.Budget  `json:"portfolio.budget"`
		Scaling market.Scaling `json:"algorithm.scaling"`
		Kappa   float64        `json:"algorithm.kappa"`
	}
	Expect map[string]json.RawMessage
}

func TestReferenceAnalyses(t *testing.T) {
	path := testutil.ReferencePath(t, "reference/analyze.json")
	var cases []referenceCase
	if err := json.Unmarshal(succeed(os.ReadFile(path))(t), &cases); err != nil || len(cases) == 0 {
		t.Fatalf("read %d cases: %v", len(cases), err)
	}
	for i, c := range cases {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			results := c.results(t, filepath.Dir(path))
			for name, raw := range c.Expect {
				if raw[0] != '[' {
					raw = fmt.Appendf(nil, "[%s]", raw)
				}
				var want []float64
				if err := json.Unmarshal(raw, &want); err != nil || len(want) != len(results[name]) {
					t.Fatalf("%s = %v, want %s (%v)", name, results[name], raw, err)
				}
				for j := range want {
					checkRelative(t, name, results[name][j], want[j], 1e-7)
				}
			}
		})
	}
}

func (c referenceCase) results(t *testing.T, folder string) map[string][]float64 {
	t.Helper()
	in, wealth := c.Scenario, 1.0
	source := market.Source{Files: []string{filepath.Join(folder, in.File)}, Kind: in.Kind, Assets: in.Assets, Horizon: in.Horizon}
	m := succeed(market.Analyze(succeed(market.Load(source))(t), market.Options{Budget: in.Budget, Scaling: in.Scaling}))(t)
	if in.Wealth != nil {
		wealth = *in.Wealth
	}
	if in.Kappa == 0 {
		in.Kappa = 1 / m.LambdaMin
	}
	s := succeed(m.Solve(in.Target, wealth))(t)
	cutoff := s.Cutoff(in.Kappa)
	return map[string][]float64{
		"assets": {float64(m.Assets)}, "periods": {float64(m.Periods)}, "trace_sigma": {m.TraceSigma}, "delta": {m.Delta},
		"p_chi": {m.PChi}, "p_r": {m.PR}, "p_chi_tilde": {m.PChiTilde},
		"lambda_min": {m.LambdaMin}, "lambda_max": {m.LambdaMax},
		"kappa": {cutoff.Kappa}, "kappa_error": {cutoff.Error}, "p_w": {cutoff.PW}, "p_project": {cutoff.PProject},
		"risk": {s.Risk}, "wrong_signs": {float64(s.WrongSigns)}, "weights": s.Weights,
	}
}

func realData(t *testing.T, name string) *market.Data {
	t.Helper()
	return succeed(market.Load(market.Source{Files: []string{testutil.ReferencePath(t, "data/market/"+name)}}))(t)
}
