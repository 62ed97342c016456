//go:build peers

package routines

import (
	"encoding/json"
	"math"
	"math/cmplx"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/circuittest"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
)

// microsoft has Microsoft's package count or simulate a circuit's OpenQASM, and decodes its answer.
func microsoft(t *testing.T, mode string, c *circuit.Circuit, answer any) {
	t.Helper()
	folder := os.Getenv("QPEST_QRE_DIR")
	if folder == "" {
		t.Skip("needs Microsoft's package: set QPEST_QRE_DIR to a folder with qasm.mjs and node_modules")
	}
	program, err := circuit.QASM(c)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "circuit.qasm")
	if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	var remarks strings.Builder
	node := exec.CommandContext(t.Context(), "node", "qasm.mjs", mode, path)
	node.Dir, node.Stderr = folder, &remarks
	output, err := node.Output()
	if err == nil {
		err = json.Unmarshal(output, answer)
	}
	if err != nil {
		t.Fatalf("%v: %s", err, &remarks)
	}
}

func tinyLeastSquares(t *testing.T, memory models.Memory) *trial {
	c := simulator.Circuit{Order: 1, DataBits: 3, LeastSquares: simulator.LeastSquares{Gap: 0.9, WindowSteps: 1, HalfWidth: 0.5}}
	return newTrial(t, leastSquaresDesign(memory, models.Risk), history(4, 4, 3), c)
}

func TestMicrosoftCountsTheSameToffolis(t *testing.T) {
	c := oneTick
	c.DataBits, c.LieSteps = 2, 5
	density := newTrial(t, models.Design{Route: models.Density, Memory: models.QROM, Readout: models.State, Amplify: true}, history(2, 2, 7), c)
	for name, built := range map[string]*circuit.Circuit{
		"a job":               tinyLeastSquares(t, models.SelectSwap).routine(t, Job),
		"a bucket brigade":    tinyLeastSquares(t, models.BucketBrigade).routine(t, "query"),
		"loops within a loop": density.routine(t, "phase_estimation"),
	} {
		var answer struct {
			LogicalCounts struct{ NumQubits, CczCount, CcixCount float64 }
		}
		microsoft(t, "count", Standalone(built), &answer)
		theirs, ours := answer.LogicalCounts, built.Count().Total.Toffoli
		if theirs.CczCount+theirs.CcixCount != ours || theirs.NumQubits != float64(built.Width) {
			t.Errorf("%s: Microsoft counts %+v, and we %g Toffolis on %d qubits", name, theirs, ours, built.Width)
		}
	}
}

// Both circuits measure, so the two states can differ by a phase. Microsoft's has four decimals.
func TestMicrosoftSimulatesTheSameState(t *testing.T) {
	query := tinyLeastSquares(t, models.SelectSwap).routine(t, "query")
	wantSameState(t, Standalone(circuit.New(func(b *builder) {
		state, gradient := b.Operand("state", 3), b.Operand("gradient", 3)
		b.H(state[0])
		b.Call(query, state, gradient)
	})))
	c := oneTick
	c.DataBits = 2
	design := models.Design{Route: models.Density, Memory: models.BucketBrigade, Readout: models.State}
	wantSameState(t, newTrial(t, design, history(2, 2, 1), c).routine(t, "chi_state"))
}

func wantSameState(t *testing.T, built *circuit.Circuit) {
	t.Helper()
	var theirs map[string]string
	microsoft(t, "state", built, &theirs)
	ours := circuittest.NewSimulator(built.Width, 1)
	if err := ours.Run(built); err != nil {
		t.Fatal(err)
	}
	var overlap complex128
	for term := range ours.Terms() {
		label := "|"
		for q := range built.Width {
			label += strconv.Itoa(ours.Value(term, register{qubit(q)}))
		}
		amplitude, err := strconv.ParseComplex(strings.NewReplacer("𝑖", "i", "−", "-").Replace(theirs[label+"⟩"]), 128)
		if err != nil {
			t.Fatalf("%s⟩ is not in Microsoft's state %v: %v", label, theirs, err)
		}
		overlap += cmplx.Conj(amplitude) * ours.Amplitude(term)
	}
	if math.Abs(cmplx.Abs(overlap)-1) > 1e-3 || ours.Terms() < 3 {
		t.Errorf("the states have an overlap of %g, over %d terms", cmplx.Abs(overlap), ours.Terms())
	}
}
