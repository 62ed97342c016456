package market

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/models/market/internal/wishart"
)

const (
	// lowShare is the part of the non-zero spectrum, from the bottom, that the fit reproduces.
	lowShare = 0.25
	// spreadPriorWeight is the weight of the assets' own volatilities in that fit, the spectrum's being 1.
	spreadPriorWeight = 0.3
)

// fit is a factor model that reproduces a data set.
type fit struct {
	process
	assets, periods int
	// least is the data's least eigenvalue of ρ, and edge its ratio to the model's.
	least, edge float64
}

// fit matches the trace, the strong factors, the bottom of the spectrum, R, Π and the largest return, in that order.
func (o *observed) fit() *fit {
	m := o.market
	var values []float64
	for _, l := range o.levels {
		if l.value > 0 {
			values = append(values, l.value)
		}
	}
	p := DefaultFactorModel().process(BudgetOnes)
	p.Volatility = math.Sqrt(m.TraceSigma / float64(m.Assets))
	p.fitFactors(values, m)
	p.fitSpread(values, o)
	p.fitConstraints(o)

	spaces := p.population(m.Assets)
	p.tail = 1 / (m.Delta * typicalLargest(p.assetReturns(m.Assets, m.Periods)))
	p.entry = slices.Max(o.variance) / (p.Volatility * p.Volatility) / p.highestVariance(m.Assets)
	p.noise = o.noise / gaussianNoise(m.Periods, sumOfSquares(o.levels))
	_, grams := p.constraints(spaces, m.Assets, m.independent)
	law := sampleLaw(spaces, m.Assets, m.Periods)
	modelled := sampleLevels(law, grams, law.Nodes[0].Value)
	edge := leastFree(o.levels) / leastFree(modelled)
	return &fit{process: p, edge: edge, least: edge * law.Nodes[0].Value, assets: m.Assets, periods: m.Periods}
}

// fitFactors gives each strong eigenvalue, and always the greatest, to a factor, less what noise adds to it.
func (p *process) fitFactors(values []float64, m *Market) {
	count := min(max(m.Factors, 1), len(values)-1)
	strong := values[len(values)-count:]
	rest := floats.Sum(values[:len(values)-count])
	// The noise of each direction, and that which the other assets leak into a factor over a finite history.
	freedom := float64(m.Periods - 1)
	noise := rest/float64(m.Assets-count) + rest/freedom
	p.shares = nil
	for _, value := range slices.Backward(strong) {
		p.shares = append(p.shares, max(value-noise, value/100))
	}
	floats.Scale(min(1, (1-rest)/floats.Sum(p.shares)), p.shares)
	p.Factors, p.Strength = count, floats.Sum(p.shares)
}

// fitSpread matches the bottom of the spectrum. A short history hides the spread there, so the search leans
// on the spread of the assets' own volatilities.
func (p *process) fitSpread(values []float64, o *observed) {
	m := o.market
	count := max(1, lowShare*float64(len(values)))
	nodes := make([]wishart.Node, len(values))
	for i, value := range values {
		nodes[i] = wishart.Node{Value: value, Count: 1}
	}
	target := lowMean(nodes, count)

	var logs []float64
	for _, variance := range o.variance {
		if variance > 0 {
			logs = append(logs, math.Log(variance)/2)
		}
	}
	prior := 0.0
	if len(logs) > 1 {
		prior = evenWidth(logs)
	}
	misfit := func(logSpread float64) float64 {
		p.Spread = math.Exp(logSpread)
		miss := lowMean(sampleLaw(p.population(m.Assets), m.Assets, m.Periods).Nodes, count) - target
		return miss*miss + spreadPriorWeight*(logSpread-prior)*(logSpread-prior)
	}
	p.Spread = math.Exp(goldenMinimum(misfit, 0, math.Log(maxSpread)))
}

// lowMean is the mean logarithm of the lowest eigenvalues, which number count.
func lowMean(nodes []wishart.Node, count float64) float64 {
	sum, taken := 0.0, 0.0
	for _, node := range nodes {
		part := min(node.Count, count-taken)
		sum, taken = sum+part*math.Log(node.Value), taken+part
	}
	return sum / taken
}

func goldenMinimum(f func(float64) float64, low, high float64) float64 {
	const shrink = math.Phi - 1
	left, right := high-shrink*(high-low), low+shrink*(high-low)
	atLeft, atRight := f(left), f(right)
	for high-low > 0.01 {
		if atLeft < atRight {
			high, right, atRight = right, left, atLeft
			left = high - shrink*(high-low)
			atLeft = f(left)
		} else {
			low, left, atLeft = left, right, atRight
			right = low + shrink*(high-low)
			atRight = f(right)
		}
	}
	return (low + high) / 2
}

// fitConstraints matches the mean and scatter of R and Π, and how much of Π escapes the first factor.
func (p *process) fitConstraints(o *observed) {
	m, c := o.market, o.market.constraints
	p.MeanReturn, p.meanCost = c.meanReturn, c.meanCost
	if o.options.Budget == BudgetPrices {
		p.costSpread = stat.PopStdDev(o.data.LastPrices, nil) / c.meanCost
	} else {
		p.fitAlignment(o)
	}
	// What noise does not explain of the scatter of R is taken as real.
	scatter := stat.PopVariance(c.returns, nil)
	quiet := *p
	quiet.MeanReturn, quiet.MeanSpread = 0, 0
	expected, _ := quiet.constraints(p.population(m.Assets), m.Assets, m.independent)
	noise := expected.returnLength * expected.returnLength / float64(m.Assets)
	p.MeanSpread, p.meanNoise = math.Sqrt(max(scatter-noise, 0)), min(scatter/noise, 1)
	if math.Sqrt(scatter) <= sameDirection*math.Abs(c.meanReturn) {
		p.meanNoise = 1 // further assets will not have exactly equal means too
	}
}

// fitAlignment matches the first two moments of (ρ+γ)⁻¹ along q₀, which set the least risk and the length of w.
// The first is linear in the alignment, and the second then fixes the tilt. A singular ρ needs the ridge γ.
func (p *process) fitAlignment(o *observed) {
	m := o.market
	ridge := (1 - p.Strength) / float64(m.Assets) * min(1, float64(m.Assets)/float64(m.Periods)) / 10
	resolvent := func(levels []level) (powers vec2) {
		for _, l := range levels {
			inverse := 1 / (max(l.value, 0) + ridge)
			powers = powers.plus(vec2{1, inverse}.times(l.along[0] * l.along[0] * inverse))
		}
		return powers
	}
	law, want := sampleLaw(p.population(m.Assets), m.Assets, m.Periods), resolvent(o.levels)
	at := func(alignment float64) vec2 {
		p.alignment = alignment
		_, grams := p.constraints(p.population(m.Assets), m.Assets, m.independent)
		return resolvent(sampleLevels(law, grams, law.Nodes[0].Value))
	}
	misfit := func(tilt float64) float64 {
		p.tilt = tilt
		none, full := at(0)[0], at(1)[0]
		got := at(min(max((none-want[0])/max(none-full, 1e-9*none), 0), 0.999))
		return math.Hypot(math.Log(got[0]/want[0]), math.Log(got[1]/want[1]))
	}
	misfit(goldenMinimum(misfit, 0, 1))
}

// leastFree is the least positive eigenvalue of ρ once bordered by q₀ and q₁.
func leastFree(levels []level) float64 {
	modes := borderedModes(levels, mat2{{0, 1}, {1, 0}})
	return modes[slices.IndexFunc(modes, func(mode Mode) bool { return mode.Value > 0 })].Value
}
