package estimate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// expand multiplies a list of studies by the values of one key.
func expand[T any](studies []Study, applies func(*Study) bool, set func(*Study, T), values ...T) []Study {
	var product []Study
	for _, study := range studies {
		if applies != nil && !applies(&study) {
			product = append(product, study)
			continue
		}
		for _, value := range values {
			set(&study, value)
			product = append(product, study)
		}
	}
	return product
}

// handMadeSweep is the grid that a patient user would try, without the combinations that repeat another.
func handMadeSweep(base Study, weights ...float64) []Study {
	onBlock := func(s *Study) bool { return s.Algorithm.Route == models.Block }
	solvesA := func(s *Study) bool { return s.Algorithm.Route != models.LeastSquares }
	grid := expand([]Study{base}, nil, func(s *Study, v models.Route) { s.Algorithm.Route = v }, allRoutes...)
	grid = expand(grid, onBlock, func(s *Study, v models.Encoding) { s.Algorithm.Encoding = v }, models.DensityEncoding, models.SparseEncoding)
	grid = expand(grid, solvesA, func(s *Study, v errors.Estimator) { s.Algorithm.Estimator = v }, everyEstimator...)
	grid = expand(grid, solvesA, func(s *Study, v float64) { s.Algorithm.ConstraintWeight, s.Algorithm.Store = v, "returns" }, weights...)
	grid = expand(grid, nil, func(s *Study, v bool) { s.Algorithm.Amplify = v }, true, false)
	grid = expand(grid, nil, func(s *Study, v models.Memory) { s.Hardware.Memory = v }, models.BucketBrigade, models.SelectSwap, models.QROM)
	grid = expand(grid, nil, func(s *Study, v string) { s.Hardware.Spec.Factory = v }, hardware.Factories()...)
	reacts := func(s *Study) bool { return s.Hardware.Spec.ReactionNs > 0 }
	return expand(grid, reacts, func(s *Study, v string) { s.Hardware.Spec.Schedule = v }, hardware.Schedules()...)
}

// quickestOf returns the quickest feasible point of a grid.
func (e *Estimator) quickestOf(grid []Study) (quickest Point) {
	for _, study := range grid {
		if p, err := e.quickPoint(study); err == nil && p.Feasible && (!quickest.Feasible || p.RuntimeS < quickest.RuntimeS) {
			quickest = p
		}
	}
	return quickest
}

func TestNoHandMadeSweepBeatsTheBestDesign(t *testing.T) {
	var e Estimator
	reacting, capped, pair, assumed := syntheticStudy(), syntheticStudy(), randomStudy(t, 3, 2, 100, 1), paperlikeStudy()
	reacting.Hardware.Spec.ReactionNs = 1e4
	capped.Algorithm.Readout, capped.Hardware.MaxQubits = models.State, 1e6
	assumed.Hardware.Memory = models.BucketBrigade
	for name, c := range map[string]struct {
		study   Study
		weights []float64
	}{
		"with a reaction time":                 {reacting, []float64{0.02}},
		"under a cap":                          {capped, []float64{0.02}},
		"two assets, which no reduction suits": {pair, []float64{0.1, 0.5, 1}},
		"assumed":                              {assumed, []float64{1}},
	} {
		quickest := e.quickestOf(handMadeSweep(c.study, c.weights...))
		c.study.Algorithm.Route = models.BestRoute
		if best := e.mustPoint(t, c.study); !best.Feasible || !quickest.Feasible || best.RuntimeS > quickest.RuntimeS || best.Memory == models.Ideal {
			t.Errorf("%s:\nbest  %+v\nsweep %+v", name, best, quickest)
		}
	}
}

func TestTheSearchLeavesAloneWhatTheUserSet(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Algorithm.Route, study.Hardware.MaxQubits, study.Simulator.Check = models.BestRoute, 1e8, false
	study.Hardware.Memory, study.Given = models.QROM, []string{"algorithm.amplify"}
	r := e.mustReport(t, study)
	if p := r.Point; p.Memory != models.QROM || !p.Amplify || r.Best.Point.Memory == models.QROM || r.Best.Point.RuntimeS >= p.RuntimeS || r.Best.Caveat != "" {
		t.Errorf("asked %+v\nbest %+v", p, r.Best.Point)
	}
	if again := e.mustPoint(t, r.Best.Study); again != r.Best.Point {
		t.Errorf("the best design's study gives %+v, want %+v", again, r.Best.Point)
	}
	// A default that the user named is as binding as any other value.
	study.Hardware.Memory, study.Hardware.MaxQubits, study.Given = models.BucketBrigade, 5e6, []string{"hardware.qram"}
	if p := e.mustPoint(t, study); p.Memory != models.BucketBrigade {
		t.Errorf("got the memory %s", p.Memory)
	}
}

