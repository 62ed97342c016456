package hardware

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"example.com/qpest.git/internal/cache"
	"example.com/qpest.git/internal/fault"
)

func mustMachine(tb testing.TB, spec Spec) *Machine {
	tb.Helper()
	m, err := New(spec)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

// checkedEstimate returns a design that has passed checkDesign.
func checkedEstimate(t *testing.T, m *Machine, c Counts, b Budget, caps Caps) Estimate {
	t.Helper()
	e, err := m.Estimate(c, b, caps)
	if err != nil {
		t.Fatalf("%s, %+v, %+v: %v", m.Profile().Name, c, caps, err)
	}
	checkDesign(t, m, b, caps, e)
	return e
}

// 230 tiles × T cycles × 0.03 × 0.1^((d+1)/2) ≤ 5e-4 needs (d+1)/2 ≥ log10(T) + 4.14.
func TestDistanceAtHugeCounts(t *testing.T) {
	m := mustMachine(t, Spec{})
	for gates, want := range map[float64]int{1e20: 49, 1e30: 69, 1e40: 89, 1e100: 209} {
		c := Counts{Qubits: 100, T: gates}
		e := checkedEstimate(t, m, c, EvenBudget(1e-3, c), Caps{})
		if e.Distance != want || !near(e.RuntimeNs, gates*400*float64(want), 1e-15) || e.Factories > 40 {
			t.Errorf("%g T gates: got distance %d, %g ns and %g factories, want distance %d at full speed", gates, e.Distance, e.RuntimeNs, e.Factories, want)
		}
	}
}

func TestEveryMachineReachesTinyErrors(t *testing.T) {
	for _, profile := range Profiles() {
		for _, factory := range Factories() {
			m, err := New(Spec{Profile: profile.Name, Factory: factory})
			if published := factory == "cultivation" || factory == "litinski"; published && (profile.Majorana || profile.ErrorRate > 1e-3) {
				if !fault.IsInput(err) {
					t.Errorf("%s: got %v, want %s refused", profile.Name, err, factory)
				}
				continue
			}
			previous := 0.0
			for _, gates := range []float64{1e3, 1e10, 1e20, 1e37, 1e100} {
				c := Counts{Qubits: 1000, T: gates, Toffoli: gates}
				e := checkedEstimate(t, m, c, EvenBudget(1e-3, c), Caps{})
				if !(e.PhysicalQubits > previous && e.PhysicalQubits < 1e12) || e.Cycles != e.MinCycles {
					t.Errorf("%s, %s, %g gates: got %g qubits after %g, and %g cycles for %g", profile.Name, factory, gates, e.PhysicalQubits, previous, e.Cycles, e.MinCycles)
				}
				previous = e.AlgorithmQubits
			}
		}
	}
}

func TestToffoliDepthTradesFactoriesForTime(t *testing.T) {
	c := Counts{Qubits: 8e10, Toffoli: 1e30, ToffoliDepth: 1e20}
	e := checkedEstimate(t, mustMachine(t, Spec{}), c, EvenBudget(1e-3, c), Caps{})
	perCycle := e.Factory.DurationNs / (400 * float64(e.Distance))
	if want := 4e30 / 3e20 * perCycle; e.Cycles != 3e20 || e.TStates != 4e30 || !near(e.Factories, want, 1e-9) {
		t.Errorf("got %g cycles, %g states and %g factories, want 3e20, 4e30 and %g", e.Cycles, e.TStates, e.Factories, want)
	}
}

// One qubit and 1000 T gates at a budget of 4e-4 need distance 11, where no factory is accurate enough.
// Microsoft's estimator answers distance 13 and 1112 cycles.
func TestOnlyJobsPadARaisedDistance(t *testing.T) {
	c := Counts{Qubits: 1, T: 1000}
	job := Job{Counts: c, Budget: EvenBudget(4e-4, c), Machine: mustMachine(t, Spec{})}
	padded, err := job.Estimate()
	if err != nil || padded.Distance != 13 || padded.Cycles != 1112 || padded.PhysicalQubits != 164268 {
		t.Errorf("job: got %+v, %v", padded, err)
	}
	if e := checkedEstimate(t, job.Machine, c, job.Budget, Caps{}); e.Distance != 13 || e.Cycles != 1000 {
		t.Errorf("machine: got distance %d and %g cycles, want 13 and 1000", e.Distance, e.Cycles)
	}
}

func TestAchievedSynthesisIsWhatTheTGatesBuy(t *testing.T) {
	m, c := mustMachine(t, Spec{}), Counts{Qubits: 10, Rotations: 1e6, RotationDepth: 1e5}
	e := checkedEstimate(t, m, c, EvenBudget(3e-3, c), Caps{})
	enough, short := m.Layout(c, e.Achieved.Synthesis*1.001), m.Layout(c, e.Achieved.Synthesis*0.999)
	if e.TPerRotation != 21 || enough.TPerRotation != 21 || short.TPerRotation != 22 {
		t.Errorf("got %g, %g and %g T gates for each rotation, want 21, 21 and 22", e.TPerRotation, enough.TPerRotation, short.TPerRotation)
	}
}

func TestTimeScaleChangesOnlyTimes(t *testing.T) {
	c := Counts{Qubits: 50, T: 1e9, Toffoli: 1e8}
	b, usual, fast := EvenBudget(1e-2, c), mustMachine(t, Spec{}), mustMachine(t, Spec{TimeScale: 0.125})
	want := checkedEstimate(t, usual, c, b, Caps{MaxDurationNs: 8e13})
	want.RuntimeNs, want.Factory.DurationNs = want.RuntimeNs/8, want.Factory.DurationNs/8
	if got := checkedEstimate(t, fast, c, b, Caps{MaxDurationNs: 1e13}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if usual.tFactories != fast.tFactories || fast.Profile().GateNs != 6.25 {
		t.Errorf("the machines do not share their searches, or the gate takes %g ns", fast.Profile().GateNs)
	}
}

func randomProblem(tb testing.TB, rng *rand.Rand, largest float64) (*Machine, Counts, Budget) {
	specs := []Spec{
		{}, {Factory: "ccz"}, {Factory: "cultivation"}, {Factory: "litinski"}, {Profile: "superconducting_2025", Schedule: "reaction_limited", TimeScale: 0.7},
		{Profile: "superconducting_2025", Factory: "litinski", TimeScale: 0.01}, {Profile: "qubit_gate_us_e4", TimeScale: 0.3},
		{Profile: "qubit_maj_ns_e4", Code: "floquet_code"}, {Profile: "qubit_maj_ns_e6", Factory: "ccz"}, {Profile: "neutral_atom_transversal_2025"},
	}
	size := math.Pow(largest, rng.Float64())
	count := func() float64 { return math.Floor(size*rng.Float64()) * float64(rng.IntN(2)) }
	c := Counts{Qubits: math.Ceil(math.Pow(1e4, rng.Float64())), T: count(), Toffoli: count(), Rotations: count(), Measurements: count() + 1}
	c.RotationDepth = math.Ceil(c.Rotations / c.Qubits)
	if rng.IntN(2) == 0 && c.Toffoli > 0 {
		c.ToffoliDepth = math.Ceil(c.Toffoli / math.Pow(c.Qubits, rng.Float64()))
		c.WidestToffoliLayer = math.Ceil(c.Toffoli / c.ToffoliDepth * math.Pow(30, rng.Float64()))
		c.LookupToffoli = math.Floor(c.ToffoliDepth * rng.Float64() * float64(rng.IntN(2)))
	}
	c.WaitNs = 1e4 * count() * float64(rng.IntN(2))
	share := func() float64 { return math.Pow(1e-6, rng.Float64()) / 3 }
	return mustMachine(tb, specs[rng.IntN(len(specs))]), c, Budget{share(), share(), share()}
}

func TestCapsAreKeptOrExplained(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	refused := 0
	for i := range 3000 {
		m, c, b := randomProblem(t, rng, []float64{1e12, 1e30}[i%2])
		free := checkedEstimate(t, m, c, b, Caps{})
		around := func(x float64) float64 { return math.Ceil(x*math.Pow(10, 2*rng.Float64()-1)) * float64(rng.IntN(2)) }
		caps := Caps{around(free.PhysicalQubits), around(free.RuntimeNs), around(free.Factories)}
		e, err := m.Estimate(c, b, caps)
		var infeasible *Infeasible
		fits := (caps.MaxQubits == 0 || free.PhysicalQubits <= caps.MaxQubits) && (caps.MaxFactories == 0 || free.Factories <= caps.MaxFactories) &&
			(caps.MaxDurationNs == 0 || free.RuntimeNs <= caps.MaxDurationNs)
		switch {
		case errors.As(err, &infeasible) && !fits:
			refused++
			checkedEstimate(t, m, c, b, infeasible.Relaxed)
		case err != nil:
			t.Fatalf("%+v with %+v: %v", c, caps, err)
		case fits && caps.MaxDurationNs > 0 && e.PhysicalQubits > free.PhysicalQubits, fits && caps.MaxDurationNs == 0 && e.RuntimeNs > free.RuntimeNs:
			t.Errorf("%+v: got %+v, worse than %+v, which also fits", caps, e, free)
		default:
			checkDesign(t, m, b, caps, e)
		}
	}
	if refused < 300 || refused > 2700 {
		t.Errorf("%d of 3000 caps were impossible, so one side is hardly tested", refused)
	}
}

func TestFrontierTradesQubitsForTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		m, c, b := randomProblem(t, rng, 1e30)
		points, err := m.Frontier(c, b)
		if err != nil || len(points) > 33 {
			t.Fatalf("got %d points, %v", len(points), err)
		}
		for i, e := range points {
			checkDesign(t, m, b, Caps{}, e)
			if i > 0 && (e.RuntimeNs <= points[i-1].RuntimeNs || e.PhysicalQubits >= points[i-1].PhysicalQubits) {
				t.Errorf("%+v follows %+v", e, points[i-1])
			}
		}
		free, smallest := checkedEstimate(t, m, c, b, Caps{}), points[len(points)-1]
		if _, err := m.Estimate(c, b, Caps{MaxQubits: smallest.PhysicalQubits - 1}); err == nil || points[0].RuntimeNs > free.RuntimeNs {
			t.Errorf("%+v: the frontier misses a smaller or a faster design", c)
		}
	}
}

