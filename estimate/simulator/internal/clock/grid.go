package clock

import (
	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/linalg"
)

// grid is a mixed state: a D×D block X(k,k') for each pair of clock values. As X(k',k) = X(k,k')†,
// real numbers suffice, and it holds z(k,k') = Re X(k,k')ᵀ + Im X(k,k'). A channel map acts on each z
// alone, and so do real operators on the clock; z(k,k') and z(k',k) together give X(k,k') back.
type grid struct {
	size, dim int
	stride    int // numbers from one block to the next
	data      []float64
}

func newGrid(size, dim int) grid {
	g := grid{size: size, dim: dim, stride: roundUp(dim*dim, 4)}
	g.data = bulk.Make[float64](size * size * g.stride)
	return g
}

func (g grid) block(k, l int) []float64 { return g.data[(k*g.size+l)*g.stride:][:g.dim*g.dim] }

// row views n blocks from (k,l) rightwards, as the rows of a matrix.
func (g grid) row(k, l, n int) linalg.Matrix {
	return linalg.Matrix{Rows: n, Cols: g.dim * g.dim, Stride: g.stride, Data: g.data[(k*g.size+l)*g.stride:]}
}

// blockSpan is a run of blocks in a row of a grid, with their mirror images in a column.
type blockSpan struct{ blocks, mirrors linalg.Matrix }

func (g grid) span(k, l, n int) blockSpan {
	mirrors := g.row(l, k, n)
	mirrors.Stride *= g.size
	return blockSpan{g.row(k, l, n), mirrors}
}

// decode writes X to x, a column at a time, given its block and the mirror image.
func decode(x []complex128, z, mirror []float64, dim int) {
	for b := range dim {
		column, zRow, mirrorRow := x[b*dim:][:dim], z[b*dim:][:dim], mirror[b*dim:][:dim]
		for a := range column {
			across := a*dim + b
			column[a] = complex((zRow[a]+mirror[across])/2, (z[across]-mirrorRow[a])/2)
		}
	}
}

// encode undoes decode.
func encode(z, mirror []float64, x []complex128, dim int) {
	for a := range dim {
		column, zRow, mirrorRow := x[a*dim:][:dim], z[a*dim:][:dim], mirror[a*dim:][:dim]
		for b, transposed := range column {
			entry := x[b*dim+a]
			zRow[b], mirrorRow[b] = real(transposed)+imag(entry), real(entry)-imag(transposed)
		}
	}
}

// A blockWorker applies maps to blocks, a batch at a time, through its own buffer.
type blockWorker struct {
	scratch kernel.Scratch
	number  int
}

// multiply sets the blocks of dst to ket·X for each block X of src, which may be the same span.
func (w blockWorker) multiply(dst, src blockSpan, ket linalg.Matrix) {
	const numbersPerBatch = 2048
	dim := ket.Rows / 2
	size := 2 * dim * dim
	batch := 1 + numbersPerBatch/size
	buffer := w.scratch.Take(w.number, 2*batch*size)
	before, after := buffer[:batch*size], buffer[batch*size:]
	for first := 0; first < src.blocks.Rows; first += batch {
		n := min(batch, src.blocks.Rows-first)
		for i := range n {
			decode(kernel.Complexes(before[i*size:]), src.blocks.Row(first+i), src.mirrors.Row(first+i), dim)
		}
		kernel.Mul(linalg.Wrap(n*dim, 2*dim, after[:n*size]), linalg.Wrap(n*dim, 2*dim, before[:n*size]), ket)
		for i := range n {
			encode(dst.blocks.Row(first+i), dst.mirrors.Row(first+i), kernel.Complexes(after[i*size:]), dim)
		}
	}
}

// channel applies a channel map to blocks, in place.
func (w blockWorker) channel(blocks, channel linalg.Matrix) {
	const batch = 96
	for first := 0; first < blocks.Rows; first += batch {
		part := kernel.Rows(blocks, first, min(blocks.Rows, first+batch))
		after := linalg.Wrap(part.Rows, part.Cols, w.scratch.Take(w.number, part.Rows*part.Cols))
		kernel.Mul(after, part, channel)
		for i := range part.Rows {
			copy(part.Row(i), after.Row(i))
		}
	}
}

// fold adds the other three quarters of the leading 2n×2n blocks to row k of the first quarter.
func (g grid) fold(k, n int) {
	line := func(k, l int) []float64 { return g.data[(k*g.size+l)*g.stride:][:n*g.stride] }
	floats.Add(line(k, 0), line(k, n))
	floats.Add(line(k, 0), line(n+k, 0))
	floats.Add(line(k, 0), line(n+k, n))
}
