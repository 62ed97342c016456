//go:build peers && unix

package peers

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/scenarios"
)

// studyGrid takes every route and memory, on two machines, through a range of budgets, each allocated optimally.
const studyGrid = `
[market]
file = "synthetic_prices.csv"

[sweep]
"algorithm.route" = ["density", "walk", "block"]
"hardware.qram" = ["ideal", "bucket_brigade", "select_swap", "qrom"]
"hardware.profile" = ["qubit_gate_ns_e3", "qubit_gate_us_e4"]
"budget.error" = { from = 1e-4, to = 0.1, steps = %d, scale = "log" }
`

const studyDesigns = 3 * 4 * 2

// BenchmarkStudyBesideMicrosoft times the whole of qpest run in a fresh process: reading and analysing the market,
// allocating each budget, costing, the physical design, the classical rivals, the journal and the CSV.
// Microsoft's estimator does only the physical design, and its compile time is left out.
func BenchmarkStudyBesideMicrosoft(b *testing.B) {
	peerRate := microsoftRate(b)
	folder := b.TempDir()
	if err := os.CopyFS(folder, scenarios.Examples()); err != nil {
		b.Fatal(err)
	}
	program := filepath.Join(folder, "qpest")
	if output, err := exec.Command("go", "build", "-o", program, "example.com/qpest.git/cmd/qpest").CombinedOutput(); err != nil {
		b.Fatalf("building qpest: %v\n%s", err, output)
	}
	for _, steps := range []int{4_167, 41_667} {
		points := steps * studyDesigns
		b.Run(fmt.Sprintf("points=%d", points), func(b *testing.B) {
			if err := os.WriteFile(filepath.Join(folder, "grid.toml"), fmt.Appendf(nil, studyGrid, steps), 0o600); err != nil {
				b.Fatal(err)
			}
			var wall, cpu time.Duration
			var peakBytes float64
			for b.Loop() {
				command := exec.Command(program, "run", "grid.toml", "-o", "grid.csv")
				command.Dir = folder
				start := time.Now()
				if output, err := command.CombinedOutput(); err != nil || !bytes.Contains(output, []byte("Points: "+human.Whole(points)+".")) {
					b.Fatalf("qpest run: %v\n%s", err, output)
				}
				wall += time.Since(start)
				cpu += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
				peakBytes = max(peakBytes, residentBytes(command.ProcessState))
			}
			done := float64(b.N * points)
			b.ReportMetric(done/wall.Seconds(), "points/s")
			b.ReportMetric(peerRate, "microsoft-rows/s")
			b.ReportMetric(done/wall.Seconds()/peerRate, "times-microsoft")
			b.ReportMetric(float64(cpu.Microseconds())/done, "cpu-µs/point")
			b.ReportMetric(peakBytes/1e6, "peak-MB")
		})
	}
}

// residentBytes is the most memory that a process held. macOS counts it in bytes, and others in KiB.
func residentBytes(state *os.ProcessState) float64 {
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}
