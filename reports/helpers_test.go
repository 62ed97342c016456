package reports

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/scenarios"
)

// estimator is shared, so that each market and factory is worked out once.
var estimator estimate.Estimator

func example(name string) string { return filepath.Join("..", "scenarios", "examples", name) }

// studied holds each study that a test has run, since many ask for the same.
var studied = map[string]*Document{}

// study runs a scenario as qpest run does. The cross-check is off unless an override turns it on.
// The document and its rows are the caller's to change, but its report is shared.
func study(t testing.TB, path string, overrides ...string) *Document {
	t.Helper()
	key := path + " " + strings.Join(overrides, " ")
	if !strings.Contains(key, "simulator.check") {
		overrides = append(overrides, "simulator.check=false")
	}
	if studied[key] == nil {
		studied[key] = newStudy(t, path, overrides)
	}
	d := *studied[key]
	d.Rows = slices.Clone(d.Rows)
	return &d
}

func newStudy(t testing.TB, path string, overrides []string) *Document {
	t.Helper()
	scenario, err := scenarios.Load(path, overrides)
	check(t, err)
	d := &Document{
		Provenance: Provenance{Version: "v1.2.3", Scenario: scenario.Resolved(), Checksum: strings.Repeat("c0ffee00", 8), Seed: 7},
		Settings:   scenario.SettingsAt(0), SweptKeys: scenario.SweptKeys(), TotalRows: scenario.Len(),
	}
	for i := range scenario.Len() {
		var s estimate.Study
		row := Row{Swept: scenario.At(i, &s, nil)}
		row.Point, err = estimator.Point(&s)
		check(t, err)
		d.Rows = append(d.Rows, row)
		if i == 0 {
			d.Report, err = estimator.Report(t.Context(), &s)
			check(t, err)
		}
	}
	return d
}

func basic(t testing.TB, overrides ...string) *Document {
	t.Helper()
	return study(t, example("basic.toml"), overrides...)
}

// variedStudies lists studies that between them reach every part of a report.
var variedStudies = map[string][]string{
	"density":       {"simulator.check=true"},
	"walk":          {"algorithm.route=walk", "hardware.qram=ideal", "goal.deadline_s=3600"},
	"block":         {"algorithm.route=block", "algorithm.bounds=tight", "budget.allocation=even", "hardware.qram=select_swap"},
	"least squares": {"algorithm.route=least_squares", "hardware.qram=select_swap", "goal.deadline_s=1"},
	"extrapolated":  {"market.size=5000", "algorithm.readout=weights", "market.shrinkage=0.1", "hardware.machines=10"},
	"over budget":   {"algorithm.clock_bits=6"},
	"over the cap":  {"hardware.max_qubits=1000", "hardware.profile=qubit_maj_ns_e4"},
	"singular":      {"market.size=2000", "market.periods=100"},
}

// hostileNames would each do harm if a spreadsheet or a browser took them for anything but text.
var hostileNames = []string{"=1+1", "@x", "<script>alert(1)</script>", "+cmd|x", "-2+3", "</text><b>&amp;"}

// hostileStudy has those names as its assets and its cases, and one in the name of its file.
func hostileStudy(t *testing.T) *Document {
	t.Helper()
	prices, err := os.ReadFile(example("synthetic_prices.csv"))
	check(t, err)
	text, scenario := string(prices), "[market]\nfile = \"=2+2 &amp;.csv\"\n"
	for i, name := range hostileNames {
		text = strings.ReplaceAll(text, "SYNTH0"+string(rune('1'+i)), name)
		scenario += "[cases.\"" + name + "\"]\nbudget.error = 0.0" + string(rune('1'+i)) + "\n"
	}
	folder := t.TempDir()
	check(t, os.WriteFile(filepath.Join(folder, "=2+2 &amp;.csv"), []byte(text), 0o600))
	check(t, os.WriteFile(filepath.Join(folder, "s.toml"), []byte(scenario), 0o600))
	return study(t, filepath.Join(folder, "s.toml"))
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var out bytes.Buffer
	check(t, write(&out))
	return out.String()
}

func parsed[T any](t *testing.T, text string) T {
	t.Helper()
	var value T
	check(t, json.Unmarshal([]byte(text), &value))
	return value
}

// members is a JSON object whose values are kept as written.
type members = map[string]json.RawMessage

func wantMembers(t *testing.T, object members, names string) {
	t.Helper()
	for name := range strings.FieldsSeq(names) {
		if value, ok := object[name]; !ok || string(value) == "null" {
			t.Errorf("member %s = %q, want a value", name, value)
		}
	}
}

// wantText looks for phrases, however the lines are wrapped.
func wantText(t *testing.T, text string, phrases ...string) {
	t.Helper()
	flowing := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flowing, phrase) {
			t.Errorf("missing %q in:\n%.3000s", phrase, text)
		}
	}
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

type point = estimate.Point

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
