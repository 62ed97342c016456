package spectrum

import (
	"math"
	"testing"
)

func besselTail(tau float64, degree int) float64 {
	var tail float64
	for k := degree + 1; ; k++ {
		term := math.Abs(math.Jn(k, tau))
		tail += 2 * term
		if term <= 1e-9*tail {
			return tail
		}
	}
}

func seriesDegree(tau, tail float64) int { return int(math.Round(tau + NewSeries(tau).Excess(tail))) }

func TestSeriesDegreeBoundsTheTail(t *testing.T) {
	// The least safe degrees, from the published counts in models/testdata; the usual library rule gives 1026 for the last.
	for _, c := range [][3]float64{{1, 0.01, 3}, {10, 1e-5, 20}, {1000, 1e-3, 1031}} {
		if got := seriesDegree(c[0], c[1]); got != int(c[2]) {
			t.Errorf("τ = %g, tail %g: degree %d, want %g", c[0], c[1], got, c[2])
		}
	}
	for tau := 1.3; tau < 3e4; tau *= 2.1 {
		for _, tail := range []float64{0.1, 1e-4, 1e-12, 1e-40} {
			degree := seriesDegree(tau, tail)
			if got := besselTail(tau, degree); got > tail {
				t.Errorf("τ = %g: degree %d leaves %g, over %g", tau, degree, got, tail)
			}
			if shorter := degree - 2 - degree/75; shorter > int(tau) && besselTail(tau, shorter) <= tail {
				t.Errorf("τ = %g, tail %g: degree %d, where %d would do", tau, tail, degree, shorter)
			}
		}
	}
	// At the turning point J is an Airy function, which puts the excess near 1.04·τ^(1/3)·ln(1/tail)^(2/3).
	if got, airy := NewSeries(1e15).Excess(1e-10), 1.04*1e5*math.Pow(math.Log(1e10), 2.0/3); got < airy || got > 1.5*airy {
		t.Errorf("τ = 1e15: excess %g, against the Airy estimate %g", got, airy)
	}
}

func TestAShortSeriesStaysShort(t *testing.T) {
	for _, tau := range []float64{1e-300, 1e-40, 1e-6, 0.3, 40} {
		for _, tail := range []float64{1e-3, 1e-60, 1e-200} {
			// Each term is less than half the one before, from degree eτ on.
			most := 2 + max(math.E*tau, math.Log2(2/tail))
			for _, degree := range []int{seriesDegree(tau, tail), int(math.Round(tau + SeriesExcess(tau, tail)))} {
				if float64(degree) > most || besselTail(tau, degree) > tail {
					t.Errorf("τ = %g, tail %g: degree %d leaves %g", tau, tail, degree, besselTail(tau, degree))
				}
			}
		}
	}
}

func TestBesselPeakHoldsAtEveryOrderUsed(t *testing.T) {
	for order := 1; order <= summedUpTo; order++ {
		if got := math.Jn(order, float64(order)) * math.Cbrt(float64(order)); got > besselPeak {
			t.Fatalf("order %d: %g", order, got)
		}
	}
}
