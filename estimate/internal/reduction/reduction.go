// Package reduction eliminates the constraints of a small portfolio problem, and keeps the matrix that is left.
// The simulated least-squares circuits store that matrix. The package shares no code with the least-squares problem of
// package market, which the error bounds use, so that each can check the other.
package reduction

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market"
)

// Portfolio is the problem to reduce: the least risk with Costs·w = Wealth and mean·w = TargetReturn.
type Portfolio struct {
	Returns                         *mat.Dense // a row for each period
	Costs                           []float64
	TargetReturn, Wealth, Shrinkage float64
	// Jacobi scales every asset's returns to unit length first.
	Jacobi bool
	// An Objective that chooses the return leaves one constraint, and TargetReturn is not read:
	// Costs·w = Wealth for the least risk, and (mean − RiskFree·Costs)·w = 1 for the greatest Sharpe ratio.
	Objective market.Objective
	RiskFree  float64
}

// Problem writes every feasible portfolio as w = D⁻¹H(f, z), with the risk |y₀ + Mz|².
type Problem struct {
	// X has XᵀX = Σ: the centred returns, and under shrinkage a multiple of the identity below them.
	X, M, H *mat.Dense
	// Start is y₀, Fixed is f, and Scale the diagonal of D.
	Start, Fixed, Scale []float64
}

// Reduce applies Householder reflections in LAPACK's convention, for the budget first and the return second.
func Reduce(p Portfolio) (*Problem, error) {
	x, mean := centre(p.Returns, p.Shrinkage)
	rows, assets := x.Dims()
	first, value := p.Costs, p.Wealth
	if p.Objective == market.ObjectiveMaxSharpe {
		first, value = floats.AddScaledTo(make([]float64, assets), mean, -p.RiskFree, p.Costs), 1
	}
	reduced := &Problem{X: x, H: new(mat.Dense), Scale: slices.Repeat([]float64{1}, assets)}
	scaled, constraints := mat.NewDense(rows, assets, nil), mat.NewDense(assets, 2, nil)
	for j := range assets {
		column := mat.Col(nil, j, x)
		if p.Jacobi {
			reduced.Scale[j] = floats.Norm(column, 2)
			if reduced.Scale[j] == 0 {
				return nil, fault.Input("the returns of asset %d never vary, so they cannot be scaled to unit length", j+1)
			}
		}
		floats.Scale(1/reduced.Scale[j], column)
		scaled.SetCol(j, column)
		constraints.SetRow(j, []float64{first[j] / reduced.Scale[j], mean[j] / reduced.Scale[j]})
	}

	var qr mat.QR
	var g mat.Dense
	qr.Factorize(constraints)
	qr.RTo(&g)
	reduced.Fixed = []float64{value / g.At(0, 0)}
	// Means that are a multiple of the costs, to rounding, constrain nothing further.
	const parallel = 1e-12
	if !p.Objective.ChoosesReturn() && math.Abs(g.At(1, 1)) > parallel*math.Abs(g.At(0, 1)) {
		reduced.Fixed = append(reduced.Fixed, (p.TargetReturn-g.At(0, 1)*reduced.Fixed[0])/g.At(1, 1))
	} else {
		qr.Factorize(constraints.Slice(0, assets, 0, 1))
	}
	fixed := len(reduced.Fixed)
	if fixed == assets {
		return nil, fault.Input("the constraints alone fix a portfolio of %d assets, which leaves no least-squares problem", assets)
	}
	qr.QTo(reduced.H)

	var reflected mat.Dense
	reflected.Mul(scaled, reduced.H)
	reduced.M, reduced.Start = mat.DenseCopyOf(reflected.Slice(0, rows, fixed, assets)), make([]float64, rows)
	mat.NewVecDense(rows, reduced.Start).MulVec(reflected.Slice(0, rows, 0, fixed), mat.NewVecDense(fixed, reduced.Fixed))
	return reduced, nil
}

// centre returns X and the mean returns.
func centre(returns *mat.Dense, shrinkage float64) (x *mat.Dense, mean []float64) {
	periods, assets := returns.Dims()
	rows := periods
	if shrinkage > 0 {
		rows += assets
	}
	x = mat.NewDense(rows, assets, nil)
	var trace float64
	for j := range assets {
		column := mat.Col(nil, j, returns)
		mean = append(mean, stat.Mean(column, nil))
		for t, y := range column {
			deviation := (y - mean[j]) / math.Sqrt(float64(periods-1))
			trace += deviation * deviation
			x.Set(t, j, math.Sqrt(1-shrinkage)*deviation)
		}
	}
	for j := range rows - periods {
		x.Set(periods+j, j, math.Sqrt(shrinkage*trace/float64(assets)))
	}
	return x, mean
}

// Weights returns D⁻¹H(f, z).
func (p *Problem) Weights(z []float64) []float64 {
	weights := make([]float64, len(p.Scale))
	mat.NewVecDense(len(weights), weights).MulVec(p.H, mat.NewVecDense(len(weights), slices.Concat(p.Fixed, z)))
	floats.Div(weights, p.Scale)
	return weights
}
