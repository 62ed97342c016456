package errors_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// The witnesses of the rules take their symbols as given. These tests derive the symbols from the returns,
// by dense algebra and the manual's formulas.

// moments is a market without its spectrum. The columns of its constraints are the mean returns and ones.
type moments struct {
	covariance  mat.SymDense
	constraints *mat.Dense
}

const testAssets = 7

func marketWithMoments() (*moments, instances) {
	data := must(market.DefaultFactorModel().Generate(testAssets, 200, 3))
	m := moments{constraints: mat.NewDense(testAssets, 2, nil)}
	stat.CovarianceMatrix(&m.covariance, data.Returns, nil)
	for j := range testAssets {
		m.constraints.SetRow(j, []float64{stat.Mean(mat.Col(nil, j, data.Returns), nil), 1})
	}
	return &m, instancesOf(must(market.Analyze(data, market.Options{})))
}

func solve(a, b mat.Matrix) *mat.Dense {
	var x mat.Dense
	return must(&x, x.Solve(a, b))
}

func product(factors ...mat.Matrix) *mat.Dense {
	var p mat.Dense
	p.Product(factors...)
	return &p
}

func (m *moments) risk(w mat.Matrix) float64 { return product(w.T(), &m.covariance, w).At(0, 0) }

// cheapest is the portfolio of wealth 1 that has the target return and the least wᵀ·metric·w.
func (m *moments) cheapest(metric mat.Matrix, target float64) *mat.Dense {
	directions := solve(metric, m.constraints)
	return product(directions, solve(product(m.constraints.T(), directions), mat.NewVecDense(2, []float64{target, 1})))
}

// interpolationGain tries each sign of a relative error at the three targets, and fits a parabola to the errors.
func (m *moments) interpolationGain(targets []float64) float64 {
	gain, optimum := 1.0, func(target float64) float64 { return m.risk(m.cheapest(&m.covariance, target)) }
	if len(targets) == 1 {
		return gain
	}
	for _, signs := range [][3]float64{{1, 1, -1}, {1, -1, 1}, {-1, 1, 1}} {
		powers, misses := mat.NewDense(3, 3, nil), mat.NewVecDense(3, nil)
		for i, target := range targets {
			powers.SetRow(i, []float64{1, target, target * target})
			misses.SetVec(i, signs[i]*optimum(target))
		}
		parabola := mat.Col(nil, 0, solve(powers, misses))
		for _, target := range floats.Span(make([]float64, 101), targets[0], targets[2]) {
			gain = max(gain, math.Abs(parabola[0]+target*(parabola[1]+target*parabola[2]))/optimum(target))
		}
	}
	return gain
}

func wantSymbols(t *testing.T, plan *errors.Plan, want map[string]float64) {
	t.Helper()
	rules := plan.Rules()
	for name, value := range want {
		if got := valueOf(t, rules, name); !near(got, value, 1e-6) {
			t.Errorf("%s, %s by %s: %s is %g, want %g", plan.Design.Route, plan.Design.Readout, plan.Estimator, name, got, value)
		}
	}
}

