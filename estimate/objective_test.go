package estimate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

var chosenObjectives = []market.Objective{market.ObjectiveMinVariance, market.ObjectiveMaxSharpe}

// objectiveStudy has a rate that every portfolio of least risk in these tests beats.
func objectiveStudy(t *testing.T, objective market.Objective, seed uint64, assets int) Study {
	study := randomStudy(t, seed, assets, 120, 1)
	study.Portfolio.Objective, study.Portfolio.RiskFree = objective, -0.003
	study.Algorithm.Route, study.Hardware.Memory = models.LeastSquares, models.QROM
	return study
}

// oneConstraint solves min vᵀΣv subject to bᵀv = 1 densely. It returns v, and α/σ and the squared amplitude after the
// scaling by d, from the projection P of the scaled covariance C across the constraint: MᵀM has the spectrum of PCP.
func oneConstraint(t *testing.T, sigma *mat.SymDense, b, d []float64) (v []float64, kappa, success float64) {
	t.Helper()
	n := len(b)
	var solved mat.VecDense
	if err := solved.SolveVec(sigma, mat.NewVecDense(n, b)); err != nil {
		t.Fatal(err)
	}
	risk := 1 / floats.Dot(b, solved.RawVector().Data)
	normal := mat.NewVecDense(n, floats.DivTo(make([]float64, n), b, d))
	var scaled, across, within mat.Dense
	scaled.Apply(func(i, j int, entry float64) float64 { return entry / (d[i] * d[j]) }, sigma)
	across.RankOne(mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)), -1/mat.Dot(normal, normal), normal, normal)
	within.Product(&across, &scaled, &across)
	var svd mat.SVD
	svd.Factorize(&within, mat.SVDNone)
	start := mat.Inner(normal, &scaled, normal) / math.Pow(mat.Dot(normal, normal), 2)
	return floats.ScaleTo(make([]float64, n), risk, solved.RawVector().Data), math.Sqrt(within.Trace() / svd.Values(nil)[n-2]), risk / start
}

func TestObjectivesAreSolvedUnderOneConstraint(t *testing.T) {
	const assets, wealth = 5, 40
	for objective, estimates := range map[market.Objective]float64{market.ObjectiveMinVariance: 1, market.ObjectiveMaxSharpe: 3} {
		study := objectiveStudy(t, objective, 1, assets)
		study.Portfolio.Wealth = wealth
		var e Estimator
		tr := e.mustTrial(t, study)
		var sigma mat.SymDense
		stat.CovarianceMatrix(&sigma, tr.Data.Returns, nil)
		b, d := slices.Repeat([]float64{1}, assets), slices.Repeat([]float64{1}, assets)
		for j := range assets {
			if objective == market.ObjectiveMaxSharpe {
				b[j] = stat.Mean(mat.Col(nil, j, tr.Data.Returns), nil) - study.Portfolio.RiskFree
			}
			if tr.Protocol.LeastSquares.Jacobi {
				d[j] = math.Sqrt(sigma.At(j, j))
			}
		}
		weights, kappa, success := oneConstraint(t, &sigma, b, d)
		floats.Scale(wealth/floats.Sum(weights), weights)
		if p := e.mustPoint(t, study); !near(p.Kappa, kappa, 1e-9) || !near(p.PSuccess, success, 1e-9) || p.Shots != estimates {
			t.Errorf("%s: got κ = %g, a chance of %g and %g estimates, want %g, %g and %g", objective, p.Kappa, p.PSuccess, p.Shots, kappa, success, estimates)
		}
		if rivals := tr.ClassicalTask().Reduced; rivals.Constraints != 1 {
			t.Errorf("%s: the classical rivals have %d constraints", objective, rivals.Constraints)
		}

		// The circuits must find the portfolio although they are told a wrong return.
		run := func(readout models.Readout) *simulator.Result {
			study.Algorithm.Readout = readout
			tr := e.mustTrial(t, study)
			tr.Circuit.TargetReturn, tr.Circuit.LeastSquares.WindowSteps = 0, 0
			result, err := simulator.Run(t.Context(), tr.Data, tr.Circuit)
			if err != nil {
				t.Fatal(err)
			}
			return result
		}
		w := mat.NewVecDense(assets, weights)
		if got, want := run(models.Risk).Risk, mat.Inner(w, &sigma, w); !near(got, want, study.Budget.Error) {
			t.Errorf("%s: the simulated risk is %g, want %g", objective, got, want)
		}
		if got := run(models.Weights).Weights; floats.Distance(got, weights, 2) > study.Budget.Error*w.Norm(2) {
			t.Errorf("%s: the simulated weights are %g, want %g", objective, got, weights)
		}
	}
}

