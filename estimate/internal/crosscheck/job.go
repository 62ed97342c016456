package crosscheck

import (
	"context"
	"fmt"
	"sort"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/internal/job"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
)

// faultLines gives, for each estimator whose ledger measures it, the harm that faults do to a job.
var faultLines = map[errors.Estimator]func(o *job.Outcome, budget float64) float64{
	errors.Sampling: func(o *job.Outcome, _ float64) float64 { return o.Bias },
	errors.Window:   func(o *job.Outcome, budget float64) float64 { return budget * o.FaultChance },
}

// checkJob tries the whole job, and compares it with the ledger if that claims to meet the budget.
func (c *Checker) checkJob(ctx context.Context) (check.Job, error) {
	j, err := c.newJob(ctx)
	if err != nil {
		return check.Job{}, err
	}
	o, err := j.Try(ctx)
	if err != nil {
		return check.Job{}, err
	}
	plan, budget := &c.Plan, c.Study.Budget
	within := sort.Search(job.Trials, func(i int) bool { return o.Errors[i] > budget.Error+c.accuracy })
	tried := check.Job{
		Trials: job.Trials, Misses: job.Trials - within, Error: budget.Error, Failure: budget.Failure,
		MedianError: o.Errors[job.Trials/2], WorstError: o.Errors[job.Trials-1],
	}
	// A bound on the error fails if so many trials exceed it that the chance of failure cannot explain them.
	tooMany := job.TooManyMisses(budget.Failure)
	if plan.Design.Readout == models.State {
		tooMany = 1
	}
	critical := func(sorted []float64) float64 {
		if tooMany > len(sorted) {
			return 0
		}
		return sorted[len(sorted)-tooMany]
	}
	if !plan.WithinBudget {
		c.unclaimed("job", budget.Error, critical(o.Errors))
		return tried, nil
	}
	c.bound("job", budget.Error, critical(o.Errors))
	if j.Main.HalfWidth > 0 {
		// The tail of a window is interpolated from a table, and rounds.
		c.atMost("job_failure", budget.Failure, o.MissChance, 0.05*budget.Failure+1e-11)
	}

	// The lines compare answers from the same simulated run, so only the arithmetic of the answers rounds.
	const arithmetic = 1e-11
	// Tight bounds only estimate the chance of success, on which these lines rest.
	line := func(name string, predicted, simulated float64) { c.atMost(name, predicted, simulated, arithmetic) }
	if c.Study.Algorithm.Bounds == errors.Tight {
		line = c.approximate
	}
	// Alone, a line that divides by that chance can be exceeded by the part of it that the other lines take.
	alone := 1 / (1 - min(0.5, budget.Error))
	if plan.Design.Readout == models.State {
		line("job_runs", alone*plan.Shots*plan.RunsPerShot, o.MainRuns)
	} else {
		c.count("job_runs", plan.Shots*plan.RunsPerShot, o.MainRuns)
		line("error_shots", plan.Ledger[errors.Shots], critical(o.MainErrors))
	}
	if o.NormErrors != nil {
		line("error_norms", plan.Ledger[errors.Norms], critical(o.NormErrors))
	}
	if harm := faultLines[plan.Estimator]; harm != nil {
		lines := plan.Ledger[errors.QRAM] + plan.Ledger[errors.Synthesis] + plan.Ledger[errors.Distillation] + plan.Ledger[errors.Logical]
		if j.FaultRate > c.hardwareFaults() {
			lines += plan.Ledger[errors.Copies]
		}
		line("error_faults", alone*lines, harm(&o, budget.Error))
	}
	return tried, nil
}

// hardwareFaults is the chance of a fault in one run.
func (t *Trial) hardwareFaults() float64 {
	achieved := t.Plan.Physical.Achieved
	return achieved.Logical + achieved.Distillation + achieved.Synthesis + t.Study.Hardware.Ideal.ErrorRate*t.Plan.Cost.Exposure
}

func (c *Checker) newJob(ctx context.Context) (*job.Job, error) {
	p := &c.Protocol
	j := &job.Job{
		Readout: string(c.Plan.Design.Readout), Estimator: string(c.Plan.Estimator), Protocol: *p,
		FaultRate: c.hardwareFaults(), Sector: c.Circuit.Sector, Portfolio: c.Circuit.Portfolio, Seed: c.Circuit.Seed,
		Mean: c.meanReturns(),
	}
	if c.estimates() {
		j.FaultRate += c.route.decoherence(c)
	}
	if len(p.Targets) == 1 {
		j.Runs = []*simulator.Result{c.Full}
		return j, nil
	}
	c.Frontier = &simulator.Frontier{Targets: [3]float64(p.Targets)}
	for i, target := range p.Targets {
		circuit := c.Circuit
		circuit.TargetReturn, circuit.NormGuess, circuit.Rounds, circuit.Seed = target, 0, 0, circuit.Seed+uint64(i)
		run, err := simulator.Run(ctx, c.Data, circuit)
		if err != nil {
			return nil, fmt.Errorf("at the frontier's target return %g: %w", target, err)
		}
		run.Shot = nil // the job gives each target its own chain
		j.Runs, c.Frontier.Risks[i] = append(j.Runs, run), run.Readouts.Risk
	}
	return j, nil
}

func (t *Trial) meanReturns() []float64 {
	periods, assets := t.Data.Returns.Dims()
	mean := make([]float64, assets)
	for period := range periods {
		for s, y := range t.Data.Returns.RawRowView(period) {
			mean[s] += y / float64(periods)
		}
	}
	return mean
}

// smallMarket is well conditioned, and its portfolio has the signs of its means, so every readout can meet a loose budget
// with a clock short enough to amplify on the whole density matrix.
var smallMarket = history{returns: [][]float64{{0.42, 0.27, 0.2}, {0.18, 0.35, -0.22}, {0.44, -0.14, -0.2}, {0.16, -0.08, 0.26}}}

// checkSmallJob tries the job of a costing's design on that market.
func (c *Checker) checkSmallJob(ctx context.Context, like *costing.Costing) error {
	const target = 0.14
	study := builtStudy(like, target)
	a := &study.Algorithm
	a.Readout, a.Estimator, a.Amplify = like.Plan.Design.Readout, like.Plan.Estimator, like.Study.Algorithm.Amplify
	study.Budget.Allocation = errors.Optimal
	t, err := builtTrial(ctx, smallMarket, study)
	if err != nil {
		return err
	}
	small, err := t.runStages(ctx, nil)
	if err != nil {
		return err
	}
	small.checkShot()
	_, err = small.checkJob(ctx)
	for _, found := range small.Checks {
		found.Name += "_small"
		c.Checks = append(c.Checks, found)
	}
	return err
}
