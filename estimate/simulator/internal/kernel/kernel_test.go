package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/linalg"
)

func noise(n int) []float64 {
	random, numbers := rand.New(rand.NewPCG(uint64(n), 3)), make([]float64, n)
	for i := range numbers {
		numbers[i] = random.NormFloat64()
	}
	return numbers
}

// withEachKernel runs a test with this processor's kernels, then with fewer, down to the portable ones.
func withEachKernel(test func()) {
	all, vectorSplit, vectorMerge := tiles, split, merge
	defer func() { tiles, split, merge = all, vectorSplit, vectorMerge }()
	for ; len(tiles) > 0; tiles = tiles[1:] {
		test()
	}
	split, merge = splitPortable, mergePortable
	test()
}

func TestMulOnViews(t *testing.T) {
	withEachKernel(func() {
		for _, size := range [][3]int{{1, 1, 1}, {3, 5, 7}, {4, 1, 8}, {8, 16, 16}, {9, 10, 17}, {99, 25, 25}, {200, 3, 44}} {
			rows, depth, cols := size[0], size[1], size[2]
			a := linalg.Wrap(rows, depth+2, noise(rows*(depth+2))).View(0, 1, rows, depth)
			b := linalg.Wrap(depth, cols, noise(depth*cols))
			got := linalg.Wrap(rows+2, cols+2, noise((rows+2)*(cols+2)))
			want := mat.NewDense(rows+2, cols+2, slices.Clone(got.Data))
			Mul(got.View(1, 1, rows, cols), a, b)
			want.Slice(1, rows+1, 1, cols+1).(*mat.Dense).Mul(mat.NewDense(rows, depth, a.Clone().Data), mat.NewDense(depth, cols, b.Data))
			if !floats.EqualApprox(got.Data, want.RawMatrix().Data, 1e-13) {
				t.Errorf("%d tiles, size %v: the product or its border is wrong", len(tiles), size)
			}
		}
	})
}

func column(state []complex128, width, j int) (entries []complex128) {
	for i := j; i < len(state); i += width {
		entries = append(entries, state[i])
	}
	return entries
}

func TestFilterMatchesGonum(t *testing.T) {
	pool := NewPool(t.Context(), nil)
	gain := func(m int) complex128 { return complex(1/float64(1+m), float64(m%3)) }
	withEachKernel(func() {
		for _, size := range []int{2, 4, 8, 16, 32, 512, 1 << 14, 1 << 15} {
			const width = 6
			f, peer := NewFourier(size), fourier.NewCmplxFFT(size)
			state := Complexes(noise(2 * size * width))
			want := peer.Coefficients(nil, column(state, width, width-1))
			for m := range want {
				want[m] *= gain(m) / complex(float64(size), 0)
			}
			f.Filter(pool, state, f.Gains(gain))
			if !cmplxs.EqualApprox(column(state, width, width-1), peer.Sequence(nil, want), 1e-11) {
				t.Errorf("%d tiles, size %d: the filtered column is wrong", len(tiles), size)
			}
		}
	})
}

func TestForwardAndInverse(t *testing.T) {
	for size := 2; size <= 256; size *= 2 {
		for width := 1; width <= 4; width++ {
			f, original := NewFourier(size), Complexes(noise(2*size*width))
			state, want := slices.Clone(original), fourier.NewCmplxFFT(size).Coefficients(nil, column(original, width, 0))
			f.Forward(state)
			got := make([]complex128, size)
			for row, entry := range column(state, width, 0) {
				got[f.Frequency(row)] = entry
			}
			f.Inverse(state)
			if !cmplxs.EqualApprox(got, want, 1e-12) || !cmplxs.EqualApprox(state, original, 1e-13) {
				t.Errorf("size %d, width %d: the transform or its inverse is wrong", size, width)
			}
		}
	}
}
