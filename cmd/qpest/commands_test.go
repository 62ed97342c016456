package main

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.com/qpest.git/cmd/qpest/internal/runner"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

type runJSON struct {
	Format   int
	Points   []map[string]any
	Warnings []string
	Check    *struct{ Checks []struct{ OK bool } } `json:"cross_check"`
}

const unchecked = " --set simulator.check=false"

func TestExampleScenariosAreFeasible(t *testing.T) {
	inExamples(t)
	names, err := fs.Glob(scenarios.Examples(), "*.toml")
	if err != nil || len(names) < 6 {
		t.Fatalf("found the examples %v: %v", names, err)
	}
	for _, name := range names {
		got := expect(t, 0, "run "+name+" -o out.json")
		for _, point := range decode[runJSON](t, read(t, "out.json")).Points {
			if point["feasible"] != true || got.out == "" || strings.Contains(got.err, "CROSS-CHECK") {
				t.Errorf("%s has the point %v, and says %s", name, point, got.err)
			}
		}
	}
}

// TestHelpExamplesRun runs them in order, as later ones read what earlier ones write.
func TestHelpExamplesRun(t *testing.T) {
	inExamples(t)
	write(t, "prices.csv", read(t, "synthetic_prices.csv"))
	for _, c := range commands {
		for line := range strings.Lines(c.examples) {
			line = strings.TrimSpace(strings.TrimPrefix(line, "qpest "))
			if help := expect(t, 0, "help "+c.name).out; !strings.Contains(help, line) || help != expect(t, 0, c.name+" -h").out {
				t.Errorf("the help of %s lacks %q, or depends on how it is asked for", c.name, line)
			}
			if c == &calibrateCommand {
				line += " --assets 50"
			}
			if got := expect(t, 0, line); got.out == "" && !strings.Contains(got.err, "wrote") {
				t.Errorf("qpest %s gives nothing", line)
			}
		}
	}
	expect(t, 0, "run study.toml --set classical.machine=this_computer.toml"+unchecked)
	expectNoWorkingFiles(t)
}

func TestBadInputExitsWithTwo(t *testing.T) {
	inExamples(t)
	write(t, "typo.toml", "[market]\nfile = 'synthetic_prices.csv'\n[budget]\neror = 0.1\n")
	write(t, "empty.csv", "")
	prices := read(t, "synthetic_prices.csv")
	for line, want := range map[string]string{
		"":                                       "give a command",
		"rnu basic.toml":                         `the nearest is "run"`,
		"basic.toml":                             "try: qpest run basic.toml",
		"run":                                    "run needs SCENARIO",
		"run none.toml":                          "none.toml: ",
		"run none.csv":                           "cannot read none.csv",
		"run empty.csv -o new.csv":               "empty.csv",
		"run typo.toml":                          "typo.toml, line 4: unknown key budget.eror; the nearest valid key is budget.error",
		"analyze basic.toml --set budget.error=": "budget.error must be",
		"run basic.toml --formt json":            "the nearest is --format",
		"analyze basic.toml --format csv":        "choose from text|json",
		"run basic.toml budget.error=0.1":        "needs its own --set",
		"run basic.toml out.xlsx":                "name an output with -o",
		"run basic.toml -o out.pdf":              "must end in .xlsx",
		"run basic.toml -o nowhere/out.csv":      "there is no folder nowhere",
		"run basic.toml -o a.csv -o ./a.csv":     "are the same file",
		"run basic.toml -o synthetic_prices.csv": "would overwrite the input",
		"run basic.toml --counts basic.toml":     "would overwrite the input",
		"run sweep.toml --counts c.json":         "needs a single point",
		"run sweep.toml --resume":                "--resume needs",
		"run sweep.toml --workers 0":             "--workers must be",
		"run sweep.toml --shard 0/2":             "I from 1 to N",
		"run sweep.toml --shard 1/2 -o p.xlsx":   "qpest merge then makes",
		"run sweep.toml --set market.assets=X,Y --format csv -o new.csv": `"X"`,
		"explain basic.toml tofoli":                                      "toffoli",
		"physical synthetic_prices.csv":                                  "synthetic_prices.csv",
		"hardware laptp":                                                 `the nearest is "laptop"`,
		"hardware a b":                                                   `unexpected argument "b"`,
		"init -o basic.toml":                                             "already exists",
		"init --examples .":                                              "already exists",
		"calibrate -o synthetic_prices.csv":                              "must end in .toml",
	} {
		expect(t, 2, line, want)
	}
	if isFile("new.csv") || read(t, "synthetic_prices.csv") != prices {
		t.Error("a refused command wrote a file")
	}
	expectNoWorkingFiles(t)
}

