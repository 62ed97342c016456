package market

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// typicalAssets stand for the assets of a model of any size.
const typicalAssets = 256

// typicalLoadings are pairs of standard normal values that fill the plane evenly, and the cube with their index.
var typicalLoadings = sync.OnceValue(func() (loadings [typicalAssets]vec2) {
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
	shrinkage float64
	// scales are the typical entries of D, ascending, and inverseScale the root mean square of their reciprocals.
	scales       []float64
	inverseScale float64
}

// standardise divides each asset by its volatility after shrinkage.
func (p process) standardise(assets int, shrinkage float64) standardised {
	shares := p.factorShares(assets)
	common, first := floats.Sum(shares), floats.Sum(shares[:min(len(shares), 1)])
	s := standardised{process: p, scales: make([]float64, typicalAssets)}
	// Sums over the assets, each weighted by 1/d²: of 1, of its first loading, and of its three kinds of variance.
	var weights, loadings, onFirst, onOthers, onOwn float64
	logNoise := make([]float64, typicalAssets)
	for i, variance := range p.idiosyncratic(typicalAssets) {
		draw := typicalLoadings()[i]
		loading := math.Sqrt(p.alignment) + math.Sqrt(1-p.alignment)*draw[0]
		others, own := (common-first)*draw[1]*draw[1], (1-common)*variance
		weight := 1 / ((1-shrinkage)*(first*loading*loading+others+own) + shrinkage)
		weights, loadings = weights+weight, loadings+weight*loading
		onFirst, onOthers, onOwn = onFirst+weight*loading*loading, onOthers+weight*draw[1]*draw[1], onOwn+weight*own
		s.scales[i], logNoise[i] = p.Volatility/math.Sqrt(weight), math.Log(weight*own)/2
	}
	slices.Sort(s.scales)
	total := first*onFirst + (common-first)*onOthers + onOwn
	s.shares = floats.ScaleTo(make([]float64, len(shares)), onOthers/total, shares)
	if len(shares) > 0 {
		s.shares[0] = first * onFirst / total
	}
	s.alignment = loadings * loadings / (weights * onFirst)
	s.Spread, s.Volatility = math.Exp(evenWidth(logNoise)), math.Sqrt(total/typicalAssets)
	s.shrinkage, s.inverseScale = min(1, shrinkage*weights/typicalAssets), math.Sqrt(weights/typicalAssets)/p.Volatility
	s.meanCost, s.MeanReturn, s.MeanSpread = p.meanCost*s.inverseScale, p.MeanReturn*s.inverseScale, p.MeanSpread*s.inverseScale
	return s
}

// evenWidth is the width of an even spread that has the standard deviation of these values.
func evenWidth(values []float64) float64 { return math.Sqrt(12) * stat.StdDev(values, nil) }

// correlation predicts what [observed.correlation] would find. lowering multiplies the least eigenvalue of the law.
func (p process) correlation(m *Market, lowering float64) *scaledCovariance {
	if m.tooWideForJacobi() {
		return nil
	}
	s, n := p.standardise(m.Assets, m.Shrinkage), float64(m.Assets)
	spaces := s.population(m.Assets)
	law := sampleLaw(spaces, m.Assets, m.Periods)
	plane, grams := s.constraints(spaces, m.Assets, m.independent)
	levels := sampleLevels(law, grams, lowering*law.Nodes[0].Value)
	for i, l := range levels {
		levels[i].value = (1-s.shrinkage)*l.value + s.shrinkage/n
	}
	return &scaledCovariance{
		jacobi: true, trace: n, levels: withOneTop(levels), constraints: plane,
		scaleMin: min(s.scales[typicalAssets/(m.Assets+1)], 1/s.inverseScale), inverseNorm: s.inverseScale * math.Sqrt(n),
	}
}
