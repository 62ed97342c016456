package diff

import (
	"errors"
	"io"
	"math"
	"reflect"
	"testing"

	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/scenarios"
)

func feasible(runtimeS, qubits float64) stored.Figures {
	return stored.Figures{Feasible: true, RuntimeS: runtimeS, PhysicalQubits: qubits, ClassicalS: 1}
}

func sideOf(t *testing.T, overrides ...string) *Side {
	t.Helper()
	scenario, err := scenarios.Parse("model.toml", []byte("market = { kind = 'factor', size = 10 }"), overrides)
	if err != nil {
		t.Fatal(err)
	}
	return &Side{Path: "model.toml", Scenario: scenario}
}

func TestTheFactorsOfTheChangesMultiplyToTheWhole(t *testing.T) {
	c, err := Compare(t.Context(), new(estimate.Estimator), sideOf(t), sideOf(t, "budget.error=0.1", "hardware.time_scale=10"))
	if err != nil || len(c.Changes) != 2 {
		t.Fatalf("got %+v, %v, want two changes", c, err)
	}
	looser, slower := effect(c.Changes[0].Before, c.Changes[0].After), effect(c.Changes[1].Before, c.Changes[1].After)
	if got, want := looser.Runtime*slower.Runtime, c.New.RuntimeS/c.Old.RuntimeS; math.Abs(got/want-1) > 1e-12 {
		t.Errorf("the factors multiply to %v, want %v", got, want)
	}
	// Loading takes microseconds and the job years, so gates that are ten times slower make it ten times as long.
	if alone := c.Changes[1].Alone; c.Changes[1].Key != "hardware.time_scale" || math.Abs(alone.Runtime-10) > 1e-6 || alone.Qubits != 1 {
		t.Errorf("%s alone has the effect %+v, want 10 times the time on the same qubits", c.Changes[1].Key, alone)
	}
}

func TestSweepsAreMatchedByTheirSweptValues(t *testing.T) {
	old := &Side{
		labels: []string{"a", "b", "c", "d", "e"},
		rows:   []stored.Figures{feasible(1, 10), feasible(8, 10), {}, feasible(4, 10), feasible(1, 1)},
	}
	updated := &Side{
		labels: []string{"d", "c", "b", "a", "f", "g"},
		rows:   []stored.Figures{{}, feasible(3, 10), feasible(2, 30), feasible(1, 10), feasible(0.1, 1), {}},
	}
	want := &Points{
		Shared: 4, OnlyOld: 1, OnlyNew: 2, Changed: 3, NowFeasible: 1, NowInfeasible: 1,
		RuntimeFactors: []float64{0.25, 1, 1}, QubitsFactors: []float64{1, 3, 3},
	}
	// Point b is the quickest of those that changed: a is quicker but unchanged, and f is new.
	if got, i, j := match(old, updated); !reflect.DeepEqual(got, want) || old.labels[i] != "b" || updated.labels[j] != "b" {
		t.Errorf("got %+v with %s and %s, want %+v with b and b", got, old.labels[i], updated.labels[j], want)
	}
}

func TestOnlyBadInputCountsAsInfeasible(t *testing.T) {
	if got, err := figuresOf(estimate.Point{}, fault.Input("too few periods")); err != nil || got != (stored.Figures{Reason: "too few periods"}) {
		t.Errorf("bad input gives %+v, %v, want an infeasible point with its reason", got, err)
	}
	if _, err := figuresOf(estimate.Point{}, io.ErrUnexpectedEOF); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("another error gives %v, want it passed on", err)
	}
}

func TestAFactorIsNeverWrittenBelowOne(t *testing.T) {
	for ratio, want := range map[float64]string{0: "–", 0.25: "÷ 4", 0.9999: "same", 1.004: "same", 2.5: "× 2.5"} {
		if got := factor(ratio); got != want {
			t.Errorf("factor(%v) = %q, want %q", ratio, got, want)
		}
	}
}
