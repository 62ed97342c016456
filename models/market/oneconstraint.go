package market

import (
	"math"

	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market/internal/kkt"
)

// LeastSquaresFor is [Market.LeastSquares] for an aim. An objective that chooses the return leaves one constraint:
// Πᵀw = ξ for the least risk, and (R − r_f·Π)ᵀv = 1 for the greatest Sharpe ratio, whose portfolio is ξ·v/(Πᵀv).
// Such a problem takes time in proportion to the square of the number of modes.
func (m *Market) LeastSquaresFor(aim Aim, jacobi bool) (*leastsquares.Problem, error) {
	target, err := m.Target(aim)
	switch {
	case err != nil:
		return nil, err
	// Where R is parallel to Π, the budget is the only constraint of every objective.
	case !aim.Objective.ChoosesReturn() || m.reductions == nil || m.constraints.Parallel():
		return m.LeastSquares(target, aim.Wealth, jacobi)
	// A riskless combination of assets is either a trade within the one constraint, or meets it at no risk.
	case kkt.HasFreeNull(m.levels):
		return nil, m.risklessTrade()
	case m.RhoMin <= 0:
		return nil, m.risklessOptimum()
	}
	c, err := m.reductions.covariance(jacobi)
	if err != nil {
		return nil, err
	}
	var p *leastsquares.Problem
	if aim.Objective == ObjectiveMaxSharpe {
		p = m.underOneConstraint(c, 1, -aim.RiskFree)
		p.Rescaling = m.rescaling(c, aim.RiskFree)
	} else {
		p = m.underOneConstraint(c, 0, 1/aim.Wealth)
	}
	if !inFloatRange(p) {
		return nil, outOfRangeTarget(target, aim.Wealth)
	}
	return p, nil
}

// underOneConstraint minimises the risk subject to bᵀv = 1, for b = onReturn·R + onBudget·Π. So v = Σ⁻¹b/(bᵀΣ⁻¹b).
func (m *Market) underOneConstraint(c *scaledCovariance, onReturn, onBudget float64) *leastsquares.Problem {
	b, scaled := m.constraints.Combine(onReturn, onBudget), c.constraints.Combine(onReturn, onBudget)
	inverse, f := kkt.InversePower(m.levels, 1), 1/scaled.Length()
	risk := 1 / inverse.Form(b)
	return m.reduce(c, kkt.Mat{scaled.Times(f)}).complete(kkt.Vec{f}, inverse.Apply(b).Times(risk), m.TraceSigma*risk)
}

func (m *Market) rescaling(c *scaledCovariance, riskFree float64) *leastsquares.Rescaling {
	inverse, excess, costs := kkt.InversePower(m.levels, 1), m.constraints.Combine(1, -riskFree), m.constraints.Combine(0, 1)
	// Any step gives Πᵀv exactly. This one magnifies the errors least.
	step := math.Sqrt(inverse.Form(excess) / inverse.Form(costs))
	return &leastsquares.Rescaling{
		Sides: func() [2]*leastsquares.Problem {
			return [2]*leastsquares.Problem{m.underOneConstraint(c, 1, step-riskFree), m.underOneConstraint(c, 1, -step-riskFree)}
		},
		Step: step, SharpeGain: step * inverse.Form(costs) / math.Abs(costs.Dot(inverse.Apply(excess))),
		CostSlope: c.costSlope(riskFree),
	}
}

// costSlope is that of [leastsquares.Rescaling]. With C the scaled covariance and b the constraint, (MᵀM)⁻¹ acts
// as C⁻¹ − C⁻¹bbᵀC⁻¹/(bᵀC⁻¹b), and on z as on the whole optimum C⁻¹b/(bᵀC⁻¹b).
func (c *scaledCovariance) costSlope(riskFree float64) float64 {
	b, costs := c.constraints.Combine(1, -riskFree), c.constraints.Combine(0, 1)
	once, twice := kkt.InversePower(c.levels, 1).Apply(b), kkt.InversePower(c.levels, 2).Apply(b)
	return (costs.Dot(twice)/costs.Dot(once) - b.Dot(twice)/b.Dot(once)) / c.trace
}
