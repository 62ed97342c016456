package hardware

import (
	"fmt"
	"math"

	"example.com/qpest.git/internal/human"
)

// RoutingWarning says so if the design takes more magic states in a cycle than can cross the edge
// of a square block of its tiles. Otherwise it is empty.
func (e *Estimate) RoutingWarning() string {
	lanes, kind := 4*math.Sqrt(e.Tiles), "T"
	if e.Factory.Toffoli {
		lanes, kind = lanes/3, "CCZ" // a state of three qubits takes three lanes
	}
	if e.PeakStates <= lanes {
		return ""
	}
	return fmt.Sprintf("the design takes up to %s %s states in a cycle, but only %s can cross the edge of its %s tiles; "+
		"factories would have to sit among the data, on corridors that are not counted",
		human.Number(math.Round(e.PeakStates)), kind, human.Number(math.Floor(lanes)), human.Number(e.Tiles))
}

// farBelow is the factor by which an error must lie below a floor to be warned of.
// A floor is known only to its order of magnitude.
const farBelow = 10

// FloorWarning says so if the design counts on tiles that fail far less often than the correlated errors
// of the machine's profile allow. Otherwise it is empty.
func (m *Machine) FloorWarning(e *Estimate) string {
	floor := m.profile.ErrorFloor
	if floor == 0 || e.Cycles == 0 {
		return ""
	}
	tile := m.codeTable.At(e.Distance)
	perRound := tile.Error * m.codeTable.RoundNs() / tile.CycleNs
	if perRound*farBelow >= floor {
		return ""
	}
	return fmt.Sprintf("the design counts on a logical error of %.2g in each round, but correlated errors put a floor near %.2g under that of %s, "+
		"which a greater distance does not lower", perRound, floor, m.profile.Name)
}
