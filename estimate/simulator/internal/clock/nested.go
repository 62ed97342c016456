package clock

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/linalg"
)

// Nested runs a mixed circuit from the inside out, in a time that grows with the clock's qubits, not
// its values. The last qubit to act is the first to be undone, so the run is a nest of channels:
// each qubit wraps its power and its undoing round those of the qubits above it, and is summed over.
//
// The train stands in for the flag only in the histories that jump (see OneJump). It can therefore be
// that of the flag before its amplitudes are rounded, which it must be, as rounding has no low rank.
func (c Circuit) Nested(pool *kernel.Pool, train Train) linalg.Matrix {
	dim := len(c.Start)
	n := channelNest{pool: pool, scratch: pool.NewScratch(), side: dim * dim, size: 2 * train.Rank()}
	n.data = bulk.Make[float64](n.size * n.size * n.side * n.side)
	for i := range n.side { // h = re + i·im on the ket's side, and its conjugate on the bra's
		n.at(0, 0).Set(i, i, 1)
		n.at(0, 1).Set(i, i, -1)
		n.at(1, 0).Set(i, i, 1)
		n.at(1, 1).Set(i, i, 1)
	}
	for j, core := range slices.Backward(train.cores) {
		pool.Report(stage, 1-float64(j+1)/float64(len(train.cores)))
		n.precede(core.Rows, c.Forward[j])
		n.mix(core)
		n.follow(core.Cols/4, c.Undo[j])
	}
	state := linalg.Wrap(dim, dim, n.at(0, 0).MulVec(Projector(Ket(c.Start)).Data))
	floats.Add(state.Data, Projector(c.Pure(pool.Quiet())).Data)
	floats.Sub(state.Data, Projector(c.pureNested(train)).Data)
	pool.Report(stage, 1)
	return state
}

// pureNested is Pure with the train in place of the flag.
func (c Circuit) pureNested(train Train) []complex128 {
	dim := len(c.Start)
	times := func(z complex128) linalg.Matrix {
		return evolve.KetMap(dim, func(out, in int) complex128 {
			if out != in {
				return 0
			}
			return z
		})
	}
	maps := []linalg.Matrix{times(1), times(1i)}
	for j, core := range slices.Backward(train.cores) {
		below := make([]linalg.Matrix, core.Cols/4)
		for b := range below {
			below[b] = times(0)
		}
		for a, inner := range maps {
			first := linalg.Mul(c.Forward[j].Ket, inner)
			for site, wrapped := range []linalg.Matrix{inner, first, linalg.Mul(inner, c.Undo[j].Ket), linalg.Mul(first, c.Undo[j].Ket)} {
				for b := range below {
					floats.AddScaled(below[b].Data, core.At(a, site*len(below)+b), wrapped.Data)
				}
			}
		}
		maps = below
	}
	start := make([]float64, 2*dim)
	copy(kernel.Complexes(start), Ket(c.Start))
	return kernel.Complexes(maps[0].TransposeMulVec(start))
}

// channelNest holds a map from the system's input to its output for each pair of values of the train's
// bond, on the ket's side and the bra's. Each row of the maps forms a grid, and so does each column.
type channelNest struct {
	pool       *kernel.Pool
	scratch    kernel.Scratch
	side, size int
	data       []float64
}

func (n channelNest) at(a, b int) linalg.Matrix {
	return linalg.Wrap(n.side, n.side, n.data[(a*n.size+b)*n.side*n.side:][:n.side*n.side])
}

func (n channelNest) span(a, b int) blockSpan { return blockSpan{n.at(a, b), n.at(b, a)} }

func (n channelNest) eachPair(rank int, do func(w blockWorker, a, b int)) {
	n.pool.Each(rank*rank, func(number, i int) { do(blockWorker{n.scratch, number}, i/rank, i%rank) })
}

// precede doubles the bond by a clock qubit, which puts its power before each map. A row of a map is
// an observable on the input, so the power acts on it by its adjoint.
func (n channelNest) precede(rank int, p evolve.Power) {
	ket, channel := kernel.Transpose(p.Ket), kernel.Transpose(p.Channel)
	n.eachPair(rank, func(w blockWorker, a, b int) {
		kernel.Mul(n.at(rank+a, rank+b), n.at(a, b), channel)
		w.multiply(n.span(a, rank+b), n.span(a, b), ket)
	})
}

// mix takes (bit of k, bond above) to (bit of l, bond below), on both sides.
func (n channelNest) mix(core linalg.Matrix) {
	const chunk = 64
	above, below := core.Rows, core.Cols/4
	in, out := 2*above, 2*below
	mixer := linalg.New(out, in)
	for a := range above {
		for column, entry := range core.Row(a) {
			site := column / below
			mixer.Set(site>>1*below+column%below, site&1*above+a, entry)
		}
	}
	n.pool.Ranges(n.side*n.side, chunk, func(number, from, to int) {
		width := to - from
		buffer := n.scratch.Take(number, (in*in+out*in+out)*width)
		before := linalg.Wrap(in, in*width, buffer[:in*in*width])
		half := linalg.Wrap(out, in*width, buffer[len(before.Data):][:out*in*width])
		after := linalg.Wrap(out, width, buffer[len(before.Data)+len(half.Data):])
		for i := range in * in {
			copy(before.Data[i*width:], n.at(i/in, i%in).Data[from:to])
		}
		kernel.Mul(half, mixer, before)
		for a := range out {
			kernel.Mul(after, mixer, linalg.Wrap(in, width, half.Row(a)))
			for b := range out {
				copy(n.at(a, b).Data[from:], after.Row(b))
			}
		}
	})
}

// follow puts the undoing of a power after each map, and sums over its clock qubit.
func (n channelNest) follow(rank int, p evolve.Power) {
	n.eachPair(rank, func(w blockWorker, a, b int) {
		for _, m := range []linalg.Matrix{n.at(rank+a, b), n.at(b, rank+a), n.at(rank+a, rank+b)} {
			w.transpose(m)
		}
		w.multiply(n.span(rank+a, b), n.span(rank+a, b), p.Ket)
		w.channel(n.at(rank+a, rank+b), p.Channel)
	})
	n.eachPair(rank, func(w blockWorker, a, b int) {
		sum := n.at(rank+a, rank+b)
		floats.Add(sum.Data, n.at(rank+a, b).Data)
		floats.Add(sum.Data, n.at(a, rank+b).Data)
		w.transpose(sum)
		floats.Add(n.at(a, b).Data, sum.Data)
	})
}

func (w blockWorker) transpose(square linalg.Matrix) {
	original := linalg.Wrap(square.Rows, square.Rows, w.scratch.Take(w.number, len(square.Data)))
	copy(original.Data, square.Data)
	kernel.TransposeInto(square, original)
}
