package costing

import (
	"context"
	stderrors "errors"
	"io"
	"math"
	"slices"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/study"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func factorStudy() Study {
	s := study.Default()
	s.Market.Source.Kind, s.Market.Size = market.Factor, 30
	return s
}

// planned is a feasible solve with made-up figures.
func planned(seconds, qubits float64) *Solve {
	s := &Solve{Planned: true}
	s.Plan.WithinBudget, s.Plan.Seconds, s.Plan.Physical.PhysicalQubits = true, seconds, qubits
	return s
}

func costingOf(solves ...*Solve) *Costing {
	c := &Costing{Study: factorStudy(), OverheadS: 0.5}
	c.setSolves(solves...)
	return c
}

func TestSolvesAddTheirTimesAndShareTheLargestMachine(t *testing.T) {
	longest := planned(20, 300)
	c := costingOf(planned(1, 100), longest, planned(4, 700))
	c.Study.Hardware.Machines = 3
	if !c.Feasible() || c.Solve != longest || c.RuntimeS() != 25.5 || c.PhysicalQubits() != 2100 {
		t.Errorf("feasible %t, in %g s on %g qubits; want 25.5 s on 2100, and the longest solve shown", c.Feasible(), c.RuntimeS(), c.PhysicalQubits())
	}
}

func TestOneBlockedSolveBlocksTheCosting(t *testing.T) {
	overBudget, overCap, unplanned := planned(1, 1), planned(1, 1), &Solve{}
	overBudget.Plan.WithinBudget, overCap.Plan.Obstacle = false, &hardware.Infeasible{}
	solves := []*Solve{planned(1e9, 1)}
	for _, worse := range []*Solve{overBudget, overCap, unplanned} {
		solves = append(solves, worse)
		c := costingOf(solves...)
		if c.Solve != worse || c.Feasible() || c.HasPhysical() != (worse == overBudget) || c.HasLogical() != (worse != unplanned) {
			t.Errorf("with %d solves: feasible %t, physical %t, logical %t", len(solves), c.Feasible(), c.HasPhysical(), c.HasLogical())
		}
	}
}

func TestRanking(t *testing.T) {
	worst := []*Solve{{}, {Unsuited: io.EOF}}
	quick, quickAndLarge, small := planned(1, 500), planned(1, 600), planned(9, 100)
	for limit, order := range map[float64][]*Solve{0: {quick, quickAndLarge, small}, 10: {small, quick, quickAndLarge}} {
		order = slices.Concat(order, worst)
		for i := range order {
			for j := range order {
				a, b := costingOf(order[i]), costingOf(order[j])
				a.Study.Hardware.MaxRuntimeS = limit
				if got := a.Beats(b); got != (i < j) {
					t.Errorf("under a cap of %g s, place %d beats place %d: %t", limit, i, j, got)
				}
			}
		}
	}
}

func TestOnlyBadInputCountsAsNotFeasible(t *testing.T) {
	e, s := NewEngine(t.Context(), new(Caches)), factorStudy()
	if !e.OK(nil) || e.OK(fault.Input("no such design")) || e.Err() != nil || e.Try(&s) == nil {
		t.Fatalf("bad input stopped the engine: %v", e.Err())
	}
	if e.WithMisses(errors.AnyMiss).OK(io.ErrUnexpectedEOF) || e.OK(io.EOF) || !stderrors.Is(e.Err(), io.ErrUnexpectedEOF) {
		t.Errorf("the engine's error is %v, want the first that was not bad input", e.Err())
	}
	if _, err := e.Cost(&s); !stderrors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a stopped engine answers with the error %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewEngine(ctx, new(Caches)).Cost(&s); !stderrors.Is(err, context.Canceled) {
		t.Errorf("a cancelled engine answers with the error %v", err)
	}
}

func TestTheSearchKeepsWhatTheUserSet(t *testing.T) {
	e, s := NewEngine(t.Context(), new(Caches)), factorStudy()
	s.Algorithm.Route = models.BestRoute
	free := e.Try(&s)
	if len(OpenKeys(&s)) != len(keys.Design) || free.Study.Hardware.Memory == models.BucketBrigade || !free.Study.Algorithm.Amplify {
		t.Fatalf("the free search chooses %+v on %s, so holding the defaults would show nothing", free.Study.Algorithm, free.Study.Hardware.Memory)
	}
	s.Given, s.Algorithm.Amplify = []string{"hardware.qram"}, false
	held := e.Try(&s)
	if held.Study.Hardware.Memory != models.BucketBrigade || held.Study.Algorithm.Amplify || len(OpenKeys(&s)) != len(keys.Design)-2 {
		t.Errorf("the search chooses %s, and amplifies: %t", held.Study.Hardware.Memory, held.Study.Algorithm.Amplify)
	}
	if best := e.BestKnown(held); best.RuntimeS() != free.RuntimeS() || best.RuntimeS() >= held.RuntimeS() {
		t.Errorf("the best design known takes %g s, the free search %g s and the held one %g s", best.RuntimeS(), free.RuntimeS(), held.RuntimeS())
	}
}

func TestBisectEndsOnTheNearestValueThatMeetsTheGoal(t *testing.T) {
	if got := Bisect(1, 1e6, 3, func(x float64) bool { return x <= 100*math.Pi }); got != 314 {
		t.Errorf("from below: got %g, want 314", got)
	}
	if got := Bisect(0.9, 1e-9, 2, func(x float64) bool { return x >= math.E/1000 }); got != 0.0028 {
		t.Errorf("from above: got %g, want 0.0028", got)
	}
}
