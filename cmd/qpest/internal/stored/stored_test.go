package stored

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
)

func save(t *testing.T, path, contents string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(contents), 0o644)); err != nil {
		t.Fatal(err)
	}
}

const result = `{"format": 1, "points": [{"feasible": true, "runtime_s": 2}, {"reason": "too small"}],
	"provenance": {"models": "aa", "scenario": "market.file = 'prices.csv'"}, "scenario_folder": "studies"}`

func TestOpenTellsResultsFromOtherFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	utf16 := "\xff\xfe" + strings.Join(strings.Split(result, ""), "\x00") + "\x00"
	for _, contents := range []string{result, utf16} {
		save(t, "result", contents)
		r, err := Open("result")
		if want := []Figures{{Feasible: true, RuntimeS: 2}, {Reason: "too small"}}; err != nil || r.Points != 2 || !slices.Equal(r.Rows, want) {
			t.Errorf("got %+v, %v, want the rows %+v", r, err, want)
		}
	}
	save(t, "prices.csv", "date,A\n2020-01-01,1\n")
	if r, err := Open("prices.csv"); r != nil || err != nil {
		t.Errorf("prices give %+v, %v, want neither a result nor an error", r, err)
	}
	for contents, want := range map[string]string{
		result[:40]: "cut short", `{"format": 2}`: "needs a newer qpest", `{"format": 1, "points": []}`: "holds no scenario",
	} {
		save(t, "result", contents)
		if _, err := Open("result"); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want bad input with %q", contents, err, want)
		}
	}
}

func TestAResultFindsItsDataFromAnotherFolder(t *testing.T) {
	root := t.TempDir()
	save(t, filepath.Join(root, "project", "out", "result.json"), result)
	save(t, filepath.Join(root, "project", "studies", "prices.csv"), "date,A\n")
	t.Chdir(root)
	r, err := Open(filepath.Join("project", "out", "result.json"))
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := r.Scenario("", nil)
	if want := []string{filepath.Join("project", "studies", "prices.csv")}; err != nil || !slices.Equal(scenario.Inputs(), want) {
		t.Fatalf("got %v, want a scenario that reads %q", err, want)
	}
	if _, err := r.Scenario("elsewhere", nil); !fault.IsInput(err) || !strings.Contains(err.Error(), "--scenario-dir") {
		t.Errorf("a wrong folder gives %v, want bad input that names --scenario-dir", err)
	}
}

func TestDrift(t *testing.T) {
	now := reports.Provenance{Version: "v2", Models: "m", Machines: "q", Checksum: "d"}
	for then, want := range map[reports.Provenance]string{
		{Version: "v1", Models: "m", Machines: "q", Checksum: "d"}: "",
		{Models: "m", Machines: "other", Checksum: "d"}:            "a machine's profile",
		// Other models may have other built-in profiles.
		{Models: "other", Machines: "other", Checksum: "other"}: "the models and the data",
		{Checksum: "d"}: "the models, and perhaps the data",
	} {
		if got := Drift(then, now); got != want {
			t.Errorf("from %+v: got %q, want %q", then, got, want)
		}
	}
}
