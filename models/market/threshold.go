package market

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
)

// maxThresholdAssets bounds the markets for which ρ is formed again and kept: 72 MB, and a few seconds a threshold.
const maxThresholdAssets = 3000

// thresholdable returns the data behind m, or nil if m is a model or too large.
func (m *Market) thresholdable() *observed {
	if o, ok := m.source.(*observed); ok && !m.Extrapolated && m.Assets <= maxThresholdAssets {
		return o
	}
	return nil
}

// Threshold returns the market whose ρ lacks the off-diagonal entries of |correlation| below the given one,
// the correlations being those before shrinkage. It needs data of at most 3,000 assets.
//
// The result may be indefinite. RhoMin is then negative, Solve finds a stationary point whose Risk may be negative
// too, and a warning says so. Resize, Sample, Threshold and LeastSquares on the result refer to the original data.
func (m *Market) Threshold(correlation float64) (*Market, error) {
	o := m.thresholdable()
	if o == nil {
		return nil, fault.Input("thresholding needs the covariance itself, from a data file of at most %d assets", maxThresholdAssets)
	}
	if !inRange(correlation, 0, math.MaxFloat64) {
		return nil, fault.Input("the threshold is %g, but must be a correlation from 0 to 1", correlation)
	}
	rho := o.dense().Clone()
	if !dropWeak(rho, correlation) {
		return o.market.WithConstraintWeight(m.constraintWeight)
	}
	sparse := o.market.withOwnSlices()
	sparse.Sparsity = rowSparsity(rho)
	parts, err := decomposeDense(rho, o.basis)
	if err != nil {
		return nil, err
	}
	levels, null := parts.levels()
	sparse.Singular = parts.rank() < sparse.Assets
	sparse.Factors, sparse.explained = strongFactors(levels, sparse.Assets, sparse.Periods)
	sparse.setExactSpectrum(parts, levels, null, Options{Budget: m.budget, Scaling: m.scaling, ConstraintWeight: m.constraintWeight})
	if sparse.RhoMin < 0 {
		sparse.warn("Dropping the correlations below %.3g leaves a covariance that is indefinite, "+
			"so its solution is no longer a minimum of any risk.", correlation)
	}
	sparse.setCaveats()
	if err := sparse.checkFinite(); err != nil {
		return nil, err
	}
	return sparse, nil
}

// dropWeak reports whether it changed any entry.
func dropWeak(rho linalg.Matrix, threshold float64) (changed bool) {
	scales := correlationScales(rho)
	for i := range rho.Rows {
		row := rho.Row(i)
		for j, entry := range row {
			if i != j && entry != 0 && math.Abs(entry)*(scales[i]*scales[j]) < threshold {
				row[j], changed = 0, true
			}
		}
	}
	return changed
}

// ThresholdFor returns the least threshold that leaves at most the given number of non-zeros in each row of ρ,
// the diagonal included. It reports false if that number is below 1 or if Threshold would refuse this market.
func (m *Market) ThresholdFor(sparsity int) (correlation float64, ok bool) {
	o := m.thresholdable()
	if o == nil || sparsity < 1 {
		return 0, false
	}
	if sparsity >= o.market.Sparsity {
		return 0, true
	}
	rho := o.dense()
	scales, sizes := correlationScales(rho), make([]float64, rho.Cols)
	for i := range rho.Rows {
		for j, entry := range rho.Row(i) {
			sizes[j] = math.Abs(entry) * (scales[i] * scales[j])
		}
		sizes[i] = math.Inf(1)
		// Only a row with too many entries above the threshold so far can raise it.
		if floats.Count(func(size float64) bool { return size > correlation }, sizes) > sparsity {
			slices.Sort(sizes)
			correlation = sizes[len(sizes)-1-sparsity]
		}
	}
	return math.Nextafter(correlation, math.Inf(1)), true
}
