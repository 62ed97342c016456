package sampling

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Slepian returns the window of norm 1 whose spectrum is most concentrated within ±halfBand, in radians per tap.
func Slepian(taps int, halfBand float64) []float64 {
	// It is the top eigenvector of Slepian's tridiagonal matrix, whose rows sum to less than taps²/4.
	// Each inverse iteration from there shrinks the other eigenvectors about fivefold.
	const iterations = 30
	n := float64(taps)
	diagonal, beside := make([]float64, taps), make([]float64, taps-1)
	for i := range diagonal {
		fromCentre := (n-1)/2 - float64(i)
		diagonal[i] = n*n/4 - fromCentre*fromCentre*math.Cos(min(math.Pi, halfBand))
	}
	for i := range beside {
		beside[i] = -float64(i+1) * (n - float64(i+1)) / 2
	}
	shifted := mat.NewTridiag(taps, beside, diagonal, beside)
	window := mat.NewVecDense(taps, slices.Repeat([]float64{1}, taps))
	for range iterations {
		_ = shifted.SolveVecTo(window, false, window) // a diagonally dominant matrix is never singular
		window.ScaleVec(1/window.Norm(2), window)
	}
	return window.RawVector().Data
}

// Hann returns the window cos²(πx/2) with norm 1, on the midpoints of equal steps from -1 to 1.
func Hann(taps int) []float64 {
	window := make([]float64, taps)
	for i := range window {
		window[i] = math.Pow(math.Sin(math.Pi*(float64(i)+0.5)/float64(taps)), 2)
	}
	floats.Scale(1/floats.Norm(window, 2), window)
	return window
}

// Phases is the cumulative distribution of the magnitude of the phase that a clock reads. The clock starts in a window,
// controls the powers of a unitary, and is Fourier transformed after a random, known phase ramp, which makes the reading
// continuous. Entry i is the chance that the magnitude is at most π·i/(len-1).
type Phases []float64

// ReadPhases returns the distribution for a window. It needs, for each d below the number of taps, the overlap of the
// system's state with its image under the d-th power. The unitary and the state must be real.
func ReadPhases(window, overlaps []float64) Phases {
	const pointsPerTap = 32
	size := 1 << bits.Len(uint(pointsPerTap*len(window)))
	// The density is a cosine series, which is integrated term by term.
	series := make([]complex128, size/2+1)
	for d := 1; d < len(window); d++ {
		series[d] = complex(0, -overlaps[d]*floats.Dot(window[d:], window[:len(window)-d])/(math.Pi*float64(d)))
	}
	phases := fourier.NewFFT(size).Sequence(nil, series)[:size/2+1]
	phases[0] = 0
	for i := 1; i < len(phases); i++ {
		phases[i] = min(1, max(phases[i-1], phases[i]+float64(2*i)/float64(size)))
	}
	return phases
}

// PhaseErrors is the distribution of the reading's distance from an eigenphase, which is the same for every eigenphase.
func PhaseErrors(window []float64) Phases {
	return ReadPhases(window, slices.Repeat([]float64{1}, len(window)))
}

// Quantile returns the phase below which lies the given share of the readings.
func (p Phases) Quantile(share float64) float64 {
	above := min(len(p)-1, sort.Search(len(p), func(i int) bool { return p[i] > share }))
	position := float64(above)
	if rise := p[above] - p[above-1]; rise > 0 {
		position -= (p[above] - share) / rise
	}
	return math.Pi * position / float64(len(p)-1)
}
