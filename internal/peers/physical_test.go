//go:build peers

package peers

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/qpest.git/hardware"
)

// physicalCase is a problem in the form that qre.mjs, the driver of Microsoft's estimator, takes.
type physicalCase struct {
	Qubits        int64            `json:"qubits"`
	T             int64            `json:"t"`
	Rotations     int64            `json:"rotations"`
	RotationDepth int64            `json:"rotation_depth"`
	Toffoli       int64            `json:"ccz"`
	Measurements  int64            `json:"measurements"`
	Profile       string           `json:"profile"`
	Code          string           `json:"qec"`
	ErrorBudget   float64          `json:"error_budget"`
	MaxFactories  int64            `json:"max_factories,omitempty"`
	MaxDurationNs int64            `json:"max_duration_ns,omitempty"`
	MaxQubits     int64            `json:"max_qubits,omitempty"`
	Frontier      bool             `json:"frontier,omitempty"`
	Params        *microsoftParams `json:"params,omitempty"`
}

// microsoftParams replaces a case's profile and code.
type microsoftParams struct {
	QubitParams json.RawMessage `json:"qubitParams"`
	QECScheme   json.RawMessage `json:"qecScheme"`
}

var microsoftMachines = [][2]string{
	{"qubit_gate_ns_e3", "surface_code"}, {"qubit_gate_ns_e4", "surface_code"},
	{"qubit_gate_us_e3", "surface_code"}, {"qubit_gate_us_e4", "surface_code"},
	{"qubit_maj_ns_e4", "surface_code"}, {"qubit_maj_ns_e6", "surface_code"},
	{"qubit_maj_ns_e4", "floquet_code"}, {"qubit_maj_ns_e6", "floquet_code"},
}

