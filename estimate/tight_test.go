package estimate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/crosscheck"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models"
)

// leastEnough asks the simulator for the shortest clock that meets the budget at a trial's κ, and the fewest copies with any clock.
func leastEnough(t testing.TB, tr *crosscheck.Trial, budget float64) (clockBits int, copies float64) {
	circuit := tr.Circuit.Variant(simulator.EvolutionRoute, tr.Circuit.DataBits)
	copies = math.Inf(1)
	meets := func(steps float64) bool {
		circuit.LieSteps = steps
		result, err := simulator.Run(t.Context(), tr.Data, circuit)
		if err != nil || result.Error > budget {
			return false
		}
		clockBits, copies = circuit.ClockBits, min(copies, result.Counts.Copies)
		return true
	}
	for circuit.ClockBits = tr.Circuit.ClockBits; circuit.ClockBits >= tr.Circuit.ClockBits-2; circuit.ClockBits-- {
		low, high := math.Ceil(tr.Circuit.LieSteps/32), tr.Circuit.LieSteps*8
		for enough := meets(high); enough && high > 1.2*low+1; {
			if middle := math.Ceil(math.Sqrt(low * high)); meets(middle) {
				high = middle
			} else {
				low = middle
			}
		}
	}
	return clockBits, copies
}

// tightness compares a circuit sized by tight bounds with what the simulator finds.
type tightness struct {
	// errorShare is the simulated error over the budget. The others are zero unless the least enough was sought.
	errorShare, copiesRatio float64
	extraClockBits          int
}

func measureTightness(tb testing.TB, e *Estimator, study Study, budget float64, searchedClockBits int) tightness {
	study.Algorithm.Readout, study.Algorithm.Bounds, study.Budget.Error = models.State, errors.Tight, budget
	tr := e.mustTrial(tb, study)
	result, err := simulator.Run(tb.Context(), tr.Data, tr.Circuit)
	if err != nil || result.Shot == nil {
		tb.Fatal(err, result)
	}
	found := tightness{errorShare: max(result.Error, result.Shot.Error) / budget}
	if tr.Circuit.ClockBits <= searchedClockBits {
		clockBits, copies := leastEnough(tb, tr, budget)
		found.extraClockBits, found.copiesRatio = tr.Circuit.ClockBits-clockBits, tr.Plan.Cost.Copies/copies
	}
	return found
}

func checkTight(t *testing.T, study Study, budget float64) {
	got := measureTightness(t, new(Estimator), study, budget, errors.MaxClockBits)
	if got.errorShare > 1 || got.extraClockBits > 1 || got.copiesRatio > 10 {
		t.Errorf("%v at %g: %+v", study.Market.Source.Assets, budget, got)
	}
}

func TestTightBoundsAreCloseToTheSimulator(t *testing.T) {
	t.Run("synthetic", func(t *testing.T) { checkTight(t, randomStudy(t, 3, 4, 250, 1), 0.05) })
	t.Run("real", func(t *testing.T) {
		for _, assets := range [][]string{
			{"GOOG", "AAPL", "FB"}, {"SBUX", "SHLD", "PFE", "WMT"}, {"GOOG", "AAPL", "FB", "BABA", "AMZN", "GE"},
		} {
			for _, budget := range []float64{0.1, 0.02} {
				checkTight(t, fileStudy(t, "stock_prices.csv", assets...), budget)
			}
		}
	})
}

// On these markets a loose budget allows a clock of a few qubits, which cuts much of the portfolio, and most runs are swapped.
func TestLooseTightDesignsHoldWhereLeadingTermsAreRough(t *testing.T) {
	var e Estimator
	for file, assets := range map[string][]string{
		"synthetic.csv": {"S2", "S6", "S9"}, "indtrack6_prices.csv": {"A43", "A418"}, "stock_prices.csv": {"FB", "JPM", "BBY", "AMZN"},
	} {
		t.Run(file, func(t *testing.T) {
			study := fileStudy(t, file, assets...)
			for _, study.Portfolio.Wealth = range []float64{0, 1} {
				for _, target := range []float64{-0.002, 0.001, 0.004, 0.01} {
					for _, budget := range []float64{0.244, 0.364} {
						study.Portfolio.TargetReturn = &target
						if got := measureTightness(t, &e, study, budget, 0); got.errorShare > 1 {
							t.Errorf("%v, wealth %g, target %g: %g of the budget %g", assets, study.Portfolio.Wealth, target, got.errorShare, budget)
						}
					}
				}
			}
		})
	}
}

// BenchmarkTightBounds surveys random sub-markets of three real files, one for each iteration.
func BenchmarkTightBounds(b *testing.B) {
	var e Estimator
	random := rand.New(rand.NewPCG(5, 2))
	var worst tightness
	var ratios []float64
	for i := 0; b.Loop(); i++ {
		study := DefaultStudy()
		file := []string{"stock_prices.csv", "indtrack6_prices.csv", "49_Industry_Portfolios.CSV"}[i%3]
		study.Market.Source.Files = []string{testutil.MarketPath(b, file)}
		whole, err := e.engine().Market(&study)
		if err != nil {
			b.Fatal(err)
		}
		for _, asset := range random.Perm(whole.Assets)[:3+random.IntN(6)] {
			study.Market.Source.Assets = append(study.Market.Source.Assets, whole.Names[asset])
		}
		if i%2 == 0 {
			study.Portfolio.TargetReturn = new(whole.DefaultTarget(1) * (0.5 + 1.5*random.Float64()))
		}
		got := measureTightness(b, &e, study, []float64{0.4, 0.2, 0.1, 0.05, 0.02, 0.01}[random.IntN(6)], 8)
		worst.errorShare, worst.extraClockBits = max(worst.errorShare, got.errorShare), max(worst.extraClockBits, got.extraClockBits)
		if got.copiesRatio > 0 {
			ratios = append(ratios, got.copiesRatio)
		}
	}
	b.ReportMetric(worst.errorShare, "worst-error/budget")
	b.ReportMetric(float64(worst.extraClockBits), "most-extra-clock-qubits")
	b.ReportMetric(float64(len(ratios)), "searched")
	slices.Sort(ratios)
	if len(ratios) > 0 {
		b.ReportMetric(ratios[len(ratios)/2], "median-copies/least")
		b.ReportMetric(ratios[len(ratios)-1], "worst-copies/least")
	}
}
