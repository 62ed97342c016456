package market_test

import (
	"encoding/json"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/models/market"
)

func generated(t *testing.T) *market.Data {
	t.Helper()
	return succeed(market.DefaultFactorModel().Generate(6, 40, 1))(t)
}

func TestDataThatContradictsItselfIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(d *market.Data){
		"neither returns nor":        func(d *market.Data) { *d = market.Data{} },
		`kind is "price"`:            func(d *market.Data) { d.Kind = "price" },
		`kind is "assumed"`:          func(d *market.Data) { d.Kind = market.Assumed },
		"horizon is -1":              func(d *market.Data) { d.Horizon = -1 },
		"in a year is NaN":           func(d *market.Data) { d.PeriodsPerYear = math.NaN() },
		"2 last prices for 6":        func(d *market.Data) { d.LastPrices = d.LastPrices[:2] },
		"3 columns of prices for 6":  func(d *market.Data) { d.Prices = mat.NewDense(41, 3, nil) },
		"from row 1 to row 1":        func(d *market.Data) { d.Horizon = 0 },
		"from row -1 to row 1":       func(d *market.Data) { d.Horizon = 2 },
		"from row 40 to row 41":      func(d *market.Data) { d.PeriodEnd[39]++ },
		"row 0 and column 2 is -5":   func(d *market.Data) { d.Prices.Set(0, 2, -5) },
		"row 40 and column 1 is NaN": func(d *market.Data) { d.Prices.Set(40, 1, math.NaN()) },
	} {
		d := generated(t)
		spoil(d)
		_, err := market.Analyze(d, market.Options{})
		checkRefusal(t, err, want)
	}
	_, err := market.Analyze(nil, market.Options{})
	checkRefusal(t, err, "neither returns nor")
}

func TestAimsMustBeFinite(t *testing.T) {
	m := succeed(market.Analyze(generated(t), market.Options{}))(t)
	for want, aim := range map[string]market.Aim{
		"wealth is NaN":         {Objective: market.ObjectiveMinVariance, Wealth: math.NaN()},
		"target return is +Inf": {Wealth: 1, TargetReturn: new(math.Inf(1))},
		"in a year is +Inf":     {Wealth: 1, AnnualReturn: new(0.08), PeriodsPerYear: math.Inf(1)},
		"rate is -Inf":          {Objective: market.ObjectiveMaxSharpe, Wealth: 1, RiskFree: math.Inf(-1)},
	} {
		_, err := m.Target(aim)
		checkRefusal(t, err, want)
		_, err = m.LeastSquaresFor(aim, false)
		checkRefusal(t, err, want)
	}
}

func errorOf[T any](_ T, err error) error { return err }

// A market that was stored as JSON comes back without its unexported fields.
func TestADecodedMarketIsRefused(t *testing.T) {
	stored := succeed(json.Marshal(succeed(market.Analyze(generated(t), market.Options{}))(t)))(t)
	m := new(market.Market)
	if err := json.Unmarshal(stored, m); err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{
		errorOf(m.Solve(0.001, 1)), errorOf(m.Target(market.Aim{Wealth: 1})), errorOf(m.LeastSquares(0.001, 1, false)),
		errorOf(m.Resize(10, 0)), errorOf(m.Sample(3, 1)), errorOf(m.WithConstraintWeight(2)),
	} {
		checkRefusal(t, err, "market is empty")
	}
	if got := new(market.Solution).Cutoff(10); got != (market.Cutoff{Error: 1}) {
		t.Errorf("an empty solution has the cutoff %+v, want one that keeps nothing", got)
	}
}

func TestNothingReachedFromACloneChangesTheOriginal(t *testing.T) {
	d := generated(t)
	d.Warnings = []string{"A warning."}
	original := succeed(market.Analyze(d, market.Options{}))(t)
	snapshot := func() string {
		return string(succeed(json.Marshal([]any{original, d, solveDefault(t, original), succeed(original.Sample(3, 1))(t)}))(t))
	}
	before, clone := snapshot(), original.Clone()

	clear(solveDefault(t, clone).Weights)
	sample := succeed(clone.Sample(3, 1))(t)
	clear(sample.Names)
	clear(sample.LastPrices)
	clear(sample.PeriodEnd)
	sample.Prices.Zero()
	sample.Returns.Zero()
	larger := succeed(clone.Resize(50, 0))(t)
	for _, m := range []*market.Market{
		succeed(clone.Resize(6, 40))(t), succeed(larger.Resize(6, 40))(t), succeed(larger.Varied(1))(t), larger,
		succeed(succeed(original.Resize(50, 0))(t).Clone().Resize(6, 40))(t),
		succeed(clone.Threshold(0))(t), succeed(clone.Threshold(0.3))(t), succeed(clone.WithConstraintWeight(2))(t), clone,
	} {
		clear(m.Names)
		clear(m.Modes)
		clear(m.Warnings)
		clear(m.Caveats)
		clear(m.Assumptions)
		*m = market.Market{}
	}
	if after := snapshot(); after != before {
		t.Errorf("the original became\n%s\nand was\n%s", after, before)
	}
}
