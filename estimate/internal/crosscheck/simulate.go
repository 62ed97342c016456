package crosscheck

import (
	"context"
	stderrors "errors"
	"fmt"
	"slices"
	"time"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

const (
	// simulatedAssets is beyond what any circuit fits, and keeps a model from generating a huge history only to be refused.
	simulatedAssets = 2000
	// These are the most that a run may take in a report's check, and at each target of a frontier that was not asked for.
	// They are compared with an estimate, not a clock.
	quickRun, spareRun = 40 * time.Millisecond, 400 * time.Millisecond
)

// Simulate runs the study's circuit exactly and checks the models against it. Pinned settings are
// simulated as given. Progress, which may be nil, is told what part of the work is done.
func Simulate(ctx context.Context, e *costing.Engine, study *costing.Study, progress func(fraction float64)) (*Checker, error) {
	study, err := keys.Validate(study)
	if err != nil {
		return nil, err
	}
	m, err := e.Market(study)
	if err != nil {
		return nil, err
	}
	if m.Assets > simulatedAssets {
		return nil, fault.Input("%d assets are too many to simulate; choose some dozens at most with market.assets or market.size", m.Assets)
	}
	t, err := NewTrial(e, *study, m, m.Assets)
	if err != nil {
		return nil, err
	}
	plan, err := simulator.Check(t.Data, t.Circuit)
	if err != nil {
		return nil, err
	}
	simulation, err := t.Run(ctx, progress)
	if err != nil {
		return nil, err
	}
	simulation.Warnings = slices.Concat(m.Warnings, simulation.Warnings)
	if asked := study.Algorithm.Readout == models.Frontier; simulation.Frontier == nil && (asked || plan.Run.Seconds < spareRun.Seconds()) {
		// A circuit sized for one target need not suit the others, which matters only if the frontier was asked for.
		simulation.Frontier, err = t.runFrontier(ctx)
		if err != nil && (asked || ctx.Err() != nil) {
			return nil, err
		}
	}
	return simulation, nil
}

func (t *Trial) runFrontier(ctx context.Context) (*simulator.Frontier, error) {
	points := t.Instance.Market().Frontier(t.Circuit.Wealth, 3)
	if len(points) < 3 {
		return nil, fault.Input("the assets have equal means, so the frontier is a single point")
	}
	targets := [3]float64{points[0].Return, points[1].Return, points[2].Return}
	if t.Circuit.Wealth == 0 {
		targets[0] = targets[1] / 2 // no wealth and no return leave nothing to solve
	}
	frontier, err := simulator.RunFrontier(ctx, t.Data, t.Circuit, targets)
	if err != nil {
		return nil, err
	}
	return &frontier, nil
}

// Quick simulates the instance if that is quick, and otherwise ever smaller and looser versions of it.
// An error other than the context's says why nothing could be simulated.
func Quick(ctx context.Context, e *costing.Engine, c *costing.Costing) (*Checker, error) {
	m, study := c.Instance.Market(), c.Study
	study.Simulator.Evolution = simulator.EvolutionRoute
	loosened := ""
	steps := []struct {
		assets int
		loosen func()
	}{
		{m.Assets, func() {}},
		{6, func() {
			study.Algorithm.Pinned, study.Algorithm.Threshold, study.Budget.Lines = errors.Settings{}, nil, errors.Ledger{}
			study.Portfolio.Sector, study.Portfolio.Compare = nil, nil
			loosened = ", with settings of its own"
		}},
		{6, func() {
			if study.Portfolio.Objective == market.ObjectiveMaxSharpe { // which a few assets may not have
				study.Portfolio.Objective = market.ObjectiveMinVariance
			}
		}},
		{4, func() {
			study.Algorithm.Readout, study.Budget.Error, study.Hardware.Ideal.ErrorRate = models.State, max(0.05, study.Budget.Error), 0
			loosened = fmt.Sprintf(", sized for a state error of %g", study.Budget.Error)
		}},
		{3, func() {
			study.Algorithm.Scaling = market.ScalingBalanced
			loosened += " and balanced"
		}},
	}
	const quickAssets = 64
	var failure error
	for _, step := range steps {
		step.loosen()
		assets := min(step.assets, m.Assets)
		if assets > quickAssets {
			continue
		}
		var t *Trial
		t, failure = NewTrial(e, study, m, assets)
		if failure != nil {
			continue
		}
		t.subject += loosened
		if c.HasLogical() {
			t.standsFor = c
		}
		t.Circuit.Limits.Time, t.Circuit.Limits.ShotTime, t.Circuit.Limits.Bytes = quickRun, quickRun, 256<<20
		var simulation *Checker
		simulation, failure = t.Run(ctx, nil)
		if failure == nil || ctx.Err() != nil {
			return simulation, failure
		}
	}
	if tooLarge := (*simulator.TooLargeError)(nil); stderrors.As(failure, &tooLarge) {
		failure = stderrors.New("even three assets would be slow to simulate")
	}
	return nil, failure
}
