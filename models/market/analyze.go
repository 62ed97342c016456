package market

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
	"example.com/qpest.git/models/market/internal/kkt"
)

// observed is the source of a market that was analysed from data.
type observed struct {
	data    *Data
	options Options
	market  *Market
	basis   [2][]float64 // q₀ and q₁
	// What a fit needs: the variances, the levels of ρ before shrinkage, and its sampling noise.
	variance []float64
	levels   []kkt.Level
	noise    float64
	// dataWarnings are those that still hold at another size.
	dataWarnings []string

	fitted func() *fit
	dense  func() linalg.Matrix
}

// Analyze finds the spectrum and success probabilities of a history of returns, or of their moments.
// With more assets than periods it works in the space of the periods and forms no N×N matrix.
// The market keeps d, which must not change afterwards.
func Analyze(d *Data, options Options) (*Market, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if err := checkShape(d); err != nil {
		return nil, err
	}
	s := measureMoments(d)
	m := newObservedMarket(d, options, s)
	if err := m.checkMoments(d, s); err != nil {
		return nil, err
	}
	basis, err := m.setConstraints(s.mean, d.LastPrices, options.Budget)
	if err != nil {
		return nil, err
	}
	parts, err := m.decompose(d, s, basis)
	if err != nil {
		return nil, err
	}
	levels, null := parts.levels()

	o := &observed{data: d, options: options, market: m, basis: basis, variance: s.variance, levels: levels}
	o.fitted = sync.OnceValue(o.fit)
	o.dense = sync.OnceValue(func() linalg.Matrix { return measureMoments(d).density(d) })
	m.source = o
	o.setShrinkage(s)
	if err := m.checkDefinite(parts); err != nil {
		return nil, err
	}
	m.Singular = parts.rank() < m.Assets
	m.Factors, m.explained = strongFactors(levels, m.Assets, m.Periods)
	m.RhoMaxEntry = m.shrunk(slices.Max(s.variance) / s.trace)
	m.setLargestReturn(s)
	m.setExactSpectrum(parts, levels, null, options)
	m.setReductions(m.levels, o.correlation)
	o.dataWarnings = slices.Clone(m.Warnings)
	m.warnSingular(parts.rank())
	m.setCaveats()
	if err := m.checkFinite(); err != nil {
		return nil, err
	}
	return m, nil
}

func newObservedMarket(d *Data, options Options, s moments) *Market {
	m := &Market{
		Kind: d.Kind, Names: slices.Clone(d.Names), Assets: len(d.Names), Periods: s.centred.Rows,
		Origin: originOf(d), Reading: d.Reading, Checksum: d.Checksum, Warnings: slices.Clone(d.Warnings),
		TraceSigma: s.trace, PriceRange: priceRange(d), PeriodsPerYear: d.PeriodsPerYear,
	}
	if d.Returns == nil {
		m.Periods = cmp.Or(options.Periods, defaultPeriods(m.Assets))
		if options.Periods == 0 {
			m.warn("%s holds moments but not the length of the history behind them, so %d periods are assumed; "+
				"set market.periods.", m.Origin, m.Periods)
			m.assume("The moments come from a history of %d periods.", m.Periods)
		}
	}
	m.independentPeriods = max(1, float64(m.Periods)/float64(max(d.Horizon, 1)))
	return m
}

func originOf(d *Data) string { return cmp.Or(d.Origin, "the data") }

// setConstraints measures R and Π, and returns the basis q₀, q₁. If they are parallel, q₁ is zero.
func (m *Market) setConstraints(returns, lastPrices []float64, budget Budget) (basis [2][]float64, err error) {
	costs := slices.Repeat([]float64{1}, m.Assets)
	if budget == BudgetPrices {
		if err := m.checkLastPrices(lastPrices); err != nil {
			return basis, err
		}
		copy(costs, lastPrices)
	}
	m.constraints, basis = kkt.MeasureConstraints(returns, costs)
	m.warnParallel()
	return basis, nil
}

// decompose does the one Gram product and the one eigendecomposition, and measures what needs ρ itself, which is not kept.
func (m *Market) decompose(d *Data, s moments, basis [2][]float64) (*decomposition, error) {
	if s.wide() {
		m.Sparsity = floats.Count(func(variance float64) bool { return variance > 0 }, s.variance)
		m.warnCorrelatedPairs(correlatedPairsInHistory(s))
		return decomposeWide(s, basis)
	}
	rho := s.density(d)
	m.Sparsity = rowSparsity(rho)
	pairs := correlatedPairsInMatrix(rho)
	m.warnCorrelatedPairs(pairs)
	parts, err := decomposeDense(rho, basis)
	if err == nil && len(pairs) == 0 {
		m.warnDependent(parts, s)
	}
	return parts, err
}

