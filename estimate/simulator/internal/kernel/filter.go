package kernel

import (
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"example.com/qpest.git/internal/bulk"
)

// Fourier transforms along the rows of a state, every column at once.
type Fourier struct {
	size int
	// twiddles[b] holds w², w and w³ for w = exp(-2πi·k/2^b), k = 0 … 2^b/4 - 1.
	twiddles [][]complex128
}

// NewFourier prepares transforms of the given size, a power of two.
func NewFourier(size int) *Fourier {
	f := &Fourier{size: size, twiddles: make([][]complex128, bits.Len(uint(size)))}
	for n := size; n >= 4; n /= 4 {
		table := Complexes(bulk.Make[float64](2 * 3 * n / 4))
		Phases(n/4, 0, -2*math.Pi/float64(n), func(k int, w complex128) {
			table[3*k], table[3*k+1], table[3*k+2] = w*w, w, w*w*w
		})
		f.twiddles[bits.TrailingZeros(uint(n))] = table
	}
	return f
}

// Phases passes exp(i(start + k·step)) to use for k = 0 … n-1. Each is the product of just two
// sines and cosines, so it is nearly as accurate as one and far cheaper.
func Phases(n int, start, step float64, use func(k int, phase complex128)) {
	fine := make([]complex128, min(n, 256))
	for k := range fine {
		fine[k] = cmplx.Rect(1, float64(k)*step)
	}
	for base := 0; base < n; base += len(fine) {
		coarse := cmplx.Rect(1, start+float64(base)*step)
		for k, w := range fine[:min(len(fine), n-base)] {
			use(base+k, coarse*w)
		}
	}
}

// Gains returns the argument of Filter that multiplies frequency m by gain(m).
func (f *Fourier) Gains(gain func(m int) complex128) []complex128 {
	gains, scale := Complexes(bulk.Make[float64](2*f.size)), complex(1/float64(f.size), 0)
	for row := range gains {
		gains[row] = scale * gain(f.Frequency(row))
	}
	return gains
}

// Frequency returns the frequency that a row of a transformed state holds: its number, bits reversed.
func (f *Fourier) Frequency(row int) int {
	return int(bits.Reverse64(uint64(row)) >> (64 - bits.TrailingZeros(uint(f.size))))
}

// Forward replaces the rows of state by Σ_k exp(-2πi·mk/size)·row k, in the order of Frequency.
func (f *Fourier) Forward(state []complex128) { f.transform(state, f.size, false) }

// Inverse undoes Forward.
func (f *Fourier) Inverse(state []complex128) {
	f.transform(state, f.size, true)
	cmplxs.ScaleReal(1/float64(f.size), state)
}

func (f *Fourier) transform(state []complex128, n int, inverse bool) {
	width, quarter := len(state)/n, len(state)/4
	if n == 2 {
		for i, a := range state[:width] {
			state[i], state[width+i] = a+state[width+i], a-state[width+i]
		}
	}
	if n <= 2 {
		return
	}
	down, up, twiddles := split, merge, f.twiddles[bits.TrailingZeros(uint(n))]
	if width%2 == 1 {
		down, up = splitPortable, mergePortable
	}
	if !inverse {
		down(state, quarter, width, twiddles)
	}
	for i := 0; i < 4 && n > 4; i++ {
		f.transform(state[i*quarter:][:quarter], n/4, inverse)
	}
	if inverse {
		up(state, quarter, width, twiddles)
	}
}

// Filter applies Σ_k exp(-2πi·mk/size) to the rows of state, multiplies row m by its gain, and
// transforms back, finishing each piece while it is in cache. A row has an even number of entries.
func (f *Fourier) Filter(pool *Pool, state, gains []complex128) {
	const entriesPerTask = 1 << 14
	n, width := len(gains), len(state)/len(gains)
	if n < 4 || len(state) <= 4*entriesPerTask {
		f.filterInCache(state, gains, width)
		return
	}
	quarter, twiddles := len(state)/4, f.twiddles[bits.TrailingZeros(uint(n))]
	pass := func(apply butterflies) {
		pool.Ranges(n/4, 1+entriesPerTask/width, func(_, from, to int) {
			apply(state[from*width:], quarter, width, twiddles[3*from:3*to])
		})
	}
	pass(split)
	pool.Each(4, func(_, i int) {
		f.Filter(pool, state[i*quarter:][:quarter], gains[i*n/4:][:n/4])
	})
	pass(merge)
}

func (f *Fourier) filterInCache(state, gains []complex128, width int) {
	switch n := len(gains); n {
	case 1:
		cmplxs.Scale(gains[0], state)
	case 2:
		for i, a := range state[:width] {
			b := state[width+i]
			even, odd := gains[0]*(a+b), gains[1]*(a-b)
			state[i], state[width+i] = even+odd, even-odd
		}
	default:
		quarter, twiddles := len(state)/4, f.twiddles[bits.TrailingZeros(uint(n))]
		split(state, quarter, width, twiddles)
		for i := range 4 {
			f.filterInCache(state[i*quarter:][:quarter], gains[i*n/4:][:n/4], width)
		}
		merge(state, quarter, width, twiddles)
	}
}

// butterflies combines four rows that lie quarter entries apart, for a row per three twiddles.
type butterflies func(state []complex128, quarter, width int, twiddles []complex128)

// splitPortable does two levels of a decimation in frequency.
func splitPortable(state []complex128, quarter, width int, twiddles []complex128) {
	for ; len(twiddles) > 0; state, twiddles = state[width:], twiddles[3:] {
		a, b, c, d := state[:width], state[quarter:][:width], state[2*quarter:][:width], state[3*quarter:][:width]
		for i := range a {
			sumAC, sumBD, gapAC, gapBD := a[i]+c[i], b[i]+d[i], a[i]-c[i], timesI(b[i]-d[i])
			a[i], b[i] = sumAC+sumBD, (sumAC-sumBD)*twiddles[0]
			c[i], d[i] = (gapAC-gapBD)*twiddles[1], (gapAC+gapBD)*twiddles[2]
		}
	}
}

// mergePortable undoes splitPortable, but for a factor of 4.
func mergePortable(state []complex128, quarter, width int, twiddles []complex128) {
	for ; len(twiddles) > 0; state, twiddles = state[width:], twiddles[3:] {
		wb, wc, wd := cmplx.Conj(twiddles[0]), cmplx.Conj(twiddles[1]), cmplx.Conj(twiddles[2])
		for i, a := range state[:width] {
			b, c, d := state[quarter+i]*wb, state[2*quarter+i]*wc, state[3*quarter+i]*wd
			state[i], state[2*quarter+i] = a+b+(c+d), a+b-(c+d)
			state[quarter+i], state[3*quarter+i] = a-b+timesI(c-d), a-b-timesI(c-d)
		}
	}
}

func timesI(z complex128) complex128 { return complex(-imag(z), real(z)) }
