package estimate

import (
	"fmt"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/leastsquares"
)

// Floor holds the limits that no choice of design passes.
type Floor struct {
	// Speedup is the most that any design can gain when both sides load the data.
	Speedup float64
	// Queries is the least number of queries to the least-squares route's encoding of the data with which a quantum
	// algorithm can be right on this market and its neighbours, or zero where no such floor is known.
	// Seconds is the loading time, and one logical cycle at distance 3 for each of FewestQueries, shared among the machines.
	Queries, Seconds float64
	// Limits states each floor that applies, the loading limit first.
	Limits []Limit
	// FewestQueries is Queries for the best conceivable encoding, and so holds for any.
	FewestQueries float64
}

// Limit is one floor in words.
type Limit struct {
	// Name is "loading", "queries" or "conjugate gradients". Statement and Assumes are whole sentences.
	Name, Statement, Assumes string
}

// findFloor states the limits that hold for any design on the market of the best one.
func findFloor(best *costing.Costing, style human.Style) *Floor {
	loadS := best.Classical.LoadSeconds
	f := &Floor{Speedup: best.ClassicalS() / loadS, Seconds: loadS}
	f.Limits = append(f.Limits, Limit{
		Name: "loading",
		Statement: fmt.Sprintf("No design can be more than %s times as fast as the classical computer, because loading the data takes %s of its %s.",
			human.Words(f.Speedup), style.Duration(loadS), style.Duration(best.ClassicalS())),
		Assumes: "The history arrives as ordinary data, and both sides read it once for each answer.",
	})
	if reduced := best.Unweighted.Reduced(); reduced != nil {
		f.addQueries(best, reduced, style)
		f.addGradients(best, reduced)
	}
	return f
}

// floors gives, for each readout that has one, the least queries, and what conjugate gradients must get right.
var floors = map[models.Readout]struct {
	queries func(p *leastsquares.Problem, accuracy, failure float64) float64
	answer  leastsquares.Answer
}{
	models.Risk:     {(*leastsquares.Problem).RiskFloor, leastsquares.Risk},
	models.Frontier: {(*leastsquares.Problem).RiskFloor, leastsquares.Risk},
	models.Weights:  {(*leastsquares.Problem).WeightsFloor, leastsquares.Weights},
	models.Samples:  {(*leastsquares.Problem).WeightsFloor, leastsquares.Weights},
}

const (
	// spectralMargin keeps the norm of an encoding just above the greatest singular value, where its dilation is still smooth.
	spectralMargin = 1.01
	// leastDistance is that of the smallest code that corrects an error.
	leastDistance = 3
)

func (f *Floor) addQueries(best *costing.Costing, reduced *leastsquares.Problem, style human.Style) {
	floor, known := floors[best.Study.Algorithm.Readout]
	if !known {
		return
	}
	budget, tightest := &best.Study.Budget, *reduced
	tightest.Alpha = min(reduced.Alpha, spectralMargin*reduced.SigmaMax)
	queries, fewest := floor.queries(reduced, budget.Error, budget.Failure), floor.queries(&tightest, budget.Error, budget.Failure)
	if !(fewest > 0 && human.Finite(queries+fewest)) {
		return
	}
	queriesS, spareS := fewest/best.Machines()*best.Request.Machine.CycleNs(leastDistance)/1e9, best.ClassicalS()-f.Seconds
	f.Queries, f.FewestQueries, f.Seconds = queries, fewest, f.Seconds+queriesS
	conclusion := "which does not rule out a win"
	if queriesS > spareS {
		conclusion = "so no such design wins on this hardware, even with a free memory"
	}
	limit := Limit{
		Name: "queries",
		Statement: fmt.Sprintf("However this market's data is encoded, a quantum algorithm needs at least %s to it. "+
			"At one cycle of the smallest code each, they take %s, and the classical computer needs %s after loading, %s.",
			human.Queries(fewest), style.Duration(queriesS), style.Duration(spareS), conclusion),
		Assumes: "The algorithm reaches the scaled returns only through a black-box encoding, one query at a time on each machine, " +
			"and is also right on one neighbouring market. Other preconditioners and oracles are not covered.",
	}
	if best.Instance.Market().Names == nil {
		limit.Assumes += " This market is a model, so the figure is an estimate."
	}
	f.Limits = append(f.Limits, limit)
}

// addGradients compares the least-squares filter with conjugate gradients, which minimise over all polynomials of its degree.
func (f *Floor) addGradients(best *costing.Costing, reduced *leastsquares.Problem) {
	floor, known := floors[best.Study.Algorithm.Readout]
	if !known || !best.Feasible() || !costing.Reduces(&best.Study) {
		return
	}
	f.Limits = append(f.Limits, Limit{
		Name: "conjugate gradients",
		Statement: fmt.Sprintf("One run of the best design makes %s queries. As many classical passes of conjugate gradients are at least as accurate, "+
			"and %s are enough here. The job takes %s runs, so it does at least that many times the work.",
			human.Words(best.Plan.Cost.WalkQueries), human.Words(2*reduced.GradientSteps(floor.answer, best.Study.Budget.Error)), human.Words(best.Plan.Runs)),
		Assumes: "The design applies a polynomial filter, and controlling its memory for one query is as much work as one classical pass over the table.",
	})
}
