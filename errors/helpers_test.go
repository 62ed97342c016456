package errors_test

import (
	"math"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/reference"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

var (
	allRoutes     = []models.Route{models.Density, models.Walk, models.Block, models.LeastSquares}
	allMemories   = []models.Memory{models.Ideal, models.BucketBrigade, models.SelectSwap, models.QROM}
	allReadouts   = []models.Readout{models.State, models.Risk, models.Frontier, models.Sector, models.Overlap, models.Samples, models.Weights}
	allEstimators = []errors.Estimator{errors.Sampling, errors.Amplitude, errors.Window}
)

func defaultRequest(route models.Route, readout models.Readout) errors.Request {
	return errors.Request{
		Design: models.Design{
			Route: route, Encoding: models.DensityEncoding, Solver: models.BestSolver, Memory: models.BucketBrigade, Readout: readout,
			Amplify: true, StoresPrices: true,
		},
		Budget: errors.Budget{Error: 0.01, Failure: 0.01, Allocation: errors.Optimal}, Bounds: errors.Proven, Estimator: errors.Sampling,
		Machine: must(hardware.New(hardware.Spec{})), Ideal: hardware.DefaultIdealQRAM(),
	}
}

func instanceOf(m *market.Market, readout models.Readout) *errors.Instance {
	return must(errors.NewInstance(m, must(m.Solve(m.DefaultTarget(1), 1)), readout))
}

// generated is a history drawn from the default factor model.
func generated(tb testing.TB, assets, periods int, seed uint64, readout models.Readout) *errors.Instance {
	tb.Helper()
	return instanceOf(must(market.Analyze(must(market.DefaultFactorModel().Generate(assets, periods, seed)), market.Options{})), readout)
}

func realMarket(tb testing.TB, file string, assets ...string) *market.Market {
	tb.Helper()
	source := market.Source{Files: []string{reference.Path(tb, "data/market/"+file)}, Assets: assets, Horizon: 1}
	return must(market.Analyze(must(market.Load(source)), market.Options{}))
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }
