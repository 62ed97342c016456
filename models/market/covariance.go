package market

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/linalg"
	"example.com/qpest.git/models/market/internal/kkt"
)

// moments are the means and variances of a data set, and for a history its returns less their means.
type moments struct {
	mean, variance []float64
	trace          float64
	centred        linalg.Matrix // without rows for a moments file
	largest        float64       // max|y| of a history
}

func measureMoments(d *Data) moments {
	n := len(d.Names)
	s := moments{mean: make([]float64, n), variance: make([]float64, n)}
	if d.Returns == nil {
		copy(s.mean, d.Mean)
		for i := range n {
			s.variance[i] = d.Covariance.At(i, i)
		}
		s.trace = floats.Sum(s.variance)
		return s
	}
	periods, _ := d.Returns.Dims()
	// Summing differences from the first row leaves a constant asset with a variance of exactly zero.
	first := d.Returns.RawRowView(0)
	for t := range periods {
		for i, y := range d.Returns.RawRowView(t) {
			s.mean[i] += y - first[i]
			if size := math.Abs(y); size > s.largest {
				s.largest = size
			}
		}
	}
	floats.AddScaledTo(s.mean, first, 1/float64(periods), s.mean)
	s.centred = linalg.New(periods, n)
	for t := range periods {
		for i, x := range floats.SubTo(s.centred.Row(t), d.Returns.RawRowView(t), s.mean) {
			s.variance[i] += x * x
		}
	}
	floats.Scale(1/float64(periods-1), s.variance)
	s.trace = floats.Sum(s.variance)
	return s
}

// wide reports whether there are more assets than periods, so that ρ is best left unformed.
func (s moments) wide() bool { return s.centred.Rows > 0 && s.centred.Cols > s.centred.Rows }

// gramScale makes ρ = gramScale·XᵀX for the centred returns X.
func (s moments) gramScale() float64 { return 1 / (float64(s.centred.Rows-1) * s.trace) }

// density forms ρ.
func (s moments) density(d *Data) linalg.Matrix {
	n := len(s.mean)
	rho := linalg.New(n, n)
	if d.Returns != nil {
		linalg.GramOfColumns(rho, s.gramScale(), s.centred)
		return rho
	}
	for i := range n {
		for j := range n {
			rho.Set(i, j, d.Covariance.At(i, j)/s.trace)
		}
	}
	return rho
}

// samplingNoise is Ledoit and Wolf's estimate, from the fourth moments, of the squared error of ρ. squares is |ρ|².
func (s moments) samplingNoise(squares float64) float64 {
	fourth := 0.0
	for t := range s.centred.Rows {
		share := s.gramScale() * floats.Dot(s.centred.Row(t), s.centred.Row(t))
		fourth += share * share
	}
	return fourth - squares/float64(s.centred.Rows)
}

// decomposition is the eigensystem of ρ, seen from the constraint basis q₀, q₁.
type decomposition struct {
	eigen  *linalg.Eigen
	basis  [2][]float64
	values []float64    // those of eigen, with rounding errors set to 0
	along  [2][]float64 // the components of q₀ and q₁ on each eigenvector; 0 in the null space
	// factor, if it has rows, gives ρ = scale·factorᵀ·factor, and eigen is that of scale·factor·factorᵀ.
	factor linalg.Matrix
	scale  float64
}

// decomposeDense takes over the storage of rho.
func decomposeDense(rho linalg.Matrix, basis [2][]float64) (*decomposition, error) {
	return decompose(&decomposition{basis: basis}, rho, basis)
}

// decomposeWide works in the space of the periods: XXᵀ has the non-zero eigenvalues of XᵀX, and its eigenvector v
// of eigenvalue d corresponds to Xᵀv/√d.
func decomposeWide(s moments, basis [2][]float64) (*decomposition, error) {
	gram := linalg.New(s.centred.Rows, s.centred.Rows)
	linalg.GramOfRows(gram, s.gramScale(), s.centred)
	probes := [2][]float64{s.centred.MulVec(basis[0]), s.centred.MulVec(basis[1])}
	return decompose(&decomposition{basis: basis, factor: s.centred, scale: s.gramScale()}, gram, probes)
}

