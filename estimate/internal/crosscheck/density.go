package crosscheck

import (
	"fmt"
	"math"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

type densityRoute struct{}

func (densityRoute) configure(t *Trial) {
	t.Circuit.ClockBits, t.Circuit.LieSteps = int(t.Plan.Sizes.ClockBits), t.Plan.Sizes.LieSteps
}

func (densityRoute) describe(t *Trial) string {
	c := &t.Circuit
	return fmt.Sprintf("κ = %s, %d data bits, %s, %s", human.Number(c.Kappa), c.DataBits,
		human.Plural(float64(c.ClockBits), "clock qubit"), human.Plural(c.LieSteps, "Lie step"))
}

func (densityRoute) reachesTarget(*Trial) bool { return true }

func (densityRoute) stages() []stage {
	return []stage{
		{source: errors.Data, evolution: simulator.EvolutionExact},
		{source: errors.Lie, evolution: simulator.EvolutionLie},
		{source: errors.Copies, evolution: simulator.EvolutionRoute},
	}
}

func (densityRoute) check(c *Checker) error { return c.checkSystem(errors.Phase) }

// A partial swap really happens with the chance sin²dt, in the half of the clock's values that control it.
func (densityRoute) decoherence(c *Checker) float64 {
	sin := math.Sin(math.Pi / (2 * c.Circuit.LambdaMax * c.Circuit.LieSteps))
	return c.Full.Counts.Copies * sin * sin / 2
}

func (densityRoute) probes(design models.Design) []probe {
	return append([]probe{{
		name: "error_data", history: history{returns: [][]float64{{0.616, -0.374}, {-0.836, 0.352}, {0.243, 0.109}}}, target: -0.567,
		pinned: errors.Settings{Kappa: 0.359, ClockBits: 1, LieSteps: 1000, DataBits: 12}, measure: coherentMove(errors.Data),
	}, {
		name: "error_lie", history: history{returns: [][]float64{{-0.653, -0.671}, {0.361, -0.727}, {-0.098, 0.179}}}, target: 0.302, weight: 20.03,
		pinned: errors.Settings{Kappa: 0.018, ClockBits: 1, LieSteps: 1000, DataBits: 40}, measure: coherentMove(errors.Lie),
	}, {
		name: "error_copies", history: history{returns: [][]float64{{-0.229, -0.437}, {0.073, -0.91}, {-0.701, -0.385}}}, target: -0.456,
		pinned: errors.Settings{Kappa: 0.699, ClockBits: 2, LieSteps: 10000, DataBits: 40}, measure: channelMove(errors.Copies),
	}}, priceProbes(design)...)
}
