package clock

import (
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// OneJump runs a mixed circuit with the memory of a pure one, when copies are plentiful.
//
// A power's channel is X → Ket·X·Ket† plus a remainder, the jump, which is also completely positive.
// This sums the histories in which at most one power jumps. What it leaves out is a positive matrix
// whose trace is at most the probability of two jumps.
func (c Circuit) OneJump(pool *kernel.Pool) linalg.Matrix {
	dim, bits := len(c.Start), len(c.Forward)
	v := c.newVector(pool)
	v.applyPowers(Ket(c.Start), c.Forward)
	beforeForward := v.columns(c.size() / 2)
	v.flag()
	state := Projector(v.undoPowers(c.Undo))
	beforeUndo := v.columns(c.size())

	// paths[site][o] takes |a⟩⟨c|, put in place of that power, to amplitude o of the output.
	// Running the circuit backwards from |o⟩ gives what follows each power.
	paths := make([][][]complex128, 2*bits)
	backForward, backUndo := evolve.Coherent(c.Forward).Undo, evolve.Coherent(c.Undo).Undo
	for o := range dim {
		pool.Report(stage, float64(o)/float64(dim))
		v.applyPowers(Ket(linalg.Unit(dim, o)), backUndo)
		pool.Each(bits, func(_, i int) {
			j := bits - 1 - i // the largest first
			paths[bits+j] = append(paths[bits+j], v.join(0, beforeUndo, 1<<j, 1<<j))
		})
		v.flag()
		v.undoPowers(backForward)
		pool.Each(bits, func(_, i int) {
			j := bits - 1 - i
			paths[j] = append(paths[j], v.join(1<<j, beforeForward, 0, 1<<j))
		})
	}
	powers := append(append([]evolve.Power(nil), c.Forward...), c.Undo...)
	jumps := make([][]float64, len(powers))
	pool.Each(len(powers), func(_, site int) { jumps[site] = jumpContribution(powers[site], paths[site]) })
	for _, jump := range jumps {
		for i, entry := range jump {
			state.Data[i] += entry
		}
	}
	pool.Report(stage, 1)
	return state
}

// columns returns a transposed copy of the first n rows.
func (v *vector) columns(n int) linalg.Matrix {
	const stagger = 8 // keeps the rows from lying a power of two apart
	t := linalg.New(v.rows.Cols, n+stagger).View(0, 0, v.rows.Cols, n)
	kernel.TransposeInto(t, kernel.Rows(v.rows, 0, n))
	return t
}

// join returns, at a·D+c, the sum of conj(row[a])·column[c] over n rows of v and n columns of before.
func (v *vector) join(firstRow int, before linalg.Matrix, firstColumn, n int) []complex128 {
	dim := v.rows.Cols / 2
	sum, part := make([]complex128, dim*dim), linalg.New(2*dim, 2*dim)
	for from := 0; from < n; from += rowsPerTask {
		size := min(rowsPerTask, n-from)
		kernel.Mul(part, before.View(0, firstColumn+from, 2*dim, size), kernel.Rows(v.rows, firstRow+from, firstRow+from+size))
		for c := range dim {
			ofReal, ofImaginary := kernel.Complexes(part.Row(2*c)), kernel.Complexes(part.Row(2*c+1))
			for a := range dim {
				sum[a*dim+c] += cmplx.Conj(ofReal[a]) + 1i*cmplx.Conj(ofImaginary[a])
			}
		}
	}
	return sum
}

// jumpContribution returns the output of the histories in which only this power jumps.
func jumpContribution(p evolve.Power, paths [][]complex128) []float64 {
	dim := len(paths)
	ket, jump := make([]complex128, dim*dim), make([]complex128, dim*dim)
	for i := range ket {
		ket[i] = evolve.KetEntry(p.Ket, i/dim, i%dim)
	}
	halves := make([]complex128, dim*dim*dim)
	for ac, left := range ket {
		for b := range dim {
			for d := range dim {
				jump[b*dim+d] = evolve.ChannelEntry(p.Channel, dim, ac/dim, b, ac%dim, d) - left*cmplx.Conj(ket[b*dim+d])
			}
		}
		for o, path := range paths {
			cmplxs.AddScaled(halves[o*dim*dim:][:dim*dim], path[ac], jump)
		}
	}
	state := make([]float64, 0, dim*dim)
	for o := range dim {
		for _, path := range paths {
			entry := cmplxs.Dot(path, halves[o*dim*dim:][:dim*dim])
			state = append(state, real(entry)+imag(entry))
		}
	}
	return state
}
