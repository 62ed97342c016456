package market

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/models/market/internal/kkt"
)

// Mode is one eigenvalue of A. For any function h, the sum over modes of h(Value) times a product of two
// entries gives that entry of the top left 2×2 block of h(A).
type Mode struct {
	Value float64
	// OnReturn and OnBudget are entries 0 and 1 of the unit eigenvector.
	OnReturn, OnBudget float64
	// Count is how many eigenvalues the mode stands for: more than 1 for a degenerate level or a stretch of
	// a model's spectrum, whose other eigenvectors have no weight on those entries. Models have fractions too.
	Count float64
}

// Market is a portfolio problem without its target return and wealth. The package's overview says how to get one.
//
// A Market is read-only, with its slices: its methods and its solutions read them, and some of its methods return the
// Market itself, or the one that it came from. To hand one to code that might edit it, use [Market.Clone].
type Market struct {
	Kind            Kind
	Names           []string // nil for models and extrapolations
	Assets, Periods int

	// Origin, Reading and Checksum are those of the Data.
	Origin, Reading, Checksum string

	// Modes are the non-zero eigenvalues of A, by ascending magnitude, from LambdaMin to LambdaMax.
	Modes                []Mode
	LambdaMin, LambdaMax float64

	TraceSigma float64
	Delta      float64 // 1/max|y|
	// PChi, PR and PChiTilde are the probabilities of preparing the states χ, R and χ̃.
	PChi, PR, PChiTilde float64

	ReturnScale, BudgetScale float64 // a and c
	ReturnNorm, BudgetNorm   float64 // |aR| and |cΠ|
	StarOverlap              float64 // (aR)·(cΠ)

	// RhoMax and RhoMin are the extreme eigenvalues of ρ, RhoMaxEntry its largest entry in magnitude,
	// and Sparsity the most non-zeros in a row, all after shrinkage.
	RhoMax, RhoMin, RhoMaxEntry float64
	Sparsity                    int

	// PriceRange is the greatest ratio of one asset's highest price to its lowest, among the rows used.
	// It is 0 when only returns or moments are known.
	PriceRange float64

	Shrinkage float64 // as applied
	Factors   int     // eigenvalues of Σ that stand well clear of the rest

	// Singular says that Σ is singular before any shrinkage.
	Singular bool
	// Extrapolated says that the figures come from a model fitted to data of another size.
	Extrapolated bool

	// Warnings concern the data and settings, Caveats say where the paper's assumptions fail on this market,
	// and Assumptions list what was supplied without being measured. Each entry is a sentence.
	Warnings, Caveats, Assumptions []string

	// PeriodsPerYear is that of the Data, and 0 if it is unknown.
	PeriodsPerYear float64

	// kinds holds those Warnings that are not about the data itself.
	kinds warning.List

	source      source
	constraints kkt.Constraints
	optimum     kkt.Optimum
	// levels are those of ρ after shrinkage. With the scaling and weight, they give the modes.
	levels           []kkt.Level
	scaling          Scaling
	budget           Budget
	constraintWeight float64
	reductions       *reductions // nil for an assumed market
	// riskless says that some portfolio without risk in sample meets any target.
	riskless bool
	// explained is the share of trΣ that the strong factors carry.
	explained float64
	// degreesOfFreedom are those of the in-sample risk. independentPeriods counts the periods that do not overlap.
	degreesOfFreedom, independentPeriods float64
}

// source is what a market was made from: data, a factor model or an assumption.
type source interface {
	resize(assets, periods int) (*Market, error)
	// sample uses periods only if it has to generate a history.
	sample(assets, periods int, seed uint64) (*Data, error)
}

// Clone returns a market that shares nothing that a caller can edit with m. Nor does anything that its methods return.
func (m *Market) Clone() *Market {
	clone := m.withOwnSlices()
	if o, ok := m.source.(*observed); ok {
		// Resize and Threshold can return the market that the source keeps, so that one is copied too.
		source := *o
		source.market = clone
		if o.market != m {
			source.market = o.market.withOwnSlices()
		}
		clone.source, source.market.source = &source, &source
	}
	return clone
}

// withOwnSlices copies m and its exported slices.
func (m *Market) withOwnSlices() *Market {
	clone := *m
	clone.Names, clone.Modes = slices.Clone(m.Names), slices.Clone(m.Modes)
	clone.Warnings, clone.Caveats, clone.Assumptions = slices.Clone(m.Warnings), slices.Clone(m.Caveats), slices.Clone(m.Assumptions)
	return &clone
}

// checkBuilt refuses a Market that a caller filled in or decoded, which lacks the unexported fields.
func (m *Market) checkBuilt() error {
	if m == nil || m.source == nil {
		return fault.Input("the market is empty: make one with Analyze, FactorModel.Market or Assumption.Market")
	}
	return nil
}

// DefaultTarget is the return of the portfolio that holds equally much of each asset: ξ·sum(R)/sum(Π).
func (m *Market) DefaultTarget(wealth float64) float64 {
	return wealth * m.constraints.MeanReturn / m.constraints.MeanCost
}

// Resize returns the market at another size. A model is evaluated afresh. Data is returned as it is at its own size,
// and otherwise extrapolated through a factor model, which is fitted once. With periods 0, T grows with N.
func (m *Market) Resize(assets, periods int) (*Market, error) {
	if err := m.checkBuilt(); err != nil {
		return nil, err
	}
	resized, err := m.source.resize(assets, periods)
	if err != nil || m.Kind == Assumed {
		return resized, err
	}
	return resized.WithConstraintWeight(m.constraintWeight)
}

// Sample returns a history of at most the given number of assets, for the simulator: the first assets of the file;
// for moments, a history that has exactly those moments; for models, a generated one. Shrinkage is not applied.
func (m *Market) Sample(assets int, seed uint64) (*Data, error) {
	if err := m.checkBuilt(); err != nil {
		return nil, err
	}
	if assets < 2 {
		return nil, fault.Input("a sample needs at least two assets, not %d", assets)
	}
	assets = min(assets, m.Assets)
	return m.source.sample(assets, max(min(m.Periods, maxSamplePeriods), assets+1), seed)
}

// setProbabilities needs TraceSigma and the constraints. It uses Σy² = (T−1)trΣ + T|R|².
func (m *Market) setProbabilities(largestReturn float64) {
	n, t := float64(m.Assets), float64(m.Periods)
	centred, mean := (t-1)/t*m.TraceSigma, m.constraints.ReturnLength*m.constraints.ReturnLength
	m.Delta = 1 / largestReturn
	m.PChi = min(1, m.Delta*m.Delta*(centred+mean)/n)
	m.PR = mean / (centred + mean)
	m.PChiTilde = m.PChi * centred / (centred + mean) / 4
}

// checkFinite is the last guard before a market is handed out.
func (m *Market) checkFinite() error {
	sum := m.TraceSigma + m.Delta + 1/m.PChi + 1/m.PR + 1/m.PChiTilde + 1/m.LambdaMin + m.LambdaMax +
		m.ReturnScale + m.BudgetScale + m.StarOverlap + m.RhoMax + m.RhoMaxEntry + m.PriceRange + m.Shrinkage +
		m.optimum.Risk.Trace() + m.optimum.Length.Trace()
	for _, mode := range m.Modes {
		sum += mode.Value + mode.OnReturn + mode.OnBudget + mode.Count
	}
	if !isFinite(sum) {
		return fault.Input("%s: the numbers are too large or too small to compute with; check their units", m.Origin)
	}
	return nil
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
