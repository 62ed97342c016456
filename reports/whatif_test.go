package reports

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/tables"
	"example.com/qpest.git/scenarios"
)

func withWhatIf(t testing.TB, d *Document) *Document {
	t.Helper()
	var err error
	d.WhatIf, err = estimator.WhatIf(t.Context(), d.Report)
	check(t, err)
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
	overrides := []string{"algorithm.route=best", "hardware.qram=qrom", "hardware.time_scale=3", "budget.error=0.02", "hardware.max_qubits=3e7"}
	d := withWhatIf(t, basic(t, overrides...))
	random := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		i := random.IntN(len(d.WhatIf.Points))
		var settings []estimate.Setting
		for _, choice := range d.WhatIf.Choices(i) {
			settings = append(settings, choice.Settings...)
		}
		got, want := d.WhatIf.Points[i], freshRun(t, tables.Flags(settings), overrides...)
		if want.Reason = ""; got != want {
			t.Errorf("with %v the grid has\n%+v, but a fresh run gives\n%+v", settings, got, want)
		}
	}
	if !slices.ContainsFunc(d.WhatIf.Points, func(p point) bool { return p.RuntimeS == d.Report.Point.RuntimeS }) {
		t.Error("the study's own point is not in the grid")
	}
}

func BenchmarkWorkbook(b *testing.B) {
	d := basic(b)
	b.Run("grid", func(b *testing.B) {
		for b.Loop() {
			withWhatIf(b, d)
		}
	})
	b.Run("write", func(b *testing.B) {
		withWhatIf(b, d)
		for b.Loop() {
			written(b, d.WriteXLSX)
		}
	})
}
