package market

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/qpest.git/models/market/internal/kkt"
)

// typicalAssets is how many representative assets stand for those of a model of any size.
const typicalAssets = 256

// typicalLoadings are pairs of standard normal values that are spread evenly, both over the plane and along their index.
var typicalLoadings = sync.OnceValue(func() (loadings [typicalAssets]kkt.Vec) {
	for i := range loadings {
		for k, step := range [2]float64{math.Phi, math.Sqrt2} {
			_, fraction := math.Modf((float64(i) + 0.5) * step)
			loadings[i][k] = distuv.UnitNormal.Quantile(fraction)
		}
	}
	return loadings
})

// standardised is a model's market after Jacobi scaling. It is a factor model again, with less spread in its noise.
type standardised struct {
	process
	Shrinkage float64
	// Scales are the typical entries of D, ascending, and InverseScale the root mean square of their reciprocals.
	Scales       []float64
	InverseScale float64
}

// standardise divides each asset by its volatility after shrinkage.
func (p process) standardise(assets int, shrinkage float64) standardised {
	shares := p.factorShares(assets)
	common, first := floats.Sum(shares), floats.Sum(shares[:min(len(shares), 1)])
	s := standardised{process: p, Scales: make([]float64, typicalAssets)}
	// Sums over the assets, each weighted by 1/d²: of 1, of its first loading, and of its three kinds of variance.
	var weights, loadings, onFirst, onOthers, onOwn float64
	logNoise := make([]float64, typicalAssets)
	for i, variance := range p.idiosyncratic(typicalAssets) {
		draw := typicalLoadings()[i]
		loading := math.Sqrt(p.Alignment) + math.Sqrt(1-p.Alignment)*draw[0]
		others, own := (common-first)*draw[1]*draw[1], (1-common)*variance
		weight := 1 / ((1-shrinkage)*(first*loading*loading+others+own) + shrinkage)
		weights, loadings = weights+weight, loadings+weight*loading
		onFirst, onOthers, onOwn = onFirst+weight*loading*loading, onOthers+weight*draw[1]*draw[1], onOwn+weight*own
		s.Scales[i], logNoise[i] = p.Volatility/math.Sqrt(weight), math.Log(weight*own)/2
	}
	slices.Sort(s.Scales)
	total := first*onFirst + (common-first)*onOthers + onOwn
	s.Shares = floats.ScaleTo(make([]float64, len(shares)), onOthers/total, shares)
	if len(shares) > 0 {
		s.Shares[0] = first * onFirst / total
	}
	s.Alignment = loadings * loadings / (weights * onFirst)
	s.Spread, s.Volatility = math.Exp(evenWidth(logNoise)), math.Sqrt(total/typicalAssets)
	s.Shrinkage, s.InverseScale = min(1, shrinkage*weights/typicalAssets), math.Sqrt(weights/typicalAssets)/p.Volatility
	s.MeanCost, s.MeanReturn, s.MeanSpread = p.MeanCost*s.InverseScale, p.MeanReturn*s.InverseScale, p.MeanSpread*s.InverseScale
	return s
}

// evenWidth is the width of a uniform distribution that has the standard deviation of these values.
func evenWidth(values []float64) float64 { return math.Sqrt(12) * stat.StdDev(values, nil) }
