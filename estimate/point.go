package estimate

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/advice"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
)

// Point is the flat answer to a study.
//
// A run is one pass of the solver's circuit. A shot is one measurement: it chains
// several runs if it amplifies. The job is all the shots that the readout needs.
type Point struct {
	// Feasible says that the design meets the budget and the caps. If not, Reason says what blocks it and what would work.
	Feasible bool
	Reason   string
	// HasLogical says that the figures from Kappa to LogicalQubits and the errors are set;
	// HasPhysical, those from Distance to Speedup. A design that misses its budget is still costed where it can be.
	HasLogical, HasPhysical bool

	Assets, Periods int
	// Extrapolated marks a market that is a model fitted to data of another size.
	Extrapolated bool
	// StatisticalError is the relative error that the risk has anyway, from the finite history.
	StatisticalError float64

	// Solver is the one chosen on the block route, and empty on the others.
	Solver models.Solver
	// Kappa is the cutoff, or on the least-squares route the condition number α/σ.
	Kappa float64
	// ClockBits is zero except on the density and walk routes, and LieSteps except on the density route.
	ClockBits int
	LieSteps  float64
	DataBits  int
	// Degree is that of the solver's polynomial, or of the walk's longest series.
	Degree float64
	// Sparsity and Threshold describe a stored Σ, and are zero if there is none.
	Sparsity  int
	Threshold float64
	// PSuccess is the chance that one run, unamplified, succeeds, before the projection on the assets.
	PSuccess float64

	// These counts are for one run.
	Copies, WalkQueries, QRAMQueries, Toffoli, ToffoliDepth, Rotations float64
	// QRAMDepth is the depth of one lookup in the largest table: Toffoli layers, or switch steps of an ideal device.
	QRAMDepth float64
	// QRAMSwitches is the size of an ideal device for that table, and QRAMErrorNeeded the error per
	// switch step at which it would take a tenth of the budget.
	QRAMSwitches, QRAMErrorNeeded float64

	// Runs counts those of the whole job: the shots' runs, and any that estimate or search for the norm.
	Shots, RunsPerShot, Runs float64
	LogicalQubits            float64

	Distance int
	// PhysicalQubits and Factories are totals over all machines.
	PhysicalQubits, Factories float64
	// RuntimeS is the whole job, with LoadS and FormS included.
	RuntimeS float64
	// AllocationGain is the runtime under an even split of the budget over RuntimeS, or zero if that split is infeasible.
	AllocationGain float64
	// Speedup is ClassicalS over RuntimeS: above 1, quantum wins.
	Speedup float64

	// LoadS is the time to load the data, which both sides pay. FormS is the time to form a stored Σ, or the least-squares problem, classically.
	LoadS, FormS float64
	// ClassicalS is the time of the best rival at the same accuracy, named by Rival. DirectS is that of the direct
	// solve, TN² + N³/3, and PaperS that of the paper's TN² + N². All include LoadS.
	ClassicalS, DirectS, PaperS float64
	Rival                       string

	ErrorTotal float64
	Errors     errors.Ledger

	// These say what the point used, which the route "best" chooses. Encoding is empty except on the block route.
	Route     models.Route
	Encoding  models.Encoding
	Estimator errors.Estimator
	Memory    models.Memory
	// Factory and Schedule are values of the keys hardware.factory and hardware.schedule.
	Factory, Schedule string
	Amplify           bool
	Store             string
	ConstraintWeight  float64

	// Warnings are those of [Report.Warnings] that concern this point, in one text so that points stay comparable.
	// Each is written as "kind: text", with " | " between them and any bar within a text doubled.
	Warnings string
}

// advisedPoint adds the reason, which takes further costings, to a point that is not feasible.
func advisedPoint(e *costing.Engine, c *costing.Costing) Point {
	point := newPoint(c)
	if !point.Feasible {
		point.Reason = advice.Reason(e, c)
	}
	return point
}

func newPoint(c *costing.Costing) Point {
	m, best := c.Instance.Market(), c.Classical.Best()
	p := Point{
		Assets: m.Assets, Periods: m.Periods, Extrapolated: m.Extrapolated, StatisticalError: c.Instance.Solution.StatisticalError,
		LoadS:      c.Classical.LoadSeconds,
		ClassicalS: best.Seconds, Rival: best.Name, PaperS: c.Classical.Paper().Seconds,
		Warnings: advice.Warnings(c).Pack(),
	}
	_, p.FormS = c.Preparation()
	p.setDesign(c)
	for _, rival := range &c.Classical.Rivals {
		if rival.Name == "direct" {
			p.DirectS = rival.Seconds
		}
	}
	if !c.HasLogical() {
		return p
	}
	p.setLogical(c)
	if plan := &c.Plan; plan.Obstacle == nil {
		p.Feasible, p.HasPhysical, p.Distance = plan.WithinBudget, true, plan.Physical.Distance
		p.PhysicalQubits, p.Factories = c.PhysicalQubits(), c.Machines()*c.Max(func(p *errors.Plan) float64 { return p.Physical.Factories })
		p.RuntimeS = c.RuntimeS()
		p.Speedup = c.Speedup()
		if plan.EvenSeconds > 0 {
			p.AllocationGain = (c.Sum(func(p *errors.Plan) float64 { return p.EvenSeconds }) + c.OverheadS) / p.RuntimeS
		}
	}
	return p
}

var encodingKey = keys.Named("algorithm.encoding")

func (p *Point) setDesign(c *costing.Costing) {
	design, profile := &c.Request.Design, c.Request.Machine.Profile()
	p.Route, p.Estimator, p.Memory, p.Amplify = design.Route, c.Request.Estimator, design.Memory, design.Amplify
	p.Factory, p.Schedule, p.Store, p.ConstraintWeight = profile.Factory, profile.Schedule, keys.Returns, costing.ConstraintWeight(&c.Study)
	if encodingKey.Applies(&c.Study) {
		p.Encoding = design.Encoding
	}
	if design.StoresPrices {
		p.Store = keys.Prices
	}
}

func (p *Point) setLogical(c *costing.Costing) {
	plan := &c.Plan
	sizes, cost := &plan.Sizes, &plan.Cost
	p.HasLogical, p.Solver, p.Kappa, p.Degree, p.PSuccess = true, plan.Design.Solver, plan.Kappa, plan.Degree, plan.PSuccess
	p.Estimator, p.Amplify = plan.Estimator, plan.Design.Amplify
	p.ClockBits, p.LieSteps, p.DataBits = int(sizes.ClockBits), sizes.LieSteps, int(sizes.DataBits)
	if plan.Design.Sparse() {
		p.Sparsity, p.Threshold = int(sizes.Sparsity), c.Threshold
	}
	p.Copies, p.WalkQueries, p.QRAMQueries = cost.Copies, cost.WalkQueries, cost.QRAMQueries
	p.Toffoli, p.ToffoliDepth, p.Rotations = cost.Toffoli, cost.ToffoliDepth, cost.Rotations
	p.QRAMDepth, p.QRAMSwitches, p.QRAMErrorNeeded = cost.QRAMDepth, cost.QRAMSwitches, plan.QRAMErrorNeeded
	p.RunsPerShot = plan.RunsPerShot
	p.Shots = c.Sum(func(p *errors.Plan) float64 { return p.Shots })
	p.Runs = c.Sum(func(p *errors.Plan) float64 { return p.Runs })
	p.LogicalQubits = c.Max(func(p *errors.Plan) float64 { return p.Cost.LogicalQubits })
	p.Errors, p.ErrorTotal = plan.Ledger, plan.Ledger.Total()
}
