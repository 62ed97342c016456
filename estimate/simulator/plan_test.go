package simulator_test

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market"
)

func TestRefusalNamesTheLargestSettingsThatFit(t *testing.T) {
	for name, c := range map[string]struct {
		assets int
		change func(c *simulator.Circuit)
	}{
		"a pure clock":    {6, func(c *simulator.Circuit) { c.Evolution, c.ClockBits = simulator.EvolutionExact, 40 }},
		"a mixed clock":   {6, func(c *simulator.Circuit) { c.ClockBits = 30 }},
		"an absurd clock": {6, func(c *simulator.Circuit) { c.ClockBits = math.MaxInt32 }},
		"many assets":     {150, func(*simulator.Circuit) {}},
		"very many":       {30000, func(*simulator.Circuit) {}},
		"little memory":   {6, func(c *simulator.Circuit) { c.ClockBits, c.Limits.Bytes = 9, 5e6 }},
		"little time":     {12, func(c *simulator.Circuit) { c.ClockBits, c.Limits.Time = 12, time.Second }},
		"a polynomial":    {6, func(c *simulator.Circuit) { c.Route, c.Order = simulator.RouteBlock, 1e9 }},
		"a walk": {6, func(c *simulator.Circuit) {
			c.Route, c.WalkDegrees = simulator.RouteWalk, []int{1e2, 1e3, 1e4, 1e5, 1e8, 1e9}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			circuit := smallCircuit(simulator.EvolutionRoute)
			circuit.LambdaMax = 1.4
			c.change(&circuit)
			_, err := simulator.Run(t.Context(), randomMarket(c.assets, 8, 1), circuit)
			var refusal *simulator.TooLargeError
			if !errors.As(err, &refusal) || !fault.IsInput(err) || !strings.Contains(err.Error(), "largest that fits") ||
				strings.Contains(err.Error(), "Inf") {
				t.Fatalf("got %v", err)
			}
			for extra := range 2 {
				check := func(most, assets int, set func(c *simulator.Circuit, n int)) {
					smaller := circuit
					set(&smaller, most+extra)
					if _, err := simulator.Check(randomMarket(assets, 8, 1), smaller); most > 0 && (err == nil) != (extra == 0) {
						t.Errorf("%v, but with %d: %v", refusal, most+extra, err)
					}
				}
				check(refusal.Assets, max(2, refusal.Assets+extra), func(*simulator.Circuit, int) {})
				check(refusal.Order, c.assets, func(c *simulator.Circuit, n int) { c.Order = n })
				check(refusal.ClockBits, c.assets, func(c *simulator.Circuit, n int) {
					c.ClockBits, c.WalkDegrees = n, c.WalkDegrees[:min(n, len(c.WalkDegrees))]
				})
			}
		})
	}
}

// All that a run allocates bounds its peak.
func TestMemoryIsWithinThePlanAndTheState(t *testing.T) {
	data := randomMarket(6, 40, 1)
	for evolution, c := range map[simulator.Evolution]struct {
		clockBits int
		state     float64
	}{simulator.EvolutionExact: {16, 16 * 8 << 16}, simulator.EvolutionRoute: {8, 16 * 64 << 16}} {
		circuit := smallCircuit(evolution)
		circuit.ClockBits = c.clockBits
		plan, err := simulator.Check(data, circuit)
		if err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		run(t, data, circuit)
		runtime.ReadMemStats(&after)
		allocated := float64(after.TotalAlloc - before.TotalAlloc)
		below(t, "bytes over the state's", allocated/c.state, 2.5)
		near(t, "the planned bytes", plan.Run.Bytes, allocated, 0.3)
	}
}

func TestCostlyShotIsSkipped(t *testing.T) {
	c := smallCircuit(simulator.EvolutionRoute)
	c.Rounds = 1e6
	got := run(t, randomMarket(3, 40, 1), c)
	if got.Shot != nil || len(got.Notes) != 1 || !strings.Contains(got.Notes[0], "skipped") {
		t.Errorf("got shot %v and notes %q", got.Shot, got.Notes)
	}
}

