package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
)

// state errs by its trace distance, and measures nothing.
var state = design.Readout{Init: initState, Of: stateError, Threshold: stateShift}

func initState(p *design.Problem) { setGains(p, 1, 1) }

func stateError(d *spectrum.Deviation) spectrum.Error { return d.State }

func stateShift(s spectrum.Shift) (move, shift float64) { return s.Sine, 0 }

func setGains(p *design.Problem, coherent, statistic float64) {
	v := &p.Base.Values
	v[bound.CoherentGain], v[bound.StatisticGain], v[bound.SpectralGain] = coherent, statistic, statistic
}
