// Package residual applies the circuits of the least-squares route: the trees that encode M, the filter that
// leaves the residual of y₀, the estimation of its amplitude, and the pass that solves for z.
//
// The trees are applied gate by gate, to find the matrix that their rounded angles encode. A query then never
// leaves a plane for each of its singular values, so the asset and time registers are held in those planes.
package residual

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/estimate/simulator/internal/qsp"
	"example.com/qpest.git/estimate/simulator/internal/tally"
	"example.com/qpest.git/estimate/simulator/internal/work"
	"example.com/qpest.git/internal/linalg"
)

var query = tally.Counts{WalkQueries: 1}

// Encoding is U = U_LᵀU_R, with the state ŷ₀ that it is applied to.
// In each plane, U and Uᵀ are both the reflection [[sin, cos], [cos, -sin]], sin being the singular value over α.
// The last plane is that of the part of ŷ₀ in the kernel of Mᵀ.
type Encoding struct {
	Alpha       float64
	sin, cos    []float64
	start       []float64 // ŷ₀, on the first axis of each plane
	left, right mat.Dense // the singular vectors
	kernel      []float64 // the last plane's first axis, in the time register
}

// New stores a matrix and a vector in trees with angles of the given width.
func New(m *mat.Dense, y []float64, bits load.Bits) (*Encoding, error) {
	rows, columns := m.Dims()
	norms, block := make([]float64, columns), mat.NewDense(rows, columns, nil)
	for j := range norms {
		norms[j] = mat.Norm(m.ColView(j), 2)
	}
	// U_R writes column j's direction in the time register, and U_Lᵀ takes j to 0 with the amplitude that U_L gives j.
	for j, amplitude := range load.Prepare(norms, bits) {
		column := load.Prepare(mat.Col(nil, j, m), bits)
		floats.Scale(amplitude, column)
		block.SetCol(j, column)
	}
	var svd mat.SVD
	if !svd.Factorize(block, mat.SVDThin) {
		return nil, errors.New("simulator: a singular value decomposition did not converge")
	}
	e := &Encoding{Alpha: floats.Norm(norms, 2), sin: append(svd.Values(nil), 0), kernel: load.Prepare(y, bits)}
	svd.UTo(&e.left)
	svd.VTo(&e.right)
	for j := range len(e.sin) - 1 {
		vector := mat.Col(nil, j, &e.left)
		e.start = append(e.start, floats.Dot(vector, e.kernel))
		floats.AddScaled(e.kernel, -e.start[j], vector)
	}
	length := floats.Norm(e.kernel, 2)
	e.start = append(e.start, length)
	if length > 0 {
		floats.Scale(1/length, e.kernel)
	}
	for j, sin := range e.sin {
		e.sin[j] = min(1, sin)
		e.cos = append(e.cos, math.Sqrt(1-e.sin[j]*e.sin[j]))
	}
	return e, nil
}

// Solve applies an odd polynomial of Mᵀ/α to ŷ₀, and returns the accepted amplitudes of the asset register.
func (e *Encoding) Solve(crew *work.Crew, polynomial qsp.Sequence) ([]float64, tally.Counts) {
	planes := len(e.sin) - 1 // an odd polynomial accepts nothing of the kernel
	u := encode.Encoding{Unitary: linalg.New(2*planes, 2*planes), Dim: planes, Alpha: e.Alpha, Query: query}
	for j := range planes {
		u.Unitary.Set(j, j, e.sin[j])
		u.Unitary.Set(j, planes+j, e.cos[j])
		u.Unitary.Set(planes+j, j, e.cos[j])
		u.Unitary.Set(planes+j, planes+j, -e.sin[j])
	}
	output, counts := polynomial.Apply(crew, u, e.start[:planes])
	columns, _ := e.right.Dims()
	accepted := make([]float64, columns)
	for j, amplitude := range output[0] {
		floats.AddScaled(accepted, real(amplitude), mat.Col(nil, j, &e.right))
	}
	return accepted, counts
}
