package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
)

// weights errs by the 2-norm of the normalised portfolio. Its tomography has two stages.
var weights = design.Readout{
	Init: initWeights, Of: stateError, Threshold: stateShift,
	ChannelGains: func(_ *design.Candidate, _ *design.Problem, onState float64) (copies, faults float64) {
		return bound.TomographyGain * onState, bound.TomographyGain * onState
	},
	Counted: bound.CountedWeights, Counts: 2, FromFrequencies: true,
	Estimated: bound.EstimatedWeights, Angles: anglePerAsset,
}

func initWeights(p *design.Problem) {
	gain := bound.ChordGain(p.Budget.Error)
	setGains(p, gain, gain)
}

func anglePerAsset(assets float64) float64 { return assets }
