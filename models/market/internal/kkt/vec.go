package kkt

import "math"

// Vec is a vector in the plane of the two constraints.
type Vec [2]float64

// Mat is a pair of rows.
type Mat [2]Vec

// Dot is v·w.
func (v Vec) Dot(w Vec) float64 { return v[0]*w[0] + v[1]*w[1] }

// Length is |v|.
func (v Vec) Length() float64 { return math.Hypot(v[0], v[1]) }

// Times is s·v.
func (v Vec) Times(s float64) Vec { return Vec{s * v[0], s * v[1]} }

// Plus is v + w.
func (v Vec) Plus(w Vec) Vec { return Vec{v[0] + w[0], v[1] + w[1]} }

func (v Vec) perpendicular() Vec { return Vec{-v[1], v[0]} }

// Outer is s·vvᵀ.
func (v Vec) Outer(s float64) Mat { return Mat{v.Times(s * v[0]), v.Times(s * v[1])} }

// Apply is mv.
func (m Mat) Apply(v Vec) Vec { return Vec{m[0].Dot(v), m[1].Dot(v)} }

// Form is vᵀmv.
func (m Mat) Form(v Vec) float64 { return v.Dot(m.Apply(v)) }

// Plus is m + n.
func (m Mat) Plus(n Mat) Mat { return Mat{m[0].Plus(n[0]), m[1].Plus(n[1])} }

// Times is s·m.
func (m Mat) Times(s float64) Mat { return Mat{m[0].Times(s), m[1].Times(s)} }

// Transposed is mᵀ.
func (m Mat) Transposed() Mat { return Mat{{m[0][0], m[1][0]}, {m[0][1], m[1][1]}} }

// Trace is the sum of the diagonal.
func (m Mat) Trace() float64 { return m[0][0] + m[1][1] }

func (m Mat) determinant() float64 { return m[0][0]*m[1][1] - m[0][1]*m[1][0] }

func (m Mat) inverse() Mat {
	return Mat{{m[1][1], -m[0][1]}, {-m[1][0], m[0][0]}}.Times(1 / m.determinant())
}

// Axes returns the unit eigenvectors of a symmetric matrix, that of the greater eigenvalue first.
// A small rotation keeps its relative accuracy.
func (m Mat) Axes() Mat {
	first := Vec{1, 0}
	if m[0][1] != 0 {
		first[1], first[0] = math.Sincos(math.Atan(2*m[0][1]/(m[0][0]-m[1][1])) / 2)
	}
	second := first.perpendicular()
	if m.Form(second) > m.Form(first) {
		return Mat{second, first}
	}
	return Mat{first, second}
}

// Roots returns two orthogonal vectors whose outer products add up to a positive semidefinite matrix.
func (m Mat) Roots() Mat {
	roots := m.Axes()
	for i, axis := range roots {
		roots[i] = axis.Times(math.Sqrt(max(m.Form(axis), 0)))
	}
	return roots
}
