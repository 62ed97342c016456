package simulator

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/qsp"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
)

// walkRoute evolves by a series in the quantum walk of a stored Σ.
type walkRoute struct{ phaseEstimation }

func (r walkRoute) validate(c Circuit) error {
	checks := []error{r.phaseEstimation.validate(c)}
	if c.Evolution == EvolutionRoute {
		if len(c.WalkDegrees) != c.ClockBits {
			checks = append(checks, fault.Input("the walk needs a degree for each of its %d clock bits, but has %d", c.ClockBits, len(c.WalkDegrees)))
		}
		for _, degree := range c.WalkDegrees {
			checks = append(checks, count("walk degree", float64(degree), 0))
		}
		checks = append(checks, within("walk tail", c.WalkTail, 0, largestCount))
	}
	return cmp.Or(checks...)
}

func (walkRoute) stages(s *simulation) []func() error {
	return s.systemStages(func() error {
		rho := s.storeSigma()
		return s.estimatePhases(func() (evolve.Powers, error) { return s.walkPowers(s.withStars(encode.Sparse(s.pool, rho))) })
	})
}

// walkPowers sends every basis state through each clock qubit's series.
func (s *simulation) walkPowers(a encode.Encoding) (evolve.Powers, error) {
	basis := make([][]float64, a.Dim)
	for i := range basis {
		basis[i] = linalg.Unit(a.Dim, i)
	}
	powers, residuals, errs := make([]evolve.Power, s.ClockBits), make([]float64, s.ClockBits), make([]error, s.ClockBits)
	series := func(j int) {
		pool, tau, degree := s.pool.Alone(), math.Ldexp(a.Alpha*s.tick(), j), s.WalkDegrees[j]
		sequence, err := qsp.Evolution(pool, tau, degree, s.WalkTail)
		if err != nil {
			errs[j] = fault.Input("the walk's series for τ = %.6g, with degree %d and tail %g: %w", tau, degree, s.WalkTail, err)
			return
		}
		columns, counts := sequence.Apply(pool, a, basis...)
		ket := evolve.KetMap(a.Dim, func(out, in int) complex128 { return columns[in][out] })
		powers[j], residuals[j] = evolve.Power{Ket: ket, Counts: counts}, sequence.Residual
	}
	s.pool.Report("walk series", 0)
	s.pool.Each(s.ClockBits, func(_, i int) { series(s.ClockBits - 1 - i) }) // the longest first
	s.pool.Report("walk series", 1)
	s.result.Accuracy = 2 * (floats.Sum(residuals) + float64(s.ClockBits)*max(0, qsp.LeastTail-s.WalkTail)) / s.leastAmplitude()
	return evolve.Coherent(powers), cmp.Or(errs...)
}

func (r walkRoute) candidates(z sizedCircuit) []Plan {
	plans := r.phaseEstimation.candidates(z)
	if z.Evolution != EvolutionRoute {
		return plans
	}
	d, _, _ := z.dimensions()
	var series Cost
	for _, degree := range z.WalkDegrees[:z.ClockBits] {
		series = series.plus(sequenceCost(2*float64(degree), 2*d, 2*d))
	}
	series.Seconds *= 0.6 // the longest series runs beside all the others
	plans[0].Run = plans[0].Run.plus(z.encoding(EncodingSparse)).plus(series)
	return plans
}
