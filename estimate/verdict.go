package estimate

import (
	"context"
	"slices"

	"example.com/qpest.git/estimate/internal/advice"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/internal/feasibility"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/parallel"
)

// Setting is a value for a scenario key. Value is written in TOML, so Key=Value is an argument for --set.
type Setting struct{ Key, Value string }

// Best is the quickest design known for a study's market, readout, budget, machine and caps; under a cap on the time,
// the smallest.
// It uses the ideal memory only if the study does.
type Best struct {
	// Study is the one that was asked, with Settings applied to turn it into this design.
	Study     Study
	Point     Point
	Settings  []Setting
	Crossover *Crossover
	BreakEven []BreakEven
	Deadline  *Deadline
	// Caveat is a sentence if these figures rest on a memory that does not exist, and otherwise empty.
	Caveat string
	// Range is nil if nothing is uncertain.
	Range *Range
	// Warnings say where this design asks more of the machine than the sources of its model allow.
	Warnings []string
	// UnspilledSpeedup and ToldReturn are as in [Report].
	UnspilledSpeedup float64
	ToldReturn       bool
}

// Step is a rung of the ladder from the paper's design to the best.
type Step struct {
	// Change says in plain words what this rung does differently, and Settings how it differs from the rung before.
	Change   string
	Settings []Setting
	Point    Point
	// Gain is the runtime of the rung before over this one's. It is zero on the first, and where either is not feasible.
	Gain float64
}

// Floor holds the limits that no choice of design passes.
type Floor struct {
	// Speedup is the most that any design can gain when both sides load the data.
	Speedup float64
	// Queries is the least number of queries to the least-squares route's encoding of the data with which a quantum
	// algorithm can be right on this market and its neighbours, or zero where no such floor is known.
	// Seconds is the loading time, and one logical cycle at distance 3 for each of FewestQueries, shared among the machines.
	Queries, Seconds float64
	// Limits states each floor that applies, the loading limit first.
	Limits []Limit
	// FewestQueries is Queries for the best conceivable encoding, and so holds for any.
	FewestQueries float64
}

// Limit is one floor in words.
type Limit struct {
	// Name is "loading", "queries" or "conjugate gradients". Statement and Assumes are whole sentences.
	Name, Statement, Assumes string
}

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

// setVerdict sets the design asked for beside the best one and the floors.
func (e *Estimator) setVerdict(ctx context.Context, r *Report, asked *costing.Costing) {
	best, point := e.engine.BestKnown(asked), r.Point
	if best != asked {
		point = e.advisedPoint(best)
	}
	r.Best = &Best{
		Study: r.Study.withDesign(&best.Study), Point: point, Settings: newSettings(costing.Changes(&asked.Asked, &best.Study)),
		Warnings: advice.HardwareWarnings(best).Texts(),
	}
	if best.Feasible() {
		for _, assumption := range best.Request.Machine.Profile().Assumptions { // its factories may be others
			if !slices.Contains(r.Assumptions, assumption) {
				r.Assumptions = append(r.Assumptions, assumption)
			}
		}
	}
	if best.Study.RestsOnIdealMemory() {
		r.Best.Caveat = "These figures rest on the ideal quantum memory, a device that does not exist."
	}
	r.UnspilledSpeedup, r.Best.UnspilledSpeedup = unspilledSpeedup(asked), unspilledSpeedup(best)
	r.ToldReturn, r.Best.ToldReturn = asked.ToldReturn(), best.ToldReturn()
	r.chosen = &variant{r.Study.withDesign(&asked.Study), newSettings(costing.Changes(&asked.Asked, &asked.Study))}
	var both parallel.Group
	both.Go(func() { r.Range = e.spread(ctx, &r.chosen.study) })
	both.Go(func() { r.Best.Range = e.spread(ctx, &r.Best.Study) })
	both.Wait()
	style, deadlineS := human.Style{Digits: r.Digits()}, r.Study.DeadlineS
	both.Go(func() {
		r.Crossover, r.BreakEven, r.Deadline = e.outlook(asked, best, asked.Asked.OpenKeys(), deadlineS, style)
	})
	both.Go(func() {
		r.Best.Crossover, r.Best.BreakEven, r.Best.Deadline = e.outlook(best, best, costing.DesignKeys, deadlineS, style)
	})
	both.Wait()
	for _, step := range feasibility.Ladder(&e.engine, best) {
		r.Ladder = append(r.Ladder, Step{step.Change, newSettings(step.Settings), newPoint(step.Costing), step.Gain})
	}
	floor := feasibility.FindFloor(best, style.Surer())
	r.Floor = &Floor{Speedup: floor.Speedup, Queries: floor.Queries, Seconds: floor.Seconds, FewestQueries: floor.FewestQueries}
	for _, limit := range floor.Limits {
		r.Floor.Limits = append(r.Floor.Limits, Limit(limit))
	}
}

func unspilledSpeedup(c *costing.Costing) float64 {
	if !c.Feasible() {
		return 0
	}
	return c.WithoutSpilling().Speedup()
}

// outlook asks what would have to change for one design, of which some keys may be open to a search.
func (e *Estimator) outlook(c, best *costing.Costing, open []*costing.Key, deadlineS float64, style human.Style) (*Crossover, []BreakEven, *Deadline) {
	var breakEven []BreakEven
	for _, b := range feasibility.BreakEvens(&e.engine, c, deadlineS) {
		breakEven = append(breakEven, BreakEven(b))
	}
	var deadline *Deadline
	if deadlineS > 0 {
		d := feasibility.AssessDeadline(&e.engine, c, best, deadlineS, style)
		deadline = &Deadline{d.Met, d.TooSlow, d.Answer, newSettings(d.Improvements), d.ImprovedS, d.Advice, d.OverheadS}
	}
	return newCrossover(feasibility.FindCrossover(&e.engine, c, open)), breakEven, deadline
}

func newCrossover(found *feasibility.Crossover) *Crossover {
	c := &Crossover{
		Limit: found.Limit, QuantumGrowth: found.QuantumGrowth, ClassicalGrowth: found.ClassicalGrowth, LoadGrowth: found.LoadGrowth,
		KeepsKappa: found.KeepsKappa, Note: found.Note,
	}
	if first := found.First; first != nil {
		c.Assets, c.Qubits = first.Assets(), first.PhysicalQubits()
	}
	if first := found.Unspilled; first != nil {
		c.UnspilledAssets, c.UnspilledQubits = first.Assets(), first.PhysicalQubits()
	}
	for _, size := range found.Curve {
		c.Curve = append(c.Curve, newPoint(size))
	}
	return c
}

func newSettings(changes []costing.Setting) []Setting {
	var settings []Setting
	for _, change := range changes {
		settings = append(settings, Setting(change))
	}
	return settings
}
