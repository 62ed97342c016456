// Package kernel holds the simulator's two inner loops: a matrix product that needs no packing or
// allocation, because states are tall and their operators tiny, and a Fourier transform along the
// rows of a state. Both have vector versions for amd64 and portable ones for everything else.
// A [Pool] shares such loops between cores.
package kernel

import (
	"unsafe"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/linalg"
)

// A tile routine sets a rows × cols corner of c to the product of a and b, whose strides are in bytes.
type tile struct {
	rows, cols int
	multiply   func(c *float64, cStride int, a *float64, aStride int, b *float64, bStride, depth int)
}

// rowsPerPass keeps the rows of the left factor in cache while the columns of the right one go by.
const rowsPerPass = 96

// Mul sets dst to ab on one core. dst must not share entries with either.
func Mul(dst, a, b linalg.Matrix) {
	if a.Cols != b.Rows || dst.Rows != a.Rows || dst.Cols != b.Cols {
		panic("kernel: mismatched sizes")
	}
	for _, t := range tiles {
		if dst.Rows >= t.rows && dst.Cols >= t.cols && a.Cols > 0 {
			t.cover(dst, a, b)
			return
		}
	}
	for i := range dst.Rows {
		row := dst.Row(i)
		clear(row)
		for k, factor := range a.Row(i) {
			floats.AddScaled(row, factor, b.Row(k))
		}
	}
}

// cover lets the last tiles overlap their neighbours, so that there are no ragged edges.
func (t tile) cover(dst, a, b linalg.Matrix) {
	for _, m := range [...]linalg.Matrix{dst, a, b} {
		_ = m.Data[(m.Rows-1)*m.Stride+m.Cols-1] // the tiles check no bounds
	}
	for top := 0; top < dst.Rows; top += rowsPerPass {
		for left := 0; left < dst.Cols; left += t.cols {
			j := min(left, dst.Cols-t.cols)
			for row := top; row < min(top+rowsPerPass, dst.Rows); row += t.rows {
				i := min(row, dst.Rows-t.rows)
				t.multiply(&dst.Data[i*dst.Stride+j], 8*dst.Stride, &a.Data[i*a.Stride], 8*a.Stride,
					&b.Data[j], 8*b.Stride, a.Cols)
			}
		}
	}
}

// ParallelMul is Mul on all the pool's cores.
func ParallelMul(pool *Pool, dst, a, b linalg.Matrix) {
	const operationsPerTask = 1 << 20
	passes := 1 + operationsPerTask/(rowsPerPass*b.Rows*b.Cols)
	pool.Ranges(a.Rows, passes*rowsPerPass, func(_, from, to int) {
		Mul(Rows(dst, from, to), Rows(a, from, to), b)
	})
}

// Rows views rows from … to-1 of m.
func Rows(m linalg.Matrix, from, to int) linalg.Matrix {
	return m.View(from, 0, to-from, m.Cols)
}

// Transpose returns a transposed copy of m.
func Transpose(m linalg.Matrix) linalg.Matrix {
	t := linalg.New(m.Cols, m.Rows)
	TransposeInto(t, m)
	return t
}

// TransposeInto sets dst to the transpose of m.
func TransposeInto(dst, m linalg.Matrix) {
	const band = 8 // rows of m that fill a cache line of dst
	for top := 0; top < m.Rows; top += band {
		rows := min(band, m.Rows-top)
		for j := range m.Cols {
			line := dst.Data[j*dst.Stride+top:][:rows]
			for i := range line {
				line[i] = m.Data[(top+i)*m.Stride+j]
			}
		}
	}
}

// Complexes views pairs of numbers as real and imaginary parts, sharing their memory.
func Complexes(pairs []float64) []complex128 {
	return unsafe.Slice((*complex128)(unsafe.Pointer(unsafe.SliceData(pairs))), len(pairs)/2)
}
