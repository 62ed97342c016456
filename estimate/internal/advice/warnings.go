package advice

import (
	"fmt"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/models/market"
)

// Warnings are about the data and the settings.
func Warnings(c *costing.Costing) []string {
	warnings := MarketWarnings(c.Instance.Market(), &c.Study)
	warnings = append(warnings, c.Request.Machine.Profile().Warnings...)
	if warning := c.ClassicalMachine.Warning; warning != "" {
		warnings = append(warnings, warning)
	}
	idle := func(key string) { warnings = append(warnings, key+" has no effect on this design.") }
	for _, k := range costing.Keys {
		if k.SetIn(&c.Asked) && !k.Applies(&c.Study) {
			idle(k.Name)
		}
	}
	if !c.HasLogical() {
		return warnings
	}
	for source := range errors.NumSources {
		if c.Study.Budget.Lines[source] > 0 && !slices.Contains(c.Plan.Sources(), source) {
			idle("budget.lines." + source.String())
		}
	}
	if pinned := c.Study.Algorithm.Pinned.Kappa; pinned > 0 && c.Plan.Kappa > pinned {
		warnings = append(warnings, fmt.Sprintf("The solver needs κ of at least %.4g, and is costed at that instead of %g.", c.Plan.Kappa, pinned))
	}
	return append(warnings, HardwareWarnings(c)...)
}

// HardwareWarnings says where the design asks more of its machine than the model's sources allow.
func HardwareWarnings(c *costing.Costing) []string {
	if !c.HasPhysical() {
		return nil
	}
	warnings := []string{c.Plan.Physical.RoutingWarning(), c.Request.Machine.FloorWarning(&c.Plan.Physical)}
	return slices.DeleteFunc(warnings, func(warning string) bool { return warning == "" })
}

// MarketWarnings returns those about a market and the study's target on it.
func MarketWarnings(m *market.Market, study *costing.Study) []string {
	warnings, _ := m.Remarks(study.Aim())
	return slices.Concat(m.Warnings, warnings)
}
