package residual

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/tally"
	"example.com/qpest.git/estimate/simulator/internal/work"
	"example.com/qpest.git/internal/linalg"
)

// Filter is V, which prepares a tap m from -ℓ to ℓ, applies W^m, and unprepares the tap.
// Its states have a row for each tap, with the first axes of the planes and then their second axes.
type Filter struct {
	*Encoding
	crew  *work.Crew
	order int
	taps  encode.Preparation
}

// NewFilter takes the amplitudes of the 2ℓ+1 taps.
func (e *Encoding) NewFilter(crew *work.Crew, taps []float64) Filter {
	return Filter{e, crew, len(taps) / 2, encode.NewPreparation(taps)}
}

// Run applies V once, and returns the time register where the tap and the asset register are back at 0.
func (f Filter) Run() ([]float64, tally.Counts) {
	var counts tally.Counts
	state := f.first()
	f.apply(state, 1, &counts)
	last := len(f.start) - 1
	accepted := floats.ScaleTo(make([]float64, len(f.kernel)), state.At(0, last), f.kernel)
	for j, amplitude := range state.Row(0)[:last] {
		floats.AddScaled(accepted, amplitude, mat.Col(nil, j, &f.left))
	}
	return accepted, counts
}

// Estimate applies Q = R₀VᵀZV the given number of times, L. It returns ⟨start|Q^d|start⟩ for d up to 2L,
// which is all that a clock from -L to L can read: its negative values apply Q^-m = R₀Q^mR₀.
func (f Filter) Estimate(steps int) (overlaps []float64, counts tally.Counts) {
	const stage = "amplitude estimation"
	state := f.first()
	for step := 0; f.crew.Err() == nil; step++ {
		f.crew.Report(stage, float64(step)/float64(steps))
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

func (f Filter) first() linalg.Matrix {
	state := linalg.New(2*f.order+1, 2*len(f.start))
	copy(state.Data, f.start)
	return state
}

func (f Filter) reflectAboutStart(state []float64) {
	onStart := state[:len(f.start)]
	along := floats.Dot(f.start, onStart)
	floats.Scale(-1, state)
	floats.AddScaled(onStart, 2*along, f.start)
}

// apply is V in the direction 1, and Vᵀ in the direction -1.
// Every tap makes all the queries; only the reflections of W = S·U(1-2P)Uᵀ are controlled.
func (f Filter) apply(state linalg.Matrix, direction int, counts *tally.Counts) {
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
	for step := 1; step <= f.order && f.crew.Err() == nil; step++ {
		unfinished := func(m int) bool { return step <= max(m, -m) }
		f.query(state, counts)
		negate(0, unfinished)
		f.query(state, counts)
		negate(1, unfinished)
	}
	negate(1, negative)
	f.taps.Apply(state.Data, state.Cols)
}

func (f Filter) query(state linalg.Matrix, counts *tally.Counts) {
	for row := range state.Rows {
		first, second := state.Row(row)[:len(f.sin)], state.Row(row)[len(f.sin):]
		for j, sin := range f.sin {
			first[j], second[j] = sin*first[j]+f.cos[j]*second[j], f.cos[j]*first[j]-sin*second[j]
		}
	}
	counts.Add(query, 1)
}
