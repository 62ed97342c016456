package costing

import (
	"cmp"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Study is what is costed. What follows are functions, since a method of it would be public.
type Study = study.Study

// Aim gathers the settings that decide the target return.
func Aim(s *Study) market.Aim {
	p := &s.Portfolio
	return market.Aim{
		Objective: p.Objective, Wealth: p.Wealth, TargetReturn: p.TargetReturn, AnnualReturn: p.AnnualReturn,
		RiskFree: p.RiskFree, PeriodsPerYear: s.Market.Source.Reading.PeriodsPerYear,
	}
}

// MarketOptions gathers the settings that the analysis of a market depends on.
func MarketOptions(s *Study) market.Options {
	scaling := s.Algorithm.Scaling
	if Reduces(s) {
		scaling = market.ScalingBalanced // it has no constraints to scale
	}
	return market.Options{Budget: s.Portfolio.Budget, Scaling: scaling, Shrinkage: s.Market.Shrinkage, LedoitWolf: s.Market.LedoitWolf}
}

var weightKey = keys.Named("algorithm.constraint_weight")

// ConstraintWeight is the weight in effect.
func ConstraintWeight(s *Study) float64 {
	if !weightKey.Applies(s) {
		return 1
	}
	return cmp.Or(s.Algorithm.ConstraintWeight, 1)
}

// Searches reports whether the study leaves its design to the search.
func Searches(s *Study) bool { return s.Algorithm.Route == models.BestRoute }

// Reduces reports whether the route eliminates the constraints classically. It then brings its own estimator.
func Reduces(s *Study) bool { return s.Algorithm.Route == models.LeastSquares }

// StoresCovariance reports whether the circuit reads a stored Σ instead of the history.
func StoresCovariance(s *Study) bool {
	return models.Design{Route: s.Algorithm.Route, Encoding: s.Algorithm.Encoding}.Sparse()
}

// UsesIdealQRAM reports whether the design needs a device that nobody has built.
func UsesIdealQRAM(s *Study) bool { return s.Hardware.Memory == models.Ideal }

// Unpinned is the study with every size of the circuit left to the budget.
func Unpinned(s Study) Study {
	s.Algorithm.Pinned, s.Algorithm.Threshold = errors.Settings{}, nil
	return s
}

// Capped reports whether the study limits its machine or its time.
func Capped(s *Study) bool {
	h := &s.Hardware
	return h.MaxQubits+h.MaxFactories+h.MaxRuntimeS > 0
}

// Uncapped is the study without its caps.
func Uncapped(s Study) Study {
	s.Hardware.MaxQubits, s.Hardware.MaxFactories, s.Hardware.MaxRuntimeS = 0, 0, 0
	return s
}

// WithCapsOf is the study with the caps of another.
func WithCapsOf(s Study, other *Study) Study {
	for _, k := range keys.Caps {
		k.Copy(&s, other)
	}
	return s
}

// Comparisons resolves the sector and the portfolio to overlap with.
func Comparisons(p *study.Portfolio, names []string) (sector []int, weights []float64, err error) {
	for _, name := range p.Sector {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, nil, fault.Input("portfolio.sector names %q, which is not among the market's assets", name)
		}
		if slices.Contains(sector, i) {
			return nil, nil, fault.Input("portfolio.sector: %q is listed twice", name)
		}
		sector = append(sector, i)
	}
	for i := 0; len(p.Sector) == 0 && i < len(names)/2; i++ {
		sector = append(sector, i)
	}
	weights = p.Compare
	if len(weights) == 0 {
		weights = slices.Repeat([]float64{1}, len(names))
	}
	if len(weights) != len(names) {
		return nil, nil, fault.Input("portfolio.compare has %d weights, but the market has %d assets", len(weights), len(names))
	}
	return sector, weights, nil
}
