package simulator

import (
	"cmp"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/qsp"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
)

// polynomial is what the routes without a clock share.
type polynomial struct{}

func (polynomial) shorten(z sizedCircuit, refusal *TooLargeError) {
	refusal.Order = z.largest(1, z.Order, func(z *sizedCircuit, n int) { z.Order = n })
}

// blockRoute applies a polynomial to a block encoding of A.
type blockRoute struct{ polynomial }

func (blockRoute) validate(c Circuit) error {
	err := cmp.Or(c.validateKappa(), count("order", float64(c.Order), 1))
	if c.Solver == SolverDalzell && c.NormGuess != 0 {
		return cmp.Or(err, within("norm guess", c.NormGuess, 1, largestCount))
	}
	return err
}

func (blockRoute) candidates(z sizedCircuit) []Plan {
	d, _, _ := z.dimensions()
	width := 2 * d
	if z.Solver == SolverDalzell {
		width = 4 * d
	}
	return []Plan{{Method: MethodPure, Run: z.classical().plus(z.encoding(z.Encoding)).plus(sequenceCost(2*float64(z.Order), width, 16))}}
}

func (blockRoute) shotCost(z sizedCircuit) Cost { return z.pureShot() }

func (blockRoute) stages(s *simulation) []func() error { return s.systemStages(s.applyPolynomial) }

func (s *simulation) encodeRho() (encode.Encoding, error) {
	if s.Encoding == EncodingSparse {
		return encode.Sparse(s.pool, s.storeSigma()), nil
	}
	return encode.Density(s.pool, s.covariance.Rho, s.covariance.Copy(true))
}

func (s *simulation) applyPolynomial() error {
	rho, err := s.encodeRho()
	if err != nil {
		return err
	}
	a := s.withStars(rho)
	filter := qsp.Filter{Order: s.Order, Gap: 1 / (a.Alpha * s.Kappa)}
	if filter.Gap >= 1 {
		return fault.Input("kappa is %g, but must exceed 1/α = %g, or every eigenvalue is cut off", s.Kappa, 1/a.Alpha)
	}
	rotations, start := filter.Inverse, s.b
	s.rescaleBy(rescaling{factor: filter.InverseScale() / a.Alpha})
	if s.Solver == SolverDalzell {
		guess := cmp.Or(s.NormGuess, max(1, 2*a.Alpha*floats.Norm(s.exact.x, 2)))
		if guess*filter.Gap > 1+1e-9 {
			s.note("The norm guess %.4g exceeds ακ = %.4g, so the filter does not cover the added state.", guess, 1/filter.Gap)
		}
		// The accepted amplitude is sin(2θ)/(1+η), where tan θ is the norm over its guess.
		s.rescaleBy(rescaling{factor: guess * (1 + filter.Eta()) / a.Alpha, sine: 1 + filter.Eta()})
		rotations, start, a = filter.Reflection, linalg.Unit(a.Dim+1, a.Dim), encode.Kernel(s.pool, a, s.b, guess)
	}
	s.pool.Report("finding rotations", 0)
	sequence, err := rotations(s.pool)
	if err != nil {
		return fault.Input("the %s polynomial of order %d, with η = %.3g: %w", s.Solver, s.Order, filter.Eta(), err)
	}
	s.pool.Report("finding rotations", 1)
	output, counts := sequence.Apply(s.pool, a, start)
	s.ket, s.counts = output[0][:len(s.b)], counts
	s.result.Accuracy = sequence.Residual / s.leastAmplitude()
	return nil
}