// With too little memory for the density matrix, another method must keep to the accuracy that it states.
func TestFallbackMethodsMeetTheirStatedAccuracy(t *testing.T) {
	data := randomMarket(4, 40, 1)
	for _, steps := range []float64{1e4, 1e6, 3e7} {
		c := smallCircuit(simulator.EvolutionRoute)
		c.ClockBits, c.LieSteps, c.DataBits = 8, steps, 20
		exact := run(t, data, c)
		c.Limits.Bytes = 18e6
		got := run(t, data, c)
		if exact.Method != simulator.MethodBlocks || got.Method == simulator.MethodBlocks || len(got.Notes) == 0 {
			t.Fatalf("%g steps: got methods %s and %s, and notes %q", steps, exact.Method, got.Method, got.Notes)
		}
		near(t, "p_success", got.PSuccess, exact.PSuccess, got.Accuracy)
		below(t, "distance", distance(t, got, exact), got.Accuracy)
	}
}

func TestBadInput(t *testing.T) {
	type change = func(d *market.Data, c *simulator.Circuit)
	for want, spoil := range map[string]change{
		"needs a history":             func(d *market.Data, _ *simulator.Circuit) { d.Returns = nil },
		"at least 2 assets":           func(d *market.Data, _ *simulator.Circuit) { d.Returns = mat.NewDense(40, 1, nil) },
		"not all finite":              func(d *market.Data, _ *simulator.Circuit) { d.Returns.Set(3, 1, math.NaN()) },
		"never vary":                  func(d *market.Data, _ *simulator.Circuit) { d.Returns.Zero() },
		"positive last price":         func(d *market.Data, c *simulator.Circuit) { d.LastPrices, c.Budget = nil, market.BudgetPrices },
		"PeriodEnd and Horizon":       func(d *market.Data, _ *simulator.Circuit) { d.Horizon = 5 },
		"needs a positive one":        func(d *market.Data, _ *simulator.Circuit) { d.Prices.Set(3, 1, math.NaN()) },
		"time limit in seconds is -1": func(_ *market.Data, c *simulator.Circuit) { c.Limits.Time = -time.Second },
		"shot's time limit":           func(_ *market.Data, c *simulator.Circuit) { c.Limits.ShotTime = -time.Second },
		"scaling is":                  func(_ *market.Data, c *simulator.Circuit) { c.Scaling = "Paper" },
		"evolution is":                func(_ *market.Data, c *simulator.Circuit) { c.Evolution = "Lie" },
		"objective is": func(_ *market.Data, c *simulator.Circuit) {
			c.Route, c.Order, c.LeastSquares = simulator.RouteLeastSquares, 5, simulator.LeastSquares{Gap: 0.1, Objective: "sharpe"}
		},
		"route is":     func(_ *market.Data, c *simulator.Circuit) { c.Route = "teleport" },
		"kappa is NaN": func(_ *market.Data, c *simulator.Circuit) { c.Kappa = math.NaN() },
		"wrap round": func(_ *market.Data, c *simulator.Circuit) {
			c.Evolution, c.LambdaMax = simulator.EvolutionExact, 1e-200
		},
		"both 0":            func(_ *market.Data, c *simulator.Circuit) { c.TargetReturn, c.Wealth = 0, 0 },
		"clock bits":        func(_ *market.Data, c *simulator.Circuit) { c.ClockBits = 0 },
		"Lie steps":         func(_ *market.Data, c *simulator.Circuit) { c.LieSteps = 2.5 },
		"shots":             func(_ *market.Data, c *simulator.Circuit) { c.Shots = -1 },
		"asset number 3":    func(_ *market.Data, c *simulator.Circuit) { c.Sector = []int{3} },
		"has 2 weights":     func(_ *market.Data, c *simulator.Circuit) { c.Portfolio = []float64{1, 1} },
		"no weight":         func(_ *market.Data, c *simulator.Circuit) { c.Portfolio = make([]float64, 3) },
		"a degree for each": func(_ *market.Data, c *simulator.Circuit) { c.Route = simulator.RouteWalk },
		"order":             func(_ *market.Data, c *simulator.Circuit) { c.Route = simulator.RouteBlock },
		"use more bits":     func(_ *market.Data, c *simulator.Circuit) { c.DataBits = 1 },
		"is cut off or":     func(_ *market.Data, c *simulator.Circuit) { c.Kappa = 0.1 },
		"must exceed 1/α":   func(_ *market.Data, c *simulator.Circuit) { c.Route, c.Order, c.Kappa = simulator.RouteBlock, 5, 0.1 },
		"exceeds 1": func(_ *market.Data, c *simulator.Circuit) {
			c.Route, c.ClockBits, c.WalkDegrees = simulator.RouteWalk, 2, []int{4, 8}
		},
	} {
		data, c := randomMarket(3, 40, 1), smallCircuit(simulator.EvolutionRoute)
		spoil(data, &c)
		if _, err := simulator.Run(t.Context(), data, c); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want bad input that says %q", err, want)
		}
	}
}

