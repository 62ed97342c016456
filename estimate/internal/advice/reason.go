// Package advice says what blocks a design and what would work, and warns of settings that do not do what they seem to.
package advice

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// Reason says what blocks a design and what would work. Each remedy has been costed and found feasible.
func Reason(e *costing.Engine, c *costing.Costing) string {
	switch {
	case !c.Planned && c.Threshold > 0 && c.Instance.Solution.Risk > 0:
		return fmt.Sprintf("at algorithm.threshold = %g the covariance is no longer positive, so it has no risk to measure; a lower threshold would work", c.Threshold)
	case !c.Planned:
		return "the covariance is singular and the optimum has no risk in sample, so a relative error of the risk means nothing; " +
			`market.shrinkage = "ledoit_wolf", or algorithm.readout = "state", would work`
	case !c.HasLogical():
		return "the cost is above 1e300; a larger budget.error, or smaller pinned settings, would bring it within range"
	case !c.Plan.WithinBudget && (c.Plan.Obstacle == nil || c.Plan.Obstacle.Relaxed != hardware.Caps{} || overBudget(c)):
		return budgetReason(e, c)
	}
	return hardwareReason(e, c)
}

// overBudget tells a ledger that is too large from a code that cannot reach its share.
func overBudget(c *costing.Costing) bool { return c.Plan.Ledger.Total() > c.Study.Budget.Error }

func budgetReason(e *costing.Engine, c *costing.Costing) string {
	ledger, budget := &c.Plan.Ledger, &c.Study.Budget
	blocker := ledger.Largest()
	text := fmt.Sprintf("the errors add up to %s, over the budget of %s, and the %s line (error_%s) takes %s",
		human.Number(ledger.Total()), human.Number(budget.Error), blocker.Label(), blocker, human.Number(ledger[blocker]))
	for source := range errors.NumSources {
		if pin := budget.Lines[source]; pin > 0 && ledger[source] > pin {
			blocker = source
			text = fmt.Sprintf("the %s line (error_%s) takes %s, over its pinned %s", source.Label(), source, human.Number(ledger[source]), human.Number(pin))
		}
	}
	var remedies []string
	for _, remedy := range []string{otherSetting(e, c, blocker), largerBudget(e, c)} {
		if remedy != "" {
			remedies = append(remedies, remedy)
		}
	}
	if len(remedies) == 0 {
		return text + "; no budget below 1 is met with these settings"
	}
	return text + "; " + strings.Join(remedies, ", or ") + " would work"
}

// withinBudget costs a changed study without its caps, which are another matter.
func withinBudget(e *costing.Engine, study costing.Study) (*costing.Costing, bool) {
	study = study.Uncapped()
	point, err := e.Cost(&study)
	return point, err == nil && point.Feasible()
}

// otherSetting changes the setting behind a line, or failing that, everything that the user pinned.
func otherSetting(e *costing.Engine, c *costing.Costing, blocker errors.Source) string {
	changed, remedy := c.Study, ""
	pinned := &changed.Algorithm.Pinned
	switch blocker {
	case errors.Signs:
		changed.Algorithm.Readout, remedy = models.Weights, `algorithm.readout = "weights"`
	case errors.Threshold:
		changed.Algorithm.Threshold, remedy = new(float64), "algorithm.threshold = 0"
	case errors.QRAM:
		changed.Hardware.Ideal.ErrorRate = 0
		quiet, _ := withinBudget(e, changed)
		changed.Hardware.Ideal.ErrorRate = roundTo(quiet.Plan.QRAMErrorNeeded, 2, math.Floor)
		remedy = fmt.Sprintf("hardware.qram_error = %g", changed.Hardware.Ideal.ErrorRate)
	case errors.Cutoff:
		pinned.Kappa = 0
	case errors.Phase:
		pinned.ClockBits = 0
	case errors.Lie, errors.Copies:
		pinned.LieSteps = 0
	case errors.Data:
		pinned.DataBits = 0
	}
	point, ok := withinBudget(e, changed)
	if !ok {
		*pinned = errors.Settings{}
		point, ok = withinBudget(e, changed)
	}
	unpinned := !ok && changed.Budget.Lines != (errors.Ledger{})
	if unpinned {
		changed.Budget.Lines = errors.Ledger{}
		point, ok = withinBudget(e, changed)
	}
	if !ok {
		return ""
	}
	changes := settingChanges(e, c.Study.Algorithm.Pinned, changed, point)
	if unpinned {
		changes = append(changes, "no pins in budget.lines")
	}
	if remedy != "" {
		changes = append(changes, remedy)
	}
	return strings.Join(changes, " with ")
}

