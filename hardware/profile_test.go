package hardware

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func writeFile(tb testing.TB, name, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func wantInputError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !fault.IsInput(err) || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an input error with %q", err, part)
		}
	}
}

func TestPrintedProfilesLoadAgain(t *testing.T) {
	specs := []Spec{{Profile: "qubit_maj_ns_e4", Code: "floquet_code", MeasurementNs: 30, Factory: "ccz"}, {GateNs: 7, ErrorRate: 2e-4, TimeScale: 3}}
	for _, p := range Profiles() {
		if p.Description == "" || p.Source == "" || p.Date == "" || len(p.Assumptions) == 0 {
			t.Errorf("%s lacks a description, source, date or assumptions", p.Name)
		}
		specs = append(specs, Spec{Profile: p.Name})
	}
	for _, spec := range specs {
		want := mustMachine(t, spec).Profile()
		if got := mustMachine(t, Spec{Profile: writeFile(t, "copy.toml", want.TOML())}).Profile(); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestProfilesReproduceTheirSources(t *testing.T) {
	for name, roundNs := range map[string]float64{
		"superconducting_2025": 1e3, "superconducting_willow_2024": 1.1e3, "trapped_ion_helios_2025": 6e5,
		"neutral_atom_2025": 1e6, "neutral_atom_transversal_2025": 1e6 / 25,
	} {
		if got := mustMachine(t, Spec{Profile: name}).CycleNs(25); got != 25*roundNs {
			t.Errorf("%s: got a cycle of %g ns at distance 25, want %g", name, got, 25*roundNs)
		}
	}
	// Gidney and Ekerå charge 0.1 × 0.1^14 for each round at distance 27.
	if got := mustMachine(t, Spec{Profile: "superconducting_2025"}).TileError(27) / 27; !near(got, 1e-15, 1e-12) {
		t.Errorf("got %g for each round at distance 27, want 1e-15", got)
	}
	// Naming the profile's own code must keep its fitted constants.
	willow := mustMachine(t, Spec{Profile: "superconducting_willow_2024", Code: "surface_code"})
	at5, at7 := willow.TileError(5)/5, willow.TileError(7)/7
	if !near(at7, 1.43e-3, 1e-3) || !near(at5/at7, 2.14, 1e-3) {
		t.Errorf("got %g for each round at distance 7 and a suppression of %g, want 1.43e-3 and 2.14", at7, at5/at7)
	}
}

func TestOverrides(t *testing.T) {
	m := mustMachine(t, Spec{GateNs: 10, MeasurementNs: 30, ErrorRate: 1e-4})
	p := m.Profile()
	if m.CycleNs(3) != 300 || !near(m.TileError(3), 3e-6, 1e-12) || p.TGateNs != 10 || p.TErrorRate != 1e-3 || len(p.Assumptions) != 4 {
		t.Errorf("got %g ns and error %g at distance 3 from %+v", m.CycleNs(3), m.TileError(3), p)
	}
	if d, ok := m.Distance(1e6, 1e-3); d != 7 || !ok {
		t.Errorf("got distance %d, %v, want 7", d, ok)
	}
}

func TestBadSpecs(t *testing.T) {
	for spec, want := range map[Spec]string{
		{Profile: "qubit_gate_ns_e5x"}:            "nearest: qubit_gate_ns_e",
		{Profile: "absent.toml"}:                  "absent.toml",
		{Profile: "absent.json"}:                  "absent.json",
		{Code: "floquet_code"}:                    "needs Majorana",
		{Code: "surface"}:                         "nearest: surface_code",
		{Factory: "cultivate"}:                    "nearest: cultivation",
		{Factory: "cultivation", ErrorRate: 3e-3}: "at most 0.002",
		{Factory: "litinski", ErrorRate: 2e-3}:    "at most 0.001",
		{Schedule: "reaction_limited"}:            "needs a reaction time",
		{ReactionNs: -1}:                          "positive time",
		{ErrorRate: 0.02}:                         "not below the threshold 0.01",
		{TErrorRate: 1}:                           "below 1",
		{GateNs: -1}:                              "positive time",
		{ErrorRate: math.NaN()}:                   "error rate is NaN",
		{TimeScale: math.NaN()}:                   "time scale is NaN",
		{TimeScale: -1}:                           "time scale",
		{Profile: "qubit_maj_ns_e4", GateNs: 10}:  "no effect on Majorana",
	} {
		_, err := New(spec)
		wantInputError(t, err, want)
	}
}

const leastProfile = "gate_ns = 20\nmeasurement_ns = 200\nerror_rate = 5e-4\nt_error_rate = 1e-3\n"

func TestUserProfile(t *testing.T) {
	path := writeFile(t, "lab.toml", leastProfile)
	if m := mustMachine(t, Spec{Profile: path}); m.Profile().Name != "lab" || m.CycleNs(5) != 2400 {
		t.Errorf("got %+v", m.Profile())
	}
	edited := leastProfile + "[code]\nname = 'colour'\nprefactor = 0.1\nthreshold = 0.005\ncycle_ns = '8 * gate_ns * d'\ntile_qubits = '(3*d^2 - 1) / 2'\n"
	if err := os.WriteFile(path, []byte(edited), 0o600); err != nil {
		t.Fatal(err)
	}
	m, c := mustMachine(t, Spec{Profile: path}), Counts{Qubits: 2, Measurements: 100}
	// 9 tiles × 100 cycles × 0.1 × 0.1^((d+1)/2) ≤ 1e-3 first holds at d = 9, with 121 qubits a tile.
	if e := checkedEstimate(t, m, c, EvenBudget(1e-3, c), Caps{}); e.Distance != 9 || e.PhysicalQubits != 9*121 || e.RuntimeNs != 100*160*9 {
		t.Errorf("after editing the file, got %+v", e)
	}
}

func TestBadUserProfiles(t *testing.T) {
	for text, want := range map[string][]string{
		leastProfile + "t_gate_nss = 1":                    {"5", "t_gate_ns"},
		leastProfile + "t_gate_ns = '50 ns'":               {"5", "t_gate_ns"},
		leastProfile + "t_gate_ns = 0":                     {"5", "positive time"},
		leastProfile + "joint_measurement_ns = 1":          {"5", "majorana"},
		leastProfile + "instruction_set = 'ions'":          {"5", "gate_based"},
		leastProfile + "factory = 'CCZZ'":                  {"5", "nearest: ccz"},
		leastProfile + "schedule = 'reaction_limited'":     {"5", "needs a reaction time"},
		leastProfile + "distillation_unit = 'rm'":          {"5", "rm_prep"},
		leastProfile + "[code]\nname = 'colour'":           {"6", "unknown code"},
		leastProfile + "[code]\nthreshold = 1e-4":          {"3", "not below the threshold"},
		leastProfile + "[code]\ncycle_ns = 'gate_time*d'":  {"6", "no gate_time"},
		leastProfile + "[code]\ncycle_ns = '2 * (d'":       {"6", "expected"},
		leastProfile + "[code]\ntile_qubits = 'd - 1'":     {"gives 0 at distance 1"},
		"gate_ns = 1\nmeasurement_ns = 1\nerror_rate=1e-3": {"needs t_error_rate"},
	} {
		path := writeFile(t, "bad.toml", text)
		_, err := New(Spec{Profile: path})
		wantInputError(t, err, "bad.toml")
		if err != nil {
			wantInputError(t, fault.Input("%s", strings.ReplaceAll(err.Error(), path, "")), want...)
		}
	}
}

func TestEditingAProfileLeavesLaterOnesAlone(t *testing.T) {
	const name, edit = "superconducting_2025", "edited"
	mustMachine(t, Spec{Profile: name}).Profile().Assumptions[0] = edit
	for _, p := range Profiles() {
		for i := range p.Assumptions {
			p.Assumptions[i] = edit
		}
	}
	ClassicalProfiles()[0].Name = edit
	for _, p := range append(Profiles(), mustMachine(t, Spec{Profile: name}).Profile()) {
		if slices.Contains(p.Assumptions, edit) {
			t.Errorf("%s has the edit", p.Name)
		}
	}
	if ClassicalProfiles()[0].Name == edit {
		t.Error("a classical machine has the edit")
	}
}