func TestResultsWithstandBadArguments(t *testing.T) {
	c := smallCircuit(simulator.EvolutionExact)
	got := run(t, randomMarket(3, 40, 1), c)
	for _, other := range []*simulator.Result{nil, {}, {State: new(mat.CDense)}, {State: mat.NewCDense(3, 2, nil)}} {
		if _, err := simulator.Distance(got, other); !fault.IsInput(err) {
			t.Errorf("the distance from %v: got %v, want bad input", other, err)
		}
	}
	c.Route, c.Order, c.LeastSquares = simulator.RouteLeastSquares, 5, simulator.LeastSquares{Gap: 0.1, WindowSteps: 4, HalfWidth: 0.3}
	got = run(t, randomMarket(3, 40, 1), c)
	for name, value := range map[string]float64{
		"the risk from no reading":      got.RiskFrom(nil),
		"the risk from two readings":    got.RiskFrom([]float64{1, 2}),
		"the risk from NaN":             got.RiskFrom([]float64{math.NaN()}),
		"the angle of a negative share": got.Estimation.Angle(-1),
		"the angle of NaN":              got.Estimation.Angle(math.NaN()),
		"the angle of no estimation":    new(simulator.Estimation).Angle(0.5),
	} {
		near(t, name, value, 0, 0)
	}
}

// Settings that a user pins may be far from sensible. They must give numbers or a reason, never a panic or NaN.
func TestOddSettingsGiveNumbersOrAReason(t *testing.T) {
	random, answered := rand.New(rand.NewPCG(5, 5)), 0
	pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
	const trials = 300
	for trial := range trials {
		c := simulator.Circuit{
			Route:     []simulator.Route{simulator.RouteDensity, simulator.RouteWalk, simulator.RouteBlock, simulator.RouteLeastSquares}[random.IntN(4)],
			Evolution: []simulator.Evolution{simulator.EvolutionRoute, simulator.EvolutionLie, simulator.EvolutionExact}[random.IntN(3)],
			Solver:    []simulator.Solver{simulator.SolverQSVT, simulator.SolverDalzell}[random.IntN(2)],
			Encoding:  []simulator.Encoding{simulator.EncodingSparse, simulator.EncodingDensity}[random.IntN(2)],
			Scaling:   []market.Scaling{market.ScalingBalanced, market.ScalingPaper}[random.IntN(2)],

			TargetReturn: pick(0, 0.005, -1e90), Wealth: pick(0, 1, 1e-200, 1e9), Shrinkage: pick(0, 0.3, 1), Threshold: pick(0, 0.2, 1),
			Kappa: pick(1, 5, 20, 1e6, 1e99), LambdaMax: pick(0, 0, 0, 1e-300, 1e99), DataBits: int(pick(0, 2, 5, 53, 2000)),
			ClockBits: 1 + random.IntN(3), LieSteps: pick(1, 7, 1e99), WalkTail: pick(0, 1e-6, 10), Order: int(pick(1, 9, 60)),
			NormGuess: pick(0, 1, 1e50), Rounds: random.IntN(3), Shots: pick(0, 1, 1e30), Amplify: trial%2 == 0, Sector: []int{0, 1},
		}
		c.LeastSquares = simulator.LeastSquares{
			Jacobi: trial%3 == 0, Gap: pick(1e-9, 0.1, 0.99), Peak: pick(0, 0, 1, 1e3), WindowSteps: int(pick(0, 1, 40)), HalfWidth: pick(0, 0.05, 1e3),
		}
		c.WalkDegrees = slices.Repeat([]int{int(pick(0, 60))}, c.ClockBits)
		got, err := simulator.Run(t.Context(), randomMarket(2+random.IntN(3), int(pick(2, 20)), uint64(trial)), c)
		if err != nil {
			if !fault.IsInput(err) {
				t.Errorf("%+v: %v", c, err)
			}
			continue
		}
		answered++
		if _, err := json.Marshal(got); err != nil || got.PSuccess > 1+1e-9 { // JSON has no NaN or infinity
			t.Errorf("%+v: got p_success %g and %v", c, got.PSuccess, err)
		}
	}
	below(t, "the share refused", 1-float64(answered)/trials, 2.0/3)
}