// settingChanges names the values that a point chose for the settings that a study has released.
// A pinned value steers the search, so if those values do not work as pins, it names "auto".
func settingChanges(e *costing.Engine, before errors.Settings, released costing.Study, point *costing.Costing) []string {
	var values, automatic []string
	choose := func(key string, was, is, chosen float64) float64 {
		if was == is || chosen == 0 {
			return is
		}
		values = append(values, "algorithm."+key+" = "+strconv.FormatFloat(chosen, 'g', -1, 64))
		automatic = append(automatic, "algorithm."+key+` = "auto"`)
		return chosen
	}
	after := &released.Algorithm.Pinned
	after.Kappa = choose("kappa", before.Kappa, after.Kappa, roundTo(point.Plan.Kappa, 5, math.Ceil))
	after.ClockBits = int(choose("clock_bits", float64(before.ClockBits), float64(after.ClockBits), point.Plan.Sizes.ClockBits))
	after.LieSteps = choose("lie_steps", before.LieSteps, after.LieSteps, roundTo(point.Plan.Sizes.LieSteps, 3, math.Ceil))
	after.DataBits = int(choose("data_bits", float64(before.DataBits), float64(after.DataBits), point.Plan.Sizes.DataBits))
	if len(values) > 0 {
		if _, ok := withinBudget(e, released); !ok {
			return automatic
		}
	}
	return values
}

func largerBudget(e *costing.Engine, c *costing.Costing) string {
	changed := c.Study
	ledger := &c.Plan.Ledger
	for budget := max(1.1*changed.Budget.Error, ledger[ledger.Largest()]); ; budget *= 1.15 {
		if changed.Budget.Error = roundTo(budget, 2, math.Ceil); changed.Budget.Error >= 1 {
			return ""
		}
		if _, ok := withinBudget(e, changed); ok {
			return fmt.Sprintf("budget.error = %g", changed.Budget.Error)
		}
		// Past the ledger's own total, small steps are no more likely to help than large ones.
		if budget > 2*ledger.Total() {
			budget *= 3
		}
	}
}

// hardwareReason restates the hardware model's obstacle, which is about one run, for the whole job.
func hardwareReason(e *costing.Engine, c *costing.Costing) string {
	obstacle, caps := c.Plan.Obstacle, &c.Study.Hardware
	if obstacle.Relaxed == (hardware.Caps{}) {
		return obstacle.Reason
	}
	text := "no design fits within " + strings.Join(capChanges(&costing.Hardware{}, caps), " and ")
	// Under a new cap the search shares the budget differently, so a margin may be needed.
	for margin := 1.02; margin < 10; margin *= margin {
		changed := c.Study
		h := &changed.Hardware
		raise := func(limit *float64, relaxed float64) {
			if *limit > 0 && relaxed > *limit*(1+1e-9) {
				*limit = roundTo(margin*relaxed, 3, math.Ceil)
			}
		}
		raise(&h.MaxQubits, obstacle.Relaxed.MaxQubits)
		raise(&h.MaxRuntimeS, obstacle.Relaxed.MaxDurationNs/1e9+c.OverheadS)
		raise(&h.MaxFactories, obstacle.Relaxed.MaxFactories)
		h.MaxFactories = math.Floor(h.MaxFactories)
		if point, err := e.Cost(&changed); err == nil && point.Feasible() {
			return text + "; " + strings.Join(capChanges(caps, h), " with ") + " would work"
		}
	}
	if _, ok := withinBudget(e, c.Study); ok {
		return text + "; removing the caps would work"
	}
	return text
}

// capChanges names the caps that differ, with their later values.
func capChanges(before, after *costing.Hardware) []string {
	var changes []string
	add := func(key string, was, is float64) {
		if is != was {
			changes = append(changes, fmt.Sprintf("hardware.%s = %g", key, is))
		}
	}
	add("max_qubits", before.MaxQubits, after.MaxQubits)
	add("max_factories", before.MaxFactories, after.MaxFactories)
	add("max_runtime_s", before.MaxRuntimeS, after.MaxRuntimeS)
	return changes
}

// roundTo rounds a positive number, up or down, to a few significant digits that print cleanly.
func roundTo(x float64, digits int, round func(float64) float64) float64 {
	if !(x > 0) {
		return 0
	}
	exponent := int(math.Floor(math.Log10(x))) - digits + 1
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", round(x/math.Pow10(exponent)), exponent), 64)
	return rounded
}
