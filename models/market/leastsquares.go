package market

import (
	"cmp"
	"math"
	"sync"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market/internal/kkt"
)

// LeastSquares returns the problem that is left when the constraints are eliminated, or says why this market has none.
// The first call for a scaling factorises; later ones take time in proportion to the number of modes.
// Each call returns a new problem.
//
// Where Jacobi scaling is not available, the problem is unscaled, and its Jacobi field says so: when an asset has
// no variance, and for more than 1,000 assets that outnumber the periods.
func (m *Market) LeastSquares(target, wealth float64, jacobi bool) (*leastsquares.Problem, error) {
	if err := m.checkBuilt(); err != nil {
		return nil, err
	}
	if m.reductions == nil {
		return nil, fault.Suggest(m.inputError("the least-squares route needs the singular values of the returns and the share of a portfolio "+
			"that can be hedged, which κ and the success probabilities do not settle"), `use market.kind = "factor" or a data file`)
	}
	reduce := m.reductions.plain
	if jacobi {
		reduce = m.reductions.jacobi
	}
	r, err := reduce()
	if err != nil {
		return nil, err
	}
	return r.problem(target, wealth)
}

// reductions are a market's least-squares forms under both constraints, and the scaled covariances that they come from.
// Each is made when it is first needed.
type reductions struct {
	plain, jacobi func() (*reduction, error)
	covariance    func(jacobi bool) (*scaledCovariance, error)
}

// reduction is what the problems of one market and scaling have in common, whatever their target and wealth.
type reduction struct {
	// common has the fields that do not depend on the right-hand side.
	common      leastsquares.Problem
	singular    []singularValue // of M, ascending; there is at least one
	market      *Market
	constraints kkt.Constraints // of D⁻¹R and D⁻¹Π
	softest     *trade
}

// singularValue is a [leastsquares.Mode] for every target at once: y₀ has the norm |coupling·f| on its left singular vectors.
type singularValue struct {
	sigma, count float64
	coupling     kkt.Vec
}

// scaledCovariance is D⁻¹ΣD⁻¹ after shrinkage, seen from the plane of D⁻¹R and D⁻¹Π.
type scaledCovariance struct {
	jacobi      bool
	trace       float64
	levels      []kkt.Level // as shares of the trace
	constraints kkt.Constraints
	// scaleMin is the least entry of D, and inverseNorm the norm of the entries of D⁻¹.
	scaleMin, inverseNorm float64
	// softest, if not nil, finds the eigenvector within the constraints that has the given, least, eigenvalue.
	softest func(held kkt.Mat, value float64) *trade
}

// setReductions takes the levels of ρ after shrinkage. correlation returns nil if the market cannot have Jacobi scaling.
func (m *Market) setReductions(levels []kkt.Level, correlation func() (*scaledCovariance, error)) {
	unscaled := &scaledCovariance{
		trace: m.TraceSigma, levels: levels, constraints: m.constraints, scaleMin: 1, inverseNorm: math.Sqrt(float64(m.Assets)),
	}
	correlation = sync.OnceValues(correlation)
	covariance := func(jacobi bool) (*scaledCovariance, error) {
		if !jacobi {
			return unscaled, nil
		}
		scaled, err := correlation()
		return cmp.Or(scaled, unscaled), err
	}
	reduce := func(jacobi bool) func() (*reduction, error) {
		return sync.OnceValues(func() (*reduction, error) {
			// No scaling mends a problem that is degenerate, and finding that out unscaled is cheap.
			if err := m.checkReducible(unscaled); err != nil {
				return nil, err
			}
			c, err := covariance(jacobi)
			if err := cmp.Or(err, m.checkReducible(c)); err != nil {
				return nil, err
			}
			return m.reduce(c, c.constraints.Held()), nil
		})
	}
	m.reductions = &reductions{plain: reduce(false), jacobi: reduce(true), covariance: covariance}
}

func (m *Market) checkReducible(c *scaledCovariance) error {
	if m.Assets == c.constraints.Count() {
		return fault.Suggest(m.inputError("with two assets the target return and the wealth fix the portfolio, "+
			"so the least-squares route has nothing to solve"), "add an asset, or use another route")
	}
	if m.riskless || kkt.HasFreeNull(c.levels) {
		return m.risklessTrade()
	}
	return nil
}

func (m *Market) risklessTrade() error {
	return fault.Suggest(m.inputError("the covariance is singular, so that some trade within the constraints has no risk in sample, "+
		"which the least-squares route cannot tell from rounding"), `set market.shrinkage to a number or "ledoit_wolf"`)
}

