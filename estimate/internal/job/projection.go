package job

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// The sector and the overlap are both the share of the state that a projection keeps.
var (
	sectorReadout = readout{
		exact: func(m *measurer) []float64 {
			weights := unit(m.run.ExactWeights)
			return []float64{m.inSector(floats.MulTo(weights, weights, weights))}
		},
		byShots: func(m *measurer) []float64 {
			share := m.inSector(m.shot.diagonal)
			return []float64{m.frequency(share, share < 0.5)}
		},
		byAmplitudes: sectorByAmplitudes, byLeastSquares: sectorByAmplitudes,
		distance: difference,
	}
	overlapReadout = readout{
		exact: func(m *measurer) []float64 {
			return []float64{math.Pow(floats.Dot(unit(m.run.ExactWeights), unit(m.Portfolio)), 2)}
		},
		byShots: func(m *measurer) []float64 {
			return []float64{2*m.frequency((1+m.shot.overlap(m.Portfolio))/2, true) - 1}
		},
		byAmplitudes: overlapByAmplitudes, byLeastSquares: overlapByAmplitudes,
		distance: difference,
	}
)

func (m *measurer) inSector(probabilities []float64) float64 {
	members := make([]float64, len(probabilities))
	for _, asset := range m.Sector {
		members[asset] = 1
	}
	return floats.Dot(members, probabilities)
}

func sectorByAmplitudes(m *measurer) []float64 { return m.partOverWhole(m.inSector(m.single.diagonal)) }
func overlapByAmplitudes(m *measurer) []float64 {
	return m.partOverWhole(m.single.overlap(m.Portfolio))
}

func (m *measurer) partOverWhole(share float64) []float64 {
	return []float64{min(1, m.probability(&m.main, m.p*share)/m.probability(&m.main, m.p))}
}
