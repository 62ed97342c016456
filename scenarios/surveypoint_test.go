package scenarios_test

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
)

// rounding allows for sums that are taken in another order.
const rounding = 1 + 1e-9

func near(a, b float64) bool { return a <= b*rounding && b <= a*rounding }

func (tr *trial) checkPoint() {
	scenario, study, err := tr.load()
	if !tr.answered(err) {
		return
	}
	tr.checkText("a warning", strings.Join(scenario.Warnings(), "\n"))
	point, err := tr.estimator.Point(study)
	if !tr.answered(err) {
		return
	}
	tr.checkFigures(study, &point)
	if !point.Feasible {
		tr.checkReason(point.Reason)
		return
	}
	tr.counts["feasible"]++
	tr.checkEasier(study, &point)
}

func (tr *trial) checkFigures(study *estimate.Study, p *estimate.Point) {
	for field, value := range reflect.ValueOf(*p).Fields() {
		if value.CanFloat() {
			tr.require(human.Finite(value.Float()) && value.Float() >= 0, field.Name+" is finite and not negative", "it is %g", value.Float())
		}
	}
	tr.require(p.Feasible == (p.Reason == ""), "just the infeasible have a reason", "feasible is %t, with %q", p.Feasible, p.Reason)
	if !p.Feasible {
		return
	}
	tr.require(p.HasLogical && p.HasPhysical && p.RuntimeS > 0 && p.PhysicalQubits >= p.LogicalQubits && p.LogicalQubits > 0,
		"a feasible point has a time and a machine", "%+v", *p)
	tr.require(p.ErrorTotal <= study.Budget.Error*rounding && near(p.ErrorTotal, p.Errors.Total()),
		"feasible means within budget", "the total is %g, the ledger %v and the budget %g", p.ErrorTotal, p.Errors, study.Budget.Error)
	for source, line := range p.Errors {
		pin := study.Budget.Lines[source]
		tr.require(line >= 0 && (pin == 0 || line <= pin*rounding), "feasible means within each pinned line", "line %d is %g, pinned at %g", source, line, pin)
	}
	h, machines := &study.Hardware, float64(study.Hardware.Machines)
	for name, use := range map[string][2]float64{
		"qubits": {p.PhysicalQubits / machines, h.MaxQubits}, "factories": {p.Factories / machines, h.MaxFactories}, "runtime": {p.RuntimeS, h.MaxRuntimeS},
	} {
		tr.require(use[1] == 0 || use[0] <= use[1]*rounding, "feasible means within the cap on "+name, "%g against %g", use[0], use[1])
	}
	tr.require(near(p.Speedup, p.ClassicalS/p.RuntimeS) && p.RuntimeS*rounding >= p.LoadS+p.FormS && p.ClassicalS <= p.DirectS*rounding,
		"times agree with their meanings", "%+v", *p)
	tr.require(p.Runs*rounding >= p.Shots*p.RunsPerShot && p.Runs >= 1 && p.PSuccess <= rounding && p.ToffoliDepth <= p.Toffoli*rounding,
		"counts agree with their meanings", "%+v", *p)
	pinned := study.Algorithm.Pinned
	kept := func(pin, got float64) bool { return pin == 0 || got == 0 || pin == got }
	tr.require(kept(float64(pinned.DataBits), float64(p.DataBits)) && kept(pinned.LieSteps, p.LieSteps) && kept(float64(pinned.ClockBits), float64(p.ClockBits)),
		"pinned settings are used as given", "%+v became %+v", pinned, *p)
}

var overBudget = regexp.MustCompile(`(?:add up to|takes) ([-\d.,e]*\d), over (?:the budget of|its pinned) ([-\d.,e]*\d)`)

func figure(text string) float64 {
	x, _ := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64) // the patterns admit only numbers
	return x
}

// checkReason tries each remedy. They end a reason, as "; a = 1 with b = 2, or c = 3 would work".
func (tr *trial) checkReason(reason string) {
	tr.checkText("a reason", reason)
	for _, match := range overBudget.FindAllStringSubmatch(reason, -1) {
		tr.require(figure(match[1]) >= figure(match[2]), "what is over a budget is larger", "%s", reason)
	}
	remedies, offered := strings.CutSuffix(reason[strings.LastIndex(reason, "; ")+1:], " would work")
	tr.require(offered || !strings.Contains(reason, "would work"), "remedies end a reason", "%s", reason)
	if !offered {
		return
	}
	var times []float64
	for remedy := range strings.SplitSeq(remedies, ", or ") {
		tr.counts["remedies"]++
		mended := tr.with(strings.Split(remedy, " with ")...)
		tr.require(mended.Feasible, "every remedy works", "%s\nbut %s gives: %s", reason, remedy, mended.Reason)
		times = append(times, mended.RuntimeS)
	}
	_, stated, _ := strings.Cut(reason, "with which the job takes ")
	stated, _, _ = strings.Cut(stated, ";")
	tr.require(len(figuresIn(stated)) == len(times), "every remedy states its time", "%s", reason)
	tr.checkSentence("a remedy", stated, times)
}

// muchWorse leaves room for a search that is allowed to miss its optimum by a quarter, and for whole code distances.
const muchWorse = 1.5

func (tr *trial) checkEasier(study *estimate.Study, p *estimate.Point) {
	h := &study.Hardware
	easier := map[string]string{}
	if study.Budget.Error < 0.25 {
		easier["a looser budget"] = fmt.Sprint("budget.error=", 2*study.Budget.Error)
	}
	if study.Budget.Failure < 0.25 {
		easier["a looser chance of failure"] = fmt.Sprint("budget.failure=", 2*study.Budget.Failure)
	}
	// Quicker cycles idle more often while a memory or a decoder works, which can take more qubits.
	if h.MaxQubits == 0 {
		easier["a quicker machine"] = fmt.Sprint("hardware.time_scale=", cmp.Or(h.Spec.TimeScale, 1)/2)
	}
	if h.Spec.ErrorRate > 0 {
		easier["a lower error rate"] = fmt.Sprint("hardware.error_rate=", h.Spec.ErrorRate/2)
	}
	if h.MaxQubits > 0 && h.MaxQubits < 1e99 {
		easier["a higher cap on qubits"] = fmt.Sprint("hardware.max_qubits=", math.Round(2*h.MaxQubits))
	}
	for name, change := range easier {
		tr.counts["easier studies"]++
		got := tr.with(change)
		if strings.HasPrefix(got.Reason, "refused") {
			continue // such as an error rate at which a factory is not characterised
		}
		tr.require(got.Feasible, name+" stays feasible", "%s gives: %s", change, got.Reason)
		// Under a cap on time, the search is for the fewest qubits.
		before, after := p.RuntimeS, got.RuntimeS
		if h.MaxRuntimeS > 0 {
			before, after = p.PhysicalQubits, got.PhysicalQubits
		}
		tr.require(!got.Feasible || after <= muchWorse*before, name+" is never much worse", "%s takes the cost from %.4g to %.4g", change, before, after)
	}
}