func TestTheGainsOfTheRisk(t *testing.T) {
	const budget, failure = 0.2, 0.01
	m, both := marketWithMoments()
	trace := m.covariance.Trace()
	for _, readout := range []models.Readout{models.Risk, models.Frontier} {
		request := defaultRequest(models.Density, readout)
		request.Budget.Error, request.Design.Amplify = budget, false
		plan := both.allocate(request)
		targets := plan.Protocol().Targets
		q, slope := math.Inf(1), 0.0
		for _, target := range targets {
			w := m.cheapest(&m.covariance, target)
			norm := mat.Norm(w, 2)
			q, slope = min(q, m.risk(w)/(trace*norm*norm)), max(slope, mat.Norm(product(&m.covariance, w), 2)*norm/m.risk(w))
		}
		interpolation := m.interpolationGain(targets)
		if readout == models.Frontier && interpolation < 1.2 {
			t.Fatalf("an interpolation gain of %g is too near 1 to test", interpolation)
		}
		statistic, curvature := interpolation*budget/math.Log(1+budget), singularValues(&m.covariance)[0]/trace/q
		success := valueOf(t, plan.Rules(), "norm_success")
		wantSymbols(t, plan, map[string]float64{
			"statistic_gain": statistic, "spectral_gain": statistic, "contrast": q, "norm_gain": 1,
			"confidence":    math.Log(4 * float64(len(targets)) / failure),
			"coherent_gain": statistic * 2 * (slope + math.Sqrt(curvature*budget/statistic)),
		})
		// The runs that swaps spoil are taken from the success only after the copies are sized.
		swaps := valueOf(t, plan.Rules(), "evolution_time") * plan.Sizes.T0 / plan.Sizes.LieSteps / 2
		wantSymbols(t, plan, map[string]float64{
			"copy_gain":  statistic * (curvature + 1) / success * math.Exp(-swaps),
			"fault_gain": statistic * ((2/q+1)/success + math.Exp(swaps)/both[0].Market().PChiTilde),
		})

		// Without a clock the gain is the chord of 2·slope·s + curvature·s², up to the s that spends the budget.
		s := (math.Sqrt(slope*slope+curvature*budget/statistic) - slope) / curvature
		request.Design.Route, request.Design.Solver = models.Block, models.QSVT
		wantSymbols(t, both.allocate(request), map[string]float64{"coherent_gain": budget / s, "norm_gain": 1})
		request.Design.Solver = models.Dalzell
		wantSymbols(t, both.allocate(request), map[string]float64{"coherent_gain": budget/s + 2*statistic, "norm_gain": 2})
		request.Estimator = errors.Window
		wantSymbols(t, both.allocate(request), map[string]float64{"norm_gain": 2})
	}
}

func TestTheGainsOfAState(t *testing.T) {
	const budget = 0.3
	_, both := marketWithMoments()
	chord := budget / math.Sin(2*math.Asin(budget/2))
	for readout, gains := range map[models.Readout][2]float64{models.Sector: {1, 1}, models.Overlap: {1, 1}, models.Weights: {chord, 3 + 2*math.Sqrt2}} {
		request := defaultRequest(models.Block, readout)
		request.Budget.Error, request.Design.Solver = budget, models.QSVT
		plan := both.allocate(request)
		wantSymbols(t, plan, map[string]float64{"coherent_gain": gains[0], "fault_gain": gains[1] * plan.RunsPerShot / valueOf(t, plan.Rules(), "shot_success")})
		request.Estimator = errors.Amplitude
		plan = both.allocate(request)
		wantSymbols(t, plan, map[string]float64{"fault_gain": budget * plan.RunsPerShot / (8/(math.Pi*math.Pi) - 0.75)})
	}
}

func singularValues(a mat.Matrix) []float64 {
	var svd mat.SVD
	svd.Factorize(a, mat.SVDNone)
	return svd.Values(nil)
}

// With v = Dw, the fixed part f is the shortest v that meets the constraints, and the free part z is the rest.
func TestTheNormsOfLeastSquares(t *testing.T) {
	m, both := marketWithMoments()
	for _, readout := range []models.Readout{models.Weights, models.Frontier} {
		plan := both.allocate(defaultRequest(models.LeastSquares, readout))
		job := plan.Protocol()
		scales, inverses := make([]float64, testAssets), make([]float64, testAssets)
		for j := range scales {
			scales[j] = 1
			if job.LeastSquares.Jacobi {
				scales[j] = math.Sqrt(m.covariance.At(j, j))
			}
			inverses[j] = 1 / scales[j]
		}
		d, inverse := mat.NewDiagDense(testAssets, scales), mat.NewDiagDense(testAssets, inverses)
		var qr mat.QR
		var h mat.Dense
		qr.Factorize(product(inverse, m.constraints))
		qr.QTo(&h)
		trades := product(inverse, h.Slice(0, testAssets, 2, testAssets))
		squares := singularValues(product(trades.T(), &m.covariance, trades))
		alpha := math.Sqrt(floats.Sum(squares))

		want := map[string]float64{"alpha": alpha, "sigma_min": math.Sqrt(floats.Min(squares)), "kernel_amplitude": 1, "row_bits": 8, "column_bits": 3}
		for _, target := range job.Targets {
			w, start := m.cheapest(&m.covariance, target), m.cheapest(product(d, d), target)
			r, y0, norm := math.Sqrt(m.risk(w)), math.Sqrt(m.risk(start)), mat.Norm(w, 2)
			f, v := mat.Norm(product(d, start), 2), mat.Norm(product(d, w), 2)
			want["kernel_amplitude"], want["free_norm"] = min(want["kernel_amplitude"], r/y0), max(want["free_norm"], math.Sqrt(v*v-f*f)/r)
			if readout == models.Weights {
				want["fixed_norm"], want["weight_norm"] = f/r, floats.Min(scales)*norm/r
				want["scaled_norm"] = math.Hypot(f, job.LeastSquares.Peak*y0/alpha) * floats.Norm(inverses, 2) / norm
				// No weight exceeds |v|/d_min, and a register of b qubits reads up to π·2^b/2 each way.
				largest := job.LeastSquares.Time * v / floats.Min(scales) / (want["scaled_norm"] * norm)
				if room := math.Pi * math.Exp2(plan.Sizes.GridBits) / 2 / largest; room < 2 || room >= 4 {
					t.Errorf("a register spans %g times the largest gradient, want 2 to 4", room)
				}
			} else {
				want["statistic_gain"] = m.interpolationGain(job.Targets) * 0.01 / math.Log(1.01)
			}
		}
		wantSymbols(t, plan, want)
	}
}

