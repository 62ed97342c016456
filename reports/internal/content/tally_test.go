package content

import (
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/models"
	"example.com/qpest.git/scenarios"
)

func TestTallyKeepsTheBestOfEachCaseAndTheExtremes(t *testing.T) {
	ideal := taking(1, 50)
	ideal.Memory = models.Ideal
	sweep := Sweep{Tally: new(Tally), Keys: []string{CaseKey}}
	for i, p := range []estimate.Point{{}, taking(40, 7), taking(40, 3), ideal, taking(5, 90), {}} {
		sweep.Add([]scenarios.Value{scenarios.Text("aaabbc"[i : i+1])}, &p)
	}
	if got, want := sweep.Counts(), "Points: 6. Feasible: 4. Quicker than the classical computer: 2, of which 1 with"; !strings.HasPrefix(got, want) {
		t.Errorf("got %q, want it to start with %q", got, want)
	}
	var got []int
	for _, p := range append(sweep.cases(), sweep.Best, sweep.BestReal, sweep.Slowest, sweep.Smallest, sweep.Largest) {
		got = append(got, p.Index)
	}
	// Points 1 and 2 take equally long, so the earlier counts. Case c has only an infeasible point.
	if want := []int{1, 3, 5, 3, 4, 1, 2, 4}; !slices.Equal(got, want) {
		t.Errorf("the cases and the extremes are the points %v, want %v", got, want)
	}
}

func TestTallyGivesEachKindOfWarningOnce(t *testing.T) {
	sweep := Sweep{Tally: new(Tally), Keys: []string{"n"}}
	for i, own := range []warning.List{
		nil, {{Kind: warning.Routing, Text: "by 2"}}, {{Kind: warning.Routing, Text: "by 3"}, {Kind: warning.Data, Text: "a gap"}},
	} {
		packed := append(own, warning.Warning{Kind: warning.Data, Text: "old prices"}).Pack()
		sweep.Add([]scenarios.Value{scenarios.Number(float64(i + 1))}, &estimate.Point{Warnings: packed})
	}
	want := []string{"old prices", "At 2 of 3 points, the first with n = 2: by 2", "With n = 3: a gap"}
	if got := sweep.Warnings(func(warning.Warning) bool { return false }); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
