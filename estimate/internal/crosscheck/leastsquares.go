package crosscheck

import (
	"fmt"
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

type leastSquaresRoute struct{ coherentRoute }

func (leastSquaresRoute) configure(t *Trial) {
	l, main := t.Protocol.LeastSquares, t.Protocol.Main
	t.Circuit.Order = count(l.Order)
	t.Circuit.LeastSquares = simulator.LeastSquares{Jacobi: l.Jacobi, Gap: l.Gap, Peak: l.Peak}
	if t.Plan.Design.Readout.MeasuresRisk() {
		t.Circuit.LeastSquares.WindowSteps, t.Circuit.LeastSquares.HalfWidth = count(main.Chain/2), main.HalfWidth
	}
}

func (leastSquaresRoute) describe(t *Trial) string {
	return fmt.Sprintf("k = %s, %d data bits, least squares of degree %s", human.Number(t.Plan.Kappa), t.Circuit.DataBits, human.Number(t.Plan.Degree))
}

func (leastSquaresRoute) stages() []stage {
	return []stage{{source: errors.Data, evolution: simulator.EvolutionRoute}}
}

func (leastSquaresRoute) check(c *checker) error {
	p, queries := &c.Prediction, c.Plan.Cost.WalkQueries
	c.equal("alpha", c.Plan.Sizes.Alpha, c.full.Alpha, c.accuracy*c.full.Alpha)
	if c.Plan.Design.Readout.MeasuresRisk() {
		c.checkFilter()
		return nil
	}
	// A step of the gradient estimation is a pass whose direction is controlled, which takes one more query.
	if c.Protocol.LeastSquares.GridBits > 0 {
		queries--
	}
	c.count("walk_queries", queries, c.full.Counts.WalkQueries)
	c.probability("p_success", p.PSuccess, c.full.PSuccess, p.Coherent, 0)
	c.bound("error_truncation", p.Bounds[errors.Truncation], c.ideal.Error)
	if err := c.checkStages(p.Bounds[errors.Truncation]); err != nil {
		return err
	}
	c.checkShot()
	return nil
}

// checkFilter has errors that are relative to the risk.
func (c *checker) checkFilter() {
	p := &c.Prediction
	c.count("walk_queries", c.Plan.Cost.WalkQueries, c.full.Counts.WalkQueries)
	if whole := c.full.Estimation; whole != nil {
		c.count("estimation_queries", c.Plan.Cost.WalkQueries*c.Plan.RunsPerShot, whole.Counts.WalkQueries)
	}
	c.probability("p_success_ideal", p.PSuccess, c.ideal.PSuccess, 0, 0)
	c.probability("p_success", p.PSuccess, c.full.PSuccess, p.Coherent, 0)
	c.equal("leak", p.RiskError, c.leak(), c.accuracy)
	// The risk is reported over 1 + λ̄/2, so a leak of up to λ̄ errs by half of that.
	c.bound("error_truncation", p.Bounds[errors.Truncation], c.leak()/2)
	c.bound("error_data", p.Bounds[errors.Data], c.roundedRisk())
}

func (c *checker) leak() float64        { return c.ideal.Risk/c.ideal.ExactRisk - 1 }
func (c *checker) roundedRisk() float64 { return math.Abs(c.full.Risk/c.ideal.Risk - 1) }

// The probes' filter is long, so that only the rounding shows.
func (leastSquaresRoute) probes(design models.Design) []probe {
	p := probe{name: "error_data", pinned: errors.Settings{DataBits: 9}, lines: errors.Ledger{errors.Truncation: 1e-5}}
	if design.Readout.MeasuresRisk() {
		p.history.returns = [][]float64{{-0.576, 0.239, -0.881}, {-0.789, 0.701, 0.082}, {0.036, -0.335, -0.741}, {-0.517, 0.703, -0.561}}
		p.target, p.readout = 0.853, models.Risk
		p.measure = func(c *checker) (float64, float64, error) {
			return c.Prediction.Bounds[errors.Data], c.roundedRisk(), nil
		}
	} else {
		p.history.returns = [][]float64{{0.071, -0.408, -0.365}, {0.697, -0.416, -0.369}, {-0.024, -0.613, -0.452}, {-0.825, -0.463, -0.54}}
		p.target, p.measure = 0.411, coherentMove(errors.Data)
	}
	return []probe{p}
}
