package qsp

import (
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"

	"example.com/qpest.git/estimate/simulator/internal/kernel"
)

// circle is a grid of points on the unit circle, at which polynomials are sampled.
type circle struct {
	*kernel.Fourier
	size int
}

func newCircle(atLeast int) circle {
	size := 1 << bits.Len(uint(atLeast-1))
	return circle{kernel.NewFourier(size), size}
}

// point returns m such that a row of samples is taken at exp(2πi·m/size).
func (c circle) point(row int) int { return (c.size - c.Frequency(row)) % c.size }

// sample returns the values of polynomials whose coefficients lie side by side in rows of that width.
func (c circle) sample(coefficients []complex128, width int) []complex128 {
	values := make([]complex128, c.size*width)
	copy(values, coefficients)
	c.Forward(values)
	return values
}

// outer replaces samples of a positive |Q|² by those of the Q that has no zero inside the circle,
// whose logarithm therefore has no negative powers.
func (c circle) outer(values []complex128) {
	for i, v := range values {
		values[i] = complex(math.Log(real(v)), 0)
	}
	c.Inverse(values)
	values[0] /= 2
	clear(values[c.size/2:])
	c.Forward(values)
	for i, v := range values {
		values[i] = cmplx.Exp(v)
	}
}

// refine samples a polynomial of n coefficients on ever finer grids, until those beyond n vanish.
func refine(pool *kernel.Pool, n int, sample func(circle) ([]complex128, error)) ([]complex128, error) {
	const tolerance, finest, smallGrid = 1e-13, 32, 1 << 17
	for c := newCircle(4 * n); ; c = newCircle(2 * c.size) {
		q, err := sample(c)
		if err != nil {
			return nil, err
		}
		c.Inverse(q)
		settled := cmplxs.Norm(q[n:], 2)*cmplxs.Norm(q[:n], 2) < tolerance
		if settled || c.size >= max(finest*n, smallGrid) || pool.Err() != nil {
			return slices.Clone(q[:n]), pool.Err()
		}
	}
}

// complement returns q with |p|² + |q|² = 1 on the circle, for a p that stays below 1.
func complement(pool *kernel.Pool, p []complex128) ([]complex128, error) {
	return refine(pool, len(p), func(c circle) ([]complex128, error) {
		values := c.sample(p, 1)
		for i, v := range values {
			gap := 1 - real(v)*real(v) - imag(v)*imag(v)
			if !(gap > 0) {
				return nil, ErrUnbounded
			}
			values[i] = complex(gap, 0)
		}
		c.outer(values)
		return values, nil
	})
}

// peelRotations returns the rotations of the sequence that makes (p, q), the last one first. Undoing the
// last must cancel p's constant term, and dividing p by z then leaves a shorter sequence.
func peelRotations(pool *kernel.Pool, p, q []complex128) []rotation {
	pairs := make([]complex128, 0, 2*len(p))
	for k := range p {
		pairs = append(pairs, p[k], q[k])
	}
	s := peeler{pool: pool, circles: map[int]circle{}}
	s.peel(pairs)
	return s.rotations
}

type peeler struct {
	pool      *kernel.Pool
	circles   map[int]circle
	rotations []rotation
}

// peel finds as many rotations as there are pairs of coefficients, which needs no later ones, and so
// can be done by halves in O(n log² n). It returns the 2×2 matrix polynomial that undoes them, times zⁿ.
func (s *peeler) peel(pairs []complex128) []complex128 {
	const fewPairs = 32
	n := len(pairs) / 2
	if n <= fewPairs {
		return s.peelFew(slices.Clone(pairs))
	}
	if s.pool.Err() != nil {
		return nil
	}
	c, known := s.circles[bits.Len(uint(n))]
	if !known {
		c = newCircle(n + 1)
		s.circles[bits.Len(uint(n))] = c
	}
	first, rest := c.sample(s.peel(pairs[:n/2*2]), 4), c.sample(pairs, 2)
	for i := range c.size {
		m, v := first[4*i:][:4], rest[2*i:][:2]
		v[0], v[1] = m[0]*v[0]+m[1]*v[1], m[2]*v[0]+m[3]*v[1]
	}
	c.Inverse(rest) // the highest terms wrap round onto ones that are dropped
	both := c.sample(s.peel(rest[n/2*2:2*n]), 4)
	for i := range c.size {
		a, b := both[4*i:][:4], first[4*i:][:4]
		a[0], a[1], a[2], a[3] = a[0]*b[0]+a[1]*b[2], a[0]*b[1]+a[1]*b[3], a[2]*b[0]+a[3]*b[2], a[2]*b[1]+a[3]*b[3]
	}
	c.Inverse(both)
	return both[:4*(n+1)]
}

func (s *peeler) peelFew(pairs []complex128) []complex128 {
	n := len(pairs) / 2
	undo := make([]complex128, 4*(n+1))
	undo[0], undo[3] = 1, 1
	for done := range n {
		length := complex(math.Hypot(cmplx.Abs(pairs[0]), cmplx.Abs(pairs[1])), 0)
		r := rotation{c: pairs[1] / length, s: pairs[0] / length}
		s.rotations = append(s.rotations, r)
		_, pairs[1] = r.undo(pairs[0], pairs[1])
		for k := 1; k < n-done; k++ {
			pairs[2*k-2], pairs[2*k+1] = r.undo(pairs[2*k], pairs[2*k+1])
		}
		for k := done; k >= 0; k-- {
			m := undo[4*k:][:8]
			m[0], m[6] = r.undo(m[0], m[2])
			m[1], m[7] = r.undo(m[1], m[3])
			m[2], m[3] = 0, 0
		}
	}
	return undo
}
