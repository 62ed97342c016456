package content

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// leadingFacts are the three figures with which a report opens, each with what it assumes.
func (v View) leadingFacts() []layout.Fact {
	if v.Best == nil {
		return nil
	}
	best := "none that was tried is feasible"
	switch d := v.bestKnown(); {
	case len(v.designs()) > 1:
		best = d.summary()
	case hasRuntime(d.Point):
		best = "the design asked for"
	}
	return []layout.Fact{{Label: "Best known", Text: best}, {Label: "Asked for", Text: v.asked().summary()}, {Label: "Floor", Text: v.floorFact()}}
}

func (d Design) summary() string {
	p, text := d.Point, "infeasible"
	if hasRuntime(p) {
		text = d.costInWords() + ", " + compareTimes(p.RuntimeS, p.ClassicalS, d.Style) + " classical"
	}
	return text + ". Assumes " + d.choicesInWords() + human.When(usesIdealQRAM(p), "; it "+idealCaveat)
}

func (v View) floorFact() string {
	f, style := v.Floor, v.classicalStyle()
	if f == nil {
		return ""
	}
	text := fmt.Sprintf("%s, a speedup of at most %s for any design, if both sides must load the data", style.Duration(v.Point.LoadS), human.Words(f.Speedup))
	if f.FewestQueries == 0 {
		return text
	}
	return text + fmt.Sprintf("; %s, %s classical, with the %s that any design needs if it reads the data only through queries, one in each error-correction cycle%s",
		style.Duration(f.Seconds), compareTimes(f.Seconds, v.Point.ClassicalS, style), human.Queries(f.FewestQueries), human.When(v.Study.Hardware.Machines > 1, " of each machine"))
}

// findings are what the study learnt beyond its own point, each in a line or two.
func (v View) findings() []layout.Fact {
	breakEven := func(d Design) string { return d.breakEvenFinding(classicalGoal, "match the classical time") }
	return slices.Concat(
		factsForEach(v.designs(), "Range", v.rangeFinding), factsForEach(v.designs(), "Deadline", v.deadlineFinding),
		factsForEach(v.crossoverDesigns(), "Crossover", v.crossoverFinding), factsForEach(v.designs(), "Break-even", breakEven),
		[]layout.Fact{
			{Label: "Time cap", Text: human.When(v.hasTimeCap(), "each design is the one of fewest qubits within "+human.Duration(v.Study.Hardware.MaxRuntimeS)+", not the quickest")},
			{Label: "Bounds", Text: v.boundsFinding()},
			{Label: "Allocation", Text: v.allocationFinding()},
			{Label: "Routes", Text: v.routesFinding()},
			{Label: "Ideal qRAM", Text: v.idealMemoryFinding()},
			{Label: "Cross-check", Text: CheckFinding(v.Check)},
		})
}

// hasTimeCap reports whether a cap on the runtime has the search look for the fewest qubits, in place of the least time.
func (v View) hasTimeCap() bool { return v.Study.Hardware.MaxRuntimeS > 0 }

// alternative returns the point at one value of a setting, whose value in the study is own. It is nil if that was not costed.
func (v View) alternative(setting, own, value string) *estimate.Point {
	if own == value {
		return &v.Point
	}
	for i, a := range v.Alternatives {
		if a.Setting == setting && a.Value == value {
			return &v.Alternatives[i].Point
		}
	}
	return nil
}

func (v View) timeOf(p *estimate.Point) string {
	if !hasRuntime(p) {
		return "infeasible"
	}
	return v.style().Duration(p.RuntimeS)
}

func (v View) boundsFinding() string {
	own := string(v.Study.Algorithm.Bounds)
	proven, tight := v.alternative("bounds", own, string(errors.Proven)), v.alternative("bounds", own, string(errors.Tight))
	if proven == nil || tight == nil || !hasRuntime(proven) && !hasRuntime(tight) {
		return ""
	}
	return fmt.Sprintf("proven %s; tight %s, from this spectrum and leading terms", v.timeOf(proven), v.timeOf(tight))
}

func (v View) allocationFinding() string {
	own := string(v.Study.Budget.Allocation)
	optimal, even := v.alternative("allocation", own, string(errors.Optimal)), v.alternative("allocation", own, string(errors.Even))
	style := v.style()
	switch {
	case !hasRuntime(optimal):
		return human.When(optimal != nil && hasRuntime(even), "only an even split of the budget is feasible, and takes "+v.timeOf(even))
	case even == nil:
		return ""
	case !hasRuntime(even):
		return "the optimal split of the budget takes " + v.timeOf(optimal) + "; an even one is infeasible"
	case v.hasTimeCap():
		return fmt.Sprintf("the cap asks for the fewest qubits: the optimal split of the budget needs %s for %s, an even one %s for %s",
			style.Number(optimal.PhysicalQubits), v.timeOf(optimal), style.Number(even.PhysicalQubits), v.timeOf(even))
	}
	// The two share their uncertain inputs, so their ratio is less uncertain than either.
	return fmt.Sprintf("the optimal split of the budget is %s an even one (%s)",
		compareTimes(optimal.RuntimeS, even.RuntimeS, style.AtLeastTwoDigits()), human.When(optimal != &v.Point, v.timeOf(optimal)+" against ")+v.timeOf(even))
}

// routesFinding gives the time of each route with the study's other settings, quickest first.
func (v View) routesFinding() string {
	points := []*estimate.Point{&v.Point}
	for i := range v.Alternatives {
		if a := &v.Alternatives[i]; a.Setting == "route" && a.Point.Route != v.Point.Route {
			points = append(points, &a.Point)
		}
	}
	if len(points) == 1 || !slices.ContainsFunc(points, hasRuntime) {
		return ""
	}
	seconds := func(p *estimate.Point) float64 {
		if hasRuntime(p) {
			return p.RuntimeS
		}
		return math.Inf(1)
	}
	slices.SortStableFunc(points, func(a, b *estimate.Point) int { return cmp.Compare(seconds(a), seconds(b)) })
	times := make([]string, len(points))
	for i, p := range points {
		times[i] = string(p.Route) + " " + v.timeOf(p)
	}
	return "with the other settings held: " + strings.Join(times, "; ")
}

func (v View) idealMemoryFinding() string {
	p := &v.Point
	if !p.HasLogical || !usesIdealQRAM(p) {
		return ""
	}
	device, allowed := v.Study.Hardware.Ideal, "any error"
	if p.QRAMErrorNeeded < 1 {
		allowed = human.Number(p.QRAMErrorNeeded)
	}
	return fmt.Sprintf("assumes %s switches of %s with error %s a step; a tenth of the budget allows %s", human.Words(p.QRAMSwitches),
		Nanoseconds(device.SwitchNs), human.Number(device.ErrorRate), allowed)
}

func either(choices []string) string { return human.List(choices, "or") }

// factsForEach makes a finding about each design, under one label.
func factsForEach(designs []Design, label string, finding func(Design) string) []layout.Fact {
	var facts []layout.Fact
	for _, d := range designs {
		if text := finding(d); text != "" {
			subject := human.Join(", ", human.When(len(designs) > 1, d.Name), human.When(usesIdealQRAM(d.Point), "on a memory that does not exist"))
			facts = append(facts, layout.Fact{Label: label, Text: human.Join(": ", subject, text)})
			label = ""
		}
	}
	return facts
}
