package simulator

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/estimate/simulator/internal/qsp"
	"example.com/qpest.git/internal/linalg"
)

var oneQuery = Counts{WalkQueries: 1}

// matrixEncoding is the block encoding U = U_LᵀU_R of M, with the state ŷ₀ that it is applied to.
//
// The trees are applied gate by gate, to find the matrix that their rounded angles encode. A query then never
// leaves a plane for each of its singular values, so the asset and time registers are held in those planes.
// In each plane, U and Uᵀ are both the reflection [[sin, cos], [cos, -sin]], sin being the singular value over α.
// The last plane is that of the part of ŷ₀ in the kernel of Mᵀ.
type matrixEncoding struct {
	alpha       float64
	sin, cos    []float64
	start       []float64 // ŷ₀, on the first axis of each plane
	left, right mat.Dense // the singular vectors
	nullAxis    []float64 // the last plane's first axis, in the time register
}

// newMatrixEncoding stores a matrix and a vector in trees with angles of the given width.
func newMatrixEncoding(m *mat.Dense, y []float64, bits load.Bits) (*matrixEncoding, error) {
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
	e := &matrixEncoding{alpha: floats.Norm(norms, 2), sin: append(svd.Values(nil), 0), nullAxis: load.Prepare(y, bits)}
	svd.UTo(&e.left)
	svd.VTo(&e.right)
	for j := range len(e.sin) - 1 {
		vector := mat.Col(nil, j, &e.left)
		e.start = append(e.start, floats.Dot(vector, e.nullAxis))
		floats.AddScaled(e.nullAxis, -e.start[j], vector)
	}
	length := floats.Norm(e.nullAxis, 2)
	e.start = append(e.start, length)
	if length > 0 {
		floats.Scale(1/length, e.nullAxis)
	}
	for j, sin := range e.sin {
		e.sin[j] = min(1, sin)
		e.cos = append(e.cos, math.Sqrt(1-e.sin[j]*e.sin[j]))
	}
	return e, nil
}

// solve applies an odd polynomial of Mᵀ/α to ŷ₀, and returns the accepted amplitudes of the asset register.
func (e *matrixEncoding) solve(pool *kernel.Pool, polynomial qsp.Sequence) ([]float64, Counts) {
	planes := len(e.sin) - 1 // an odd polynomial accepts nothing of the kernel
	u := encode.Encoding{Unitary: linalg.New(2*planes, 2*planes), Dim: planes, Alpha: e.alpha, Query: oneQuery}
	for j := range planes {
		u.Unitary.Set(j, j, e.sin[j])
		u.Unitary.Set(j, planes+j, e.cos[j])
		u.Unitary.Set(planes+j, j, e.cos[j])
		u.Unitary.Set(planes+j, planes+j, -e.sin[j])
	}
	output, counts := polynomial.Apply(pool, u, e.start[:planes])
	columns, _ := e.right.Dims()
	accepted := make([]float64, columns)
	for j, amplitude := range output[0] {
		floats.AddScaled(accepted, real(amplitude), mat.Col(nil, j, &e.right))
	}
	return accepted, counts
}
