package advice

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// advisor looks for feasible studies near one that is blocked.
type advisor struct {
	engine  *costing.Engine
	blocked *costing.Costing
}

// feasible costs a study, and returns nil unless it is feasible.
func (a *advisor) feasible(study costing.Study) *costing.Costing {
	if c := a.engine.Try(&study); c != nil && c.Feasible() {
		return c
	}
	return nil
}

// withinBudget returns the feasible designs that it finds near an uncapped one.
func (a *advisor) withinBudget(c *costing.Costing) []*costing.Costing {
	if c.Feasible() {
		return []*costing.Costing{c}
	}
	found := []*costing.Costing{a.relaxed(c)}
	if c.Planned {
		found = append(found, a.largerBudget(c.Study))
	} else if study := c.Study; study.Algorithm.Readout.MeasuresRisk() {
		study.Algorithm.Readout = models.State
		found = append(found, a.feasible(study))
	}
	return slices.DeleteFunc(found, func(c *costing.Costing) bool { return c == nil })
}

// relaxations lists changes that can only help, the least intrusive first.
func relaxations(c *costing.Costing) []costing.Change {
	profile := c.Request.Machine.Profile()
	return []costing.Change{
		func(s *costing.Study) {
			if threshold := s.Algorithm.Threshold; threshold != nil && *threshold > 0 {
				s.Algorithm.Threshold = new(float64)
			}
			s.Algorithm.Pinned, s.Budget.Lines, s.Budget.Allocation = errors.Settings{}, errors.Ledger{}, errors.Optimal
		},
		func(s *costing.Study) {
			if s.Algorithm.Readout == models.Samples {
				s.Algorithm.Readout = models.Weights
			}
			s.Algorithm.Amplify, s.Hardware.Ideal.ErrorRate = true, 0
		},
		func(s *costing.Study) { s.Market.LedoitWolf = s.Market.LedoitWolf || !c.Planned },
		func(s *costing.Study) {
			if !c.Planned { // Ledoit and Wolf's estimate needs a history, and can be zero.
				s.Market.LedoitWolf, s.Market.Shrinkage = false, 0.1
			}
		},
		func(s *costing.Study) { s.Hardware.Spec.Factory = hardware.Factories()[0] },
		func(s *costing.Study) { s.Algorithm.Scaling, s.Algorithm.ConstraintWeight = market.ScalingBalanced, 1 },
		func(s *costing.Study) { s.Algorithm.Route = models.Block },
		func(s *costing.Study) {
			s.Hardware.Spec.ErrorRate, s.Hardware.Spec.TErrorRate = human.Round(profile.ErrorRate/10, 2), human.Round(profile.TErrorRate/10, 2)
		},
	}
}

// relaxed applies one relaxation after another until the design is feasible, and then undoes those that were not needed.
func (a *advisor) relaxed(c *costing.Costing) *costing.Costing {
	study := c.Study
	for _, relax := range relaxations(c) {
		before := study
		relax(&study)
		if keys.Changes(&before, &study) == nil {
			continue
		}
		if mended := a.feasible(study); mended != nil {
			return a.withValues(a.fewestChanges(&c.Study, mended, keys.InChangeOrder))
		}
	}
	return nil
}

// fewestChanges gives each key its value in a blocked study again, where the design stays feasible.
func (a *advisor) fewestChanges(blocked *costing.Study, mended *costing.Costing, among []*keys.Key) *costing.Costing {
	for _, k := range slices.Backward(among) {
		study := mended.Study
		if k.Same(&study, blocked) {
			continue
		}
		k.Copy(&study, blocked)
		if keys.Changes(blocked, &study) == nil {
			continue
		}
		mended = cmp.Or(a.feasible(study), mended)
	}
	return mended
}

