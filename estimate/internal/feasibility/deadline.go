package feasibility

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
)

// plain writes figures for a reader who is no engineer.
var plain = human.Style{Digits: shownDigits, Spelt: true}

// Deadline is what estimate.Deadline is made from.
type Deadline struct {
	Met          bool
	TooSlow      float64
	Answer       string
	Improvements []costing.Setting
	ImprovedS    float64
	Advice       string
	OverheadS    float64
}

// AssessDeadline says whether a design finishes in time, and finds a combination of improvements that does.
// The style is that of the design's time.
func AssessDeadline(e *costing.Engine, c, best *costing.Costing, deadlineS float64, style human.Style) Deadline {
	style.Spelt = true
	deadline, loadS := plain.Duration(deadlineS), c.Classical.LoadSeconds
	d := Deadline{Answer: "No: this design is not feasible, so it cannot meet the deadline of " + deadline + "."}
	if c.Feasible() {
		takes := style.Duration(c.RuntimeS())
		d.TooSlow = c.RuntimeS() / deadlineS
		d.Met = d.TooSlow <= 1
		if d.Met {
			d.Answer = fmt.Sprintf("Yes: it takes %s, within the deadline of %s.", takes, deadline)
			return d
		}
		d.Answer = fmt.Sprintf("No: it takes %s, which is %s for the deadline of %s.", takes, style.TooSlow(d.TooSlow), deadline)
	}
	// Loading is the one floor that holds on any machine and at any accuracy.
	if loadS >= deadlineS {
		d.Advice = fmt.Sprintf("No quantum computer can meet it, because loading the data takes %s.", style.Surer().Duration(loadS))
		return d
	}
	plan := improvement{engine: e, base: c.Study, levers: levers(c, best), deadlineS: deadlineS, reached: c}
	plan.levels = make([]int, len(plan.levers))
	plan.advance()
	switch {
	case plan.meets(plan.reached):
		plan.retreat()
		d.Improvements, d.ImprovedS = costing.Changes(&c.Asked, &plan.reached.Study), plan.reached.RuntimeS()
		// A study that leaves its design to the search need not be told what the search chooses.
		if again, err := e.SearchAgain(c, &plan.reached.Study); c.Asked.Searches() && err == nil && plan.meets(again) {
			d.Improvements, d.ImprovedS = costing.Changes(&c.Study, &plan.reached.Study), again.RuntimeS()
		}
		d.Advice = "It would finish in time with " + plan.describe() + "."
	case !plan.reached.Feasible():
		d.Advice = "None of the improvements that were tried makes it feasible."
	case plan.reached.OverheadS >= deadlineS:
		d.Advice = fmt.Sprintf("None of the improvements that were tried meets it, because the design that they lead to takes %s to load and prepare its data. "+
			"Another design might, as loading alone takes %s.", style.Surer().Duration(plan.reached.OverheadS), style.Surer().Duration(loadS))
	default:
		d.Advice = "No combination that was tried meets it, not even with " + plan.describe() + "."
	}
	d.OverheadS = plan.reached.OverheadS
	return d
}

// lever is one kind of improvement. Its levels are the factors 2, 5, 10, 20 and so on, over some decades.
type lever struct {
	decades  int
	pull     func(s *costing.Study, factor float64)
	describe func(factor float64) string
}

const levelsPerDecade = 3

func factorAt(level int) float64 {
	return [levelsPerDecade]float64{1, 2, 5}[level%levelsPerDecade] * math.Pow10(level/levelsPerDecade)
}

// The furthest that the levers go. Gates stop where light would not cross an atom.
const (
	loosestUsefulError           = 0.1
	machineDecades, errorDecades = 3, 2
)

