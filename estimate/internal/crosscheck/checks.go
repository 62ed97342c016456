package crosscheck

import (
	"context"
	"fmt"
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// stages are runs of one circuit with its imperfections added one at a time, so that each error can be told apart.
// A stage is nil if the route lacks it, or the study's evolution stops before it.
type stages struct{ ideal, rounded, lie, full *simulator.Result }

// Run simulates the trial and compares it with the predictions.
func (t *Trial) Run(ctx context.Context, progress func(float64)) (*Simulation, error) {
	s, err := t.runStages(ctx, progress)
	if err != nil {
		return nil, err
	}
	// Rounding in a long product of unitaries is at least this, whatever the method.
	const leastAccuracy = 1e-6
	c := checker{Trial: t, stages: s, accuracy: leastAccuracy + s.full.Accuracy}
	c.checkProbabilities()
	c.checkCounts()
	if err := c.checkErrors(); err != nil {
		return nil, err
	}
	c.checkShot()
	c.checkGates()
	return &Simulation{
		Subject: t.subject + t.describeSettings(), Names: t.Data.Names, Costing: t.Costing, Result: s.full, Checks: c.checks, Warnings: t.warnings,
	}, nil
}

func (t *Trial) describeSettings() string {
	c := &t.Circuit
	text := fmt.Sprintf(": κ = %s, %d data bits", human.Number(c.Kappa), c.DataBits)
	switch t.Plan.Design.Route {
	case models.Block:
		return text + fmt.Sprintf(", %s of degree %s", c.Solver, human.Number(t.Plan.Degree))
	case models.Walk:
		return text + fmt.Sprintf(", %d clock qubits", c.ClockBits)
	}
	return text + fmt.Sprintf(", %d clock qubits, %s Lie steps", c.ClockBits, human.Number(c.LieSteps))
}

func (t *Trial) runStages(ctx context.Context, progress func(float64)) (s stages, err error) {
	// The stages before the last are pure states, and usually much quicker than it.
	const lastShare = 0.7
	full, done := t.Circuit, 0.0
	run := func(circuit simulator.Circuit, share float64) *simulator.Result {
		var result *simulator.Result
		if progress != nil {
			start := done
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
	s.full = run(full, lastShare)
	s.ideal, s.rounded = run(full.Variant(simulator.EvolutionExact, 0), 0.1), s.full
	if full.Route != simulator.RouteBlock && full.Evolution != simulator.EvolutionExact {
		s.rounded = run(full.Variant(simulator.EvolutionExact, full.DataBits), 0.1)
	}
	if full.Route == simulator.RouteDensity && full.Evolution != simulator.EvolutionExact {
		if s.lie = s.full; full.Evolution != simulator.EvolutionLie {
			s.lie = run(full.Variant(simulator.EvolutionLie, full.DataBits), 0.1)
		}
	}
	return s, err
}

type checker struct {
	*Trial
	stages
	accuracy float64
	checks   []Check
}

func (c *checker) equal(name string, predicted, simulated, tolerance float64) {
	c.checks = append(c.checks, Check{name, Equal, predicted, simulated, tolerance, math.Abs(simulated-predicted) <= tolerance})
}

func (c *checker) bound(name string, predicted, simulated float64) {
	c.checks = append(c.checks, Check{name, Bound, predicted, simulated, c.accuracy, simulated <= predicted+c.accuracy})
}

func (c *checker) approximate(name string, predicted, simulated float64) {
	c.checks = append(c.checks, Check{name, Approximate, predicted, simulated, 0, true})
}

// probability compares two probabilities whose square roots may differ by amplitude, and which may differ by a further channel error.
func (c *checker) probability(name string, predicted, simulated, amplitude, channel float64) {
	c.equal(name, predicted, simulated, min(1, 2*math.Sqrt(predicted)*amplitude+amplitude*amplitude+channel+c.accuracy*predicted))
}

// asCosted reports whether the last stage is the circuit that was costed.
func (c *checker) asCosted() bool {
	return c.Circuit.Route == simulator.RouteBlock || c.Circuit.Evolution == simulator.EvolutionRoute
}

func (c *checker) checkProbabilities() {
	m, p := c.Instance.Market(), &c.Prediction
	c.probability("p_chi", m.PChi, c.full.PChi, p.Rounding, 0)
	c.probability("p_r", m.PR, c.full.PR, 2*p.Rounding/math.Sqrt(m.PChi), 0)
	c.probability("p_chi_tilde", m.PChiTilde, c.full.PChiTilde, p.Rounding/2, 0)
	if !p.Estimated {
		c.probability("p_success_ideal", p.PSuccess, c.ideal.PSuccess, 0, 0)
		c.probability("p_project_ideal", p.Amplitude*p.Amplitude/p.PSuccess, c.ideal.PProject, 0, 0)
	}
	c.probability("p_success", p.PSuccess, c.full.PSuccess, p.Coherent, p.Channel)
}

func (c *checker) checkCounts() {
	if !c.asCosted() {
		return
	}
	// The attempts behind a copy follow the probability of χ̃ for the rounded data, which has its own check.
	model, sizes, counts := models.For(c.Plan.Design), c.Plan.Sizes, &c.full.Counts
	sizes.PChiTilde = c.full.PChiTilde
	calls := func(routine string) float64 { return model.SolverCalls(routine, &sizes) }
	count := func(name string, predicted, simulated float64) {
		if predicted > 0 || simulated > 0 {
			c.equal(name, predicted, simulated, 1e-12*predicted)
		}
	}
	count("copies", calls("rho_copy"), counts.Copies)
	count("walk_queries", calls("walk_step"), counts.WalkQueries)
	count("chi_tilde_attempts", calls("chi_tilde"), counts.ChiTildeAttempts)
	count("price_lookups", calls("price_lookup")+calls("price_erase"), counts.PriceLookups)
	count("tree_preparations", calls("tree"), counts.TreePreparations)
	levels := math.Ceil(math.Log2(sizes.Assets))
	count("tree_lookups", levels*(calls("angle_lookups")+calls("angle_erasures"))+calls("sign_lookup")+calls("sign_erase"), counts.TreeLookups)
	count("value_oracle_calls", calls("value_lookup")+calls("value_erase"), counts.ValueOracleCalls)
}

func (c *checker) checkErrors() (err error) {
	p := &c.Prediction
	bounds := &p.Bounds
	total := c.checkSolverError()
	between := func(source errors.Source, before, after *simulator.Result) {
		distance, failure := simulator.Distance(before, after)
		if failure != nil {
			err = failure
		}
		total += bounds[source]
		if c.bound("error_"+source.String(), bounds[source], distance); p.Leading[source] > 0 {
			c.approximate("error_"+source.String()+"_tight", p.Leading[source], distance)
		}
	}
	between(errors.Data, c.ideal, c.rounded)
	if c.lie != nil {
		between(errors.Lie, c.rounded, c.lie)
	}
	switch route := c.Plan.Design.Route; {
	case route == models.Density && c.asCosted():
		between(errors.Copies, c.lie, c.full)
	case route == models.Walk && c.asCosted():
		between(errors.Truncation, c.rounded, c.full)
	}
	c.bound("error", min(1, total), c.full.Error)
	return err
}

// checkSolverError checks the errors that remain with exact data and evolution, and returns their bound.
func (c *checker) checkSolverError() float64 {
	p := &c.Prediction
	source := errors.Phase
	if c.Plan.Design.Route == models.Block {
		source = errors.Truncation
	}
	// The cutoff and the threshold cannot be switched off without changing the circuit, so they are checked with it.
	name, total := "error_"+source.String(), p.Bounds[source]
	for _, other := range []errors.Source{errors.Cutoff, errors.Threshold} {
		if p.Bounds[other] > 0 {
			name, total = name+"+"+other.String(), total+p.Bounds[other]
		}
	}
	c.bound(name, min(1, total), c.ideal.Error)
	if c.Threshold > 0 {
		return total
	}
	if !p.Estimated {
		// The prediction is the square root of a difference, so it loses half its digits near zero.
		c.equal(name+"_tight", p.StateError, c.ideal.Error, c.accuracy)
	}
	if c.ideal.ExactRisk > 0 && c.Instance.Solution.RhoExpectation > 0 && p.Bounds[errors.Cutoff] < 1 {
		c.bound("risk_error_ideal", p.RiskError, math.Abs(c.ideal.Risk/c.ideal.ExactRisk-1))
	}
	return total
}

func (c *checker) checkShot() {
	shot, p := c.full.Shot, &c.Prediction
	if shot == nil || c.Circuit.Rounds == 0 {
		return
	}
	chain := float64(2*c.Circuit.Rounds + 1)
	amplitude := math.Abs(math.Sin(chain * math.Asin(min(1, p.Amplitude))))
	moved := chain * (math.Asin(min(1, p.Amplitude+p.Coherent)) - math.Asin(min(1, p.Amplitude)))
	c.probability("p_shot", amplitude*amplitude, shot.PSuccess, moved, chain*p.Channel)
	coherent := p.Bounds
	coherent[errors.Copies] = 0
	least := max(1e-150, amplitude-moved)
	c.bound("error_shot", min(1, coherent.Total()+chain*p.Channel/(least*least)), shot.Error)
}
