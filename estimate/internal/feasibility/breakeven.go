package feasibility

import (
	"cmp"
	"fmt"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
)

const (
	shownDigits = 3
	// The ranges of the searches.
	finestAccuracy, loosestAccuracy = 1e-12, 0.5
	leastTimeScale, leastShrinkage  = 1e-200, 1e-6
	lightCrossesAtomNs              = 3e-10 // 0.1 nm at 3e8 m/s
)

// BreakEven is estimate.BreakEven, which documents it.
type BreakEven struct {
	Goal            string
	GoalS           float64
	Input, Unit     string
	Current, Needed float64
	Possible        bool
	Note, Set       string
}

// goal is a time to meet. The classical one moves with the accuracy and the market.
type goal struct {
	name    string
	seconds func(*costing.Costing) float64
}

// dial is a key that moves an input between two ends.
type dial struct {
	input, unit           string
	now, easiest, hardest float64
	// stride is the first factor by which the search moves the key.
	stride float64
	turn   func(to float64) costing.Study
	// read gives the input of a costed study, and describe writes it in a sentence.
	read     func(*costing.Costing) float64
	describe func(float64) string
	// remark, which may be nil, says what is doubtful about a study that meets the goal.
	remark func(*costing.Costing) string
	// obstacle, which may be nil, says why no setting meets a time, if it knows.
	obstacle func(seconds float64) string
}

// BreakEvens finds what one input would need to be to match the classical time, and a deadline if that is not zero.
func BreakEvens(e *costing.Engine, c *costing.Costing, deadlineS float64) []BreakEven {
	if !c.Feasible() {
		return nil
	}
	goals := []goal{{"classical", (*costing.Costing).ClassicalS}}
	if deadlineS > 0 {
		goals = append(goals, goal{"deadline", func(*costing.Costing) float64 { return deadlineS }})
	}
	var list []BreakEven
	for _, g := range goals {
		for _, d := range []dial{gateTimeDial(c), kappaDial(c), accuracyDial(c)} {
			list = append(list, d.breakEven(e, c, g))
		}
	}
	return list
}

func (d *dial) breakEven(e *costing.Engine, c *costing.Costing, g goal) BreakEven {
	b := BreakEven{Goal: g.name, GoalS: g.seconds(c), Input: d.input, Unit: d.unit, Current: d.read(c)}
	var met, tried *costing.Costing
	meets := func(value float64) bool {
		study := d.turn(value)
		// Under a cap on the time, any gain would be spent on fewer qubits.
		study.Hardware.MaxRuntimeS = 0
		changed, err := e.Cost(&study)
		if err != nil || !changed.HasLogical() {
			return false
		}
		tried = changed
		if !changed.Feasible() || changed.RuntimeS() > g.seconds(changed) {
			return false
		}
		met = changed
		return true
	}
	metNow := meets(d.now)
	end := d.easiest
	if metNow {
		end = d.hardest
	}
	b.Possible = d.findTurn(end, metNow, meets)
	switch {
	case b.Possible:
		b.Needed, b.Set = d.read(met), costing.Join(costing.Changes(&c.Study, &met.Study), "with")
		if b.Set == "" {
			b.Note = "the present value only just meets the goal"
		} else if d.remark != nil {
			b.Note = d.remark(met)
		}
	case metNow:
		b.Note = "the goal is met even at " + d.describe(d.read(met)) + ", so no value in range changes the verdict"
	case b.GoalS <= c.OverheadS:
		b.Note = "the classical work that the quantum side needs already takes this long"
	case d.obstacle != nil && d.obstacle(b.GoalS) != "":
		b.Note = d.obstacle(b.GoalS)
	default:
		b.Note = "not even at " + d.describe(d.read(cmp.Or(tried, c))) + ", so no value in range changes the verdict"
	}
	return b
}

