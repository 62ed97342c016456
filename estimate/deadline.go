package estimate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
)

// spelt writes figures for a reader who is no engineer.
var spelt = human.Style{Digits: shownDigits, Spelt: true}

// Deadline says whether a design finishes within Study.DeadlineS, and what it would take.
type Deadline struct {
	Met bool
	// TooSlow is the runtime over the deadline, or zero if the design is not feasible.
	TooSlow float64
	// Answer is one sentence: yes, or how many times too slow.
	Answer string
	// Improvements have been costed together, and meet the deadline in ImprovedS. They are empty if it is met already,
	// or if nothing that was tried meets it.
	Improvements []Setting
	ImprovedS    float64
	// Advice says in plain words what the improvements are, or why there are none. It is empty if the deadline is met.
	Advice string
	// OverheadS is the classical work, loading included, of the design that the improvements led to, whether or not it is in time.
	// It is zero if none were tried.
	OverheadS float64
}

// assessDeadline says whether a design finishes in time, and finds a combination of improvements that does.
// The style is that of the design's time.
func assessDeadline(e *costing.Engine, c, best *costing.Costing, deadlineS float64, style human.Style) *Deadline {
	style.Spelt = true
	deadline, loadS := spelt.Duration(deadlineS), c.Classical.LoadSeconds
	d := &Deadline{Answer: "No: this design is not feasible, so it cannot meet the deadline of " + deadline + "."}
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
		d.Advice = fmt.Sprintf("No quantum computer can meet it, because loading the data takes %s.", style.AtLeastTwoDigits().Duration(loadS))
		return d
	}
	plan := combination{engine: e, base: c.Study, improvements: improvements(c, best), deadlineS: deadlineS, reached: c}
	plan.levels = make([]int, len(plan.improvements))
	plan.strengthen()
	switch {
	case plan.meets(plan.reached):
		plan.relax()
		d.Improvements, d.ImprovedS = keys.Changes(&c.Asked, &plan.reached.Study), plan.reached.RuntimeS()
		// A study that leaves its design to the search need not be told what the search chooses.
		if costing.Searches(&c.Asked) {
			if again := e.SearchAgain(c, &plan.reached.Study); again != nil && plan.meets(again) {
				d.Improvements, d.ImprovedS = keys.Changes(&c.Study, &plan.reached.Study), again.RuntimeS()
			}
		}
		d.Advice = "It would finish in time with " + plan.describe() + "."
	case !plan.reached.Feasible():
		d.Advice = "None of the improvements that were tried makes it feasible."
	case plan.reached.OverheadS >= deadlineS:
		d.Advice = fmt.Sprintf("None of the improvements that were tried meets it, because the design that they lead to takes %s to load and prepare its data. "+
			"Another design might, as loading alone takes %s.", style.AtLeastTwoDigits().Duration(plan.reached.OverheadS), style.AtLeastTwoDigits().Duration(loadS))
	default:
		d.Advice = "No combination that was tried meets it, not even with " + plan.describe() + "."
	}
	d.OverheadS = plan.reached.OverheadS
	return d
}

// An improvement is one way to save time. Its levels are the factors 2, 5, 10, 20 and so on, over some decades.
type improvement struct {
	decades  int
	apply    func(s *Study, factor float64)
	describe func(factor float64) string
}

const levelsPerDecade = 3

func factorAt(level int) float64 {
	return [levelsPerDecade]float64{1, 2, 5}[level%levelsPerDecade] * math.Pow10(level/levelsPerDecade)
}

// The limits of the improvements. Gates stop where light would not cross an atom.
const (
	loosestUsefulError           = 0.1
	machineDecades, errorDecades = 3, 2
)