func TestNotesGoToStandardErrorOnce(t *testing.T) {
	inExamples(t)
	write(t, "gap.csv", strings.Replace(read(t, "synthetic_prices.csv"), "2020-01-02,61.6847", "2020-01-02,", 1))
	const idle = " --set algorithm.route=walk --set algorithm.lie_steps=3" + unchecked
	for _, line := range []string{
		"run gap.csv", "run gap.csv --format json", "run gap.csv --format csv", "analyze gap.csv", "explain gap.csv",
		"run gap.csv --set sweep.budget.error=0.1,0.2 --format csv -o sweep.html",
	} {
		got := expect(t, 0, line+idle)
		for _, remark := range []string{"read gap.csv: ", "SYNTH01", "lie_steps has no effect"} {
			if times := strings.Count(got.err, remark); times != 1 {
				t.Errorf("qpest %s says %q %d times:\n%s", line, remark, times, got.err)
			}
		}
	}
	got := decode[runJSON](t, expect(t, 0, "run gap.csv --format json").out)
	if got.Format != 1 || !strings.Contains(strings.Join(got.Warnings, " "), "SYNTH01") || got.Check == nil || len(got.Check.Checks) == 0 {
		t.Errorf("the JSON of one point lacks its warnings or its cross-check: %+v", got)
	}
}

func TestScenarioAsWindowsSavesIt(t *testing.T) {
	inExamples(t)
	text := strings.NewReplacer("\n", "\r\n", "size = 1e4", "size = 10_000").Replace(read(t, "factor.toml"))
	saved, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	must(t, err)
	write(t, "WINDOWS.TOML", saved)
	if expect(t, 0, "run WINDOWS.TOML --format csv"+unchecked).out != expect(t, 0, "run factor.toml --format csv"+unchecked).out {
		t.Error("the results differ")
	}
}

// The example has 12 assets and a price on every weekday. 2021 has 261 of those, and December 2020 has 23.
func TestEachPointOfASweepHasItsOwnAssetsAndDates(t *testing.T) {
	inExamples(t)
	write(t, "part.toml", `[market]
file = "synthetic_prices.csv"
to = 2021-12-31
[sweep]
"market.from" = [2021, "2020-12"]
"market.exclude" = [[], ["SYNTH01", "SYNTH02"]]`)
	var got []string
	for _, row := range table(t, expect(t, 0, "run part.toml --format csv").out) {
		got = append(got, row["assets"]+" "+row["periods"])
	}
	if want := []string{"12 260", "10 260", "12 283", "10 283"}; !slices.Equal(got, want) {
		t.Errorf("got assets and periods %q, want %q", got, want)
	}
}

func TestCountsGiveTheSameDesignThroughPhysical(t *testing.T) {
	inExamples(t)
	point := decode[runJSON](t, expect(t, 0, "run own_hardware.toml --format json --counts counts.json"+unchecked).out).Points[0]
	design := decode[runJSON](t, expect(t, 0, "physical counts.json --format json").out).Points[0]
	if design["qubits"] != point["logical_qubits"] || design["ccz"] == nil || design["physical_qubits"] == nil {
		t.Errorf("the counts of %v came back as %v", point, design)
	}
}

