package main

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

type diffJSON struct {
	Old, New struct {
		RuntimeS float64 `json:"runtime_s"`
	}
	Changes []struct {
		Key, Old, New string
		Runtime       float64 `json:"runtime_factor"`
		RuntimeS      float64 `json:"runtime_s"`
	}
	Sweep struct {
		Shared, Changed int
		OnlyNew         int       `json:"only_new"`
		Factors         []float64 `json:"runtime_factors"`
	}
}

// compare also requires the factors to multiply to the whole.
func compare(t *testing.T, operands string, keys ...string) diffJSON {
	t.Helper()
	got := decode[diffJSON](t, expect(t, 0, "diff --format json "+operands).out)
	var names []string
	runtime := got.Old.RuntimeS
	for _, change := range got.Changes {
		names = append(names, change.Key)
		if change.Runtime > 0 {
			runtime *= change.Runtime
		}
	}
	if !slices.Equal(names, keys) || math.Abs(runtime/got.New.RuntimeS-1) > 1e-9 {
		t.Fatalf("diff %s gives %+v, want the changes %q with factors that lead to the new runtime", operands, got, keys)
	}
	return got
}

func runtimeOf(t *testing.T, line string) float64 {
	t.Helper()
	runtime, _ := decode[runJSON](t, expect(t, 0, line+" --format json").out).Points[0]["runtime_s"].(float64)
	return runtime
}

func TestDiffTracesEachChange(t *testing.T) {
	inRelease(t, "release")
	const line = "run prices.csv" + unchecked
	expect(t, 0, line+" -o old.json")
	expect(t, 0, line+" --set hardware.time_scale=0.1 --set algorithm.route=block -o new.csv")
	changes := compare(t, "old.json new.csv", "algorithm.route", "hardware.time_scale").Changes
	if want := runtimeOf(t, line+" --set algorithm.route=block"); changes[0].RuntimeS != want || math.Abs(changes[1].Runtime-0.1) > 1e-6 {
		t.Errorf("got %+v, want %g s and then a tenth", changes, want)
	}
	text := expect(t, 0, "diff old.json new.csv").out
	if !strings.Contains(text, `algorithm.route: "density" → "block"`) || !strings.Contains(text, "÷ 10 ") {
		t.Errorf("the text is\n%s", text)
	}
	compare(t, "old.json old.json")

	write(t, "model.toml", "market = { kind = 'factor', size = 20 }\nsimulator.check = false")
	compare(t, "old.json model.toml", "market.file", "market.kind", "market.size")

	write(t, "prices.csv", strings.Replace(read(t, "prices.csv"), "60.8271", "50", 1))
	expect(t, 0, line+" -o edited.json")
	compare(t, "old.json edited.json", "the data")
	expect(t, 2, "diff old.json edited.json -o old.json", "would overwrite the input")

	must(t, os.Remove("prices.csv"))
	if text := expect(t, 0, "diff old.json new.csv", "--scenario-dir").out; !strings.Contains(text, `hardware.time_scale: "auto" → 0.1`) {
		t.Errorf("without the data, the text is\n%s", text)
	}
}

func TestDiffOfSweepsMatchesTheirPoints(t *testing.T) {
	inRelease(t, "release")
	expect(t, 0, "run sweep.toml --set case==today --set hardware.time_scale=3 --set sweep.budget.error=0.1,0.2 -o slow.json")
	got := compare(t, "sweep.toml slow.json", "hardware.time_scale").Sweep
	if got.Shared != 2 || got.Changed != 2 || got.OnlyNew != 2 || math.Abs(got.Factors[1]-3) > 1e-6 {
		t.Errorf("got %+v, want 2 points that are 3 times as slow, and 2 new ones", got)
	}
	expect(t, 2, "diff part1.csv slow.json", "merge shards")
}

func TestAResultIsRepeatedFromAnywhere(t *testing.T) {
	inRelease(t, "release")
	home, err := os.Getwd()
	must(t, err)
	must(t, os.Mkdir("data", 0o755))
	must(t, os.Mkdir("out", 0o755))
	must(t, os.Rename("prices.csv", "data/prices.csv"))
	far := filepath.Join(t.TempDir(), "far.json")
	const line = "run data/prices.csv --set budget.error=0.1" + unchecked
	want := runtimeOf(t, line+" -o out/near.json -o out/near.csv -o '"+far+"'")
	if again := expect(t, 0, "run out/near.json --format json"); again.out != read(t, "out/near.json") || strings.Contains(again.err, "may differ") {
		t.Errorf("the repeat differs, or says %s", again.err)
	}
	expect(t, 2, "run out/near.json -o out/near.json", "would overwrite the input")
	expect(t, 2, "run out/near.csv", "--scenario-dir")
	write(t, "cut.json", read(t, "out/near.json")[:900])
	expect(t, 2, "run cut.json", "cut short")
	write(t, "analysis.json", expect(t, 0, "analyze data/prices.csv --format json").out)
	expect(t, 2, "run analysis.json", "holds no scenario")

	t.Chdir(t.TempDir())
	for _, operands := range []string{
		"'" + far + "'", "'" + filepath.Join(home, "out", "near.json") + "'",
		"'" + filepath.Join(home, "out", "near.csv") + "' --scenario-dir '" + filepath.Join(home, "data") + "'",
	} {
		if got := runtimeOf(t, "run "+operands); got != want {
			t.Errorf("run %s takes %g s, want %g", operands, got, want)
		}
	}
}
