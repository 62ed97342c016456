package reports

import (
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/human"
)

// leaked matches what a formatting slip or a figure that is not finite would leave in a report.
var leaked = regexp.MustCompile(`\bNaN\b|[+-]Inf\b|%!|<nil>|ZgotmplZ`)

func wantScreen(t *testing.T, text string, mostLines int) {
	t.Helper()
	if lines := strings.Count(text, "\n"); lines > mostLines {
		t.Errorf("%d lines, want at most %d:\n%s", lines, mostLines, text)
	}
	for line := range strings.SplitSeq(text, "\n") {
		if human.Width(line) > 100 || leaked.MatchString(line) {
			t.Errorf("too wide or garbled: %s", line)
		}
	}
}

func TestEveryStudyInEveryFormat(t *testing.T) {
	for name, overrides := range variedStudies {
		t.Run(name, func(t *testing.T) {
			d := basic(t, overrides...)
			text := written(t, d.WriteText)
			wantScreen(t, text, 100)
			wantPlainFront(t, d)
			wantText(t, text, "O(TN²)")
			if p := d.Report.Point; !p.Feasible && !strings.HasPrefix(text, "Infeasible") {
				t.Errorf("the reason does not lead:\n%s", text)
			} else {
				wantText(t, text, p.Reason)
			}
			verdict, _, _ := strings.Cut(text, "\n\n")
			if got := strings.Contains(verdict, "(extrapolated)"); got != d.Report.Point.Extrapolated {
				t.Errorf("marked as extrapolated: %v in %s", got, verdict)
			}
			wantMembers(t, parsed[members](t, written(t, d.WriteJSON)), "verdict best best_design floor")
			if found := leaked.FindString(written(t, d.WriteHTML)); found != "" {
				t.Errorf("the page holds %s", found)
			}
			wantSoundWorkbook(t, d)
		})
	}
}

func TestScreenHasEveryFinding(t *testing.T) {
	d := basic(t, "simulator.check=true")
	text := written(t, d.WriteText)
	wantScreen(t, text, 72)
	wantText(t, text, "Classical wins", "Largest costs", "finite copies", "statistical", "proven", "tight", "as fast as an even one",
		"Best known", "Asked for", "Floor", "From the paper's design", "short positions are allowed", "none up to 1 billion assets", "gate time", "predictions hold", d.Report.Analysis.Caveats[0])
}

func TestVerdict(t *testing.T) {
	const year = 365.25 * 86400
	for want, p := range map[string]point{
		"Classical wins: the quantum job takes 1e45 years on 2.5 million physical qubits, 1e40 times as long as the best classical method " +
			"(conjugate gradients, 100,000 years); the O(TN²) direct solve takes 3 million years.": {
			RuntimeS: 1e45 * year, ClassicalS: 1e5 * year, DirectS: 3e6 * year, Speedup: 1e-40, Rival: "cg",
		},
		"Quantum wins (extrapolated): the quantum job takes 30 s on 2.5 million physical qubits, 240 times as fast as the best classical method, " +
			"the O(TN²) direct solve (2 hours).": {RuntimeS: 30, ClassicalS: 7200, DirectS: 7200, Speedup: 240, Rival: "direct", Extrapolated: true},
	} {
		p.Feasible, p.HasPhysical, p.PhysicalQubits = true, true, 2.5e6
		wantText(t, written(t, (&Document{Report: &estimate.Report{Point: p}}).WriteText), want)
	}
}

func TestSweepTableShowsReasons(t *testing.T) {
	d := study(t, example("cases.toml"), "hardware.max_runtime_s=1e15")
	text := written(t, d.WriteText)
	wantScreen(t, text, 20)
	wantText(t, text, "case assets kappa", "best case 12", "infeasible: "+d.Rows[0].Point.Reason)
}

func TestAnalysis(t *testing.T) {
	a := &basic(t).Report.Analysis
	text := written(t, func(w io.Writer) error { return WriteAnalysis(w, JSON, a) })
	wantMembers(t, parsed[members](t, text), `assets periods trace_sigma names delta p_chi p_r p_chi_tilde lambda_min lambda_max kappa
		kappa_error p_w p_project weights risk wrong_signs cutoff_curve frontier warnings singular extrapolated`)
	got := parsed[struct {
		Weights []float64
		Risk    float64
	}](t, text)
	wealth := 0.0
	for _, weight := range got.Weights {
		wealth += weight
	}
	if !near(wealth, 1, 1e-12) || got.Risk != a.Solution.Risk {
		t.Errorf("the weights sum to %v at risk %v, want 1 at %v", wealth, got.Risk, a.Solution.Risk)
	}
	text = written(t, func(w io.Writer) error { return WriteAnalysis(w, Text, a) })
	wantScreen(t, text, 90)
	wantText(t, text, "12 assets", "SYNTH12", "Efficient frontier", "Error of the cutoff")
}

func designs(t *testing.T, counts string) []PhysicalRow {
	t.Helper()
	path := filepath.Join(t.TempDir(), "counts.csv")
	check(t, os.WriteFile(path, []byte(counts), 0o600))
	jobs, err := hardware.ReadJobs(path, hardware.Spec{})
	check(t, err)
	rows := make([]PhysicalRow, len(jobs))
	for i := range jobs {
		rows[i].Job = &jobs[i]
		rows[i].Estimate, err = jobs[i].Estimate()
		if err != nil {
			rows[i].Reason = err.Error()
		}
	}
	return rows
}

func TestPhysical(t *testing.T) {
	// The first row is the chemistry case of Beverland et al., with the runtime that Microsoft's estimator 1.28 gives.
	rows := designs(t, `id,qubits,t,rotations,rotation_depth,ccz,measurements,profile,error_budget,max_qubits
chemistry,1318,55300000,206000000,205000000,135000000000,1370000000,qubit_maj_ns_e4,0.01,
capped,100,1000,0,0,0,0,qubit_gate_ns_e3,0.01,10
`)
	as := func(format Format, rows []PhysicalRow) string {
		return written(t, func(w io.Writer) error { return WritePhysical(w, format, rows) })
	}
	points := parsed[struct{ Points []members }](t, as(JSON, rows)).Points
	if got := string(points[0]["runtime_ns"]) + " " + string(points[0]["distance"]) + " " + string(points[1]["runtime_ns"]); got != "22223770200000000 27 null" {
		t.Errorf("runtime, distance and the infeasible runtime are %s", got)
	}
	text := as(CSV, rows)
	if _, err := csv.NewReader(strings.NewReader(text)).ReadAll(); err != nil {
		t.Error(err)
	}
	if again := as(CSV, designs(t, text)); again != text {
		t.Errorf("the output, read as input, gives\n%s\nwant\n%s", again, text)
	}
	wantText(t, as(Text, rows), "257 days", "capped: "+rows[1].Reason)
	wantMembers(t, parsed[members](t, as(JSON, nil)), "format points warnings")
}

func TestMachines(t *testing.T) {
	as := func(format Format) string {
		return written(t, func(w io.Writer) error {
			return WriteMachines(w, format, hardware.Profiles(), hardware.ClassicalProfiles())
		})
	}
	wantScreen(t, as(Text), 40)
	wantText(t, as(Text), "qubit_gate_ns_e3 2022-11 50 ns 100 ns 0.001", "laptop")
	if got := parsed[struct{ Quantum []members }](t, as(JSON)).Quantum; len(got) != len(hardware.Profiles()) {
		t.Errorf("%d profiles, want %d", len(got), len(hardware.Profiles()))
	}
}
