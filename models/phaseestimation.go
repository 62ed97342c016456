package models

// phaseEstimationFlags are the clock with its window's ancilla, and the inversion's reference with its flag.
const phaseEstimationFlags = "clock_bits + data_bits + 2"

// addPhaseEstimation adds the paper's solver, whose controlled powers of U are the given steps and further rotations.
func (g *graph) addPhaseEstimation(steps call, rotations string) {
	g.add(routine{
		name: "solve", summary: "Prepares b, estimates eigenvalues, inverts them and undoes the estimation",
		source: paper + ", section IV; Harrow, Hassidim and Lloyd 2009",
		own:    costs{rotations: "2", qubits: "max(phase_estimation_qubits, inversion_qubits)"},
		calls:  []call{{"phase_estimation", "2"}, {"inversion", "1"}},
	})
	g.add(routine{
		name: "phase_estimation", summary: "Sine window on the clock, controlled powers of U = exp(iA·t0), and a Fourier transform",
		source: "Harrow, Hassidim and Lloyd 2009",
		own: costs{
			toffoli: "reflect(clock_bits + 1)", rotations: "3*clock_bits + " + rotations,
			qubits: "max(clock_bits, " + steps.routine + "_qubits)",
		},
		calls: []call{steps, {"fourier", "1"}},
	})
	g.addFourier("fourier", "clock_bits")
	g.add(routine{
		name: "inversion", summary: "Gives the flag the amplitude C/λ where |λ| ≥ 1/κ",
		source: paper + ", section IV; amplitude by comparison, after Sanders et al., arXiv:1807.03206",
		own: costs{
			// The product's first row is uncomputed by measurement.
			toffoli: "2*add(clock_bits) + 2*product(clock_bits, data_bits) - max(clock_bits, data_bits)" +
				" + compare(clock_bits + data_bits) + compare(clock_bits) + 2",
			qubits: "5*clock_bits + 3*data_bits + 2",
		},
	})
}

func (g *graph) addFourier(name, width string) {
	g.add(routine{
		name: name, summary: "Inverse Fourier transform of " + width + " qubits",
		source: "Textbook transform, as counted in Qualtran",
		own: costs{
			toffoli: "fourier(" + width + ")", t: "fourier_t(" + width + ")", rotations: "fourier_rotations(" + width + ")",
			qubits: "min(1, " + width + " - 1)",
		},
	})
}
