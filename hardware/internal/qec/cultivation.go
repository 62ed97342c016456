package qec

import (
	"fmt"
	"math"
	"slices"
)

// CultivationErrorRate is the greatest physical error rate for which we hold the cost of cultivation.
const CultivationErrorRate = 2e-3

// cultivationDistance is that of the patch in which a cultivated state ends.
const cultivationDistance = 15

// coarsestGrade is the first of the T errors 1e-5, 1e-6 and so on for which costs are listed.
const coarsestGrade = 5

type cultivationCosts struct {
	errorRate   float64
	qubitRounds []float64 // for each grade
}

// cultivated lists the mean qubit-rounds per T state, retries included, in Qualtran's simulations
// (qualtran/surface_code/flasq/data) of the circuits of Gidney, Shutty and Jones, arXiv:2409.17595.
var cultivated = []cultivationCosts{
	{1.25e-4, []float64{6.9e3, 7.0e3, 7.1e3, 7.1e3, 8.5e3}},
	{2.5e-4, []float64{7.0e3, 7.2e3, 7.4e3, 8.9e3, 9.5e3}},
	{5e-4, []float64{7.4e3, 8.0e3, 1.0e4, 1.2e4, 1.4e4}},
	{1e-3, []float64{9.8e3, 1.5e4, 2.3e4, 3.2e4}},
	{CultivationErrorRate, []float64{1.4e5, 5.9e5}},
}

// cultivatedSources returns the grades of the next listed error rate up from the device's.
func cultivatedSources(codeTable *CodeTable, device Device) []source {
	row := slices.IndexFunc(cultivated, func(c cultivationCosts) bool { return max(device.LargestErrorRate, device.TErrorRate) <= c.errorRate })
	if row < 0 {
		return nil
	}
	patch := codeTable.At(cultivationDistance).Qubits
	var sources []source
	for i, qubitRounds := range cultivated[row].qubitRounds {
		grade := coarsestGrade + i
		sources = append(sources, source{
			name:  fmt.Sprintf("cultivation to 1e-%d@%d", grade, cultivationDistance),
			error: math.Pow10(-grade), qubits: patch, durationNs: qubitRounds / patch * codeTable.RoundNs(), distance: cultivationDistance,
		})
	}
	return sources
}

// The CCZ stage of arXiv:2409.17595, figure 24, with the constants of Microsoft's GSJ24CCXFactory.
const (
	sharedStageTiles  = 12
	sharedStageCycles = 6
)

// searchCultivatedCCZ offers a CCZ stage that makes its own eight T states, on its own tiles, before each run.
func searchCultivatedCCZ(c *Catalogue, f *paretoSet) {
	const cells = sharedStageTiles * sharedStageCycles
	for stage, t := range c.fedStages(f, cells) {
		qubits, input := max(sharedStageTiles*stage.Qubits, t.Qubits), t.delivered()
		d := Design{
			Error:      cczPerSquare*input*input + cells*stage.Error,
			Qubits:     qubits,
			DurationNs: (1+cczInputs*input)*sharedStageCycles*stage.CycleNs + cczInputs*t.Qubits*t.DurationNs/qubits,
			Distance:   max(t.Distance, stage.Distance),
			CycleNs:    stage.CycleNs,
		}
		if f.accepts(&d) {
			d.Label = fedLabel(cczInputs, t, stage)
			f.add(d)
		}
	}
}
