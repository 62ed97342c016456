package estimate

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/crosscheck"
	"example.com/qpest.git/estimate/internal/misprint"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// Settings are drawn from far too coarse to fine, so that the bounds are tried where they are nearly reached.
func TestProvenBoundsHoldOnRandomMarkets(t *testing.T) {
	var e Estimator
	random := rand.New(rand.NewPCG(7, 7))
	biting := map[string]int{}
	for trial := range 64 {
		route, assets := allRoutes[trial/2%len(allRoutes)], 2+trial%3
		if route == models.LeastSquares {
			assets++ // two leave it nothing to solve
		}
		study := randomStudy(t, uint64(trial), assets, 20+random.IntN(30), 1)
		a := &study.Algorithm
		a.Route, a.Readout, a.Amplify = route, models.State, trial%4 != 0
		a.Solver = []models.Solver{models.QSVT, models.Dalzell}[trial%2]
		a.Encoding = []models.Encoding{models.DensityEncoding, models.SparseEncoding}[trial/8%2]
		study.Budget.Error, study.Hardware.Memory = []float64{0.03, 0.1, 0.4}[random.IntN(3)], allMemories[trial%4]
		study.Market.Shrinkage = []float64{0, 0, 0.3}[random.IntN(3)]
		study.Portfolio.Budget = []market.Budget{market.BudgetOnes, market.BudgetPrices}[random.IntN(2)]
		if trial%3 == 0 {
			a.Pinned = errors.Settings{ClockBits: 5 + random.IntN(3), LieSteps: float64(int(1) << random.IntN(30)), DataBits: 8 + random.IntN(24)}
		}
		simulation := e.mustSimulateBriefly(t, study)
		if !simulation.OK() {
			t.Errorf("trial %d, %s: %v", trial, simulation.Subject, failedChecks(simulation.Checks))
		}
		if simulation.Point.Feasible && simulation.Result.Shot != nil && simulation.Result.Shot.Error > study.Budget.Error {
			t.Errorf("trial %d: a shot errs by %g, over the budget of %g", trial, simulation.Result.Shot.Error, study.Budget.Error)
		}
		for _, check := range simulation.Checks {
			if check.Kind == Bound && check.Predicted < 1 {
				biting[check.Name]++
			}
		}
	}
	for _, name := range []string{"error_phase", "error_data", "error_lie", "error_copies", "error_truncation", "error_shot", "risk_error_ideal"} {
		if biting[name] < 4 {
			t.Errorf("%s was below its trivial bound only %d times", name, biting[name])
		}
	}
}

func TestThresholdAndCutoffAreChecked(t *testing.T) {
	var e Estimator
	study := randomStudy(t, 5, 4, 400, 2)
	study.Algorithm.Route, study.Algorithm.Readout, study.Algorithm.Threshold, study.Budget.Error = models.Walk, models.State, new(0.12), 0.4
	simulation := e.mustSimulate(t, study)
	if !simulation.OK() || simulation.Point.Sparsity != 2 || simulation.Result.Sparsity != 2 || simulation.Point.Errors[errors.Threshold] <= 0 {
		t.Errorf("%v: %+v", failedChecks(simulation.Checks), simulation.Point)
	}
	study.Algorithm.Threshold, study.Algorithm.Pinned = nil, errors.Settings{Kappa: 6, ClockBits: 8}
	simulation = e.mustSimulate(t, study)
	if !simulation.OK() || simulation.Point.Errors[errors.Cutoff] <= 0 {
		t.Errorf("%v: %+v", failedChecks(simulation.Checks), simulation.Point)
	}
}

func smallTrial(t *testing.T, scaling market.Scaling) *crosscheck.Trial {
	var e Estimator
	study := randomStudy(t, 1, 3, 40, 1)
	study.Algorithm.Scaling, study.Algorithm.Readout, study.Budget.Error = scaling, models.State, 0.1
	if scaling == market.ScalingPaper {
		study.Simulator.Evolution = "exact"
	}
	return e.mustTrial(t, study)
}

