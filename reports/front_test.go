package reports

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models"
	"example.com/qpest.git/scenarios"
)

// jargon matches what a reader who knows no quantum computing should be spared: symbols, keys, identifiers and 1e9.
var jargon = regexp.MustCompile(`[\p{Greek}]|O\(TN|Toffoli|qRAM|--set|\b[a-z]+_[a-z]+\b[^.]|\b(algorithm|budget|hardware|market)\.[a-z]|\de-?\d`)

// frontText is all the text of a document's first page.
func frontText(d *Document) string {
	f := d.content().Front()
	text := fmt.Sprintln(f.Subject, f.Headline, f.Answer, f.Alerts, f.Cards, f.Chart.Title, f.Chart.Caption, f.Changes, f.Assumptions)
	for _, row := range f.Chart.Rows {
		text += row.Label + ": " + row.Text + "\n"
	}
	return text
}

func wantPlainFront(t *testing.T, d *Document) {
	t.Helper()
	text := frontText(d)
	if found := jargon.FindString(text) + leaked.FindString(text); found != "" {
		t.Errorf("the front page holds %q:\n%s", found, text)
	}
	wantText(t, text, "Best design known", "Floor for any design", "Short positions are allowed")
}

func sweepOf(key string, values []scenarios.Value, points ...point) *Document {
	d := &Document{SweptKeys: []string{key}, Report: &estimate.Report{Point: points[0]}}
	for i, p := range points {
		d.Rows = append(d.Rows, Row{Swept: values[i : i+1], Point: p})
	}
	return d
}

func TestSweepLeadsWithItsBestPointAndSpread(t *testing.T) {
	ideal, infeasible := feasiblePoint(1, 10), feasiblePoint(0.001, 10)
	ideal.Memory, infeasible.Feasible, infeasible.Reason = models.Ideal, false, "too coarse"
	names := []scenarios.Value{scenarios.Text("slow"), scenarios.Text("dream"), scenarios.Text("broken"), scenarios.Text("fair")}
	d := sweepOf("case", names, feasiblePoint(7200, 10), ideal, infeasible, feasiblePoint(50, 10))

	var tally Tally
	for i := range d.Rows {
		tally.Add(&d.Rows[i])
	}
	if lead, ok := tally.Lead(); lead != 1 || !ok {
		t.Errorf("the lead is row %d (%v), want 1", lead, ok)
	}
	wantText(t, frontText(d), "Quantum would win 1 of the 4 cases, but only with a memory that does not exist",
		"The best case (“dream”) takes 1 second", "10 times faster", "the best without one (“fair”) takes 50 seconds", "1 second to 2 hours",
		"One case is not feasible", "dream (ideal memory): 1 second", "broken: not feasible", "Ordinary computer: 10 seconds")

	var summary strings.Builder
	check(t, tally.WriteText(&summary, d.SweptKeys))
	wantText(t, summary.String(), "Points: 4. Feasible: 3. Quicker than the classical computer: 1, of which 1 with an ideal memory",
		"Greatest speedup dream", "10 ideal memory", "With a real memory fair", "Slowest slow")

	rows, err := opened(t, written(t, d.WriteXLSX)).GetRows("Cases")
	check(t, err)
	wantText(t, fmt.Sprint(rows), "[Case slow dream (ideal memory) broken fair]", "[Quantum time 2 hours 1 s – 50 s]", "broken: too coarse")
	_, text, _ := parsePage(t, written(t, d.WriteHTML))
	wantText(t, strings.Join(text, " "), "Outcome Classical wins Quantum wins Infeasible Classical wins")
}

func TestSweepBeyondItsRowsLeadsWithTheBestOfAll(t *testing.T) {
	d := sweepOf("budget.error", []scenarios.Value{scenarios.Number(0.01), scenarios.Number(0.1)}, feasiblePoint(600, 1), feasiblePoint(60, 1))
	d.TotalRows = 3
	wantText(t, frontText(d), "the first 2 points", "(error 0.1) takes 60 seconds")

	d.Tally = new(Tally)
	for _, row := range append(d.Rows, Row{Swept: []scenarios.Value{scenarios.Number(0.3)}, Point: feasiblePoint(6, 1)}) {
		d.Tally.Add(&row)
	}
	wantText(t, frontText(d), "every one of the 3 points", "(error 0.3) takes 6 seconds")
}

func TestJSONHoldsTheThreeFiguresAndTheirRange(t *testing.T) {
	overrides := []string{"goal.deadline_s=1", `uncertainty.hardware.time_scale={from=0.1, to=10, scale="log"}`}
	got := parsed[struct {
		Points []members
		Best   members
		Design struct {
			Set      []string
			Deadline struct{ Set []string }
		} `json:"best_design"`
		Floor struct{ Speedup, Queries float64 }
		Range struct {
			RuntimeS []float64 `json:"runtime_s"`
		}
	}](t, written(t, basic(t, overrides...).WriteJSON))
	figure := func(object members, name string) float64 { return parsed[float64](t, string(object[name])) }
	asked, fresh := got.Points[0], func(set []string) point { return freshRun(t, "", set...) }

	if want := fresh(got.Design.Set).RuntimeS; figure(got.Best, "runtime_s") != want {
		t.Errorf("the best design takes %s s, but its settings give %v s", got.Best["runtime_s"], want)
	}
	if p := fresh(got.Design.Deadline.Set); !p.Feasible || p.RuntimeS > 1 {
		t.Errorf("%q takes %v s, want at most the deadline of 1 s", got.Design.Deadline.Set, p.RuntimeS)
	}
	if want := figure(asked, "classical_s") / figure(asked, "load_s"); !near(got.Floor.Speedup, want, 1e-12) || got.Floor.Queries < 1 {
		t.Errorf("floor = %+v, want a speedup of %v and some queries", got.Floor, want)
	}
	// The time is in proportion to a factor that is even in its logarithm from 0.1 to 10.
	for i, exponent := range []float64{-0.9, 0, 0.9} {
		if want := figure(asked, "runtime_s") * math.Pow(10, exponent); !near(got.Range.RuntimeS[i], want, 0.1) {
			t.Errorf("percentile %d of the time is %v, want about %v", i, got.Range.RuntimeS[i], want)
		}
	}
}
