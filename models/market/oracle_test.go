package market_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market"
)

// oracle builds A whole and diagonalises it with gonum, sharing no code with the package.
type oracle struct {
	mean, cost  []float64
	rho         *mat.SymDense
	trace, a, c float64
	values      []float64
	vectors     mat.Dense
}

func sampleMoments(d *market.Data) (mean []float64, sigma *mat.SymDense) {
	sigma = mat.NewSymDense(len(d.Names), nil)
	if d.Returns == nil {
		sigma.CopySym(d.Covariance)
		return d.Mean, sigma
	}
	stat.CovarianceMatrix(sigma, d.Returns, nil)
	for i := range d.Names {
		mean = append(mean, stat.Mean(mat.Col(nil, i, d.Returns), nil))
	}
	return mean, sigma
}

func newOracle(t *testing.T, d *market.Data, options market.Options) *oracle {
	t.Helper()
	n := len(d.Names)
	o := &oracle{cost: slices.Repeat([]float64{1}, n)}
	o.mean, o.rho = sampleMoments(d)
	o.trace = mat.Trace(o.rho)
	o.rho.ScaleSym((1-options.Shrinkage)/o.trace, o.rho)
	if options.Budget == market.BudgetPrices {
		o.cost = d.LastPrices
	}
	o.a, o.c = 1/floats.Norm(o.mean, 2), 1/floats.Norm(o.cost, 2)
	if options.Scaling == market.ScalingPaper {
		o.a, o.c = 1/o.trace, 1/o.trace
	}
	weight := cmp.Or(options.ConstraintWeight, 1)
	o.a, o.c = weight*o.a, weight*o.c
	whole := mat.NewSymDense(n+2, nil)
	for i := range n {
		o.rho.SetSym(i, i, o.rho.At(i, i)+options.Shrinkage/float64(n))
		whole.SetSym(0, i+2, o.a*o.mean[i])
		whole.SetSym(1, i+2, o.c*o.cost[i])
		for j := range i + 1 {
			whole.SetSym(i+2, j+2, o.rho.At(i, j))
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(whole, true) {
		t.Fatal("the oracle's eigensolver failed")
	}
	o.values = eigen.Values(nil)
	eigen.VectorsTo(&o.vectors)
	return o
}

func (o *oracle) nonZero(value float64) bool { return math.Abs(value) > 1e-13*slices.Max(o.values) }

// solve returns the part of A⁺b in the eigenvalues that keep accepts.
func (o *oracle) solve(target, wealth float64, keep func(float64) bool) []float64 {
	x := make([]float64, len(o.values))
	for j, value := range o.values {
		if u := mat.Col(nil, j, &o.vectors); o.nonZero(value) && keep(value) {
			floats.AddScaled(x, (u[0]*o.a*target+u[1]*o.c*wealth)/value, u)
		}
	}
	return x
}

func (o *oracle) risk(w []float64) float64 {
	v := mat.NewVecDense(len(w), w)
	return o.trace * mat.Inner(v, o.rho, v)
}

// history draws returns with a common factor, without using the package's own generator.
func history(assets, periods int, seed uint64) *market.Data {
	random := rand.New(rand.NewPCG(seed, 7))
	d := &market.Data{Kind: market.Returns, Horizon: 1, Origin: "test.csv", Returns: mat.NewDense(periods, assets, nil)}
	common := make([]float64, periods)
	for t := range common {
		common[t] = 0.01 * random.NormFloat64()
	}
	for i := range assets {
		d.Names, d.LastPrices = append(d.Names, fmt.Sprintf("A%d", i)), append(d.LastPrices, 10+200*random.Float64())
		beta, own := 0.5+random.Float64(), 0.01+0.02*random.Float64()
		for t := range periods {
			d.Returns.Set(t, i, 0.001+beta*common[t]+own*random.NormFloat64())
		}
	}
	return d
}

// withColumn replaces one asset's returns by a function of each period's row.
func withColumn(d *market.Data, asset int, f func(row []float64) float64) *market.Data {
	periods, _ := d.Returns.Dims()
	for t := range periods {
		d.Returns.Set(t, asset, f(d.Returns.RawRowView(t)))
	}
	return d
}

func momentsOf(mean []float64, covariance ...float64) *market.Data {
	d := &market.Data{Kind: market.Moments, Origin: "test.csv", Mean: mean, Covariance: mat.NewSymDense(len(mean), covariance)}
	for i := range mean {
		d.Names, d.LastPrices = append(d.Names, fmt.Sprintf("A%d", i)), append(d.LastPrices, float64(10+i*i))
	}
	return d
}

// succeed unwraps a result in a call such as succeed(market.Analyze(d, o))(t).
func succeed[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

func solveDefault(t *testing.T, m *market.Market) *market.Solution {
	t.Helper()
	return succeed(m.Solve(m.DefaultTarget(1), 1))(t)
}

func checkRelative(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	checkAbsolute(t, name, got, want, tolerance*math.Abs(want))
}

func checkAbsolute(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g within %.2g", name, got, want, tolerance)
	}
}

func checkFactor(t testing.TB, name string, got, want, factor float64) {
	t.Helper()
	if !(got >= want/factor && got <= want*factor) {
		t.Errorf("%s = %.4g, want %.4g within a factor of %g", name, got, want, factor)
	}
}

func hasSentence(sentences []string, words ...string) bool {
	return slices.ContainsFunc(sentences, func(sentence string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(sentence, word) })
	})
}

