package hardware

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func mustJobs(t *testing.T, name, text string) []Job {
	t.Helper()
	jobs, err := ReadJobs(writeFile(t, name, text), Spec{})
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return jobs
}

func TestJobsAsPeopleSaveThem(t *testing.T) {
	want := Counts{Qubits: 100, T: 1500000, Toffoli: 20}
	for _, file := range [][2]string{
		{"a.csv", "qubits,t,ccz,error_budget\n100,1500000,20,0.01\n"},
		{"a.csv", "\ufeffMy study\r\n\r\nQubits;T;Toffoli;Error budget\r\n100;1.500.000;20;0,01\r\nSource: our compiler\r\n"},
		{"a.tsv", "error_budget\tccz\tt\tqubits\tdistance\tmax_qubits\tNotes\n1%\t20\t1.5E+06\t100\t21\t\tdraft\n"},
		{"a.csv", ",qubits,t,ccz,error_budget,rotations\n0,100.0,\"1,500,000\",20,1e-2\n"},
		{"a.json", `{"numQubits": 100, "tCount": 1.5e6, "cczCount": 12, "ccixCount": "8", "errorBudget": 0.01}`},
		{"a.JSON", "\ufeff" + `[{"status": "success", "jobParams": {"errorBudget": 0.01, "constraints": {"maxDistillationRounds": 3}},
			"physicalCounts": {}, "logicalCounts": {"numQubits": 100, "tCount": 1500000, "cczCount": 20}}]`},
		{"a.jsonl", `{"numQubits": 100, "tCount": 1500000, "cczCount": 20, "items": [{"errorBudget": {"logical": 0.005, "tStates": 0.005}}]}`},
	} {
		jobs := mustJobs(t, file[0], file[1])
		if len(jobs) != 1 || jobs[0].Counts != want || jobs[0].Budget != (Budget{0.005, 0.005, 0}) || jobs[0].Caps != (Caps{}) {
			t.Errorf("%q: got %+v", file[1], jobs)
		}
	}
}

func TestTableChoosesMachines(t *testing.T) {
	path := writeFile(t, "jobs.csv", "id,qubits,ccz,toffoli_depth,profile,factory\na,30,100,10,,\nb,5,100,,lab.toml,ccz\n")
	if err := os.WriteFile(filepath.Join(filepath.Dir(path), "lab.toml"), []byte(leastProfile), 0o600); err != nil {
		t.Fatal(err)
	}
	jobs, err := ReadJobs(path, Spec{Profile: "qubit_gate_us_e3"})
	if err != nil {
		t.Fatal(err)
	}
	a, b := jobs[0].Machine.Profile(), jobs[1].Machine.Profile()
	if a.Name != "qubit_gate_us_e3" || b.Name != "lab" || b.Factory != "ccz" || jobs[0].Counts.ToffoliDepth != 10 || jobs[1].ID != "b" || jobs[1].Line != 3 {
		t.Errorf("got %+v on %+v and %+v", jobs, a, b)
	}
	if only := mustJobs(t, "a.csv", "qubits\n7\n"); only[0].Counts != (Counts{Qubits: 7}) || only[0].Budget.Total() != 1e-3 {
		t.Errorf("got %+v", only)
	}
}

