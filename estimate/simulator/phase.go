package simulator

import (
	"cmp"
	"math"

	"example.com/qpest.git/estimate/internal/misprint"
	"example.com/qpest.git/estimate/simulator/internal/clock"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/fault"
)

// phaseEstimation is what the routes with a clock share.
type phaseEstimation struct{}

func (phaseEstimation) validate(c Circuit) error {
	err := cmp.Or(c.validateKappa(), count("clock bits", float64(c.ClockBits), 1))
	if c.Evolution == EvolutionLie {
		return cmp.Or(err, c.validateLieSteps())
	}
	return err
}

func (c Circuit) validateLieSteps() error { return count("Lie steps", c.LieSteps, 1) }

// candidates is for an evolution that keeps the state pure.
func (phaseEstimation) candidates(z sizedCircuit) []Plan {
	return []Plan{{Method: MethodPure, Run: z.classical().plus(z.kets()).plus(z.pure())}}
}

func (phaseEstimation) shotCost(z sizedCircuit) Cost { return z.pureShot() }

func (phaseEstimation) shorten(z sizedCircuit, refusal *TooLargeError) {
	refusal.ClockBits = z.largest(1, z.ClockBits, func(z *sizedCircuit, n int) { z.ClockBits = n })
}

// tick is t0, the evolution time for one step of the clock.
func (c Circuit) tick() float64 { return math.Pi / (2 * c.LambdaMax) }

// estimatePhases inverts the matrix with a clock. The route's own evolution is used unless the circuit asks for an ideal one.
func (s *simulation) estimatePhases(own func() (evolve.Powers, error)) (err error) {
	// The clock's range is twice LambdaMax. Somewhat less may suit a thresholded matrix; this much less is a mistake.
	if s.LambdaMax < s.exact.lambdaMax/10 {
		return fault.Input("lambda_max is %g, but the matrix has an eigenvalue of size %g, which would wrap round the clock",
			s.LambdaMax, s.exact.lambdaMax)
	}
	run := clock.Circuit{Start: s.b, Flag: s.flag(load.Bits(s.DataBits))}
	switch s.Evolution {
	case EvolutionRoute:
		run.Powers, err = own()
	case EvolutionLie:
		run.Powers = s.hamiltonian.Lie(s.pool, s.tick(), s.LieSteps, s.ClockBits)
	case EvolutionExact:
		run.Powers = s.hamiltonian.Exact(s.pool, s.tick(), s.ClockBits)
	}
	err = cmp.Or(err, s.pool.Err())
	if err != nil {
		return err
	}
	s.counts, s.mixed = run.Counts(), run
	s.rescaleBy(rescaling{factor: s.Kappa})
	switch s.plan.Method {
	case MethodPure:
		s.ket = run.Pure(s.pool)
	case MethodBlocks:
		s.accepted.Matrix = run.Blocks(s.pool)
	case MethodOneJump:
		s.accepted.Matrix = run.OneJump(s.pool)
	case MethodNested:
		train, err := clock.NewTrain(s.pool, s.ClockBits, s.flag(0), s.leastAmplitude(), s.plan.digits)
		if err != nil {
			return err
		}
		s.accepted.Matrix = run.Nested(s.pool, train)
	}
	if s.plan.Accuracy > asGoodAsExact {
		s.note("No exact method fits the limits, so the %s method was used. Its relative error is within about %.1g.",
			s.plan.Method, s.plan.Accuracy)
	}
	return nil
}

// flag returns the amplitude C/λ̃ for each reading of the clock.
func (s *simulation) flag(bits load.Bits) func(k int) float64 {
	// A reading that equals the cutoff is kept, whichever way the division rounded.
	const tie = 1e-12
	spacing, cutoff := math.Ldexp(4*s.LambdaMax, -s.ClockBits), 1/s.Kappa
	positiveOnly := s.hasMisprint(misprint.SignedCutoff)
	return func(k int) float64 {
		estimate := float64(k) * spacing
		if math.Abs(estimate) < cutoff*(1-tie) || positiveOnly && k < 0 {
			return 0
		}
		return bits.Round(max(-1, min(1, cutoff/estimate)))
	}
}
