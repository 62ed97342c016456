package errors_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func TestEveryDesignMeetsItsBudgetByThePrintedRules(t *testing.T) {
	for i, budget := range []float64{1e-6, 0.01, 0.4} {
		both := instancesOf(generated(3+4*i, 200, uint64(i)))
		everyRequest(func(name string, request errors.Request) {
			request.Budget.Error = budget
			optimal := both.allocate(request)
			request.Budget.Allocation = errors.Even
			even := both.allocate(request)
			if optimal.Ledger[errors.Signs] >= budget {
				return
			}
			for _, plan := range []*errors.Plan{optimal, even} {
				if !plan.Feasible() || !(plan.Ledger.Total() <= budget) {
					t.Fatalf("%s at %g: %v, %+v", name, budget, plan.Ledger, plan.Obstacle)
				}
			}
			if optimal.Seconds > even.Seconds || optimal.EvenSeconds != even.Seconds {
				t.Errorf("%s at %g: %g s, against an even split of %g s that is shown as %g s", name, budget, optimal.Seconds, even.Seconds, optimal.EvenSeconds)
			}
			rules := optimal.Rules()
			for _, source := range optimal.Sources() {
				if printed := valueOf(t, rules, "error_"+source.String()); !near(printed, optimal.Ledger[source], 1e-12) {
					t.Errorf("%s at %g: %s is recorded as %g, but its rule gives %g", name, budget, source, optimal.Ledger[source], printed)
				}
			}
		})
	}
}

func TestAmplifyingIsNeverSlower(t *testing.T) {
	for seed := range uint64(3) {
		both := instancesOf(generated(3+int(seed), 200, seed))
		everyRequest(func(name string, request errors.Request) {
			amplified := both.allocate(request)
			request.Design.Amplify = false
			if plain := both.allocate(request); plain.Feasible() && !(amplified.Feasible() && amplified.Seconds <= 1.02*plain.Seconds) {
				t.Errorf("market %d, %s: %g s with amplification and %g s without", seed, name, amplified.Seconds, plain.Seconds)
			}
		})
	}
}

// The search is held against a grid over what a user can pin.
func TestNoPinnedDesignIsMuchQuicker(t *testing.T) {
	both := instancesOf(generated(6, 200, 4))
	everyRequest(func(name string, request errors.Request) {
		if readout := request.Design.Readout; readout != models.Risk && readout != models.State {
			return
		}
		free := both.allocate(request)
		for bits := -2; bits <= 2; bits += 2 {
			for clock := -1; clock <= 1; clock++ {
				for _, logical := range []float64{1e-4, 3e-3} {
					request.Pinned.DataBits, request.Budget.Lines[errors.Logical] = int(free.Sizes.DataBits)+bits, logical
					if free.Sizes.ClockBits > 0 {
						request.Pinned.ClockBits = int(free.Sizes.ClockBits) + clock
					}
					if pinned := both.allocate(request); pinned.Feasible() && free.Seconds > 1.25*pinned.Seconds {
						t.Errorf("%s: %g s, but %g s with %+v and %g for logical faults", name, free.Seconds, pinned.Seconds, request.Pinned, logical)
					}
				}
			}
		}
	})
}

func TestProvenIsWithinAHundredfoldOfTight(t *testing.T) {
	for _, file := range []string{"synthetic.csv", "stock_prices.csv"} {
		t.Run(file, func(t *testing.T) {
			both, request := instancesOf(loadMarket(t, file, nil, market.Options{})), defaultRequest(models.Density, models.Risk)
			proven := both.allocate(request)
			request.Bounds = errors.Tight
			if ratio := proven.Seconds / both.allocate(request).Seconds; ratio < 1 || ratio > 100 {
				t.Errorf("proven bounds take %g times as long", ratio)
			}
		})
	}
}

