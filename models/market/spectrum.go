package market

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/models/market/internal/arrowhead"
)

// level is an eigenvalue of ρ. Data and models alike come down to a list of these.
type level struct {
	value, count float64
	// along holds the components of q₀ and q₁ on one eigenvector; the level's other eigenvectors are orthogonal to both.
	along vec2
}

// levelPair spreads the part of q₀ and q₁ that lies in one eigenspace, given by its two roots, over two levels.
func levelPair(value, count float64, roots mat2) []level {
	first := min(count/2, 1)
	return []level{{value, first, roots[0]}, {value, count - first, roots[1]}}
}

// shrunk maps an eigenvalue of ρ to the one after shrinkage.
func (m *Market) shrunk(value float64) float64 {
	return (1-m.Shrinkage)*value + m.Shrinkage/float64(m.Assets)
}

// setSpectrum derives all that depends on A from the levels of ρ and its sparsity, both before shrinkage.
func (m *Market) setSpectrum(raw []level, options Options) {
	if m.Shrinkage == 1 {
		m.Sparsity = 1 // only the diagonal is left
	}
	m.budget, m.scaling, m.constraintWeight = options.Budget, options.Scaling, cmp.Or(options.ConstraintWeight, 1)
	stars := m.setStars()

	levels := slices.Clone(raw)
	m.RhoMin, m.RhoMax = math.Inf(1), 0
	fitted := 0.0 // the effective number of weights that the data decide
	for i, l := range raw {
		value := m.shrunk(l.value)
		levels[i].value = value
		m.RhoMin, m.RhoMax = min(m.RhoMin, value), max(m.RhoMax, value)
		if l.value > 0 {
			fitted += l.count * (1 - m.Shrinkage) * l.value / value
		}
	}
	m.freedom = m.independent + 1 - fitted
	m.levels = levels
	m.setModes(borderedModes(levels, stars))
	m.optimum = newOptimum(levels, stars)
	m.riskless = m.optimum.risk == mat2{}
}

// setStars sets the scales of the two constraints, and returns their rows of A in the basis q₀, q₁.
func (m *Market) setStars() mat2 {
	c, weight := m.constraints, m.constraintWeight
	m.ReturnScale, m.BudgetScale = weight/c.returnLength, weight/c.budgetLength
	if m.scaling == ScalingPaper {
		m.ReturnScale, m.BudgetScale = weight/m.TraceSigma, weight/m.TraceSigma
	}
	m.ReturnNorm, m.BudgetNorm = m.ReturnScale*c.returnLength, m.BudgetScale*c.budgetLength
	m.StarOverlap = m.ReturnNorm * m.BudgetNorm * c.cos
	return mat2{{m.ReturnNorm * c.cos, m.ReturnNorm * c.sin}, {m.BudgetNorm, 0}}
}

func (m *Market) setModes(modes []Mode) {
	m.Modes = modes
	m.LambdaMin, m.LambdaMax = math.Abs(modes[0].Value), math.Abs(modes[len(modes)-1].Value)
}

// borderedModes diagonalises ρ with its two stars, which are the rows of stars in the basis q₀, q₁.
// It adds one star at a time, after a rotation of (η, θ) that makes them orthogonal.
func borderedModes(levels []level, stars mat2) []Mode {
	columns := stars.transposed()
	axes := columns[0].outer(1).plus(columns[1].outer(1)).axes()
	strong, weak := columns.apply(axes[0]), columns.apply(axes[1])

	modes := make([]Mode, 0, 2*len(levels))
	poles := make([]arrowhead.Pole, 0, len(levels)+1)
	for _, l := range levels {
		if l.count > 1 {
			modes = append(modes, Mode{Value: l.value, Count: l.count - 1})
		}
		poles = append(poles, arrowhead.Pole{
			Value: l.value, Coupling: l.along.dot(strong), Probe: l.along.dot(weak), Count: min(l.count, 1),
		})
	}
	roots := arrowhead.Solve(poles)
	poles = poles[:0]
	for _, r := range roots {
		if stars.determinant() == 0 {
			r.Probe = 0 // the weak star is only rounding
		}
		poles = append(poles, arrowhead.Pole{Value: r.Value, Coupling: r.Probe, Probe: r.Head, Count: r.Count})
	}
	for _, r := range arrowhead.Solve(poles) {
		entries := axes[0].times(r.Probe).plus(axes[1].times(r.Head))
		modes = append(modes, Mode{Value: r.Value, OnReturn: entries[0], OnBudget: entries[1], Count: r.Count})
	}
	modes = slices.DeleteFunc(modes, func(mode Mode) bool { return mode.Value == 0 })
	sortModes(modes)
	return modes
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

func sumOfSquares(levels []level) float64 {
	sum := 0.0
	for _, l := range levels {
		sum += l.count * l.value * l.value
	}
	return sum
}