func TestImpossibleDesignsSayWhatWouldWork(t *testing.T) {
	limited := writeFile(t, "limited.json", `{"qecScheme": {"maxCodeDistance": 50}}`)
	for _, c := range []struct {
		spec  Spec
		gates float64
		caps  Caps
		want  string
	}{
		// 1e6 cycles at distance 21 take 8.4e9 ns.
		{Spec{}, 1e6, Caps{MaxDurationNs: 1e9}, "no design fits in 1000000000 ns; raising the cap to 8400000000 ns would work"},
		{Spec{}, 1e6, Caps{MaxQubits: 1000}, "qubits would work"},
		{Spec{}, 1e6, Caps{MaxQubits: 1000}, "with a higher cap the circuit takes "},
		{Spec{}, 1e6, Caps{MaxQubits: 1000, MaxDurationNs: 1}, "qubits and 8400000000 ns would work"},
		{Spec{Profile: limited}, 1e30, Caps{}, "limited to distance 49; distance 69 would work"},
		{Spec{TErrorRate: 0.1}, 1e6, Caps{}, "a T error rate below 0.0667 would work"},
		{Spec{ErrorRate: 0.00999}, 1e6, Caps{}, "further below the threshold"},
		{Spec{}, math.Inf(1), Caps{}, "a smaller circuit"},
	} {
		counts := Counts{Qubits: 100, T: c.gates}
		_, err := mustMachine(t, c.spec).Estimate(counts, EvenBudget(1e-3, counts), c.caps)
		var infeasible *Infeasible
		if !errors.As(err, &infeasible) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an Infeasible with %q", err, c.want)
		} else if cause, _, _ := strings.Cut(err.Error(), "; "); fault.Cause(err).Error() != cause {
			t.Errorf("got the cause %q, want %q", fault.Cause(err), cause)
		}
	}
}