func TestBadTables(t *testing.T) {
	for text, want := range map[string][]string{
		"":                                    {"a.csv"},
		"a,b\n1,2":                            {"no table of logical counts"},
		"qubits,t\n":                          {"line 1", "no rows"},
		"t,ccz\n1,2":                          {"line 1", "no column qubits"},
		"qubits,measurments\n1,2":             {"line 1", "nearest: measurements"},
		"qubits,ccz,toffoli\n1,2,3":           {"line 1", "ccz is given twice"},
		"qubits,t\n1,2\n3,many":               {"line 3", "column t", `"many"`},
		"qubits,t\n1,NaN":                     {"line 2", "column t"},
		"qubits,t\n1,-2":                      {"line 2", "column t", "-2"},
		"qubits,t\n1,2.5":                     {"line 2", "column t", "whole"},
		"qubits,t\n1,5%":                      {"line 2", "column t"},
		"qubits,t\n,2":                        {"line 2", "column qubits"},
		"qubits,t\n1,2\n1,2\n1,000,000":       {"line 4", "beyond"},
		"qubits,,t\n1,7,2":                    {"line 2", "no heading"},
		"qubits;t\n1;1.000":                   {"thousands or decimals"},
		"qubits,error_budget\n1,1":            {"line 2", "column error_budget"},
		"qubits,max_factories\n1,0":           {"line 2", "column max_factories"},
		"qubits,rotations\n1,5":               {"line 2", "rotation depth"},
		"qubits,ccz,toffoli_depth\n1,5,6":     {"line 2", "Toffoli depth"},
		"qubits,ccz,toffoli_depth\n3,1e12,1":  {"line 2", "at most 1 Toffolis at once", "at least 1000000000000"},
		"qubits,ccz,toffoli_depth\n31,101,10": {"at most 10 Toffolis at once", "at least 11"},
		"qubits,ccz,lookup_ccz\n3,5,6":        {"lookups take a layer each"},
		"qubits,ccz,toffoli_depth,widest_layer\n30,50,10,11": {"fewer than the widest layer"},
		"qubits,ccz,toffoli_depth,widest_layer\n30,50,10,4":  {"at least the mean of 5"},
		"qubits,ccz,widest_layer\n30,50,4":                   {"at most 1 Toffolis for the widest"},
		"qubits,schedule\n1,reaction_limited":                {"line 2", "needs a reaction time"},
		"qubits,schedule\n1,reaction":                        {"line 2", "nearest: reaction_limited"},
		"qubits,profile\n1,qubit_gate_ns_e33":                {"line 2", "nearest: qubit_gate_ns_e3"},
		"qubits,qec\n1,floquet_code":                         {"line 2", "Majorana"},
	} {
		_, err := ReadJobs(writeFile(t, "a.csv", text), Spec{})
		wantInputError(t, err, want...)
	}
}

func TestMicrosoftParameters(t *testing.T) {
	const parameters = `"qubitParams": {"instructionSet": "GateBased", "oneQubitMeasurementTime": "1.1 µs", "oneQubitGateTime": "20ns",
		"twoQubitGateTime": "60 ns", "oneQubitMeasurementErrorRate": 2e-3, "oneQubitGateErrorRate": 1e-4, "tGateErrorRate": 1e-2},
		"qecScheme": {"name": "mine", "errorCorrectionThreshold": 0.02, "crossingPrefactor": 0.05,
		"logicalCycleTime": "(2 * twoQubitGateTime + oneQubitGateTime + oneQubitMeasurementTime) * codeDistance",
		"physicalQubitsPerLogicalQubit": "3 * codeDistance^2"}`
	job := mustJobs(t, "a.json", `{"numQubits": 2, "measurementCount": 100, `+parameters+`,
		"constraints": {"logicalDepthFactor": 1.5, "maxDuration": "2 ms", "maxTFactories": 4}}`)[0]
	// 9 tiles × 150 cycles × 0.05 × 0.1^((d+1)/2) ≤ 1e-3 first holds at d = 9.
	e, err := job.Estimate()
	if err != nil || e.Distance != 9 || e.PhysicalQubits != 9*243 || e.RuntimeNs != 150*1240*9 || job.Caps != (Caps{0, 2e6, 4}) {
		t.Errorf("got %+v within %+v, %v", e, job.Caps, err)
	}
	asProfile := mustMachine(t, Spec{Profile: writeFile(t, "p.json", "{"+parameters+"}")}).Profile()
	if asProfile.TOML() != job.Machine.Profile().TOML() || asProfile.TGateNs != 20 {
		t.Errorf("got %+v as a profile, and %+v in a job", asProfile, job.Machine.Profile())
	}
	noisyReadout := writeFile(t, "p.json", `{"name": "qubit_gate_ns_e4", "oneQubitMeasurementErrorRate": 3e-3}`)
	if p := mustMachine(t, Spec{Profile: noisyReadout}).Profile(); p.ErrorRate != 3e-3 || p.CliffordErrorRate != 1e-4 {
		t.Errorf("got %+v", p)
	}
	bare := writeFile(t, "p.json", `{"name": "qubit_maj_ns_e6", "oneQubitMeasurementErrorRate": {"process": 1e-5, "readout": 1e-7}}`)
	if p := mustMachine(t, Spec{Profile: bare}).Profile(); !p.Majorana || p.ErrorRate != 1e-5 || p.TErrorRate != 0.01 || p.Code.Threshold != 0.0015 {
		t.Errorf("got %+v", p)
	}
}

