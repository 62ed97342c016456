package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
)

// samples measures only the sizes of the weights, and takes their signs from the mean returns.
var samples = design.Readout{
	Pose: poseSamples, Of: stateError, Threshold: stateShift,
	Counted: bound.CountedSamples, Counts: 1, FromFrequencies: true,
	Estimated: bound.EstimatedSamples, Angles: anglePerAsset,
}

func poseSamples(p *design.Problem) {
	poseWeights(p)
	p.Blank.Values[bound.SignFloor] = p.SignFloor
	p.Fix(bound.AssumedSigns)
}