// improvements lists those that are easiest to obtain first.
func improvements(c, best *costing.Costing) []improvement {
	profile, budget, gate := c.Request.Machine.Profile(), c.Study.Budget.Error, gateNs(c)
	looser := func(factor float64) float64 {
		return min(loosestUsefulError, human.Round(budget*factor, shownDigits))
	}
	return []improvement{
		{1, func(s *Study, _ float64) { s.Algorithm, s.Hardware = best.Study.Algorithm, best.Study.Hardware },
			func(float64) string { return "the best design known" }},
		{1, func(s *Study, _ float64) { s.Hardware.MaxRuntimeS = 0 },
			func(float64) string { return "as many qubits as the quickest layout needs" }},
		{machineDecades, func(s *Study, f float64) {
			s.Hardware.Machines = int(min(keys.LargestMachines, f*c.Machines()))
		},
			func(f float64) string { return spelt.Number(f*c.Machines()) + " machines" }},
		{int(math.Ceil(math.Log10(loosestUsefulError/budget) - 1e-9)), func(s *Study, f float64) { s.Budget.Error = looser(f) },
			func(f float64) string {
				return fmt.Sprintf("an error of %s%% in place of %s%%", spelt.Number(100*looser(f)), spelt.Number(100*budget))
			}},
		{errorDecades, func(s *Study, f float64) {
			s.Hardware.Spec.ErrorRate, s.Hardware.Spec.TErrorRate = human.Round(profile.ErrorRate/f, shownDigits), human.Round(profile.TErrorRate/f, shownDigits)
		}, func(f float64) string { return "qubits that err " + spelt.Number(f) + " times less often" }},
		{int(math.Log10(gate / lightCrossesAtomNs)), func(s *Study, f float64) {
			*s = withTimeScale(s, human.Round(cmp.Or(s.Hardware.Spec.TimeScale, 1)/f, shownDigits))
			s.Hardware.Spec.ReactionNs = human.Round(profile.ReactionNs/f, shownDigits)
		}, func(f float64) string {
			return fmt.Sprintf("a machine %s times faster (gates of %s)", spelt.Number(f), spelt.Duration(gate/f/1e9))
		}},
	}
}

// combination is a level for each improvement, and the design that they lead to.
type combination struct {
	engine       *costing.Engine
	base         Study
	improvements []improvement
	deadlineS    float64
	levels       []int
	reached      *costing.Costing
}

func (p *combination) meets(c *costing.Costing) bool {
	return c.Feasible() && c.RuntimeS() <= p.deadlineS
}

// move changes one level, and keeps the change if the result is wanted.
func (p *combination) move(which, by int, wanted func(*costing.Costing) bool) bool {
	levels := slices.Clone(p.levels)
	levels[which] += by
	if levels[which] < 0 || levels[which] > levelsPerDecade*p.improvements[which].decades {
		return false
	}
	study := p.base
	for i, level := range levels {
		if level > 0 {
			p.improvements[i].apply(&study, factorAt(level))
		}
	}
	c := p.engine.Try(&study)
	if c == nil || !wanted(c) {
		return false
	}
	p.levels, p.reached = levels, c
	return true
}

// strengthen raises each improvement that helps by a decade in turn, so that no single one has to close the whole gap.
func (p *combination) strengthen() {
	helps := func(c *costing.Costing) bool {
		if c.Feasible() && p.reached.Feasible() {
			return c.RuntimeS() < p.reached.RuntimeS()
		}
		return c.Beats(p.reached)
	}
	for moved := true; moved; {
		moved = false
		for which := range p.improvements {
			if p.meets(p.reached) {
				return
			}
			moved = p.move(which, levelsPerDecade, helps) || moved
		}
	}
}

// relax lowers each improvement as far as the deadline allows, starting with the last.
func (p *combination) relax() {
	for which := len(p.improvements) - 1; which >= 0; {
		if !p.move(which, -1, p.meets) {
			which--
		}
	}
}

func (p *combination) describe() string {
	var parts []string
	for i, level := range p.levels {
		if level > 0 {
			parts = append(parts, p.improvements[i].describe(factorAt(level)))
		}
	}
	return cmp.Or(human.List(parts, "and"), "any of them")
}
