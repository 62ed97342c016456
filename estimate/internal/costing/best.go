package costing

import (
	"math"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// A circuit is dropped once it is this many times slower than the best so far: the first as it opens, and the second
// once only its hardware is left to choose. They decide how much is tried, and a test compares the result with a full sweep.
const hopelessUntuned, hopelessTuned = 1e4, 30

// Search finds better designs for a study, one group of keys at a time. It remembers each design that it has costed.
type Search struct {
	engine *Engine
	market *market.Market
	asked  Study
	// open holds the keys that may change.
	open                 []*Key
	memories             []models.Memory
	factories, schedules []string
	costed               map[design]*Costing
	failure              error
	// leader is the best feasible design within the caps so far, and fewestQubits the least that any design needs for its data.
	leader       *Costing
	fewestQubits float64
}

// design is what can differ between the studies of one search.
type design struct {
	algorithm Algorithm
	hardware  Hardware
}

// Change alters some keys of a study.
type Change func(*Study)

// OpenSearch prepares a search over every design key.
func (e *Engine) OpenSearch(study *Study) (*Search, error) {
	m, err := e.Market(study)
	if err != nil {
		return nil, err
	}
	return e.newSearch(m, study, DesignKeys), nil
}

// newSearch prepares a search over some design keys. Only a study that has the ideal memory may keep it.
func (e *Engine) newSearch(m *market.Market, study *Study, open []*Key) *Search {
	s := &Search{
		engine: e, market: m, asked: *study, open: open, costed: map[design]*Costing{}, fewestQubits: math.Inf(1),
		memories: []models.Memory{models.SelectSwap, models.BucketBrigade, models.QROM},
	}
	if study.RestsOnIdealMemory() {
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
func (s *Study) OpenKeys() []*Key {
	if !s.Searches() {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(DesignKeys), func(k *Key) bool { return k != routeKey && k.SetIn(s) })
}

// BestKnown searches every design key of a costed study, whatever the user set. The result is never worse than the study.
func (e *Engine) BestKnown(c *Costing) *Costing {
	study := c.Asked.Released()
	if len(study.OpenKeys()) == len(DesignKeys) && Changes(&c.Asked, &study) == nil {
		return c // it came from this very search
	}
	search, err := e.OpenSearch(&study)
	if err != nil {
		return c
	}
	if best, err := search.best(); err == nil && !c.Beats(best) {
		return best
	}
	return c
}

// Refit costs a design with the best memory, factory and schedule that the open keys allow.
func (e *Engine) Refit(study *Study, open []*Key) (*Costing, error) {
	c, err := e.Cost(study)
	if err != nil || open == nil {
		return c, err
	}
	search := e.newSearch(c.Unweighted.Market(), study, open)
	return search.Descend(c, search.Hardware), nil
}

// SearchAgain makes the changes that lead from a chosen design to another in the study that was asked, and costs that.
func (e *Engine) SearchAgain(chosen *Costing, changed *Study) (*Costing, error) {
	study := chosen.Asked
	for _, change := range Changes(&chosen.Study, changed) {
		k := Keys[slices.IndexFunc(Keys, func(k *Key) bool { return k.Name == change.Key })]
		k.Copy(&study, changed)
		study.Given = append(slices.Clip(study.Given), k.Name)
	}
	return e.Cost(&study)
}

// best returns the best design, or if none is feasible, the nearest.
func (s *Search) best() (*Costing, error) {
	// Hundreds of designs may miss the caps, and only the one that is chosen is worth sizing with care.
	misses := s.asked.Misses
	s.asked.Misses = max(misses, errors.RoughCaps)
	var best *Costing
	for _, route := range slices.Backward(Routes) {
		for _, circuit := range slices.Backward(route.Circuits) {
			if c := s.challenger(route.Choose(circuit), best); c != nil && (best == nil || c.Beats(best)) {
				best = c
			}
		}
	}
	if best == nil {
		return nil, s.failure
	}
	best.Study.Misses, best.Asked.Misses = misses, misses
	if best.Feasible() {
		return best, nil
	}
	return s.engine.CostOn(s.market, &best.Study)
}

// challenger tunes one circuit, or returns nil as soon as it is seen to have no chance against the best so far.
func (s *Search) challenger(circuit Change, best *Costing) *Costing {
	// Under caps the time says little about the circuit, so they come last.
	study := s.asked.Uncapped()
	s.apply(&study, circuit)
	s.apply(&study, func(t *Study) {
		t.Algorithm.Estimator, t.Algorithm.Store, t.Hardware.Memory = errors.Window, Returns, s.memories[0]
		if best != nil {
			t.Hardware = best.Study.Hardware
		}
	})
	c := s.Cost(&study)
	if c == nil || c.outclassed(best, hopelessUntuned) {
		return nil
	}
	c = s.Descend(c, Estimators, Stores, Weights)
	if c.outclassed(best, hopelessTuned) {
		return nil
	}
	study = c.Study
	for _, limit := range CapKeys {
		limit.Copy(&study, &s.asked)
	}
	return s.Descend(s.Cost(&study), s.Hardware, Estimators, Stores, Weights)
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
		if err != nil {
			c, s.failure = nil, err
		}
		s.costed[key] = c
		if c != nil && c.Feasible() {
			s.note(c)
		}
	}
	return c
}
