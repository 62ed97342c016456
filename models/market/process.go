package market

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/models/market/internal/wishart"
)

// volatilitySteps is how many distinct idiosyncratic volatilities stand for the whole range.
const volatilitySteps = 16

// process is a factor model with the further figures that a fit to data can measure.
type process struct {
	FactorModel
	shares []float64 // of the total variance, for each factor
	// alignment is the squared cosine between the equal-weight portfolio and the first factor.
	alignment float64
	// meanCost is the mean entry of Π, and costSpread its standard deviation relative to that.
	meanCost, costSpread float64
	// tilt puts what is left of that portfolio on the directions of variance τ in proportion to τ^tilt.
	tilt float64
	// These scale, from what the model gives, the noise in R, the largest return, the noise in ρ and its largest entry.
	meanNoise, tail, noise, entry float64
}

// eigenspace is a level of the true ρ, and the share of the equal-weight portfolio that lies in it.
type eigenspace struct{ value, count, equalWeight float64 }

// factorShares leaves out the factors for which a small market has no room.
func (p process) factorShares(assets int) []float64 { return p.shares[:min(len(p.shares), assets-1)] }

func (p process) blockSize(assets int) int { return min(max(p.BlockSize, 1), assets) }

// idiosyncratic returns the variances of the given number of equal groups, ascending, with mean 1.
func (p process) idiosyncratic(groups int) []float64 {
	variances := make([]float64, groups)
	for g := range variances {
		variances[g] = math.Pow(p.Spread, 2*(float64(g)+0.5)/float64(groups))
	}
	floats.Scale(float64(groups)/floats.Sum(variances), variances)
	return variances
}

// population returns the spectrum of the true ρ, ascending.
func (p process) population(assets int) []eigenspace {
	shares, n, block := p.factorShares(assets), float64(assets), float64(p.blockSize(assets))
	noise, rest := (1-floats.Sum(shares))/n, 1.0
	var spaces []eigenspace
	for _, share := range shares {
		spaces = append(spaces, eigenspace{value: share + noise, count: 1})
	}
	if len(shares) > 0 {
		spaces[0].equalWeight, rest = p.alignment, 1-p.alignment
	}
	bulk := n - float64(len(shares))
	groups := min(max(int(bulk/block), 1), volatilitySteps)
	count := bulk / float64(groups)
	// A block has one direction in which it moves together, and the rest in which it moves apart.
	together, apart, apartShare := 1+(block-1)*p.BlockCorrelation, 1-p.BlockCorrelation, 1-1/block
	// Equal weights lie in the first kind. Hedging the first factor through the scatter of its loadings moves some
	// of them to the second: the share below gives 1ᵀΣ⁻¹1 its exact value under a strong factor.
	hedged := 0.0
	if len(shares) > 0 {
		hedged = apartShare * p.alignment / (p.alignment + rest*(1/block+apartShare*together/apart))
	}
	variances, weights := p.idiosyncratic(groups), make([]float64, groups)
	for g, variance := range variances {
		weights[g] = math.Pow(variance, p.tilt)
	}
	floats.Scale(rest/floats.Sum(weights), weights)
	for g, variance := range variances {
		spaces = append(spaces, eigenspace{noise * variance * together, count / block, weights[g] * (1 - hedged)})
		if block > 1 {
			spaces = append(spaces, eigenspace{noise * variance * apart, count * apartShare, weights[g] * hedged})
		}
	}
	slices.SortStableFunc(spaces, func(a, b eigenspace) int { return cmp.Compare(a.value, b.value) })
	return spaces
}

// sampleLaw is the spectrum that a finite history makes of the population. The constraints pin two directions of w,
// so the small eigenvalues of A are those of a covariance of N−2 assets, and the law is taken at that ratio to T−1.
func sampleLaw(spaces []eigenspace, assets, periods int) wishart.Law {
	free, freedom := float64(assets-2), float64(periods-1)
	if free == freedom || free == 0 {
		free += 0.5 // at N = T+1 there is a null space, and at N = 2 still some noise
	}
	levels := make([]wishart.Level, len(spaces))
	for k, space := range spaces {
		levels[k] = wishart.Level{Value: space.value, Count: space.count}
	}
	return wishart.Sample(levels, freedom*float64(assets)/free)
}

// constraints returns the expected geometry of R and Π, and for each eigenspace the Gram matrix of the parts of
// q₀ and q₁ in it. Each vector is its mean times the vector of ones, plus independent scatter.
func (p process) constraints(spaces []eigenspace, assets int, independent float64) (constraints, []mat2) {
	n := float64(assets)
	grams := make([]mat2, len(spaces)) // first of Π/meanCost and of R less its projection on Π
	costSquares := n * (1 + p.costSpread*p.costSpread)
	slope := p.MeanReturn * n / costSquares
	// Scatter is measured from the mean, so none of it lies along the vector of ones.
	rooms := make([]float64, len(spaces))
	for k, space := range spaces {
		rooms[k] = max(space.count-space.equalWeight, 0)
	}
	floats.Scale(n/floats.Sum(rooms), rooms)
	across := 0.0
	for k, space := range spaces {
		room := rooms[k]
		scatter := p.MeanSpread*p.MeanSpread + p.meanNoise*space.value*n*p.Volatility*p.Volatility/independent
		grams[k] = vec2{1, p.MeanReturn - slope}.outer(n * space.equalWeight).
			plus(vec2{1, -slope}.outer(room * p.costSpread * p.costSpread)).
			plus(vec2{0, 1}.outer(room * scatter))
		across += grams[k][1][1]
	}
	c := constraints{
		returnLength: math.Sqrt(slope*slope*costSquares + across), budgetLength: p.meanCost * math.Sqrt(costSquares),
		meanReturn: p.MeanReturn, meanCost: p.meanCost,
	}
	c.cos, c.sin = slope*math.Sqrt(costSquares)/c.returnLength, math.Sqrt(across)/c.returnLength
	for k, g := range grams {
		cross := g[0][1] / math.Sqrt(costSquares*across)
		grams[k] = mat2{{g[0][0] / costSquares, cross}, {cross, g[1][1] / across}}
	}
	return c, grams
}

