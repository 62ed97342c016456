package scenarios

import (
	"fmt"
	"math"
	"testing"

	"example.com/qpest.git/estimate"
)

func reportOn(t *testing.T, overrides ...string) *estimate.Report {
	t.Helper()
	point := studyAt(mustParse(t, withFile+"[simulator]\ncheck = false", overrides...), 0)
	report, err := new(estimate.Estimator).Report(t.Context(), &point)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// Every time of the machine is proportional to time_scale, so the runtime has that key's distribution.
func TestARangeIsThatOfItsInputs(t *testing.T) {
	plain := reportOn(t)
	if plain.Range != nil {
		t.Fatalf("a study without uncertain inputs has the range %+v", plain.Range)
	}
	runtime := plain.Point.RuntimeS
	r := reportOn(t, "uncertainty.hardware.time_scale={from=0.01,to=100,scale=log}", "uncertainty.goal.deadline_s={from=1,to=1}",
		"goal.deadline_s=1", "uncertainty.draws=100").Range
	for i, exponent := range []float64{-1.8, 0, 1.8} {
		if got := math.Log10(r.RuntimeS[i] / runtime); math.Abs(got-exponent) > 4.0/100 {
			t.Errorf("percentile %d is 10^%.3f times the runtime, want 10^%g to within a slice", i, got, exponent)
		}
	}
	swing := r.Swings[0]
	if r.Feasible != 100 || r.WinShare != 0 || swing.Key != "hardware.time_scale" || math.Abs(swing.ToS/swing.FromS/1e4-1) > 1e-6 {
		t.Errorf("got %+v, want 100 feasible losses and a swing of 1e4 first", r)
	}
	inTime := reportOn(t, "uncertainty.hardware.time_scale={from=1e-9,to=4}",
		fmt.Sprint("goal.deadline_s=", runtime), "uncertainty.draws=100").Range.DeadlineShare
	if math.Abs(inTime-0.25) > 0.011 {
		t.Errorf("%g of the draws meet the deadline, want a quarter", inTime)
	}
}

func TestAnExtrapolationBringsItsOwnRange(t *testing.T) {
	report := reportOn(t, "market.size=200")
	r, runtime := report.Range, report.Point.RuntimeS
	if r == nil || r.Swings[0].Key != "extrapolation" || !(r.RuntimeS[0] < runtime && r.RuntimeS[1] == runtime && runtime < r.RuntimeS[2]) {
		t.Errorf("the runtime is %g s, and its range %+v", runtime, r)
	}
}
