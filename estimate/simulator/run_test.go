package simulator_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/misprint"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/models/market"
)

func TestProbabilitiesFollowThePaper(t *testing.T) {
	const assets, periods = 5, 37
	data, c := randomMarket(assets, periods, 1), smallCircuit(simulator.EvolutionExact)
	got, p := run(t, data, c), newProblem(data, c)
	returns := data.Returns.RawMatrix().Data
	delta, squares := 1/floats.Norm(returns, math.Inf(1)), floats.Dot(returns, returns)
	near(t, "P_χ", got.PChi, delta*delta*squares/(periods*assets), 1e-12)
	near(t, "P_R", got.PR, periods*floats.Dot(p.mean, p.mean)/squares, 1e-12)
	near(t, "P_χ̃", got.PChiTilde, delta*delta*(periods-1)*p.sigma.Trace()/(4*periods*assets), 1e-12)
}

func TestCounts(t *testing.T) {
	data, c := randomMarket(5, 40, 1), smallCircuit(simulator.EvolutionRoute)
	for _, steps := range []float64{1, 12345, 1e18, 3e40} {
		for _, amplify := range []bool{false, true} {
			c.LieSteps, c.Amplify, c.ClockBits = steps, amplify, 4
			got := run(t, data, c)
			copies, attempts := 2*steps*15, 1/got.PChiTilde
			if amplify {
				attempts = 2*math.Ceil(math.Pi/(4*math.Asin(math.Sqrt(got.PChiTilde)))-0.5) + 1
			}
			near(t, "copies", got.Counts.Copies, copies, 1e-15)
			near(t, "Lie steps", got.Counts.LieSteps, copies, 1e-15)
			near(t, "attempts", got.Counts.ChiTildeAttempts, copies*attempts, 1e-14)
			near(t, "price lookups", got.Counts.PriceLookups, 8*copies*attempts, 1e-14)
			near(t, "tree preparations", got.Counts.TreePreparations, 4*copies, 1e-15)
			near(t, "tree lookups", got.Counts.TreeLookups, 4*copies*2*(3+1), 1e-15)
		}
	}
	data.Prices = nil
	got := run(t, data, c).Counts
	near(t, "lookups of stored returns", got.PriceLookups, 4*got.ChiTildeAttempts, 1e-15)
}

// The partial swaps' error is t²/copies to leading order. Doubling the clock doubles t, and it takes
// four times the copies, or twice the steps per tick, to lose the same share of the accepted runs.
func TestCopiesScaleAsTimeSquaredOverError(t *testing.T) {
	for seed := range uint64(5) {
		data, c := randomMarket(2+int(seed%3), 40, seed), smallCircuit(simulator.EvolutionRoute)
		swapError := func(clockBits int, steps float64) (loss, stateError, copies float64) {
			c.ClockBits, c.LieSteps = clockBits, steps
			got, coherent := run(t, data, c), run(t, data, c.Variant(simulator.EvolutionLie, 0))
			return 1 - got.PSuccess/coherent.PSuccess, distance(t, got, coherent), got.Counts.Copies
		}
		loss, stateError, copies := swapError(7, 1e6)
		tenthLoss, tenthError, tenfold := swapError(7, 1e7)
		near(t, "loss × copies", tenthLoss*tenfold, loss*copies, 0.01)
		near(t, "state error × copies", tenthError*tenfold, stateError*copies, 0.01)
		longLoss, _, longCopies := swapError(9, 1e7)
		near(t, "loss × copies/t²", longLoss*longCopies/16, loss*copies, 0.1)
	}
}

func TestVariantsConverge(t *testing.T) {
	data, c := randomMarket(4, 60, 2), smallCircuit(simulator.EvolutionExact)
	exact := run(t, data, c)
	for _, steps := range []float64{1e3, 1e9, 1e18, 1e30} {
		c.LieSteps = steps
		below(t, fmt.Sprint("Lie error at ", steps), distance(t, run(t, data, c.Variant(simulator.EvolutionLie, 0)), exact), 2/steps+1e-12)
		below(t, fmt.Sprint("swap error at ", steps), distance(t, run(t, data, c.Variant(simulator.EvolutionRoute, 0)), exact), 1e3/steps+1e-12)
	}
	for _, bits := range []int{12, 24, 36, 100, 5000} {
		gap, unit := distance(t, run(t, data, c.Variant(simulator.EvolutionExact, bits)), exact), math.Ldexp(1, -bits)
		if gap < unit/100 || gap > 300*unit+1e-12 {
			t.Errorf("%d data bits move the state by %g", bits, gap)
		}
	}
}

