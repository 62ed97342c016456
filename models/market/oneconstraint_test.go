package market_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/models/market"
)

var (
	leastRisk  = market.Aim{Objective: market.ObjectiveMinVariance, Wealth: 3}
	bestSharpe = market.Aim{Objective: market.ObjectiveMaxSharpe, Wealth: 3}
)

func TestOneConstraintMatchesItsDefinition(t *testing.T) {
	for name, c := range map[string]struct {
		data     *market.Data
		options  market.Options
		riskFree float64
	}{
		"ordinary":        {history(8, 4000, 1), market.Options{}, 1e-4},
		"two assets":      {history(2, 40, 2), market.Options{}, -0.01},
		"prices":          {history(8, 4000, 1), market.Options{Budget: market.BudgetPrices, Scaling: market.ScalingPaper}, 0},
		"wide and shrunk": {history(40, 12, 5), market.Options{Shrinkage: 0.05}, -0.01},
	} {
		m, aim := succeed(market.Analyze(c.data, c.options))(t), bestSharpe
		aim.RiskFree = c.riskFree
		for _, jacobi := range []bool{false, true} {
			t.Run(fmt.Sprint(name, ", Jacobi ", jacobi), func(t *testing.T) {
				checkProblem(t, succeed(m.LeastSquaresFor(leastRisk, jacobi))(t), reduceUnder(t, c.data, c.options, jacobi, constraint{0, 1, 3}))

				p := succeed(m.LeastSquaresFor(aim, jacobi))(t)
				if p.Constraints != 1 || p.Columns != m.Assets-1 || p.Jacobi != jacobi {
					t.Errorf("got %+v, want one constraint", p)
				}
				checkProblem(t, p, reduceUnder(t, c.data, c.options, jacobi, constraint{1, -c.riskFree, 1}))
				for i, side := range p.Rescaling.Sides() {
					rate := c.riskFree + float64(2*i-1)*p.Rescaling.Step
					checkProblem(t, side, reduceUnder(t, c.data, c.options, jacobi, constraint{1, -rate, 1}))
				}
				sharpe := func(s *market.Solution) float64 { return (s.TargetReturn - 3*c.riskFree) / math.Sqrt(s.Risk) }
				checkRelative(t, "gain", p.Rescaling.SharpeGain, sharpe(solveAim(t, m, aim))/sharpe(solveAim(t, m, leastRisk)), 1e-9)
			})
		}
	}
}

// Unscaled, MᵀM is PΣP for the projection P across the constraint, and z is Pv.
func TestCostSlopeMatchesItsDefinition(t *testing.T) {
	const n = 8
	d := history(n, 4000, 1)
	mean, sigma := sampleMoments(d)
	b, across := mat.NewVecDense(n, mean), mat.NewDense(n, n, nil)
	across.Apply(func(i, j int, _ float64) float64 { return -mean[i] * mean[j] / mat.Dot(b, b) }, across)
	for i := range n {
		across.Set(i, i, across.At(i, i)+1)
	}
	var within mat.Dense
	var v, z, step mat.VecDense
	within.Product(across, sigma, across)
	within.RankOne(&within, 1, b, b) // makes it regular, and changes nothing across b
	succeed(0, v.SolveVec(sigma, b))(t)
	z.MulVec(across, &v)
	succeed(0, step.SolveVec(&within, &z))(t)
	p := succeed(succeed(market.Analyze(d, market.Options{}))(t).LeastSquaresFor(bestSharpe, false))(t)
	checkRelative(t, "slope", p.Rescaling.CostSlope, mat.Sum(&step)/mat.Sum(&v), 1e-8)
}

func TestEqualMeansNeedNoRescaling(t *testing.T) {
	d := equalMeans(history(6, 30, 7))
	p := succeed(succeed(market.Analyze(d, market.Options{}))(t).LeastSquaresFor(bestSharpe, true))(t)
	checkProblem(t, p, reduceUnder(t, d, market.Options{}, true, constraint{0, 1, 3}))
	if p.Rescaling != nil {
		t.Errorf("got the rescaling %+v", p.Rescaling)
	}
}

func TestOneConstraintSaysWhyItCannotBeUsed(t *testing.T) {
	analyze := func(d *market.Data) *market.Market { return succeed(market.Analyze(d, market.Options{}))(t) }
	for m, cause := range map[*market.Market]string{
		analyze(history(30, 10, 1)): "market.shrinkage",
		analyze(history(10, 10, 1)): "no risk in sample",
		succeed(market.DefaultFactorModel().Market(100, 100, market.Options{}))(t): "market.shrinkage",
		// A copy with another mean leaves a riskless trade that only a target return would have ruled out.
		analyze(withColumn(history(6, 40, 1), 2, func(row []float64) float64 { return row[0] + 0.001 })): "market.shrinkage",
		succeed(market.Assumption{}.Market(100, 0, market.Options{}))(t):                                 "do not settle",
	} {
		_, err := m.LeastSquaresFor(leastRisk, true)
		checkRefusal(t, err, cause)
	}
}

func TestModelsPredictTheProblemsOfOneConstraint(t *testing.T) {
	model := market.DefaultFactorModel()
	for _, options := range []market.Options{{}, {Shrinkage: 0.3}, {Budget: market.BudgetPrices}} {
		modelled := succeed(model.Market(200, 0, options))(t)
		drawn := succeed(market.Analyze(succeed(model.Generate(200, 0, 1))(t), options))(t)
		for _, aim := range []market.Aim{leastRisk, {Objective: market.ObjectiveMaxSharpe, Wealth: 1, RiskFree: -0.001}} {
			if options.Budget == market.BudgetPrices {
				aim.RiskFree = 0
			}
			for _, jacobi := range []bool{false, true} {
				got := problemFigures(succeed(modelled.LeastSquaresFor(aim, jacobi))(t))
				for name, want := range problemFigures(succeed(drawn.LeastSquaresFor(aim, jacobi))(t)) {
					checkFactor(t, fmt.Sprintf("%s of %s, %+v, Jacobi %t", name, aim.Objective, options, jacobi), got[name], want, 2)
				}
			}
		}
	}
}
