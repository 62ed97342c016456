package scenarios

import "example.com/qpest.git/models/market"

var portfolioKeys = []*key{
	{
		name: "portfolio.target_return", meaning: "Expected return per period, μ; auto takes that of an equal holding of every asset",
		field: nullable(anyNumber, func(s *study) **float64 { return &s.Portfolio.TargetReturn }),
	}, {
		name: "portfolio.wealth", meaning: "Amount to invest, ξ; 0 asks for a self-financing portfolio",
		field: number(anyNumber, func(s *study) *float64 { return &s.Portfolio.Wealth }),
	}, {
		name: "portfolio.budget", meaning: "What a unit of each asset costs, Π: 1, or its last price",
		field: choice(func(s *study) *market.Budget { return &s.Portfolio.Budget }, market.BudgetOnes, market.BudgetPrices),
	}, {
		name: "portfolio.sector", meaning: "Assets whose weight the sector readout measures; empty takes the first half",
		field: names(func(s *study) *[]string { return &s.Portfolio.Sector }),
	}, {
		name: "portfolio.compare", meaning: "Portfolio for the overlap readout, in the order of the assets; empty takes equal weights",
		field: weights(func(s *study) *[]float64 { return &s.Portfolio.Compare }),
	},
}
