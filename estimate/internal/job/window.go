package job

import (
	"math"

	"example.com/qpest.git/estimate/internal/sampling"
)

// maxSimulatedTaps is the length from which a window's errors only shrink in proportion to it.
const maxSimulatedTaps = 256

// windowedEstimation has a Slepian window on a clock from -L to L, in a chain of 2L runs.
func windowedEstimation(e Experiment) func(theta float64) func(float64) float64 {
	taps := 2*math.Floor(e.Chain/2) + 1
	simulated := min(taps, maxSimulatedTaps)
	errors := sampling.PhaseErrors(sampling.Slepian(int(simulated), 2*e.HalfWidth*taps/simulated))
	return func(theta float64) func(float64) float64 {
		return func(share float64) float64 { return theta + signedQuantile(errors, share)/2*simulated/taps }
	}
}

// signedQuantile is for an error that is as likely to have either sign.
func signedQuantile(sizes sampling.Phases, share float64) float64 {
	return math.Copysign(sizes.Quantile(math.Abs(2*share-1)), share-0.5)
}
