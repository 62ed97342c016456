package costing

import (
	"math"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Costing is a study with both sides costed.
type Costing struct {
	// Asked is the study as it was put, and Study the same with its design chosen.
	Asked, Study Study
	// Unweighted is the problem that the classical side is given.
	Unweighted *Instance

	ClassicalMachine *hardware.Classical
	Classical        models.ClassicalCost
	// OverheadS is the classical work that the quantum side also needs.
	OverheadS float64

	// Solves are made one after another on the same machines, so their times add up and the largest sizes the machine.
	Solves []*Solve
	// Solve is the hardest of them: the furthest from feasible, or else the longest. So the costing
	// is feasible just if this one is, and it is the one whose formulas and ledger a report shows.
	*Solve
}

// Cost costs a study. A design that cannot be built is a Costing that is not feasible, not an error.
func (e *Engine) Cost(study *Study) (*Costing, error) {
	study, err := keys.Validate(study)
	if err != nil {
		return nil, err
	}
	m, err := e.Market(study)
	if err != nil {
		return nil, err
	}
	if p := &study.Portfolio; m.Names != nil && len(p.Sector)+len(p.Compare) > 0 {
		if _, _, err := Comparisons(p, m.Names); err != nil {
			return nil, err
		}
	}
	return e.CostOn(m, study)
}

// CostOn costs a valid study on a given market, in place of its own.
func (e *Engine) CostOn(m *market.Market, study *Study) (c *Costing, err error) {
	if err := e.Err(); err != nil {
		return nil, err
	}
	if Searches(study) {
		c, err = e.bestDesign(m, study, OpenKeys(study))
		if err == nil {
			c.Asked = *study
		}
		return c, err
	}
	c = &Costing{Asked: *study, Study: *study}
	c.Unweighted, err = e.Instance(m, Aim(study), study.Algorithm.Readout)
	if err != nil {
		return nil, err
	}
	c.ClassicalMachine, err = e.classicalMachine(study)
	if err != nil {
		return nil, err
	}
	c.costClassicalWork()
	solve, err := e.solve(study, c.Unweighted, c.OverheadS)
	if err != nil {
		return nil, err
	}
	c.setSolves(solve)
	return c, nil
}

func (c *Costing) setSolves(solves ...*Solve) {
	c.Solves, c.Solve = solves, slices.MaxFunc(solves, byDifficulty)
}

func (c *Costing) costClassicalWork() {
	c.Classical = c.ClassicalTask().Cost()
	_, preparationS := c.Preparation()
	c.OverheadS = c.Classical.LoadSeconds + c.Classical.IntensitySeconds + preparationS
}

// WithoutSpilling is the same design, with enough classical memory for both sides' classical work.
func (c *Costing) WithoutSpilling() *Costing {
	changed, machine := *c, *c.ClassicalMachine
	machine.Memory, changed.ClassicalMachine = math.MaxFloat64, &machine
	changed.costClassicalWork()
	return &changed
}

// ClassicalTask is the problem that the classical rivals solve.
func (c *Costing) ClassicalTask() models.ClassicalTask {
	m := c.ClassicalMachine
	return models.ClassicalTask{
		Market: c.Unweighted.Market(), Reduced: c.Unweighted.Reduced(),
		Readout: c.Study.Algorithm.Readout, Accuracy: c.Study.Budget.Error,
		LedoitWolf: c.Study.Market.LedoitWolf && c.Study.Market.Source.Kind != market.Assumed,
		Machine:    models.ClassicalRates{Flops: m.Flops, Bandwidth: m.Bandwidth, Memory: m.Memory, LoadRate: m.LoadRate},
	}
}

// Preparation is the classical work that turns the history into what the memory holds: the name of its quantity, and its time.
func (c *Costing) Preparation() (quantity string, seconds float64) {
	switch {
	case StoresCovariance(&c.Study):
		return "form_seconds", c.Classical.FormSeconds
	case Reduces(&c.Study):
		return "reduce_seconds", c.Classical.ReduceSeconds
	}
	return "", 0
}

// Machines is the number of computers that share the shots.
func (c *Costing) Machines() float64 { return float64(max(1, c.Study.Hardware.Machines)) }

// Sum adds up a figure over the solves.
func (c *Costing) Sum(figure func(*errors.Plan) float64) (sum float64) {
	for _, s := range c.Solves {
		sum += figure(&s.Plan)
	}
	return sum
}

// Max is the most that any solve has of a figure.
func (c *Costing) Max(figure func(*errors.Plan) float64) (most float64) {
	for _, s := range c.Solves {
		most = max(most, figure(&s.Plan))
	}
	return most
}

// QuantumS is the time on the quantum computers.
func (c *Costing) QuantumS() float64 { return c.Sum(func(p *errors.Plan) float64 { return p.Seconds }) }

// RuntimeS is the time of the whole job, with the classical work that it needs.
func (c *Costing) RuntimeS() float64 { return c.QuantumS() + c.OverheadS }

// PhysicalQubits is the total over all machines.
func (c *Costing) PhysicalQubits() float64 {
	return c.Machines() * c.Max(func(p *errors.Plan) float64 { return p.Physical.PhysicalQubits })
}

// ClassicalS is the time of the best rival.
func (c *Costing) ClassicalS() float64 { return c.Classical.Best().Seconds }

// Speedup is above 1 if quantum wins.
func (c *Costing) Speedup() float64 { return c.ClassicalS() / c.RuntimeS() }

// Wins reports whether the design is feasible, and quicker than the best rival.
func (c *Costing) Wins() bool { return c.Feasible() && c.Speedup() > 1 }

// Assets is N.
func (c *Costing) Assets() int { return c.Unweighted.Market().Assets }

// Periods is T.
func (c *Costing) Periods() int { return c.Unweighted.Market().Periods }
