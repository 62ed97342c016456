package costing

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// The search drops a circuit that is slower than the best so far by one of these factors: the first before any tuning,
// the second once only its hardware is left to choose. They decide how much is tried, and a test compares the result with a full sweep.
const initialPruneFactor, tunedPruneFactor = 1e4, 30

// Search finds better designs for a study, one group of keys at a time. It remembers each design that it has costed.
type Search struct {
	engine *Engine
	market *market.Market
	asked  Study
	// open holds the keys that may change.
	open                 []*keys.Key
	memories             []models.Memory
	factories, schedules []string
	costed               map[design]*Costing
	failure              error
	// bestCapped is the best feasible design within the caps so far, and fewestQubits the least that any design needs for its data.
	bestCapped   *Costing
	fewestQubits float64
}

// design is what can differ between the studies of one search.
type design struct {
	algorithm study.Algorithm
	hardware  study.Hardware
}

// Change alters some keys of a study.
type Change func(*Study)

// OpenSearch prepares a search over every design key.
func (e *Engine) OpenSearch(study *Study) (*Search, error) {
	m, err := e.Market(study)
	if err != nil {
		return nil, err
	}
	return e.newSearch(m, study, keys.Design), nil
}

// newSearch prepares a search over some design keys. Only a study that has the ideal memory may keep it.
func (e *Engine) newSearch(m *market.Market, study *Study, open []*keys.Key) *Search {
	s := &Search{
		engine: e, market: m, asked: *study, open: open, costed: map[design]*Costing{}, fewestQubits: math.Inf(1),
		memories: []models.Memory{models.SelectSwap, models.BucketBrigade, models.QROM},
	}
	if UsesIdealQRAM(study) {
		s.memories = slices.Insert(s.memories, 0, models.Ideal)
	}
	if machine, err := hardware.New(study.Hardware.Spec); err == nil {
		spec, profile := &study.Hardware.Spec, machine.Profile()
		factories, schedules := machine.Alternatives()
		s.factories, s.schedules = spelledAs(factories, profile.Factory, spec.Factory), spelledAs(schedules, profile.Schedule, spec.Schedule)
	}
	return s
}

// spelledAs writes the value in use as the study does, perhaps by leaving it to the profile, so that keeping it is no change.
func spelledAs(values []string, inUse, spelling string) []string {
	values = slices.Clone(values)
	if i := slices.Index(values, inUse); i >= 0 {
		values[i] = spelling
	}
	return values
}

// OpenKeys are the design keys that the study leaves to the search.
func OpenKeys(s *Study) []*keys.Key {
	if !Searches(s) {
		return nil
	}
	route := keys.Design[0]
	return slices.DeleteFunc(slices.Clone(keys.Design), func(k *keys.Key) bool { return k != route && k.SetIn(s) })
}

// BestKnown searches every design key of a costed study, whatever the user set. The result is never worse than the study.
func (e *Engine) BestKnown(c *Costing) *Costing {
	study := Unpinned(c.Asked)
	study.Algorithm.Scaling = market.ScalingBalanced // the constraint weights are measured from it
	if len(OpenKeys(&study)) == len(keys.Design) && keys.Changes(&c.Asked, &study) == nil {
		return c // it came from this very search
	}
	m, err := e.Market(&study)
	if !e.OK(err) {
		return c
	}
	if best, err := e.bestDesign(m, &study, keys.Design); e.OK(err) && !c.Beats(best) {
		return best
	}
	return c
}

// CostWithBestHardware chooses the memory, factory and schedule again, as far as the open keys allow.
func (e *Engine) CostWithBestHardware(study *Study, open []*keys.Key) (*Costing, error) {
	c, err := e.Cost(study)
	if err != nil || open == nil {
		return c, err
	}
	search := e.newSearch(c.Unweighted.Market(), study, open)
	return search.Descend(c, search.Hardware), nil
}

