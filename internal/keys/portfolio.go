package keys

import (
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

var (
	statedTarget = is("portfolio.objective", string(market.ObjectiveTargetReturn))
	// A rate of −1 loses everything.
	rate = Span{Low: -1, High: 1e6, openLow: true}
)

var portfolioKeys = []*Key{
	{
		Name: "portfolio.target_return", Meaning: "Expected return per period, μ; auto takes that of an equal holding of every asset",
		Field: nullable(AnyNumber, func(s *Study) **float64 { return &s.Portfolio.TargetReturn }).orPercent(), Scope: statedTarget,
	}, {
		Name: "portfolio.wealth", Meaning: "Amount to invest, ξ; 0 asks for a self-financing portfolio",
		Field: number(AnyNumber, func(s *Study) *float64 { return &s.Portfolio.Wealth }),
	}, {
		Name: "portfolio.budget", Meaning: "What a unit of each asset costs, Π: 1, or its last price",
		Field:  choice(func(s *Study) *market.Budget { return &s.Portfolio.Budget }, market.BudgetOnes, market.BudgetPrices),
		Except: Exception{assumedMarket}, zeroIsDefault: true,
	}, {
		Name: "portfolio.sector", Meaning: "Assets whose weight the sector readout measures; empty takes the first half",
		Field: Names{list: func(s *Study) *[]string { return &s.Portfolio.Sector }}, Scope: is("algorithm.readout", string(models.Sector)),
	}, {
		Name: "portfolio.compare", Meaning: "Portfolio for the overlap readout, in the order of the assets; empty takes equal weights",
		Field: Weights{func(s *Study) *[]float64 { return &s.Portfolio.Compare }}, Scope: is("algorithm.readout", string(models.Overlap)),
	}, {
		Name: "portfolio.objective", Meaning: "Least risk at the target return, least risk at any return, or the greatest Sharpe ratio",
		Field: choice(func(s *Study) *market.Objective { return &s.Portfolio.Objective },
			market.ObjectiveTargetReturn, market.ObjectiveMinVariance, market.ObjectiveMaxSharpe),
		zeroIsDefault: true,
	}, {
		Name: "portfolio.annual_return", Meaning: "The target as a compound yearly rate on the wealth, in place of target_return",
		Field: nullable(rate, func(s *Study) **float64 { return &s.Portfolio.AnnualReturn }).orPercent(), Scope: statedTarget,
	}, {
		Name: "portfolio.risk_free", Meaning: "Risk-free rate per period, from which the Sharpe ratio measures returns",
		Field: number(rate, func(s *Study) *float64 { return &s.Portfolio.RiskFree }).orPercent(),
		Scope: is("portfolio.objective", string(market.ObjectiveMaxSharpe)),
	},
}