// findTurn looks between the present value and an end of the range for the place where meeting a goal turns to missing it, or
// the reverse. The last value that meets it is then the nearest to that place.
func (d *dial) findTurn(end float64, metAtFirst bool, meets func(float64) bool) bool {
	// Growing strides find the nearest turn, since an extreme can fail for reasons of its own.
	for from, stride := d.now, d.stride; from != end; stride = min(stride*stride, 1e8) {
		next := min(end, costing.Round(from*stride, shownDigits))
		if end < from {
			next = max(end, costing.Round(from/stride, shownDigits))
		}
		switch met := meets(next); {
		case met == metAtFirst:
			from = next
		case met:
			costing.Bisect(next, from, shownDigits, meets)
			return true
		default:
			costing.Bisect(from, next, shownDigits, meets)
			return true
		}
	}
	return false
}

func gateNs(c *costing.Costing) float64 {
	profile := c.Request.Machine.Profile()
	return cmp.Or(profile.GateNs, profile.MeasurementNs)
}

// withTimeScale scales every time of the qubits, and that of an ideal memory with them.
func withTimeScale(study *costing.Study, scale float64) costing.Study {
	changed := *study
	h := &changed.Hardware
	if was := cmp.Or(h.Spec.TimeScale, 1); scale != was {
		h.Spec.TimeScale = scale
		if study.RestsOnIdealMemory() {
			h.Ideal.SwitchNs = min(costing.LargestNs, costing.Round(h.Ideal.SwitchNs*scale/was, shownDigits))
		}
	}
	return changed
}

func gateTimeDial(c *costing.Costing) dial {
	now := cmp.Or(c.Study.Hardware.Spec.TimeScale, 1)
	reactionS := c.Plan.RunsPerMachine * c.Request.Machine.ReactionFloorNs(c.Plan.Counts, c.Plan.Physical.TPerRotation) / 1e9
	return dial{
		input: "gate time", unit: "ns", now: now, stride: 10, easiest: min(now, leastTimeScale), hardest: costing.LargestTimeScale,
		turn: func(scale float64) costing.Study { return withTimeScale(&c.Study, scale) },
		read: gateNs, describe: func(ns float64) string { return "a gate time of " + human.Number(ns) + " ns" },
		remark: func(met *costing.Costing) string {
			if gateNs(met) < lightCrossesAtomNs {
				return "less than light takes to cross an atom"
			}
			return "with measurements and memory changed in proportion"
		},
		obstacle: func(seconds float64) string {
			if reactionS+c.OverheadS < seconds {
				return ""
			}
			return "reacting to measurements takes " + human.Duration(reactionS) + ", which faster gates do not shorten"
		},
	}
}

func kappaDial(c *costing.Costing) dial {
	d := dial{input: "κ", stride: 10, read: kappaOf, describe: func(kappa float64) string { return "κ = " + human.Number(kappa) }}
	if !isAssumed(c) {
		d.now, d.easiest, d.hardest = max(leastShrinkage, c.Instance.Market().Shrinkage), 1, leastShrinkage
		// Each shrinkage takes an analysis of the market, so the search goes straight to the end.
		d.stride = 1 / leastShrinkage
		d.turn = func(shrinkage float64) costing.Study {
			if shrinkage == d.now {
				return c.Study
			}
			return withShrinkage(&c.Study, shrinkage)
		}
		d.remark = func(*costing.Costing) string { return "by shrinkage, which also changes the portfolio" }
		return d
	}
	d.now, d.easiest, d.hardest = kappaOf(c), leastAssumedKappa(c), costing.LargestKappa
	d.turn = func(kappa float64) costing.Study { return withAssumedKappa(&c.Study, kappa) }
	d.remark = func(met *costing.Costing) string {
		if least := met.Assets() - 2; kappaOf(met) < float64(least) {
			return "a covariance of full rank has κ of at least " + human.Whole(least)
		}
		return ""
	}
	return d
}

func accuracyDial(c *costing.Costing) dial {
	now := c.Study.Budget.Error
	// A scenario's pinned lines may not add up to more than its budget.
	finest := max(finestAccuracy, c.Study.Budget.Lines.Total())
	return dial{
		input: "accuracy", now: now, stride: 10, easiest: max(now, loosestAccuracy), hardest: min(now, finest),
		turn: func(accuracy float64) costing.Study {
			changed := c.Study
			changed.Budget.Error = accuracy
			return changed
		},
		read:     func(at *costing.Costing) float64 { return at.Study.Budget.Error },
		describe: func(accuracy float64) string { return fmt.Sprintf("an error of %g", accuracy) },
	}
}
