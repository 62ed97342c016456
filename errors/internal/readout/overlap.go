package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
)

// overlap is like sector, but is counted with a swap test, whose outcomes are ±1.
var overlap = design.Readout{
	Init: initState, Of: stateError, Threshold: stateShift,
	Counted: bound.CountedOverlap, Counts: 1,
	Estimated: bound.EstimatedRatio, Angles: twoAngles,
}