func TestEstimateRefusesNonsense(t *testing.T) {
	m, c := mustMachine(t, Spec{}), Counts{Qubits: 1, T: 1, Rotations: 1, RotationDepth: 1}
	b := EvenBudget(0.01, c)
	for _, job := range []Job{
		{Counts: Counts{Qubits: math.NaN()}, Budget: b},
		{Counts: Counts{Qubits: 1, T: -1}, Budget: b},
		{Counts: c, Budget: Budget{Logical: 0.1, Distillation: 0.1}},
		{Counts: c, Budget: Budget{Logical: 0.1, Synthesis: 0.1}},
		{Counts: c},
		{Budget: b},
		{Counts: Counts{Qubits: 1, Rotations: 5}, Budget: b},
		{Counts: c, Budget: b, Caps: Caps{MaxQubits: -1}},
	} {
		if _, err := m.Estimate(job.Counts, job.Budget, job.Caps); !fault.IsInput(err) {
			t.Errorf("%+v: got %v, want an input error", job, err)
		}
	}
	for _, job := range []Job{
		{Counts: c, Budget: b},
		{Counts: c, Budget: b, Machine: new(Machine)},
		{Counts: c, Budget: b, Machine: m, Slowdown: 0.5},
		{Counts: c, Budget: b, Machine: m, Slowdown: math.NaN()},
		{Counts: Counts{Qubits: 3, Toffoli: 100, ToffoliDepth: 2}, Budget: b, Machine: m},
	} {
		_, err := job.Estimate()
		if _, frontierErr := job.Frontier(); !fault.IsInput(err) || !fault.IsInput(frontierErr) {
			t.Errorf("%+v: got %v and %v, want input errors", job, err, frontierErr)
		}
	}
}