func wantFailure(t *testing.T, what string, found *crosscheck.Checker, err error, check string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	simulation := newSimulation(found)
	failed := failedChecks(simulation.Checks)
	if simulation.OK() || !slices.ContainsFunc(failed, func(name string) bool { return strings.HasPrefix(name, check+" ") }) {
		t.Errorf("%s: want %s to fail, got %v", what, check, failed)
	}
}

func TestTheCheckCatchesThePapersMisprints(t *testing.T) {
	for kind, check := range map[misprint.Kind]string{
		misprint.SignedCutoff: "p_success_ideal", misprint.MultiplyByTrace: "risk_error_ideal", misprint.AddMean: "p_chi_tilde",
	} {
		tr := smallTrial(t, market.ScalingBalanced)
		if kind == misprint.MultiplyByTrace {
			tr = smallTrial(t, market.ScalingPaper)
		}
		if simulation, err := tr.Run(t.Context(), nil); err != nil || !newSimulation(simulation).OK() {
			t.Fatalf("without a misprint: %v, %+v", err, simulation)
		}
		simulation, err := tr.Run(misprint.Plant(t.Context(), kind), nil)
		wantFailure(t, "misprint", simulation, err, check)
	}
}

func TestTheCheckCatchesAWrongConstant(t *testing.T) {
	for check, plant := range map[string]func(*crosscheck.Trial){
		"copies":          func(tr *crosscheck.Trial) { tr.Plan.Sizes.LieSteps /= 2 },
		"price_lookups":   func(tr *crosscheck.Trial) { tr.Plan.Design.StoresPrices = false },
		"p_success_ideal": func(tr *crosscheck.Trial) { tr.Prediction.PSuccess *= 1.001 },
		"error_phase": func(tr *crosscheck.Trial) {
			tr.Prediction.Bounds[errors.Phase], tr.Prediction.Bounds[errors.Cutoff] = tr.Prediction.StateError/10, 0
		},
	} {
		tr := smallTrial(t, market.ScalingBalanced)
		plant(tr)
		simulation, err := tr.Run(t.Context(), nil)
		wantFailure(t, "wrong constant", simulation, err, check)
	}
}

func TestReportsCheckASubMarketWhenTheInstanceIsTooLarge(t *testing.T) {
	var e Estimator
	study := DefaultStudy()
	study.Market.Source.Kind, study.Market.Size = market.Factor, 1_000_000
	check := e.mustReport(t, study).Check
	if check == nil || !check.OK() || len(check.Names) > 6 || !strings.Contains(check.Subject, "drawn from") {
		t.Errorf("got %+v", check)
	}
}

// With prices as the budget, this target lies far beyond the frontier, and its solution is much longer than any there.
func TestAFrontierIsSimulatedAtATargetBeyondIt(t *testing.T) {
	for file, assets := range map[string][]string{"synthetic.csv": {"S3", "S6", "S9", "S12"}, "stock_prices.csv": {"BAC", "JPM", "MA", "PFE"}} {
		t.Run(file, func(t *testing.T) {
			var e Estimator
			study := fileStudy(t, file, assets...)
			study.Algorithm.Route, study.Algorithm.Solver, study.Algorithm.Readout = models.Block, models.Dalzell, models.Frontier
			study.Market.Shrinkage, study.Portfolio.Budget = 0.2, market.BudgetPrices
			simulation := e.mustSimulate(t, study)
			if failed := failedChecks(simulation.Checks); len(failed) > 0 {
				t.Error(failed)
			}
			if !strings.Contains(strings.Join(simulation.Warnings, " "), "sized for the risk") {
				t.Errorf("the warnings %q do not say that the circuit was sized afresh", simulation.Warnings)
			}
		})
	}
}

func TestFullShrinkageLeavesADiagonalToStore(t *testing.T) {
	var e Estimator
	study := randomStudy(t, 1, 4, 100, 1)
	study.Algorithm.Route, study.Algorithm.Solver, study.Algorithm.Encoding = models.Block, models.QSVT, models.SparseEncoding
	study.Market.Shrinkage, study.Algorithm.Threshold = 1, new(0.0)
	simulation := e.mustSimulate(t, study)
	if failed := failedChecks(simulation.Checks); len(failed) > 0 || simulation.Point.Sparsity != 1 {
		t.Errorf("got the sparsity %d, want 1; failed: %v", simulation.Point.Sparsity, failed)
	}
}
