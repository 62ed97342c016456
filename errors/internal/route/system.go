package route

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/ledger"
)

// initSystem sets up what the routes that solve A x = b have in common: the threshold and the rounding of A.
func initSystem(p *design.Problem) {
	m, v, stored := p.Market, &p.Base.Values, p.Design.Sparse()
	p.Base.Sizes.Alpha, p.Base.Sizes.T0 = p.Alpha(stored), p.TimeStep()
	v[bound.T0], v[bound.Projection] = p.TimeStep(), p.Project
	v[bound.ThresholdMove], v[bound.ThresholdShift] = p.Readout.Threshold(p.Threshold)
	if p.Threshold.Sine > 0 {
		p.UseFixed(bound.DroppedCovariances)
	}
	rho := bound.CopiedRhoRounding(m, p.Design.StoresPrices)
	if stored {
		rho = bound.StoredRhoRounding(m)
	}
	v[bound.Rounding] = rho + bound.StarRounding(m)
	if p.Design.Readout.MeasuresRisk() {
		v[bound.ReadoutRounding] = v[bound.StatisticGain] * rho * bound.RiskRounding(p.Expectation)
	}
	p.Use(bound.RoundedSystem)
}

// addDataBits adds the stage that chooses the width of the data.
func addDataBits(p *design.Problem) {
	p.AddStage(fitDataBits, design.Share{Lines: design.Of(ledger.Data), Weight: 0.045, Forced: p.Pinned.DataBits > 0})
}

// fitDataBits finds the fewest bits that fit. One more bit at best halves the error, so the error at the widest data gives
// a lower bound to start from.
func fitDataBits(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	errorAt := func(bits int) float64 {
		c.Values[bound.DataBits], c.Sizes.DataBits = float64(bits), float64(bits)
		p.EvalBound(c, ledger.Data)
		return c.Ledger[ledger.Data]
	}
	if p.Pinned.DataBits > 0 {
		errorAt(p.Pinned.DataBits)
		return
	}
	_, spare := math.Frexp(errorAt(ledger.MaxDataBits) / a.Total)
	for bits := min(ledger.MaxDataBits, max(2, ledger.MaxDataBits+spare)); errorAt(bits) > a.Total && bits < ledger.MaxDataBits; {
		bits++
	}
}