func TestConcurrentEstimatesAgree(t *testing.T) {
	var group sync.WaitGroup
	var results [4][20]Estimate
	for worker := range results {
		group.Go(func() {
			for i := range results[worker] {
				c := Counts{Qubits: 30, Toffoli: math.Pow10(i)}
				m, err := New(Spec{ErrorRate: 7e-4, Factory: "ccz"})
				if err == nil {
					results[worker][i], err = m.Estimate(c, EvenBudget(0.01, c), Caps{})
				}
				if err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	for worker := range results {
		if results[worker] != results[0] {
			t.Errorf("worker %d disagrees with worker 0", worker)
		}
	}
}

func TestWarmEstimateDoesNotAllocate(t *testing.T) {
	m, c := mustMachine(t, Spec{}), Counts{Qubits: 100, T: 1e20}
	for _, caps := range []Caps{{}, {MaxFactories: 3}, {MaxDurationNs: 1e26}} {
		if allocations := testing.AllocsPerRun(10, func() { _, _ = m.Estimate(c, EvenBudget(1e-3, c), caps) }); allocations > 0 {
			t.Errorf("%+v: got %g allocations", caps, allocations)
		}
	}
}

func BenchmarkEstimate(b *testing.B) {
	for name, capped := range map[string]bool{"uncapped": false, "capped": true} {
		var jobs []Job
		for _, row := range referenceRows(b) {
			if (row.Caps != Caps{}) == capped {
				jobs = append(jobs, row.Job)
			}
		}
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				if _, err := jobs[i%len(jobs)].Estimate(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkColdTable reads and estimates the 104 reference rows on 8 machines, with nothing cached.
func BenchmarkColdTable(b *testing.B) {
	for b.Loop() {
		baseMachines = cache.Cache[baseKey, *baseMachine]{}
		jobs, err := ReadJobs("testdata/physical.csv", Spec{})
		if err != nil {
			b.Fatal(err)
		}
		for i := range jobs {
			if _, err := jobs[i].Estimate(); err != nil {
				b.Fatal(err)
			}
		}
	}
}
