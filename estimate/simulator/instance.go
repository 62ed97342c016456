package simulator

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/linalg"
	"example.com/qpest.git/models/market"
)

// instance is what is computed classically before the circuit runs: the contents of its trees and
// oracles, and its scale factors.
type instance struct {
	periods, assets          int
	mean, costs              []float64
	delta, traceSigma        float64
	sampleRho                linalg.Matrix // before shrinkage
	rho                      linalg.Matrix
	returnEdges, budgetEdges []float64 // aR and cΠ
	b                        []float64 // of unit length
	normB                    float64
}

// historySize checks that the data is a history that the circuit can load, and returns its size.
func historySize(data *market.Data) (periods, assets int, err error) {
	if data == nil || data.Returns == nil {
		return 0, 0, fault.Input("the simulator needs a history of prices or returns; Market.Sample makes one from moments or a model")
	}
	periods, assets = data.Returns.Dims()
	if periods < 2 || assets < 2 {
		return 0, 0, fault.Input("the simulator needs at least 2 assets and 2 periods, not %d and %d", assets, periods)
	}
	if data.Prices != nil && len(data.PeriodEnd) != periods {
		return 0, 0, fault.Input("the history has %d periods of returns, but %d of prices", periods, len(data.PeriodEnd))
	}
	return periods, assets, data.Validate()
}

func newInstance(data *market.Data, c Circuit) (*instance, error) {
	in := new(instance)
	in.periods, in.assets = data.Returns.Dims()
	if err := in.measure(data.Returns); err != nil {
		return nil, err
	}
	in.rho = in.sampleRho.Clone()
	load.Shrink(in.rho, c.Shrinkage)

	in.costs = slices.Repeat([]float64{1}, in.assets)
	if c.Budget == market.BudgetPrices {
		in.costs = data.LastPrices
		if len(in.costs) != in.assets || !(floats.Min(in.costs) > 0) || math.IsInf(floats.Sum(in.costs), 0) {
			return nil, fault.Input(`the budget "prices" needs a positive last price for every asset`)
		}
	}
	returnScale, budgetScale := 1/floats.Norm(in.mean, 2), 1/floats.Norm(in.costs, 2)
	if c.Scaling == market.ScalingPaper {
		returnScale, budgetScale = 1/in.traceSigma, 1/in.traceSigma
	}
	returnScale, budgetScale = c.ConstraintWeight*returnScale, c.ConstraintWeight*budgetScale
	in.returnEdges, in.budgetEdges = times(returnScale, in.mean), times(budgetScale, in.costs)
	in.b = make([]float64, load.FirstAsset+in.assets)
	in.b[0], in.b[1] = returnScale*c.TargetReturn, budgetScale*c.Wealth
	in.normB = floats.Norm(in.b, 2)
	in.b = unit(in.b)
	return in, nil
}

func (in *instance) measure(returns *mat.Dense) error {
	var largest float64
	for s := range in.assets {
		column := mat.Col(nil, s, returns)
		in.mean = append(in.mean, stat.Mean(column, nil))
		largest = max(largest, floats.Norm(column, math.Inf(1)))
		if !(largest < largestCount) || math.IsNaN(in.mean[s]) {
			return fault.Input("the returns of asset %d are not all finite numbers", s+1)
		}
	}
	var sigma mat.SymDense
	stat.CovarianceMatrix(&sigma, returns, nil)
	in.delta, in.traceSigma = 1/largest, sigma.Trace()
	if !(in.traceSigma > 0) || floats.Norm(in.mean, 2) == 0 {
		return fault.Input("the returns never vary, or every mean return is 0, so the circuit has no state to prepare")
	}
	in.sampleRho = linalg.Wrap(in.assets, in.assets, mat.DenseCopyOf(&sigma).RawMatrix().Data)
	floats.Scale(1/in.traceSigma, in.sampleRho.Data)
	return nil
}

// risk returns wᵀΣw, with the shrunk Σ.
func (in *instance) risk(weights []float64) float64 {
	return in.traceSigma * max(0, floats.Dot(weights, in.rho.MulVec(weights)))
}

// classicalSolution is only compared with a run's result. It never enters the simulated state.
type classicalSolution struct {
	x         []float64 // A⁺b, for the unit b
	weights   []float64
	lambdaMax float64
}

func (in *instance) solve() (classicalSolution, error) {
	dim := len(in.b)
	a := mat.NewSymDense(dim, nil)
	for s := range in.assets {
		a.SetSym(0, load.FirstAsset+s, in.returnEdges[s])
		a.SetSym(1, load.FirstAsset+s, in.budgetEdges[s])
		for t, entry := range in.rho.Row(s) {
			a.SetSym(load.FirstAsset+s, load.FirstAsset+t, entry)
		}
	}
	values, vectors, err := eigenpairs(a)
	if err != nil {
		return classicalSolution{}, err
	}
	exact := classicalSolution{x: make([]float64, dim), lambdaMax: floats.Norm(values, math.Inf(1))}
	for j, value := range values {
		if math.Abs(value) > 4*float64(dim)*epsilon*exact.lambdaMax {
			vector := mat.Col(nil, j, vectors)
			floats.AddScaled(exact.x, floats.Dot(vector, in.b)/value, vector)
		}
	}
	exact.weights = times(in.normB, exact.x[load.FirstAsset:])
	if floats.Norm(exact.weights, 2) == 0 {
		return classicalSolution{}, fault.Input("no portfolio comes closer to the target return and the wealth than the empty one")
	}
	return exact, nil
}

// epsilon is the precision of a float64.
const epsilon = 0x1p-52
