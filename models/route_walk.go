package models

type walkRoute struct{}

func (walkRoute) sparse(Design) bool { return true }

func (walkRoute) add(g *graph) {
	g.define("degree_sum", "", "Sum of the degrees of the series for U, U², U⁴ …", "floor(alpha*t0*(2^clock_bits - 1) + degree_excess + 1/2)")
	// Each series starts with a controlled rotation, and has a signal qubit of its own.
	g.addPhaseEstimation(call{"walk_step", "2*degree_sum"}, "2*clock_bits")
	// A step is controlled by the AND of a clock qubit and the signal.
	g.addWalkStep(encodings[SparseEncoding], costs{
		toffoli: "1 + reflect(encoding_flags + 1)", qubits: "1 + max(encoding_flags, " + selectionQubits + ")",
	})
	g.addBorderedRun(phaseEstimationFlags + " + 2*clock_bits + encoding_flags")
}