func TestTheWindowPaysForItsFaultsFromTheFailure(t *testing.T) {
	both := instancesOf(generated(8, 200, 1))
	for _, route := range allRoutes {
		request := defaultRequest(route, models.Risk)
		request.Estimator, request.Budget.Failure = errors.Window, 0.001
		plan := both.allocate(request)
		job, achieved := plan.Protocol(), plan.Physical.Achieved.Total()
		// 1 − λ₀ of the prolate is below 4·√(πc)·exp(−2c), and within a fifth of it here (Fuchs 1964).
		var miss float64
		for _, e := range []struct{ angles, chain, halfWidth float64 }{
			{plan.Shots, job.Main.Chain, job.Main.HalfWidth}, {1, job.Norm.Chain, job.Norm.HalfWidth}, {1, job.Trace.Chain, job.Trace.HalfWidth},
		} {
			c := (e.chain + 1) * e.halfWidth
			miss += e.angles * 4 * math.Sqrt(math.Pi*c) * math.Exp(-2*c) * max(0, 1-7/(16*c))
		}
		if failure := miss + plan.Runs*achieved + plan.Ledger[errors.Copies]/request.Budget.Error; failure > 0.001 || failure < 0.0005 {
			t.Errorf("%s: the job fails with %g", route, failure)
		}
		request.Estimator = errors.Amplitude
		if gain := both.allocate(request).Runs / plan.Runs; route != models.LeastSquares && gain < 50 {
			t.Errorf("%s: the window takes only %g times fewer runs than a median of textbook estimates", route, gain)
		}
	}
}

func TestRunsCountTheSearchForTheNorm(t *testing.T) {
	request := defaultRequest(models.Block, models.State)
	request.Design.Solver = models.Dalzell
	plan := instancesOf(generated(8, 200, 1)).allocate(request)
	if timed := plan.Seconds * 1e9 / plan.Physical.RuntimeNs; !near(plan.Runs, timed, 1e-9) || plan.NormRuns == 0 {
		t.Errorf("%g runs, but the time of %g", plan.Runs, timed)
	}
}

func TestWhereNoSolverFitsTheNearerOneIsShown(t *testing.T) {
	both, request := instancesOf(generated(20, 400, 1)), defaultRequest(models.Block, models.Risk)
	request.Caps.MaxDurationNs = 1e9
	best := both.allocate(request)
	for _, request.Design.Solver = range []models.Solver{models.QSVT, models.Dalzell} {
		if one := both.allocate(request); one.Beats(best) || one.Obstacle.Relaxed.MaxDurationNs < best.Obstacle.Relaxed.MaxDurationNs {
			t.Errorf("%s needs %g ns, but %g is shown", request.Design.Solver, one.Obstacle.Relaxed.MaxDurationNs, best.Obstacle.Relaxed.MaxDurationNs)
		}
	}
}

func TestAThresholdIsChargedEvenIfTheRiskHappensToMatch(t *testing.T) {
	// Without covariances these portfolios are at least 0.34 from the optimum, but their own risks are within 1% of the true one.
	for file, assets := range map[string][]string{
		"synthetic.csv":    {"S1", "S4", "S5", "S6", "S7", "S8", "S9"},
		"stock_prices.csv": {"GE", "T", "SHLD", "XOM", "AMZN", "UAA", "BABA", "SBUX", "GM", "FB"},
	} {
		t.Run(file, func(t *testing.T) {
			m := loadMarket(t, file, assets, market.Options{})
			exact, diagonal := must(m.Solve(0.01, -1)), must(m.Threshold(1))
			if lucky := must(diagonal.Solve(0.01, -1)); !near(lucky.Risk, exact.Risk, 0.01) {
				t.Fatalf("the risks are %g and %g", lucky.Risk, exact.Risk)
			}
			in, request := must(must(errors.NewInstance(m, exact, models.Risk)).Thresholded(diagonal)), defaultRequest(models.Walk, models.Risk)
			if plan := errors.Allocate(in, &request); plan.Feasible() || plan.Ledger[errors.Threshold] < 0.34 || in.CouldMeet(models.Risk, 0.01) {
				t.Errorf("the threshold is recorded as %g", plan.Ledger[errors.Threshold])
			}
		})
	}
}