func (m *Market) risklessOptimum() error {
	return fault.Suggest(m.inputError("the optimum has no risk in sample, so the least-squares route has no residual to measure"),
		`leave out the riskless asset, or set market.shrinkage to a number or "ledoit_wolf"`)
}

// reduce eliminates the directions that the constraints hold: the orthonormal rows of held, of which the second may be zero.
func (m *Market) reduce(c *scaledCovariance, held kkt.Mat) *reduction {
	r := &reduction{market: m, constraints: c.constraints, common: leastsquares.Problem{
		Jacobi: c.jacobi, Rows: m.Periods, Constraints: 1, ScaleMin: c.scaleMin, InverseScaleNorm: c.inverseNorm,
	}}
	p := &r.common
	if held[1] != (kkt.Vec{}) {
		p.Constraints++
	}
	p.Columns = m.Assets - p.Constraints
	if m.Shrinkage > 0 {
		p.Rows += m.Assets
	}
	modes := kkt.WithinConstraints(c.levels, held)
	if c.softest != nil {
		r.softest = c.softest(held, modes[0].Value)
	}
	for _, mode := range modes {
		sigma := math.Sqrt(c.trace * mode.Value)
		r.singular = append(r.singular, singularValue{sigma: sigma, count: mode.Count, coupling: mode.Along.Times(c.trace / sigma)})
	}
	// The trace gives α better than a model's few modes do, within the limits that those set.
	squares := 1.0
	for _, l := range c.levels {
		along := held.Apply(l.Along)
		squares -= l.Value * along.Dot(along)
	}
	p.SigmaMin, p.SigmaMax = r.singular[0].sigma, r.singular[len(r.singular)-1].sigma
	root := math.Sqrt(float64(p.Columns))
	p.Alpha = min(max(math.Sqrt(c.trace*max(squares, 0)), p.SigmaMax, root*p.SigmaMin), root*p.SigmaMax)
	return r
}

func (r *reduction) problem(target, wealth float64) (*leastsquares.Problem, error) {
	m := r.market
	if err := m.checkTarget(target, wealth); err != nil {
		return nil, err
	}
	g := m.constraints.InBasis(target, wealth)
	risk := m.optimum.RiskOf(g.Times(1 / g.Length()))
	if risk == 0 {
		return nil, m.risklessOptimum()
	}
	p := r.complete(r.constraints.InBasis(target, wealth), g, m.TraceSigma*risk*g.Dot(g))
	if !inFloatRange(p) {
		return nil, outOfRangeTarget(target, wealth)
	}
	return p, nil
}

// complete returns the problem whose constraints fix f, and whose optimum has the given risk and g = (q₀ᵀw, q₁ᵀw).
func (r *reduction) complete(f, g kkt.Vec, risk float64) *leastsquares.Problem {
	p := new(r.common)
	p.Risk, p.FNorm, p.WeightNorm = risk, f.Length(), math.Sqrt(r.market.optimum.Length.Form(g))
	p.Modes = make([]leastsquares.Mode, len(r.singular))
	var removable, zSquares float64
	for i, s := range r.singular {
		onStart := math.Abs(s.coupling.Dot(f))
		p.Modes[i] = leastsquares.Mode{Sigma: s.sigma, Count: s.count, OnStart: onStart}
		removable += onStart * onStart
		zSquares += onStart * onStart / (s.sigma * s.sigma)
	}
	p.StartNorm, p.ZNorm = math.Sqrt(risk+removable), math.Sqrt(zSquares)
	if t := r.softest; t != nil {
		p.Softest = leastsquares.Trade{Z: t.onScaled.Dot(g), Stretch: t.stretch, Cosine: t.onWeights.Dot(g) / (t.stretch * p.WeightNorm)}
		return p
	}
	// This is exact without scaling. With it, the trade is taken to be spread evenly over the assets.
	z, stretch := p.Modes[0].OnStart/p.SigmaMin, p.InverseScaleNorm/math.Sqrt(float64(p.Columns+p.Constraints))
	p.Softest = leastsquares.Trade{Z: z, Stretch: stretch, Cosine: min(z*stretch/p.WeightNorm, 1)}
	return p
}

func inFloatRange(p *leastsquares.Problem) bool {
	return isFinite(p.Alpha/p.SigmaMin + p.StartNorm + p.ZNorm + p.WeightNorm + 1/p.Risk + 1/p.WeightNorm)
}
