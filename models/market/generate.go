package market

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/fault"
)

// maxGenerated bounds the returns that Generate draws, which with their prices take 16 bytes each.
const maxGenerated = 100_000_000

// Generate draws a history of prices from the model. With periods 0, T is 4N and at least 1,000.
// A seed gives the same history on any machine, up to rounding.
func (f FactorModel) Generate(assets, periods int, seed uint64) (*Data, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	periods, err := modelPeriods(assets, periods)
	if err != nil {
		return nil, err
	}
	if float64(assets)*float64(periods) > maxGenerated {
		return nil, fault.Input("%d assets by %d periods are too many to generate: the limit is %.0e returns",
			assets, periods, float64(maxGenerated))
	}
	random := rand.New(rand.NewPCG(seed, 0))
	d := &Data{
		Kind: Prices, Horizon: 1, Returns: f.processFor(BudgetOnes).draw(assets, periods, random),
		Origin: "the factor model", Reading: fmt.Sprintf("synthetic prices drawn from a factor model with seed %d", seed),
	}
	logVariance := math.Log1p(priceSpread * priceSpread)
	for i := range assets {
		d.Names = append(d.Names, fmt.Sprintf("SYNTH%0*d", len(strconv.Itoa(assets)), i+1))
		d.LastPrices = append(d.LastPrices, typicalPrice*math.Exp(math.Sqrt(logVariance)*random.NormFloat64()-logVariance/2))
	}
	if err := pricesFromReturns(d); err != nil {
		return nil, err
	}
	return d, nil
}

// pricesFromReturns works back from the last prices.
func pricesFromReturns(d *Data) error {
	periods, assets := d.Returns.Dims()
	d.Prices, d.PeriodEnd = mat.NewDense(periods+1, assets, nil), make([]int, periods)
	d.Prices.SetRow(periods, d.LastPrices)
	for t := periods - 1; t >= 0; t-- {
		d.PeriodEnd[t] = t + 1
		before, after := d.Prices.RawRowView(t), d.Prices.RawRowView(t+1)
		for i, y := range d.Returns.RawRowView(t) {
			before[i] = after[i] / (1 + y)
			if !inRange(before[i], 1e-150, 1e150) {
				return fault.Input("the factor model drove the price of %s below zero or out of range; "+
					"lower its volatility, mean return or periods", d.Names[i])
			}
		}
	}
	return nil
}