func TestTightBoundsCountTheRunsLostToSwaps(t *testing.T) {
	both, request := instancesOf(generated(4, 200, 2)), defaultRequest(models.Density, models.State)
	request.Bounds, request.Design.Amplify, request.Budget.Error = errors.Tight, false, 0.3
	request.Pinned = errors.Settings{Kappa: 40, ClockBits: 7, LieSteps: 1e12}
	unswapped := both.allocate(request)
	// A swap happens with the chance dt² in half of the 2r(K − 1) steps.
	request.Pinned.LieSteps = 400
	swapped := both.allocate(request)
	want := math.Exp(-127 * swapped.Sizes.T0 * swapped.Sizes.T0 / 400)
	if !near(swapped.PSuccess/unswapped.PSuccess, want, 1e-6) || !near(unswapped.Shots/swapped.Shots, want, 1e-6) {
		t.Errorf("success falls from %g to %g and the shots rise from %g to %g; want a factor of %g", unswapped.PSuccess, swapped.PSuccess, unswapped.Shots, swapped.Shots, want)
	}
}

func TestAnyAssumedMarketHasAPlan(t *testing.T) {
	for _, assumed := range []market.Assumption{{PW: 1e-80}, {Kappa: 1e30}, {Kappa: 1, PChiTilde: 1e-80, Sparsity: 1}} {
		both := instancesOf(must(assumed.Market(8, 0, market.Options{})))
		everyRequest(func(name string, request errors.Request) {
			if plan := both.allocate(request); plan.Feasible() && !(plan.Seconds > 0 && plan.Ledger.Total() <= request.Budget.Error) {
				t.Errorf("%+v, %s: %g s with %v", assumed, name, plan.Seconds, plan.Ledger)
			}
		})
	}
}

func TestALooserRequestIsNeverMuchSlower(t *testing.T) {
	both := instancesOf(generated(8, 200, 5))
	loosenings := map[string]func(r *errors.Request, looser float64){
		"error":            func(r *errors.Request, x float64) { r.Budget.Error = 0.3 + 0.6*x },
		"failure":          func(r *errors.Request, x float64) { r.Budget.Failure, r.Budget.Allocation = 0.2+0.79*x, errors.Even },
		"the phase's line": func(r *errors.Request, x float64) { r.Budget.Lines[errors.Phase] = 0.008 + 0.002*x },
		"the tiles' line":  func(r *errors.Request, x float64) { r.Budget.Lines[errors.Logical] = 0.008 + 0.002*x },
		"the shots' line":  func(r *errors.Request, x float64) { r.Budget.Lines[errors.Shots] = 0.008 + 0.002*x },
	}
	everyRequest(func(name string, request errors.Request) {
		for what, loosen := range loosenings {
			strict, loose := request, request
			loosen(&strict, 0)
			loosen(&loose, 1)
			if before, after := both.allocate(strict), both.allocate(loose); before.Feasible() && !(after.Feasible() && after.Seconds < 1.25*before.Seconds) {
				t.Errorf("%s: loosening %s takes %g s to %g s", name, what, before.Seconds, after.Seconds)
			}
		}
	})
}

func TestTheBestSolverIsAsQuickAsEither(t *testing.T) {
	both := instancesOf(generated(20, 100, 6))
	for _, readout := range []models.Readout{models.State, models.Risk, models.Sector} {
		for _, budget := range []float64{0.003, 0.1, 0.5, 0.9} {
			for _, kappa := range []float64{0, 0.95 / both[0].Market().LambdaMin} {
				request := defaultRequest(models.Block, readout)
				request.Budget.Error, request.Bounds, request.Pinned.Kappa = budget, errors.Tight, kappa
				best := both.allocate(request)
				for _, request.Design.Solver = range []models.Solver{models.QSVT, models.Dalzell} {
					if one := both.allocate(request); one.Beats(best) || one.Feasible() && one.Seconds == one.EvenSeconds {
						t.Errorf("%s at %g, κ %g: %s takes %g s, %g s evenly, and the best %g s", readout, budget, kappa, request.Design.Solver, one.Seconds, one.EvenSeconds, best.Seconds)
					}
				}
			}
		}
	}
}

