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

func (blockRoute) check(c *Checker) error { return c.checkSystem(errors.Truncation) }

func (blockRoute) probes(design models.Design) []probe {
	return append(priceProbes(design), solverProbes[design.Solver]...)
}

var solverProbes = map[models.Solver][]probe{
	models.QSVT: {{
		name: "error_data", history: history{returns: [][]float64{{0.758, -0.246}, {-0.727, -0.017}, {-0.33, 0.508}}},
		target: -0.002, weight: 19.97, pinned: errors.Settings{DataBits: 12}, lines: errors.Ledger{errors.Truncation: 0.2},
		measure: coherentMove(errors.Data),
	}, {
		name: "error_truncation", history: history{returns: [][]float64{{-0.381, 0.537}, {0.037, -0.269}, {-0.597, 0.162}}},
		target: -0.441, pinned: errors.Settings{DataBits: 40}, lines: errors.Ledger{errors.Truncation: 0.02},
		measure: solverError,
	}},
	models.Dalzell: {{
		name: "error_data", history: history{returns: [][]float64{{-0.178, -0.635}, {0.833, -0.754}, {0.438, 0.17}}},
		target: -0.04, pinned: errors.Settings{DataBits: 12}, lines: errors.Ledger{errors.Truncation: 0.05},
		measure: coherentMove(errors.Data),
	}, {
		name: "error_truncation", history: history{returns: [][]float64{{-0.695, 0.866}, {-0.315, 0.105}, {-0.168, -0.46}}},
		target: -0.592, pinned: errors.Settings{DataBits: 40}, lines: errors.Ledger{errors.Truncation: 0.02},
		measure: solverError,
	}},
}