func decompose(d *decomposition, matrix linalg.Matrix, probes [2][]float64) (*decomposition, error) {
	var err error
	d.eigen, err = linalg.NewEigen(matrix, probes[0], probes[1])
	if err != nil {
		return nil, fmt.Errorf("decomposing the covariance: %w", err)
	}
	d.values = slices.Clone(d.eigen.Values)
	zero := roundingLevel(d.values)
	for k := range d.along {
		d.along[k] = make([]float64, len(d.values))
	}
	for j, value := range d.values {
		if math.Abs(value) <= zero {
			d.values[j] = 0
			continue
		}
		for k := range d.along {
			d.along[k][j] = d.eigen.Projections[k][j] * d.assetSpaceScale(j)
		}
	}
	return d, nil
}

// roundingLevel is the size below which one of these ascending eigenvalues counts as zero. A slightly negative one
// shows that the file was rounded more coarsely than the arithmetic.
func roundingLevel(values []float64) float64 {
	const epsilon, coarsest = 0x1p-52, 1e-9
	least, greatest := values[0], values[len(values)-1]
	zero := 16 * epsilon * math.Sqrt(float64(len(values))) * greatest
	if -least <= coarsest*greatest {
		zero = max(zero, -2*least)
	}
	return zero
}

func (d *decomposition) assetSpaceScale(j int) float64 {
	if d.factor.Rows == 0 {
		return 1
	}
	return math.Sqrt(d.scale / d.values[j])
}

// apply returns f(ρ)q₀ and f(ρ)q₁, without their parts in the null space.
func (d *decomposition) apply(f func(value float64) float64) [2][]float64 {
	var coefficients [2][]float64
	for k := range coefficients {
		coefficients[k] = make([]float64, len(d.values))
		for j, value := range d.values {
			if value != 0 {
				coefficients[k][j] = f(value) * d.along[k][j] * d.assetSpaceScale(j)
			}
		}
	}
	out := [2][]float64(d.eigen.Combine(coefficients[0], coefficients[1]))
	if d.factor.Rows > 0 {
		out = [2][]float64{d.factor.TransposeMulVec(out[0]), d.factor.TransposeMulVec(out[1])}
	}
	return out
}

func (d *decomposition) rank() int {
	return floats.Count(func(value float64) bool { return value != 0 }, d.values)
}

// levels lists the eigenvalues of ρ, and returns the parts of q₀ and q₁ that lie in its null space.
func (d *decomposition) levels() (levels []kkt.Level, null [2][]float64) {
	for j, value := range d.values {
		if value != 0 {
			levels = append(levels, kkt.Level{Value: value, Count: 1, Along: kkt.Vec{d.along[0][j], d.along[1][j]}})
		}
	}
	assets := len(d.basis[0])
	nullity := assets - len(levels)
	if nullity == 0 {
		return levels, [2][]float64{make([]float64, assets), make([]float64, assets)}
	}
	null = d.apply(func(float64) float64 { return -1 })
	floats.Add(null[0], d.basis[0])
	floats.Add(null[1], d.basis[1])

	cross := floats.Dot(null[0], null[1])
	for _, axis := range (kkt.Mat{{floats.Dot(null[0], null[0]), cross}, {cross, floats.Dot(null[1], null[1])}}).Axes() {
		squares := 0.0 // summed afresh, since the matrix above holds a small length only to half its digits
		for i := range assets {
			entry := axis.Dot(kkt.Vec{null[0][i], null[1][i]})
			squares += entry * entry
		}
		if length := math.Sqrt(squares); length > kkt.SameDirection && nullity > 0 {
			levels = append(levels, kkt.Level{Count: 1, Along: axis.Times(length)})
			nullity--
		}
	}
	if nullity > 0 {
		levels = append(levels, kkt.Level{Count: float64(nullity)})
	}
	return levels, null
}
