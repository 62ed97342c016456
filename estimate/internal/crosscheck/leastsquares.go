package crosscheck

import (
	"fmt"
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

type leastSquaresRoute struct{ coherentRoute }

func (leastSquaresRoute) configure(t *Trial) {
	l, main := t.Protocol.LeastSquares, t.Protocol.Main
	t.Circuit.Order = count(l.Order)
	t.Circuit.LeastSquares = simulator.LeastSquares{Jacobi: l.Jacobi, Gap: l.Gap, Peak: l.Peak}
	settings := &t.Circuit.LeastSquares
	if t.Plan.Design.Readout.MeasuresRisk() {
		settings.WindowSteps, settings.HalfWidth = count(main.Chain/2), main.HalfWidth
	}
	if r := t.Rescaling(); r != nil {
		settings.Objective, settings.RiskFree, settings.RateStep = market.ObjectiveMaxSharpe, t.Study.Portfolio.RiskFree, r.Step
	} else if t.Plan.Sizes.Constraints == 1 {
		settings.Objective = market.ObjectiveMinVariance
	}
}

func (leastSquaresRoute) describe(t *Trial) string {
	return fmt.Sprintf("α/σ = %s, %d data bits, least squares of degree %s", human.Number(t.Plan.Kappa), t.Circuit.DataBits, human.Number(t.Plan.Degree))
}

func (leastSquaresRoute) stages() []stage {
	return []stage{{source: errors.Data, evolution: simulator.EvolutionRoute}}
}

func (leastSquaresRoute) check(c *Checker) error {
	p, queries := &c.Prediction, c.Plan.Cost.WalkQueries
	c.equal("alpha", c.Plan.Sizes.Alpha, c.Full.Alpha, c.accuracy*c.Full.Alpha)
	if c.Plan.Design.Readout.MeasuresRisk() {
		c.checkFilter()
		return nil
	}
	// A step of the gradient estimation is a pass whose direction is controlled, which takes one more query.
	if c.Protocol.LeastSquares.GridBits > 0 {
		queries--
	}
	c.count("walk_queries", queries, c.Full.Counts.WalkQueries)
	c.probability("p_success", p.PSuccess, c.Full.PSuccess, p.Coherent, 0)
	c.bound("error_truncation", p.Bounds[errors.Truncation], c.ideal.Error)
	if err := c.checkStages(p.Bounds[errors.Truncation]); err != nil {
		return err
	}
	c.checkShot()
	return nil
}

// checkFilter has errors that are relative to the risk.
func (c *Checker) checkFilter() {
	p := &c.Prediction
	c.count("walk_queries", c.Plan.Cost.WalkQueries, c.Full.Counts.WalkQueries)
	if whole := c.Full.Estimation; whole != nil {
		c.count("estimation_queries", c.Plan.Cost.WalkQueries*c.Plan.RunsPerShot, whole.Counts.WalkQueries)
	}
	c.probability("p_success_ideal", p.PSuccess, c.ideal.PSuccess, 0, 0)
	c.probability("p_success", p.PSuccess, c.Full.PSuccess, p.Coherent, 0)
	c.equal("leak", p.RiskError, c.leak(), c.accuracy)
	leakBound, leak, _ := halfLeak(c)
	c.bound("error_truncation", leakBound, leak)
	dataBound, moved, _ := roundedRisk(c)
	c.bound("error_data", dataBound, moved)
	if len(c.Full.Filters) > 1 && c.Plan.WithinBudget {
		reported := c.Full.Risk / (1 + c.Protocol.LeastSquares.Leak/2)
		c.bound("error_rescaled", c.Plan.Ledger[errors.Data]+c.Plan.Ledger[errors.Truncation], math.Abs(reported/c.Full.ExactRisk-1))
	}
}

// leak is what the filter adds to the least risk of the circuit's own problem, relatively.
func (c *Checker) leak() float64 {
	exact := c.ideal.ExactRisk
	if l := c.Circuit.LeastSquares; l.Objective == market.ObjectiveMaxSharpe {
		excess := c.Circuit.TargetReturn - l.RiskFree*c.Circuit.Wealth
		exact /= excess * excess // that problem has an excess return of 1
	}
	return c.ideal.Filters[0].Risk/exact - 1
}

// halfLeak is the worst that the leak can err by, as the risk is reported over 1 + λ̄/2.
func halfLeak(c *Checker) (bound, found float64, err error) {
	return c.Prediction.Bounds[errors.Truncation], c.leak() / 2, nil
}

func roundedRisk(c *Checker) (bound, found float64, err error) {
	return c.Prediction.Bounds[errors.Data], math.Abs(c.Full.Filters[0].Risk/c.ideal.Filters[0].Risk - 1), nil
}

func (leastSquaresRoute) probes(design models.Design) []probe {
	if design.Readout.MeasuresRisk() {
		return filterProbes
	}
	return passProbes
}

// Each probe makes the other line negligible.
var (
	filterProbes = []probe{{
		name: "error_data", history: history{returns: [][]float64{{-0.576, 0.239, -0.881}, {-0.789, 0.701, 0.082}, {0.036, -0.335, -0.741}, {-0.517, 0.703, -0.561}}},
		target: 0.853, readout: models.Risk, pinned: errors.Settings{DataBits: 9}, lines: errors.Ledger{errors.Truncation: 1e-5},
		measure: roundedRisk,
	}, {
		name: "error_truncation", history: history{returns: [][]float64{
			{0.222, 0.33, 0.163, 0.832}, {0.15, 0.659, 0.292, -0.503}, {-0.149, -0.212, 0.469, 0.246}, {-0.61, -0.899, -0.523, -0.771},
		}},
		target: -0.007, readout: models.Risk, pinned: errors.Settings{DataBits: 40}, lines: errors.Ledger{errors.Truncation: 0.02},
		measure: halfLeak,
	}}
	passProbes = []probe{{
		name: "error_data", history: history{returns: [][]float64{{0.071, -0.408, -0.365}, {0.697, -0.416, -0.369}, {-0.024, -0.613, -0.452}, {-0.825, -0.463, -0.54}}},
		target: 0.411, pinned: errors.Settings{DataBits: 9}, lines: errors.Ledger{errors.Truncation: 1e-5},
		measure: coherentMove(errors.Data),
	}, {
		name: "error_truncation", history: history{returns: [][]float64{
			{-0.222, 0.341, -0.58, -0.332}, {-0.308, -0.081, -0.062, -0.047}, {0.133, 0.239, 0.088, 0.638}, {-0.432, -0.005, -0.253, 0.385},
		}},
		target: -0.608, pinned: errors.Settings{DataBits: 40}, lines: errors.Ledger{errors.Truncation: 0.02},
		measure: solverError,
	}}
)
