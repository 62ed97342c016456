package crosscheck

import (
	"cmp"
	"context"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/simulator"
)

// leastAccuracy is the rounding in a long product of unitaries, whatever the method.
const leastAccuracy = 1e-6

// stage is the circuit with one more imperfection than the stage before it. The first is always the rounding of the data.
type stage struct {
	source    errors.Source
	evolution simulator.Evolution

	before, after *simulator.Result
}

// Checker holds a trial's simulated runs, and gathers the comparisons with them.
type Checker struct {
	*Trial
	// ideal has exact data and evolution, and Full is the last stage.
	ideal, Full *simulator.Result
	stages      []stage
	// asCosted is false if the study's evolution stopped before the route's last stage.
	asCosted bool
	accuracy float64
	Checks   []check.Check
	Job      check.Job
	// Frontier is set if three targets were simulated.
	Frontier *simulator.Frontier
}

// Run simulates the trial and compares it with the predictions. Progress may be nil.
func (t *Trial) Run(ctx context.Context, progress func(float64)) (*Checker, error) {
	c, err := t.runStages(ctx, progress)
	if err != nil {
		return nil, err
	}
	if err := t.route.check(c); err != nil {
		return nil, err
	}
	c.Job, err = c.checkJob(ctx)
	if err != nil {
		return nil, err
	}
	asked := cmp.Or(t.standsFor, t.Costing)
	if c.leftOutOf(asked) {
		if err := c.checkSmallJob(ctx, asked); err != nil {
			c.broken("job_small", err)
		}
	}
	c.checkProbes(ctx, asked)
	if err := cmp.Or(ctx.Err(), c.checkCircuits(&asked.Plan)); err != nil {
		return nil, err
	}
	return c, nil
}

// Subject says what is simulated, and with which settings.
func (t *Trial) Subject() string { return t.subject + ": " + t.route.describe(t) }

// leftOutOf reports whether the trial's job has left part of a costing's untested.
func (c *Checker) leftOutOf(asked *costing.Costing) bool {
	skipped := c.Circuit.Rounds > 0 && c.Full.Shot == nil
	return skipped || !c.Plan.WithinBudget || c.Plan.Design.Readout != asked.Plan.Design.Readout
}

func (t *Trial) runStages(ctx context.Context, progress func(float64)) (c *Checker, err error) {
	// The stages before the last are pure states, and usually much quicker than it.
	const lastShare, otherShare = 0.7, 0.1
	var done float64
	run := func(circuit simulator.Circuit, share float64) (result *simulator.Result) {
		if start := done; progress != nil {
			circuit.Progress = func(_ string, part float64) {
				done = max(done, start+0.99*share*part)
				progress(done)
			}
		}
		if err == nil {
			result, err = simulator.Run(ctx, t.Data, circuit)
		}
		return result
	}
	c = &Checker{Trial: t, stages: t.route.stages(), asCosted: true}
	for i, s := range c.stages {
		if s.evolution == t.Circuit.Evolution && i+1 < len(c.stages) {
			c.stages, c.asCosted = c.stages[:i+1], false
			break
		}
	}
	c.Full = run(t.Circuit, lastShare)
	c.ideal = run(t.Circuit.Variant(simulator.EvolutionExact, 0), otherShare)
	last := c.ideal
	for i := range c.stages {
		s := &c.stages[i]
		s.before, s.after = last, c.Full
		if i+1 < len(c.stages) {
			s.after = run(t.Circuit.Variant(s.evolution, t.Circuit.DataBits), otherShare)
		}
		last = s.after
	}
	if err != nil {
		return nil, err
	}
	c.accuracy = leastAccuracy + c.Full.Accuracy
	return c, nil
}
