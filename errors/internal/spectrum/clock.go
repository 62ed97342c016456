package spectrum

import (
	"math"
)

// TimeStep is t0, the time of U.
func (in *Instance) TimeStep() float64 { return math.Pi / (2 * in.Market.LambdaMax) }

// BinWidth is the step between the eigenvalues that a clock can read.
func (in *Instance) BinWidth(clockBits int) float64 {
	return math.Ldexp(4*in.Market.LambdaMax, -clockBits)
}

// firstBin is the least reading of the clock that the flag keeps.
func (in *Instance) firstBin(clockBits int, kappa float64) float64 {
	bins := 1 / (kappa * in.BinWidth(clockBits))
	if bins*cutoffTolerance > 1e-3 {
		// The tolerance is now a noticeable part of a bin. Round against the clock, so that rounding cannot resolve an eigenvalue
		// at exactly 1/κ.
		return math.Ceil((1 + cutoffTolerance) * bins)
	}
	return max(1, math.Ceil((1-cutoffTolerance)*bins))
}

// Response is the deviation of phase estimation with the exact U, beside that of a sharp cutoff at the same κ.
type Response struct{ Clock, Cutoff Deviation }

// cacheLimit is the most bytes that one instance keeps of its responses, or of its fitted filters.
const cacheLimit = 512 << 10

// clockCut is all that a response depends on, in a form that is quick to hash.
type clockCut struct{ firstBin, kind uint64 }

// ClockResponse bounds the deviation that a clock causes or, if not certified, estimates it. The result is cached, and
// read-only.
func (in *Instance) ClockResponse(clockBits int, kappa float64, certified bool) *Response {
	cut := in.firstBin(clockBits, kappa)
	key := clockCut{math.Float64bits(cut), uint64(in.cutModes(kappa))<<16 | uint64(clockBits)<<1}
	if certified {
		key.kind++
	}
	response, _ := in.responses.Get(key, cacheLimit, func() (*Response, int, error) {
		clock, width := NewClock(clockBits, QuickSideBins), in.BinWidth(clockBits)
		return &Response{Cutoff: in.SharpCutoff(kappa), Clock: in.DeviationFor(func(lambda float64) (bias Bias) {
			if certified {
				bias.Centre, bias.Radius = clock.Certified(lambda/width, cut)
			} else {
				bias.Centre = clock.Estimated(lambda/width, cut)
			}
			return bias
		})}, 0, nil
	})
	return response
}

// PreciseClockDeviation is the deviation of phase estimation to nearly full precision.
func (in *Instance) PreciseClockDeviation(clockBits int, kappa float64) Deviation {
	clock, width, cut := NewClock(clockBits, FullSideBins), in.BinWidth(clockBits), in.firstBin(clockBits, kappa)
	return in.DeviationFor(func(lambda float64) Bias { return Bias{Centre: clock.Estimated(lambda/width, cut)} })
}

// SharpCutoff is the deviation from dropping the eigenvalues below 1/κ and inverting the others exactly.
func (in *Instance) SharpCutoff(kappa float64) Deviation {
	return in.DeviationFor(func(lambda float64) Bias {
		if isCut(lambda, kappa) {
			return Bias{Centre: -1}
		}
		return Bias{}
	})
}
