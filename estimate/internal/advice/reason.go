// Package advice says what blocks a design and what would work, and warns of settings that do not do what they seem to.
package advice

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
)

// Reason names all that blocks a design. It ends with remedies, if any were found: each is a complete set of
// settings that has been costed, caps and all, and is feasible. Their times come just before, as scripts read the ending.
func Reason(e *costing.Engine, c *costing.Costing) string {
	a := advisor{e, c}
	uncapped := c
	if costing.Capped(&c.Study) {
		uncapped = cmp.Or(e.Try(new(costing.Uncapped(c.Study))), c)
	}
	var blockers []string
	if !uncapped.Feasible() {
		blockers = obstacles(c)
		if blockers == nil {
			blockers = obstacles(uncapped)
		}
	}
	capsBlock := uncapped.Feasible() || c.HasLogical() && blamesCaps(c.Plan.Obstacle)
	var remedies, times []string
	for _, mended := range a.withinBudget(uncapped) {
		capped, raised := a.withinCaps(mended)
		if capped == nil {
			continue
		}
		remedy := keys.Join(keys.Changes(&c.Study, &capped.Study), "with")
		if result := a.asAsked(capped); result != nil && remedy != "" && !slices.Contains(remedies, remedy) {
			remedies, times, capsBlock = append(remedies, remedy), append(times, human.Duration(result.RuntimeS())), capsBlock || raised
		}
	}
	if capsBlock {
		free, subject := costing.Uncapped(c.Study), "this design does not fit"
		if costing.Searches(&c.Asked) {
			subject = "no design that was tried fits"
		}
		blockers = append(blockers, subject+" within "+keys.Join(keys.Changes(&free, &c.Study), "and"))
	}
	if len(remedies) > 0 {
		found := "a remedy was found"
		if len(remedies) > 1 {
			found = "remedies were found"
		}
		blockers = append(blockers, found+", with which the job takes "+strings.Join(times, " or "), strings.Join(remedies, ", or ")+" would work")
	}
	return strings.Join(blockers, "; ")
}

// obstacles lists what blocks a design, apart from its caps. It leaves out what lower layers suggest,
// which has not been tried on the whole study.
func obstacles(c *costing.Costing) []string {
	switch {
	case c.Unsuited != nil:
		return []string{fault.Cause(c.Unsuited).Error()}
	case !c.Planned && c.Threshold > 0 && c.Instance.Solution.Risk > 0:
		return []string{fmt.Sprintf("at algorithm.threshold = %g the covariance is no longer positive, so it has no risk to measure", c.Threshold)}
	case !c.Planned:
		return []string{"the covariance is singular and the optimum has no risk in sample, so a relative error of the risk means nothing"}
	case !c.HasLogical():
		return []string{"the cost is above 1e300"}
	}
	found := overruns(c)
	if obstacle := c.Plan.Obstacle; obstacle != nil && !blamesCaps(obstacle) {
		return append(found, fault.Cause(obstacle).Error())
	}
	if found == nil && !c.Plan.WithinBudget {
		return []string{fmt.Sprintf("faults and missed estimates have a chance of %s, more than is left to them of budget.failure = %g",
			human.Number(min(c.Plan.Failure, 1)), c.Study.Budget.Failure)}
	}
	return found
}

// overruns lists the total and the pinned lines that are exceeded.
func overruns(c *costing.Costing) []string {
	ledger, budget := &c.Plan.Ledger, &c.Study.Budget
	line := func(source errors.Source) string {
		return fmt.Sprintf("the %s line (error_%s)", source.Label(), source)
	}
	var found []string
	if ledger.Total() > budget.Error {
		total, allowed := apart(ledger.Total(), budget.Error)
		largest := ledger.Largest()
		found = append(found, fmt.Sprintf("the errors add up to %s, over the budget of %s, and %s takes %s", total, allowed, line(largest), human.Number(ledger[largest])))
	}
	for source := range errors.NumSources {
		if pin := budget.Lines[source]; pin > 0 && ledger[source] > pin {
			taken, allowed := apart(ledger[source], pin)
			found = append(found, fmt.Sprintf("%s takes %s, over its pinned %s", line(source), taken, allowed))
		}
	}
	return found
}

// apart writes two different numbers with enough digits to tell them apart.
func apart(x, y float64) (string, string) {
	digits := 3
	for digits < 17 && human.Digits(x, digits) == human.Digits(y, digits) {
		digits++
	}
	return human.Digits(x, digits), human.Digits(y, digits)
}

func blamesCaps(obstacle *hardware.Infeasible) bool {
	return obstacle != nil && obstacle.Relaxed != hardware.Caps{}
}
