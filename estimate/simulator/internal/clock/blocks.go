package clock

import (
	"math/cmplx"
	"slices"

	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// Blocks runs the circuit on the whole density matrix of clock and system. As in a pure run, each
// clock qubit enters when it first acts, and is summed over when it has last acted.
func (c Circuit) Blocks(pool *kernel.Pool) linalg.Matrix {
	dim := len(c.Start)
	g, scratch := newGrid(c.size(), dim), pool.NewScratch()
	copy(g.block(0, 0), Projector(Ket(c.Start)).Data)
	pool.Report(stage, 0)
	for j, p := range c.Forward {
		n := 1 << j
		pool.Each(n, func(number, k int) {
			kernel.Mul(g.row(n+k, n, n), g.row(k, 0, n), p.Channel)
			blockWorker{scratch, number}.multiply(g.span(n+k, 0, n), g.span(k, 0, n), p.Ket)
		})
	}
	pool.Report(stage, 0.25)
	filter := newClockFilter(c.size(), func(m int) complex128 { return complex(c.flagAt(m), 0) })
	filter.apply(pool, scratch, g, c.window())
	pool.Report(stage, 0.75)
	for j, p := range slices.Backward(c.Undo) {
		n := 1 << j
		pool.Each(n, func(number, k int) {
			w := blockWorker{scratch, number}
			w.channel(g.row(n+k, n, n), p.Channel)
			w.multiply(g.span(n+k, 0, n), g.span(n+k, 0, n), p.Ket)
		})
		pool.Each(n, func(_, k int) { g.fold(k, n) })
	}
	pool.Report(stage, 1)
	return linalg.Wrap(dim, dim, slices.Clone(g.block(0, 0)))
}

// clockFilter is an operator that is diagonal in the clock's Fourier basis. If the grid holds the
// clock several times over, once for each state of another qubit, each has its own gains.
type clockFilter struct {
	size     int
	fourier  *kernel.Fourier
	ket, bra [][]complex128
}

func newClockFilter(size int, gains ...func(m int) complex128) clockFilter {
	f := clockFilter{size: size, fourier: kernel.NewFourier(size)}
	for _, gain := range gains {
		f.ket = append(f.ket, f.fourier.Gains(gain))
		f.bra = append(f.bra, f.fourier.Gains(func(m int) complex128 { return cmplx.Conj(gain((size - m) % size)) }))
	}
	return f
}

// apply multiplies the grid on both sides by diag(weights)·filter·diag(weights).
func (f clockFilter) apply(pool *kernel.Pool, scratch kernel.Scratch, g grid, weights []float64) {
	g.mixMirrors(pool, weights, 1)
	state, width, alone := kernel.Complexes(g.data), g.stride/2, pool.Alone()
	line := g.size * width
	for part := range f.ket {
		pool.Each(g.size, func(_, k int) {
			f.fourier.Filter(alone, state[k*line+part*f.size*width:][:f.size*width], f.bra[part])
		})
	}
	// Columns are copied out in strips, because rows a power of two apart would evict each other from cache.
	const stripWidth = 32
	for part := range f.ket {
		rows := state[part*f.size*line:]
		pool.Ranges(line, stripWidth, func(number, from, to int) {
			n := to - from
			strip := kernel.Complexes(scratch.Take(number, 2*n*f.size))
			for k := range f.size {
				copy(strip[k*n:][:n], rows[k*line+from:])
			}
			f.fourier.Filter(alone, strip, f.ket[part])
			for k := range f.size {
				copy(rows[k*line+from:], strip[k*n:][:n])
			}
		})
	}
	g.mixMirrors(pool, weights, -1)
}

// mixMirrors scales block (k,l) by weights k and l. With direction 1 it also turns the real numbers
// into complex ones on which a complex operator on the clock acts directly; -1 turns them back.
func (g grid) mixMirrors(pool *kernel.Pool, weights []float64, direction float64) {
	const tile = 8 // rows taken together, so that their mirror images lie side by side
	pool.Ranges(g.size, tile, func(_, from, to int) {
		for l := from; l < g.size; l++ {
			for k := from; k < min(to, l+1); k++ {
				z := kernel.Complexes(g.data[(k*g.size+l)*g.stride:][:g.stride])
				mirror := kernel.Complexes(g.data[(l*g.size+k)*g.stride:][:g.stride])[:len(z)]
				scale := weights[k] * weights[l] / 2
				turn := direction * scale
				for i, a := range z {
					sum, gap := a+mirror[i], a-mirror[i]
					even, odd := complex(scale*real(sum), scale*imag(sum)), complex(-turn*imag(gap), turn*real(gap))
					z[i], mirror[i] = even+odd, even-odd
				}
			}
		}
	})
}