// Whatever the route, scaling and budget, enough resources must give the portfolio of the Lagrange conditions.
func TestWeightsMeetTheOptimalityConditions(t *testing.T) {
	data := randomMarket(4, 60, 4)
	base := simulator.Circuit{TargetReturn: -0.02, Wealth: 3, Kappa: 25, ClockBits: 13, LieSteps: 1e15, Order: 900}
	for name, change := range map[string]func(c *simulator.Circuit){
		"density":          func(*simulator.Circuit) {},
		"budget of prices": func(c *simulator.Circuit) { c.Budget = market.BudgetPrices },
		"a debt":           func(c *simulator.Circuit) { c.Wealth = -3 },
		"paper scaling": func(c *simulator.Circuit) {
			c.Scaling, c.Evolution, c.ClockBits = market.ScalingPaper, simulator.EvolutionExact, 19
			c.Kappa = 12
		},
		"qsvt":    func(c *simulator.Circuit) { c.Route = simulator.RouteBlock },
		"dalzell": func(c *simulator.Circuit) { c.Route, c.Solver = simulator.RouteBlock, simulator.SolverDalzell },
	} {
		t.Run(name, func(t *testing.T) {
			c, cost := base, []float64{1, 1, 1, 1}
			change(&c)
			if c.Budget == market.BudgetPrices {
				cost = data.LastPrices
			}
			got, p := run(t, data, c), newProblem(data, c)
			conditions := mat.NewSymDense(6, nil)
			conditions.SliceSym(0, 4).(*mat.SymDense).CopySym(p.sigma)
			for s := range 4 {
				conditions.SetSym(4, s, p.mean[s])
				conditions.SetSym(5, s, cost[s])
			}
			var x mat.VecDense
			if err := x.SolveVec(conditions, mat.NewVecDense(6, []float64{0, 0, 0, 0, c.TargetReturn, c.Wealth})); err != nil {
				t.Fatal(err)
			}
			w := x.SliceVec(0, 4)
			want, risk := mat.Col(nil, 0, w), mat.Inner(w, p.sigma, w)
			tolerance := 1e-3
			below(t, "error of the plain solve", floats.Distance(got.ExactWeights, want, 2), 1e-9*floats.Norm(want, 2))
			below(t, "error of the weights", floats.Distance(got.Weights, want, 2), tolerance*floats.Norm(want, 2))
			below(t, "state error", got.Error, tolerance)
			near(t, "risk", got.Risk, risk, 2*tolerance)
			near(t, "exact risk", got.ExactRisk, risk, 1e-9)
		})
	}
}

func TestMoreAssetsThanPeriods(t *testing.T) {
	c := simulator.Circuit{TargetReturn: 0.005, Wealth: 1, Kappa: 200, ClockBits: 14, Evolution: simulator.EvolutionExact}
	got := run(t, randomMarket(9, 4, 1), c)
	below(t, "state error", got.Error, 1e-3)
	below(t, "risk, which is 0 in sample", got.Risk, 1e-10)
}

func TestAmplificationTurnsByTwiceTheAngle(t *testing.T) {
	data := randomMarket(3, 40, 6)
	for _, evolution := range []simulator.Evolution{simulator.EvolutionExact, simulator.EvolutionRoute} {
		for _, rounds := range []int{0, 1, 4} {
			c := smallCircuit(evolution)
			c.ClockBits, c.LieSteps, c.Rounds = 5, 1e18, rounds
			got, runs := run(t, data, c), float64(2*rounds+1)
			want := math.Pow(math.Sin(runs*math.Asin(math.Sqrt(got.PSuccess*got.PProject))), 2)
			near(t, "the shot's probability", got.Shot.PSuccess, want, 1e-9)
			near(t, "the shot's error", got.Shot.Error, got.Error, 1e-8)
			near(t, "the shot's copies", got.Shot.Counts.Copies, runs*got.Counts.Copies, 1e-15)
		}
	}
}

