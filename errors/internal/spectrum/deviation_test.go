package spectrum

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/models/market"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// dense is A and b written out, with A's eigenvectors.
type dense struct {
	rho     mat.SymDense
	values  []float64
	vectors mat.Dense
	b       [2]float64
}

func newDense(t *testing.T, data *market.Data, target float64) *dense {
	var d dense
	stat.CovarianceMatrix(&d.rho, data.Returns, nil)
	d.rho.ScaleSym(1/d.rho.Trace(), &d.rho)
	n := len(data.Names)
	means := make([]float64, n)
	for j := range means {
		means[j] = stat.Mean(mat.Col(nil, j, data.Returns), nil)
	}
	a := mat.NewSymDense(n+2, nil)
	for i := range n {
		a.SetSym(0, i+2, means[i]/floats.Norm(means, 2))
		a.SetSym(1, i+2, 1/math.Sqrt(float64(n)))
		for j := range n {
			a.SetSym(i+2, j+2, d.rho.At(i, j))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(a, true) {
		t.Fatal("no eigenvalues")
	}
	eigen.VectorsTo(&d.vectors)
	d.values, d.b = eigen.Values(nil), [2]float64{target / floats.Norm(means, 2), 1 / math.Sqrt(float64(n))}
	floats.Scale(1/floats.Norm(d.b[:], 2), d.b[:])
	return &d
}

// portfolio inverts each eigenvalue with a relative error.
func (d *dense) portfolio(bias func(lambda float64) float64) (w []float64, risk float64) {
	x := make([]float64, len(d.values))
	for j, lambda := range d.values {
		u := mat.Col(nil, j, &d.vectors)
		floats.AddScaled(x, (1+bias(lambda))*(d.b[0]*u[0]+d.b[1]*u[1])/lambda, u)
	}
	assets := mat.NewVecDense(len(x)-2, x[2:])
	return x[2:], mat.Inner(assets, &d.rho, assets)
}

func TestDeviationHoldsForAnyBiasesWithinTheirIntervals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var nearestState, nearestRisk float64
	for seed := range uint64(30) {
		data := must(market.DefaultFactorModel().Generate(3+int(seed%5), 60, seed))
		m := must(market.Analyze(data, market.Options{}))
		target := 1.3 * m.DefaultTarget(1)
		in, d := New(m, must(m.Solve(target, 1))), newDense(t, data, target)
		exact, risk := d.portfolio(func(float64) float64 { return 0 })
		for trial := range 20 {
			size, radius := math.Pow(10, -3*random.Float64())/3, float64(trial%3)/2
			interval := func(lambda float64) Bias { return Bias{size * math.Sin(40*lambda), radius * size} }
			w, altered := d.portfolio(func(lambda float64) float64 {
				return interval(lambda).Centre + interval(lambda).Radius*float64(2*random.IntN(2)-1)
			})
			got, norm := in.DeviationFor(interval), floats.Norm(w, 2)
			cosine := floats.Dot(w, exact) / (norm * floats.Norm(exact, 2))
			state, shift := math.Sqrt(max(0, 1-cosine*cosine)), math.Abs(altered/risk-1)
			if state > got.State.Total()+1e-7 || radius == 0 && math.Abs(state-got.State.Sum) > 1e-7 || shift > got.Risk.Total()+1e-10 {
				t.Fatalf("market %d: the state errs by %g and the risk by %g, against %+v", seed, state, shift, got)
			}
			if got.State.Sum < 1 && (norm < got.Least*(1-1e-9) || norm > got.Least*(1+got.Spread)*(1+1e-9)) {
				t.Fatalf("market %d: |w| = %g, against %+v", seed, norm, got)
			}
			if radius > 0 {
				nearestState, nearestRisk = max(nearestState, state/got.State.Total()), max(nearestRisk, shift/got.Risk.Total())
			}
		}
	}
	if min(nearestState, nearestRisk) < 0.7 {
		t.Errorf("no error comes nearer to its bound than %g for the state and %g for the risk", nearestState, nearestRisk)
	}
}

func TestACutoffIsChargedEvenIfTheRiskHappensToMatch(t *testing.T) {
	// Half of an assumed solution lies at 1/κ, and carries a hundredth of the risk.
	m := must(market.Assumption{}.Market(1000, 0, market.Options{}))
	if got := New(m, must(m.Solve(m.DefaultTarget(1), 1))).SharpCutoff(100); got.Risk.Sum < 1 {
		t.Errorf("dropping half of the portfolio is recorded as %g", got.Risk.Sum)
	}
}
