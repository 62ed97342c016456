package job

import (
	"math"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/internal/sampling"
)

// maxSimulatedTaps is the longest window that is computed. A longer one has the same errors, scaled down by its length.
const maxSimulatedTaps = 256

// windowedEstimation has a Slepian window on a clock from -L to L, in a chain of 2L runs.
func windowedEstimation(e check.Experiment) func(theta float64) func(float64) float64 {
	taps := 2*math.Floor(e.Chain/2) + 1
	simulated := min(taps, maxSimulatedTaps)
	errors := sampling.PhaseErrors(sampling.Slepian(int(simulated), 2*e.HalfWidth*taps/simulated))
	return func(theta float64) func(float64) float64 {
		return func(share float64) float64 { return theta + signedQuantile(errors, share)/2*simulated/taps }
	}
}

// signedQuantile is the quantile of a symmetric error, given the distribution of its magnitude.
func signedQuantile(sizes sampling.Phases, share float64) float64 {
	return math.Copysign(sizes.Quantile(math.Abs(2*share-1)), share-0.5)
}
