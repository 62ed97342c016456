package crosscheck

import (
	"fmt"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

type blockRoute struct{ coherentRoute }

func (blockRoute) configure(t *Trial) {
	c, design := &t.Circuit, t.Plan.Design
	c.Solver, c.Encoding = simulator.Solver(design.Solver), simulator.Encoding(design.Encoding)
	c.Order, c.NormGuess = count(t.Plan.Sizes.Order), t.Prediction.NormGuess
}

func (blockRoute) describe(t *Trial) string {
	c := &t.Circuit
	return fmt.Sprintf("κ = %s, %d data bits, %s of degree %s", human.Number(c.Kappa), c.DataBits, c.Solver, human.Number(t.Plan.Degree))
}

// Dalzell's solver needs a κ above its guess of the norm. A frontier's covers only the targets on the frontier.
func (blockRoute) reachesTarget(t *Trial) bool {
	return t.Plan.Design.Solver != models.Dalzell || t.Prediction.NormGuess <= t.Plan.Sizes.Alpha*t.Plan.Kappa
}

func (blockRoute) stages() []stage {
	return []stage{{source: errors.Data, evolution: simulator.EvolutionRoute}}
}

func (blockRoute) check(c *checker) error { return c.checkSystem(errors.Truncation) }

func (blockRoute) probes(design models.Design) []probe {
	p := probe{name: "error_data", pinned: errors.Settings{DataBits: 12}, measure: coherentMove(errors.Data)}
	if design.Solver == models.Dalzell {
		p.history.returns, p.target = [][]float64{{-0.178, -0.635}, {0.833, -0.754}, {0.438, 0.17}}, -0.04
		p.lines[errors.Truncation] = 0.05
	} else {
		p.history.returns, p.target = [][]float64{{0.758, -0.246}, {-0.727, -0.017}, {-0.33, 0.508}}, -0.002
		p.weight, p.lines[errors.Truncation] = 19.97, 0.2
	}
	return append(priceProbes(design), p)
}
