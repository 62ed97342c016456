package readout

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
)

// risk errs relatively. It is trΣ·|w|²·q, where a test of the state measures q = ⟨ŵ|ρ|ŵ⟩.
var risk = design.Readout{
	Init:         initRisk,
	Of:           func(d *spectrum.Deviation) spectrum.Error { return d.Risk },
	Threshold:    func(s spectrum.Shift) (move, shift float64) { return s.Distance, s.Risk },
	ChannelGains: riskChannelGains,
	Counted:      bound.CountedRisk,
	Counts:       4, // the test, two success probabilities and trΣ
	Estimated:    bound.EstimatedRisk,
	Angles:       twoAngles, // those of success with each outcome of the test
}

func twoAngles(float64) float64 { return 2 }

func initRisk(p *design.Problem) {
	statistic := p.Interpolation * bound.ProductGain(p.Budget.Error)
	curvature, budget := p.Market.RhoMax/p.Expectation, p.Budget.Error/statistic
	gain := bound.RiskGain(p.Slope, curvature, budget)
	if p.Spectral {
		gain = bound.RiskGainBeside(p.Slope, curvature, budget)
	}
	if p.Reflects {
		gain += bound.NormGain
	}
	setGains(p, statistic*gain, statistic)
	v := &p.Base.Values
	v[bound.Curvature], v[bound.Contrast] = curvature, p.Expectation/p.RhoAlpha(p.Design.Sparse())
	// Estimating amplitudes gives the norm with the risk, and a stored Σ comes with its trace.
	p.NeedsNorm = !p.RiskIsAmplitude && (!p.Estimator.Coherent || p.Reflects)
	p.NeedsTrace = !p.RiskIsAmplitude && !p.Design.Sparse()
}

// riskChannelGains gives faults a greater gain than bad copies, as a fault can also hit the test itself and the attempts
// that estimate trΣ.
func riskChannelGains(c *design.Candidate, p *design.Problem, onState float64) (copies, faults float64) {
	v := &c.Values
	onNorm := v[bound.NormSensitivity] * c.Shot.NormChain / v[bound.NormSuccess]
	copies, faults = onState*v[bound.Curvature]+onNorm, 2*onState/v[bound.Contrast]+onNorm
	if p.NeedsTrace {
		faults += 1 / p.Market.PChiTilde
	}
	return v[bound.StatisticGain] * copies, v[bound.StatisticGain] * faults
}
