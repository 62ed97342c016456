package clock

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/linalg"
)

const amplifying = "amplitude amplification"

// AmplifyPure amplifies a coherent run toward the amplitudes that it accepted on the assets, and
// returns them. Undoing such a run, reflecting about the start and running again is the reflection
// about the run's output, so all that it rejected can be held as one amplitude.
func AmplifyPure(pool *kernel.Pool, accepted []complex128, rounds int, run check.Counts) (linalg.Matrix, check.Counts) {
	output := slices.Clone(accepted)
	clear(output[:load.FirstAsset])
	good := cmplxs.Norm(output, 2)
	output = append(output, complex(math.Sqrt(max(0, 1-good*good)), 0))
	state, counts := slices.Clone(output), run
	for round := 0; round < rounds && pool.Err() == nil; round++ {
		cmplxs.Scale(-1, state[:len(accepted)])
		cmplxs.AddScaled(state, -2*cmplxs.Dot(output, state), output)
		counts.Add(run, 2)
	}
	return Projector(state[:len(accepted)]), counts
}

// Amplify chains 2·rounds+1 runs on the whole density matrix of flag, clock and system, and returns
// the part with the flag at 1, the clock at 0 and the system on the assets.
//
// The flag is the grid's leading qubit, in the basis |±⟩, where its rotation is a pair of phases.
func (c Circuit) Amplify(pool *kernel.Pool, rounds int) (linalg.Matrix, check.Counts) {
	dim := len(c.Start)
	s := shot{Circuit: c, pool: pool, scratch: pool.NewScratch(), grid: newGrid(2*c.size(), dim)}
	plus := func(m int) complex128 { return cmplx.Rect(1, math.Asin(c.flagAt(m))) }
	minus := func(m int) complex128 { return cmplx.Conj(plus(m)) }
	rotate, unrotate := newClockFilter(c.size(), plus, minus), newClockFilter(c.size(), minus, plus)

	start := subspace{clock: c.windowWithFlag(1), system: Projector(Ket(c.Start))}
	good := subspace{clock: c.windowWithFlag(-1), system: linalg.New(dim, dim)}
	for a := load.FirstAsset; a < dim; a++ {
		good.system.Set(a, a, 1)
	}
	for k, left := range start.clock {
		for l, right := range start.clock {
			floats.ScaleTo(s.grid.block(k, l), left*right, start.system.Data)
		}
	}
	s.run(rotate)
	for round := 0; round < rounds && pool.Err() == nil; round++ {
		pool.Report(amplifying, float64(round)/float64(rounds))
		s.reflect(good)
		s.run(unrotate)
		s.reflect(start)
		s.run(rotate)
	}
	pool.Report(amplifying, 1)
	_, inside := s.project(good)
	return inside, s.counts
}

// windowWithFlag returns the window with the flag at 0 for sign 1, and at 1 for sign -1.
func (c Circuit) windowWithFlag(sign float64) []float64 {
	state := slices.Repeat(c.window(), 2)
	floats.Scale(1/math.Sqrt2, state)
	floats.Scale(sign, state[c.size():])
	return state
}

// subspace is a state of flag and clock, with a real projector on the system.
type subspace struct {
	clock  []float64
	system linalg.Matrix
}

type shot struct {
	Circuit
	pool    *kernel.Pool
	scratch kernel.Scratch
	grid    grid
	counts  check.Counts
}

func (s *shot) run(rotation clockFilter) {
	for j, p := range s.Forward {
		s.control(j, p)
	}
	rotation.apply(s.pool, s.scratch, s.grid, slices.Repeat([]float64{1}, s.grid.size))
	for j, p := range slices.Backward(s.Undo) {
		s.control(j, p)
	}
}

// control applies a power to the blocks in which clock qubit j is set.
func (s *shot) control(j int, p evolve.Power) {
	g, bit := s.grid, 1<<j
	// The columns with the qubit clear can be taken as contiguous runs of length bit, or as bit strided runs; take the longer.
	pieces, length, gap, step := g.size/(2*bit), bit, 2*bit, 1
	if pieces > length {
		pieces, length, gap, step = length, pieces, 1, 2*bit
	}
	spaced := func(k, l int) blockSpan {
		piece := g.span(k, l, length)
		piece.blocks.Stride *= step
		piece.mirrors.Stride *= step
		return piece
	}
	s.pool.Each(g.size, func(number, k int) {
		if k&bit == 0 {
			return
		}
		w := blockWorker{s.scratch, number}
		for i := range pieces {
			w.multiply(spaced(k, i*gap), spaced(k, i*gap), p.Ket)
			w.channel(spaced(k, i*gap+bit).blocks, p.Channel)
		}
	})
	s.counts.Add(p.Counts, 1)
}

// project returns ⟨v|state|l⟩ for each l, v being the subspace's clock state, and P⟨v|state|v⟩P.
func (s *shot) project(onto subspace) (edge blockSpan, inside linalg.Matrix) {
	g := s.grid
	edge = blockSpan{linalg.New(g.size, g.dim*g.dim), linalg.New(g.size, g.dim*g.dim)}
	s.pool.Each(g.size, func(_, l int) {
		for k, weight := range onto.clock {
			floats.AddScaled(edge.blocks.Row(l), weight, g.block(k, l))
			floats.AddScaled(edge.mirrors.Row(l), weight, g.block(l, k))
		}
	})
	centre := linalg.Wrap(g.dim, g.dim, edge.blocks.TransposeMulVec(onto.clock))
	half, inside := linalg.New(g.dim, g.dim), linalg.New(g.dim, g.dim)
	kernel.Mul(half, onto.system, centre)
	kernel.Mul(inside, half, onto.system)
	return edge, inside
}

// reflect applies 1 - 2Π on both sides, which adds 4ΠXΠ - 2ΠX - 2XΠ.
func (s *shot) reflect(about subspace) {
	g := s.grid
	edge, inside := s.project(about)
	projector := evolve.KetMap(g.dim, func(out, in int) complex128 { return complex(about.system.At(out, in), 0) })
	blockWorker{s.scratch, 0}.multiply(edge, edge, projector)
	s.pool.Each(g.size, func(_, k int) {
		for l, weight := range about.clock {
			floats.AddScaled(g.block(k, l), 4*about.clock[k]*weight, inside.Data)
			floats.AddScaled(g.block(k, l), -2*about.clock[k], edge.blocks.Row(l))
			floats.AddScaled(g.block(k, l), -2*weight, edge.mirrors.Row(k))
		}
	})
}
