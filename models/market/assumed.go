package market

import (
	"cmp"
	"math"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/models/market/internal/kkt"
)

// Assumption gives the figures that the paper takes for granted. A zero field takes its default, which the
// market's Assumptions then state.
type Assumption struct {
	Kappa    float64 // default N, about the least that a covariance of full rank allows
	PW       float64 // default 2/κ²
	PProject float64 // default 0.99, or more where that is impossible

	// PChi and PR default to 1/2, unless the others fix them through P_χ̃ = P_χ(1−P_R)/4, which is the default of PChiTilde.
	PChi, PR, PChiTilde float64

	Sparsity int // non-zeros in a row of Σ; default N
}

// assumedOverlap is the cosine between R and Π, which only sets the default target.
const assumedOverlap = 0.5

func (a Assumption) validate() error {
	if a.Kappa != 0 && !inRange(a.Kappa, 1, 1e30) {
		return fault.Input("the assumed κ is %g, but must be from 1 to 1e30", a.Kappa)
	}
	if a.Sparsity < 0 {
		return fault.Input("the assumed sparsity is %d, but must be at least 1", a.Sparsity)
	}
	names := [...]string{"p_w", "p_project", "p_chi", "p_r", "p_chi_tilde"}
	for i, p := range [...]float64{a.PW, a.PProject, a.PChi, a.PR, a.PChiTilde} {
		if p != 0 && !inRange(p, 1e-80, 1) {
			return fault.Input("the assumed %s is %g, but must be a probability from 1e-80 to 1", names[i], p)
		}
	}
	return nil
}

// Market returns a market whose modes reproduce the assumed figures for every target, with a warning for each
// that no real market could have. With periods 0, T is 4N and at least 1,000.
func (a Assumption) Market(assets, periods int, options Options) (*Market, error) {
	if err := cmp.Or(a.validate(), options.validate()); err != nil {
		return nil, err
	}
	periods, err := modelPeriods(assets, periods)
	if err != nil {
		return nil, err
	}
	n, volatility := float64(assets), DefaultFactorModel().Volatility
	m := &Market{
		Kind: Assumed, Assets: assets, Periods: periods, Origin: "the assumed market", source: assumed{a, options},
		TraceSigma: n * volatility * volatility, PriceRange: assumedPriceRange, Shrinkage: options.Shrinkage,
		Singular: assets >= periods, independentPeriods: float64(periods), degreesOfFreedom: float64(periods - assets + 1),
	}
	a, multiplier := a.withDefaults(m)
	m.PChi, m.PR, m.PChiTilde, m.Sparsity = a.PChi, a.PR, a.PChiTilde, min(a.Sparsity, assets)
	m.Delta = math.Sqrt(4 * a.PChiTilde * float64(periods) / float64(periods-1) * n / m.TraceSigma)
	a.setSpectrum(m, multiplier)
	a.setConstraints(m)
	a.warnImpossible(m)
	if options.Scaling == ScalingPaper || options.Budget == BudgetPrices || options.Shrinkage > 0 || options.LedoitWolf ||
		cmp.Or(options.ConstraintWeight, 1) != 1 {
		m.warnOf(warning.AssumedMarket, "An assumed market keeps its κ and probabilities whatever the scaling, constraint weight, budget and shrinkage.")
	}
	if err := m.checkFinite(); err != nil {
		return nil, err
	}
	return m, nil
}

// withDefaults also returns |(η, θ)|, which p_project holds only to rounding when it is near 1.
func (a Assumption) withDefaults(m *Market) (filled Assumption, multiplier float64) {
	m.assume("κ and the success probabilities are assumed, not measured. Up to half of the solution lies at |λ| = 1/κ.")
	m.assume("Every asset has a volatility of %g a period, and a highest price %g times its lowest.",
		DefaultFactorModel().Volatility, assumedPriceRange)
	fill := func(field *float64, name string, value float64) {
		if *field == 0 {
			*field = value
			m.assume("%s was not given, and is taken as %.3g.", name, value)
		}
	}
	fill(&a.Kappa, "κ", float64(m.Assets))
	fill(&a.PW, "p_w", min(1, 2/(a.Kappa*a.Kappa)))
	squares := a.PW * a.Kappa * a.Kappa // |x|²
	multiplier = math.Sqrt((1 - cmp.Or(a.PProject, 0.99)) * squares)
	// The multiplier is also wᵀρw, so it is at most |w|² = |x|² − multiplier².
	if most := 2 * squares / (1 + math.Sqrt(1+4*squares)); a.PProject == 0 && multiplier > most {
		multiplier = most
		fill(&a.PProject, "p_project", 1-most*most/squares)
	}
	fill(&a.PProject, "p_project", 0.99)
	if rest := 1 - 4*a.PChiTilde/cmp.Or(a.PChi, 1); a.PChiTilde > 0 && rest > 0 && (a.PChi > 0 || rest < 0.5) {
		fill(&a.PR, "p_r", rest)
	}
	fill(&a.PR, "p_r", 0.5)
	centred := max(1-a.PR, 1e-3) // P_R = 1 leaves no variance, and earns a warning
	if a.PChiTilde > 0 {
		fill(&a.PChi, "p_chi", min(1, 4*a.PChiTilde/centred))
	}
	fill(&a.PChi, "p_chi", 0.5)
	fill(&a.PChiTilde, "p_chi_tilde", a.PChi*centred/4)
	if a.Sparsity == 0 {
		a.Sparsity = m.Assets
		m.assume("Σ is taken as dense.")
	}
	return a, multiplier
}