func logUniform(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

// randomPhysicalCases draws circuits of up to 4e9 gates of each kind, the most that the npm build of Microsoft's estimator takes.
func randomPhysicalCases(rng *rand.Rand, n int) []physicalCase {
	cases := make([]physicalCase, n)
	for i := range cases {
		size := logUniform(rng, 2, 4e9)
		count := func() int64 { return int64(logUniform(rng, max(1, size/1e3), size)) * int64(min(1, rng.IntN(3))) }
		machine := microsoftMachines[rng.IntN(len(microsoftMachines))]
		c := physicalCase{
			Qubits: int64(logUniform(rng, 1, 2e4)), T: count(), Rotations: count(), Toffoli: count(), Measurements: count() + 1,
			Profile: machine[0], Code: machine[1], ErrorBudget: math.Round(logUniform(rng, 1e-5, 0.3)*1e7) / 1e7,
		}
		// Microsoft's compiler walks through every layer of rotations, so there must not be too many.
		width := logUniform(rng, 1, float64(c.Qubits))
		c.Rotations = min(c.Rotations, int64(logUniform(rng, 1e3, 1e5)*width))
		c.RotationDepth = int64(math.Ceil(float64(c.Rotations) / width))
		cases[i] = c
	}
	return cases
}

func microsoftFolder(tb testing.TB) string {
	tb.Helper()
	folder := os.Getenv("QPEST_QRE_DIR")
	if folder == "" {
		tb.Skip("needs Microsoft's estimator: set QPEST_QRE_DIR to a folder with qre.mjs, timing-cases.jsonl and node_modules")
	}
	return folder
}

// runMicrosoft passes the cases to qre.mjs, and decodes each line of its answer.
// The estimator never finishes some cases, so it is stopped, with the answers so far, once it falls silent.
func runMicrosoft[Answer any](tb testing.TB, cases []physicalCase, patience time.Duration, args ...string) []Answer {
	tb.Helper()
	var input bytes.Buffer
	for _, c := range cases {
		if err := json.NewEncoder(&input).Encode(c); err != nil {
			tb.Fatal(err)
		}
	}
	ctx, stop := context.WithCancel(tb.Context())
	defer stop()
	node := exec.CommandContext(ctx, "node", append([]string{"qre.mjs"}, args...)...)
	node.Dir, node.Stdin, node.Stderr = microsoftFolder(tb), &input, os.Stderr
	output, err := node.StdoutPipe()
	if err := cmp.Or(err, node.Start()); err != nil {
		tb.Fatal(err)
	}
	const startUp = 10 * time.Second
	watchdog := time.AfterFunc(startUp+patience, stop)
	defer watchdog.Stop()
	var answers []Answer
	for lines := bufio.NewScanner(output); lines.Scan(); watchdog.Reset(patience) {
		var answer Answer
		if err := json.Unmarshal(lines.Bytes(), &answer); err != nil {
			tb.Fatalf("qre.mjs printed %q: %v", lines.Text(), err)
		}
		answers = append(answers, answer)
	}
	if err := node.Wait(); err != nil && ctx.Err() == nil {
		tb.Fatalf("qre.mjs: %v", err)
	}
	return answers
}

// microsoftRate measures the estimates a second of Microsoft's estimator, without its compile time.
func microsoftRate(tb testing.TB) float64 {
	tb.Helper()
	type timing struct {
		Rate float64 `json:"per_second_without_compile"`
	}
	text, err := os.ReadFile(filepath.Join(microsoftFolder(tb), "timing-cases.jsonl"))
	if err != nil {
		tb.Fatal(err)
	}
	var cases []physicalCase
	for line := range bytes.Lines(bytes.TrimSpace(text)) {
		cases = append(cases, physicalCase{})
		if err := json.Unmarshal(line, &cases[len(cases)-1]); err != nil {
			tb.Fatal(err)
		}
	}
	// The rate is a difference of two timings, so the batch must be long enough to outweigh the compiler's jitter.
	timings := runMicrosoft[timing](tb, cases, 4*time.Minute, "--time", "200")
	if len(timings) == 0 || timings[0].Rate <= 0 {
		tb.Fatalf("got no usable timing of Microsoft's estimator (%v); is the machine busy?", timings)
	}
	return timings[0].Rate
}

func writePhysicalTable(tb testing.TB, cases []physicalCase) string {
	tb.Helper()
	var text strings.Builder
	text.WriteString("id,qubits,t,rotations,rotation_depth,ccz,measurements,profile,qec,error_budget\n")
	for i, c := range cases {
		fmt.Fprintf(&text, "p%d,%d,%d,%d,%d,%d,%d,%s,%s,%g\n", i, c.Qubits, c.T, c.Rotations, c.RotationDepth, c.Toffoli, c.Measurements, c.Profile, c.Code, c.ErrorBudget)
	}
	path := filepath.Join(tb.TempDir(), "counts.csv")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// BenchmarkPhysicalBesideMicrosoft times tables of distinct rows over all eight of Microsoft's machines.
// "library" reads and estimates on one core, with its factory searches already done. "command" is the whole
// of qpest physical in a fresh process: starting, reading, searching, estimating and writing CSV.
func BenchmarkPhysicalBesideMicrosoft(b *testing.B) {
	peerRate := microsoftRate(b)
	measure := func(name string, rows int, run func(b *testing.B, path string)) {
		b.Run(fmt.Sprintf("%s/rows=%d", name, rows), func(b *testing.B) {
			path := writePhysicalTable(b, randomPhysicalCases(rand.New(rand.NewPCG(1, 1)), rows))
			quickest := time.Duration(math.MaxInt64)
			for b.Loop() {
				start := time.Now()
				run(b, path)
				quickest = min(quickest, time.Since(start))
			}
			rate := float64(rows) / quickest.Seconds()
			b.ReportMetric(rate, "rows/s")
			b.ReportMetric(peerRate, "microsoft-rows/s")
			b.ReportMetric(rate/peerRate, "times-microsoft")
		})
	}
	measure("library", 100_000, estimateTable)
	program := filepath.Join(b.TempDir(), "qpest.exe")
	if output, err := exec.Command("go", "build", "-o", program, "example.com/qpest.git/cmd/qpest").CombinedOutput(); err != nil {
		b.Fatalf("building qpest: %v\n%s", err, output)
	}
	for _, rows := range []int{10_000, 100_000} {
		measure("command", rows, func(b *testing.B, path string) {
			command := exec.Command(program, "physical", path, "--format", "csv")
			command.Stderr = os.Stderr
			if err := command.Run(); err != nil {
				b.Fatal(err)
			}
		})
	}
}

func estimateTable(b *testing.B, path string) {
	jobs, err := hardware.ReadJobs(path, hardware.Spec{})
	if err != nil {
		b.Fatal(err)
	}
	for i := range jobs {
		if _, err := jobs[i].Estimate(); err != nil {
			b.Fatal(err)
		}
	}
}
