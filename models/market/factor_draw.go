package market

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// draw returns a history of returns, a period in each row.
func (p process) draw(assets, periods int, random *rand.Rand) *mat.Dense {
	loadings, block := p.drawLoadings(assets, random), p.blockAt(assets)
	own := p.idiosyncratic((assets + block - 1) / block)
	random.Shuffle(len(own), func(i, j int) { own[i], own[j] = own[j], own[i] })
	unexplained := 1 - floats.Sum(p.factorShares(assets))
	for b, variance := range own {
		own[b] = p.Volatility * math.Sqrt(unexplained*variance)
	}
	means := normalDraws(assets, p.MeanSpread, random)
	together, apart := math.Sqrt(p.BlockCorrelation), math.Sqrt(1-p.BlockCorrelation)

	returns := mat.NewDense(periods, assets, nil)
	for t := range periods {
		row, shared := returns.RawRowView(t), 0.0
		for i := range row {
			shock := random.NormFloat64()
			if block > 1 {
				if i%block == 0 {
					shared = random.NormFloat64()
				}
				shock = together*shared + apart*shock
			}
			row[i] = means[i] + own[i/block]*shock
		}
		for _, loading := range loadings {
			floats.AddScaled(row, random.NormFloat64(), loading)
		}
	}
	// Shift the history to have exactly MeanReturn, as the sampling noise of its mean would otherwise be larger than that.
	all := returns.RawMatrix().Data
	floats.AddConst(p.MeanReturn-stat.Mean(all, nil), all)
	return returns
}

// drawLoadings returns each asset's response to a unit move of each factor.
func (p process) drawLoadings(assets int, random *rand.Rand) [][]float64 {
	var loadings [][]float64
	for j, share := range p.factorShares(assets) {
		loading := normalDraws(assets, betaSpread, random)
		if j == 0 {
			floats.AddConst(1, loading)
		}
		floats.Scale(p.Volatility*math.Sqrt(share*float64(assets))/floats.Norm(loading, 2), loading)
		loadings = append(loadings, loading)
	}
	return loadings
}

// normalDraws returns independent normal numbers of mean 0.
func normalDraws(count int, deviation float64, random *rand.Rand) []float64 {
	draws := make([]float64, count)
	for i := range draws {
		draws[i] = deviation * random.NormFloat64()
	}
	return draws
}
