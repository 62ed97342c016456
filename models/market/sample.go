package market

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/linalg"
)

// maxSamplePeriods keeps a generated history small enough to simulate.
const maxSamplePeriods = 1000

// sample keeps the periods of the whole market, so that the sub-market's moments are a block of its moments.
func (o *observed) sample(assets, periods int, seed uint64) (*Data, error) {
	d := *o.data
	assets = min(assets, len(d.Names))
	d.Names, d.LastPrices = slices.Clone(d.Names[:assets]), slices.Clone(d.LastPrices[:min(assets, len(d.LastPrices))])
	d.PeriodEnd, d.Mean, d.Covariance, d.Warnings = slices.Clone(d.PeriodEnd), nil, nil, nil
	if d.Returns != nil {
		d.Returns, d.Prices = firstColumns(d.Returns, assets), firstColumns(d.Prices, assets)
		return &d, nil
	}
	periods = max(min(periods, o.market.Periods), assets+1)
	returns, err := o.historyWithMoments(assets, periods, rand.New(rand.NewPCG(seed, 0)))
	if err != nil {
		return nil, err
	}
	d.Kind, d.Returns, d.Horizon, d.Prices, d.PeriodEnd = Returns, returns, 1, nil, nil
	d.Reading = fmt.Sprintf("%d synthetic returns with the moments of %s", periods, o.market.Origin)
	return &d, nil
}

func firstColumns(matrix *mat.Dense, columns int) *mat.Dense {
	if matrix == nil {
		return nil
	}
	rows, _ := matrix.Dims()
	return mat.DenseCopyOf(matrix.Slice(0, rows, 0, columns))
}

// historyWithMoments multiplies the square root of Σ into random series of mean 0 and covariance exactly 1.
func (o *observed) historyWithMoments(assets, periods int, random *rand.Rand) (*mat.Dense, error) {
	sigma := linalg.New(assets, assets)
	for i := range assets {
		mat.Row(sigma.Row(i), i, o.data.Covariance.SliceSym(0, assets))
	}
	eigen, err := linalg.NewEigen(sigma)
	if err != nil {
		return nil, fmt.Errorf("decomposing the covariance: %w", err)
	}
	if eigen.Values[0] < -roundingLevel(eigen.Values) {
		return nil, o.market.inputError("no history has the covariance of the first %d assets, since it is indefinite", assets)
	}
	series := orthonormalSeries(assets, periods, random)
	rows := make([][]float64, periods)
	for t := range rows {
		for _, s := range series {
			rows[t] = append(rows[t], s[t])
		}
	}
	root := func(value float64) float64 { return math.Sqrt(max(value, 0) * float64(periods-1)) }
	returns := mat.NewDense(periods, assets, nil)
	for t, row := range eigen.Apply(root, rows...) {
		floats.AddTo(returns.RawRowView(t), row, o.data.Mean[:assets])
	}
	return returns, nil
}

// orthonormalSeries returns unit vectors that are orthogonal to each other and to a constant.
func orthonormalSeries(count, periods int, random *rand.Rand) [][]float64 {
	series := [][]float64{make([]float64, periods)}
	floats.AddConst(1/math.Sqrt(float64(periods)), series[0])
	for range count {
		next := normalDraws(periods, 1, random)
		for range 2 { // the second pass removes what rounding left
			for _, earlier := range series {
				floats.AddScaled(next, -floats.Dot(next, earlier), earlier)
			}
		}
		floats.Scale(1/floats.Norm(next, 2), next)
		series = append(series, next)
	}
	return series[1:]
}
