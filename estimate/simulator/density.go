package simulator

import (
	"cmp"
	"math"

	"example.com/qpest.git/estimate/simulator/internal/evolve"
)

// densityRoute evolves by partial swaps with copies of ρ, which leave the state mixed.
type densityRoute struct{ phaseEstimation }

func (r densityRoute) validate(c Circuit) error {
	if c.Evolution != EvolutionRoute {
		return r.phaseEstimation.validate(c)
	}
	return cmp.Or(r.phaseEstimation.validate(c), c.validateLieSteps())
}

func (densityRoute) stages(s *simulation) []func() error {
	return s.systemStages(func() error { return s.estimatePhases(s.swapPowers) })
}

func (s *simulation) swapPowers() (evolve.Powers, error) {
	powers := s.hamiltonian.Swaps(s.pool, s.tick(), s.LieSteps, s.ClockBits, s.covariance.Copy(s.Amplify))
	return powers, s.pool.Err()
}

func (r densityRoute) candidates(z sizedCircuit) []Plan {
	if z.Evolution != EvolutionRoute {
		return r.phaseEstimation.candidates(z)
	}
	base := z.classical().plus(z.channels())
	// A swap jumps with probability sin²dt at most, and two jumps are all that one-jump leaves out.
	_, _, values := z.dimensions()
	sin, amplitude := math.Sin(z.tick()/z.LieSteps), z.leastAmplitude()
	jumps := 2 * values * (z.LieSteps * sin) * sin
	plans := []Plan{
		{Method: MethodBlocks, Run: base.plus(z.blocks())},
		{Method: MethodOneJump, Run: base.plus(z.oneJump()), Accuracy: jumps * jumps / 2 / (amplitude * amplitude)},
	}
	var rounding float64 // of the flag, which the nested method ignores in the histories that jump
	if z.DataBits > 0 {
		rounding = math.Ldexp(math.Sqrt(min(1, jumps)), -z.DataBits) / amplitude
	}
	for digits := 1; digits <= 7; digits++ {
		accuracy := rounding + min(1, jumps/5)*math.Pow10(-digits)
		plans = append(plans, Plan{Method: MethodNested, Run: base.plus(z.nested(digits)), Accuracy: accuracy, digits: digits})
	}
	return plans
}

func (densityRoute) shotCost(z sizedCircuit) Cost {
	if z.Rounds == 0 || z.Evolution != EvolutionRoute {
		return z.pureShot()
	}
	return z.mixedShot()
}
