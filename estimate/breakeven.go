package estimate

import (
	"cmp"
	"fmt"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
)

const (
	shownDigits = 3
	// The ranges of the searches.
	finestAccuracy, loosestAccuracy = 1e-12, 0.5
	leastTimeScale, leastShrinkage  = 1e-200, 1e-6
	lightCrossesAtomNs              = 3e-10 // 0.1 nm at 3e8 m/s
)

// BreakEven is the value that one input would need, the others unchanged, for the runtime to meet a goal.
type BreakEven struct {
	// Goal is "classical" or "deadline", and GoalS its time.
	Goal  string
	GoalS float64
	// Input is "gate time", "κ" or "accuracy".
	Input, Unit string
	// Needed is set if Possible. Note says why not, or what is doubtful about it.
	Current, Needed float64
	Possible        bool
	Note            string
	// Set has been costed, and achieves Needed, as in "hardware.time_scale = 1e-06". Several settings are joined by " with ".
	// It is empty where no key does that, as for the κ of real data.
	Set string
}

// goal is a time to meet. The classical one moves with the accuracy and the market.
type goal struct {
	name    string
	seconds func(*costing.Costing) float64
}

// searchedInput is an input whose break-even value is sought, by moving one key between two ends.
type searchedInput struct {
	input, unit           string
	now, easiest, hardest float64
	// stride is the first factor by which the search moves the key.
	stride float64
	with   func(value float64) Study
	// read gives the input of a costed study, and describe writes it in a sentence.
	read     func(*costing.Costing) float64
	describe func(float64) string
	// remark, which may be nil, says what is doubtful about a study that meets the goal.
	remark func(*costing.Costing) string
	// obstacle, which may be nil, says why no setting meets a time, if it knows.
	obstacle func(seconds float64) string
}

// breakEvens finds what one input would need to be to match the classical time, and a deadline if that is not zero.
func breakEvens(e *costing.Engine, c *costing.Costing, deadlineS float64) []BreakEven {
	if !c.Feasible() {
		return nil
	}
	goals := []goal{{"classical", (*costing.Costing).ClassicalS}}
	if deadlineS > 0 {
		goals = append(goals, goal{"deadline", func(*costing.Costing) float64 { return deadlineS }})
	}
	var list []BreakEven
	for _, g := range goals {
		for _, in := range []searchedInput{gateTimeInput(c), kappaInput(c), accuracyInput(c)} {
			list = append(list, in.breakEven(e, c, g))
		}
	}
	return list
}

func (in *searchedInput) breakEven(e *costing.Engine, c *costing.Costing, g goal) BreakEven {
	b := BreakEven{Goal: g.name, GoalS: g.seconds(c), Input: in.input, Unit: in.unit, Current: in.read(c)}
	var met, tried *costing.Costing
	meets := func(value float64) bool {
		study := in.with(value)
		// Under a cap on the time, any gain would be spent on fewer qubits.
		study.Hardware.MaxRuntimeS = 0
		changed := e.Try(&study)
		if changed == nil || !changed.HasLogical() {
			return false
		}
		tried = changed
		if !changed.Feasible() || changed.RuntimeS() > g.seconds(changed) {
			return false
		}
		met = changed
		return true
	}
	metNow := meets(in.now)
	end := in.easiest
	if metNow {
		end = in.hardest
	}
	b.Possible = in.findBoundary(end, metNow, meets)
	switch {
	case b.Possible:
		b.Needed, b.Set = in.read(met), keys.Join(keys.Changes(&c.Study, &met.Study), "with")
		if b.Set == "" {
			b.Note = "the present value only just meets the goal"
		} else if in.remark != nil {
			b.Note = in.remark(met)
		}
	case metNow:
		b.Note = "the goal is met even at " + in.describe(in.read(met)) + ", so no value in range changes the verdict"
	case b.GoalS <= c.OverheadS:
		b.Note = "the classical work that the quantum side needs already takes this long"
	case in.obstacle != nil && in.obstacle(b.GoalS) != "":
		b.Note = in.obstacle(b.GoalS)
	default:
		b.Note = "not even at " + in.describe(in.read(cmp.Or(tried, c))) + ", so no value in range changes the verdict"
	}
	return b
}