func TestMicrosoftFrontierBecomesJobs(t *testing.T) {
	jobs := mustJobs(t, "a.json", `{"numQubits": 20, "tCount": 1e6, "estimateType": "frontier"}`)
	points, err := jobs[0].Frontier()
	if err != nil || len(points) != len(jobs) || len(jobs) < 5 {
		t.Fatalf("got %d jobs for %d points, %v", len(jobs), len(points), err)
	}
	for i, want := range points {
		if got, err := jobs[i].Estimate(); err != nil || got != want {
			t.Errorf("point %d: got %+v, %v, want %+v", i, got, err, want)
		}
	}
}

func TestBadMicrosoftJSON(t *testing.T) {
	const start = "{\"numQubits\": 1,\n"
	for text, want := range map[string]string{
		"":                          "no logical counts",
		"[7]":                       "expected an object",
		`{"tCount": 1}`:             "numQubits is missing",
		strings.Repeat("[", 1000):   "nested more than",
		start:                       "ends too early",
		start + `tCount: 1}`:        "line 2: not valid JSON",
		start + `"numQubits": 2}`:   "line 2: numQubits is given twice",
		start + `"tcount": 1}`:      "line 2: tcount: unknown or unsupported key (nearest: tCount)",
		start + `"tCount": -1}`:     "line 2: tCount: -1 must be",
		start + `"tCount": "NaN"}`:  "line 2: tCount",
		start + `"errorBudget": 2}`: "line 2: errorBudget",
		start + `"tCount": 1, "errorBudget": {"logical": 0.1}}`:                      "budget for magic states",
		start + `"errorBudget": {"logical": 0.5, "tStates": 0.4, "rotations": 0.3}}`: "add up to 1.2",
		`{"code": "Qsc.Estimates.X", "message": "too small"}`:                        "too small",
		start + `"estimateType": "all"}`:                                             "singlePoint",
		start + `"constraints": {"maxDuration": 5}}`:                                 "with a unit",
		start + `"constraints": {"maxDistillationRounds": 2}}`:                       "only the default",
		start + `"distillationUnitSpecifications": [{}]}`:                            "unsupported",
		start + `"qubitParams": "qubit_gate_ns_e3"}`:                                 "expected an object",
		start + `"qubitParams": {"name": "qubit_gate_ns_3"}}`:                        "nearest: qubit_gate_ns_e3",
		start + `"qubitParams": {"instructionSet": "GateBased"}}`:                    "oneQubitMeasurementTime is missing",
		start + `"qubitParams": {"name": "qubit_gate_ns_e3", "idleErrorRate": 0.5}}`: "not below the threshold",
		start + `"qecScheme": {"name": "floquet_code"}}`:                             "Majorana",
		start + `"qecScheme": {"logicalCycleTime": "3 * distance"}}`:                 "line 2: logicalCycleTime",
	} {
		_, err := ReadJobs(writeFile(t, "a.json", text), Spec{})
		wantInputError(t, err, "a.json", want)
	}
}

func TestExportedCountsReadBack(t *testing.T) {
	want := Counts{Qubits: 300, T: 1e9, Rotations: 40, RotationDepth: 7, Toffoli: 123456789012, Measurements: 5}
	text, warnings := want.MicrosoftJSON()
	if got := mustJobs(t, "a.json", string(text))[0].Counts; got != want || len(warnings) > 0 || strings.Contains(string(text), "e+") {
		t.Errorf("got %+v with warnings %q from %s", got, warnings, text)
	}
	want.Toffoli, want.ToffoliDepth = 1e30, 1e20
	if _, warnings := want.MicrosoftJSON(); len(warnings) != 2 {
		t.Errorf("got %q, want warnings of the size and of the lost depth", warnings)
	}
}

func FuzzReadJobs(f *testing.F) {
	f.Add("id,qubits,t,rotations,rotation_depth,error_budget,max_qubits\na,10,1e9,5,2,0.01,1e7\n", false)
	f.Add(`{"numQubits": 3, "tCount": 50, "qubitParams": {"name": "qubit_maj_ns_e4", "tGateTime": "1 us"}, "qecScheme": {"logicalCycleTime": "d^2"}}`, true)
	f.Fuzz(func(t *testing.T, text string, asJSON bool) {
		jobs, err := ReadJobs(writeFile(t, map[bool]string{false: "a.csv", true: "a.json"}[asJSON], text), Spec{})
		if err != nil && !fault.IsInput(err) {
			t.Fatalf("got %v, want an input error", err)
		}
		for _, job := range jobs {
			if e, err := job.Estimate(); err == nil {
				checkDesign(t, job.Machine, job.Budget, job.Caps, e)
			}
		}
	})
}
