package spectrum

import (
	"math"
	"math/rand/v2"
	"sort"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func TestChebyshevAgainstItsRecurrence(t *testing.T) {
	for _, gap := range []float64{0.999, 0.5, 0.1, 0.004} {
		for _, residual := range []float64{0.4, 1e-2, 1e-8} {
			f := LeastChebyshev(gap, residual)
			chebyshev := func(y float64) float64 {
				previous, current := 1.0, y
				for range int(f.Order) - 1 {
					previous, current = current, 2*y*current-previous
				}
				return current
			}
			scale, peak := chebyshev((1+gap*gap)/(1-gap*gap)), 0.0
			for x := 1.0; x > gap/50; x /= 1.01 {
				want := chebyshev((1+gap*gap-2*x*x)/(1-gap*gap)) / scale
				peak = max(peak, (1-want)/x)
				if math.Abs(f.At(x)-want) > 1e-9 || x >= gap && math.Abs(want) > residual {
					t.Fatalf("%+v at %g: got %g, want %g", f, x, f.At(x), want)
				}
			}
			if got := f.Peak(); got < peak || got > 1.011*peak || f.PeakBound() < peak {
				t.Errorf("%+v peaks at %g, but is given %g and the bound %g", f, peak, got, f.PeakBound())
			}
			if shorter := NewChebyshev(f.Order-1, gap); shorter.Residual <= residual {
				t.Errorf("%+v is longer than it need be", f)
			}
		}
	}
}

// slepianMiss is the least chance with which any window of some taps misses by more than δθ: 1 less the top eigenvalue of the sinc kernel.
func slepianMiss(t *testing.T, taps int, halfWidth float64) float64 {
	kernel := mat.NewSymDense(taps, nil)
	for i := range taps {
		kernel.SetSym(i, i, 2*halfWidth/math.Pi)
		for j := range i {
			kernel.SetSym(i, j, math.Sin(2*halfWidth*float64(i-j))/(math.Pi*float64(i-j)))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(kernel, false) {
		t.Fatal("no eigenvalues")
	}
	return 1 - eigen.Values(nil)[taps-1]
}

func TestSlepianWidthIsEnoughAndLittleMore(t *testing.T) {
	for _, taps := range []int{3, 11, 101} {
		for _, miss := range []float64{0.9, 0.37, 0.1, 0.01, 1e-3, 1e-6, 1e-9, 1e-12} {
			halfWidth := SlepianWidth(miss) / float64(taps)
			if halfWidth >= math.Pi/2 {
				continue
			}
			if got := slepianMiss(t, taps, halfWidth); got > miss {
				t.Errorf("%d taps miss with %g, over %g", taps, got, miss)
			}
			if got := slepianMiss(t, taps, 0.98*halfWidth); taps > 100 && miss <= 0.01 && got <= miss {
				t.Errorf("at %g, a window 2%% shorter would do", miss)
			}
		}
	}
}

// drawNoise samples the transform of the window cos²(πx/2), which it integrates itself.
func drawNoise(random *rand.Rand) func() float64 {
	const spacing = 0.01
	var chances []float64
	for e := spacing / 2; e < 60; e += spacing {
		var amplitude float64
		for x := 0.0025; x < 1; x += 0.005 {
			amplitude += math.Pow(math.Cos(math.Pi*x/2), 2) * math.Cos(e*x)
		}
		chances = append(chances, amplitude*amplitude)
	}
	floats.CumSum(chances, chances)
	return func() float64 {
		return spacing * (0.5 + float64(sort.SearchFloat64s(chances, random.Float64()*chances[len(chances)-1])))
	}
}

func TestGradientNoiseQuantiles(t *testing.T) {
	// From an independent convolution in numpy, at a chance of 0.008.
	for registers, want := range map[int]float64{4: 6.4678, 6: 7.3662, 20: 11.2, 200: 28.9} {
		if got := NewGradientNoise(registers).Quantile(0.008); got < 0.997*want || got > 1.02*want {
			t.Errorf("%d registers: got %g, want %g", registers, got, want)
		}
	}
	const trials, registers, miss = 40_000, 10, 0.02
	draw, limit, misses := drawNoise(rand.New(rand.NewPCG(1, 2))), NewGradientNoise(registers).Quantile(miss), 0.0
	for range trials {
		var square float64
		for range registers {
			square += math.Pow(draw(), 2)
		}
		if square > limit*limit {
			misses++
		}
	}
	if expected := trials * miss; misses > expected+4*math.Sqrt(expected) || misses < 0.7*expected {
		t.Errorf("%g of %d draws exceed the quantile of %g", misses, trials, miss)
	}
	// Many registers average out, to the window's variance of π²/3.
	for _, many := range []int{100_000, 1_000_000_000} {
		if ratio := NewGradientNoise(many).Quantile(0.01) / (math.Pi * math.Sqrt(float64(many)/3)); ratio < 1 || ratio > 1.03 {
			t.Errorf("%d registers: %g times the mean", many, ratio)
		}
	}
}
