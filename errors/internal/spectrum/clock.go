package spectrum

import (
	"math"
	"math/bits"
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

// A search asks for the same few responses at every step. Looking each up in the cache would take a tenth of its time,
// so an instance also holds the last response for each of recentSlots hashes of the arguments.
const (
	recentBits  = 9
	recentSlots = 1 << recentBits
)

type clockQuery struct {
	kappa     float64
	clockBits int
	certified bool
}

// hash is Fibonacci hashing.
func (q clockQuery) hash() uint64 {
	key := bits.RotateLeft64(math.Float64bits(q.kappa), 12) + uint64(q.clockBits)<<32
	if q.certified {
		key = ^key
	}
	return key * 0x9e3779b97f4a7c15 >> (64 - recentBits)
}

type recentResponse struct {
	clockQuery
	response *Response
}

// ClockResponse bounds the deviation that a clock causes or, if not certified, estimates it. The result is cached, and
// read-only.
func (in *Instance) ClockResponse(clockBits int, kappa float64, certified bool) *Response {
	asked := clockQuery{kappa, clockBits, certified}
	slot := &in.recent[asked.hash()]
	recent := slot.Load()
	if recent == nil || recent.clockQuery != asked {
		recent = &recentResponse{asked, in.cachedResponse(clockBits, kappa, certified)}
		slot.Store(recent)
	}
	return recent.response
}

func (in *Instance) cachedResponse(clockBits int, kappa float64, certified bool) *Response {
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
