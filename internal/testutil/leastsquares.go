package testutil

import (
	"cmp"
	"fmt"
	"slices"
	"testing"
)

// LeastSquaresCase is a market with what an independent program gives for its least-squares problem: at the default
// target, with Jacobi scaling, and for an error and a failure of 0.01. The symbols are those of docs/least-squares.md.
type LeastSquaresCase struct {
	File      string
	Assets    []string
	Shrinkage float64

	Target                    float64 `json:"target_return"`
	Risk, Alpha, K, Amplitude float64
	// The larger real markets leave these three 0.
	ZNorm    float64 `json:"z_norm"`
	FNorm    float64 `json:"f_norm"`
	ScaleMin float64 `json:"d_min"`

	GradientSteps float64 `json:"cg_steps"`
	FloorQueries  float64 `json:"floor_queries"`
	// FewestQueries is the floor at α = 1.01·σ_max, or 0 if that is not given.
	FewestQueries float64 `json:"fewest_queries"`

	// Only the small markets have a design for the weights, and circuits.
	RiskDesign    LeastSquaresDesign `json:"risk_design"`
	StateDesign   LeastSquaresDesign `json:"state_design"`
	WeightsDesign LeastSquaresDesign `json:"weights_design"`
	RiskCircuit   *struct {
		PFilter    float64 `json:"p_filter"`
		Bias, Miss float64
	} `json:"risk_circuit"`
	StateCircuit struct {
		Amplitude, Queries float64
		Distance           float64 `json:"trace_distance"`
		Weights            []float64
	} `json:"state_circuit"`
}

// LeastSquaresDesign is the size of the circuit for one readout.
type LeastSquaresDesign struct {
	Bits, Runs         int
	Order              int `json:"l"`
	Steps              int `json:"L"`
	Gap, Peak, Queries float64
	HalfWidth          float64 `json:"dtheta"`
	Leak               float64 `json:"leak_bound"`
	DataBound          float64 `json:"sqrt_risk_data_bound"`
	// These are the counts with a filter that is fitted to the spectrum, and without Jacobi scaling, or 0 if not given.
	FittedQueries   float64 `json:"fitted_queries"`
	UnscaledQueries float64 `json:"unscaled_queries"`
}

// unlisted holds figures that the numpy program behind the real cases reported outside its file, by the number of assets.
var unlisted = map[int]struct{ fewestQueries, fittedQueries float64 }{20: {65, 6496}, 200: {1957, 8.1e5}}

// ForEachLeastSquaresCase runs a subtest for each case.
func ForEachLeastSquaresCase(t *testing.T, test func(*testing.T, LeastSquaresCase)) {
	forEachFile(t, "least-squares.json", func(t *testing.T, file struct{ Markets []LeastSquaresCase }) {
		if !slices.ContainsFunc(file.Markets, func(c LeastSquaresCase) bool { return c.RiskCircuit != nil }) {
			t.Fatal("no case has a circuit")
		}
		for _, c := range file.Markets {
			extra := unlisted[len(c.Assets)]
			c.FewestQueries = cmp.Or(c.FewestQueries, extra.fewestQueries)
			c.RiskDesign.FittedQueries = cmp.Or(c.RiskDesign.FittedQueries, extra.fittedQueries)
			t.Run(fmt.Sprintf("%d assets of %s", len(c.Assets), c.File), func(t *testing.T) { test(t, c) })
		}
	})
}
