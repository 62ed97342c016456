package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/reports"
)

// awkward has impossible and infeasible points, and names that a table must escape.
const awkward = `
[market]
file = "synthetic_prices.csv"
[simulator]
check = false
[sweep]
"hardware.error_rate" = [1e-3, 0.5]
"algorithm.kappa" = ["auto", 2]
"market.assets" = [[], ["SYNTH01", "SYNTH02", "SYNTH03"]]
[cases."=1+1"]
[cases."12"]
algorithm.route = "walk"
[cases."a \"b\": c,\nnull}"]
algorithm.route = "block"
`

func TestRowsAreTheSameForAnyWorkers(t *testing.T) {
	inExamples(t)
	const line = "run sweep.toml --set sweep.budget.failure={from=0.01,to=0.2,steps=20} --format csv --workers "
	alone := expect(t, 0, line+"1").out
	if rows := table(t, alone); len(rows) != 42*20 || rows[1]["budget.failure"] != "0.02" || rows[20]["hardware.gate_ns"] != "5000" {
		t.Errorf("got %d rows, starting %v", len(rows), rows[:2])
	}
	if expect(t, 0, line+"7").out != alone {
		t.Error("7 workers give other rows than 1")
	}
}

func TestARowOfASweepIsThatOfItsOwnRun(t *testing.T) {
	inExamples(t)
	swept := table(t, expect(t, 0, "run cases.toml --format csv"+unchecked).out)[2]
	for column, want := range table(t, expect(t, 0, "run cases.toml --set case=modern --format csv"+unchecked).out)[0] {
		if column != "provenance" && !strings.HasSuffix(column, "_checksum") && swept[column] != want {
			t.Errorf("%s is %s in the sweep and %s alone", column, swept[column], want)
		}
	}
}

func TestImpossiblePointsAreRows(t *testing.T) {
	inExamples(t)
	const line = "run basic.toml --set sweep.hardware.error_rate=0.5,1e-3" + unchecked
	summary := expect(t, 0, line+toTypes("out", quickTypes), "Some points cannot be estimated").out
	rows := table(t, read(t, "out.csv"))
	if rows[0]["feasible"] != "false" || !strings.Contains(rows[0]["reason"], "threshold") || rows[1]["feasible"] != "true" {
		t.Errorf("got %v", rows)
	}
	if !strings.HasPrefix(summary, "Points: 2. Feasible: 1. Quicker than the classical computer: 0.") {
		t.Errorf("the summary is %s", summary)
	}
	expect(t, 2, "run sweep.toml --set hardware.error_rate=0.5 --format csv", "threshold")
}

func TestASweepLeadsWithItsBestPoint(t *testing.T) {
	inExamples(t)
	// A machine that is a thousand times as quick is the best, wherever it stands.
	const line = "run basic.toml --set sweep.hardware.time_scale=1,0.001,0.1" + unchecked
	if got := expect(t, 0, line+" --format text -o out.html").out; !regexp.MustCompile(`Greatest speedup +0.001 `).MatchString(got) {
		t.Errorf("the table does not end with the best point:\n%s", got)
	}
	if !regexp.MustCompile(`hardware.time_scale(<[^>]*>|\s)+0.001<`).MatchString(read(t, "out.html")) {
		t.Error("the settings of the page are not those of the best point")
	}
}

func TestCSVCarriesAScenarioThatMakesItAgain(t *testing.T) {
	inExamples(t)
	first := expect(t, 0, "run sweep.toml --set simulator.seed=7 --format csv").out
	rows := table(t, first)
	provenance := decode[reports.Provenance](t, rows[len(rows)-1]["provenance"])
	write(t, "again.toml", provenance.Scenario)
	if provenance.Seed != 7 || len(provenance.Checksum) != 64 || expect(t, 0, "run again.toml --format csv").out != first {
		t.Errorf("%+v does not give the same table", provenance)
	}
}

func TestAPointOfJSONHasTheColumnsOfARow(t *testing.T) {
	inExamples(t)
	rows := table(t, expect(t, 0, "run cases.toml --format csv").out)
	points := decode[struct{ Points []map[string]json.RawMessage }](t, expect(t, 0, "run cases.toml --format json").out).Points
	for i, row := range rows {
		if !slices.Equal(slices.Sorted(maps.Keys(row)), slices.Sorted(maps.Keys(points[i]))) {
			t.Fatalf("row %d has other columns than its point: %v", i+1, row)
		}
	}
	if last := len(rows) - 1; decode[string](t, string(points[last]["provenance"])) != rows[last]["provenance"] {
		t.Errorf("the provenance differs: %s", points[last]["provenance"])
	}
}