// SearchAgain makes the changes that lead from a chosen design to another in the study that was asked, and tries that.
func (e *Engine) SearchAgain(chosen *Costing, changed *Study) *Costing {
	study := chosen.Asked
	for _, change := range keys.Changes(&chosen.Study, changed) {
		keys.Named(change.Key).Copy(&study, changed)
		study.Given = append(slices.Clip(study.Given), change.Key)
	}
	return e.Try(&study)
}

// bestDesign returns the best design, or if none is feasible, the nearest.
func (e *Engine) bestDesign(m *market.Market, study *Study, open []*keys.Key) (*Costing, error) {
	// Hundreds of designs may miss the caps, and only the one that is chosen is worth sizing with care.
	s := e.WithMisses(max(e.misses, errors.RoughCaps)).newSearch(m, study, open)
	var best *Costing
	for _, circuit := range slices.Backward(Circuits) {
		if c := s.tune(circuit, best); c != nil && (best == nil || c.Beats(best)) {
			best = c
		}
	}
	switch {
	case best == nil || e.Err() != nil:
		return nil, cmp.Or(e.Err(), s.failure)
	case best.Feasible():
		return best, nil
	}
	return e.CostOn(m, &best.Study)
}

// tune finds the best design of one circuit, or returns nil as soon as that cannot beat the best so far.
func (s *Search) tune(circuit Circuit, best *Costing) *Costing {
	// Under caps the time says little about the circuit, so they come last.
	study := Uncapped(s.asked)
	s.apply(&study, circuit.Choose)
	s.apply(&study, func(t *Study) {
		t.Algorithm.Estimator, t.Algorithm.Store, t.Hardware.Memory = errors.Window, keys.Returns, s.memories[0]
		if best != nil {
			t.Hardware = best.Study.Hardware
		}
	})
	c := s.Cost(&study)
	if c == nil || c.cannotBeat(best, initialPruneFactor) {
		return nil
	}
	c = s.Descend(c, Estimators, Stores, Weights)
	if c.cannotBeat(best, tunedPruneFactor) {
		return nil
	}
	c = s.Cost(new(WithCapsOf(c.Study, &s.asked)))
	if c == nil {
		return nil
	}
	return s.Descend(c, s.Hardware, Estimators, Stores, Weights)
}

// Descend takes the best of each group of alternatives in turn, until none is better.
func (s *Search) Descend(best *Costing, groups ...func(*Study) []Change) *Costing {
	for i, unchanged := 0, 0; unchanged < len(groups); i++ {
		from := best
		for _, change := range groups[i%len(groups)](&from.Study) {
			study := from.Study
			s.apply(&study, change)
			if s.ruledOut(&study) {
				continue
			}
			if c := s.Cost(&study); c != nil && c.Beats(best) {
				best = c
			}
		}
		unchanged++
		if best != from {
			unchanged = 0
		}
	}
	return best
}

// Try costs a design with a change to its open keys, and returns nil if that is no valid study.
func (s *Search) Try(from *Costing, change Change) *Costing {
	study := from.Study
	s.apply(&study, change)
	return s.Cost(&study)
}

// apply makes as much of a change as concerns keys that are open and have an effect.
func (s *Search) apply(study *Study, change Change) {
	changed := *study
	change(&changed)
	for _, k := range s.open {
		if k.Applies(&changed) {
			k.Copy(study, &changed)
		}
	}
}

// Cost costs one design, and returns nil if it is no valid study, as a threshold on a model is not.
func (s *Search) Cost(study *Study) *Costing {
	key := design{study.Algorithm, study.Hardware}
	c, known := s.costed[key]
	if !known {
		var err error
		c, err = s.engine.CostOn(s.market, study)
		if !s.engine.OK(err) {
			s.failure = err
		}
		s.costed[key] = c
		if c != nil && c.Feasible() {
			s.record(c)
		}
	}
	return c
}
