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
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

const (
	// simulatedAssets is beyond what any circuit fits, and keeps a model from generating a huge history only to be refused.
	simulatedAssets = 2000
	// quickRun is the most that a run may take when it was not asked for. It is compared with an estimate, not a clock.
	quickRun = 400 * time.Millisecond
)

// Trial is a costed circuit on a history that the simulator can run.
type Trial struct {
	*costing.Costing
	settings   Settings
	Data       *market.Data
	Circuit    simulator.Circuit
	Prediction errors.Prediction
	subject    string
	warnings   []string
}

// Simulate runs the study's circuit exactly and checks the models against it. Pinned settings are
// simulated as given. Progress, which may be nil, is told what part of the work is done.
func Simulate(ctx context.Context, e *costing.Engine, study *costing.Study, settings Settings, progress func(fraction float64)) (*Simulation, error) {
	if err := study.Validate(); err != nil {
		return nil, err
	}
	m, err := e.Market(study)
	if err != nil {
		return nil, err
	}
	if m.Assets > simulatedAssets {
		return nil, fault.Input("%d assets are too many to simulate; choose some dozens at most with market.assets or market.size", m.Assets)
	}
	t, err := NewTrial(e, *study, settings, m, m.Assets)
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
	if asked := study.Algorithm.Readout == models.Frontier; asked || plan.Run.Seconds < quickRun.Seconds() {
		// A circuit sized for one target need not suit the others, which matters only if the frontier was asked for.
		if simulation.Frontier, err = t.runFrontier(ctx); err != nil && (asked || ctx.Err() != nil) {
			return nil, err
		}
	}
	return simulation, nil
}

// NewTrial costs a study on the first assets of its market, or on a history drawn for them.
func NewTrial(e *costing.Engine, study costing.Study, settings Settings, m *market.Market, assets int) (*Trial, error) {
	data, err := m.Sample(assets, settings.Seed)
	if err != nil {
		return nil, err
	}
	t := &Trial{settings: settings, Data: data, subject: describeSample(m, assets)}
	if fromFile := m.Names != nil && m.Kind != market.Moments; !fromFile || assets < m.Assets {
		options := study.MarketOptions()
		options.Shrinkage, options.LedoitWolf = m.Shrinkage, false
		if m, err = market.Analyze(data, options); err != nil {
			return nil, err
		}
	}
	study = study.Uncapped()
	if err := sizeTrial(e, t, m, &study); err != nil {
		return nil, err
	}
	// Dalzell's solver needs a κ above its guess of the norm. A frontier's covers only the targets on the frontier.
	if study.Algorithm.Readout == models.Frontier && t.Plan.Design.Solver == models.Dalzell && t.Prediction.NormGuess > t.Plan.Sizes.Alpha*t.Plan.Kappa {
		study.Algorithm.Readout = models.Risk
		t.warnings = append(t.warnings, "The frontier's circuit cannot solve for this target return, so the circuit is sized for the risk there.")
		if err := sizeTrial(e, t, m, &study); err != nil {
			return nil, err
		}
	}
	return t, t.setCircuit()
}

// sizeTrial costs the study, and predicts one run of its circuit at the study's own target.
func sizeTrial(e *costing.Engine, t *Trial, m *market.Market, study *costing.Study) (err error) {
	if t.Costing, err = e.CostOn(m, study); err != nil {
		return err
	}
	if !t.Planned {
		study.Algorithm.Readout = models.State
		t.warnings = append(t.warnings, "There is no risk to measure, so the circuit is sized for the state.")
		if t.Costing, err = e.CostOn(m, study); err != nil {
			return err
		}
	}
	if !t.HasLogical() {
		return fault.Input("the circuit is too large to cost, let alone simulate; raise budget.error")
	}
	single, err := e.Instance(m, study.Aim(), models.State)
	if err != nil {
		return err
	}
	in := single.Instance
	if t.Threshold > 0 {
		if in, err = e.Thresholded(single, t.Threshold); err != nil {
			return err
		}
	}
	t.Prediction = t.Plan.Predict(in)
	return nil
}

func describeSample(m *market.Market, assets int) string {
	switch {
	case m.Names == nil:
		return fmt.Sprintf("a history of %d assets drawn from the market's model", assets)
	case m.Kind == market.Moments && assets == m.Assets:
		return "a history with exactly the file's moments"
	case m.Kind == market.Moments:
		return fmt.Sprintf("a history with the moments of the first %d of %d assets", assets, m.Assets)
	case assets < m.Assets:
		return fmt.Sprintf("the first %d of %d assets", assets, m.Assets)
	}
	return fmt.Sprintf("the instance itself (%d assets)", assets)
}

