package market

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/models/market/internal/kkt"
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
		if l.Value > 0 {
			values = append(values, l.Value)
		}
	}
	f := &fit{process: DefaultFactorModel().processFor(BudgetOnes), assets: m.Assets, periods: m.Periods}
	f.Volatility = math.Sqrt(m.TraceSigma / float64(m.Assets))
	f.fitFactors(values, m)
	f.fitSpread(values, o)
	f.fitConstraints(o)

	spaces := f.population(m.Assets)
	f.Tail = 1 / (m.Delta * typicalLargest(f.assetReturns(m.Assets, m.Periods)))
	f.Entry = slices.Max(o.variance) / (f.Volatility * f.Volatility) / f.highestVariance(m.Assets)
	f.Noise = o.noise / gaussianNoise(m.Periods, sumOfSquares(o.levels))
	_, grams := f.constraints(spaces, m.Assets, m.independentPeriods)
	law := sampleLaw(spaces, m.Assets, m.Periods)
	modelled := sampleLevels(law, grams, law.Nodes[0].Value)
	f.edge = leastBorderedEigenvalue(o.levels) / leastBorderedEigenvalue(modelled)
	f.least = f.edge * law.Nodes[0].Value
	return f
}

// fitFactors gives each strong eigenvalue, and always the greatest, to a factor, less what noise adds to it.
func (f *fit) fitFactors(values []float64, m *Market) {
	count := min(max(m.Factors, 1), len(values)-1)
	strong := values[len(values)-count:]
	rest := floats.Sum(values[:len(values)-count])
	// The noise of each direction, and that which the other assets leak into a factor over a finite history.
	freedom := float64(m.Periods - 1)
	noise := rest/float64(m.Assets-count) + rest/freedom
	f.Shares = nil
	for _, value := range slices.Backward(strong) {
		f.Shares = append(f.Shares, max(value-noise, value/100))
	}
	floats.Scale(min(1, (1-rest)/floats.Sum(f.Shares)), f.Shares)
	f.Factors, f.Strength = count, floats.Sum(f.Shares)
}

// fitSpread matches the bottom of the spectrum. In a short history sampling noise dominates there, so the spread
// of the assets' own volatilities serves as a prior.
func (f *fit) fitSpread(values []float64, o *observed) {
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
		f.Spread = math.Exp(logSpread)
		miss := lowMean(sampleLaw(f.population(m.Assets), m.Assets, m.Periods).Nodes, count) - target
		return miss*miss + spreadPriorWeight*(logSpread-prior)*(logSpread-prior)
	}
	f.Spread = math.Exp(goldenMinimum(misfit, 0, math.Log(maxSpread)))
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

// fitConstraints matches the mean and scatter of R and Π, and how much of Π is orthogonal to the first factor.
func (f *fit) fitConstraints(o *observed) {
	m, c := o.market, o.market.constraints
	f.MeanReturn, f.MeanCost = c.MeanReturn, c.MeanCost
	if o.options.Budget == BudgetPrices {
		f.CostSpread = stat.PopStdDev(o.data.LastPrices, nil) / c.MeanCost
	} else {
		f.fitAlignment(o)
	}
	// What noise does not explain of the scatter of R is taken as real.
	scatter := stat.PopVariance(c.Returns, nil)
	quiet := f.process
	quiet.MeanReturn, quiet.MeanSpread = 0, 0
	expected, _ := quiet.constraints(f.population(m.Assets), m.Assets, m.independentPeriods)
	noise := expected.ReturnLength * expected.ReturnLength / float64(m.Assets)
	f.MeanSpread, f.MeanNoise = math.Sqrt(max(scatter-noise, 0)), min(scatter/noise, 1)
	if math.Sqrt(scatter) <= kkt.SameDirection*math.Abs(c.MeanReturn) {
		f.MeanNoise = 1 // further assets will not have exactly equal means too
	}
}

// fitAlignment matches the first two moments of (ρ+γ)⁻¹ along q₀, which set the least risk and the length of w.
// The first is linear in the alignment, and the second then fixes the tilt. A singular ρ needs the ridge γ.
func (f *fit) fitAlignment(o *observed) {
	m := o.market
	ridge := (1 - f.Strength) / float64(m.Assets) * min(1, float64(m.Assets)/float64(m.Periods)) / 10
	resolvent := func(levels []kkt.Level) (powers kkt.Vec) {
		for _, l := range levels {
			inverse := 1 / (max(l.Value, 0) + ridge)
			powers = powers.Plus(kkt.Vec{1, inverse}.Times(l.Along[0] * l.Along[0] * inverse))
		}
		return powers
	}
	law, want := sampleLaw(f.population(m.Assets), m.Assets, m.Periods), resolvent(o.levels)
	at := func(alignment float64) kkt.Vec {
		f.Alignment = alignment
		_, grams := f.constraints(f.population(m.Assets), m.Assets, m.independentPeriods)
		return resolvent(sampleLevels(law, grams, law.Nodes[0].Value))
	}
	misfit := func(tilt float64) float64 {
		f.Tilt = tilt
		none, full := at(0)[0], at(1)[0]
		got := at(min(max((none-want[0])/max(none-full, 1e-9*none), 0), 0.999))
		return math.Hypot(math.Log(got[0]/want[0]), math.Log(got[1]/want[1]))
	}
	misfit(goldenMinimum(misfit, 0, 1))
}

// leastBorderedEigenvalue is the least positive eigenvalue of ρ once bordered by q₀ and q₁.
func leastBorderedEigenvalue(levels []kkt.Level) float64 {
	modes := kkt.Bordered(levels, kkt.Mat{{0, 1}, {1, 0}})
	return modes[slices.IndexFunc(modes, func(mode kkt.Level) bool { return mode.Value > 0 })].Value
}
