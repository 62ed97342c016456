package market

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/models/market/internal/kkt"
)

// volatilitySteps is how many distinct idiosyncratic volatilities stand for the whole range.
const volatilitySteps = 16

// betaSpread is the standard deviation of the loadings on the first factor, whose mean is 1.
const betaSpread = 0.35

// process is a factor model with the further figures that a fit to data can measure. It predicts what a history drawn
// from it would show, at a cost that does not depend on its size: the true spectrum, which a finite history spreads
// (factor_law.go), the largest return, and its own form after Jacobi scaling. docs/markets.md derives each step.
type process struct {
	FactorModel
	Shares []float64 // of the total variance, for each factor
	// Alignment is the squared cosine between the equal-weight portfolio and the first factor.
	Alignment float64
	// MeanCost is the mean entry of Π, and CostSpread its standard deviation relative to that.
	MeanCost, CostSpread float64
	// Tilt puts what is left of that portfolio on the directions of variance τ in proportion to τ^tilt.
	Tilt float64
	// These scale, from what the model gives, the noise in R, the largest return, the noise in ρ and its largest entry.
	MeanNoise, Tail, Noise, Entry float64
}

// newProcess returns the process of a model that was not fitted, with all ones for Π.
func newProcess(f FactorModel) process {
	p := process{
		FactorModel: f, Alignment: 1 / (1 + betaSpread*betaSpread), MeanCost: 1,
		MeanNoise: 1, Tail: 1, Noise: 1, Entry: 1,
	}
	if f.Strength == 0 {
		return p
	}
	total := 0.0
	for j := 1; j <= f.Factors; j++ {
		total += 1 / float64(j*j)
	}
	for j := 1; j <= f.Factors; j++ {
		p.Shares = append(p.Shares, f.Strength/float64(j*j)/total)
	}
	return p
}

// describe gives the parameters as a clause.
func (p process) describe() string {
	text := "there are no common factors"
	if len(p.Shares) == 1 {
		text = fmt.Sprintf("one factor carries %.0f%% of the variance", 100*p.Strength)
	} else if len(p.Shares) > 1 {
		text = fmt.Sprintf("%d factors carry %.0f%% of the variance", len(p.Shares), 100*p.Strength)
	}
	if p.BlockSize > 1 {
		text += fmt.Sprintf(", blocks of %d assets have the correlation %.2g", p.BlockSize, p.BlockCorrelation)
	}
	return text + fmt.Sprintf(", idiosyncratic volatilities span a ratio of %.3g, volatility is %.3g a period, "+
		"and mean returns are %.3g ± %.3g", p.Spread, p.Volatility, p.MeanReturn, p.MeanSpread)
}

// eigenspace is a level of the true ρ, and the share of the equal-weight portfolio that lies in it.
type eigenspace struct{ value, count, equalWeight float64 }

// factorShares leaves out the factors for which a small market has no room.
func (p process) factorShares(assets int) []float64 { return p.Shares[:min(len(p.Shares), assets-1)] }

// blockAt is the size of a block in a market of the given assets, at least 1.
func (p process) blockAt(assets int) int { return min(max(p.BlockSize, 1), assets) }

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
	shares, n, block := p.factorShares(assets), float64(assets), float64(p.blockAt(assets))
	noise, rest := (1-floats.Sum(shares))/n, 1.0
	var spaces []eigenspace
	for _, share := range shares {
		spaces = append(spaces, eigenspace{value: share + noise, count: 1})
	}
	if len(shares) > 0 {
		spaces[0].equalWeight, rest = p.Alignment, 1-p.Alignment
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
		hedged = apartShare * p.Alignment / (p.Alignment + rest*(1/block+apartShare*together/apart))
	}
	variances, weights := p.idiosyncratic(groups), make([]float64, groups)
	for g, variance := range variances {
		weights[g] = math.Pow(variance, p.Tilt)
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

// constraints returns the expected geometry of R and Π, and for each eigenspace the Gram matrix of the parts of
// q₀ and q₁ in it. Each vector is its mean times the vector of ones, plus independent scatter.
func (p process) constraints(spaces []eigenspace, assets int, independent float64) (kkt.Constraints, []kkt.Mat) {
	n := float64(assets)
	grams := make([]kkt.Mat, len(spaces)) // first of Π/meanCost and of R less its projection on Π
	costSquares := n * (1 + p.CostSpread*p.CostSpread)
	slope := p.MeanReturn * n / costSquares
	// Scatter is measured from the mean, so none of it lies along the vector of ones.
	otherAssets := make([]float64, len(spaces))
	for k, space := range spaces {
		otherAssets[k] = max(space.count-space.equalWeight, 0)
	}
	floats.Scale(n/floats.Sum(otherAssets), otherAssets)
	across := 0.0
	for k, space := range spaces {
		others := otherAssets[k]
		scatter := p.MeanSpread*p.MeanSpread + p.MeanNoise*space.value*n*p.Volatility*p.Volatility/independent
		grams[k] = kkt.Vec{1, p.MeanReturn - slope}.Outer(n * space.equalWeight).
			Plus(kkt.Vec{1, -slope}.Outer(others * p.CostSpread * p.CostSpread)).
			Plus(kkt.Vec{0, 1}.Outer(others * scatter))
		across += grams[k][1][1]
	}
	c := kkt.Constraints{
		ReturnLength: math.Sqrt(slope*slope*costSquares + across), BudgetLength: p.MeanCost * math.Sqrt(costSquares),
		MeanReturn: p.MeanReturn, MeanCost: p.MeanCost,
	}
	c.Cos, c.Sin = slope*math.Sqrt(costSquares)/c.ReturnLength, math.Sqrt(across)/c.ReturnLength
	for k, g := range grams {
		cross := g[0][1] / math.Sqrt(costSquares*across)
		grams[k] = kkt.Mat{{g[0][0] / costSquares, cross}, {cross, g[1][1] / across}}
	}
	return c, grams
}
