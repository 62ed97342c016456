package qec

// CultivationErrorRate is the physical error rate at which the cost of cultivation is known.
// Better machines are charged the same.
const CultivationErrorRate = 1e-3

// cultivationDistance is that of the patch in which a cultivated state ends.
const cultivationDistance = 15

// cultivated lists the mean qubit-rounds per T state, retries included, in Qualtran's simulations
// (qualtran/surface_code/flasq/data) of the circuits of Gidney, Shutty and Jones, arXiv:2409.17595.
var cultivated = []struct {
	name               string
	error, qubitRounds float64
}{
	{"cultivation to 1e-5", 1e-5, 9.8e3},
	{"cultivation to 1e-6", 1e-6, 1.5e4},
	{"cultivation to 1e-7", 1e-7, 2.3e4},
	{"cultivation to 1e-8", 1e-8, 3.2e4},
}

// searchCultivated offers cultivation alone, and followed by as many 15-to-1 rounds as needed.
func searchCultivated(ladder *Ladder, f *front) {
	patch, roundNs := ladder.At(cultivationDistance).Qubits, ladder.Rungs[0].CycleNs
	for _, grade := range cultivated {
		from := source{name: grade.name, error: grade.error, qubits: patch, durationNs: grade.qubitRounds / patch * roundNs}
		alone := Design{Error: from.error, Qubits: from.qubits, DurationNs: from.durationNs}
		if f.wants(&alone) {
			alone.Label = string(appendRound(nil, 1, from.name, cultivationDistance))
			f.add(alone)
		}
		s := chainSearch{ladder: ladder, source: from, front: f, spares: unitCounts{}}
		s.run(0)
	}
}