func TestPrintedMachinesLoadAgain(t *testing.T) {
	inExamples(t)
	write(t, "q.toml", expect(t, 0, "hardware qubit_gate_ns_e3").out)
	write(t, "c.toml", expect(t, 0, "hardware laptop").out)
	const line = "run basic.toml --format csv" + unchecked
	builtIn := table(t, expect(t, 0, line).out)[0]
	printed := table(t, expect(t, 0, line+" --set hardware.profile=q.toml --set classical.machine=c.toml").out)[0]
	if builtIn["speedup"] == "" || printed["speedup"] != builtIn["speedup"] || expect(t, 0, "hardware c.toml").out != read(t, "c.toml") {
		t.Errorf("the speedup is %s from files and %s built in", printed["speedup"], builtIn["speedup"])
	}
}

func TestInitAndExplainNeedNoFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "model.toml", expect(t, 0, "init").out)
	if got := decode[runJSON](t, expect(t, 0, "run model.toml --format json"+unchecked).out); got.Points[0]["assets"] != 100.0 {
		t.Errorf("the template gives %v", got.Points)
	}
	expect(t, 0, "init --examples data")
	must(t, os.Mkdir("studies", 0o755))
	expect(t, 0, "init data/synthetic_prices.csv -o studies/mine.toml", "prices of 12 assets")
	expect(t, 0, "analyze studies/mine.toml", "prices of 12 assets")

	basic := filepath.Join("data", "basic.toml")
	if alone := expect(t, 0, "explain toffoli").out; alone != expect(t, 0, "explain "+basic+" toffoli").out || alone != expect(t, 0, "explain toffoli "+basic).out {
		t.Error("explain depends on the order of its arguments, or does not default to the basic example")
	}
	if got := expect(t, 0, "--version").out; !strings.HasPrefix(got, "qpest ") {
		t.Errorf("the version is %q", got)
	}
}

func TestOnePointOfASweep(t *testing.T) {
	inExamples(t)
	base := expect(t, 0, "analyze cases.toml --format json", "this is its base").out
	if base != expect(t, 0, "analyze synthetic_prices.csv --format json").out || base == expect(t, 0, "analyze cases.toml --set case=paper --format json").out {
		t.Error("analyze does not take the base, or ignores the chosen case")
	}
}

func TestFailedSimulationIsNotBadInput(t *testing.T) {
	var out strings.Builder
	failed := &estimate.Simulation{Result: &simulator.Result{}, Checks: []estimate.Check{{Name: "copies", Predicted: 1, Simulated: 2}}}
	err := showSimulation(&runner.Console{Out: &out, Err: &out}, reports.JSON, failed)
	if err == nil || fault.IsInput(err) || !strings.Contains(err.Error(), "copies (predicted 1, simulated 2)") || !strings.Contains(out.String(), `"ok": false`) {
		t.Errorf("got %v after printing %s", err, &out)
	}
}

// fullDisk takes some bytes and then fails.
type fullDisk struct{ room int }

func (d *fullDisk) Write(p []byte) (int, error) {
	d.room -= len(p)
	if d.room < 0 {
		return 0, errors.New("no space left on device")
	}
	return len(p), nil
}

func TestFailedWriteExitsWithOne(t *testing.T) {
	inExamples(t)
	write(t, "counts.json", `{"numQubits": 10, "tCount": 100}`)
	for _, line := range []string{
		"run basic.toml" + unchecked, "run sweep.toml", "run sweep.toml --format json", "run sweep.toml --dry-run", "run cases.toml -o out.csv",
		"analyze basic.toml", "explain copies", "physical counts.json", "hardware", "hardware laptop", "init", "help",
	} {
		var remarks strings.Builder
		if status := qpest(t.Context(), words(line), &fullDisk{}, &remarks); status != 1 || !strings.Contains(remarks.String(), "no space left") {
			t.Errorf("qpest %s exits with %d: %s", line, status, &remarks)
		}
	}
}