func TestMisprintsShow(t *testing.T) {
	data, c := randomMarket(4, 60, 4), smallCircuit(simulator.EvolutionExact)
	c.ClockBits = 11
	printed := func(kind misprint.Kind) *simulator.Result {
		result, err := simulator.Run(misprint.Plant(t.Context(), kind), data, c)
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	right, p := run(t, data, c), newProblem(data, c)
	matchesKet(t, printed(misprint.SignedCutoff), p.apply(func(lambda float64) complex128 {
		return complex(max(0, 1/(c.Kappa*lambda)), 0)
	}), 1e-3)
	near(t, "a weight multiplied by the trace", printed(misprint.MultiplyByTrace).Weights[0], right.Weights[0]*math.Pow(p.sigma.Trace(), 2), 1e-12)
	near(t, "trΣ with the mean added", printed(misprint.AddMean).Readouts.TraceSigma.Exact, p.sigma.Trace()+4*60.0/59*floats.Dot(p.mean, p.mean), 1e-12)
}

// circuitForEachMethod gives small circuits that between them take every path.
func circuitForEachMethod() map[string]simulator.Circuit {
	circuits := map[string]simulator.Circuit{}
	for name, change := range map[string]func(c *simulator.Circuit){
		"pure":     func(c *simulator.Circuit) { c.Evolution = simulator.EvolutionLie },
		"blocks":   func(c *simulator.Circuit) { c.ClockBits, c.Rounds = 5, 2 },
		"one-jump": func(c *simulator.Circuit) { c.ClockBits, c.LieSteps = 12, 1e15 },
		"nested":   func(c *simulator.Circuit) { c.ClockBits, c.LieSteps = 12, 1e6 },
		"pure walk": func(c *simulator.Circuit) {
			c.Route, c.ClockBits, c.WalkDegrees, c.WalkTail = simulator.RouteWalk, 3, []int{20, 30, 50}, 1e-6
		},
		"pure block": func(c *simulator.Circuit) {
			c.Route, c.Solver, c.Order = simulator.RouteBlock, simulator.SolverDalzell, 200
		},
	} {
		c := smallCircuit(simulator.EvolutionRoute)
		change(&c)
		circuits[name] = c
	}
	return circuits
}

func TestProgressAndCancellation(t *testing.T) {
	data := randomMarket(3, 40, 1)
	for name, c := range circuitForEachMethod() {
		reports, last := 0, map[string]float64{}
		c.Progress = func(stage string, done float64) {
			if done < last[stage] || done > 1 {
				t.Errorf("%s: %s went from %g to %g", name, stage, last[stage], done)
			}
			reports, last[stage] = reports+1, done
		}
		if got := run(t, data, c).Method; !strings.HasPrefix(name, string(got)) || reports == 0 {
			t.Errorf("%s: got method %s and %d reports", name, got, reports)
		}
		for stage, done := range last {
			near(t, name+": the end of "+stage, done, 1, 0)
		}
		for _, stopAt := range []int{1, reports / 2, reports - 1, reports} {
			ctx, cancel := context.WithCancel(t.Context())
			c.Progress = func(string, float64) {
				stopAt--
				if stopAt <= 0 {
					cancel()
				}
			}
			if _, err := simulator.Run(ctx, data, c); !errors.Is(err, context.Canceled) {
				t.Errorf("%s: got %v after cancelling", name, err)
			}
			cancel()
		}
	}
}

func TestImportsNoCostModelOrBound(t *testing.T) {
	const module = "example.com/qpest.git/"
	output, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, ".", "../internal/job").Output()
	if err != nil {
		t.Skipf("needs the go command: %v", err)
	}
	for line := range strings.Lines(strings.ReplaceAll(string(output), module, "/")) {
		paths := strings.Fields(line)
		if own := paths[0]; own == "/models" || own == "/estimate" || strings.HasPrefix(own, "/errors") || strings.HasPrefix(own, "/hardware") {
			t.Errorf("the simulator depends on %s, so checking that against it is circular", own)
		}
		// The market holds the bounds' account of the least-squares problem. The simulator must make its own.
		if strings.HasPrefix(paths[0], "/estimate") && slices.Contains(paths, "/models/leastsquares") {
			t.Errorf("%s imports the least-squares problem that the bounds use", paths[0])
		}
	}
}
