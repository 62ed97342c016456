package hardware

import (
	"fmt"
	"strings"
	"testing"
)

func wantWarnings(t *testing.T, got []string, want ...string) {
	t.Helper()
	matches := len(got) == len(want)
	for i := 0; matches && i < len(want); i++ {
		matches = strings.Contains(got[i], want[i])
	}
	if !matches {
		t.Errorf("got warnings %q, want %q", got, want)
	}
}

func mustJobFile(t *testing.T, name, text string, defaults JobDefaults) JobFile {
	t.Helper()
	file, err := ReadJobFile(writeFile(t, name, text), defaults)
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return file
}

func TestTotalRows(t *testing.T) {
	const rows = "id,qubits,t\na,40,2000\nb,60,5000\n"
	for _, c := range []struct {
		text string
		jobs int
		want []string
	}{
		{rows + "Total,100,7000", 2, []string{`line 4: left out the row "Total"`}},
		{rows + "Summe,,7000\nAverage,50,3500", 2, []string{"Summe", "Average"}},
		{rows + "Total,60,7000\nc,5,10\nd,5,20\nTotal,5,30\nGrand total,60,7030", 4, []string{"line 4", "line 7", "line 8"}},
		{"t,qubits\n2000,40\n5000,60\nTotal,100", 2, []string{"left out"}},
		{"notes,qubits,t\n,40,2000\n,60,5000\nTotal,100,7000", 2, []string{"left out"}},
		{rows + "sum,8,28", 3, []string{"is estimated as a circuit"}},
		{rows + ",100,7000", 3, []string{"the last row is the sum"}},
		{rows + "c,100,7000", 3, nil},
		{"id,qubits,t\nsum,8,28", 1, nil},
	} {
		file := mustJobFile(t, "a.csv", c.text, JobDefaults{})
		wantWarnings(t, file.Warnings, c.want...)
		if len(file.Jobs) != c.jobs {
			t.Errorf("%q: got %d jobs, want %d", c.text, len(file.Jobs), c.jobs)
		}
	}
}

func TestGuessedEncodingsAreWarnedOf(t *testing.T) {
	const cyrillic, guess = "\xf1\xf5\xe5\xec\xe0", "Windows-1252"
	wantWarnings(t, mustJobFile(t, "a.csv", "id,qubits\n"+cyrillic+",4", JobDefaults{}).Warnings, guess)
	wantWarnings(t, mustJobFile(t, "a.json", `{"numQubits": 4, "id": "`+cyrillic+`"}`, JobDefaults{}).Warnings, guess)
	profile := Spec{Profile: writeFile(t, "lab.toml", leastProfile+"name = '"+cyrillic+"'")}
	wantWarnings(t, mustJobFile(t, "a.csv", "qubits\n4\n5", JobDefaults{Spec: profile}).Warnings, "lab.toml is not UTF-8")
	c, err := LoadClassical(writeFile(t, "c.toml", "# "+cyrillic+"\n"+ClassicalProfiles()[0].TOML()))
	if err != nil || !strings.Contains(c.Warning, guess) {
		t.Errorf("got the warning %q, %v", c.Warning, err)
	}
}

func TestDefaultsApplyWhereTheFileIsSilent(t *testing.T) {
	defaults := JobDefaults{Spec{Schedule: reactionLimited, ReactionNs: 5e3}, 0.25}
	for name, text := range map[string]string{
		"a.csv":  "qubits,error_budget\n4,\n4,0.5",
		"a.json": `{"numQubits": 4, "items": [{}, {"errorBudget": 0.5}]}`,
	} {
		jobs := mustJobFile(t, name, text, defaults).Jobs
		if p := jobs[0].Machine.Profile(); jobs[0].Budget.Total() != 0.25 || jobs[1].Budget.Total() != 0.5 || p.Schedule != reactionLimited || p.ReactionNs != 5e3 {
			t.Errorf("%s: got %+v on %+v", name, jobs, p)
		}
	}
	_, err := ReadJobFile("a.csv", JobDefaults{ErrorBudget: 1})
	wantInputError(t, err, "error budget is 1")
}

// The qubits are those that Microsoft's estimator 1.28 gives.
func TestMicrosoftsOwnFiles(t *testing.T) {
	const counts = `"logicalCounts": {"numQubits": 100, "tCount": 1000000, "rotationCount": 10, "rotationDepth": 10, "cczCount": 5000}`
	const plain = `"numQubits": 100, "tCount": 1000000`
	for _, c := range []struct {
		text    string
		qubits  float64
		warning []string
	}{
		{`{"items": [{"qubitParams": {"name": "qubit_gate_ns_e3"}}], "resumeAfterFailedItem": true, ` + counts + `}`, 669340, nil},
		{`[{"code": "Qsc.Estimates.X", "message": "No solution."}, {"status": "success", ` + counts + `}]`, 669340, []string{"No solution."}},
		{`{"jobParams": {"profiling": {"callStackDepth": 2, "inlineFunctions": true}}, ` + counts + `}`, 669340, nil},
		{`{"qubitParams": {"twoQubitGateTime": "50 ns"}, ` + counts + `}`, 669340, []string{`laid over those of "qubit_gate_ns_e3"`}},
		{`{"logicalCounts": {"numQubits": 100, "tCount": 100, "numComputeQubits": 10, "readFromMemoryCount": 100, "writeToMemoryCount": 90}}`,
			142540, []string{"memory operations are not used"}},
		{`{"distillationUnitSpecifications": [{"name": "15-1 RM"}, {"name": "15-1 space-efficient"}], ` + counts + `}`, 669340, nil},
		{`{"distillationUnitSpecifications": [{"name": "15-1 RM"}], ` + plain + `}`, 565560, nil},
		{`{"distillationUnitSpecifications": [{"name": "15-to-1 space efficient"}], ` + plain + `}`, 472860, nil},
	} {
		file := mustJobFile(t, "a.json", c.text, JobDefaults{})
		wantWarnings(t, file.Warnings, c.warning...)
		if e, err := file.Jobs[0].Estimate(); err != nil || len(file.Jobs) != 1 || e.PhysicalQubits != c.qubits {
			t.Errorf("%s: got %d jobs and %g qubits, %v, want one job with %g", c.text, len(file.Jobs), e.PhysicalQubits, err, c.qubits)
		}
	}
}

