//go:build slurm

package slurm

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"example.com/qpest.git/scenarios"
)

func TestJobArrayMergesToAnUnshardedRun(t *testing.T) {
	scripts, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(folder, scenarios.Examples()); err != nil {
		t.Fatal(err)
	}
	qpest := filepath.Join(folder, "qpest")
	t.Setenv("QPEST", qpest)
	run := func(in, program string, args ...string) []byte {
		t.Helper()
		var complaints bytes.Buffer
		command := exec.Command(program, args...)
		command.Dir, command.Stderr = in, &complaints
		output, err := command.Output()
		if err != nil {
			logs, _ := filepath.Glob(filepath.Join(folder, "slurm-*.out"))
			for _, log := range logs {
				text, _ := os.ReadFile(log)
				complaints.Write(text)
			}
			t.Fatalf("%s %q: %v\n%s", program, args, err, &complaints)
		}
		return output
	}
	run(scripts, "go", "build", "-o", qpest, "example.com/qpest.git/cmd/qpest")

	const axis = "sweep.budget.failure={ from = 0.001, to = 0.1, steps = 25 }"
	run(folder, filepath.Join(scripts, "with-local-slurm"),
		"sbatch", "--wait", "--array=1-4", filepath.Join(scripts, "sweep.sbatch"), "sweep.toml", "my parts", "--set", axis)

	parts, _ := filepath.Glob(filepath.Join(folder, "my parts", "part-*.csv"))
	merged := run(folder, qpest, append([]string{"merge"}, parts...)...)
	whole := run(folder, qpest, "run", "sweep.toml", "--set", axis, "--format", "csv")
	if lines := bytes.Count(merged, []byte("\n")); len(parts) != 4 || lines != 1+42*25 || !bytes.Equal(merged, whole) {
		t.Errorf("%d parts merged to %d lines; want 4 parts, and the %d lines of an unsharded run", len(parts), lines, 1+42*25)
	}
}
