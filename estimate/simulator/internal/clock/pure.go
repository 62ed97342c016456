package clock

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/linalg"
)

// rowsPerTask is the number of rows of a pure state that stay in cache.
const rowsPerTask = 512

// Pure runs a coherent circuit on its K×D amplitudes, and returns the accepted ones.
func (c Circuit) Pure(pool *kernel.Pool) []complex128 {
	v := c.newVector(pool)
	pool.Report(stage, 0)
	v.applyPowers(Ket(c.Start), c.Forward)
	pool.Report(stage, 0.25)
	v.flag()
	pool.Report(stage, 0.75)
	accepted := v.undoPowers(c.Undo)
	pool.Report(stage, 1)
	return accepted
}

// vector is a pure state, with a row for each clock value.
type vector struct {
	pool    *kernel.Pool
	scratch kernel.Scratch
	rows    linalg.Matrix
	window  []float64
	fourier *kernel.Fourier
	gains   []complex128
}

func (c Circuit) newVector(pool *kernel.Pool) *vector {
	cols := 2 * len(c.Start)
	stride := roundUp(cols, 4) // the transform takes amplitudes in pairs
	v := &vector{pool: pool, scratch: pool.NewScratch(), window: c.window(), fourier: kernel.NewFourier(c.size())}
	v.rows = linalg.Matrix{Rows: c.size(), Cols: cols, Stride: stride, Data: bulk.Make[float64](c.size() * stride)}
	v.gains = v.fourier.Gains(func(m int) complex128 { return complex(c.flagAt(m), 0) })
	return v
}

// applyPowers applies the controlled powers to start. Rows agree until a qubit in which they differ
// has acted, so qubit j only has to make rows 2^j … 2^(j+1)-1 from the rows before them.
// The window, a factor on each row, commutes with this and is left to flag.
func (v *vector) applyPowers(start []complex128, powers []evolve.Power) {
	copy(kernel.Complexes(v.rows.Row(0)), start)
	for j, p := range powers {
		kernel.ParallelMul(v.pool, kernel.Rows(v.rows, 1<<j, 2<<j), kernel.Rows(v.rows, 0, 1<<j), p.Ket)
	}
}

// flag applies the window, the inverse Fourier transform, the flag's amplitude of 1, the Fourier
// transform, and the window's bra.
func (v *vector) flag() {
	v.applyWindow()
	v.fourier.Filter(v.pool, kernel.Complexes(v.rows.Data), v.gains)
	v.applyWindow()
}

func (v *vector) applyWindow() {
	v.pool.Ranges(v.rows.Rows, 8*rowsPerTask, func(_, from, to int) {
		for k := from; k < to; k++ {
			floats.Scale(v.window[k], v.rows.Data[k*v.rows.Stride:][:v.rows.Cols])
		}
	})
}

// undoPowers applies the controlled powers from the last to the first, and sums over each clock qubit
// as soon as it has acted. It leaves in rows 2^j … 2^(j+1)-1 what power j was applied to.
func (v *vector) undoPowers(powers []evolve.Power) []complex128 {
	for j, p := range slices.Backward(powers) {
		v.pool.Ranges(1<<j, rowsPerTask, func(worker, from, to int) {
			turned := v.rows
			turned.Rows, turned.Data = to-from, v.scratch.Take(worker, (to-from)*v.rows.Stride)
			kernel.Mul(turned, kernel.Rows(v.rows, 1<<j+from, 1<<j+to), p.Ket)
			floats.Add(v.rows.Data[from*v.rows.Stride:to*v.rows.Stride], turned.Data)
		})
	}
	return slices.Clone(kernel.Complexes(v.rows.Row(0)))
}
