package factor

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"example.com/qpest.git/models/market/internal/kkt"
)

// TypicalAssets is how many representative assets stand for those of a model of any size.
const TypicalAssets = 256

// typicalLoadings are pairs of standard normal values that are spread evenly, both over the plane and along their index.
var typicalLoadings = sync.OnceValue(func() (loadings [TypicalAssets]kkt.Vec) {
	for i := range loadings {
		for k, step := range [2]float64{math.Phi, math.Sqrt2} {
			_, fraction := math.Modf((float64(i) + 0.5) * step)
			loadings[i][k] = distuv.UnitNormal.Quantile(fraction)
		}
	}
	return loadings
})

// Standardised is a model's market after Jacobi scaling. It is a factor model again, with less spread in its noise.
type Standardised struct {
	Process
	Shrinkage float64
	// Scales are the typical entries of D, ascending, and InverseScale the root mean square of their reciprocals.
	Scales       []float64
	InverseScale float64
}

// Standardise divides each asset by its volatility after shrinkage.
func (p Process) Standardise(assets int, shrinkage float64) Standardised {
	shares := p.FactorShares(assets)
	common, first := floats.Sum(shares), floats.Sum(shares[:min(len(shares), 1)])
	s := Standardised{Process: p, Scales: make([]float64, TypicalAssets)}
	// Sums over the assets, each weighted by 1/d²: of 1, of its first loading, and of its three kinds of variance.
	var weights, loadings, onFirst, onOthers, onOwn float64
	logNoise := make([]float64, TypicalAssets)
	for i, variance := range p.idiosyncratic(TypicalAssets) {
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
	s.Spread, s.Volatility = math.Exp(EvenWidth(logNoise)), math.Sqrt(total/TypicalAssets)
	s.Shrinkage, s.InverseScale = min(1, shrinkage*weights/TypicalAssets), math.Sqrt(weights/TypicalAssets)/p.Volatility
	s.MeanCost, s.MeanReturn, s.MeanSpread = p.MeanCost*s.InverseScale, p.MeanReturn*s.InverseScale, p.MeanSpread*s.InverseScale
	return s
}

// EvenWidth is the width of a uniform distribution that has the standard deviation of these values.
func EvenWidth(values []float64) float64 { return math.Sqrt(12) * stat.StdDev(values, nil) }