func checkSentence(t *testing.T, sentences []string, words ...string) {
	t.Helper()
	if !hasSentence(sentences, words...) {
		t.Errorf("got %q, want a sentence with %q", sentences, words)
	}
}

func checkRefusal(t *testing.T, err error, words ...string) {
	t.Helper()
	if !fault.IsInput(err) {
		t.Fatalf("error = %v, want an input error with %q", err, words)
	}
	checkSentence(t, []string{err.Error()}, words...)
}

// checkModes recomputes a solution's figures from the modes alone, as the error bounds do.
func checkModes(t *testing.T, m *market.Market, s *market.Solution) {
	t.Helper()
	var total, squares, eta, theta float64
	for i, mode := range m.Modes {
		if i > 0 && math.Abs(mode.Value) < math.Abs(m.Modes[i-1].Value) || !(mode.Count > 0) {
			t.Fatalf("mode %d = %+v is out of order or stands for nothing", i, mode)
		}
		beta := mode.OnReturn*s.B[0] + mode.OnBudget*s.B[1]
		x := beta / mode.Value
		total, squares, eta, theta = total+beta*beta, squares+x*x, eta+x*mode.OnReturn, theta+x*mode.OnBudget
	}
	onAssets, risk := squares-eta*eta-theta*theta, -(eta*s.B[0] + theta*s.B[1])
	checkRelative(t, "Σβ²", total, 1, 1e-9)
	checkRelative(t, "|x| from modes", math.Sqrt(squares), s.NormX, 1e-8)
	checkAbsolute(t, "p_project from modes", onAssets/squares, s.PProject, 1e-8)
	// The sum over modes cancels down from terms of size |x|, which limits its absolute accuracy.
	slack := 1e-8*math.Abs(risk) + 1e-13*s.NormX
	checkAbsolute(t, "⟨w|ρ|w⟩ from modes", risk/onAssets, s.RhoExpectation, slack/onAssets)
	scale := m.TraceSigma * s.NormB * s.NormB
	checkAbsolute(t, "risk from modes", risk*scale, s.Risk, slack*scale)
	checkRelative(t, "λ_min", math.Abs(m.Modes[0].Value), m.LambdaMin, 0)
	checkRelative(t, "λ_max", math.Abs(m.Modes[len(m.Modes)-1].Value), m.LambdaMax, 0)
}
