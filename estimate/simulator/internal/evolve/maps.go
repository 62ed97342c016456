// Package evolve builds the time evolution of the system register, and its powers.
//
// Every map is a real matrix that multiplies a row vector from the right, so ab means a, then b.
// A ket of D amplitudes is a row of 2D numbers, real and imaginary parts in turn; the transpose of
// its map is the adjoint. A Hermitian matrix H is the row of the D² entries of Re H + Im H.
package evolve

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

// nearIdentity is a map held as its difference from the identity, so that a step of 1e-18 is not lost to rounding.
type nearIdentity struct {
	delta  linalg.Matrix
	counts check.Counts
}

// then returns c followed by next: (1+a)(1+b) - 1 = a + b + ab.
func (c nearIdentity) then(pool *kernel.Pool, next nearIdentity) nearIdentity {
	both := nearIdentity{delta: product(pool, c.delta, next.delta), counts: c.counts}
	floats.Add(both.delta.Data, c.delta.Data)
	floats.Add(both.delta.Data, next.delta.Data)
	both.counts.Add(next.counts, 1)
	return both
}

// matrix returns the map itself.
func (c nearIdentity) matrix() linalg.Matrix {
	m := c.delta.Clone()
	for i := range m.Rows {
		m.Row(i)[i]++
	}
	return m
}

// A series is summed only for arguments up to seriesRadius, where seriesTerms reach float64's precision.
const (
	seriesRadius = 1.0 / 1024
	seriesTerms  = 5
)

// repeat returns c applied n times, for a whole number n of any size.
func (c nearIdentity) repeat(pool *kernel.Pool, n float64) nearIdentity {
	if size := norm(c.delta); size < seriesRadius {
		// The binomial series covers at once the many squarings in which little happens.
		halvings := halvingsToRadius(n * size)
		part := math.Ldexp(n, -halvings)
		root := series(pool, scaled(c.delta, part), func(k float64) float64 { return (1 - (k-1)/part) / k })
		return nearIdentity{root, c.counts.Times(part)}.squared(pool, halvings)
	}
	if n == 1 {
		return c
	}
	even := c.repeat(pool, math.Floor(n/2)).squared(pool, 1)
	if math.Mod(n, 2) == 1 {
		return even.then(pool, c)
	}
	return even
}

// exponential returns exp(generator).
func exponential(pool *kernel.Pool, generator linalg.Matrix) nearIdentity {
	halvings := halvingsToRadius(norm(generator))
	root := series(pool, scaled(generator, math.Ldexp(1, -halvings)), func(k float64) float64 { return 1 / k })
	return nearIdentity{delta: root}.squared(pool, halvings)
}

func halvingsToRadius(size float64) int {
	_, exponent := math.Frexp(size / seriesRadius)
	return max(0, exponent)
}

// series returns x + ratio(2)·x² + ratio(2)·ratio(3)·x³ + …
func series(pool *kernel.Pool, x linalg.Matrix, ratio func(k float64) float64) linalg.Matrix {
	sum, term := x.Clone(), x
	for k := 2.0; k <= seriesTerms && pool.Err() == nil; k++ {
		term = product(pool, term, x)
		floats.Scale(ratio(k), term.Data)
		floats.Add(sum.Data, term.Data)
	}
	return sum
}

func (c nearIdentity) squared(pool *kernel.Pool, times int) nearIdentity {
	for i := 0; i < times && pool.Err() == nil; i++ {
		c = c.then(pool, c)
	}
	return c
}

func product(pool *kernel.Pool, a, b linalg.Matrix) linalg.Matrix {
	ab := linalg.New(a.Rows, b.Cols)
	kernel.ParallelMul(pool, ab, a, b)
	return ab
}

func scaled(m linalg.Matrix, factor float64) linalg.Matrix {
	m = m.Clone()
	floats.Scale(factor, m.Data)
	return m
}

// norm is the greatest sum of magnitudes in a row, which bounds the growth of powers.
func norm(m linalg.Matrix) float64 {
	var largest float64
	for i := range m.Rows {
		largest = max(largest, floats.Norm(m.Row(i), 1))
	}
	return largest
}

// KetMap returns the map of the complex matrix with the given entries.
func KetMap(dim int, entry func(out, in int) complex128) linalg.Matrix {
	m := linalg.New(2*dim, 2*dim)
	for in := range dim {
		ofOne, ofI := kernel.Complexes(m.Row(2*in)), kernel.Complexes(m.Row(2*in+1))
		for out := range dim {
			ofOne[out] = entry(out, in)
			ofI[out] = 1i * ofOne[out]
		}
	}
	return m
}

// KetEntry undoes KetMap.
func KetEntry(m linalg.Matrix, out, in int) complex128 {
	return complex(m.At(2*in, 2*out), m.At(2*in, 2*out+1))
}

// ChannelMap returns the map that adds entry(a,b,c,d)·X[c,d] to X[a,b]. It must keep X Hermitian.
func ChannelMap(dim int, entry func(a, b, c, d int) complex128) linalg.Matrix {
	m := linalg.New(dim*dim, dim*dim)
	for c := range dim {
		for d := range dim {
			straight, crossed := m.Row(c*dim+d), m.Row(d*dim+c)
			for a := range dim {
				for b := range dim {
					s := entry(a, b, c, d)
					straight[a*dim+b] += real(s)
					crossed[a*dim+b] += imag(s)
				}
			}
		}
	}
	return m
}

// ChannelEntry undoes ChannelMap.
func ChannelEntry(m linalg.Matrix, dim, a, b, c, d int) complex128 {
	straight, crossed := m.Data[(c*dim+d)*m.Stride:], m.Data[(d*dim+c)*m.Stride:]
	return complex((straight[a*dim+b]+crossed[b*dim+a])/2, (crossed[a*dim+b]-straight[b*dim+a])/2)
}
