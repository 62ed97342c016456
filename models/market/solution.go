package market

import (
	"math"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/kkt"
)

// Solution is the exact optimum for one target return and wealth.
//
// Each call of [Market.Solve] makes new Weights, which the caller may edit; the methods do not read them. So a copy of
// the struct with cloned Weights is independent of the original.
type Solution struct {
	TargetReturn, Wealth float64

	B     [2]float64 // b/|b|
	NormB float64    // |b|
	NormX float64    // |A⁺b|/|b|

	Weights  []float64 // nil for models
	Risk     float64   // wᵀΣw, after shrinkage
	PProject float64   // the share of |x|² on the assets
	// RhoExpectation is ⟨ŵ|ρ|ŵ⟩ for ŵ = w/|w|. It is exactly 0 when the optimum has no risk in sample.
	RhoExpectation float64

	// WrongSigns counts the assets whose weight and mean return differ in sign, and SignFloor is
	// |sign(R)|ŵ| − ŵ|, the error that this leaves in a sampled portfolio. Both are estimates for models.
	WrongSigns int
	SignFloor  float64

	// StatisticalError is the relative standard error, at most 1, that Risk has from a history of only T periods.
	StatisticalError float64

	modes   []Mode
	partial []partialSums
}

// Solve minimises the risk among portfolios that have the target return per period and cost the given wealth.
func (m *Market) Solve(targetReturn, wealth float64) (*Solution, error) {
	if err := m.checkBuilt(); err != nil {
		return nil, err
	}
	if err := m.checkTarget(targetReturn, wealth); err != nil {
		return nil, err
	}
	b := kkt.Vec{m.ReturnScale * targetReturn, m.BudgetScale * wealth}
	normB := b.Length()
	b = b.Times(1 / normB)

	o := m.optimum
	g := o.ToBasis.Apply(b)
	risk, length := o.RiskOf(g), o.Length.Form(g)
	multipliers := o.ToBasis.Transposed().Apply(o.Risk.Apply(g)) // −(η, θ)
	total := length + multipliers.Dot(multipliers)
	s := &Solution{
		TargetReturn: targetReturn, Wealth: wealth,
		B: b, NormB: normB, NormX: math.Sqrt(total),
		Risk: m.TraceSigma * risk * normB * normB, PProject: length / total, RhoExpectation: risk / length,
		StatisticalError: m.statisticalError(risk, multipliers[0]),
		modes:            m.Modes, partial: sumModes(m.Modes, b),
	}
	if !isFinite(s.Risk+s.NormX+s.PProject+s.RhoExpectation+1/normB) || s.Risk == 0 && risk != 0 {
		return nil, outOfRangeTarget(targetReturn, wealth)
	}
	if o.Weights[0] == nil {
		s.WrongSigns, s.SignFloor = m.expectedSigns(g.Times(1 / math.Sqrt(length)))
		return s, nil
	}
	s.Weights = make([]float64, m.Assets)
	for i := range s.Weights {
		s.Weights[i] = normB * g.Dot(kkt.Vec{o.Weights[0][i], o.Weights[1][i]})
	}
	s.WrongSigns, s.SignFloor = compareSigns(s.Weights, m.constraints.Returns)
	return s, nil
}

func outOfRangeTarget(targetReturn, wealth float64) error {
	return fault.Input("a target return of %g with wealth %g is too large or too small to compute with", targetReturn, wealth)
}

func (m *Market) checkTarget(targetReturn, wealth float64) error {
	switch only := m.DefaultTarget(wealth); {
	case !isFinite(targetReturn) || !isFinite(wealth):
		return fault.Input("the target return and the wealth must be finite numbers, not %g and %g", targetReturn, wealth)
	case targetReturn == 0 && wealth == 0:
		return fault.Input("the target return and the wealth are both 0, so the best portfolio is empty and there is " +
			"no state to prepare; with wealth 0, set portfolio.target_return")
	case m.constraints.Parallel() && math.Abs(targetReturn-only) > kkt.SameDirection*math.Abs(only):
		return fault.Input("%s: %s, so every portfolio of wealth %g returns %.8g and none returns %g; "+
			"leave portfolio.target_return unset for the portfolio of least risk",
			m.Origin, m.parallelCause(), wealth, only, targetReturn)
	}
	return nil
}

// statisticalError combines the two sources that are independent for normal returns. The estimate of Σ makes the
// risk a χ² variable. The estimate of R is wrong about the portfolio's return by √(risk/T),
// and the multiplier η turns that error into one of the risk.
func (m *Market) statisticalError(risk, eta float64) float64 {
	if risk <= 0 || m.degreesOfFreedom <= 2 {
		return 1
	}
	fromMeans := 2 * eta * m.ReturnScale * math.Sqrt(m.TraceSigma/(risk*m.independentPeriods))
	return min(1, math.Sqrt(2/m.degreesOfFreedom+fromMeans*fromMeans))
}
