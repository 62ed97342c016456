// Package costing costs one study on both sides. Advice, feasibility analysis and the cross-check are built on it.
package costing

import (
	"cmp"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Study is the part of estimate.Study that decides a cost. The types of the same names there document the fields,
// and are converted to these, so the compiler keeps the two alike.
type Study struct {
	Market    Market
	Portfolio Portfolio
	Algorithm Algorithm
	Budget    errors.Budget
	Hardware  Hardware
	Classical string
	Given     []string
	Misses    errors.Misses
}

// What the memory can hold.
const (
	Prices  = "prices"
	Returns = "returns"
)

// Market is estimate.Market.
type Market struct {
	Source        market.Source
	Factor        market.FactorModel
	Assumed       market.Assumption
	Size, Periods int
	Shrinkage     float64
	LedoitWolf    bool
}

// Portfolio is estimate.Portfolio.
type Portfolio struct {
	TargetReturn *float64
	Wealth       float64
	Budget       market.Budget
	Sector       []string
	Compare      []float64
	Objective    market.Objective
	RiskFree     float64
	AnnualReturn *float64
}

// Aim gathers the settings that decide the target return.
func (s *Study) Aim() market.Aim {
	p := &s.Portfolio
	return market.Aim{
		Objective: p.Objective, Wealth: p.Wealth, TargetReturn: p.TargetReturn, AnnualReturn: p.AnnualReturn,
		RiskFree: p.RiskFree, PeriodsPerYear: s.Market.Source.Reading.PeriodsPerYear,
	}
}

// SetTarget replaces the objective by a target return per period.
func (p *Portfolio) SetTarget(target float64) {
	p.Objective, p.TargetReturn, p.AnnualReturn = market.ObjectiveTargetReturn, &target, nil
}

// Algorithm is estimate.Algorithm.
type Algorithm struct {
	Route            models.Route
	Encoding         models.Encoding
	Solver           models.Solver
	Scaling          market.Scaling
	Readout          models.Readout
	Estimator        errors.Estimator
	Bounds           errors.Bounds
	Amplify          bool
	Pinned           errors.Settings
	Threshold        *float64
	ConstraintWeight float64
	Store            string
}

// Hardware is estimate.Hardware.
type Hardware struct {
	Spec                                 hardware.Spec
	Memory                               models.Memory
	Ideal                                hardware.IdealQRAM
	MaxQubits, MaxFactories, MaxRuntimeS float64
	Machines                             int
}

// DefaultAlgorithm is the paper's design.
func DefaultAlgorithm() Algorithm {
	return Algorithm{
		Route: models.Density, Encoding: models.DensityEncoding, Solver: models.BestSolver, Scaling: market.ScalingBalanced,
		Readout: models.Risk, Estimator: errors.Sampling, Bounds: errors.Proven, Amplify: true, ConstraintWeight: 1, Store: Prices,
	}
}

// DefaultHardware is one machine of the default profile, without caps.
func DefaultHardware() Hardware {
	return Hardware{Spec: hardware.Spec{Profile: hardware.DefaultProfile}, Memory: models.BucketBrigade, Ideal: hardware.DefaultIdealQRAM(), Machines: 1}
}

// ConstraintWeight is the weight in effect.
func (s *Study) ConstraintWeight() float64 {
	if lacksConstraints(s) {
		return 1
	}
	return cmp.Or(s.Algorithm.ConstraintWeight, 1)
}

// Unpinned is the study with every size of the circuit left to the budget.
func (s *Study) Unpinned() Study {
	study := *s
	study.Algorithm.Pinned, study.Algorithm.Threshold = errors.Settings{}, nil
	return study
}

// Released is the study without pins, and with the scaling that the constraint weights are measured from.
func (s *Study) Released() Study {
	study := s.Unpinned()
	study.Algorithm.Scaling = market.ScalingBalanced
	return study
}

// Uncapped is the study without its caps.
func (s *Study) Uncapped() Study {
	study := *s
	study.Hardware.MaxQubits, study.Hardware.MaxFactories, study.Hardware.MaxRuntimeS = 0, 0, 0
	return study
}

// Comparisons resolves the sector and the portfolio to overlap with.
func (p *Portfolio) Comparisons(names []string) (sector []int, weights []float64, err error) {
	for _, name := range p.Sector {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, nil, fault.Input("portfolio.sector names %q, which is not among the market's assets", name)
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