// withValues replaces "auto" and a noiseless memory by figures, which tell the user more. A pin steers the
// allocation, so the figures are kept only if they work.
func (a *advisor) withValues(mended *costing.Costing) *costing.Costing {
	study, plan := mended.Study, &mended.Plan
	was, is := &a.blocked.Study.Algorithm.Pinned, &study.Algorithm.Pinned
	if was.Kappa != is.Kappa && plan.Kappa < keys.LargestKappa {
		is.Kappa = human.RoundUp(plan.Kappa, 5)
	}
	if was.ClockBits != is.ClockBits {
		is.ClockBits = int(plan.Sizes.ClockBits)
	}
	if was.LieSteps != is.LieSteps && plan.Sizes.LieSteps < keys.Largest {
		is.LieSteps = human.RoundUp(plan.Sizes.LieSteps, 3)
	}
	if was.DataBits != is.DataBits {
		is.DataBits = int(plan.Sizes.DataBits)
	}
	if study.Hardware.Ideal.ErrorRate != a.blocked.Study.Hardware.Ideal.ErrorRate && plan.QRAMErrorNeeded < 1 {
		study.Hardware.Ideal.ErrorRate = human.Round(plan.QRAMErrorNeeded, 2)
	}
	if keys.Changes(&mended.Study, &study) != nil {
		return cmp.Or(a.feasible(study), mended)
	}
	return mended
}

// largerBudget finds about the least budget that is met.
func (a *advisor) largerBudget(study costing.Study) *costing.Costing {
	const loosest, digits = 0.9, 2
	if study.Budget.Error >= loosest {
		return nil
	}
	var found *costing.Costing
	meets := func(budget float64) bool {
		changed := study
		changed.Budget.Error = budget
		c := a.feasible(changed)
		found = cmp.Or(c, found)
		return c != nil
	}
	if meets(loosest) {
		costing.Bisect(loosest, study.Budget.Error, digits, meets)
	}
	return found
}

// withinCaps puts the caps back on a feasible design, and raises those that it misses. It returns nil if that fails.
func (a *advisor) withinCaps(free *costing.Costing) (_ *costing.Costing, raised bool) {
	study := costing.WithCapsOf(free.Study, &a.blocked.Study)
	if study.Hardware == free.Study.Hardware {
		return free, false
	}
	capped := a.blocked
	if keys.Changes(&capped.Study, &study) != nil {
		capped = a.engine.Try(&study)
	}
	if capped == nil || capped.Feasible() {
		return capped, false
	}
	// The hardware model's own suggestion is the least change, and the uncapped design is the fallback.
	type needs struct{ qubits, factories, seconds float64 }
	candidates := []needs{{free.Plan.Physical.PhysicalQubits, free.Plan.Physical.Factories, free.RuntimeS()}, {math.Inf(1), math.Inf(1), math.Inf(1)}}
	if obstacle := capped.Plan.Obstacle; blamesCaps(obstacle) {
		least := obstacle.Relaxed
		candidates = slices.Insert(candidates, 0, needs{least.MaxQubits, least.MaxFactories, least.MaxDurationNs/1e9 + capped.OverheadS})
	}
	for _, need := range candidates {
		// Under a new cap the budget is shared differently, so a margin may be needed.
		for _, margin := range []float64{1.02, 1.2, 2} {
			changed := study
			h := &changed.Hardware
			h.MaxQubits, h.MaxRuntimeS = raise(h.MaxQubits, need.qubits, margin), raise(h.MaxRuntimeS, need.seconds, margin)
			h.MaxFactories = math.Floor(raise(h.MaxFactories, need.factories, margin))
			if c := a.feasible(changed); c != nil {
				return a.fewestChanges(&study, c, keys.Caps), true
			}
		}
	}
	return nil, false
}

// raise lifts a cap to what is needed, or removes it if a scenario cannot state so large a one.
func raise(limit, needed, margin float64) float64 {
	switch {
	case limit == 0 || needed <= limit*(1+1e-9):
		return limit
	case margin*needed >= keys.Largest:
		return 0
	}
	return human.RoundUp(margin*needed, 3)
}

// asAsked is what the user gets by making the changes that lead to a feasible design. Where the design was left to the
// search, that is what the search then finds, or nil if it finds nothing feasible.
func (a *advisor) asAsked(mended *costing.Costing) *costing.Costing {
	if !costing.Searches(&a.blocked.Asked) {
		return mended
	}
	if c := a.engine.SearchAgain(a.blocked, &mended.Study); c != nil && c.Feasible() {
		return c
	}
	return nil
}
