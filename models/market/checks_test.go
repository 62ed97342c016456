package market_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/models/market"
)

func TestRefusals(t *testing.T) {
	returnsOnly := history(3, 20, 1)
	returnsOnly.LastPrices = nil
	for name, c := range map[string]struct {
		data    *market.Data
		options market.Options
		words   []string
	}{
		"no data":           {words: []string{"neither returns nor a covariance"}},
		"one asset":         {data: history(1, 20, 1), words: []string{"test.csv", "at least two assets", "A0"}},
		"one period":        {data: history(3, 1, 1), words: []string{"test.csv", "too few rows"}},
		"not a number":      {data: withColumn(history(3, 9, 1), 1, func([]float64) float64 { return math.NaN() }), words: []string{"A1", "finite"}},
		"NaN covariance":    {data: momentsOf([]float64{1, 2}, 1, math.NaN(), math.NaN(), 1), words: []string{"A0 and A1", "finite"}},
		"no risk":           {data: momentsOf([]float64{1, 2}, 0, 0, 0, 0), words: []string{"constant"}},
		"zero means":        {data: momentsOf([]float64{0, 0}, 1, 0, 0, 1), words: []string{"equal to zero"}},
		"negative variance": {data: momentsOf([]float64{1, 2}, 1, 0, 0, -0.5), words: []string{"indefinite", "A1"}},
		"huge":              {data: momentsOf([]float64{1, 2}, 1e200, 0, 0, 1e200), words: []string{"units"}},
		"no prices":         {returnsOnly, market.Options{Budget: market.BudgetPrices}, []string{"test.csv", "last price"}},
		"budget":            {returnsOnly, market.Options{Budget: "one"}, []string{`"one"`, `"ones"`}},
		"scaling":           {returnsOnly, market.Options{Scaling: "none"}, []string{`"balanced"`}},
		"shrinkage":         {returnsOnly, market.Options{Shrinkage: math.NaN()}, []string{"from 0 to 1"}},
		"two shrinkages":    {returnsOnly, market.Options{Shrinkage: 0.1, LedoitWolf: true}, []string{"choose one"}},
		"periods":           {returnsOnly, market.Options{Periods: 1}, []string{"periods is 1"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := market.Analyze(c.data, c.options)
			checkRefusal(t, err, c.words...)
		})
	}
}

func TestTargetsThatCannotBeSolved(t *testing.T) {
	m := succeed(market.Analyze(history(4, 30, 1), market.Options{}))(t)
	for _, c := range []struct {
		target, wealth float64
		word           string
	}{{0, 0, "both 0"}, {math.NaN(), 1, "finite"}, {1, math.Inf(1), "finite"}, {1e300, 1, "too large"}, {0, 1e-300, "too small"}} {
		_, err := m.Solve(c.target, c.wealth)
		checkRefusal(t, err, c.word)
	}
}

// Uncorrelated assets are held in inverse proportion to their variances: (4, 2, 1)/7, with risk 4/7.
func TestEqualMeans(t *testing.T) {
	d := momentsOf([]float64{0.1, 0.1, 0.1}, 1, 0, 0, 0, 2, 0, 0, 0, 4)
	for _, scaling := range []market.Scaling{market.ScalingBalanced, market.ScalingPaper} {
		options := market.Options{Scaling: scaling}
		m := succeed(market.Analyze(d, options))(t)
		checkSentence(t, m.Warnings, "test.csv", "mean returns of all assets are equal")
		s := solveDefault(t, m)
		checkAbsolute(t, "distance of the weights", floats.Distance(s.Weights, []float64{4.0 / 7, 2.0 / 7, 1.0 / 7}, 2), 0, 1e-14)
		checkRelative(t, "risk", s.Risk, 4.0/7, 1e-14)
		checkSpectrum(t, m, newOracle(t, d, options))
		checkSolution(t, m, newOracle(t, d, options), 0.1, 1)
		if frontier := m.Frontier(1, 9); len(frontier) != 1 {
			t.Errorf("frontier = %v, want a single point", frontier)
		}
		_, err := m.Solve(0.2, 1)
		checkRefusal(t, err, "equal", "returns 0.1 and none returns 0.2")
	}

	d.Mean = []float64{0.010, 0.011, 0.014}
	m := succeed(market.Analyze(d, market.Options{Budget: market.BudgetPrices}))(t)
	checkSentence(t, m.Warnings, "in proportion to the prices")
}

