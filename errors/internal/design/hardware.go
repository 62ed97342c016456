package design

import (
	"errors"
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
)

// addHardwareStages adds the stages that every route ends with. The cost grows only with the logarithm of the hardware's
// errors, so their weights are small.
func (p *Problem) addHardwareStages() {
	if p.Design.Memory == models.Ideal && p.Ideal.ErrorRate > 0 {
		p.Base.Values[bound.SwitchError] = p.Ideal.ErrorRate
		p.UseChannel(bound.NoisyDevice)
		p.AddStage(countGates, Share{Lines: Of(ledger.QRAM), Weight: 1, Forced: true})
	} else {
		p.AddStage(countGates)
	}
	p.UseChannel(bound.Rotations)
	p.UseChannel(bound.MagicStates)
	p.UseChannel(bound.Tiles)
	// Under caps, smaller factories and a shorter distance can matter as much as fewer shots.
	p.AddStage(allowFaults, Share{Lines: Of(ledger.Synthesis), Weight: 0.003},
		Share{Lines: Of(ledger.Distillation), Weight: 0.003, WeightUnderCaps: 2}, Share{Lines: Of(ledger.Logical), Weight: 0.012, WeightUnderCaps: 2})
}

func countGates(p *Problem, c *Candidate, _ *Allowance) {
	c.Cost, c.hardwareRecorded = p.evaluator.Cost(&c.Sizes), false
	cost := &c.Cost
	c.Counts = hardware.Counts{
		Qubits: cost.LogicalQubits, T: cost.T, Rotations: cost.Rotations, RotationDepth: cost.Rotations,
		Toffoli: cost.Toffoli, Measurements: cost.Measurements, LookupToffoli: cost.LookupToffoli,
		WaitNs: cost.SwitchSteps * p.Ideal.SwitchNs,
	}
	if cost.WidestLayer > 0 {
		c.Counts.ToffoliDepth, c.Counts.WidestToffoliLayer = cost.ToffoliDepth, cost.WidestLayer
	}
	c.Values[bound.Exposure] = cost.Exposure
	if p.Rules[ledger.QRAM] != nil {
		p.EvalBound(c, ledger.QRAM)
	}
}

func allowFaults(p *Problem, c *Candidate, a *Allowance) {
	allowed := func(line ledger.Source) float64 { return p.Rules[line].Allows(&c.Values, a.Each[line]) }
	c.Faults = hardware.Budget{Synthesis: allowed(ledger.Synthesis), Distillation: allowed(ledger.Distillation), Logical: allowed(ledger.Logical)}
}

// build has the hardware model lay one run out, and times the job.
func (p *Problem) build(c *Candidate) {
	caps, deadlineNs := p.Caps, p.Caps.MaxDurationNs
	caps.MaxDurationNs = 0
	quickest, err := p.Machine.Estimate(c.Counts, c.Faults, caps)
	if err == nil {
		p.setPhysical(c, &quickest)
		if deadlineNs == 0 {
			return
		}
		caps.MaxDurationNs = c.Seconds * 1e9
		if caps.MaxDurationNs > deadlineNs {
			c.setObstacle(&hardware.Infeasible{Reason: "the job takes longer than its cap", Relaxed: caps})
			return
		}
	}
	// A slower machine may use all of its allowances, so the deadline is shared between the most runs that the job can need.
	p.evalHardware(c, c.Faults)
	caps.MaxDurationNs = deadlineNs / c.Runs(p.NumMachines())
	failure := err
	var smallest hardware.Estimate
	if deadlineNs > 0 {
		smallest, failure = p.Machine.Estimate(c.Counts, c.Faults, caps)
	}
	switch {
	case failure == nil:
		p.setPhysical(c, &smallest)
	case err == nil:
		p.setPhysical(c, &quickest)
	default:
		obstacle := Obstacle(failure)
		obstacle.Relaxed.MaxDurationNs *= c.Runs(p.NumMachines())
		c.setObstacle(obstacle)
	}
}

// Obstacle wraps the error that keeps a design from being built.
func Obstacle(err error) *hardware.Infeasible {
	if obstacle, ok := errors.AsType[*hardware.Infeasible](err); ok {
		return obstacle
	}
	return &hardware.Infeasible{Reason: err.Error(), Err: err}
}

func (p *Problem) setPhysical(c *Candidate, physical *hardware.Estimate) {
	p.evalHardware(c, physical.Achieved)
	c.Physical, c.Obstacle, c.Seconds = *physical, nil, c.Runs(p.NumMachines())*physical.RuntimeNs/1e9
}

func (c *Candidate) setObstacle(obstacle *hardware.Infeasible) {
	c.Physical, c.Obstacle, c.Seconds = hardware.Estimate{}, obstacle, 0
}

// evalHardware records the hardware's errors, and lets the last stage spend the rest of the budget.
func (p *Problem) evalHardware(c *Candidate, incurred hardware.Budget) {
	v := &c.Values
	// Distances and factories are discrete, so another allowance for faults often leaves their errors as they were.
	if c.hardwareRecorded && incurred == (hardware.Budget{Synthesis: v[bound.RunSynthesis], Distillation: v[bound.RunDistillation], Logical: v[bound.RunLogical]}) {
		return
	}
	c.hardwareRecorded = true
	v[bound.RunSynthesis], v[bound.RunDistillation], v[bound.RunLogical] = incurred.Synthesis, incurred.Distillation, incurred.Logical
	p.EvalBound(c, ledger.Synthesis)
	p.EvalBound(c, ledger.Distillation)
	p.EvalBound(c, ledger.Logical)
	if p.last.fit != nil {
		p.run(&p.last, c)
	}
}

// capRatio is the factor by which the caps would have to grow.
func (p *Problem) capRatio(relaxed hardware.Caps) float64 {
	factor := 1.0
	for _, pair := range [...][2]float64{
		{relaxed.MaxQubits, p.Caps.MaxQubits}, {relaxed.MaxFactories, p.Caps.MaxFactories}, {relaxed.MaxDurationNs, p.Caps.MaxDurationNs},
	} {
		if pair[1] > 0 {
			factor *= max(1, pair[0]/pair[1])
		}
	}
	return factor
}

// requiredSuppression is the orders of magnitude by which a code must suppress faults. It ranks the candidates that no
// code can protect.
func (c *Candidate) requiredSuppression() float64 {
	return math.Log10(c.Counts.Qubits*(c.Counts.Toffoli+1)) - math.Log10(min(c.Faults.Logical, c.Faults.Distillation))
}

// TolerableSwitchError is the error per switch step at which an ideal device would take a tenth of the budget.
// It costs the candidate with that device, in the evaluator given.
func (p *Problem) TolerableSwitchError(c *Candidate, evaluator *models.Evaluator) float64 {
	values, ideal := c.Values, p.Design
	if ideal.Memory != models.Ideal {
		ideal.Memory = models.Ideal
		evaluator.Use(models.For(ideal))
		values[bound.Exposure] = evaluator.Cost(&c.Sizes).Exposure
	}
	part := errorPart
	if p.Estimator.FaultsFail {
		part = failurePart
	}
	return bound.NoisyDevice.For(p.Readout.FromFrequencies && !p.Estimator.Coherent).Allows(&values, p.budgets[part]/10)
}
