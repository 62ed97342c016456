package simulator

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// residualFilter is V, which prepares a tap m from -ℓ to ℓ, applies W^m, and unprepares the tap.
// Its states have a row for each tap, with the first axes of the planes and then their second axes.
type residualFilter struct {
	*matrixEncoding
	pool  *kernel.Pool
	order int
	taps  encode.Preparation
}

// newFilter takes the amplitudes of the 2ℓ+1 taps.
func (e *matrixEncoding) newFilter(pool *kernel.Pool, taps []float64) residualFilter {
	return residualFilter{e, pool, len(taps) / 2, encode.NewPreparation(taps)}
}

// run applies V once, and returns the time register where the tap and the asset register are back at 0.
func (f residualFilter) run() ([]float64, Counts) {
	var counts Counts
	state := f.first()
	f.apply(state, 1, &counts)
	last := len(f.start) - 1
	accepted := floats.ScaleTo(make([]float64, len(f.nullAxis)), state.At(0, last), f.nullAxis)
	for j, amplitude := range state.Row(0)[:last] {
		floats.AddScaled(accepted, amplitude, mat.Col(nil, j, &f.left))
	}
	return accepted, counts
}

// estimate applies Q = R₀VᵀZV the given number of times, L. It returns ⟨start|Q^d|start⟩ for d up to 2L,
// which is all that a clock from -L to L can read: its negative values apply Q^-m = R₀Q^mR₀.
func (f residualFilter) estimate(steps int) (overlaps []float64, counts Counts) {
	const stage = "amplitude estimation"
	state := f.first()
	for step := 0; f.pool.Err() == nil; step++ {
		f.pool.Report(stage, float64(step)/float64(steps))
		backwards := slices.Clone(state.Data)
		f.reflectAboutStart(backwards)
		overlaps = append(overlaps, floats.Dot(backwards, state.Data))
		if step == steps {
			break
		}
		f.apply(state, 1, &counts)
		floats.Scale(-1, state.Row(0)[:len(f.start)])
		f.apply(state, -1, &counts)
		f.reflectAboutStart(state.Data)
		overlaps = append(overlaps, floats.Dot(backwards, state.Data))
	}
	return overlaps, counts
}

func (f residualFilter) first() linalg.Matrix {
	state := linalg.New(2*f.order+1, 2*len(f.start))
	copy(state.Data, f.start)
	return state
}

func (f residualFilter) reflectAboutStart(state []float64) {
	onStart := state[:len(f.start)]
	along := floats.Dot(f.start, onStart)
	floats.Scale(-1, state)
	floats.AddScaled(onStart, 2*along, f.start)
}

// apply is V in the direction 1, and Vᵀ in the direction -1.
// Every tap makes all the queries; only the reflections of W = S·U(1-2P)Uᵀ are controlled.
func (f residualFilter) apply(state linalg.Matrix, direction int, counts *Counts) {
	planes := len(f.start)
	negate := func(axis int, controlled func(m int) bool) {
		for row := range state.Rows {
			if controlled(direction * (row - f.order)) {
				floats.Scale(-1, state.Row(row)[axis*planes:][:planes])
			}
		}
	}
	negative := func(m int) bool { return m < 0 } // W^-m = S·W^m·S
	f.taps.Apply(state.Data, state.Cols)
	negate(1, negative)
	for step := 1; step <= f.order && f.pool.Err() == nil; step++ {
		unfinished := func(m int) bool { return step <= max(m, -m) }
		f.query(state, counts)
		negate(0, unfinished)
		f.query(state, counts)
		negate(1, unfinished)
	}
	negate(1, negative)
	f.taps.Apply(state.Data, state.Cols)
}

func (f residualFilter) query(state linalg.Matrix, counts *Counts) {
	for row := range state.Rows {
		first, second := state.Row(row)[:len(f.sin)], state.Row(row)[len(f.sin):]
		for j, sin := range f.sin {
			first[j], second[j] = sin*first[j]+f.cos[j]*second[j], f.cos[j]*first[j]-sin*second[j]
		}
	}
	counts.Add(oneQuery, 1)
}
