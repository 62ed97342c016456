package crosscheck

import (
	"fmt"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

type walkRoute struct{ coherentRoute }

func (walkRoute) configure(t *Trial) {
	degrees, tail := t.Plan.SeriesDegrees()
	t.Circuit.ClockBits, t.Circuit.WalkTail = int(t.Plan.Sizes.ClockBits), tail
	for _, degree := range degrees {
		t.Circuit.WalkDegrees = append(t.Circuit.WalkDegrees, count(degree))
	}
	if t.Circuit.Evolution == simulator.EvolutionLie {
		t.Circuit.Evolution = simulator.EvolutionExact
		t.Warnings = append(t.Warnings, "The walk route makes no Lie steps, so its evolution is simulated as exact.")
	}
}

func (walkRoute) describe(t *Trial) string {
	c := &t.Circuit
	return fmt.Sprintf("κ = %s, %d data bits, %s", human.Number(c.Kappa), c.DataBits, human.Plural(float64(c.ClockBits), "clock qubit"))
}

func (walkRoute) stages() []stage {
	return []stage{
		{source: errors.Data, evolution: simulator.EvolutionExact},
		{source: errors.Truncation, evolution: simulator.EvolutionRoute},
	}
}

func (walkRoute) check(c *Checker) error { return c.checkSystem(errors.Phase) }

func (walkRoute) probes(models.Design) []probe {
	return []probe{{
		name: "error_data", history: history{returns: [][]float64{{0.616, -0.374}, {-0.836, 0.352}, {0.243, 0.109}}}, target: -0.567,
		pinned: errors.Settings{Kappa: 0.359, ClockBits: 1, DataBits: 12}, lines: errors.Ledger{errors.Truncation: 0.05}, measure: coherentMove(errors.Data),
	}, {
		name: "error_truncation", history: history{returns: [][]float64{{-0.484, -0.025}, {0.316, -0.857}, {-0.57, -0.158}}}, target: -0.289,
		pinned: errors.Settings{Kappa: 0.705, ClockBits: 2, DataBits: 40}, lines: errors.Ledger{errors.Truncation: 0.05}, measure: coherentMove(errors.Truncation),
	}}
}