func (t *Trial) setCircuit() (err error) {
	study, settings, plan, m := &t.Study, &t.settings, &t.Plan, t.Plan.Instance().Market()
	t.Circuit = simulator.Circuit{
		TargetReturn: t.Instance.Solution.TargetReturn, Wealth: study.Portfolio.Wealth, Budget: study.Portfolio.Budget,
		Scaling: study.Algorithm.Scaling, Shrinkage: m.Shrinkage, Threshold: t.Threshold,
		Route: simulator.Route(plan.Design.Route), Solver: simulator.Solver(plan.Design.Solver), Encoding: simulator.Encoding(plan.Design.Encoding),
		Evolution: settings.Evolution, Kappa: plan.Kappa, LambdaMax: m.LambdaMax, NormGuess: t.Prediction.NormGuess,
		DataBits: int(plan.Sizes.DataBits), ClockBits: int(plan.Sizes.ClockBits), LieSteps: plan.Sizes.LieSteps, Order: count(plan.Sizes.Order),
		Amplify: plan.Design.Amplify, Shots: float64(settings.Shots), Seed: settings.Seed,
		Limits: simulator.Limits{Bytes: settings.MaxMemoryGB * 1e9},
	}
	// The chain of an amplitude estimation is not one of amplification.
	if study.Algorithm.Estimator == errors.Sampling || plan.Design.Readout == models.State {
		t.Circuit.Rounds = count((plan.RunsPerShot - 1) / 2)
	}
	var degrees []float64
	degrees, t.Circuit.WalkTail = plan.SeriesDegrees()
	for _, degree := range degrees {
		t.Circuit.WalkDegrees = append(t.Circuit.WalkDegrees, count(degree))
	}
	t.Circuit.Sector, t.Circuit.Portfolio, err = study.Portfolio.Comparisons(t.Data.Names)
	return err
}

// count converts to an int, stopping at a size that the simulator refuses anyway.
func count(x float64) int { return int(min(x, 1<<50)) }

func (t *Trial) runFrontier(ctx context.Context) (*simulator.Frontier, error) {
	points := t.Instance.Market().Frontier(t.Circuit.Wealth, 3)
	if len(points) < 3 {
		return nil, fault.Input("the assets have equal means, so the frontier is a single point")
	}
	targets := [3]float64{points[0].Return, points[1].Return, points[2].Return}
	if t.Circuit.Wealth == 0 {
		targets[0] = targets[1] / 2 // no wealth and no return leave nothing to solve
	}
	circuit := t.Circuit
	circuit.Rounds = 0
	frontier, err := simulator.RunFrontier(ctx, t.Data, circuit, targets)
	if err != nil {
		return nil, err
	}
	return &frontier, nil
}

// Quick simulates the instance if that is quick, and otherwise ever smaller and looser versions of it.
// An error other than the context's says why nothing could be simulated.
func Quick(ctx context.Context, e *costing.Engine, c *costing.Costing, settings Settings) (*Simulation, error) {
	m, study := c.Instance.Market(), c.Study
	settings.Evolution = simulator.EvolutionRoute
	loosened := ""
	steps := []struct {
		assets int
		loosen func()
	}{
		{m.Assets, func() {}},
		{6, func() {
			study.Algorithm.Pinned, study.Algorithm.Threshold, study.Budget.Lines = errors.Settings{}, nil, errors.Ledger{}
			study.Portfolio.Sector, study.Portfolio.Compare = nil, nil
			if study.Portfolio.Objective == market.ObjectiveMaxSharpe { // which a few assets may not have
				study.Portfolio.Objective = market.ObjectiveMinVariance
			}
			loosened = ", with settings of its own"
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
		if t, failure = NewTrial(e, study, settings, m, assets); failure != nil {
			continue
		}
		t.subject += loosened
		t.Circuit.Limits.Time, t.Circuit.Limits.ShotTime, t.Circuit.Limits.Bytes = quickRun, quickRun, 256<<20
		var simulation *Simulation
		if simulation, failure = t.Run(ctx, nil); failure == nil || ctx.Err() != nil {
			return simulation, failure
		}
	}
	if tooLarge := (*simulator.TooLargeError)(nil); stderrors.As(failure, &tooLarge) {
		failure = stderrors.New("even three assets would be slow to simulate")
	}
	return nil, failure
}
