package reports

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/scenarios"
)

// grids holds the grid of each report that has needed one.
var grids = map[*estimate.Report]*estimate.WhatIf{}

func withWhatIf(t testing.TB, d *Document) *Document {
	t.Helper()
	if grids[d.Report] == nil {
		grid, err := estimator.WhatIf(t.Context(), d.Report)
		check(t, err)
		grids[d.Report] = grid
	}
	d.WhatIf = grids[d.Report]
	return d
}

// freshRun estimates basic.toml from its file, with a new estimator, under the --set arguments in a command.
func freshRun(t *testing.T, command string, overrides ...string) point {
	t.Helper()
	for _, setting := range strings.Split(command, "--set ")[1:] {
		overrides = append(overrides, strings.TrimSpace(setting))
	}
	scenario, err := scenarios.Load(example("basic.toml"), overrides)
	check(t, err)
	var s estimate.Study
	scenario.At(0, &s, nil)
	p, err := new(estimate.Estimator).Point(&s)
	check(t, err)
	return p
}

func TestWhatIfGridEqualsFreshRuns(t *testing.T) {
	overrides := []string{"algorithm.route=best", "hardware.qram=qrom", "hardware.time_scale=3"}
	d := withWhatIf(t, basic(t, overrides...))
	random := rand.New(rand.NewPCG(1, 2))
	for range 8 {
		got := d.WhatIf.Answers[random.IntN(len(d.WhatIf.Answers))]
		want := freshRun(t, content.SetFlags(got.Settings), overrides...)
		want.Reason = ""
		if got.Point != want {
			t.Errorf("with %v the grid has\n%+v, but a fresh run gives\n%+v", got.Settings, got.Point, want)
		}
	}
	searched := freshRun(t, "--set budget.error=0.1 --set market.size=5000", overrides...)
	for name, want := range map[string]point{"the study's own point": d.Report.Point, "its best design": d.Report.Best.Point, "a fresh search": searched} {
		want.Reason = ""
		if !slices.ContainsFunc(d.WhatIf.Answers, func(a estimate.Answer) bool { return a.Point == want }) {
			t.Errorf("%s is not in the grid", name)
		}
	}
}

func TestWhatIfHoldsItsDesignsUnderATimeCap(t *testing.T) {
	overrides := []string{"algorithm.route=least_squares", "hardware.max_runtime_s=1e30"}
	d := withWhatIf(t, basic(t, overrides...))
	last := d.WhatIf.Answers[len(d.WhatIf.Answers)-1]
	want := freshRun(t, content.SetFlags(last.Settings), overrides...)
	want.Reason = ""
	if last.Point != want || want.Memory != d.Report.Best.Point.Memory {
		t.Errorf("with %v the grid has\n%+v, want the best design's memory and\n%+v", last.Settings, last.Point, want)
	}
}

func BenchmarkWorkbook(b *testing.B) {
	d := basic(b)
	b.Run("grid", func(b *testing.B) {
		for b.Loop() {
			_, err := new(estimate.Estimator).WhatIf(b.Context(), d.Report)
			check(b, err)
		}
	})
	b.Run("write", func(b *testing.B) {
		withWhatIf(b, d)
		for b.Loop() {
			written(b, d.WriteXLSX)
		}
	})
}