// setConstraints needs the spectrum. As |ρ| ≤ 1, only heavy constraints can give A a norm above 1.
func (a Assumption) setConstraints(m *Market) {
	c := kkt.Constraints{
		ReturnLength: math.Sqrt(m.TraceSigma * a.PR / max(1-a.PR, 1e-3)), BudgetLength: math.Sqrt(float64(m.Assets)),
		Cos: assumedOverlap, Sin: math.Sqrt(1 - assumedOverlap*assumedOverlap), MeanCost: 1,
	}
	c.MeanReturn = c.Cos * c.ReturnLength / c.BudgetLength
	m.constraints, m.constraintWeight = c, m.LambdaMax
	m.setStars()
}

// setSpectrum puts part of |x|² at |λ| = 1/κ, so that no smaller cutoff will do, and the rest at the one magnitude
// that gives p_w. Weight is then moved from the positive eigenvalues to the negative ones until p_project is met.
// The same is done on both constraints, so that the figures do not depend on b.
func (a Assumption) setSpectrum(m *Market, multiplier float64) {
	squares := a.PW * a.Kappa * a.Kappa // |x|²
	lowShare := min(0.5, a.PProject)
	lowWeight := lowShare * a.PW
	low, high := 1/a.Kappa, math.Sqrt((1-lowWeight)/((1-lowShare)*squares))
	tilt := min(1, multiplier/(lowWeight/low+(1-lowWeight)/high))

	var modes []Mode
	for _, pair := range [2]struct{ size, weight float64 }{{low, lowWeight}, {max(high, low), 1 - lowWeight}} {
		for _, sign := range [2]float64{-1, 1} {
			entry := math.Sqrt(pair.weight * (1 - sign*tilt) / 2)
			modes = append(modes, Mode{sign * pair.size, entry, 0, 1}, Mode{sign * pair.size, 0, entry, 1})
		}
	}
	if rest := m.Assets + 2 - len(modes); rest > 0 {
		modes = append(modes, Mode{Value: low, Count: float64(rest)})
	}
	if high < 1 {
		modes = append(modes, Mode{Value: 1, Count: 1}) // a star of unit norm gives A at least this norm
	}
	sortModes(modes)
	m.setModes(modes)

	identity := kkt.Mat{{1, 0}, {0, 1}}
	m.optimum = kkt.Optimum{ToBasis: identity, Risk: identity.Times(multiplier), Length: identity.Times(a.PProject * squares)}
	// With equal variances no entry of ρ exceeds 1/N, and no eigenvalue the sum of a row.
	m.RhoMaxEntry = 1 / float64(m.Assets)
	m.RhoMax = float64(m.Sparsity) * m.RhoMaxEntry
	if !m.Singular {
		m.RhoMin = min(low, 1/float64(m.Assets))
	}
}

func (a Assumption) warnImpossible(m *Market) {
	if rank := min(m.Assets, m.Periods-1); a.Kappa < float64(rank-2) {
		m.warnOf(warning.ImpossibleKappa, "The assumed κ = %.3g is impossible for a covariance of rank %d: keeping its whole spectrum needs κ ≥ %d, "+
			"and holding κ fixed as N grows invents a crossover.", a.Kappa, rank, rank-2)
	}
	if least := 1 / (a.Kappa * a.Kappa); a.PW < least*(1-cutoffSlack) {
		m.warnOf(warning.ImpossiblePW, "The assumed p_w = %.3g is impossible for a matrix of norm 1, where it is at least 1/κ² = %.3g; "+
			"the constraints are given the weight that allows it, and the norm becomes %.3g.", a.PW, least, m.LambdaMax)
	}
	if expectation := m.optimum.Risk[0][0] / m.optimum.Length[0][0]; expectation == 0 {
		m.warnOf(warning.ImpossiblePProject, "The assumed p_project = 1 is impossible unless the optimum has zero risk.")
	} else if expectation > 1+cutoffSlack {
		m.warnOf(warning.ImpossiblePProject, "The assumed p_project = %.3g is impossible with this κ and p_w: it needs ⟨w|ρ|w⟩ = %.3g, above the trace of ρ.",
			a.PProject, expectation)
	}
	if implied := a.PChi * (1 - a.PR) / 4; a.PChiTilde > 0.25 {
		m.warnOf(warning.ImpossiblePChiTilde, "The assumed p_chi_tilde = %.3g is impossible: it is at most 1/4.", a.PChiTilde)
	} else if math.Abs(a.PChiTilde-implied) > 0.1*a.PChiTilde {
		m.warnOf(warning.ImpossiblePChiTilde, "The assumed p_chi_tilde = %.3g is impossible with this p_chi and p_r: it always equals p_chi·(1 − p_r)/4 = %.3g.",
			a.PChiTilde, implied)
	}
	if m.Singular {
		m.warnOf(warning.Singular, "With %d assets and only %d periods (N ≥ T) the covariance is singular, which the assumed figures ignore.",
			m.Assets, m.Periods)
	}
}

// assumed is the source of an assumed market.
type assumed struct {
	figures Assumption
	options Options
}

func (s assumed) resize(assets, periods int) (*Market, error) {
	return s.figures.Market(assets, periods, s.options)
}

// sample draws on the default factor model, since assumed figures describe no history.
func (assumed) sample(assets, periods int, seed uint64) (*Data, error) {
	return DefaultFactorModel().Generate(assets, periods, seed)
}
