package reports

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/hardware"
)

func saved(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func physicalOutput(t *testing.T, path string, format Format) string {
	t.Helper()
	jobs, err := hardware.ReadJobs(path, hardware.Spec{})
	check(t, err)
	rows := make([]PhysicalRow, len(jobs))
	for i := range jobs {
		rows[i].Job = &jobs[i]
		rows[i].Estimate, err = jobs[i].Estimate()
		if err != nil {
			rows[i].Reason = err.Error()
		}
	}
	var out bytes.Buffer
	check(t, WritePhysical(&out, format, rows))
	return out.String()
}

func TestPhysicalResultsAreInputAgain(t *testing.T) {
	profile := saved(t, "lab.toml", "name = 'our lab'\ngate_ns = 20\nmeasurement_ns = 200\nerror_rate = 5e-4\nt_error_rate = 1e-3\n")
	path := saved(t, "counts.csv", "id,qubits,ccz,toffoli_depth,widest_layer,lookup_ccz,wait_ns,schedule,reaction_ns,profile,max_qubits\n"+
		"=1+1,300,1e6,1e5,50,1e4,1e7,reaction_limited,2000,,\n"+
		"'tis,30,1e6,,,,,,,"+profile+",\n"+
		"a\x1b[2Jb,30,1e6,,,,,,,superconducting_2025,10\n")
	want := physicalOutput(t, path, JSON)
	for name, format := range map[string]Format{"again.csv": CSV, "again.json": JSON, "": Text} {
		text := physicalOutput(t, path, format)
		if strings.Contains(text, "\x1b") {
			t.Errorf("an escape character reaches the terminal: %q", text)
		}
		if format == Text {
			continue
		}
		if got := physicalOutput(t, saved(t, name, text), JSON); got != want {
			t.Errorf("%s gives\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestListedMachinesLoadAgain(t *testing.T) {
	listing := func(quantum []hardware.Profile, classical []hardware.Classical) string {
		var out bytes.Buffer
		check(t, WriteMachines(&out, JSON, quantum, classical))
		return saved(t, "machine.json", out.String())
	}
	custom := hardware.Profiles()[0]
	custom.OneQubitGateNs, custom.TGateNs, custom.CliffordErrorRate, custom.Code.MaxDistance, custom.DistillationUnit = 7, 9, 1e-5, 71, "rm_prep"
	for _, want := range append(hardware.Profiles(), custom) {
		m, err := hardware.New(hardware.Spec{Profile: listing([]hardware.Profile{want}, nil)})
		check(t, err)
		if m.Profile().TOML() != want.TOML() {
			t.Errorf("got\n%swant\n%s", m.Profile().TOML(), want.TOML())
		}
	}
	for _, want := range hardware.ClassicalProfiles() {
		if got, err := hardware.LoadClassical(listing(nil, []hardware.Classical{want})); err != nil || got != want {
			t.Errorf("got %+v, %v, want %+v", got, err, want)
		}
	}
}
