package costing

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/keys"
)

// cannotBeat reports whether an uncapped design is too slow for a gain of the given factor to matter.
func (c *Costing) cannotBeat(best *Costing, gain float64) bool {
	if best == nil || !best.Feasible() {
		return false
	}
	return !c.Feasible() || c.QuantumS()/gain+c.OverheadS > max(best.RuntimeS(), best.Study.Hardware.MaxRuntimeS)
}

// Beats ranks two designs for the same question: the quicker, or under a cap on the time the smaller, as the hardware
// model does. Of two that are not feasible it prefers the nearer.
func (c *Costing) Beats(other *Costing) bool {
	switch {
	case c.Unsuited != nil || other.Unsuited != nil:
		return c.Unsuited == nil
	case !c.HasLogical() || !other.HasLogical():
		return c.HasLogical()
	case !c.Feasible() || !other.Feasible():
		return c.Plan.Beats(&other.Plan)
	}
	mine, theirs := [2]float64{c.RuntimeS(), c.PhysicalQubits()}, [2]float64{other.RuntimeS(), other.PhysicalQubits()}
	if c.Study.Hardware.MaxRuntimeS > 0 {
		slices.Reverse(mine[:])
		slices.Reverse(theirs[:])
	}
	return slices.Compare(mine[:], theirs[:]) < 0
}

// ruledOut judges a capped design by its uncapped form, which is far cheaper to cost. Caps hardly shorten a job,
// and a lower distance saves less than half of the qubits that hold its data.
func (s *Search) ruledOut(study *Study) bool {
	const timeSlack, qubitSlack = 1.15, 2
	if !Capped(study) {
		return false
	}
	c := s.Cost(new(Uncapped(*study)))
	if c == nil || c.cannotBeat(s.bestCapped, timeSlack) {
		return true
	}
	mostQubits := math.Inf(1)
	if limit := study.Hardware.MaxQubits; limit > 0 {
		mostQubits = max(limit, s.fewestQubits) // if nothing fits, the nearest is still wanted
	}
	if s.bestCapped != nil && study.Hardware.MaxRuntimeS > 0 {
		mostQubits = s.bestCapped.Plan.Physical.PhysicalQubits
	}
	return c.Plan.Physical.AlgorithmQubits > qubitSlack*mostQubits
}

// record keeps what ruledOut needs to know of a feasible design.
func (s *Search) record(c *Costing) {
	s.fewestQubits = min(s.fewestQubits, c.Plan.Physical.AlgorithmQubits)
	capped := !slices.ContainsFunc(keys.Caps, func(k *keys.Key) bool { return !k.Same(&c.Study, &s.asked) })
	if capped && (s.bestCapped == nil || c.Beats(s.bestCapped)) {
		s.bestCapped = c
	}
}
