package market

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
)

// Objective chooses a portfolio of the frontier.
type Objective string

// The portfolio of least risk at a target return, that of least risk at any, and that of the greatest Sharpe ratio.
const (
	ObjectiveTargetReturn Objective = "target_return"
	ObjectiveMinVariance  Objective = "min_variance"
	ObjectiveMaxSharpe    Objective = "max_sharpe"
)

// ChoosesReturn reports whether the portfolio's return is part of the answer, and not given.
func (o Objective) ChoosesReturn() bool { return o == ObjectiveMinVariance || o == ObjectiveMaxSharpe }

// farTarget is how many times the largest mean return a target may be without a warning.
const farTarget = 3

// Aim is the portfolio that an investor wants. [Market.Target] turns it into the target return of the linear system.
type Aim struct {
	Objective Objective // "" means ObjectiveTargetReturn
	Wealth    float64

	// ObjectiveTargetReturn takes at most one of these, and with neither the default target. TargetReturn is μ itself.
	// AnnualReturn is a compound rate on the wealth, or on one unit of money if that is 0.
	TargetReturn, AnnualReturn *float64
	// PeriodsPerYear serves a market that does not know its own.
	PeriodsPerYear float64

	// RiskFree is the rate per period that ObjectiveMaxSharpe measures returns from.
	RiskFree float64
}

func (a Aim) checkFinite() error {
	for _, field := range []struct {
		name  string
		value *float64
	}{
		{"wealth", &a.Wealth}, {"target return", a.TargetReturn}, {"annual return", a.AnnualReturn},
		{"number of periods in a year", &a.PeriodsPerYear}, {"risk-free rate", &a.RiskFree},
	} {
		if field.value != nil && !isFinite(*field.value) {
			return fault.Input("the %s is %g, but must be a finite number", field.name, *field.value)
		}
	}
	return nil
}

// Target returns the target return per period, μ, at which [Market.Solve] finds the portfolio aimed for.
func (m *Market) Target(aim Aim) (float64, error) {
	if err := cmp.Or(m.checkBuilt(), aim.checkFinite()); err != nil {
		return 0, err
	}
	switch aim.Objective {
	case "", ObjectiveTargetReturn:
		return m.statedTarget(aim)
	case ObjectiveMinVariance, ObjectiveMaxSharpe:
		return m.bestTarget(aim)
	}
	return 0, fault.Input("the objective is %q, but must be %q, %q or %q",
		aim.Objective, ObjectiveTargetReturn, ObjectiveMinVariance, ObjectiveMaxSharpe)
}

func (m *Market) statedTarget(aim Aim) (float64, error) {
	switch {
	case aim.AnnualReturn == nil && aim.TargetReturn == nil:
		return m.DefaultTarget(aim.Wealth), nil
	case aim.AnnualReturn == nil:
		return *aim.TargetReturn, nil
	case aim.TargetReturn != nil:
		return 0, fault.Input(`portfolio.target_return and portfolio.annual_return are both given: set one of them to "auto"`)
	case !(*aim.AnnualReturn > -1):
		return 0, fault.Input("portfolio.annual_return is %g, but must be above −1, the loss of everything", *aim.AnnualReturn)
	case m.budget == BudgetPrices:
		return 0, rateOnShares("portfolio.annual_return")
	case !(m.periodsPerYear(aim) > 0):
		return 0, m.inputError("portfolio.annual_return needs to know how many periods make a year, and no dates tell it; " +
			"set market.periods_per_year, such as 252 for trading days or 1 for yearly figures, " +
			"or market.date_order if there are dates in which day and month cannot be told apart")
	}
	target := cmp.Or(aim.Wealth, 1) * math.Expm1(math.Log1p(*aim.AnnualReturn)/m.periodsPerYear(aim))
	if !isFinite(target) {
		return 0, m.inputError("portfolio.annual_return compounds to more than can be computed with in one period; check it and market.periods_per_year")
	}
	return target, nil
}

func (m *Market) periodsPerYear(aim Aim) float64 { return cmp.Or(m.PeriodsPerYear, aim.PeriodsPerYear) }

