package crosscheck

import (
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
)

// checkSystem is for a route that solves the paper's linear system. Its solver has the given ledger line.
func (c *Checker) checkSystem(solver errors.Source) error {
	c.checkProbabilities()
	if c.asCosted {
		c.checkCounts()
	}
	if err := c.checkStages(c.checkSolverError(solver)); err != nil {
		return err
	}
	c.checkShot()
	return nil
}

func (c *Checker) checkProbabilities() {
	m, p := c.Instance.Market(), &c.Prediction
	c.probability("p_chi", m.PChi, c.Full.PChi, p.Rounding, 0)
	c.probability("p_r", m.PR, c.Full.PR, 2*p.Rounding/math.Sqrt(m.PChi), 0)
	c.probability("p_chi_tilde", m.PChiTilde, c.Full.PChiTilde, p.Rounding/2, 0)
	if !p.Estimated {
		roundoff := c.roundoff() * c.exactAmplitude()
		c.probability("p_success_ideal", p.PSuccess, c.ideal.PSuccess, roundoff, 0)
		if p.PSuccess > 0 {
			// This one is a difference, the whole less the multipliers.
			c.probability("p_project_ideal", p.Amplitude*p.Amplitude/p.PSuccess, c.ideal.PProject, 2*roundoff/math.Sqrt(p.PSuccess), c.roundoff())
		}
	}
	moved := p.Coherent
	if moved >= p.Amplitude { // the bounds stop there, though the multipliers can move further
		moved = 1
	}
	c.probability("p_success", p.PSuccess, c.Full.PSuccess, moved, p.Channel)
}

// roundoff is the relative error of a solution that is found from the spectrum in floating point.
func (c *Checker) roundoff() float64 {
	m := c.Instance.Market()
	return 0x1p-50 * m.LambdaMax / m.LambdaMin
}

// exactAmplitude is that of the exact solution. A cutoff can leave a small part of it, which the roundoff then swamps.
func (c *Checker) exactAmplitude() float64 { return c.Instance.Solution.NormX / c.Plan.Kappa }

func (c *Checker) checkCounts() {
	// The attempts behind a copy follow the probability of χ̃ for the rounded data, which has its own check.
	model, sizes, counts := models.For(c.Plan.Design), c.Plan.Sizes, &c.Full.Counts
	sizes.PChiTilde = c.Full.PChiTilde
	calls := func(routine string) float64 { return model.SolverCalls(routine, &sizes) }
	c.count("copies", calls("rho_copy"), counts.Copies)
	c.count("walk_queries", calls("walk_step"), counts.WalkQueries)
	c.count("chi_tilde_attempts", calls("chi_tilde"), counts.ChiTildeAttempts)
	c.count("price_lookups", calls("price_lookup")+calls("price_erase"), counts.PriceLookups)
	c.count("tree_preparations", calls("tree"), counts.TreePreparations)
	levels := math.Ceil(math.Log2(sizes.Assets))
	c.count("tree_lookups", levels*(calls("angle_lookups")+calls("angle_erasures"))+calls("sign_lookup")+calls("sign_erase"), counts.TreeLookups)
	c.count("value_oracle_calls", calls("value_lookup")+calls("value_erase"), counts.ValueOracleCalls)
}

// checkSolverError checks the errors that remain with exact data and evolution, and returns their bound.
func (c *Checker) checkSolverError(source errors.Source) float64 {
	p := &c.Prediction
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
	// A state that has lost nearly all of the portfolio has the error 1, which predicts nothing.
	if !p.Estimated && p.StateError < 1 {
		// The prediction is the square root of a difference, so it loses half its digits near zero.
		noise := c.roundoff() * math.Pow(c.exactAmplitude()/p.Amplitude, 2)
		c.equal(name+"_tight", p.StateError, c.ideal.Error, c.accuracy+min(1, math.Sqrt(noise), noise/p.StateError))
	}
	if c.ideal.ExactRisk > 0 && c.Instance.Solution.RhoExpectation > 0 && p.Bounds[errors.Cutoff] < 1 {
		c.bound("risk_error_ideal", p.RiskError, math.Abs(c.ideal.Risk/c.ideal.ExactRisk-1))
	}
	return total
}

// checkStages checks how far each stage moves the state, and then their sum with the solver's bound.
func (c *Checker) checkStages(total float64) error {
	p := &c.Prediction
	for _, s := range c.stages {
		distance, err := simulator.Distance(s.before, s.after)
		if err != nil {
			return err
		}
		name := "error_" + s.source.String()
		c.bound(name, p.Bounds[s.source], distance)
		if p.Leading[s.source] > 0 {
			c.approximate(name+"_tight", p.Leading[s.source], distance)
		}
		total += p.Bounds[s.source]
	}
	c.bound("error", min(1, total), c.Full.Error)
	return nil
}

func (c *Checker) checkShot() {
	shot, p := c.Full.Shot, &c.Prediction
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
