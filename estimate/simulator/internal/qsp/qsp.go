// Package qsp applies polynomials through a quantum walk, by generalised quantum signal processing:
// rotations of one signal qubit alternate with steps of the walk that it controls.
package qsp

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// The reasons why a polynomial has no sequence.
var (
	ErrUnbounded = errors.New("the polynomial exceeds 1, so no unitary can apply it")
	ErrTooShort  = errors.New("the degree is far below τ, so the series is nothing like the exponential")
	ErrPrecision = errors.New("its rotations cannot be found in double precision")
)

// rotation is the unitary [[c̄, s], [-s̄, c]] of the signal qubit.
type rotation struct{ c, s complex128 }

func (r rotation) apply(zero, one complex128) (complex128, complex128) {
	return cmplx.Conj(r.c)*zero + r.s*one, r.c*one - cmplx.Conj(r.s)*zero
}

func (r rotation) undo(zero, one complex128) (complex128, complex128) {
	return r.c*zero - r.s*one, cmplx.Conj(r.s)*zero + cmplx.Conj(r.c)*one
}

// Sequence is a circuit that takes the signal qubit from 1 to 0 with a given amplitude, a function
// of the encoded matrix.
type Sequence struct {
	// Residual is the greatest error of that amplitude at the points where it was checked.
	Residual  float64
	rotations []rotation
	// If definite, a query steps forwards on signal 0 and backwards on 1, which suits an odd or even
	// function. Otherwise queries take turns to do one or the other.
	definite bool
}

// newSequence finds the rotations for the coefficients p, given their complement q.
func newSequence(pool *kernel.Pool, p, q []complex128, definite bool) (Sequence, error) {
	const tolerance = 1e-7
	s := Sequence{rotations: peelRotations(pool, p, q), definite: definite}
	slices.Reverse(s.rotations)
	// The test points are densest toward the middle of the spectrum, where the solvers' polynomials are steep.
	for _, angle := range []float64{0, 0.4, 1.1, 1.9, 2.7, 3.1, 3.141, 3.14159, math.Pi} {
		z := cmplx.Rect(1, angle)
		var want, zero complex128
		one := complex(1, 0)
		for k, r := range s.rotations {
			want = want*z + p[len(p)-1-k]
			zero, one = r.apply(z*zero, one)
		}
		s.Residual = max(s.Residual, cmplx.Abs(zero-want))
	}
	if !(s.Residual <= tolerance) {
		return Sequence{}, ErrPrecision
	}
	return s, nil
}

// Apply runs the sequence on each of the system's states, with the encoding's ancillas at 0, and
// returns the parts in which all ancillas end at 0. The counts are those for one state.
func (s Sequence) Apply(pool *kernel.Pool, e encode.Encoding, states ...[]float64) ([][]complex128, check.Counts) {
	const narrowest, queriesPerReport = 8, 4096 // narrower products have no vector kernel
	forwards := e.Walk()
	backwards := kernel.Transpose(forwards)
	blank := func() linalg.Matrix { return linalg.New(forwards.Rows, max(narrowest, 2*len(states))) }
	zero, one, spare := blank(), blank(), blank()
	for column, state := range states {
		for i, amplitude := range state {
			one.Set(i, 2*column, amplitude)
		}
	}
	var counts check.Counts
	for query, r := range s.rotations {
		if query%queriesPerReport == 0 {
			pool.Report("signal processing", float64(query)/float64(len(s.rotations)))
		}
		if pool.Err() != nil {
			break
		}
		if query > 0 {
			if s.definite || query%2 == 1 {
				kernel.Mul(spare, forwards, zero)
				zero, spare = spare, zero
			}
			if s.definite || query%2 == 0 {
				kernel.Mul(spare, backwards, one)
				one, spare = spare, one
			}
			counts.Add(e.Query, 1)
		}
		zeros, ones := kernel.Complexes(zero.Data), kernel.Complexes(one.Data)
		for i := range zeros {
			zeros[i], ones[i] = r.apply(zeros[i], ones[i])
		}
	}
	pool.Report("signal processing", 1)
	results := make([][]complex128, len(states))
	for i := range e.Dim {
		for column := range results {
			results[column] = append(results[column], kernel.Complexes(zero.Row(i))[column])
		}
	}
	return results, counts
}