func rateOnShares(key string) error {
	return fault.Input(`%s is a rate on money, but with portfolio.budget = "prices" the weights count shares, `+
		`and their return is not one on the wealth; use portfolio.budget = "ones"`, key)
}

// bestTarget reads the optimum off the frontier: its vertex, or where a line from the risk-free return touches it.
func (m *Market) bestTarget(aim Aim) (float64, error) {
	if aim.Wealth == 0 {
		return 0, fault.Input("with portfolio.wealth = 0 nothing sets the size of the %s portfolio; "+
			"give a wealth, or a portfolio.target_return as the objective", aim.Objective)
	}
	p := m.parabola()
	minRiskReturn := p.minRiskReturn * aim.Wealth
	if aim.Objective == ObjectiveMinVariance || m.Kind == Assumed {
		return minRiskReturn, nil
	}
	excess := minRiskReturn - aim.RiskFree*aim.Wealth
	// An excess far below the typical asset's return is only rounding, and would give positions without limit.
	rounding := 1e-12 * math.Abs(aim.Wealth) * m.constraints.ReturnLength / m.constraints.BudgetLength
	switch {
	case aim.RiskFree != 0 && m.budget == BudgetPrices:
		return 0, rateOnShares("portfolio.risk_free")
	case p.least <= 0:
		return 0, m.inputError("some portfolio has no risk in sample, so no one portfolio has the greatest Sharpe ratio; " +
			`leave out any riskless asset, or set market.shrinkage to a number or "ledoit_wolf"`)
	case !(excess > rounding):
		return 0, m.inputError("no portfolio has the greatest Sharpe ratio, which rises for ever with the positions, because the "+
			"portfolio of least risk returns %.3g a period and does not beat portfolio.risk_free = %g; that rate is per period, not per year",
			p.minRiskReturn, aim.RiskFree)
	case p.curvature == 0:
		return minRiskReturn, nil
	}
	return minRiskReturn + p.least*aim.Wealth*aim.Wealth/(p.curvature*excess), nil
}

// Remarks returns what is doubtful about an aim, and what is assumed in meeting it, as sentences.
// There are none for an aim that [Market.Target] refuses.
func (m *Market) Remarks(aim Aim) (warnings, assumptions []string) {
	target, err := m.Target(aim)
	if err != nil {
		return nil, nil
	}
	if aim.Objective.ChoosesReturn() {
		return nil, []string{fmt.Sprintf("The paper's linear system needs a target, so the %s portfolio is costed at its own return, "+
			"%.3g a period. That return is taken from the classical solution, which favours the quantum side.", aim.Objective, target)}
	}
	hint := "The target is an amount per period; give a yearly rate as portfolio.annual_return."
	if aim.AnnualReturn != nil {
		hint = `A yearly return of 8% is written 0.08 or "8%".`
		assumptions = []string{fmt.Sprintf("A return of %.4g%% a year, compounded over %.4g periods, is %.4g%% a period.",
			100**aim.AnnualReturn, m.periodsPerYear(aim), 100*target/cmp.Or(aim.Wealth, 1))}
	}
	// Without wealth the target only scales the portfolio, and an assumed market has no means.
	if aim.Wealth == 0 || m.Kind == Assumed {
		return nil, assumptions
	}
	rate, largest := target*m.constraints.MeanCost/aim.Wealth, m.largestMean()
	if times := math.Abs(rate) / largest; times > farTarget {
		warnings = []string{fmt.Sprintf("The target return of %.3g a period asks for %s times the largest mean return of any asset (%.3g), "+
			"which takes extreme long and short positions. %s", target, human.Number(math.Round(times)), largest, hint)}
	}
	return warnings, assumptions
}

// largestMean is max|R|. For a model it takes the means to be normal, the largest of N being √(2 ln N) deviations out.
func (m *Market) largestMean() float64 {
	c, n := m.constraints, float64(m.Assets)
	if c.Returns != nil {
		return floats.Norm(c.Returns, math.Inf(1))
	}
	variance := max(c.ReturnLength*c.ReturnLength/n-c.MeanReturn*c.MeanReturn, 0)
	return math.Abs(c.MeanReturn) + math.Sqrt(2*math.Log(n)*variance)
}
