package simulator_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/market"
)

// The expected figures come from an independent numpy program, run on real prices.
func TestReferenceCases(t *testing.T) {
	path := testutil.ReferencePath(t, "reference/simulate.json")
	raw, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Scenario struct {
			File      string              `json:"market.file"`
			Assets    []string            `json:"market.assets"`
			Target    float64             `json:"portfolio.target_return"`
			Kappa     float64             `json:"algorithm.kappa"`
			ClockBits int                 `json:"algorithm.clock_bits"`
			DataBits  int                 `json:"algorithm.data_bits"`
			LieSteps  float64             `json:"algorithm.lie_steps"`
			Evolution simulator.Evolution `json:"simulator.evolution"`
		}
		Expect struct {
			PSuccess                float64 `json:"p_success"`
			Fidelity, Error, Copies float64
		}
	}
	if err := json.Unmarshal(raw, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("got %d cases and error %v", len(cases), err)
	}
	for i, c := range cases {
		s := c.Scenario
		t.Run(fmt.Sprint(i, " ", s.Evolution), func(t *testing.T) {
			data, err := market.Load(market.Source{Files: []string{filepath.Join(filepath.Dir(path), s.File)}, Assets: s.Assets})
			if err != nil {
				t.Fatal(err)
			}
			got := run(t, data, simulator.Circuit{
				TargetReturn: s.Target, Wealth: 1, Kappa: s.Kappa, ClockBits: s.ClockBits,
				DataBits: s.DataBits, LieSteps: s.LieSteps, Evolution: s.Evolution,
			})
			const tolerance = 1e-7 // the reference's plain matrix powers drift by about 1e-8
			near(t, "p_success", got.PSuccess, c.Expect.PSuccess, tolerance)
			near(t, "fidelity", got.Fidelity, c.Expect.Fidelity, tolerance)
			near(t, "error", got.Error, c.Expect.Error, tolerance)
			near(t, "copies", got.Counts.Copies, c.Expect.Copies, 0)
		})
	}
}
