package simulator_test

import (
	"cmp"
	"slices"
	"testing"

	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/market"
)

type referenceScenario struct {
	File      string              `json:"market.file"`
	Assets    []string            `json:"market.assets"`
	Shrinkage float64             `json:"market.shrinkage"`
	Target    float64             `json:"portfolio.target_return"`
	Wealth    float64             `json:"portfolio.wealth"`
	Budget    market.Budget       `json:"portfolio.budget"`
	Sector    []string            `json:"portfolio.sector"`
	Compare   []float64           `json:"portfolio.compare"`
	Kappa     float64             `json:"algorithm.kappa"`
	ClockBits int                 `json:"algorithm.clock_bits"`
	DataBits  int                 `json:"algorithm.data_bits"`
	LieSteps  float64             `json:"algorithm.lie_steps"`
	Evolution simulator.Evolution `json:"simulator.evolution"`
}

func TestReferenceCases(t *testing.T) {
	testutil.ForEachCase(t, "simulate", func(t *testing.T, c testutil.Case[referenceScenario]) {
		s := c.Scenario
		circuit := simulator.Circuit{
			TargetReturn: s.Target, Wealth: cmp.Or(s.Wealth, 1), Budget: s.Budget, Shrinkage: s.Shrinkage, Portfolio: s.Compare,
			Kappa: s.Kappa, ClockBits: s.ClockBits, DataBits: s.DataBits, LieSteps: s.LieSteps, Evolution: s.Evolution,
		}
		for _, name := range s.Sector {
			circuit.Sector = append(circuit.Sector, slices.Index(s.Assets, name))
		}
		result := run(t, loadMarket(t, s.File, s.Assets), circuit)
		r := result.Readouts
		got := map[string]testutil.Numbers{
			"p_success": {result.PSuccess}, "fidelity": {result.Fidelity}, "error": {result.Error}, "copies": {result.Counts.Copies},
			"readouts.squared_norm.exact": {r.SquaredNorm.Exact}, "readouts.swap_test.exact": {r.SwapTest.Exact},
			"readouts.risk.exact": {r.Risk.Exact}, "readouts.assets.probabilities": r.Assets.Probabilities,
			"readouts.long_short.weights": r.LongShort.Weights, "readouts.long_short.error": {r.LongShort.Error},
		}
		if r.Sector != nil {
			got["readouts.sector.exact"] = testutil.Numbers{r.Sector.Exact}
		}
		if r.Overlap != nil {
			got["readouts.overlap.exact"] = testutil.Numbers{r.Overlap.Exact}
		}
		c.Check(t, got, 1e-7) // the reference's plain matrix powers drift by about 1e-8
	})
}

func loadMarket(t *testing.T, file string, assets []string) *market.Data {
	t.Helper()
	data, err := market.Load(market.Source{Files: []string{testutil.MarketPath(t, file)}, Assets: assets, Horizon: 1})
	if err != nil {
		t.Fatal(err)
	}
	return data
}
