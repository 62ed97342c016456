package simulator_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models/market"
)

// randomMarket returns prices with one common factor and a different drift for each asset.
func randomMarket(assets, periods int, seed uint64) *market.Data {
	random := rand.New(rand.NewPCG(seed, 1))
	data := &market.Data{
		Kind: market.Prices, Horizon: 1,
		Prices: mat.NewDense(periods+1, assets, nil), Returns: mat.NewDense(periods, assets, nil),
	}
	for s := range assets {
		data.Prices.Set(0, s, 1+random.Float64())
	}
	for t := range periods {
		common := 0.005 * random.NormFloat64()
		for s := range assets {
			before := data.Prices.At(t, s)
			after := before * (1 + 0.012*float64(s)/float64(assets) - 0.002 + common + 0.01*random.NormFloat64())
			data.Prices.Set(t+1, s, after)
			data.Returns.Set(t, s, (after-before)/before)
		}
		data.PeriodEnd = append(data.PeriodEnd, t+1)
	}
	data.LastPrices = slices.Clone(data.Prices.RawRowView(periods))
	return data
}

// smallCircuit keeps every eigenvalue of a random market of up to five assets.
func smallCircuit(evolution simulator.Evolution) simulator.Circuit {
	return simulator.Circuit{TargetReturn: 0.005, Wealth: 1, Kappa: 20, ClockBits: 6, LieSteps: 1000, Evolution: evolution}
}

func run(t testing.TB, data *market.Data, circuit simulator.Circuit) *simulator.Result {
	t.Helper()
	result, err := simulator.Run(t.Context(), data, circuit)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func distance(t *testing.T, a, b *simulator.Result) float64 {
	t.Helper()
	d, err := simulator.Distance(a, b)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// near checks to a relative tolerance.
func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.12g, want %.12g within %g of itself", name, got, want, tolerance)
	}
}

func below(t *testing.T, name string, got, limit float64) {
	t.Helper()
	if !(got <= limit) {
		t.Errorf("%s: got %.6g, want at most %.6g", name, got, limit)
	}
}

// problem is the linear system with the balanced scaling and a budget of ones, built without the simulator.
type problem struct {
	sigma   *mat.SymDense
	mean    []float64
	a       *mat.SymDense
	b       *mat.VecDense // of unit length
	values  []float64
	vectors mat.Dense
}

func newProblem(data *market.Data, c simulator.Circuit) *problem {
	_, assets := data.Returns.Dims()
	p := &problem{sigma: new(mat.SymDense), a: mat.NewSymDense(assets+2, nil), b: mat.NewVecDense(assets+2, nil)}
	stat.CovarianceMatrix(p.sigma, data.Returns, nil)
	for s := range assets {
		p.mean = append(p.mean, stat.Mean(mat.Col(nil, s, data.Returns), nil))
	}
	normR, normOnes := mat.Norm(mat.NewVecDense(assets, p.mean), 2), math.Sqrt(float64(assets))
	for s := range assets {
		p.a.SetSym(0, 2+s, p.mean[s]/normR)
		p.a.SetSym(1, 2+s, 1/normOnes)
		for u := range assets {
			if s == u || math.Abs(p.sigma.At(s, u)) >= c.Threshold*math.Sqrt(p.sigma.At(s, s)*p.sigma.At(u, u)) {
				p.a.SetSym(2+s, 2+u, (1-c.Shrinkage)*p.sigma.At(s, u)/p.sigma.Trace())
			}
		}
		p.a.SetSym(2+s, 2+s, p.a.At(2+s, 2+s)+c.Shrinkage/float64(assets))
	}
	p.b.SetVec(0, c.TargetReturn/normR)
	p.b.SetVec(1, c.Wealth/normOnes)
	p.b.ScaleVec(1/mat.Norm(p.b, 2), p.b)
	var eigen mat.EigenSym
	eigen.Factorize(p.a, true)
	p.values = eigen.Values(nil)
	eigen.VectorsTo(&p.vectors)
	return p
}

func (p *problem) lambdaMax() float64 { return max(-p.values[0], slices.Max(p.values)) }

// apply returns f(A)b.
func (p *problem) apply(f func(lambda float64) complex128) []complex128 {
	out := make([]complex128, len(p.values))
	for j, lambda := range p.values {
		weight := f(lambda) * complex(mat.Dot(p.vectors.ColView(j), p.b), 0)
		for i := range out {
			out[i] += weight * complex(p.vectors.At(i, j), 0)
		}
	}
	return out
}

// matchesKet checks a result against the amplitudes that its run should accept.
func matchesKet(t *testing.T, got *simulator.Result, ket []complex128, tolerance float64) {
	t.Helper()
	density := make([][]complex128, len(ket))
	for a := range ket {
		for b := range ket {
			density[a] = append(density[a], ket[a]*complex(real(ket[b]), -imag(ket[b])))
		}
	}
	matchesDensity(t, got, density, tolerance)
}

func matchesDensity(t *testing.T, got *simulator.Result, density [][]complex128, tolerance float64) {
	t.Helper()
	var all, onAssets float64
	for a := range density {
		all += real(density[a][a])
		if a >= 2 {
			onAssets += real(density[a][a])
		}
	}
	near(t, "p_success", got.PSuccess, all, tolerance)
	near(t, "p_project", got.PProject, onAssets/all, tolerance)
	var worst float64
	for a, row := range density[2:] {
		for b, entry := range row[2:] {
			miss := got.State.At(a, b) - entry/complex(onAssets, 0)
			worst = max(worst, math.Hypot(real(miss), imag(miss)))
		}
	}
	below(t, "greatest miss in the state", worst, tolerance)
}
