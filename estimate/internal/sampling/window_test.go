package sampling

import (
	"math"
	"testing"
)

// The products c of taps and half-band/2 at which the prolate function leaves these tails, from an independent numpy program.
func TestSlepianWindowLeavesTheProlateTail(t *testing.T) {
	const taps = 401
	for tail, c := range map[float64]float64{0.1: 2.119918612, 0.01: 3.506363355, 1e-3: 4.767346425, 1e-6: 8.390345577} {
		halfBand := 2 * c / taps
		if got := PhaseErrors(Slepian(taps, halfBand)).Quantile(1 - tail); math.Abs(got/halfBand-1) > 2e-3 {
			t.Errorf("all but %g of the readings lie within %g, want %g", tail, got, halfBand)
		}
	}
}

// The variance of the frequency is ∫(w′)²/∫w² = π²/3 for w = cos²(πx/2).
func TestHannWindowHasTheVarianceOfItsSlope(t *testing.T) {
	const taps, points = 128, 100_000
	errors := PhaseErrors(Hann(taps))
	var variance float64
	for i := range points {
		variance += math.Pow(errors.Quantile((float64(i)+0.5)/points)*taps/2, 2) / points
	}
	if want := math.Pi * math.Pi / 3; math.Abs(variance/want-1) > 2e-3 {
		t.Errorf("got the variance %g, want %g", variance, want)
	}
}

func TestReadingsCentreOnTheAngleOfARotation(t *testing.T) {
	const taps, angle = 101, 1.234
	overlaps := make([]float64, taps)
	for d := range overlaps {
		overlaps[d] = math.Cos(angle * float64(d))
	}
	if got := ReadPhases(Slepian(taps, 0.1), overlaps).Quantile(0.5); math.Abs(got-angle) > 1e-4 {
		t.Errorf("got the median %g, want %g", got, angle)
	}
}
