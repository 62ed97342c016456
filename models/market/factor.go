package market

import (
	"example.com/qpest.git/internal/fault"
)

const (
	maxFactors = 100
	maxSpread  = 1000
)

// What a FactorModel leaves to assumption.
const (
	// Last prices are log-normal with this mean, and this standard deviation relative to it.
	typicalPrice, priceSpread = 100.0, 1.0
	assumedPriceRange         = 10.0
)

// FactorModel describes normal returns that are driven by a few common factors, and by noise of each asset's own.
// Start from DefaultFactorModel.
type FactorModel struct {
	// Factors is the number of common factors. The first is the market, and the variance of the jth falls as 1/j².
	Factors int
	// Strength is the share of the total variance that they explain. It is ignored when there are none.
	Strength float64
	// Spread is the ratio of the highest idiosyncratic volatility to the lowest. They are even on a log scale.
	Spread float64

	// BlockSize groups the assets in blocks, within which the noise has the correlation BlockCorrelation.
	// 0 or 1 means no blocks. With no factors, Σ then has BlockSize non-zeros in a row.
	BlockSize        int
	BlockCorrelation float64

	// Volatility is the root mean square of the assets' standard deviations, per period.
	Volatility float64
	// MeanReturn and MeanSpread are the mean and standard deviation, across assets, of the expected return per period.
	MeanReturn, MeanSpread float64
}

// DefaultFactorModel returns round figures for the daily returns of large shares. They are assumptions.
func DefaultFactorModel() FactorModel {
	return FactorModel{
		Factors: 3, Strength: 0.35, Spread: 3, BlockCorrelation: 0.5,
		Volatility: 0.02, MeanReturn: 0.0005, MeanSpread: 0.0003,
	}
}

func (f FactorModel) validate() error {
	for _, field := range []struct {
		name             string
		value, low, high float64
	}{
		{"number of factors", float64(f.Factors), 0, maxFactors},
		{"strength", f.Strength, 0, 0.9999},
		{"spread", f.Spread, 1, maxSpread},
		{"block size", float64(f.BlockSize), 0, MaxAssets},
		{"block correlation", f.BlockCorrelation, 0, 0.9999},
		{"volatility", f.Volatility, 1e-9, 10},
		{"mean return", f.MeanReturn, -1, 10},
		{"spread of mean returns", f.MeanSpread, 0, 10},
	} {
		if !inRange(field.value, field.low, field.high) {
			return fault.Input("the factor model's %s is %g, but must be from %g to %g", field.name, field.value, field.low, field.high)
		}
	}
	return nil
}

// Market predicts what Analyze would typically find in a history drawn from the model, sampling noise included.
// It forms no matrix. With periods 0, T is 4N and at least 1,000.
func (f FactorModel) Market(assets, periods int, options Options) (*Market, error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	if err := options.validate(); err != nil {
		return nil, err
	}
	periods, err := modelPeriods(assets, periods)
	if err != nil {
		return nil, err
	}
	m := &Market{
		Kind: Factor, Assets: assets, Periods: periods, Origin: "the factor model",
		PriceRange: assumedPriceRange, source: modelled{f, options}, independentPeriods: float64(periods),
	}
	p := f.processFor(options.Budget)
	m.assume("The market is a model, not data: %s.", p.describe())
	m.assume("Returns are normal. Real ones have heavier tails, which lower δ and the success probabilities, so this favours the quantum side.")
	m.assume("Each asset's highest price is %g times its lowest.", assumedPriceRange)
	if options.Budget == BudgetPrices {
		m.assume("Last prices are log-normal, with mean %g and standard deviation %g.", typicalPrice, typicalPrice*priceSpread)
	}
	if len(p.Shares) == 0 {
		m.assume("The sparse oracles know that Σ is zero outside its blocks, while the spectrum keeps the sampling noise of all %d periods.", periods)
	}
	if err := m.fillFromModel(p, options, func(modelled float64) float64 { return modelled }); err != nil {
		return nil, err
	}
	return m, nil
}

// process spells out the model's figures and assumptions.
func (f FactorModel) processFor(budget Budget) process {
	p := newProcess(f)
	if budget == BudgetPrices {
		p.MeanCost, p.CostSpread = typicalPrice, priceSpread
	}
	return p
}

// modelled is the source of a factor model's market.
type modelled struct {
	model   FactorModel
	options Options
}

func (s modelled) resize(assets, periods int) (*Market, error) {
	return s.model.Market(assets, periods, s.options)
}

func (s modelled) sample(assets, periods int, seed uint64) (*Data, error) {
	return s.model.Generate(assets, periods, seed)
}
