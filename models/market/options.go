package market

import (
	"cmp"

	"example.com/qpest.git/internal/fault"
)

// Budget chooses the vector Π of the constraint Πᵀw = ξ.
type Budget string

// With BudgetOnes the weights are amounts of money; with BudgetPrices, Π holds the last prices.
const (
	BudgetOnes   Budget = "ones"
	BudgetPrices Budget = "prices"
)

// Scaling chooses the factors a and c of the two constraints. It changes the spectrum but not the portfolio.
type Scaling string

// Balanced scaling has a = 1/|R| and c = 1/|Π|; the paper's has a = c = 1/trΣ.
const (
	ScalingBalanced Scaling = "balanced"
	ScalingPaper    Scaling = "paper"
)

// The largest market that a model describes.
const (
	MaxAssets  = 1_000_000_000
	MaxPeriods = 1_000_000_000_000_000
)

// Options are the settings on which the spectrum depends. The zero value means ones, balanced and no shrinkage.
type Options struct {
	Budget  Budget
	Scaling Scaling

	// Shrinkage s replaces ρ by (1−s)ρ + s/N. LedoitWolf estimates s instead.
	Shrinkage  float64
	LedoitWolf bool

	// Periods is the length of the history behind a moments file. Zero assumes one, with a warning.
	Periods int

	// ConstraintWeight multiplies both a and c. Like the scaling, it changes the spectrum but not the portfolio. Zero means 1.
	ConstraintWeight float64
}

func (o Options) validate() error {
	switch {
	case o.Budget != "" && o.Budget != BudgetOnes && o.Budget != BudgetPrices:
		return fault.Input("the budget is %q, but must be %q or %q", o.Budget, BudgetOnes, BudgetPrices)
	case o.Scaling != "" && o.Scaling != ScalingBalanced && o.Scaling != ScalingPaper:
		return fault.Input("the scaling is %q, but must be %q or %q", o.Scaling, ScalingBalanced, ScalingPaper)
	case !inRange(o.Shrinkage, 0, 1):
		return fault.Input("the shrinkage is %g, but must be from 0 to 1", o.Shrinkage)
	case o.LedoitWolf && o.Shrinkage != 0:
		return fault.Input("the shrinkage is given both as %g and as Ledoit-Wolf: choose one", o.Shrinkage)
	case o.Periods != 0:
		return cmp.Or(checkPeriods(o.Periods), checkConstraintWeight(o.ConstraintWeight))
	}
	return checkConstraintWeight(o.ConstraintWeight)
}

func checkPeriods(periods int) error {
	if periods < 2 || periods > MaxPeriods {
		return fault.Input("the number of periods is %d, but must be from 2 to %.0e", periods, float64(MaxPeriods))
	}
	return nil
}

// modelPeriods checks the size of a model. Periods of zero become the default.
func modelPeriods(assets, periods int) (int, error) {
	if assets < 2 || assets > MaxAssets {
		return 0, fault.Input("the number of assets is %d, but must be from 2 to %.0e", assets, float64(MaxAssets))
	}
	if periods == 0 {
		periods = defaultPeriods(assets)
	}
	return periods, checkPeriods(periods)
}

// defaultPeriods is about four years of days, or four periods an asset if that is more.
func defaultPeriods(assets int) int { return max(1000, 4*assets) }

// inRange is false for NaN.
func inRange(x, low, high float64) bool { return x >= low && x <= high }
