package hardware

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// At distance d a cycle takes 400 d ns, so 230 tiles that wait 1e15 ns fail with probability
// 230 × 2.5e12/d × 0.03 × 0.1^((d+1)/2). That is 5.2e-6 at d = 33 and 5.6e-5 at d = 31.
func TestTilesFailWhileTheyWait(t *testing.T) {
	for _, scale := range []float64{1, 8} {
		c := Counts{Qubits: 100, Measurements: 10, WaitNs: 1e15 * scale}
		e := checkedEstimate(t, mustMachine(t, Spec{TimeScale: scale}), c, Budget{Logical: 1e-5}, Caps{})
		if e.Distance != 33 || e.Cycles != 10+math.Ceil(2.5e12/33) || !near(e.RuntimeNs, c.WaitNs, 1e-9) || !near(e.Achieved.Logical, 5.227e-6, 1e-3) {
			t.Errorf("time scale %g: got %+v", scale, e)
		}
	}
}

func TestSchedules(t *testing.T) {
	c := Counts{Qubits: 100, Measurements: 1e3, T: 1e4, Toffoli: 3e6, LookupToffoli: 1e6}
	for _, test := range []struct {
		spec Spec
		// want gives the times of a T gate, a Toffoli and an entry of a lookup.
		want func(cycleNs float64) [3]float64
	}{
		{Spec{}, func(τ float64) [3]float64 { return [3]float64{τ, 3 * τ, 3 * τ} }},
		{Spec{ReactionNs: 15e3}, func(τ float64) [3]float64 { return [3]float64{15e3, 3 * τ, 3 * τ} }},
		{Spec{ReactionNs: 1e4, TimeScale: 1e-3}, func(float64) [3]float64 { return [3]float64{1e4, 1e4, 1e4} }},
		{Spec{ReactionNs: 1e3, Schedule: reactionLimited}, func(τ float64) [3]float64 { return [3]float64{1e3, 1e3, τ / 2} }},
		{Spec{ReactionNs: 1, Schedule: reactionLimited}, func(τ float64) [3]float64 { return [3]float64{100, 100, τ / 2} }},
	} {
		m := mustMachine(t, test.spec)
		e := checkedEstimate(t, m, c, EvenBudget(1e-3, c), Caps{})
		cycleNs, pace := m.CycleNs(e.Distance), m.Pace(e.Distance)
		step := test.want(cycleNs)
		want := 1e3*cycleNs + 1e4*step[0] + 2e6*step[1] + 1e6*step[2]
		if math.Abs(e.RuntimeNs-want) > cycleNs || !near(1e3+1e4*pace.T+2e6*pace.Toffoli+1e6*pace.Lookup, e.Cycles, 1e-5) {
			t.Errorf("%+v: got %g ns at %+v, want %g", test.spec, e.RuntimeNs, pace, want)
		}
		if floor := m.ReactionFloorNs(c, 0); floor != 3.01e6*test.spec.ReactionNs || floor > e.RuntimeNs {
			t.Errorf("%+v: got a floor of %g ns", test.spec, floor)
		}
		// Slow lookups and measurements must not stand in for factories that keep up with the other Toffolis.
		if supplyNs := 4 * e.Factory.DurationNs / e.Factories; test.spec.Schedule == reactionLimited && !(supplyNs <= step[1]*1.001 && supplyNs > step[1]*0.99) {
			t.Errorf("%+v: a Toffoli's states take %g ns, and the Toffoli %g", test.spec, supplyNs, step[1])
		}
	}
}

// Layer by layer, with no store of states, no circuit with the counts may take longer than the estimate,
// and one of only the widest and the narrowest layers takes just as long.
func TestWideLayersGetTheirStates(t *testing.T) {
	rng, m := rand.New(rand.NewPCG(7, 8)), mustMachine(t, Spec{})
	for trial := range 400 {
		widths, widest, extreme := make([]float64, 2000), float64(2+rng.IntN(500)), trial%2 == 0
		c := Counts{Qubits: 3000, ToffoliDepth: float64(len(widths)), WidestToffoliLayer: widest}
		for i := range widths {
			widths[i] = math.Ceil(widest * math.Pow(rng.Float64(), 8))
			if extreme && widths[i] < widest/2 {
				widths[i] = 1
			} else if extreme || i == 0 {
				widths[i] = widest
			}
			c.Toffoli += widths[i]
		}
		caps := Caps{MaxFactories: float64(rng.IntN(2) * (1 + rng.IntN(3000)))}
		e := checkedEstimate(t, m, c, EvenBudget(1e-3, c), caps)
		var stepwiseNs float64
		for _, width := range widths {
			stepwiseNs += max(3*m.CycleNs(e.Distance), 4*width*e.Factory.DurationNs/e.Factories)
		}
		if stepwiseNs > e.RuntimeNs*(1+1e-9) || extreme && !near(e.RuntimeNs, stepwiseNs, 5e-3) || caps == (Caps{}) && e.Cycles != 6000 {
			t.Errorf("%+v, %+v: got %g ns in %g cycles; layer by layer it takes %g", c, caps, e.RuntimeNs, e.Cycles, stepwiseNs)
		}
	}
}

// 10,000 qubits take 20,284 tiles, whose edge has 570 lanes. A layer of w Toffolis takes 4w/3 T states or w/3 CCZ states a cycle.
func TestRoutingWarning(t *testing.T) {
	for _, test := range []struct {
		factory string
		widest  float64
		want    string
	}{{"15-to-1", 420, ""}, {"15-to-1", 450, "600 T states"}, {"ccz", 560, ""}, {"ccz", 600, "200 CCZ states"}} {
		c := Counts{Qubits: 1e4, Toffoli: 1e9, ToffoliDepth: 1e8, WidestToffoliLayer: test.widest}
		e := checkedEstimate(t, mustMachine(t, Spec{Factory: test.factory}), c, EvenBudget(1e-3, c), Caps{})
		if got := e.RoutingWarning(); (got == "") != (test.want == "") || !strings.Contains(got, test.want) {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}

func TestFloorWarning(t *testing.T) {
	var warned []bool
	for _, profile := range []string{"superconducting_willow_2024", DefaultProfile} {
		for _, measurements := range []float64{100, 1e12} {
			m, c := mustMachine(t, Spec{Profile: profile}), Counts{Qubits: 10, Measurements: measurements}
			e := checkedEstimate(t, m, c, Budget{Logical: 0.01}, Caps{})
			warned = append(warned, strings.Contains(m.FloorWarning(&e), "correlated errors"))
		}
	}
	if !slices.Equal(warned, []bool{false, true, false, false}) {
		t.Errorf("got warnings %v, want one only for the long circuit on Willow", warned)
	}
}
