// Package encode builds block encodings from the data oracles, as real symmetric unitaries.
//
// Each circuit is applied, gate by gate, to states of all its registers. Started with its ancillas
// at 0, it and the reflection about those ancillas never leave a subspace of twice the system's
// dimension, so the circuit is then kept as its matrix on that subspace.
package encode

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// Encoding is a Hermitian unitary whose leading Dim × Dim block is some matrix divided by Alpha.
type Encoding struct {
	Unitary linalg.Matrix
	Dim     int
	Alpha   float64
	Query   check.Counts // of one application
}

// Walk returns the qubitised walk: the encoding, then the reflection about its ancillas being 0.
// It multiplies column vectors.
func (e Encoding) Walk() linalg.Matrix {
	walk := e.Unitary.Clone()
	floats.Scale(-1, walk.Data[e.Dim*walk.Stride:])
	return walk
}

// A circuit changes a state in place, and counts its operations.
type circuit func(state []float64, counts *check.Counts)

// apply is the encoding as a circuit, on the leading entries of a state.
func (e Encoding) apply(state []float64, counts *check.Counts) {
	copy(state, e.Unitary.MulVec(state[:e.Unitary.Rows]))
	counts.Add(e.Query, 1)
}

// restrict finds the subspace of a circuit on states of the given size, whose ancillas are 0 at the
// entries listed in block. If the pool is cancelled, the result has the right Dim but is all zeros.
func restrict(pool *kernel.Pool, apply circuit, size int, block []int, alpha float64) Encoding {
	// Dropping a direction this small costs only its square in norm.
	const small = 1e-8
	e := Encoding{Dim: len(block), Alpha: alpha}
	cancelled := Encoding{Unitary: linalg.New(e.Dim, e.Dim), Dim: e.Dim, Alpha: alpha}
	var outside, columns [][]float64
	record := func(state []float64) {
		column := make([]float64, 2*e.Dim)
		for i, entry := range block {
			column[i], state[entry] = state[entry], 0
		}
		for range 2 { // a second pass restores the orthogonality that cancellation loses
			for i, direction := range outside {
				along := floats.Dot(direction, state)
				column[e.Dim+i] += along
				floats.AddScaled(state, -along, direction)
			}
		}
		columns = append(columns, column)
	}
	for j, entry := range block {
		if pool.Err() != nil {
			return cancelled
		}
		state := linalg.Unit(size, entry)
		e.Query = check.Counts{}
		apply(state, &e.Query)
		record(state)
		if rest := floats.Norm(state, 2); rest > small {
			floats.Scale(1/rest, state)
			columns[j][e.Dim+len(outside)] = rest
			outside = append(outside, state)
		}
	}
	for _, direction := range outside {
		if pool.Err() != nil {
			return cancelled
		}
		state := slices.Clone(direction)
		apply(state, new(check.Counts))
		record(state)
	}
	e.Unitary = linalg.New(len(columns), len(columns))
	for j, column := range columns {
		copy(e.Unitary.Row(j), column)
	}
	return e
}

func leading(n int) []int {
	entries := make([]int, n)
	for i := range entries {
		entries[i] = i
	}
	return entries
}

// Preparation is the reflection that exchanges |0⟩ with a unit vector, and so is its own inverse.
type Preparation []float64

// NewPreparation takes the unit vector.
func NewPreparation(target []float64) Preparation {
	axis := slices.Clone(target)
	if rest := floats.Norm(axis[1:], 2); axis[0] > 0 {
		axis[0] = -rest * rest / (1 + axis[0]) // target[0] - 1, without cancellation
	} else {
		axis[0]--
	}
	if length := floats.Norm(axis, 2); length > 0 {
		floats.Scale(1/length, axis)
	}
	return axis
}

// Apply acts on the register that numbers the rows of state, each of the given width.
func (p Preparation) Apply(state []float64, width int) {
	rows := linalg.Wrap(len(p), width, state[:len(p)*width])
	along := rows.TransposeMulVec(p)
	for i, entry := range p {
		floats.AddScaled(rows.Row(i), -2*entry, along)
	}
}

// encodeNumber applies the reflection of one qubit whose first entry is v.
func encodeNumber(v float64, zero, one *float64) {
	rest := math.Sqrt(1 - v*v)
	*zero, *one = v**zero+rest**one, rest**zero-v**one
}

// swapRegisters exchanges the last two registers, of dim states each.
func swapRegisters(state []float64, dim int) {
	for ; len(state) > 0; state = state[dim*dim:] {
		for a := range dim {
			for b := range a {
				state[a*dim+b], state[b*dim+a] = state[b*dim+a], state[a*dim+b]
			}
		}
	}
}