func TestManyMachinesWaitForTheFirstSuccess(t *testing.T) {
	both, request := instancesOf(generated(8, 200, 1)), defaultRequest(models.Block, models.State)
	request.Design.Solver, request.Design.Amplify = models.Dalzell, false
	for _, request.Machines = range []int{1, 2, 10} {
		plan := both.allocate(request)
		mean := 1 / (1 - math.Pow(1-1/plan.Shots, float64(request.Machines)))
		if rounds := plan.RunsPerMachine - plan.SideRuns; rounds < mean*(1-1e-9) || rounds > 1.3*mean {
			t.Errorf("%d machines: %g rounds, where the mean is %g", request.Machines, rounds, mean)
		}
	}
}

func TestABudgetAtItsFloorHasAPlan(t *testing.T) {
	both := instancesOf(generated(8, 200, 5)) // its signs err by 0.75, which is a valid budget
	everyRequest(func(name string, request errors.Request) {
		floor := both.allocate(request).Ledger[errors.Signs]
		for _, room := range []float64{-1e-3, 0, 1e-7, 1e-3} {
			request.Budget.Error = floor * (1 + room)
			if floor > 0 {
				if plan := both.allocate(request); !(plan.Ledger.Total() < 10) || room < 0 && plan.Feasible() || room > 1e-4 && !plan.Feasible() {
					t.Errorf("%s with %g of room: feasible %v, with %v", name, room, plan.Feasible(), plan.Ledger)
				}
			}
		}
	})
}

func TestNoClockResolvesAnEigenvalueAtItsCutoff(t *testing.T) {
	both, request := instancesOf(generated(8, 200, 1)), defaultRequest(models.Walk, models.State)
	request.Budget.Error, request.Pinned.Kappa = 1e-4, 1/both[0].Market().LambdaMin
	if plan := both.allocate(request); plan.Feasible() || plan.Ledger.Largest() != errors.Phase || plan.Sizes.ClockBits > 30 {
		t.Errorf("%g clock qubits give %v", plan.Sizes.ClockBits, plan.Ledger)
	}
}

// Each obstacle gives a line that a tighter budget cannot lower, and may raise.
func TestAMissIsNeverFarAboveABudgetThatIsMet(t *testing.T) {
	both, random := instancesOf(generated(6, 200, 3)), rand.New(rand.NewPCG(19, 4))
	misses := map[models.Route]int{}
	everyRequest(func(name string, request errors.Request) {
		request.Budget.Error, request.Design.Memory = 0.02*math.Pow(20, random.Float64()), models.Ideal
		free := both.allocate(request)
		switch random.IntN(3) {
		case 0:
			request.Ideal.ErrorRate = free.QRAMErrorNeeded
		case 1:
			request.Pinned.DataBits = int(free.Sizes.DataBits)
		default:
			request.Pinned.LieSteps, request.Pinned.ClockBits = free.Sizes.LieSteps, random.IntN(2)*int(free.Sizes.ClockBits)
		}
		least := math.Inf(1)
		for ; request.Budget.Error > 1e-5; request.Budget.Error /= 1 + 3*random.Float64() {
			if !both.allocate(request).WithinBudget {
				break
			}
			least = request.Budget.Error
		}
		request.Budget.Error /= math.Pow(100, float64(random.IntN(2)))
		if plan := both.allocate(request); !plan.WithinBudget {
			misses[request.Design.Route]++
			if plan.Ledger.Total() > 1.1*least {
				t.Errorf("%s at %g: the errors add up to %g, but %g can be met", name, request.Budget.Error, plan.Ledger.Total(), least)
			}
		}
	})
	for _, route := range allRoutes {
		if misses[route] < 20 {
			t.Errorf("%s missed only %d budgets", route, misses[route])
		}
	}
}
