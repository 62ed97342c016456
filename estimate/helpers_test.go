package estimate

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models"
)

var (
	allRoutes      = []models.Route{models.Density, models.Walk, models.Block, models.LeastSquares}
	everyEstimator = []errors.Estimator{errors.Sampling, errors.Amplitude, errors.Window}
	allMemories    = []models.Memory{models.Ideal, models.BucketBrigade, models.SelectSwap, models.QROM}
	allReadouts    = []models.Readout{models.State, models.Risk, models.Frontier, models.Sector, models.Overlap, models.Samples, models.Weights}
)

func syntheticStudy() Study {
	study := DefaultStudy()
	study.Market.Source.Files = []string{filepath.Join("..", "scenarios", "examples", "synthetic_prices.csv")}
	return study
}

// fileStudy takes some assets of a file that [testutil.MarketPath] knows, or all of them.
func fileStudy(tb testing.TB, file string, assets ...string) Study {
	study := DefaultStudy()
	study.Market.Source.Files = []string{testutil.MarketPath(tb, file)}
	study.Market.Source.Assets = assets
	study.Portfolio.TargetReturn = new(0.001)
	return study
}

// randomStudy writes prices of a one-factor market. Assets in different blocks, if there are any, share no factor.
func randomStudy(tb testing.TB, seed uint64, assets, periods, blocks int) Study {
	tb.Helper()
	random := rand.New(rand.NewPCG(seed, 1))
	prices, loading, noise, drift := make([]float64, assets), make([]float64, assets), make([]float64, assets), make([]float64, assets)
	var text strings.Builder
	text.WriteString("day")
	for s := range prices {
		prices[s], loading[s], noise[s], drift[s] = 20+80*random.Float64(), 0.005+0.01*random.Float64(), 0.01+0.01*random.Float64(), 0.003*random.Float64()
		fmt.Fprintf(&text, ",S%d", s)
	}
	factors := make([]float64, blocks)
	for t := 0; t <= periods; t++ {
		for i := range factors {
			factors[i] = random.NormFloat64()
		}
		fmt.Fprintf(&text, "\n%d", t+1)
		for s := range prices {
			fmt.Fprintf(&text, ",%.6f", prices[s])
			prices[s] *= 1 + drift[s] + loading[s]*factors[s%blocks] + noise[s]*random.NormFloat64()
		}
	}
	path := filepath.Join(tb.TempDir(), "prices.csv")
	if err := os.WriteFile(path, []byte(text.String()+"\n"), 0o600); err != nil {
		tb.Fatal(err)
	}
	study := DefaultStudy()
	study.Market.Source.Files = []string{path}
	return study
}

func (e *Estimator) mustPoint(tb testing.TB, study Study) Point {
	tb.Helper()
	point, err := e.Point(&study)
	if err != nil {
		tb.Fatal(err)
	}
	return point
}

func (e *Estimator) engine() *costing.Engine {
	return costing.NewEngine(context.Background(), &e.caches)
}

// quickPoint is Point without the searches that a reason takes.
func (e *Estimator) quickPoint(study Study) (Point, error) {
	c, err := e.engine().Cost(&study)
	if err != nil {
		return Point{}, err
	}
	return newPoint(c), nil
}

func (e *Estimator) mustReport(tb testing.TB, study Study) *Report {
	tb.Helper()
	report, err := e.Report(tb.Context(), &study)
	if err != nil {
		tb.Fatal(err)
	}
	return report
}

func (e *Estimator) mustSimulate(tb testing.TB, study Study) *Simulation {
	tb.Helper()
	simulation, err := e.Simulate(tb.Context(), &study, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return simulation
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func failedChecks(checks []Check) []string {
	var names []string
	for _, check := range checks {
		if !check.OK {
			names = append(names, fmt.Sprintf("%s (predicted %g, simulated %g)", check.Name, check.Predicted, check.Simulated))
		}
	}
	return names
}