// A is ρ with the two stars, each of norm 1. Its first two rows are the constraints.
func TestTheSymbolsOfTheSystem(t *testing.T) {
	m, both := marketWithMoments()
	request := defaultRequest(models.Block, models.Risk)
	request.Design.Solver, request.Design.StoresPrices = models.QSVT, false
	plan, trace := both.allocate(request), m.covariance.Trace()
	a, b := mat.NewSymDense(testAssets+2, nil), mat.NewVecDense(testAssets+2, nil)
	for i, level := range []float64{plan.Protocol().Targets[0], 1} {
		norm := mat.Norm(m.constraints.ColView(i), 2)
		b.SetVec(i, level/norm)
		for j := range testAssets {
			a.SetSym(i, j+2, m.constraints.At(j, i)/norm)
			for k := range testAssets {
				a.SetSym(j+2, k+2, m.covariance.At(j, k)/trace)
			}
		}
	}
	x := solve(a, b)
	w := x.Slice(2, testAssets+2, 0, 1)
	norm, reach := mat.Norm(w, 2), singularValues(a)[0]/3+1/plan.Degree // α is 3, one for each term
	facts, gap := both[0].Market(), 1/(3*plan.Kappa)
	rho, statistic := 1/math.Sqrt(facts.PChiTilde), 0.01/math.Log(1.01)
	peak := 0.64 * math.Sqrt(2*plan.Sizes.Order/(gap*math.Sqrt(1-gap*gap)))
	const stars = 2 * math.Sqrt2 * math.Pi * 3 // two, of three levels
	wantSymbols(t, plan, map[string]float64{
		"amplitude":        norm / mat.Norm(b, 2) * 3 / peak,
		"p_project":        math.Pow(norm/mat.Norm(x, 2), 2),
		"rounding":         rho + stars,
		"readout_rounding": statistic * rho * (trace*norm*norm/m.risk(w) + 2),
		"data_gain":        math.Sqrt2 * plan.Degree / math.Sqrt(1-reach*reach) / 3,
	})

	stored := testAssets * mat.Max(&m.covariance) / trace
	wantSymbols(t, both.allocate(defaultRequest(models.Walk, models.Risk)), map[string]float64{
		"rounding": stored + stars, "contrast": m.risk(w) / (trace * norm * norm) / stored,
	})

	plan = both.allocate(defaultRequest(models.Density, models.Risk))
	cosine := floats.Dot(mat.Col(nil, 0, a), mat.Col(nil, 1, a))
	wantSymbols(t, plan, map[string]float64{
		"rounding":    rho*(2*(1+facts.Delta)*facts.PriceRange+1) + stars,
		"data_gain":   (math.Exp2(plan.Sizes.ClockBits) - 1) * math.Pi / singularValues(a)[0],
		"commutators": 2*singularValues(&m.covariance)[0]/trace + math.Abs(cosine),
	})
}
