package qec

// The greatest error rates for which Litinski gives protocols.
const (
	LitinskiErrorRate  = 1e-3
	LitinskiTErrorRate = 1e-2
)

// protocol is a factory of Litinski, arXiv:1905.06903, tables 1 and 2, as listed in Microsoft's
// Litinski19Factory. Its name gives each level's distances against X, Z and measurement errors.
type protocol struct {
	errorRate, tErrorRate float64 // of the qubits for which it was simulated
	name                  string
	error                 float64 // of each state
	qubits, rounds        float64
	states                float64 // made in those rounds
	distance              int     // of the output, which is the greatest
}

var tProtocols = []protocol{
	{1e-4, 1e-4, "15-to-1@7/3/3", 4.4e-8, 810, 18.1, 1, 7},
	{1e-4, 1e-4, "15-to-1@9/3/3", 9.3e-10, 1150, 18.1, 1, 9},
	{1e-4, 1e-4, "15-to-1 small footprint@9/3/3", 1.5e-9, 762, 36.2, 1, 9},
	{1e-4, 1e-4, "15-to-1@11/5/5", 1.9e-11, 2070, 30, 1, 11},
	{1e-4, 1e-4, "(4x15-to-1@9/3/3;1x20-to-4@15/7/9)", 2.4e-15, 16400, 90.3, 4, 15},
	{1e-4, 1e-4, "(4x15-to-1@9/3/3;1x15-to-1@25/9/9)", 6.3e-25, 18600, 67.8, 1, 25},

	{1e-4, 1e-3, "15-to-1@9/3/3", 2.1e-8, 1150, 18.2, 1, 9},
	{1e-4, 1e-3, "(6x15-to-1@7/3/3;1x20-to-4@13/5/7)", 1.4e-12, 13200, 70, 4, 13},
	{1e-4, 1e-3, "(4x15-to-1@9/3/3;1x20-to-4@15/7/9)", 6.6e-15, 16400, 91.2, 4, 15},
	{1e-4, 1e-3, "(4x15-to-1@9/3/3;1x15-to-1@25/9/9)", 4.2e-22, 18600, 68.4, 1, 25},

	{1e-3, 1e-3, "15-to-1@17/7/7", 4.5e-8, 4620, 42.6, 1, 17},
	{1e-3, 1e-3, "(6x15-to-1@13/5/5;1x20-to-4@23/11/13)", 1.4e-10, 43300, 130, 4, 23},
	{1e-3, 1e-3, "(4x15-to-1@13/5/5;1x20-to-4@27/13/15)", 2.6e-11, 46800, 157, 4, 27},
	{1e-3, 1e-3, "(6x15-to-1@11/5/5;1x15-to-1@25/11/11)", 2.7e-12, 30700, 82.5, 1, 25},
	{1e-3, 1e-3, "(6x15-to-1@13/5/5;1x15-to-1@29/11/13)", 3.3e-14, 39100, 97.5, 1, 29},
	// Microsoft's list has 15/7/7 here, but only 17/7/7 gives these qubits by the author's formula.
	{1e-3, 1e-3, "(6x15-to-1@17/7/7;1x15-to-1@41/17/17)", 4.5e-20, 73400, 128, 1, 41},

	{1e-3, 1e-2, "(6x15-to-1@13/5/5;1x20-to-4@21/11/13)", 5.7e-9, 40700, 130, 4, 21},
	{1e-3, 1e-2, "(6x15-to-1@11/5/5;1x15-to-1@21/9/11)", 2.1e-10, 27400, 85.7, 1, 21},
	{1e-3, 1e-2, "(6x15-to-1@11/5/5;1x15-to-1@23/11/11)", 2.5e-11, 29500, 85.7, 1, 23},
	{1e-3, 1e-2, "(6x15-to-1@11/5/5;1x15-to-1@25/11/11)", 6.4e-12, 30700, 85.7, 1, 25},
	{1e-3, 1e-2, "(8x15-to-1@13/7/7;1x15-to-1@29/13/13)", 1.5e-13, 52400, 97.5, 1, 29},
}

var cczProtocols = []protocol{
	{1e-4, 1e-4, "4x15-to-1@7/3/3;1x8T-to-CCZ@15/7/9", 7.2e-14, 12400, 36.1, 1, 15},
	{1e-3, 1e-3, "6x15-to-1@13/7/7;1x8T-to-CCZ@25/15/15", 5.2e-11, 47000, 60, 1, 25},
}

// suits reports whether the device is at least as good as the qubits of the protocol.
func (p protocol) suits(device Device) bool {
	return device.LargestErrorRate <= p.errorRate && device.TErrorRate <= p.tErrorRate
}

func litinskiSources(codeTable *CodeTable, device Device) []source {
	var sources []source
	for _, p := range tProtocols {
		if p.suits(device) {
			sources = append(sources, source{p.name, p.error, p.qubits, p.rounds / p.states * codeTable.RoundNs(), p.distance})
		}
	}
	return sources
}

// searchLitinskiCCZ offers his Toffoli factories and, as a last resort, a CCZ stage fed by his T factories.
func searchLitinskiCCZ(c *Catalogue, f *paretoSet) {
	for _, p := range cczProtocols {
		d := Design{
			Error: p.error, Qubits: p.qubits, DurationNs: p.rounds * c.codeTable.RoundNs(),
			Distance: p.distance, CycleNs: c.codeTable.At(p.distance).CycleNs, Label: p.name,
		}
		if p.suits(c.device) && f.accepts(&d) {
			f.add(d)
		}
	}
	c.offerFed(f)
}
