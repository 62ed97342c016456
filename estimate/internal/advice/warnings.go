package advice

import (
	"fmt"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Warnings are about the data and the settings.
func Warnings(c *costing.Costing) []string {
	warnings := MarketWarnings(c.Instance.Market(), &c.Study)
	a := &c.Study.Algorithm
	unused := func(is bool, key string) {
		if is {
			warnings = append(warnings, fmt.Sprintf("%s has no effect on this design.", key))
		}
	}
	unused(a.Pinned.ClockBits > 0 && a.Route == models.Block, "algorithm.clock_bits")
	unused(a.Pinned.LieSteps > 0 && a.Route != models.Density, "algorithm.lie_steps")
	unused(a.Threshold != nil && *a.Threshold > 0 && !c.Request.Design.Sparse(), "algorithm.threshold")
	unused(a.Estimator == errors.Amplitude && a.Readout == models.State, "algorithm.estimator")
	if !c.HasLogical() {
		return warnings
	}
	for source := range errors.NumSources {
		unused(c.Study.Budget.Lines[source] > 0 && !slices.Contains(c.Plan.Sources(), source), "budget.lines."+source.String())
	}
	if pinned := a.Pinned.Kappa; pinned > 0 && c.Plan.Kappa > pinned {
		warnings = append(warnings, fmt.Sprintf("The solver needs κ of at least %.4g, and is costed at that instead of %g.", c.Plan.Kappa, pinned))
	}
	return warnings
}

// MarketWarnings returns those about a market and the study's target on it.
func MarketWarnings(m *market.Market, study *costing.Study) []string {
	warnings, _ := m.Remarks(study.Aim())
	return slices.Concat(m.Warnings, warnings)
}