// sampleLevels spreads each eigenspace's part of q₀ and q₁ over the sample's eigenvalues.
// The least of those is moved to least.
func sampleLevels(law wishart.Law, grams []mat2, least float64) []level {
	gramOf := func(node wishart.Node) (gram mat2) {
		for k, share := range node.Share {
			gram = gram.plus(grams[k].times(share))
		}
		return gram
	}
	levels := make([]level, 0, 2*len(law.Nodes)+2)
	if law.Null.Count > 0 {
		levels = append(levels, levelPair(0, law.Null.Count, gramOf(law.Null).roots())...)
	}
	var handedOn mat2
	for i, node := range law.Nodes {
		value, gram := max(node.Value, least), gramOf(node).plus(handedOn)
		if handedOn = (mat2{}); i == 0 && least < node.Value && len(law.Nodes) > 1 {
			// The less a combination of assets moves, the less it earns and costs.
			kept := least / node.Value
			value, gram, handedOn = least, gram.times(kept), gram.times(1-kept)
		}
		// The law of a very short history reaches beyond the trace.
		levels = append(levels, levelPair(min(value, 1), node.Count, gram.roots())...)
	}
	return levels
}

// withOneTop gathers the levels that share the greatest eigenvalue into one. Apart they would stand for several
// directions, of which the constraints could hedge only one. What that direction leaves of q₀ and q₁ goes to the next level.
func withOneTop(levels []level) []level {
	var top level
	var gram mat2
	first := len(levels)
	for ; first > 1 && top.count+levels[first-1].count+levels[first-2].count < 1.25; first -= 2 {
		for _, l := range levels[first-2 : first] { // the pair of one node
			top.value, top.count, gram = top.value+l.count*l.value, top.count+l.count, gram.plus(l.along.outer(1))
		}
	}
	if first == 0 || top.count == 0 {
		return levels
	}
	roots := gram.roots()
	top.value, top.count, top.along = top.value/top.count, min(top.count, 1), roots[0]
	return append(levels[:first:first], level{value: levels[first-1].value, along: roots[1]}, top)
}

// fill completes a market whose size is set. least may correct the law's least eigenvalue.
func (p process) fill(m *Market, options Options, least func(modelled float64) float64) error {
	spaces := p.population(m.Assets)
	law := sampleLaw(spaces, m.Assets, m.Periods)
	var grams []mat2
	m.constraints, grams = p.constraints(spaces, m.Assets, m.independent)

	m.TraceSigma = float64(m.Assets) * p.Volatility * p.Volatility
	m.Shrinkage = options.Shrinkage
	if options.LedoitWolf {
		squares := sampleSquares(spaces, m.Periods)
		m.Shrinkage = ledoitWolf(m.Assets, squares, p.noise*gaussianNoise(m.Periods, squares))
	}
	shares := p.factorShares(m.Assets)
	if m.Sparsity = m.Assets; m.Kind == Factor && len(shares) == 0 {
		m.Sparsity = p.blockSize(m.Assets)
	}
	lowest := least(law.Nodes[0].Value)
	m.setSpectrum(sampleLevels(law, grams, lowest), options)
	m.setReductions(withOneTop(m.levels), func() (*scaledCovariance, error) {
		return p.correlation(m, lowest/law.Nodes[0].Value), nil
	})
	m.RhoMax = min(1, max(m.RhoMax, m.shrunk(law.Highest), 1/float64(m.Assets)))
	m.RhoMin = min(m.RhoMin, 1/float64(m.Assets))
	if m.Singular = m.Assets >= m.Periods; m.Singular {
		m.RhoMin = m.shrunk(0)
	}

	m.Factors, m.explained = len(shares), floats.Sum(shares)
	m.RhoMaxEntry = min(m.RhoMax, m.shrunk(p.entry*p.highestVariance(m.Assets)/float64(m.Assets)))
	m.RhoMaxEntry = max(m.RhoMaxEntry, m.RhoMax/float64(m.Assets), 1/float64(m.Assets))
	m.setProbabilities(p.tail * typicalLargest(p.assetReturns(m.Assets, m.Periods)))
	m.warnSingular(min(m.Assets, m.Periods-1))
	m.setCaveats()
	return m.checkFinite()
}

// sampleSquares is the expected |ρ|² of a normal sample.
func sampleSquares(spaces []eigenspace, periods int) float64 {
	squares := 0.0
	for _, space := range spaces {
		squares += space.count * space.value * space.value
	}
	return squares + (1+squares)/float64(periods-1)
}