func TestObjectivesMeetTheirBudgetsInSimulation(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 3))
	for _, objective := range chosenObjectives {
		for _, readout := range append([]models.Readout{models.Risk, models.Risk}, allReadouts...) {
			study := objectiveStudy(t, objective, random.Uint64(), 2+random.IntN(4))
			study.Algorithm.Readout, study.Budget.Error = readout, 0.03+0.2*random.Float64()
			study.Market.Shrinkage, study.Portfolio.Wealth = 0.2*float64(random.IntN(2)), 0.1+100*random.Float64()
			if readout == models.Samples || readout == models.Frontier { // which need the signs of the means, and three assets
				study = jobStudy(t, models.LeastSquares, readout, errors.Window)
				study.Portfolio.Objective, study.Portfolio.RiskFree = objective, -0.003
			}
			s := new(Estimator).mustSimulateBriefly(t, study)
			// A chance of 1% gives 10 ± 3 misses.
			if job := checkNamed(t, s, "job"); !s.OK() || job.Kind != Bound || s.Job.Misses > 25 {
				t.Errorf("%s, %s on %s: got %+v and %+v; failed: %v", objective, readout, s.Subject, s.Job, job, failedChecks(s.Checks))
			}
		}
	}
}

func TestTooShortARateStepIsNoticed(t *testing.T) {
	tr := new(Estimator).mustTrial(t, objectiveStudy(t, market.ObjectiveMaxSharpe, 1, 4))
	// Any step is exact without errors, but so short a one magnifies them far beyond what the ledger allows for.
	tr.Circuit.LeastSquares.RateStep /= 200
	simulation, err := tr.Run(t.Context(), nil)
	wantFailure(t, "a short step", simulation, err, "job")
}

func TestTheFrontierIsTheSameForEveryObjective(t *testing.T) {
	var e Estimator
	study := objectiveStudy(t, market.ObjectiveTargetReturn, 1, 30)
	study.Algorithm.Readout = models.Frontier
	for _, study.Algorithm.Route = range allRoutes {
		figures := func(objective market.Objective) string {
			study.Portfolio.Objective = objective
			c, err := e.engine().Cost(&study)
			if err != nil {
				t.Fatal(err)
			}
			return fmt.Sprint(c.Plan.Runs, c.Plan.Cost, c.RuntimeS(), c.Classical.Iterations, *c.Unweighted.Reduced(), assumptions(c, nil))
		}
		want := figures(market.ObjectiveTargetReturn)
		for _, objective := range chosenObjectives {
			if got := figures(objective); got != want {
				t.Errorf("%s, %s: got %s, want %s", study.Algorithm.Route, objective, got, want)
			}
		}
	}
}

func TestOnlyTheRoutesThatAreToldTheReturnSaySo(t *testing.T) {
	var e Estimator
	for _, objective := range chosenObjectives {
		study := objectiveStudy(t, objective, 1, 4)
		for _, study.Algorithm.Route = range allRoutes {
			c, err := e.engine().Cost(&study)
			if err != nil {
				t.Fatal(err)
			}
			text, told := strings.Join(assumptions(c, nil), " "), study.Algorithm.Route != models.LeastSquares
			if c.ToldReturn() != told || strings.Contains(text, fmt.Sprintf("its own return, %.3g", c.Instance.Solution.TargetReturn)) != told ||
				strings.Contains(text, "up to its scale") != (!told && objective == market.ObjectiveMaxSharpe) {
				t.Errorf("%s, %s: got %t and %q", study.Algorithm.Route, objective, c.ToldReturn(), text)
			}
		}
	}
}
