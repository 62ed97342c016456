package leastsquares

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// With the Sharpe ratio 1 and the step 1, the inverse risks at the three rates are 1 and 2 ± 2/gain.
func TestErrorGainHoldsAtTheWorstErrors(t *testing.T) {
	for _, gain := range []float64{1.01, 4, 300} {
		for _, accuracy := range []float64{1e-4, 0.01, 0.5} {
			each, worst := accuracy/(&Rescaling{SharpeGain: gain}).ErrorGain(accuracy), 0.0
			for signs := range 8 {
				off := func(i int) float64 { return 1 + each*float64(2*(signs>>i&1)-1) }
				slope := ((2+2/gain)/off(1) - (2-2/gain)/off(2)) / 4
				worst = max(worst, math.Abs(1/(off(0)*slope*slope*gain*gain)-1))
			}
			// The proof wastes only terms of second order.
			if worst > accuracy || worst < accuracy/(1+accuracy) {
				t.Errorf("at a gain of %g, the worst error is %g, want just under %g", gain, worst, accuracy)
			}
		}
	}
}

// rescaled gives the problem of diagonal the cost Πᵀv = 1 + costs·(z′ − z).
func rescaled(sigmas, z, costs []float64, residual float64) (p *Problem, m *mat.Dense, start *mat.VecDense) {
	p, m, start = diagonal(sigmas, z, residual)
	p.Rescaling = &Rescaling{SharpeGain: 1}
	for j, sigma := range sigmas {
		p.Rescaling.CostSlope += costs[j] * z[j] / (sigma * sigma)
		p.Rescaling.SharpeGain = math.Hypot(p.Rescaling.SharpeGain, residual*costs[j]/sigma)
	}
	return p, m, start
}

func rescaledRisk(z, costs, moved []float64, risk float64) float64 {
	return risk / math.Pow(1+floats.Dot(costs, moved)-floats.Dot(costs, z), 2)
}

func TestTheRescaledFloorHasItsNeighbour(t *testing.T) {
	const accuracy, failure = 0.001, 0.02
	sigmas, z := []float64{0.3, 0.5, 0.6, 1}, []float64{0.7, -0.2, 0.4, 0.1}
	plain, _, _ := diagonal(sigmas, z, 0.8)
	// The first costs add to the change of the risk, and the second undo three quarters of it.
	for cost, lowered := range map[float64]bool{0.5: false, -0.105: true} {
		costs := []float64{cost, 0, 0, 0}
		p, m, start := rescaled(sigmas, z, costs, 0.8)
		floor, furthest := p.RiskFloor(accuracy, failure), 0.0
		for _, sign := range []float64{-1, 1} {
			risk, weights := neighbour(t, m, start, unit(z), sign*math.Asin(1-2*failure)/floor)
			floats.Scale(1/weights[0], weights)
			furthest = max(furthest, math.Abs(math.Log(rescaledRisk(z, costs, weights[1:], risk)/p.Risk)))
		}
		got := furthest / math.Log((1+accuracy)/(1-accuracy))
		if got < 1 || lowered && got > 1.1 || lowered != (floor < plain.RiskFloor(accuracy, failure)) {
			t.Errorf("with the cost %g the floor is %g, and its neighbour's risk moves %.4g times as far as it must", cost, floor, got)
		}
	}
}

func TestConjugateGradientsGoOnUntilTheRescaledRiskIsRight(t *testing.T) {
	const accuracy = 0.01
	sigmas, z, costs := make([]float64, 40), make([]float64, 40), make([]float64, 40)
	for j := range sigmas {
		sigmas[j], z[j] = 0.2+0.02*float64(j), 0.3
	}
	costs[0] = 1
	p, m, start := rescaled(sigmas, z, costs, 0.8)
	plain, _, _ := diagonal(sigmas, z, 0.8)
	needed := krylovSteps(t, m, start, func(at []float64, risk float64) bool {
		return math.Abs(rescaledRisk(z, costs, at, risk)/p.Risk-1) <= accuracy
	})
	if got, unscaled := p.GradientSteps(Risk, accuracy), plain.GradientSteps(Risk, accuracy); got < needed || got > needed+3 || unscaled >= needed {
		t.Errorf("got %g steps, and %g without rescaling, where %g are needed", got, unscaled, needed)
	}
}
