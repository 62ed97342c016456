// Package slurm holds the job-array script and its tests. One of them runs it on a real Slurm:
//
//	go test -tags slurm ./contrib/slurm
package slurm

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// runTask starts one task of an array as Slurm would, with echo in place of qpest.
func runTask(t *testing.T, folder, shards string, first, last int) (output string, started bool) {
	t.Helper()
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("needs bash")
	}
	command := exec.Command("bash", "sweep.sbatch", "sweep.toml", folder)
	command.Env = append(os.Environ(), "QPEST=echo", "SHARDS="+shards, fmt.Sprint("SLURM_ARRAY_TASK_ID=", first),
		fmt.Sprint("SLURM_ARRAY_TASK_MIN=", first), fmt.Sprint("SLURM_ARRAY_TASK_MAX=", last), fmt.Sprint("SLURM_ARRAY_TASK_COUNT=", last-first+1))
	text, err := command.CombinedOutput()
	return string(text), err == nil
}

func TestAFolderKeepsItsNumberOfShards(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "my parts")
	for _, step := range []struct {
		shards      string
		first, last int
		starts      bool
		want        string
	}{
		{"", 0, 3, false, "does not run from 1"},
		{"", 1, 4, true, "--shard 1/4"},
		{"", 1, 2, false, "set SHARDS=4"},
		{"", 3, 4, false, "does not run from 1"},
		{"8", 3, 4, false, "set SHARDS=4"},
		{"4", 5, 5, false, "no shard 5 of 4"},
		{"4", 3, 4, true, "--shard 3/4"},
	} {
		if output, started := runTask(t, folder, step.shards, step.first, step.last); started != step.starts || !strings.Contains(output, step.want) {
			t.Errorf("%+v: got %q", step, output)
		}
	}
}

func TestPartsWithoutARecordAreSafeToo(t *testing.T) {
	folder := t.TempDir()
	const part = "assets,provenance\n12,\"{\"\"shard_format\"\":1,\"\"shard\"\":{\"\"index\"\":1,\"\"count\"\":4}}\"\n"
	if err := os.WriteFile(filepath.Join(folder, "part-1.csv"), []byte(part), 0o600); err != nil {
		t.Fatal(err)
	}
	if output, started := runTask(t, folder, "", 1, 2); started || !strings.Contains(output, "set SHARDS=4") {
		t.Errorf("got %q", output)
	}
}