func (o *observed) setShrinkage(s moments) {
	m, squares := o.market, sumOfSquares(o.levels)
	o.noise = gaussianNoise(m.Periods, squares)
	if s.centred.Rows > 0 {
		o.noise = s.samplingNoise(squares)
	} else if o.options.LedoitWolf {
		m.assume("The Ledoit-Wolf shrinkage is that of normal returns with these moments.")
	}
	m.Shrinkage = o.options.Shrinkage
	if o.options.LedoitWolf {
		m.Shrinkage = ledoitWolf(m.Assets, squares, o.noise)
	}
}

func (m *Market) setLargestReturn(s moments) {
	if s.centred.Rows > 0 {
		m.setProbabilities(s.largest)
		return
	}
	assets := make([]normalReturns, m.Assets)
	for i := range assets {
		assets[i] = normalReturns{Mean: s.mean[i], Deviation: math.Sqrt(s.variance[i]), Draws: float64(m.Periods)}
	}
	largest := typicalLargest(assets)
	m.setProbabilities(largest)
	m.warn("Moments do not give the largest return, on which δ and the success probabilities depend; "+
		"%.3g is assumed, as for normal returns.", largest)
	m.assume("The largest return is %.3g, the median for normal returns with these moments. Real returns have "+
		"heavier tails, so this favours the quantum side.", largest)
}

// setExactSpectrum is setSpectrum with the weights, which only data have.
func (m *Market) setExactSpectrum(parts *decomposition, levels []kkt.Level, null [2][]float64, options Options) {
	m.setSpectrum(levels, options)
	inverse := parts.apply(func(value float64) float64 { return 1 / m.shrunk(value) })
	if m.Shrinkage > 0 {
		floats.AddScaled(inverse[0], 1/m.shrunk(0), null[0])
		floats.AddScaled(inverse[1], 1/m.shrunk(0), null[1])
	}
	m.optimum.SetWeights(inverse, null)
}

// strongFactors counts the eigenvalues that are at least twice what noise would make of the ones below them.
// The non-zero levels must be ascending.
func strongFactors(levels []kkt.Level, assets, periods int) (factors int, explained float64) {
	for _, l := range slices.Backward(levels) {
		if l.Value <= 0 {
			continue
		}
		rest, others := 1-explained-l.Value, float64(assets-factors-1)
		edge := 1 + math.Sqrt(others/float64(periods-1))
		if factors >= min(assets/2, periods/4, maxFactors) || l.Value < 2*edge*edge*rest/others {
			break
		}
		factors, explained = factors+1, explained+l.Value
	}
	return factors, explained
}

func rowSparsity(matrix linalg.Matrix) int {
	most := 0
	for i := 0; i < matrix.Rows && most < matrix.Cols; i++ {
		most = max(most, floats.Count(func(entry float64) bool { return entry != 0 }, matrix.Row(i)))
	}
	return most
}

func priceRange(d *Data) float64 {
	if d.Prices == nil {
		return 0
	}
	low, high := slices.Repeat([]float64{math.Inf(1)}, len(d.Names)), make([]float64, len(d.Names))
	rows, _ := d.Prices.Dims()
	seen := make([]bool, rows)
	for _, end := range d.PeriodEnd {
		for _, row := range [2]int{end - d.Horizon, end} {
			if seen[row] {
				continue
			}
			seen[row] = true
			for i, price := range d.Prices.RawRowView(row) {
				low[i], high[i] = min(low[i], price), max(high[i], price)
			}
		}
	}
	floats.Div(high, low)
	return slices.Max(high)
}

func (m *Market) warn(format string, args ...any) {
	m.Warnings = append(m.Warnings, fmt.Sprintf(format, args...))
}

func (m *Market) assume(format string, args ...any) {
	m.Assumptions = append(m.Assumptions, fmt.Sprintf(format, args...))
}

// inputError reports bad input in this market's data.
func (m *Market) inputError(format string, args ...any) error {
	return fault.Input("%s: %s", m.Origin, fmt.Sprintf(format, args...))
}