// With two assets the constraints alone fix w, however close the means are.
func TestNearlyEqualMeans(t *testing.T) {
	const gap = 0x1p-20
	m := succeed(market.Analyze(momentsOf([]float64{1, 1 + gap}, 1, 0, 0, 2), market.Options{}))(t)
	checkSentence(t, m.Warnings, "equal to within")
	s := succeed(m.Solve(2, 1))(t)
	checkRelative(t, "weight", s.Weights[1], 1/gap, 1e-8)
	checkRelative(t, "|x| from the modes", math.Sqrt(s.Cutoff(1e20).PW)*1e20, s.NormX, 1e-8)
}

func TestPerfectlyCorrelatedAssetsAreNamed(t *testing.T) {
	for _, size := range [][2]int{{8, 100}, {3000, 30}} {
		d := history(size[0], size[1], 1)
		withColumn(d, 5, func(row []float64) float64 { return row[2] })
		withColumn(d, 7, func(row []float64) float64 { return 0.001 - 3*row[0] })
		m := succeed(market.Analyze(d, market.Options{Shrinkage: 0.1}))(t)
		checkSentence(t, m.Warnings, "A2 and A5 are perfectly correlated (1)")
		checkSentence(t, m.Warnings, "A0 and A7 are perfectly correlated (-1)")
		if len(m.Warnings) != 2 || !m.Singular {
			t.Errorf("warnings %q and singular %t, want just those two and true", m.Warnings, m.Singular)
		}
	}
}

func TestAnIndexOfOtherAssetsIsNamed(t *testing.T) {
	d := withColumn(history(8, 100, 1), 6, func(row []float64) float64 { return (row[1] + row[3]) / 2 })
	m := succeed(market.Analyze(d, market.Options{}))(t)
	checkSentence(t, m.Warnings, "A1", "A3", "A6", "linearly dependent")
	checkSentence(t, m.Warnings, "singular, of rank 7")
}

// The difference is small beside the fund, is rounded as a file would round it, and stands beside cash.
func TestARoundedDifferenceIsNamedWithBothItsTerms(t *testing.T) {
	d := withColumn(history(8, 100, 1), 7, func([]float64) float64 { return 0 })
	d = withColumn(d, 1, func(row []float64) float64 { return row[3] + row[1]/20 })
	d = withColumn(d, 6, func(row []float64) float64 { return math.Round(1e4*(row[1]-row[3])) / 1e4 })
	m := succeed(market.Analyze(d, market.Options{}))(t)
	checkSentence(t, m.Warnings, "the returns of A1, A3 and A6 are linearly dependent", "market.exclude")
}

func TestAShortHistoryMakesNoAssetsDependent(t *testing.T) {
	for _, periods := range []int{44, 60, 400} {
		if m := succeed(market.Analyze(history(40, periods, 1), market.Options{}))(t); len(m.Warnings) > 0 {
			t.Errorf("%d periods: got warnings %q, want none", periods, m.Warnings)
		}
	}
}

// ρ has the eigenvalue −1/6, which (1−s)ρ + s/3 lifts to zero at s = 1/3.
func TestIndefiniteCovariance(t *testing.T) {
	d := momentsOf([]float64{0.1, 0.2, 0.4}, 1, 0, 1.5, 0, 1, 0, 1.5, 0, 1)
	_, err := market.Analyze(d, market.Options{Shrinkage: 0.3})
	checkRefusal(t, err, "test.csv", "indefinite", "A0", "A2", "-0.5", "above 0.335")

	options := market.Options{Shrinkage: 0.335}
	m := succeed(market.Analyze(d, options))(t)
	checkSentence(t, m.Warnings, "indefinite", "makes it positive")
	checkSolution(t, m, newOracle(t, d, options), 0.3, 1)
}

func TestMomentsStateWhatTheyAssume(t *testing.T) {
	d := history(10, 1000, 1)
	mean, sigma := sampleMoments(d)
	moments := momentsOf(mean, sigma.RawSymmetric().Data...)
	m, whole := succeed(market.Analyze(moments, market.Options{}))(t), succeed(market.Analyze(d, market.Options{}))(t)
	checkSentence(t, m.Warnings, "1000 periods are assumed", "market.periods")
	checkSentence(t, m.Assumptions, "largest return", "normal")
	checkRelative(t, "P_R", m.PR, whole.PR, 1e-12)
	checkFactor(t, "δ", m.Delta, whole.Delta, 1.25) // the greatest of 10,000 normal draws varies by about 8%

	given := succeed(market.Analyze(moments, market.Options{Periods: 60}))(t)
	if given.Periods != 60 || given.Delta <= m.Delta || hasSentence(given.Warnings, "periods are assumed") {
		t.Errorf("periods %d, δ %g, warnings %q; want 60, above %g, and none on periods", given.Periods, given.Delta, given.Warnings, m.Delta)
	}
	short := succeed(market.Analyze(moments, market.Options{Periods: 5}))(t)
	checkSentence(t, short.Warnings, "rank 10", "5 periods")
}
