package spectrum

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
)

// transformedBias runs the sine window through a plain Fourier transform.
func transformedBias(transform *fourier.CmplxFFT, position, cut float64) float64 {
	k := float64(transform.Len())
	clock := make([]complex128, transform.Len())
	for i := range clock {
		tick := float64(i)
		clock[i] = cmplx.Rect(math.Sqrt2/k*math.Sin(math.Pi*(tick+0.5)/k), 2*math.Pi*tick*position/k)
	}
	var total float64
	for i, amplitude := range transform.Coefficients(clock, clock) {
		if bin := math.Mod(float64(i)+k/2, k) - k/2; math.Abs(bin) >= cut {
			total += real(amplitude*cmplx.Conj(amplitude)) * position / bin
		}
	}
	return total - 1
}

func TestClockAgainstAFourierTransform(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	nearest := map[bool]float64{}
	for bits := 1; bits <= 11; bits++ {
		transform, size := fourier.NewCmplxFFT(1<<bits), math.Ldexp(1, bits)
		full, quick := NewClock(bits, FullSideBins), NewClock(bits, QuickSideBins)
		for trial := range 200 {
			position, cut := (random.Float64()-0.5)*size/2, math.Ceil(math.Pow(random.Float64(), 2)*size/4)
			if trial%5 == 0 {
				position = math.Floor(position) + 0.5 // where the closed form is 0/0
			}
			want := transformedBias(transform, position, cut)
			if got := full.Estimated(position, cut); math.Abs(got-want) > 1e-10 {
				t.Errorf("%g of %g bins, cut at %g: got %g, want %g", position, size, cut, got, want)
			}
			if got := quick.Estimated(position, cut); math.Abs(got-want) > 0.05*math.Abs(want)+1e-5 {
				t.Errorf("%g of %g bins, cut at %g, short sum: got %g, want %g", position, size, cut, got, want)
			}
			centre, radius := quick.Certified(position, cut)
			if math.Abs(want-centre) > radius+1e-12 {
				t.Errorf("%g of %g bins, cut at %g: %g lies outside %g ± %g", position, size, cut, want, centre, radius)
			}
			if far := centre == 0; radius > 0 {
				nearest[far] = max(nearest[far], math.Abs(want-centre)/radius)
			}
		}
	}
	for far, share := range nearest {
		if share < 0.2 {
			t.Errorf("far from the cut %v: no error uses more than %g of its radius", far, share)
		}
	}
}

func TestALongClockIsItsOwnLimit(t *testing.T) {
	// With 2^100 bins, the window reads x bins off with the chance cos²(πx)/(2π²(x² − ¼)²).
	const position, cut = 7.3, 5
	var want float64
	for k := -4000.0; k <= 4000; k++ {
		if x := position - k; math.Abs(k) >= cut {
			want += math.Pow(math.Cos(math.Pi*x)/(math.Pi*(x*x-0.25)), 2) / 2 * position / k
		}
	}
	clock := NewClock(100, QuickSideBins)
	if centre, radius := clock.Certified(position, cut); math.Abs(want-1-centre) > radius || radius > 2e-5 {
		t.Errorf("got %g ± %g, want %g", centre, radius, want-1)
	}
}