// findBoundary looks between the present value and an end of the range for the boundary between meeting a goal and missing it.
// The last call of meets that succeeded was then with the value nearest to that boundary.
func (in *searchedInput) findBoundary(end float64, metAtFirst bool, meets func(float64) bool) bool {
	// Growing strides find the nearest boundary, since an extreme can fail for reasons of its own.
	for from, stride := in.now, in.stride; from != end; stride = min(stride*stride, 1e8) {
		next := min(end, human.Round(from*stride, shownDigits))
		if end < from {
			next = max(end, human.Round(from/stride, shownDigits))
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
func withTimeScale(study *Study, scale float64) Study {
	changed := *study
	h := &changed.Hardware
	if was := cmp.Or(h.Spec.TimeScale, 1); scale != was {
		h.Spec.TimeScale = scale
		if costing.UsesIdealQRAM(study) {
			h.Ideal.SwitchNs = min(keys.LargestNs, human.Round(h.Ideal.SwitchNs*scale/was, shownDigits))
		}
	}
	return changed
}

func gateTimeInput(c *costing.Costing) searchedInput {
	now := cmp.Or(c.Study.Hardware.Spec.TimeScale, 1)
	reactionS := c.Plan.RunsPerMachine * c.Request.Machine.ReactionFloorNs(c.Plan.Counts, c.Plan.Physical.TPerRotation) / 1e9
	return searchedInput{
		input: "gate time", unit: "ns", now: now, stride: 10, easiest: min(now, leastTimeScale), hardest: keys.LargestTimeScale,
		with: func(scale float64) Study { return withTimeScale(&c.Study, scale) },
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

func kappaInput(c *costing.Costing) searchedInput {
	in := searchedInput{input: "κ", stride: 10, read: kappaOf, describe: func(kappa float64) string { return "κ = " + human.Number(kappa) }}
	if !isAssumed(c) {
		in.now, in.easiest, in.hardest = max(leastShrinkage, c.Instance.Market().Shrinkage), 1, leastShrinkage
		// Each shrinkage takes an analysis of the market, so the search goes straight to the end.
		in.stride = 1 / leastShrinkage
		in.with = func(shrinkage float64) Study {
			if shrinkage == in.now {
				return c.Study
			}
			return withShrinkage(&c.Study, shrinkage)
		}
		in.remark = func(*costing.Costing) string { return "by shrinkage, which also changes the portfolio" }
		return in
	}
	in.now, in.easiest, in.hardest = kappaOf(c), leastAssumedKappa(c), keys.LargestKappa
	in.with = func(kappa float64) Study { return withAssumedKappa(&c.Study, kappa) }
	in.remark = func(met *costing.Costing) string {
		if least := met.Assets() - 2; kappaOf(met) < float64(least) {
			return "a covariance of full rank has κ of at least " + human.Whole(least)
		}
		return ""
	}
	return in
}

func accuracyInput(c *costing.Costing) searchedInput {
	now := c.Study.Budget.Error
	// A scenario's pinned lines may not add up to more than its budget.
	finest := max(finestAccuracy, c.Study.Budget.Lines.Total())
	return searchedInput{
		input: "accuracy", now: now, stride: 10, easiest: max(now, loosestAccuracy), hardest: min(now, finest),
		with: func(accuracy float64) Study {
			changed := c.Study
			changed.Budget.Error = accuracy
			return changed
		},
		read:     func(at *costing.Costing) float64 { return at.Study.Budget.Error },
		describe: func(accuracy float64) string { return fmt.Sprintf("an error of %g", accuracy) },
	}
}
