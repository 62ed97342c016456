package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
)

// sector is a probability of the state, so it errs by no more than the trace distance. Its angles are the part's and the whole's.
var sector = design.Readout{
	Init: initState, Of: stateError, Threshold: stateShift,
	Counted: bound.CountedSector, Counts: 1,
	Estimated: bound.EstimatedRatio, Angles: twoAngles,
}
