package models

type densityRoute struct{}

func (densityRoute) sparse(Design) bool { return false }

func (densityRoute) add(g *graph) {
	g.addCopies(g.design.Amplify)
	g.addPhaseEstimation(call{"lie_step", "lie_steps*(2^clock_bits - 1)"}, "0")
	g.add(routine{
		name: "lie_step", summary: "Evolves for t0/lie_steps under the two stars and then ρ",
		source: paper + ", section IV",
		own:    costs{qubits: "max(star_qubits, partial_swap_qubits)"},
		calls:  []call{{"star", "2"}, {"partial_swap", "1"}},
	})
	g.add(routine{
		name: "partial_swap", summary: "Controlled exp(iS·dt) with a fresh copy of ρ",
		source: paper + ", section IV A",
		own:    costs{toffoli: "2*controlled_swap(system_bits)", rotations: "2", qubits: "asset_bits + purifier_bits + rho_copy_qubits"},
		calls:  []call{{"rho_copy", "1"}},
	})
	g.addStar("Evolves under the star of R or Π in its eigenbasis", "2")
	g.addBorderedRun(phaseEstimationFlags)
}
