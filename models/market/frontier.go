package market

import (
	"math"

	"example.com/qpest.git/models/market/internal/kkt"
)

// FrontierPoint is the least risk wᵀΣw at one return.
type FrontierPoint struct{ Return, Risk float64 }

// Frontier returns evenly spaced points of the efficient frontier, from the portfolio of least risk to the one of
// three times its volatility, widened if need be to take in the default target.
// When all assets have the same mean return, the frontier is a single point.
func (m *Market) Frontier(wealth float64, points int) []FrontierPoint {
	low, high := m.frontierRange(wealth)
	if m.constraints.Parallel() {
		low, points = m.DefaultTarget(wealth), min(points, 1)
	}
	var frontier []FrontierPoint
	for i := range points {
		target := low + (high-low)*float64(i)/float64(max(points-1, 1))
		g := m.optimum.ToBasis.Apply(kkt.Vec{m.ReturnScale * target, m.BudgetScale * wealth})
		if risk := m.TraceSigma * m.optimum.RiskOf(g); isFinite(target + risk) {
			frontier = append(frontier, FrontierPoint{target, risk})
		}
	}
	return frontier
}

func (m *Market) frontierRange(wealth float64) (low, high float64) {
	// Without a parabola to measure, span twice the typical asset's return.
	p, span := m.parabola(), 2*m.constraints.ReturnLength/m.constraints.BudgetLength
	if p.curvature > 0 && p.least > 0 {
		span = math.Sqrt(8 * p.least / p.curvature)
	}
	if wealth != 0 {
		span *= math.Abs(wealth)
	}
	usual := m.DefaultTarget(wealth)
	return min(p.minRiskReturn*wealth, usual), max(p.minRiskReturn*wealth+span, usual)
}

// parabola is the frontier at unit wealth: wᵀρw = least + curvature·(μ − safest)².
type parabola struct{ minRiskReturn, least, curvature float64 }

// parabola has no curvature, and its vertex at the default target, if the target cannot vary or makes no difference.
func (m *Market) parabola() parabola {
	o := m.optimum
	perReturn, perWealth := o.ToBasis.Apply(kkt.Vec{m.ReturnScale, 0}), o.ToBasis.Apply(kkt.Vec{0, m.BudgetScale})
	p := parabola{minRiskReturn: m.DefaultTarget(1)}
	if curvature := o.RiskOf(perReturn); curvature > 0 && !m.constraints.Parallel() {
		p.minRiskReturn, p.curvature = -perReturn.Dot(o.Risk.Apply(perWealth))/curvature, curvature
	}
	p.least = o.RiskOf(perWealth.Plus(perReturn.Times(p.minRiskReturn)))
	return p
}