func TestDryRun(t *testing.T) {
	inExamples(t)
	const wide = "run sweep.toml -o out.csv --set sweep.budget.failure={from=0.01,to=0.2,steps=1e6}"
	if got := expect(t, 0, "run sweep.toml -o out.csv --dry-run --shard 4/4").out; !strings.HasPrefix(got, "10 points in shard 4/4, of 42 in all") || isFile("out.csv") {
		t.Errorf("got %q", got)
	}
	expect(t, 2, wide+" --set sweep.portfolio.wealth=1,2,3", "126000000 points, over the limit of 100000000")
}

func TestShardsMergeToTheBytesOfAWholeRun(t *testing.T) {
	inExamples(t)
	write(t, "awkward.toml", awkward)
	must(t, os.Mkdir("parts", 0o755))
	for _, c := range []struct {
		scenario string
		shards   int
		types    []string
	}{{"awkward.toml", 5, fileTypes}, {"cases.toml" + unchecked, 7, quickTypes}, {"basic.toml" + unchecked, 2, quickTypes}} {
		whole := expect(t, 0, "run "+c.scenario+toTypes("whole", c.types)).out
		var parts []string
		for index := c.shards; index > 0; index-- {
			part := fmt.Sprintf("parts/%d%s", index, fileTypes[index%2])
			expect(t, 0, fmt.Sprintf("run %s --shard %d/%d -o %s", c.scenario, index, c.shards, part))
			parts = append(parts, part)
		}
		if merged := expect(t, 0, "merge "+strings.Join(parts, " ")+toTypes("merged", c.types)).out; merged != whole {
			t.Errorf("merge prints\n%s\nbut run prints\n%s", merged, whole)
		}
		expectSameFiles(t, "merged", c.types)
		if len(decode[runJSON](t, read(t, "parts/1.json")).Points) == 0 || len(table(t, read(t, "parts/2.csv"))) > 5 {
			t.Error("the parts are not ordinary outputs")
		}
	}
	expectNoWorkingFiles(t)
}

func TestMergeNamesWhatIsWrong(t *testing.T) {
	inExamples(t)
	for i := 1; i <= 3; i++ {
		write(t, fmt.Sprintf("%d.csv", i), expect(t, 0, fmt.Sprintf("run sweep.toml --shard %d/3 --format csv", i)).out)
	}
	expect(t, 0, "run sweep.toml --shard 2/3 --set budget.failure=0.1 -o other.csv")
	expect(t, 0, "run sweep.toml --shard 2/40 -o finer.csv")
	expect(t, 0, "run sweep.toml -o whole.csv")
	second := read(t, "2.csv")
	write(t, "copy.csv", second)
	write(t, "cut.csv", second[:len(second)/2])
	write(t, "torn.csv", second[:strings.LastIndex(second, "crc32")])
	write(t, "clipped.csv", second[:len(second)-5])
	write(t, "edited.csv", strings.Replace(second, "true", "TRUE", 1))
	write(t, "newer.csv", strings.Replace(second, `shard_format"":2`, `shard_format"":3`, 1))
	write(t, "synthetic_prices.csv", strings.Replace(read(t, "synthetic_prices.csv"), "60.8271", "60.8272", 1))
	expect(t, 0, "run sweep.toml --shard 2/3 -o data.csv")
	write(t, "out.csv", "earlier")
	for parts, want := range map[string]string{
		"1.csv 3.csv":                "shard 2/3 is missing",
		"finer.csv":                  "shards 3/40 to 40/40 are missing",
		"1.csv 2.csv copy.csv 3.csv": "shard 2/3 is repeated, in 2.csv and copy.csv",
		"other.csv 1.csv 3.csv":      "other.csv (shard 2/3) is foreign: it differs from 1.csv in the scenario",
		"1.csv data.csv 3.csv":       "data.csv (shard 2/3) is foreign: it differs from 1.csv in the data",
		"1.csv finer.csv 3.csv":      "in the number of shards",
		"1.csv cut.csv 3.csv":        "cut.csv is not a shard",
		"1.csv torn.csv 3.csv":       "torn.csv is cut short",
		"1.csv clipped.csv 3.csv":    "clipped.csv has been changed",
		"1.csv edited.csv 3.csv":     "edited.csv has been changed",
		"newer.csv":                  "needs a newer qpest",
		"whole.csv":                  "whole.csv is not a shard",
		"none.csv":                   "none.csv",
		"1.csv 2.csv 3.csv -o 1.csv": "would overwrite the input",

		"1.csv 2.csv 3.csv -o out.html":                         "the data or a hardware profile changed",
		"1.csv 2.csv 3.csv -o out.html --scenario-dir profiles": "--scenario-dir",
	} {
		expect(t, 2, "merge -o out.csv "+parts, want)
	}
	if read(t, "out.csv") != "earlier" {
		t.Error("a refused merge changed its output")
	}
	if expect(t, 0, "merge 2.csv 3.csv 1.csv").out != read(t, "whole.csv") {
		t.Error("merging to CSV should need no data")
	}
}
