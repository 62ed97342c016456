package crosscheck

import (
	"fmt"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Trial is a costed circuit on a history that the simulator can run.
type Trial struct {
	*costing.Costing
	route      route
	Data       *market.Data
	Circuit    simulator.Circuit
	Prediction errors.Prediction
	Protocol   errors.Protocol
	// standsFor is the costing of the whole market, if the trial is a smaller version of it.
	standsFor *costing.Costing
	subject   string
	Warnings  []string
}

// NewTrial costs a study on the first assets of its market, or on a history drawn for them.
func NewTrial(e *costing.Engine, study costing.Study, m *market.Market, assets int) (*Trial, error) {
	data, err := m.Sample(assets, study.Simulator.Seed)
	if err != nil {
		return nil, err
	}
	t := &Trial{Data: data, subject: describeSample(m, len(data.Names))}
	if fromFile := m.Names != nil && m.Kind != market.Moments; !fromFile || assets < m.Assets {
		options := costing.MarketOptions(&study)
		options.Shrinkage, options.LedoitWolf = m.Shrinkage, false
		m, err = market.Analyze(data, options)
		if err != nil {
			return nil, err
		}
	}
	// Rounding moves each eigenvalue of ρ by about 2⁻⁵², and the exact portfolio by that over the least of them.
	if m.Singular && m.Shrinkage > 0 && leastAccuracy*m.Shrinkage/float64(m.Assets) < 0x1p-52 {
		return nil, fault.Input("the covariance is singular, and a market.shrinkage of %g is lost in the simulator's rounding", m.Shrinkage)
	}
	return t, t.size(e, m, costing.Uncapped(study))
}

// size costs the study, and sets up its circuit.
func (t *Trial) size(e *costing.Engine, m *market.Market, study costing.Study) error {
	if err := t.cost(e, m, &study); err != nil {
		return err
	}
	if study.Algorithm.Readout == models.Frontier && !t.route.reachesTarget(t) {
		study.Algorithm.Readout = models.Risk
		t.Warnings = append(t.Warnings, "The frontier's circuit cannot solve for this target return, so the circuit is sized for the risk there.")
		if err := t.cost(e, m, &study); err != nil {
			return err
		}
	}
	return t.setCircuit()
}

// cost costs the study, and predicts one run of its circuit at the study's own target.
func (t *Trial) cost(e *costing.Engine, m *market.Market, study *costing.Study) (err error) {
	t.Costing, err = e.CostOn(m, study)
	if err != nil {
		return err
	}
	if t.Unsuited != nil {
		return t.Unsuited
	}
	if !t.Planned {
		study.Algorithm.Readout = models.State
		t.Warnings = append(t.Warnings, "There is no risk to measure, so the circuit is sized for the state.")
		t.Costing, err = e.CostOn(m, study)
		if err != nil {
			return err
		}
	}
	if !t.HasLogical() {
		return fault.Input("the circuit is too large to cost, let alone simulate; raise budget.error")
	}
	t.route = routes[t.Plan.Design.Route]
	single, err := e.Instance(t.Instance.Market(), costing.Aim(study), models.State)
	if err != nil {
		return err
	}
	in := single.Instance
	if t.Threshold > 0 {
		in, err = e.Thresholded(single, t.Threshold)
		if err != nil {
			return err
		}
	}
	// A frontier's own targets may suit the route where the study's does not.
	if err := in.Admits(t.Plan.Design.Route); err != nil {
		return err
	}
	t.Prediction, t.Protocol = t.Plan.Predict(in), t.Plan.Protocol()
	return nil
}

func describeSample(m *market.Market, assets int) string {
	switch {
	case m.Extrapolated:
		return fmt.Sprintf("the first %d assets of the data that the market is extrapolated from", assets)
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
	study, settings, plan, m := &t.Study, &t.Study.Simulator, &t.Plan, t.Plan.Instance().Market()
	t.Circuit = simulator.Circuit{
		TargetReturn: t.Instance.Solution.TargetReturn, Wealth: study.Portfolio.Wealth, Budget: study.Portfolio.Budget,
		Scaling: study.Algorithm.Scaling, Shrinkage: m.Shrinkage, Threshold: t.Threshold,
		ConstraintWeight: costing.ConstraintWeight(study), LambdaMax: m.LambdaMax,
		Route: simulator.Route(plan.Design.Route), Evolution: settings.Evolution, Kappa: plan.Kappa, DataBits: int(plan.Sizes.DataBits),
		Amplify: plan.Design.Amplify, Shots: float64(settings.Shots), Seed: settings.Seed,
		Limits: simulator.Limits{Bytes: settings.MaxMemoryGB * 1e9},
	}
	if !t.estimates() {
		t.Circuit.Rounds = count((plan.RunsPerShot - 1) / 2)
	}
	if !plan.Design.StoresPrices {
		returns := *t.Data
		returns.Prices, t.Data = nil, &returns
	}
	t.route.configure(t)
	t.Circuit.Sector, t.Circuit.Portfolio, err = costing.Comparisons(&study.Portfolio, t.Data.Names)
	return err
}

// estimates reports whether the readout's chain is that of an estimation, not of an amplification.
func (t *Trial) estimates() bool {
	return t.Plan.Estimator != errors.Sampling
}

// count converts to an int, stopping at a size that the simulator refuses anyway.
func count(x float64) int { return int(min(x, 1<<50)) }
