package errors_test

import (
	"cmp"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/internal/testutil"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func queries(plan *errors.Plan) float64 { return plan.Runs * plan.Cost.WalkQueries }

func referenceInstance(t *testing.T, c testutil.LeastSquaresCase) *errors.Instance {
	return instanceOf(loadMarket(t, c.File, c.Assets, market.Options{Shrinkage: c.Shrinkage}), models.Risk)
}

func TestLeastSquaresAgainstTheIndependentDesigns(t *testing.T) {
	testutil.ForEachLeastSquaresCase(t, func(t *testing.T, want testutil.LeastSquaresCase) {
		in := referenceInstance(t, want)
		for readout, design := range map[models.Readout]testutil.LeastSquaresDesign{
			models.Risk: want.RiskDesign, models.State: want.StateDesign, models.Weights: want.WeightsDesign,
		} {
			// qpest keeps the quicker of the two scalings, which need not be the one with fewer queries.
			least, most := 0.5*min(design.Queries, cmp.Or(design.UnscaledQueries, design.Queries)), 1.1*design.Queries
			request := defaultRequest(models.LeastSquares, readout)
			for _, request.Design.Memory = range allMemories {
				plan := errors.Allocate(in, &request)
				if got := queries(&plan); design.Queries > 0 && (!plan.Feasible() || got > most || got < least) {
					t.Errorf("%s on %s: %g queries, want from %g to %g", readout, request.Design.Memory, got, least, most)
				}
			}
		}

		request := defaultRequest(models.LeastSquares, models.Risk)
		request.Pinned.DataBits = want.RiskDesign.Bits
		plan := errors.Allocate(in, &request)
		if gap := plan.Protocol().LeastSquares.Gap; !near(plan.Kappa, want.K, 1e-7) || !near(gap, want.RiskDesign.Gap, 1e-7) {
			t.Errorf("k = %g and the gap %g, want %g and %g", plan.Kappa, gap, want.K, want.RiskDesign.Gap)
		}
		if got := valueOf(t, plan.Rules(), "optimum_shift"); !near(got, want.RiskDesign.DataBound, 1e-7) {
			t.Errorf("rounding moves the residual by %g, want %g", got, want.RiskDesign.DataBound)
		}
	})
}

func TestAFittedFilterIsAsShortAsTheIndependentOne(t *testing.T) {
	testutil.ForEachLeastSquaresCase(t, func(t *testing.T, c testutil.LeastSquaresCase) {
		if want := c.RiskDesign.FittedQueries; want > 0 {
			request := defaultRequest(models.LeastSquares, models.Risk)
			request.Bounds = errors.Tight
			if plan := errors.Allocate(referenceInstance(t, c), &request); queries(&plan) > 1.1*want {
				t.Errorf("%g queries, want %g", queries(&plan), want)
			}
		}
	})
}

func TestAMarketWithoutAHistorySaysWhyItHasNoLeastSquares(t *testing.T) {
	in := instanceOf(must(market.Assumption{}.Market(100, 0, market.Options{})), models.Risk)
	request := defaultRequest(models.LeastSquares, models.Risk)
	plan := errors.Allocate(in, &request)
	if plan.Feasible() || plan.Obstacle == nil || !strings.Contains(plan.Obstacle.Reason, "assumed") || in.Admits(models.Block) != nil {
		t.Errorf("got %+v", plan.Obstacle)
	}
}