// levers lists the improvements, those that are easiest to come by first.
func levers(c, best *costing.Costing) []lever {
	profile, budget, gate := c.Request.Machine.Profile(), c.Study.Budget.Error, gateNs(c)
	looser := func(factor float64) float64 {
		return min(loosestUsefulError, costing.Round(budget*factor, shownDigits))
	}
	return []lever{
		{1, func(s *costing.Study, _ float64) { s.Algorithm, s.Hardware = best.Study.Algorithm, best.Study.Hardware },
			func(float64) string { return "the best design known" }},
		{1, func(s *costing.Study, _ float64) { s.Hardware.MaxRuntimeS = 0 },
			func(float64) string { return "as many qubits as the quickest layout needs" }},
		{machineDecades, func(s *costing.Study, f float64) {
			s.Hardware.Machines = int(min(costing.LargestMachines, f*c.Machines()))
		},
			func(f float64) string { return plain.Number(f*c.Machines()) + " machines" }},
		{int(math.Ceil(math.Log10(loosestUsefulError/budget) - 1e-9)), func(s *costing.Study, f float64) { s.Budget.Error = looser(f) },
			func(f float64) string {
				return fmt.Sprintf("an error of %s%% in place of %s%%", plain.Number(100*looser(f)), plain.Number(100*budget))
			}},
		{errorDecades, func(s *costing.Study, f float64) {
			s.Hardware.Spec.ErrorRate, s.Hardware.Spec.TErrorRate = costing.Round(profile.ErrorRate/f, shownDigits), costing.Round(profile.TErrorRate/f, shownDigits)
		}, func(f float64) string { return "qubits that err " + plain.Number(f) + " times less often" }},
		{int(math.Log10(gate / lightCrossesAtomNs)), func(s *costing.Study, f float64) {
			*s = withTimeScale(s, costing.Round(cmp.Or(s.Hardware.Spec.TimeScale, 1)/f, shownDigits))
			s.Hardware.Spec.ReactionNs = costing.Round(profile.ReactionNs/f, shownDigits)
		}, func(f float64) string {
			return fmt.Sprintf("a machine %s times faster (gates of %s)", plain.Number(f), plain.Duration(gate/f/1e9))
		}},
	}
}

// improvement is a level for each lever, and the design that they reach.
type improvement struct {
	engine    *costing.Engine
	base      costing.Study
	levers    []lever
	deadlineS float64
	levels    []int
	reached   *costing.Costing
}

func (p *improvement) meets(c *costing.Costing) bool {
	return c.Feasible() && c.RuntimeS() <= p.deadlineS
}

// move changes one level, and keeps the change if the result is wanted.
func (p *improvement) move(which, by int, wanted func(*costing.Costing) bool) bool {
	levels := slices.Clone(p.levels)
	levels[which] += by
	if levels[which] < 0 || levels[which] > levelsPerDecade*p.levers[which].decades {
		return false
	}
	study := p.base
	for i, level := range levels {
		if level > 0 {
			p.levers[i].pull(&study, factorAt(level))
		}
	}
	c, err := p.engine.Cost(&study)
	if err != nil || !wanted(c) {
		return false
	}
	p.levels, p.reached = levels, c
	return true
}

// advance pulls each lever that helps by a decade in turn, so that no one of them carries the whole gap.
func (p *improvement) advance() {
	helps := func(c *costing.Costing) bool {
		if c.Feasible() && p.reached.Feasible() {
			return c.RuntimeS() < p.reached.RuntimeS()
		}
		return c.Beats(p.reached)
	}
	for moved := true; moved; {
		moved = false
		for which := range p.levers {
			if p.meets(p.reached) {
				return
			}
			moved = p.move(which, levelsPerDecade, helps) || moved
		}
	}
}

// retreat gives back what the deadline does not need, the hardest to come by first.
func (p *improvement) retreat() {
	for which := len(p.levers) - 1; which >= 0; {
		if !p.move(which, -1, p.meets) {
			which--
		}
	}
}

func (p *improvement) describe() string {
	var parts []string
	for i, level := range p.levels {
		if level > 0 {
			parts = append(parts, p.levers[i].describe(factorAt(level)))
		}
	}
	return cmp.Or(human.List(parts, "and"), "any of them")
}