func TestFrontierHasEveryPointOfMicrosofts(t *testing.T) {
	want := [][2]float64{
		{669340, 8527176000}, {636020, 8726088000}, {602700, 9453225600}, {569380, 10312688400}, {536060, 11343847200},
		{502740, 12604300800}, {469420, 14179897200}, {436100, 16205515200}, {402780, 18906451200}, {369460, 22687694400},
		{336140, 28359676800}, {302820, 37812894000}, {294986, 107725734800}, {276660, 113438456400},
	}
	points, err := mustJobs(t, "a.csv", "qubits,t,rotations,rotation_depth,ccz\n100,1e6,10,10,5000")[0].Frontier()
	if err != nil || len(points) != len(want) {
		t.Fatalf("got %d points, %v, want %d", len(points), err, len(want))
	}
	for i, e := range points {
		if e.PhysicalQubits != want[i][0] || e.RuntimeNs > want[i][1] || !near(e.RuntimeNs, want[i][1], 1e-4) {
			t.Errorf("got %.0f qubits for %.0f ns, want %.0f", e.PhysicalQubits, e.RuntimeNs, want[i])
		}
	}
}

func TestMicrosoftsDistanceLimitIsNeverSilent(t *testing.T) {
	const scheme = `"qecScheme": {"name": "surface_code", "maxCodeDistance": %d}`
	for _, c := range []struct {
		form        string
		limit, want int
		warning     []string
	}{
		{`[{"status": "success", "jobParams": {` + scheme + `, "errorBudget": 0.01}}]`, 50, 0, []string{"not the errorBudget"}},
		{`{"status": "success", "jobParams": {` + scheme + `}}`, 31, 31, nil},
		{`{` + scheme + `}`, 50, 50, []string{"no distance above 49"}},
	} {
		p := mustMachine(t, Spec{Profile: writeFile(t, "p.json", fmt.Sprintf(c.form, c.limit))}).Profile()
		wantWarnings(t, p.Warnings, c.warning...)
		if p.Code.MaxDistance != c.want {
			t.Errorf("%s: got the limit %d, want %d", c.form, p.Code.MaxDistance, c.want)
		}
	}
}

func TestListingWithoutACodeModel(t *testing.T) {
	const listing = `{"quantum": [{"name": "neutral_atom_transversal_2025", "gate_ns": 125000, "measurement_ns": 250000,
		"error_rate": 0.001, "t_error_rate": 0.001, "code": "surface_code", "factory": "15-to-1", "assumptions": []}], "classical": []}`
	m := mustMachine(t, Spec{Profile: writeFile(t, "p.json", listing)})
	wantWarnings(t, m.Profile().Warnings, "those of neutral_atom_transversal_2025")
	if m.CycleNs(25) != 1e6 {
		t.Errorf("got a cycle of %g ns, want one round of 1e6", m.CycleNs(25))
	}
}

func TestItemsOfABatchShareTheirMachine(t *testing.T) {
	const item = `{"qubitParams": {"name": "qubit_gate_ns_e4"}}`
	jobs := mustJobs(t, "a.json", `{"numQubits": 4, "items": [`+item+`, {"qubitParams": {"name": "qubit_gate_ns_e3"}}, `+item+`]}`)
	if jobs[0].Machine != jobs[2].Machine || jobs[0].Machine == jobs[1].Machine {
		t.Errorf("got %+v", jobs)
	}
}

func TestMessagesStayShort(t *testing.T) {
	long, formula := strings.Repeat("x\u0301", 1e5), strings.Repeat("d+", 1e5)+"d"
	for _, file := range [][2]string{
		{"a.csv", "qubits," + long + "\n1,2"},
		{"a.csv", "qubits,t\n1," + long},
		{"a.csv", "qubits,factory\n1," + long},
		{"a.json", `{"numQubits": 1, "` + long + `": 1}`},
		{"a.json", `{"numQubits": "` + long + `"}`},
		{"a.json", `{"numQubits": 1, "qubitParams": {"name": "` + long + `"}}`},
		{"a.json", `{"numQubits": 1, "qecScheme": {"logicalCycleTime": "` + formula + `"}}`},
	} {
		_, err := ReadJobs(writeFile(t, file[0], file[1]), Spec{})
		wantInputError(t, err, "…")
		if err != nil && len(err.Error()) > 800 {
			t.Errorf("%.40q: got a message of %d bytes", file[1], len(err.Error()))
		}
	}
}
