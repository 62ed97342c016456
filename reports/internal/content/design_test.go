package content

import (
	"fmt"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
)

// taking is a feasible point whose classical rival takes 10 s.
func taking(seconds, qubits float64) estimate.Point {
	return estimate.Point{Feasible: true, HasPhysical: true, RuntimeS: seconds, PhysicalQubits: qubits, ClassicalS: 10, Speedup: 10 / seconds}
}

func TestWhichDesignsAreShown(t *testing.T) {
	const best, asked = "best design known", "design asked for"
	for name, c := range map[string]struct {
		asked, best estimate.Point
		shown       int
		verdict     string
	}{
		"the best is quicker":               {taking(100, 5), taking(20, 5), 2, best},
		"the best is the one asked for":     {taking(100, 5), taking(100, 5), 1, asked},
		"only the best is feasible":         {estimate.Point{}, taking(20, 5), 2, best},
		"neither is feasible":               {estimate.Point{}, estimate.Point{}, 1, asked},
		"the best is smaller, but it loses": {taking(1, 5), taking(20, 2), 2, asked},
	} {
		v := ViewOf(&estimate.Report{Point: c.asked, Best: &estimate.Best{Point: c.best}})
		if shown, verdict := len(v.designs()), v.verdictDesign().Name; shown != c.shown || verdict != c.verdict {
			t.Errorf("%s: %d are shown and the verdict is about the %s, want %d and the %s", name, shown, verdict, c.shown, c.verdict)
		}
	}
}

func TestRoundingNeverMisleads(t *testing.T) {
	style := human.Style{Digits: 1}
	for _, c := range []struct{ got, want string }{
		{compareTimes(1.01, 1, style), "about as long as"}, {compareTimes(1.4, 1, style), "1.4 times as long as"},
		{compareTimes(1, 32, style), "30 times as fast as"}, {compareTimes(1, 0, style), "immeasurably many times as long as"},
		{shareOfDraws(0), "none"}, {shareOfDraws(0.001), "under 1%"}, {shareOfDraws(0.5), "50%"}, {shareOfDraws(0.999), "over 99%"},
		{fmt.Sprintf("%.1f", tenths(-0.04)), "0.0"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestDeadlineSettingsReplaceThoseOfTheDesign(t *testing.T) {
	d := Design{
		Settings: []estimate.Setting{{Key: "algorithm.route", Value: `"block"`}, {Key: "budget.error", Value: "0.01"}},
		Deadline: &estimate.Deadline{Improvements: []estimate.Setting{{Key: "budget.error", Value: "0.1"}}},
	}
	if got, want := SetFlags(d.deadlineSettings()), "--set algorithm.route=block --set budget.error=0.1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
