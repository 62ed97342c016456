package reports

import (
	"io"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/content"
)

func TestSimulation(t *testing.T) {
	s := basic(t, "market.size=3", "algorithm.route=block").Report.Study
	simulation, err := estimator.Simulate(t.Context(), &s, nil)
	check(t, err)
	simulation.Checks = append(simulation.Checks,
		estimate.Check{Name: "planted", Kind: estimate.Bound, Predicted: 1, Simulated: 4},
		estimate.Check{Name: "exact", Kind: estimate.Bound, Predicted: 1, OK: true, Slack: 7},
		estimate.Check{Name: "idle", Kind: estimate.Bound, Predicted: 1, OK: true, Uninformative: "the bound is 1"})
	output := parsed[members](t, written(t, func(w io.Writer) error { return WriteSimulation(w, JSON, simulation) }))
	wantMembers(t, output, "p_success fidelity error copies checks job")
	wantMembers(t, parsed[members](t, string(output["job"])), "trials misses")
	wantMembers(t, parsed[members](t, string(output["readouts"])), "risk trace_sigma sector overlap frontier long_short sampled_long_short returns covariance")
	wantText(t, string(output["ok"]), "false")
	text := written(t, func(w io.Writer) error { return WriteSimulation(w, Text, simulation) })
	wantScreen(t, text, 150)
	wantText(t, text, "FAILED: 1 of", "planted bound 1 4 FAILED", "exact bound 1 0 7× ok", "idle bound 1 0 not informative", "of 1,000 trials",
		"swap test", "frontier: risk", "Long/short, sampled", "In ρ")
}

func TestOnlyChecksThatCouldFailAreCounted(t *testing.T) {
	s := &estimate.Simulation{Subject: "this", Checks: []estimate.Check{{OK: true}, {OK: true}, {OK: true, Uninformative: "capped"}}}
	wantText(t, content.CheckFinding(s), "all 2 predictions hold (leaving out 1 that could not fail) on this")
}

// The filter prepares no portfolio, and the pass has no swap test.
func TestSimulationOfLeastSquaresShowsOnlyWhatItMeasures(t *testing.T) {
	for readout, missing := range map[string]string{"risk": "sector", "weights": "swap_test"} {
		s := basic(t, "market.size=4", "algorithm.route=least_squares", "algorithm.readout="+readout).Report.Study
		simulation, err := estimator.Simulate(t.Context(), &s, nil)
		check(t, err)
		output := parsed[members](t, written(t, func(w io.Writer) error { return WriteSimulation(w, JSON, simulation) }))
		wantText(t, string(parsed[members](t, string(output["readouts"]))[missing]), "null")
		wantScreen(t, written(t, func(w io.Writer) error { return WriteSimulation(w, Text, simulation) }), 150)
	}
}
