package estimate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/crosscheck"
	"example.com/qpest.git/models"
)

func (e *Estimator) mustTrial(tb testing.TB, study Study) *crosscheck.Trial {
	tb.Helper()
	m, err := e.engine().Market(&study)
	if err != nil {
		tb.Fatal(err)
	}
	tr, err := crosscheck.NewTrial(e.engine(), study, m, m.Assets)
	if err != nil {
		tb.Fatal(err)
	}
	return tr
}

// jobStudy has an optimum with the signs of its means, so that samples can meet a budget too.
func jobStudy(t *testing.T, route models.Route, readout models.Readout, estimator errors.Estimator) Study {
	study := randomStudy(t, 2, 3, 200, 1)
	study.Market.Shrinkage, study.Budget.Error, study.Hardware.Memory = 0.5, 0.05, models.QROM
	study.Algorithm.Route, study.Algorithm.Readout, study.Algorithm.Estimator = route, readout, estimator
	return study
}

// mustSimulateBriefly skips an amplified shot that would be slow, so that the small job checks it instead.
func (e *Estimator) mustSimulateBriefly(t *testing.T, study Study) *Simulation {
	t.Helper()
	tr := e.mustTrial(t, study)
	tr.Circuit.Limits.ShotTime = 50 * time.Millisecond
	found, err := tr.Run(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return newSimulation(found)
}

func checkNamed(t *testing.T, s *Simulation, name string) Check {
	t.Helper()
	i := slices.IndexFunc(s.Checks, func(c Check) bool { return c.Name == name })
	if i < 0 {
		t.Fatalf("%s has no check %s", s.Subject, name)
	}
	return s.Checks[i]
}

func TestEveryJobMeetsItsBudget(t *testing.T) {
	var e Estimator
	for i, readout := range allReadouts {
		for k, route := range allRoutes {
			study := jobStudy(t, route, readout, everyEstimator[(i+k)%len(everyEstimator)])
			s := e.mustSimulateBriefly(t, study)
			// A chance of 1% gives 10 ± 3 misses.
			if job := checkNamed(t, s, "job"); !s.OK() || job.Uninformative != "" || s.Job.Trials < 1000 || s.Job.Misses > 25 {
				t.Errorf("%+v: got %+v and %+v; failed: %v", study.Algorithm, s.Job, job, failedChecks(s.Checks))
			}
		}
	}
}

func TestATenfoldSlipInTheJobIsNoticed(t *testing.T) {
	fewerShots := func(tr *crosscheck.Trial) {
		tr.Protocol.Main.Shots, tr.Plan.Shots = tr.Protocol.Main.Shots/10, tr.Plan.Shots/10
	}
	shorterChain := func(tr *crosscheck.Trial) {
		main := &tr.Protocol.Main
		main.Chain, main.HalfWidth = float64(2*int(main.Chain/20)), 10*main.HalfWidth
		tr.Plan.RunsPerShot, tr.Circuit.LeastSquares.WindowSteps = main.Chain, min(tr.Circuit.LeastSquares.WindowSteps, int(main.Chain/2))
		tr.Circuit.LeastSquares.HalfWidth = main.HalfWidth
	}
	for _, c := range []struct {
		route     models.Route
		readout   models.Readout
		estimator errors.Estimator
		plant     func(*crosscheck.Trial)
		check     string
	}{
		{models.Density, models.Risk, errors.Sampling, fewerShots, "error_shots"},
		{models.Walk, models.Sector, errors.Sampling, fewerShots, "error_shots"},
		{models.Block, models.Overlap, errors.Window, shorterChain, "job"},
		{models.Block, models.Risk, errors.Amplitude, shorterChain, "error_shots"},
		{models.LeastSquares, models.Risk, errors.Window, shorterChain, "job"},
		{models.LeastSquares, models.Weights, errors.Window, shorterChain, "job"},
		{models.LeastSquares, models.Weights, errors.Window, func(tr *crosscheck.Trial) { tr.Protocol.LeastSquares.Time /= 10 }, "job"},
		{models.LeastSquares, models.Weights, errors.Window, func(tr *crosscheck.Trial) { tr.Protocol.LeastSquares.GridBits -= 3 }, "job"},
		{models.Block, models.State, errors.Sampling, fewerShots, "job_runs"},
		{models.Block, models.Risk, errors.Sampling, func(tr *crosscheck.Trial) { tr.Plan.Shots /= 10 }, "job_runs"},
		{models.Block, models.State, errors.Sampling, func(tr *crosscheck.Trial) {
			achieved := &tr.Plan.Physical.Achieved
			achieved.Logical, achieved.Distillation, achieved.Synthesis = 10*achieved.Logical, 10*achieved.Distillation, 10*achieved.Synthesis
		}, "error_faults"},
	} {
		tr := new(Estimator).mustTrial(t, jobStudy(t, c.route, c.readout, c.estimator))
		c.plant(tr)
		simulation, err := tr.Run(t.Context(), nil)
		wantFailure(t, string(c.route)+" "+string(c.readout), simulation, err, c.check)
	}
}

// Some of these miss only 17 times in 1,000 at a failure of 1%, which the trials alone cannot tell from chance.
func TestAHalvedChainIsNoticedOnEveryReadout(t *testing.T) {
	var e Estimator
	halve := func(study Study, widening float64, check string) {
		tr := e.mustTrial(t, study)
		main, filter := &tr.Protocol.Main, &tr.Circuit.LeastSquares
		main.Chain, main.HalfWidth = 2*math.Floor(main.Chain/4), widening*main.HalfWidth
		tr.Plan.RunsPerShot, filter.WindowSteps, filter.HalfWidth = main.Chain, filter.WindowSteps/2, widening*filter.HalfWidth
		simulation, err := tr.Run(t.Context(), nil)
		wantFailure(t, fmt.Sprint(study.Algorithm.Route, " ", study.Algorithm.Readout), simulation, err, check)
	}
	for _, route := range []models.Route{models.Block, models.LeastSquares} {
		for _, readout := range allReadouts[1:] {
			check := "job_failure"
			if route == models.LeastSquares && (readout == models.Samples || readout == models.Weights) {
				check = "job" // a gradient has no angles
			}
			halve(jobStudy(t, route, readout, errors.Window), 1, check)
		}
		// Here the window meets its own bound, but the ledger asks too little of it.
		halve(jobStudy(t, route, models.Risk, errors.Window), 2, "error_shots")
	}
}

// Such a design makes no claim, so its misses are reported without failing the check.
func TestAPinnedDesignOverItsBudgetMissesIt(t *testing.T) {
	study := jobStudy(t, models.Density, models.State, errors.Sampling)
	study.Algorithm.Pinned = errors.Settings{ClockBits: 3, LieSteps: 3}
	s := new(Estimator).mustSimulateBriefly(t, study)
	if !s.OK() || s.Job.Misses != s.Job.Trials || checkNamed(t, s, "job").Uninformative == "" || checkNamed(t, s, "job_small").Slack == 0 {
		t.Errorf("got %+v; failed: %v", s.Job, failedChecks(s.Checks))
	}
}

// One chain for all three targets would turn the middle one past its peak.
func TestAFrontierAmplifiesEachTargetByItsOwnAngle(t *testing.T) {
	study := jobStudy(t, models.Block, models.Frontier, errors.Sampling)
	study.Market.Shrinkage, study.Portfolio.Budget, study.Algorithm.Solver = 0.3, "prices", models.QSVT
	s := new(Estimator).mustSimulateBriefly(t, study)
	if !s.OK() || s.Point.RunsPerShot < 3 || s.Job.Misses > 25 {
		t.Errorf("got %+v with chains of %g runs; failed: %v", s.Job, s.Point.RunsPerShot, failedChecks(s.Checks))
	}
}

func TestProbesComeNearTheirBounds(t *testing.T) {
	var e Estimator
	for route, slacks := range map[models.Route]map[string]float64{
		models.Density:      {"error_data": 50, "error_lie": 10, "error_copies": 10, "price_rounding": 10},
		models.Walk:         {"error_data": 50, "error_truncation": 10},
		models.Block:        {"error_data": 100, "error_truncation": 10},
		models.LeastSquares: {"error_data": 10, "error_truncation": 10},
	} {
		s := e.mustSimulateBriefly(t, jobStudy(t, route, models.Risk, errors.Sampling))
		for name, most := range slacks {
			if probe := checkNamed(t, s, name+"_probe"); probe.Slack < 1 || probe.Slack > most {
				t.Errorf("%s: got %+v, want a slack of at most %g", route, probe, most)
			}
		}
	}
}

func TestChecksThatCouldNotFailSaySo(t *testing.T) {
	study := jobStudy(t, models.Density, models.State, errors.Sampling)
	study.Algorithm.Pinned = errors.Settings{ClockBits: 6, LieSteps: 2, DataBits: 60}
	s := new(Estimator).mustSimulateBriefly(t, study)
	for name, why := range map[string]string{"error_copies": "1 or more", "p_success": "tolerance", "error_data": "rounding", "error_lie_tight": "estimate"} {
		if check := checkNamed(t, s, name); !strings.Contains(check.Uninformative, why) || check.Slack != 0 {
			t.Errorf("got %+v, want it not informative for its %s", check, why)
		}
	}
	if check := checkNamed(t, s, "copies"); check.Uninformative != "" || !near(check.Slack, 1, 1e-9) {
		t.Errorf("got %+v, want an exact count to leave no slack", check)
	}
}

func TestTightDesignsStayWithinTheirBudget(t *testing.T) {
	var e Estimator
	try := func(t *testing.T, study Study, budget float64) {
		study.Algorithm.Bounds, study.Budget.Error, study.Hardware.Memory = errors.Tight, budget, models.QROM
		s := e.mustSimulateBriefly(t, study)
		if !s.Point.Feasible || !s.OK() || study.Algorithm.Readout == models.State && s.Job.WorstError > budget {
			t.Errorf("%+v at %g: got %+v; failed: %v", study.Algorithm, budget, s.Job, failedChecks(s.Checks))
		}
		if study.Algorithm.Readout == models.State {
			if runs := checkNamed(t, s, "job_runs"); runs.Simulated > 1.1*runs.Predicted {
				t.Errorf("%+v at %g: a state takes %g runs, but %g are paid for", study.Algorithm, budget, runs.Simulated, runs.Predicted)
			}
		}
	}
	t.Run("synthetic", func(t *testing.T) {
		random := rand.New(rand.NewPCG(3, 3))
		for i := range 12 {
			study := randomStudy(t, uint64(i), 3+random.IntN(2), 40, 1)
			study.Algorithm.Route = []models.Route{models.Density, allRoutes[i/2%len(allRoutes)]}[i%2]
			study.Algorithm.Readout = []models.Readout{models.State, models.Risk, models.Weights}[i%3]
			try(t, study, []float64{0.2, 0.3, 0.4}[random.IntN(3)])
		}
	})
	// Here swaps take most of the chance of success, unless the design allows for them.
	for file, assets := range map[string][]string{"synthetic.csv": {"S1", "S2", "S3", "S4"}, "stock_prices.csv": {"AMZN", "BBY", "FB", "MA"}} {
		t.Run(file, func(t *testing.T) {
			study := fileStudy(t, file, assets...)
			study.Portfolio.Wealth, study.Portfolio.TargetReturn, study.Algorithm.Readout = 0, new(0.003), models.State
			for _, study.Algorithm.Amplify = range []bool{true, false} {
				try(t, study, 0.3)
			}
		})
	}
}

// The search puts the cutoff exactly on a reading of a short clock, where rounding could drop that reading on one side only.
func TestACutoffOnAReadingOfTheClock(t *testing.T) {
	var e Estimator
	for seed := range uint64(8) {
		study := jobStudy(t, models.Density, models.State, errors.Sampling)
		study.Market = randomStudy(t, seed, 3, 10, 1).Market
		m, err := e.engine().Market(&study)
		if err != nil {
			t.Fatal(err)
		}
		const clockBits = 3
		bin := float64(1+seed%3) * 4 * m.LambdaMax / (1 << clockBits)
		study.Algorithm.Pinned = errors.Settings{ClockBits: clockBits, Kappa: (1 + (float64(seed%2)-0.5)*1e-15) / bin}
		if s := e.mustSimulateBriefly(t, study); !s.OK() {
			t.Errorf("seed %d: %v", seed, failedChecks(s.Checks))
		}
	}
}
