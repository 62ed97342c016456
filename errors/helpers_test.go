package errors_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/testutil"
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
func generated(assets, periods int, seed uint64) *market.Market {
	return must(market.Analyze(must(market.DefaultFactorModel().Generate(assets, periods, seed)), market.Options{}))
}

func loadMarket(tb testing.TB, file string, assets []string, options market.Options) *market.Market {
	tb.Helper()
	source := market.Source{Files: []string{testutil.MarketPath(tb, file)}, Assets: assets, Horizon: 1}
	return must(market.Analyze(must(market.Load(source)), options))
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func valueOf(tb testing.TB, list []models.Quantity, name string) float64 {
	tb.Helper()
	i := slices.IndexFunc(list, func(q models.Quantity) bool { return q.Name == name })
	if i < 0 {
		tb.Fatalf("no quantity is named %s", name)
	}
	return list[i].Value
}

// everyRequest visits each route, readout, estimator and kind of bound, with the memories and encodings in rotation.
func everyRequest(visit func(name string, request errors.Request)) {
	turn := 0
	for _, route := range allRoutes {
		for _, readout := range allReadouts {
			for _, estimator := range allEstimators {
				for _, bounds := range []errors.Bounds{errors.Proven, errors.Tight} {
					request := defaultRequest(route, readout)
					request.Estimator, request.Bounds, request.Design.Memory = estimator, bounds, allMemories[(turn+turn/4)%4]
					turn++
					if turn%3 == 0 {
						request.Design.Encoding = models.SparseEncoding
					}
					visit(fmt.Sprint(request.Design, estimator, " ", bounds), request)
				}
			}
		}
	}
}

// instances holds a market's instance for one target, and that for the frontier.
type instances [2]*errors.Instance

func instancesOf(m *market.Market) instances {
	return instances{instanceOf(m, models.Risk), instanceOf(m, models.Frontier)}
}

func (both instances) allocate(request errors.Request) *errors.Plan {
	in := both[0]
	if request.Design.Readout == models.Frontier {
		in = both[1]
	}
	return new(errors.Allocate(in, &request))
}
