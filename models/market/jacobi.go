package market

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/models/market/internal/kkt"
)

// maxWideJacobi bounds the assets of a wide market whose correlations are formed, which takes N² memory and N³ time.
// Little is lost beyond it: there the shrinkage sets the least singular value, and scaling spreads that floor.
const maxWideJacobi = 1000

func (m *Market) tooWideForJacobi() bool { return m.Assets > max(m.Periods, maxWideJacobi) }

// correlation decomposes the correlation matrix, after shrinkage. It returns nil if Jacobi scaling is impossible or too costly.
func (o *observed) correlation() (*scaledCovariance, error) {
	m, n := o.market, float64(o.market.Assets)
	if o.data.Returns != nil && m.tooWideForJacobi() {
		return nil, nil
	}
	inverse := make([]float64, m.Assets) // the entries of D⁻¹
	for i, variance := range o.variance {
		inverse[i] = 1 / math.Sqrt(m.TraceSigma*m.shrunk(variance/m.TraceSigma))
	}
	if slices.Min(inverse) <= kkt.SameDirection*slices.Max(inverse) {
		return nil, nil // an asset is riskless, to within rounding
	}
	costs := floats.ScaleTo(make([]float64, m.Assets), m.constraints.BudgetLength, o.basis[0])
	floats.Mul(costs, inverse)
	scaled, basis := kkt.MeasureConstraints(floats.MulTo(make([]float64, m.Assets), m.constraints.Returns, inverse), costs)
	if m.constraints.Parallel() {
		scaled.Sin = 0
		clear(basis[1])
	} else if scaled.Parallel() {
		return nil, nil // one asset of very low variance dominates both constraints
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
		jacobi: true, trace: n, levels: levels, constraints: scaled,
		scaleMin: 1 / slices.Max(inverse), inverseNorm: floats.Norm(inverse, 2),
		softest: func(held kkt.Mat, value float64) *trade {
			return m.measureTrade(kkt.NearestWithinConstraints(parts.eigen, held, value), inverse)
		},
	}, nil
}

// trade is a [leastsquares.Trade] v for every target at once: v·Dw and D⁻¹v·w are linear in (q₀ᵀw, q₁ᵀw).
type trade struct {
	onScaled, onWeights kkt.Vec
	stretch             float64
}

func (m *Market) measureTrade(v, inverseScales []float64) *trade {
	t := new(trade)
	for i, inverse := range inverseScales {
		weights := kkt.Vec{m.optimum.Weights[0][i], m.optimum.Weights[1][i]}
		t.onScaled, t.onWeights = t.onScaled.Plus(weights.Times(v[i]/inverse)), t.onWeights.Plus(weights.Times(v[i]*inverse))
		t.stretch = math.Hypot(t.stretch, v[i]*inverse)
	}
	return t
}
