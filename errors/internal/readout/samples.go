package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
)

// samples measures only the sizes of the weights, and takes their signs from the mean returns.
var samples = design.Readout{
	Init: initSamples, Of: stateError, Threshold: stateShift,
	Counted: bound.CountedSamples, Counts: 1, FromFrequencies: true,
	Estimated: bound.EstimatedSamples, Angles: anglePerAsset,
}

func initSamples(p *design.Problem) {
	initWeights(p)
	p.Base.Values[bound.SignFloor] = p.SignFloor
	p.UseFixed(bound.AssumedSigns)
}
