package errors_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

type referenceDesign struct {
	Queries, Bits, Gap, Peak float64
	Order                    float64 `json:"l"`
	DataBound                float64 `json:"sqrt_risk_data_bound"`
}

type referenceMarket struct {
	File    string
	Assets  []string
	K       float64
	Risk    referenceDesign `json:"risk_design"`
	State   referenceDesign `json:"state_design"`
	Weights referenceDesign `json:"weights_design"`
}

func referenceMarkets(t *testing.T) []referenceMarket {
	var file struct{ Markets []referenceMarket }
	if err := json.Unmarshal(must(os.ReadFile(testutil.ReferencePath(t, "reference/least-squares.json"))), &file); err != nil {
		t.Fatal(err)
	}
	return file.Markets
}

func queries(plan *errors.Plan) float64 { return plan.Runs * plan.Cost.WalkQueries }

func TestLeastSquaresAgainstTheIndependentDesigns(t *testing.T) {
	for _, want := range referenceMarkets(t) {
		in := instanceOf(realMarket(t, want.File, want.Assets...), models.Risk)
		for readout, design := range map[models.Readout]referenceDesign{models.Risk: want.Risk, models.State: want.State, models.Weights: want.Weights} {
			request := defaultRequest(models.LeastSquares, readout)
			for _, request.Design.Memory = range allMemories {
				plan := errors.Allocate(in, &request)
				if got := queries(&plan) / design.Queries; design.Queries > 0 && (!plan.Feasible() || got > 1.1 || got < 0.5) {
					t.Errorf("%d assets, %s on %s: %g times the queries", len(want.Assets), readout, request.Design.Memory, got)
				}
			}
		}

		request := defaultRequest(models.LeastSquares, models.Risk)
		request.Pinned.DataBits = int(want.Risk.Bits)
		plan := errors.Allocate(in, &request)
		if gap := plan.Protocol().LeastSquares.Gap; !near(plan.Kappa, want.K, 1e-7) || !near(gap, want.Risk.Gap, 1e-7) {
			t.Errorf("%d assets: k = %g and the gap %g, want %g and %g", len(want.Assets), plan.Kappa, gap, want.K, want.Risk.Gap)
		}
		if got := valueOf(t, plan.Rules(), "optimum_shift"); !near(got, want.Risk.DataBound, 1e-7) {
			t.Errorf("%d assets: rounding moves the residual by %g, want %g", len(want.Assets), got, want.Risk.DataBound)
		}
	}
}

func TestAFittedFilterIsAsShortAsTheIndependentOne(t *testing.T) {
	// The numpy program's queries for the risk, by the number of assets.
	fitted := map[int]float64{20: 6496, 200: 8.1e5}
	for _, m := range referenceMarkets(t) {
		if want, ok := fitted[len(m.Assets)]; ok {
			request := defaultRequest(models.LeastSquares, models.Risk)
			request.Bounds = errors.Tight
			if plan := errors.Allocate(instanceOf(realMarket(t, m.File, m.Assets...), models.Risk), &request); queries(&plan) > 1.1*want {
				t.Errorf("%d assets: %g queries, want %g", len(m.Assets), queries(&plan), want)
			}
		}
	}
}

func TestAMarketWithoutAHistorySaysWhyItHasNoLeastSquares(t *testing.T) {
	in := instanceOf(must(market.Assumption{}.Market(100, 0, market.Options{})), models.Risk)
	request := defaultRequest(models.LeastSquares, models.Risk)
	plan := errors.Allocate(in, &request)
	if plan.Feasible() || plan.Obstacle == nil || !strings.Contains(plan.Obstacle.Reason, "assumed") || in.Admits(models.Block) != nil {
		t.Errorf("got %+v", plan.Obstacle)
	}
}
