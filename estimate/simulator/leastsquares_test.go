package simulator_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models/market"
)

func referenceCircuit(m testutil.LeastSquaresCase, d testutil.LeastSquaresDesign) simulator.Circuit {
	return simulator.Circuit{
		Route: simulator.RouteLeastSquares, TargetReturn: m.Target, Wealth: 1, Shrinkage: m.Shrinkage,
		DataBits: d.Bits, Order: d.Order, Rounds: d.Runs / 2,
		LeastSquares: simulator.LeastSquares{Jacobi: true, Gap: d.Gap, Peak: d.Peak, WindowSteps: d.Steps, HalfWidth: d.HalfWidth},
	}
}

// The figures come from an independent numpy program, which applies explicit unitaries to all the registers.
func TestLeastSquaresMatchesTheReferenceCircuits(t *testing.T) {
	testutil.ForEachLeastSquaresCase(t, func(t *testing.T, m testutil.LeastSquaresCase) {
		if m.RiskCircuit == nil {
			return
		}
		data := loadMarket(t, m.File, m.Assets)
		filter := run(t, data, referenceCircuit(m, m.RiskDesign))
		near(t, "alpha", filter.Alpha, m.Alpha, 1e-10)
		near(t, "p_filter", filter.PSuccess, m.RiskCircuit.PFilter, 1e-10)
		near(t, "the estimation's queries", filter.Estimation.Counts.WalkQueries, m.RiskDesign.Queries, 0)
		reported := func(p float64) float64 { return filter.Risk*p/filter.PSuccess/(1+m.RiskDesign.Leak/2)/m.Risk - 1 }
		near(t, "bias", reported(filter.PSuccess), m.RiskCircuit.Bias, 1e-6)
		if m.RiskCircuit.Miss > 0 {
			const points = 1e6
			var miss float64
			for i := 0.5; i < points; i++ {
				if sin := math.Sin(filter.Estimation.Angle(i / points)); math.Abs(reported(sin*sin)) > 0.01 {
					miss += 1 / points
				}
			}
			near(t, "the chance of a miss", miss, m.RiskCircuit.Miss, 0.02)
		}

		pass, want := run(t, data, referenceCircuit(m, m.StateDesign)), m.StateCircuit
		near(t, "amplitude", math.Sqrt(pass.PSuccess), want.Amplitude, 1e-9)
		near(t, "trace distance", pass.Error, want.Distance, 1e-7)
		near(t, "a pass's queries", pass.Counts.WalkQueries, want.Queries, 0)
		near(t, "a shot's queries", pass.Shot.Counts.WalkQueries, m.StateDesign.Queries, 0)
		near(t, "a shot's amplitude", math.Sqrt(pass.Shot.PSuccess), math.Sin(float64(m.StateDesign.Runs)*math.Asin(want.Amplitude)), 1e-9)
		below(t, "the miss in the weights", floats.Distance(pass.Weights, want.Weights, 2), 1e-9)
	})
}

// The exact figures come from the plain solve of the paper's system, which knows nothing of the reduction.
func TestLeastSquaresConvergesOnTheOptimum(t *testing.T) {
	for name, c := range map[string]struct {
		assets, periods int
		shrinkage       float64
		budget          market.Budget
		jacobi          bool
	}{
		"plain": {5, 40, 0, market.BudgetOnes, false}, "scaled, with prices": {6, 33, 0, market.BudgetPrices, true},
		"one column": {3, 16, 0, market.BudgetOnes, true}, "shrunk, with few periods": {7, 4, 0.4, market.BudgetOnes, true},
	} {
		data := randomMarket(c.assets, c.periods, 3)
		circuit := simulator.Circuit{
			Route: simulator.RouteLeastSquares, TargetReturn: 0.005, Wealth: 2, Budget: c.budget, Shrinkage: c.shrinkage, Order: 100,
			LeastSquares: simulator.LeastSquares{Jacobi: c.jacobi, Gap: 0.1, WindowSteps: 3, HalfWidth: 0.5},
		}
		filter := run(t, data, circuit)
		near(t, name+": risk", filter.Risk, filter.ExactRisk, 1e-10)
		below(t, name+": the residual's error", filter.Error, 1e-7)
		near(t, name+": queries", filter.Estimation.Counts.WalkQueries, 4*3*100, 0)

		circuit.LeastSquares.Peak = 30
		pass := run(t, data, circuit)
		below(t, name+": the miss in the weights", floats.Distance(pass.Weights, pass.ExactWeights, 2), 1e-7)
		near(t, name+": the pass's risk", pass.Risk, pass.ExactRisk, 1e-7)
	}
}