func TestTheBestDesignIsNeverSlowerAtAnotherSize(t *testing.T) {
	study := syntheticStudy()
	study.Algorithm.Route, study.Simulator.Check = models.LeastSquares, false
	r := new(Estimator).mustReport(t, study)
	for i, asked := range r.Crossover.Curve {
		if best := r.Best.Crossover.Curve[i]; asked.Feasible && (!best.Feasible || best.RuntimeS > asked.RuntimeS) {
			t.Errorf("at %d assets the best design takes %g s on %s, and the one asked for %g s", asked.Assets, best.RuntimeS, best.Memory, asked.RuntimeS)
		}
	}
}

func TestFiguresThatRestOnTheIdealMemorySaySo(t *testing.T) {
	best := new(Estimator).mustReport(t, paperlikeStudy()).Best
	if best.Point.Memory != models.Ideal || !strings.Contains(best.Caveat, "does not exist") {
		t.Errorf("memory %s, caveat %q", best.Point.Memory, best.Caveat)
	}
}

func TestFloors(t *testing.T) {
	testutil.ForEachLeastSquaresCase(t, func(t *testing.T, want testutil.LeastSquaresCase) {
		if len(want.Assets) < 12 || len(want.Assets) > 20 {
			return // a report takes too long to make one for every case
		}
		study := fileStudy(t, want.File, want.Assets...)
		study.Market.Shrinkage, study.Portfolio.TargetReturn, study.Simulator.Check = want.Shrinkage, nil, false
		r := new(Estimator).mustReport(t, study)
		const cycle = 1.2e-6 // seconds, at distance 3
		f := r.Floor
		if !near(f.Queries, want.FloorQueries, 0.005) || !near(f.Seconds-r.Point.LoadS, want.FewestQueries*cycle, 0.01) ||
			!near(f.Speedup, r.Point.ClassicalS/r.Point.LoadS, 1e-12) {
			t.Errorf("got %+v, want %g queries, and %g at the fewest", f, want.FloorQueries, want.FewestQueries)
		}
		if best := r.Best.Point; best.WalkQueries*best.Runs < f.Queries || best.RuntimeS < f.Seconds || best.Speedup > f.Speedup {
			t.Errorf("the best design %+v passes the floor %+v", best, f)
		}
	})
}

func TestNoQueryFloorIsClaimedWhereNoneIsKnown(t *testing.T) {
	var e Estimator
	state := syntheticStudy()
	state.Algorithm.Readout, state.Simulator.Check = models.State, false
	assumed := paperlikeStudy()
	assumed.Algorithm.Readout = models.Risk
	for _, study := range []Study{state, assumed} {
		if f := e.mustReport(t, study).Floor; f.Queries != 0 || len(f.Limits) != 1 || f.Speedup < 1 {
			t.Errorf("got %+v", f)
		}
	}
}

func TestKeysWithoutEffectOnTheChosenDesignAreNamed(t *testing.T) {
	study := syntheticStudy()
	study.Algorithm.Route, study.Algorithm.Pinned.LieSteps, study.Hardware.Ideal.SwitchNs, study.Simulator.Check = models.BestRoute, 100, 7, false
	warnings := new(Estimator).mustReport(t, study).Warnings
	for _, key := range []string{"algorithm.lie_steps", "hardware.qram_switch_ns"} {
		if !slices.Contains(warnings, key+" has no effect on this design.") {
			t.Errorf("%s is not among %q", key, warnings)
		}
	}
}

// BenchmarkBestDesign times the search once the market has been analysed, for comparison with BenchmarkPoint.
func BenchmarkBestDesign(b *testing.B) {
	model := DefaultStudy()
	model.Market.Source.Kind, model.Market.Size = market.Factor, 10_000
	for name, study := range map[string]Study{"prices": syntheticStudy(), "model": model, "assumed": paperlikeStudy()} {
		for _, study.Algorithm.Readout = range []models.Readout{models.Risk, models.State, models.Weights} {
			study.Algorithm.Route = models.BestRoute
			b.Run(fmt.Sprintf("%s/%s", name, study.Algorithm.Readout), func(b *testing.B) { timeBudgets(b, study) })
		}
	}
}
