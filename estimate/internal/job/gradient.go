package job

import (
	"math"

	"example.com/qpest.git/estimate/internal/sampling"
)

// registers describe a gradient estimation.
type registers struct {
	// errors are in radians for each step of the simulated grid, which has at most maxSimulatedTaps points.
	errors sampling.Phases
	step   float64
	// tail is what the series of exp(iτh) leaves out.
	tail float64
}

// gradient reads every weight from its own register, whose window gets the phase τ·x·weight/GradientScale.
func (m *measurer) gradient() []float64 {
	l, points := m.LeastSquares, math.Exp2(float64(m.LeastSquares.GridBits))
	if m.registers == nil {
		simulated := min(points, maxSimulatedTaps)
		m.registers = &registers{sampling.PhaseErrors(sampling.Hann(int(simulated))), 2 / simulated, seriesTail(l.Time, math.Floor(m.main.Chain/2))}
	}
	m.main.runs += m.main.Chain
	if !m.noise.main {
		return m.run.Weights
	}
	// The series is divided by 1 + tail to stay unitary, and what it then rejects is as bad as a fault.
	faultFree, scale := 1-m.faultChance(&m.main), 1+m.registers.tail
	m.faultFree *= faultFree
	weights, perWeight := make([]float64, len(m.run.Weights)), l.Time/m.run.GradientScale
	if m.source.Binomial(1, faultFree/(scale*scale)) == 0 {
		return weights
	}
	for j, weight := range m.run.Weights {
		frequency := perWeight*weight + signedQuantile(m.registers.errors, m.source.MedianOf(1))/m.registers.step
		weights[j] = math.Remainder(frequency, math.Pi*points) / perWeight // too coarse a grid wraps round
	}
	return weights
}

// seriesTail returns 2Σ|J_k(τ)| over k > degree, or 1 if that is more.
func seriesTail(tau, degree float64) float64 {
	// Beyond this degree the tail depends only on (degree - τ)/∛degree, as in Airy's limit.
	const longSeries, terms = 2000, 200
	// Beyond this degree, that difference is lost in the rounding of a float64, so the tail cannot be computed.
	if degree > 1e21 {
		return 0
	}
	if degree > longSeries {
		tau, degree = max(0, longSeries-(degree-tau)*math.Cbrt(longSeries/degree)), longSeries
	}
	if degree < tau {
		return 1
	}
	var tail float64
	for k := range terms {
		tail += 2 * math.Abs(math.Jn(int(degree)+1+k, tau))
	}
	return min(1, tail)
}
