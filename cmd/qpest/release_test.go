package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// inRelease moves to a fresh folder with files that a release wrote. Its sweep.toml says how.
func inRelease(t *testing.T, release string) {
	t.Helper()
	stored, err := filepath.Abs(filepath.Join("testdata", release))
	must(t, err)
	t.Chdir(t.TempDir())
	must(t, os.CopyFS(".", os.DirFS(stored)))
}

func TestFilesOfEveryReleaseOpen(t *testing.T) {
	for _, release := range []string{"release", "release2"} {
		for name, check := range map[string]func(*testing.T){
			"columns": columnsKeepTheirPlaces, "shards": shardsMergeToEveryType, "mixed": shardsOfOtherModelsAreNotMixed,
			"journal": journalIsEstimatedAgain, "sweep": sweepIsRepeated,
		} {
			t.Run(release+"/"+name, func(t *testing.T) {
				inRelease(t, release)
				check(t)
			})
		}
	}
}

func columnsKeepTheirPlaces(t *testing.T) {
	stored, _, _ := strings.Cut(read(t, "whole.csv"), "\n")
	if got := expect(t, 0, "run sweep.toml --format csv").out; !strings.HasPrefix(strings.Replace(got, "\n", ",", 1), stored+",") {
		t.Errorf("the header is\n%.2000s\nwhich does not start with\n%s", got, stored)
	}
}

func shardsMergeToEveryType(t *testing.T) {
	expect(t, 0, "merge part2.json part1.csv"+toEveryType("merged"), "rows are kept", "from other models")
	merged := table(t, read(t, "merged.csv"))
	for i, row := range table(t, read(t, "whole.csv")) {
		for column, got := range merged[i] {
			// Of the columns that were added, a line of the ledger is 0 and the rest are unknown.
			if want := row[column]; got != want && column != "provenance" && (got != "0" || want != "" || !strings.HasPrefix(column, "error_")) {
				t.Errorf("row %d has %s = %q, want %q", i+1, column, got, want)
			}
		}
	}
	if points := decode[runJSON](t, read(t, "merged.json")).Points; len(points) != 8 || points[0]["case"] != "=today" {
		t.Errorf("the JSON has the points %v", points)
	}
	if !strings.Contains(read(t, "merged.html"), "from other models") {
		t.Error("the page mixes models without a word")
	}

	write(t, "prices.csv", strings.Replace(read(t, "prices.csv"), "60.8271", "60.8272", 1))
	expect(t, 2, "merge part1.csv part2.json -o merged.html", "the data or a hardware profile changed")
}

func shardsOfOtherModelsAreNotMixed(t *testing.T) {
	expect(t, 0, "run sweep.toml --shard 2/2 -o new.csv")
	expect(t, 2, "merge part1.csv new.csv", "new.csv (shard 2/2) is foreign: it differs from part1.csv in the models")
}

func journalIsEstimatedAgain(t *testing.T) {
	stored := read(t, "broken.json.journal")
	const line = "run sweep.toml -o broken.json --resume"
	expect(t, 2, line+" --set portfolio.wealth=2", "the scenario or its --set values changed")
	expect(t, 2, line+" --shard 1/2", "the shard changed")
	if read(t, "broken.json.journal") != stored {
		t.Fatal("a refusal changed the journal")
	}
	expect(t, 0, line, "other models", "estimated again")
	if read(t, "broken.json") != expect(t, 0, "run sweep.toml --format json").out {
		t.Error("the resumed output differs from an unbroken one")
	}
	expectNoWorkingFiles(t)
}

func sweepIsRepeated(t *testing.T) {
	if got := expect(t, 0, "run whole.csv --format csv").out; got != expect(t, 0, "run sweep.toml --format csv").out {
		t.Errorf("the repeat is not a run of the same sweep:\n%s", got)
	}
}

func TestStoredShardOfOnePoint(t *testing.T) {
	inRelease(t, "release")
	if got, want := table(t, expect(t, 0, "merge only.csv").out)[0], table(t, read(t, "only.csv"))[0]; got["runtime_s"] != want["runtime_s"] {
		t.Errorf("a single point takes %s s, want the stored %s", got["runtime_s"], want["runtime_s"])
	}
	expect(t, 0, "merge only.csv -o only.xlsx", "from other models")
}

func TestStoredResultsAreRepeatedAndCompared(t *testing.T) {
	inRelease(t, "release")
	const line = "run prices.csv --set algorithm.route=block --format csv" + unchecked
	if got := expect(t, 0, "run point.json --format csv -o now.json", "a change in the models").out; got != expect(t, 0, line).out {
		t.Errorf("the repeat is not a run of the same settings:\n%s", got)
	}
	far := filepath.Join(t.TempDir(), "point.json")
	write(t, far, strings.Replace(read(t, "point.json"), `"warnings": [`, `"warnings": ["data/prices.csv: a gap"`, 1))
	stored := decode[runJSON](t, read(t, "point.json")).Points[0]["runtime_s"]
	if got := compare(t, "point.json now.json", "the models, and perhaps the data"); got.Old.RuntimeS != stored {
		t.Errorf("the old runtime is %g s, want the stored %v", got.Old.RuntimeS, stored)
	}
	must(t, os.Mkdir("data", 0o755))
	must(t, os.Rename("prices.csv", "data/prices.csv"))
	expect(t, 0, "analyze '"+far+"'", "prices of 4 assets")
}

func TestResultOfTheSecondRelease(t *testing.T) {
	inRelease(t, "release2")
	const line = "run prices.csv --set algorithm.route=least_squares --format csv" + unchecked
	if got := expect(t, 0, "run point.json --format csv", "a change in the models").out; got != expect(t, 0, line).out {
		t.Errorf("the repeat is not a run of the same settings:\n%s", got)
	}
	stored := decode[runJSON](t, read(t, "point.json")).Points[0]["runtime_s"]
	if got := decode[diffJSON](t, expect(t, 0, "diff point.json prices.csv --format json").out); got.Old.RuntimeS != stored {
		t.Errorf("the old runtime is %g s, want the stored %v", got.Old.RuntimeS, stored)
	}
}

// That release escaped the record of a CSV that held a control character, and could not read it back.
func TestEscapedRecordsOfTheSecondRelease(t *testing.T) {
	inRelease(t, "release2")
	stored := table(t, read(t, "rtl.csv"))
	for _, line := range []string{"merge rtl1.csv rtl2.csv", "merge rtl2.json rtl1.csv"} {
		for i, row := range table(t, expect(t, 0, line).out) {
			if row["case"] != stored[i]["case"] || row["runtime_s"] != stored[i]["runtime_s"] {
				t.Errorf("qpest %s gives the row %v, want %v", line, row, stored[i])
			}
		}
	}
	want := expect(t, 0, "run rtl.toml --format csv").out
	for _, result := range []string{"rtl.csv", "rtl1.csv", "rtl2.json"} {
		if got := expect(t, 0, "run --format csv "+result).out; got != want {
			t.Errorf("the repeat of %s is\n%s\nwant\n%s", result, got, want)
		}
	}
	expect(t, 0, "diff rtl.csv rtl.toml")
}
