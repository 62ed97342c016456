package market_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market"
)

// checkOrder fails unless the values are finite and ascending, to within rounding.
func checkOrder(t *testing.T, claim string, values ...float64) {
	t.Helper()
	for i := 1; i < len(values); i++ {
		if !(values[i-1] <= values[i]*(1+1e-9)) || math.IsInf(values[i], 0) {
			t.Errorf("%s fails: %g", claim, values)
		}
	}
}

// checkPossible holds a market to what is true of every covariance with two constraints.
func checkPossible(t *testing.T, m *market.Market) {
	t.Helper()
	n := float64(m.Assets)
	checkOrder(t, "0 ≤ ρ_min ≤ 1/N ≤ largest entry ≤ ρ_max ≤ 1", 0, m.RhoMin, 1/n, m.RhoMaxEntry, m.RhoMax, 1)
	// A row is taken whole, since the spectrum of a sparse model keeps the sampling noise outside its blocks.
	checkOrder(t, "ρ_max ≤ the sum of a row", m.RhoMax, n*m.RhoMaxEntry)
	checkOrder(t, "a star ≤ |A| ≤ ρ and both stars", max(m.ReturnNorm, m.BudgetNorm), m.LambdaMax, m.RhoMax+math.Hypot(m.ReturnNorm, m.BudgetNorm))
	checkOrder(t, "0 ≤ 4P_χ̃ ≤ P_χ ≤ 1", 0, 4*m.PChiTilde, m.PChi, 1)
	s, err := m.Solve(m.DefaultTarget(1), 1)
	if fault.IsInput(err) {
		return
	}
	checkOrder(t, "0 ≤ ⟨w|ρ|w⟩ ≤ ρ_max", 0, succeed(s, err)(t).RhoExpectation, m.RhoMax)
	for _, jacobi := range []bool{false, true} {
		p, err := m.LeastSquares(s.TargetReturn, 1, jacobi)
		if fault.IsInput(err) {
			continue
		}
		columns := float64(succeed(p, err)(t).Columns)
		checkOrder(t, "0 < σ_min ≤ σ_max ≤ α", math.SmallestNonzeroFloat64, p.SigmaMin, p.SigmaMax, p.Alpha)
		checkOrder(t, "σ_min ≤ α/√n ≤ σ_max", p.SigmaMin, p.Alpha/math.Sqrt(columns), p.SigmaMax)
		checkOrder(t, "0 < risk ≤ |y₀|²", math.SmallestNonzeroFloat64, p.Risk, p.StartNorm*p.StartNorm)
		checkOrder(t, "1/d_min ≤ |1/d| ≤ √N/d_min", 1/p.ScaleMin, p.InverseScaleNorm, math.Sqrt(n)/p.ScaleMin)
		checkOrder(t, "0 ≤ steps ≤ n", 0, p.GradientSteps(leastsquares.Risk, 0.01), columns)
		checkOrder(t, "0 ≤ the floors", 0, p.RiskFloor(0.01, 0.01)+p.WeightsFloor(0.01, 0.01))
	}
}

func TestModelledMarketsCouldExist(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	for i := range 150 {
		assets, periods := int(between(2, [2]float64{30, 1e9}[i%2])), int(between(2, 1e10))*random.IntN(2)
		options := market.Options{
			Budget:    [2]market.Budget{market.BudgetOnes, market.BudgetPrices}[random.IntN(2)],
			Scaling:   [2]market.Scaling{market.ScalingBalanced, market.ScalingPaper}[random.IntN(2)],
			Shrinkage: [4]float64{0, 0, between(1e-6, 1), 1}[random.IntN(4)],
		}
		model := market.DefaultFactorModel()
		model.Factors, model.Strength, model.Spread = int(between(1, 30))-1, 1-between(1e-4, 1), between(1, 1000)
		model.BlockSize = int(between(1, 1000)) * random.IntN(2)
		data := history(int(between(2, 12)), int(between(2, 100)), uint64(i))
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			if i%3 > 0 {
				t.Logf("%+v at %d by %d, %+v", model, assets, periods, options)
				checkPossible(t, succeed(model.Market(assets, periods, options))(t))
				return
			}
			own := succeed(market.Analyze(data, options))(t)
			t.Logf("%d by %d extrapolated to %d by %d, %+v", own.Assets, own.Periods, assets, periods, options)
			checkPossible(t, own)
			resized := succeed(own.Resize(assets, periods))(t)
			checkPossible(t, resized)
			checkPossible(t, succeed(resized.Varied(6*random.Float64()-3))(t))
		})
	}
}

func TestAssumedMarketsCouldExistUnlessToldOtherwise(t *testing.T) {
	for _, a := range []market.Assumption{{}, {Kappa: 1e30}, {PW: 1}, {PW: 1e-3}, {PW: 1e-12}, {PW: 1e-80}} {
		t.Run(fmt.Sprintf("%+v", a), func(t *testing.T) {
			m := succeed(a.Market(8, 0, market.Options{}))(t)
			checkPossible(t, m)
			checkPossible(t, succeed(m.Resize(100, 0))(t))
			checkModes(t, m, solveDefault(t, m))
		})
	}
}
