package advice

import (
	"fmt"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/models/market"
)

// circuitKeys are those whose effect depends on the design, which a scenario cannot know if a search chooses it.
var circuitKeys = slices.DeleteFunc(slices.Clone(keys.InChangeOrder), func(k *keys.Key) bool {
	table, _ := k.Table()
	return k.Scope == nil || table != "algorithm" && table != "hardware"
})

// Warnings are about the data and the settings. Every point of a sweep asks for them.
func Warnings(c *costing.Costing) warning.List {
	warnings := MarketWarnings(c.Instance.Market(), &c.Study)
	warnings.Add(warning.Profile, c.Request.Machine.Profile().Warnings...)
	warnings.Add(warning.Profile, c.ClassicalMachine.Warning)
	idle := func(key string) { warnings.Add(warning.Kind(key), key+" has no effect on this design.") }
	for _, k := range circuitKeys {
		if k.SetIn(&c.Asked) && !k.Applies(&c.Study) {
			idle(k.Name)
		}
	}
	if !c.HasLogical() {
		return warnings
	}
	for source := range errors.NumSources {
		if c.Study.Budget.Lines[source] > 0 && !slices.Contains(c.Plan.Sources(), source) {
			idle(keys.LinesTable + source.String())
		}
	}
	if pinned := c.Study.Algorithm.Pinned.Kappa; pinned > 0 && c.Plan.Kappa > pinned {
		warnings.Add(warning.KappaRaised, fmt.Sprintf("The solver needs κ of at least %.4g, and is costed at that instead of %g.", c.Plan.Kappa, pinned))
	}
	if c.Wins() {
		if speedup := c.WithoutSpilling().Speedup(); speedup <= 1 {
			warnings.Add(warning.Spilling, "the win rests on the classical computer spilling to storage; with enough memory, the speedup is "+human.Number(speedup))
		}
	}
	return append(warnings, HardwareWarnings(c)...)
}

// HardwareWarnings says where the design asks more of its machine than the model's sources allow, or leaves machines idle.
func HardwareWarnings(c *costing.Costing) (warnings warning.List) {
	if c.HasPhysical() {
		warnings.Add(warning.Routing, c.Plan.Physical.RoutingWarning())
		warnings.Add(warning.CorrelatedErrors, c.Request.Machine.FloorWarning(&c.Plan.Physical))
		warnings.Add(warning.IdleMachines, idleMachines(c))
	}
	return warnings
}

func idleMachines(c *costing.Costing) string {
	useful, repeats := c.Plan.UsefulMachines()
	if c.Machines() <= useful {
		return ""
	}
	cause, gain := "can be split over at most "+human.Number(useful)+" machines, one for each shot", "the same time as"
	switch {
	case repeats:
		cause, gain = "succeeds within "+human.Number(useful)+" attempts on average", "more than half the time of"
	case useful == 1:
		cause = "is a single shot and cannot be split"
	}
	return fmt.Sprintf("the job %s, so the %s machines of hardware.machines take %s %s, on %s times the qubits",
		cause, human.Number(c.Machines()), gain, human.Number(useful), human.Number(c.Machines()/useful))
}

// MarketWarnings returns those about a market and the study's target on it.
func MarketWarnings(m *market.Market, study *costing.Study) (warnings warning.List) {
	for _, text := range m.Warnings {
		warnings.Add(warning.Kind(m.WarningKind(text)), text)
	}
	ofTarget, _ := m.Remarks(costing.Aim(study))
	warnings.Add(warning.Target, ofTarget...)
	return warnings
}
