package hardware

import (
	"testing"

	"example.com/qpest.git/models/symbolic"
)

func TestACodeIsLaidOutByTheFormulaThatItPrints(t *testing.T) {
	standard := mustMachine(t, Spec{})
	profile := standard.Profile()
	profile.Code.layout = newTileLayout("ceil(logical_qubits/11)")
	modular, err := profile.machine(1)
	if err != nil {
		t.Fatal(err)
	}
	// Beverland et al. lay the 100 qubits of their quantum dynamics out on 230 tiles.
	for machine, want := range map[*Machine]float64{standard: 230, modular: 10} {
		formula := machine.Profile().Code.TilesFormula()
		printed, _ := formula.Substitute(map[string]symbolic.Expr{"logical_qubits": symbolic.Number(100)}).Value()
		if got := machine.Layout(Counts{Qubits: 100}, 0).Tiles; got != want || printed != want {
			t.Errorf("%s: got %g tiles, and %g from the formula, want %g", formula, got, printed, want)
		}
	}
}
