package market

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/qpest.git/models/market/internal/kkt"
)

// compareSigns measures how far the paper's long/short assumption, sign w = sign R, is from holding.
func compareSigns(weights, returns []float64) (wrong int, floor float64) {
	length, squares := floats.Norm(weights, 2), 0.0
	for i, w := range weights {
		if sign := cmp.Compare(returns[i], 0); sign != cmp.Compare(w, 0) {
			miss := (float64(sign)*math.Abs(w) - w) / length
			wrong, squares = wrong+1, squares+miss*miss
		}
	}
	return wrong, math.Sqrt(squares)
}

// expectedSigns estimates the same for a model, from the components g of ŵ on q₀ and q₁. It takes an asset's mean
// return and weight to be jointly normal across the assets, with moments that the constraints determine.
func (m *Market) expectedSigns(g kkt.Vec) (wrong int, floor float64) {
	const steps, reach = 48, 4.8
	c := m.constraints
	// Weights are in units of 1/√N, and z is the asset's entry of q₁ in the same units.
	scatter := math.Sqrt(max(1-g.Dot(g), 1e-12))
	var total, share, squares float64
	for i := range steps {
		z := reach * (2*(float64(i)+0.5)/steps - 1)
		agreement := (g[0] + g[1]*z) * math.Copysign(1, c.Cos+c.Sin*z) / scatter
		density, tail := math.Exp(-z*z/2), distuv.UnitNormal.CDF(-agreement)
		total += density
		share += density * tail
		squares += density * scatter * scatter * ((1+agreement*agreement)*tail - agreement*distuv.UnitNormal.Prob(agreement))
	}
	return int(math.Round(float64(m.Assets) * share / total)), 2 * math.Sqrt(min(max(squares/total, 0), 1))
}
