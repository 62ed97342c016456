package models

// A readout is the circuit between the portfolio state and its measurement.
type readout struct {
	summary string
	// bits is the width of the registers that it adds, and outcome the number of qubits that are read.
	bits, outcome string
	own           costs
	calls         []call
}

var readouts = map[Readout]func(*graph) readout{
	State:    stateReadout,
	Samples:  samplesReadout,
	Risk:     riskReadout,
	Frontier: riskReadout,
	Sector:   sectorReadout,
	Overlap:  overlapReadout,
	Weights:  weightsReadout,
}

func stateReadout(*graph) readout { return readout{summary: "Leaves the portfolio state as it is"} }

func samplesReadout(*graph) readout {
	return readout{summary: "Leaves the portfolio state to be measured", outcome: "asset_bits"}
}

// riskReadout depends on how ρ is held.
func riskReadout(g *graph) readout { return g.riskTest }

func sectorReadout(g *graph) readout {
	g.addSigns()
	return readout{
		summary: "Looks up whether the asset is in the sector", bits: "1", outcome: "1",
		own: costs{qubits: "sign_lookup_qubits"}, calls: []call{{"sign_lookup", "1"}},
	}
}

func overlapReadout(g *graph) readout {
	if g.design.Windowed {
		return readout{
			summary: "Undoes the preparation of a given portfolio, whose overlap is then the amplitude of 0", outcome: "asset_bits",
			own: costs{qubits: "tree_qubits"}, calls: []call{{"tree", "1"}},
		}
	}
	return readout{
		summary: "Swap test of the portfolio state with a given portfolio", bits: "asset_bits + 1", outcome: "1",
		own: costs{toffoli: "controlled_swap(asset_bits)", qubits: "tree_qubits"}, calls: []call{{"tree", "1"}},
	}
}

func weightsReadout(*graph) readout {
	return readout{
		summary: "Interferes the portfolio state with its measured magnitudes", bits: "1", outcome: "asset_bits + 1",
		own: costs{rotations: "2", qubits: "tree_qubits"}, calls: []call{{"tree", "1"}},
	}
}
