package market

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/linalg"
)

// maxWideJacobi bounds the assets of a wide market whose correlations are formed, which takes N² memory and N³ time.
// Little is lost beyond it: there the shrinkage sets the least singular value, and scaling spreads that floor.
const maxWideJacobi = 1000

func (m *Market) tooWideForJacobi() bool { return m.Assets > max(m.Periods, maxWideJacobi) }

// correlation decomposes the correlation matrix, after shrinkage. It returns nil if there is none to be had.
func (o *observed) correlation() (*scaledCovariance, error) {
	m, n := o.market, float64(o.market.Assets)
	if o.data.Returns != nil && m.tooWideForJacobi() {
		return nil, nil
	}
	inverse := make([]float64, m.Assets) // the entries of D⁻¹
	for i, variance := range o.variance {
		inverse[i] = 1 / math.Sqrt(m.TraceSigma*m.shrunk(variance/m.TraceSigma))
	}
	if slices.Min(inverse) <= sameDirection*slices.Max(inverse) {
		return nil, nil // an asset is riskless, to within rounding
	}
	costs := floats.ScaleTo(make([]float64, m.Assets), m.constraints.budgetLength, o.basis[0])
	floats.Mul(costs, inverse)
	plane, basis := measureConstraints(floats.MulTo(make([]float64, m.Assets), m.constraints.returns, inverse), costs)
	if m.constraints.parallel() {
		plane.sin = 0
		clear(basis[1])
	} else if plane.parallel() {
		return nil, nil // one calm asset swamps both constraints
	}

	matrix := measureMoments(o.data).density(o.data)
	for i := range matrix.Rows {
		row := matrix.Row(i)
		floats.Mul(row, inverse)
		floats.Scale((1-m.Shrinkage)*m.TraceSigma*inverse[i]/n, row)
		row[i] = 1 / n
	}
	parts, err := decomposeDense(matrix, basis)
	if err != nil {
		return nil, err
	}
	levels, _ := parts.levels()
	return &scaledCovariance{
		jacobi: true, trace: n, levels: levels, constraints: plane,
		scaleMin: 1 / slices.Max(inverse), inverseNorm: floats.Norm(inverse, 2),
		softest: func(value float64) *trade {
			return m.measureTrade(nearestWithinConstraints(parts.eigen, value), inverse)
		},
	}, nil
}

// trade is a [leastsquares.Trade] v for every target at once: v·Dw and D⁻¹v·w are linear in (q₀ᵀw, q₁ᵀw).
type trade struct {
	onScaled, onWeights vec2
	stretch             float64
}

func (m *Market) measureTrade(v, inverseScales []float64) *trade {
	t := new(trade)
	for i, inverse := range inverseScales {
		weights := vec2{m.optimum.weights[0][i], m.optimum.weights[1][i]}
		t.onScaled, t.onWeights = t.onScaled.plus(weights.times(v[i]/inverse)), t.onWeights.plus(weights.times(v[i]*inverse))
		t.stretch = math.Hypot(t.stretch, v[i]*inverse)
	}
	return t
}

// nearestWithinConstraints returns the unit eigenvector of the given eigenvalue, among the vectors orthogonal to the
// decomposition's two probes. Inverse iteration finds one even where the eigenvalue is repeated.
func nearestWithinConstraints(eigen *linalg.Eigen, value float64) []float64 {
	const iterations, offset = 3, 1e-6
	shift := value * (1 - offset)
	along := func(j int) vec2 { return vec2{eigen.Projections[0][j], eigen.Projections[1][j]} }
	x := normalDraws(len(eigen.Values), 1, rand.New(rand.NewPCG(1, 1)))
	for range iterations {
		var response mat2
		var drift vec2
		for j, eigenvalue := range eigen.Values {
			response, drift = response.plus(along(j).outer(1/(eigenvalue-shift))), drift.plus(along(j).times(x[j]/(eigenvalue-shift)))
		}
		response[1][1] = cmp.Or(response[1][1], 1) // with one constraint, the second probe is zero
		force := response.inverse().apply(drift)
		for j, eigenvalue := range eigen.Values {
			x[j] = (x[j] - force.dot(along(j))) / (eigenvalue - shift)
		}
		floats.Scale(1/floats.Norm(x, 2), x)
	}
	return eigen.Combine(x)[0]
}
