package costing

import (
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Costing is a study with both sides costed.
type Costing struct {
	// Asked is the study as it was put, and Study the same with its design chosen.
	Asked, Study Study
	// Instance has its constraints weighted, and Unweighted is the problem that the classical side is given.
	Instance, Unweighted *Instance

	ClassicalMachine *hardware.Classical
	Classical        models.ClassicalCost
	// OverheadS is the classical work that the quantum side also needs.
	OverheadS float64

	Request   errors.Request
	Threshold float64
	// Planned is false when there is no circuit to cost, because the risk to be measured is not positive or the market is unsuited.
	Planned bool
	// Unsuited says why the route cannot solve this market.
	Unsuited error
	Plan     errors.Plan
}

// Cost costs a study. A design that cannot be built is a Costing that is not feasible, not an error.
func (e *Engine) Cost(study *Study) (*Costing, error) {
	if err := study.Validate(); err != nil {
		return nil, err
	}
	m, err := e.Market(study)
	if err != nil {
		return nil, err
	}
	if p := &study.Portfolio; m.Names != nil && len(p.Sector)+len(p.Compare) > 0 {
		if _, _, err := p.Comparisons(m.Names); err != nil {
			return nil, err
		}
	}
	return e.CostOn(m, study)
}

// CostOn costs a study on a given market, in place of its own.
func (e *Engine) CostOn(m *market.Market, study *Study) (c *Costing, err error) {
	if study.Searches() {
		c, err = e.newSearch(m, study, study.OpenKeys()).best()
		if err == nil {
			c.Asked = *study
		}
		return c, err
	}
	c = &Costing{Asked: *study, Study: *study}
	c.Unweighted, err = e.Instance(m, study.Aim(), study.Algorithm.Readout)
	if err != nil {
		return nil, err
	}
	c.Instance, err = e.weightedInstance(c.Unweighted, study)
	if err != nil {
		return nil, err
	}
	c.ClassicalMachine, err = e.classicalMachine(study)
	if err != nil {
		return nil, err
	}
	c.Request, err = newRequest(study, c.Instance)
	if err != nil {
		return nil, err
	}
	c.costClassicalWork()
	if limit := study.Hardware.MaxRuntimeS; limit > 0 {
		// If the classical work alone is over the cap, any positive duration is as impossible.
		c.Request.Caps.MaxDurationNs = max(1e-9, (limit-c.OverheadS)*1e9)
	}
	c.Unsuited = c.Instance.Admits(study.Algorithm.Route)
	switch {
	case c.Unsuited != nil: // an answer, so that a sweep over routes goes on
	case study.StoresCovariance():
		err = e.planSparse(c)
	default:
		c.allocate(c.Instance.Instance)
	}
	return c, err
}

func newRequest(study *Study, in *Instance) (errors.Request, error) {
	machine, err := hardware.New(study.Hardware.Spec)
	a, h := &study.Algorithm, &study.Hardware
	return errors.Request{
		Design: models.Design{
			Route: a.Route, Encoding: a.Encoding, Solver: a.Solver, Memory: h.Memory, Readout: a.Readout,
			Amplify: a.Amplify, StoresPrices: in.Market().PriceRange > 0 && a.Store != Returns && !study.Route().Reduces,
		},
		Budget: study.Budget, Bounds: a.Bounds, Estimator: a.Estimator, Pinned: a.Pinned,
		Machine: machine, Ideal: h.Ideal, Machines: h.Machines, Misses: study.Misses,
		Caps: hardware.Caps{MaxQubits: h.MaxQubits, MaxFactories: h.MaxFactories},
	}, err
}

func (c *Costing) allocate(in *errors.Instance) {
	readout := c.Request.Design.Readout
	c.Planned = c.Instance.CouldMeet(readout, math.Inf(1)) && in.CouldMeet(readout, math.Inf(1))
	if c.Planned {
		c.Plan = errors.Allocate(in, &c.Request)
	}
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
	case c.Study.StoresCovariance():
		return "form_seconds", c.Classical.FormSeconds
	case c.Study.Route().Reduces:
		return "reduce_seconds", c.Classical.ReduceSeconds
	}
	return "", 0
}

// Machines is the number of computers that share the shots.
func (c *Costing) Machines() float64 { return float64(max(1, c.Study.Hardware.Machines)) }

// HasLogical reports whether there is a plan whose figures all fit in a float64.
func (c *Costing) HasLogical() bool {
	plan := &c.Plan
	return c.Planned && plan.Cost.Toffoli*plan.RunsPerMachine+plan.Seconds+plan.Ledger.Total() < 1e300
}

// HasPhysical reports whether the plan is laid out on its machine, within the caps.
func (c *Costing) HasPhysical() bool { return c.HasLogical() && c.Plan.Obstacle == nil }

// Feasible reports whether the design meets its budget and its caps.
func (c *Costing) Feasible() bool { return c.HasPhysical() && c.Plan.WithinBudget }

// RuntimeS is the time of the whole job, with the classical work that it needs.
func (c *Costing) RuntimeS() float64 { return c.Plan.Seconds + c.OverheadS }

// PhysicalQubits is the total over all machines.
func (c *Costing) PhysicalQubits() float64 { return c.Machines() * c.Plan.Physical.PhysicalQubits }

// ClassicalS is the time of the best rival.
func (c *Costing) ClassicalS() float64 { return c.Classical.Best().Seconds }

// Speedup is above 1 if quantum wins.
func (c *Costing) Speedup() float64 { return c.ClassicalS() / c.RuntimeS() }

// Wins reports whether the design is feasible, and quicker than the best rival.
func (c *Costing) Wins() bool { return c.Feasible() && c.Speedup() > 1 }

// Assets is N.
func (c *Costing) Assets() int { return c.Instance.Market().Assets }

// Periods is T.
func (c *Costing) Periods() int { return c.Instance.Market().Periods }
