package crosscheck

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// A probe is a tiny market with coarse settings, on which one proven bound is nearly reached.
// Its numbers were found by a search for the least slack, and mean nothing more.
type probe struct {
	name    string
	history history
	target  float64
	// weight is that of the constraints. Zero means 1.
	weight  float64
	readout models.Readout
	pinned  errors.Settings
	lines   errors.Ledger
	// measure returns the bound, and what the simulation finds of the quantity that it bounds.
	measure func(c *Checker) (bound, found float64, err error)
}

// history has a row for each period. It holds prices, or failing those returns.
type history struct{ prices, returns [][]float64 }

// checkProbes runs the probes for a costing's design through the ledger's own rules.
func (c *Checker) checkProbes(ctx context.Context, like *costing.Costing) {
	for _, p := range routes[like.Plan.Design.Route].probes(like.Plan.Design) {
		built := &Checker{accuracy: leastAccuracy}
		if bound, found, err := p.run(ctx, like); err != nil {
			c.broken(p.name+"_probe", err)
		} else {
			built.bound(p.name+"_probe", bound, found)
		}
		c.Checks = append(c.Checks, built.Checks...)
	}
}

func (p *probe) run(ctx context.Context, like *costing.Costing) (bound, found float64, err error) {
	study := builtStudy(like, p.target)
	study.Algorithm.Pinned, study.Algorithm.ConstraintWeight, study.Budget.Lines = p.pinned, p.weight, p.lines
	if p.readout != "" {
		study.Algorithm.Readout = p.readout
	}
	t, err := builtTrial(ctx, p.history, study)
	if err != nil {
		return 0, 0, err
	}
	c, err := t.runStages(ctx, nil)
	if err != nil {
		return 0, 0, err
	}
	return p.measure(c)
}

// builtStudy asks for one unamplified run of a costing's design. It takes nothing else from it that could spoil the run.
func builtStudy(like *costing.Costing, target float64) costing.Study {
	design := like.Plan.Design
	return costing.Study{
		Portfolio: study.Portfolio{TargetReturn: &target, Wealth: 1, Budget: market.BudgetOnes},
		Algorithm: study.Algorithm{
			Route: design.Route, Encoding: design.Encoding, Solver: design.Solver, Scaling: market.ScalingBalanced,
			Readout: models.State, Estimator: errors.Sampling, Bounds: errors.Proven, Threshold: new(0.0),
		},
		Budget:    errors.Budget{Error: 0.3, Failure: 0.01, Allocation: errors.Even},
		Hardware:  study.Hardware{Spec: hardware.Spec{Profile: "qubit_gate_ns_e3"}, Memory: models.QROM, Machines: 1},
		Simulator: study.Simulator{Evolution: simulator.EvolutionRoute},
	}
}

func builtTrial(ctx context.Context, h history, study costing.Study) (*Trial, error) {
	t := &Trial{Data: h.data()}
	m, err := market.Analyze(t.Data, costing.MarketOptions(&study))
	if err != nil {
		return nil, err
	}
	return t, t.size(costing.NewEngine(ctx, new(costing.Caches)), m, study)
}

func (h history) data() *market.Data {
	matrix := func(rows [][]float64) *mat.Dense {
		return mat.NewDense(len(rows), len(rows[0]), slices.Concat(rows...))
	}
	data := &market.Data{Kind: market.Returns, Horizon: 1}
	if h.prices == nil {
		data.Returns = matrix(h.returns)
	} else {
		data.Kind, data.Prices, data.Returns = market.Prices, matrix(h.prices), matrix(h.prices[1:])
		data.Returns.Apply(func(t, s int, price float64) float64 { return price/h.prices[t][s] - 1 }, data.Returns)
		for t := range h.prices[1:] {
			data.PeriodEnd = append(data.PeriodEnd, t+1)
		}
	}
	for s := range data.Returns.RawMatrix().Cols {
		data.Names = append(data.Names, fmt.Sprint("A", s+1))
	}
	return data
}

func (c *Checker) stage(source errors.Source) *stage {
	return &c.stages[slices.IndexFunc(c.stages, func(s stage) bool { return s.source == source })]
}

// onAssets is the chance that a run is accepted and on the assets.
func onAssets(r *simulator.Result) float64 { return r.PSuccess * r.PProject }

// coherentMove measures what a coherent rule bounds: how far a stage moves the accepted amplitudes, over their length.
// That counts a change of their length too, which the state does not show.
func coherentMove(source errors.Source) func(*Checker) (float64, float64, error) {
	return func(c *Checker) (bound, found float64, err error) {
		s := c.stage(source)
		sine, err := simulator.Distance(s.before, s.after)
		ratio := math.Sqrt(onAssets(s.after) / onAssets(s.before))
		return c.Prediction.Bounds[source], math.Hypot(ratio*sine, 1-ratio*math.Sqrt(1-sine*sine)), err
	}
}

// channelMove measures what a channel's rule bounds: the trace distance between whole outputs, over the chance of success.
// It is at least the change in that chance.
func channelMove(source errors.Source) func(*Checker) (float64, float64, error) {
	return func(c *Checker) (bound, found float64, err error) {
		s := c.stage(source)
		distance, err := simulator.Distance(s.before, s.after)
		return c.Prediction.Bounds[source], max(distance, math.Abs(onAssets(s.after)/onAssets(s.before)-1)), err
	}
}

// solverError measures the error of the state with exact data.
func solverError(c *Checker) (bound, found float64, err error) {
	return c.Prediction.Bounds[errors.Truncation] + c.Prediction.Bounds[errors.Cutoff], c.ideal.Error, nil
}

// priceProbes is for a design that finds returns from rounded prices, which the other probes do not.
func priceProbes(design models.Design) []probe {
	if !design.StoresPrices || design.Sparse() {
		return nil
	}
	return []probe{{
		name: "price_rounding", history: history{prices: [][]float64{{0.698, 1.538}, {0.1, 1.294}, {0.488, 1.426}, {0.366, 0.312}}}, target: -0.731,
		pinned: errors.Settings{Kappa: 1, ClockBits: 1, LieSteps: 1, DataBits: 8}, measure: priceRounding,
	}}
}

// priceRounding measures how far rounding moves the amplitude of χ, which is a root mean square of the amplitudes δ·y.
func priceRounding(c *Checker) (bound, found float64, err error) {
	return c.Prediction.Rounding, math.Abs(math.Sqrt(c.Full.PChi) - math.Sqrt(c.ideal.PChi)), nil
}
