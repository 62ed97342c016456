package job

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Samples measure magnitudes and assume the signs; weights measure both.
var (
	samplesReadout = readout{
		exact:   exactWeights,
		byShots: func(m *measurer) []float64 { return m.signed(m.magnitudes(m.main.Shots)) },
		byAmplitudes: func(m *measurer) (magnitudes []float64) {
			for _, share := range m.single.diagonal {
				magnitudes = append(magnitudes, math.Sqrt(m.probability(&m.main, m.p*share)))
			}
			return m.signed(magnitudes)
		},
		byLeastSquares: func(m *measurer) []float64 { return m.signed(m.gradient()) },
		distance:       betweenDirections,
	}
	weightsReadout = readout{
		exact: exactWeights, byShots: tomography, byAmplitudes: hadamardTests, byLeastSquares: (*measurer).gradient,
		distance: betweenDirections,
	}
)

func exactWeights(m *measurer) []float64 { return m.run.ExactWeights }

func betweenDirections(_ *Job, got, want [][]float64) float64 {
	return floats.Distance(unit(got[0]), unit(want[0]), 2)
}

func (m *measurer) signed(weights []float64) []float64 {
	signed := make([]float64, len(weights))
	for j, weight := range weights {
		signed[j] = math.Copysign(weight, m.Mean[j])
	}
	return signed
}

// magnitudes measures the asset register. A fault moves a square root most where it is least.
func (m *measurer) magnitudes(shots float64) []float64 {
	return roots(m.frequencies(shots, m.shot.diagonal, floats.MinIdx(m.shot.diagonal)))
}

// tomography interferes the state with its measured magnitudes p. The amplitudes |w ± p|/2 differ by the signed weight.
func tomography(m *measurer) []float64 {
	first := math.Round(m.FirstStage * m.main.Shots)
	magnitudes, coherent := m.magnitudes(first), m.amplitudes(m.shot)
	assets := len(magnitudes)
	outcomes := make([]float64, 2*assets)
	for j, p := range magnitudes {
		// Written as squares, the smaller chance does not cancel, and its root keeps every digit.
		mixed, sum, difference := max(0, m.shot.diagonal[j]-coherent[j]*coherent[j]), p+coherent[j], p-coherent[j]
		outcomes[j], outcomes[assets+j] = (mixed+sum*sum)/4, (mixed+difference*difference)/4
	}
	found := roots(m.frequencies(m.main.Shots-first, outcomes, floats.MinIdx(outcomes)))
	return floats.SubTo(magnitudes, found[:assets], found[assets:])
}

// hadamardTests estimates each accepted amplitude A from the chance (1 + A)/2.
func hadamardTests(m *measurer) []float64 {
	amplitudes := m.amplitudes(m.single)
	for j, amplitude := range amplitudes {
		amplitudes[j] = 2*m.probability(&m.main, (1+math.Sqrt(m.p)*amplitude)/2) - 1
	}
	return amplitudes
}

// amplitudes are those of the part of a state that can interfere: its principal vector.
func (m *measurer) amplitudes(s state) []float64 {
	amplitudes := unit(m.run.Weights)
	floats.Scale(math.Sqrt(max(0, s.overlap(amplitudes))), amplitudes)
	return amplitudes
}

func roots(values []float64) []float64 {
	for i, value := range values {
		values[i] = math.Sqrt(value)
	}
	return values
}
