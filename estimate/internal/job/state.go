package job

import "math"

// The state's one figure is its distance from the exact one. Success is heralded, so every trial gives the same mixture.
var stateReadout = readout{
	exact:   func(*measurer) []float64 { return []float64{0} },
	byShots: heralded, byAmplitudes: heralded, byLeastSquares: heralded,
	distance: difference,
}

func heralded(m *measurer) []float64 {
	chance, faultyShare := m.accepted()
	m.main.runs += m.main.Chain / chance
	return []float64{(1-faultyShare)*m.shot.error + faultyShare}
}

func difference(_ *Job, got, want [][]float64) float64 { return math.Abs(got[0][0] - want[0][0]) }
