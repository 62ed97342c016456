package main

import (
	"math"
	"os"
	"regexp"
	"strings"
	"testing"
)

type circuitJSON struct {
	Toffoli, Qubits float64
	ModelToffoli    float64 `json:"model_toffoli"`
}

func TestCircuitWritesWhatItCounts(t *testing.T) {
	inExamples(t)
	counts := decode[circuitJSON](t, expect(t, 0, "circuit basic.toml tree --set algorithm.data_bits=6 -o tree.qasm --format json").out)
	program := read(t, "tree.qasm")
	written := strings.Count(program, "\nccx ") + strings.Count(program, "\ncswap ")
	if !strings.HasPrefix(program, "OPENQASM 3") || float64(written) != counts.Toffoli || counts.ModelToffoli != counts.Toffoli || counts.Qubits < 12 {
		t.Errorf("the program has %d Toffolis, and the counts are %+v", written, counts)
	}
	if printed := expect(t, 0, "circuit basic.toml tree --set algorithm.data_bits=6").out; printed != program {
		t.Error("standard output differs from the file")
	}
}

func TestCircuitCountsAWholeRun(t *testing.T) {
	inExamples(t)
	for _, settings := range []string{"", " --set algorithm.route=walk", " --set algorithm.route=least_squares --set algorithm.readout=weights"} {
		counts := decode[circuitJSON](t, expect(t, 0, "circuit basic.toml run --format json"+settings).out)
		point := decode[runJSON](t, expect(t, 0, "run basic.toml --format json"+unchecked+settings).out).Points[0]
		if printed := point["toffoli"].(float64); math.Abs(counts.Toffoli/printed-1) > 0.01 || math.Abs(counts.Toffoli/counts.ModelToffoli-1) > 1e-3 {
			t.Errorf("%s: the report has %g Toffolis, and the circuit %+v", settings, printed, counts)
		}
	}
}

func TestCircuitRefusesWithSettingsThatFit(t *testing.T) {
	inExamples(t)
	for line, reason := range map[string]string{
		"circuit basic.toml run -o out.qasm":                                     "statements",
		"circuit basic.toml job -o out.qasm --set algorithm.route=least_squares": "refused",
		"circuit basic.toml tree -o out.qasm --set hardware.qram=ideal":          "has no gates",
		"circuit factor.toml run --format json --set market.size=100000":         "qubits",
	} {
		refusal := expect(t, 2, line, reason)
		if _, err := os.Stat("out.qasm"); err == nil {
			t.Errorf("%s left a file", line)
		}
		settings := regexp.MustCompile(`(?s)it fits with(.*)`).FindStringSubmatch(refusal.err)
		if settings == nil {
			t.Fatalf("%s offers no settings: %s", line, refusal.err)
		}
		expect(t, 0, line+strings.TrimRight(settings[1], "\n"))
		must(t, os.RemoveAll("out.qasm"))
	}
}

func TestCircuitRefusesBadNames(t *testing.T) {
	inExamples(t)
	expect(t, 2, "circuit basic.toml walk_step", "choose from", "lie_step")
	expect(t, 2, "circuit basic.toml tree -o basic.toml", ".qasm")
}
