package market

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/models/market/internal/kkt"
)

// shrunk maps an eigenvalue of ρ to the one after shrinkage.
func (m *Market) shrunk(value float64) float64 {
	return (1-m.Shrinkage)*value + m.Shrinkage/float64(m.Assets)
}

// setSpectrum derives all that depends on A from the levels of ρ and its sparsity, both before shrinkage.
func (m *Market) setSpectrum(raw []kkt.Level, options Options) {
	if m.Shrinkage == 1 {
		m.Sparsity = 1 // only the diagonal is left
	}
	m.budget, m.scaling, m.constraintWeight = options.Budget, options.Scaling, cmp.Or(options.ConstraintWeight, 1)
	stars := m.setStars()

	levels := slices.Clone(raw)
	m.RhoMin, m.RhoMax = math.Inf(1), 0
	fitted := 0.0 // the effective number of weights that the data decide
	for i, l := range raw {
		value := m.shrunk(l.Value)
		levels[i].Value = value
		m.RhoMin, m.RhoMax = min(m.RhoMin, value), max(m.RhoMax, value)
		if l.Value > 0 {
			fitted += l.Count * (1 - m.Shrinkage) * l.Value / value
		}
	}
	m.degreesOfFreedom = m.independentPeriods + 1 - fitted
	m.levels = levels
	m.setModesFromLevels(stars)
	m.optimum = kkt.NewOptimum(levels, stars)
	m.riskless = m.optimum.Risk == kkt.Mat{}
}

// setStars sets the scales of the two constraints, and returns their rows of A in the basis q₀, q₁.
func (m *Market) setStars() kkt.Mat {
	c, weight := m.constraints, m.constraintWeight
	m.ReturnScale, m.BudgetScale = weight/c.ReturnLength, weight/c.BudgetLength
	if m.scaling == ScalingPaper {
		m.ReturnScale, m.BudgetScale = weight/m.TraceSigma, weight/m.TraceSigma
	}
	m.ReturnNorm, m.BudgetNorm = m.ReturnScale*c.ReturnLength, m.BudgetScale*c.BudgetLength
	m.StarOverlap = m.ReturnNorm * m.BudgetNorm * c.Cos
	return kkt.Mat{{m.ReturnNorm * c.Cos, m.ReturnNorm * c.Sin}, {m.BudgetNorm, 0}}
}

// setModesFromLevels sets the modes from the levels and the two stars.
func (m *Market) setModesFromLevels(stars kkt.Mat) {
	pairs := kkt.Bordered(m.levels, stars)
	modes := make([]Mode, len(pairs))
	for i, pair := range pairs {
		modes[i] = Mode{Value: pair.Value, OnReturn: pair.Along[0], OnBudget: pair.Along[1], Count: pair.Count}
	}
	m.setModes(modes)
}

func (m *Market) setModes(modes []Mode) {
	m.Modes = modes
	m.LambdaMin, m.LambdaMax = math.Abs(modes[0].Value), math.Abs(modes[len(modes)-1].Value)
}

func sortModes(modes []Mode) {
	slices.SortStableFunc(modes, func(p, q Mode) int { return cmp.Compare(math.Abs(p.Value), math.Abs(q.Value)) })
}

// ledoitWolf is the shrinkage of Ledoit and Wolf: the share of ρ's squared distance from 1/N that is sampling noise.
// squares is |ρ|², and noise the expected squared distance of ρ from its true value.
func ledoitWolf(assets int, squares, noise float64) float64 {
	distance := squares - 1/float64(assets)
	if noise >= distance {
		return 1
	}
	return max(noise, 0) / distance
}

// gaussianNoise is that noise for normal returns, (1 + |ρ_true|²)/T, with the sample's own noise taken out of |ρ|².
func gaussianNoise(periods int, squares float64) float64 {
	t := float64(periods)
	return (1 + squares) * (t - 1) / (t * t)
}

func sumOfSquares(levels []kkt.Level) float64 {
	sum := 0.0
	for _, l := range levels {
		sum += l.Count * l.Value * l.Value
	}
	return sum
}
