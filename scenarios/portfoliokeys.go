package scenarios

import (
	"strconv"
	"strings"

	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

var (
	statedTarget = when("portfolio.objective", string(market.ObjectiveTargetReturn))
	// A rate of −1 loses everything.
	rate = span{low: -1, high: 1e6, openLow: true}
)

var portfolioKeys = []*key{
	{
		name: "portfolio.target_return", meaning: "Expected return per period, μ; auto takes that of an equal holding of every asset",
		field: percentage(nullable(anyNumber, func(s *study) **float64 { return &s.Portfolio.TargetReturn })), scope: statedTarget,
	}, {
		name: "portfolio.wealth", meaning: "Amount to invest, ξ; 0 asks for a self-financing portfolio",
		field: number(anyNumber, func(s *study) *float64 { return &s.Portfolio.Wealth }),
	}, {
		name: "portfolio.budget", meaning: "What a unit of each asset costs, Π: 1, or its last price",
		field: choice(func(s *study) *market.Budget { return &s.Portfolio.Budget }, market.BudgetOnes, market.BudgetPrices),
	}, {
		name: "portfolio.sector", meaning: "Assets whose weight the sector readout measures; empty takes the first half",
		field: names(func(s *study) *[]string { return &s.Portfolio.Sector }), scope: when("algorithm.readout", string(models.Sector)),
	}, {
		name: "portfolio.compare", meaning: "Portfolio for the overlap readout, in the order of the assets; empty takes equal weights",
		field: weights(func(s *study) *[]float64 { return &s.Portfolio.Compare }), scope: when("algorithm.readout", string(models.Overlap)),
	}, {
		name: "portfolio.objective", meaning: "Least risk at the target return, least risk at any return, or the greatest Sharpe ratio",
		field: choice(func(s *study) *market.Objective { return &s.Portfolio.Objective },
			market.ObjectiveTargetReturn, market.ObjectiveMinVariance, market.ObjectiveMaxSharpe),
	}, {
		name: "portfolio.annual_return", meaning: "The target as a compound yearly rate on the wealth, in place of target_return",
		field: percentage(nullable(rate, func(s *study) **float64 { return &s.Portfolio.AnnualReturn })), scope: statedTarget,
	}, {
		name: "portfolio.risk_free", meaning: "Risk-free rate per period, from which the Sharpe ratio measures returns",
		field: percentage(number(rate, func(s *study) *float64 { return &s.Portfolio.RiskFree })),
		scope: when("portfolio.objective", string(market.ObjectiveMaxSharpe)),
	},
}

// percentage lets a numeric field take "8%" for 0.08.
func percentage(f field) field {
	parse := f.parse
	f.wants += `, or a percentage such as "8%"`
	f.parse = func(node *tomlfile.Node, in folders) (Value, error) {
		digits, marked := strings.CutSuffix(node.Text, "%")
		// Moving the point, unlike dividing, gives the very number that 0.08 would.
		fraction, err := strconv.ParseFloat(strings.TrimSpace(digits)+"e-2", 64)
		if node.Kind == tomlfile.String && marked && err == nil {
			node = &tomlfile.Node{Place: node.Place, Kind: tomlfile.Number, Number: fraction}
		}
		return parse(node, in)
	}
	return f
}
