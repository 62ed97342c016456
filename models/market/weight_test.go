package market_test

import (
	"math"
	"testing"

	"example.com/qpest.git/models/market"
)

func TestConstraintWeightMatchesDenseSolution(t *testing.T) {
	d := history(10, 50, 1)
	for _, scaling := range []market.Scaling{market.ScalingBalanced, market.ScalingPaper} {
		options := market.Options{Scaling: scaling, Shrinkage: 0.1, ConstraintWeight: 0.02}
		o := newOracle(t, d, options)
		other := succeed(market.Analyze(d, market.Options{Scaling: scaling, Shrinkage: 0.1, ConstraintWeight: 3}))(t)
		for _, m := range []*market.Market{succeed(market.Analyze(d, options))(t), succeed(other.WithConstraintWeight(0.02))(t)} {
			checkSpectrum(t, m, o)
			checkSolution(t, m, o, 0.002, 1)
		}
	}
}

func TestConstraintWeightSurvivesResizeAndThreshold(t *testing.T) {
	m := succeed(succeed(market.Analyze(history(10, 50, 1), market.Options{}))(t).WithConstraintWeight(0.1))(t)
	for name, derived := range map[string]*market.Market{
		"own size": succeed(m.Resize(10, 0))(t), "larger": succeed(m.Resize(100, 0))(t),
		"no threshold": succeed(m.Threshold(0))(t), "threshold": succeed(m.Threshold(0.1))(t),
	} {
		checkRelative(t, name+": |cΠ|", derived.BudgetNorm, 0.1, 1e-12)
		checkModes(t, derived, solveDefault(t, derived))
	}
}

func TestBadConstraintWeights(t *testing.T) {
	d := history(4, 20, 1)
	m := succeed(market.Analyze(d, market.Options{}))(t)
	for _, weight := range []float64{-1, 1e-30, math.Inf(1), math.NaN()} {
		_, err := m.WithConstraintWeight(weight)
		checkRefusal(t, err, "constraint weight")
		_, err = market.Analyze(d, market.Options{ConstraintWeight: weight, Periods: 20})
		checkRefusal(t, err, "constraint weight")
	}
}
