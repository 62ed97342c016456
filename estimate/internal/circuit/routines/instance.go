package routines

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/models/market"
)

// constraint is a row of A: its star's edges, and its entry of b.
type constraint struct {
	edges  []float64
	weight float64
	target float64
}

// system is A·x = b, as a classical computer prepares it. Its zero value serves circuits without data.
type system struct {
	// constraints are the return's and then the budget's.
	constraints [2]constraint
	// sample is ρ before shrinkage.
	sample, rho *mat.SymDense
}

func (d *Data) costs() []float64 {
	if d.Budget == market.BudgetPrices {
		return d.History.LastPrices
	}
	_, assets := d.History.Returns.Dims()
	return slices.Repeat([]float64{1}, assets)
}

func newSystem(d *Data) system {
	returns := d.History.Returns
	_, assets := returns.Dims()
	s := system{sample: new(mat.SymDense), rho: new(mat.SymDense)}
	stat.CovarianceMatrix(s.sample, returns, nil)
	trace := s.sample.Trace()
	s.sample.ScaleSym(1/trace, s.sample)
	s.rho.ScaleSym(1-d.Shrinkage, s.sample)
	mean := make([]float64, assets)
	for j := range assets {
		mean[j] = stat.Mean(mat.Col(nil, j, returns), nil)
		s.rho.SetSym(j, j, s.rho.At(j, j)+d.Shrinkage/float64(assets))
	}
	targets := [2]float64{d.TargetReturn, d.Wealth}
	for i, row := range [2][]float64{mean, d.costs()} {
		length := floats.Norm(row, 2)
		scale := cmp.Or(d.ConstraintWeight, 1) / length
		if d.Scaling == market.ScalingPaper {
			scale *= length / trace
		}
		s.constraints[i] = constraint{floats.ScaleTo(make([]float64, assets), scale, row), scale * length, scale * targets[i]}
	}
	return s
}

// angleOfB is the rotation that takes the basis state of the return's multiplier to b.
func (s system) angleOfB() float64 {
	return math.Atan2(s.constraints[1].target, s.constraints[0].target)
}

// weights returns the assets' part of the solution, up to its length.
func (s system) weights() ([]float64, error) {
	assets := s.rho.SymmetricDim()
	a, b := mat.NewSymDense(assets+2, nil), mat.NewVecDense(assets+2, nil)
	a.CopySym(s.rho)
	for i, c := range s.constraints {
		b.SetVec(assets+i, c.target)
		for j, edge := range c.edges {
			a.SetSym(j, assets+i, edge)
		}
	}
	var svd mat.SVD
	if !svd.Factorize(a, mat.SVDThin) {
		return nil, errors.New("the singular values of A did not converge")
	}
	const rounding = 1e-14
	var x mat.VecDense
	svd.SolveVecTo(&x, b, svd.Rank(rounding))
	return x.RawVector().Data[:assets], nil
}
