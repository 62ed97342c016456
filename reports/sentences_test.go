package reports

import (
	"math"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// feasiblePoint is a feasible point with these two times.
func feasiblePoint(quantumS, classicalS float64) point {
	return point{
		Feasible: true, HasPhysical: true, Assets: 20, Route: models.Density, PhysicalQubits: 2.54e6,
		RuntimeS: quantumS, ClassicalS: classicalS, DirectS: classicalS, LoadS: classicalS / 2, Speedup: classicalS / quantumS, Rival: "direct",
	}
}

func withBest(asked, best point) estimate.Report {
	return estimate.Report{Point: asked, Best: &estimate.Best{Point: best}, Floor: &estimate.Floor{Speedup: 2, Seconds: 5}}
}

// curve has a point at 10, 100, 1,000 assets and so on for each speedup. Zero stands for an infeasible one.
func curve(crossing int, speedups ...float64) *estimate.Crossover {
	c := &estimate.Crossover{Assets: crossing, Qubits: 3e6, UnspilledAssets: crossing, Limit: 1e9}
	for i, speedup := range speedups {
		p := feasiblePoint(1, speedup)
		p.Assets, p.Feasible = int(math.Pow10(i+1)), speedup > 0
		c.Curve = append(c.Curve, p)
	}
	return c
}

func TestSentencesAgreeWithTheirFigures(t *testing.T) {
	slow, quick, winning, blocked := feasiblePoint(7200, 10), feasiblePoint(60, 10), feasiblePoint(2, 10), point{Reason: "too few qubits", ClassicalS: 10, LoadS: 5}
	ideal, small, over := winning, slow, blocked
	ideal.Memory, small.PhysicalQubits = models.Ideal, 1e6
	over.HasLogical, over.ErrorTotal = true, 0.010004
	with := func(r estimate.Report, change func(*estimate.Report)) estimate.Report {
		change(&r)
		return r
	}
	for name, c := range map[string]struct {
		report        estimate.Report
		screen, front []string
	}{
		"both lose": {withBest(slow, quick),
			[]string{"Classical wins: even the best design known takes 60 s", "6 times as long", "Asked for 2 hours", "720 times as long", "Floor 5 s, a speedup of at most 2"},
			[]string{"wins, even against the best", "6 times slower", "120 times as fast as the one asked for", "At the very best, 2 times faster"}},
		"only the best wins": {withBest(slow, winning),
			[]string{"Classical wins against the design asked for, but the best design known takes 2 s", "5 times as fast"},
			[]string{"would win, but not with the design asked for", "5 times faster", "What the win depends on"}},
		"the best is the one asked for": {withBest(winning, winning),
			[]string{"Quantum wins: the quantum job takes 2 s", "Best known the design asked for"}, []string{"The quantum computer would win."}},
		"a win that rests on the ideal memory": {withBest(slow, ideal),
			[]string{"This rests on an ideal quantum memory, which does not exist"}, []string{"only with a memory that does not exist"}},
		"only the best is feasible": {withBest(blocked, quick),
			[]string{"Infeasible: too few qubits", "Best known 60 s", "Asked for infeasible"}, []string{"The design asked for is not feasible", "takes 60 seconds"}},
		"nothing is feasible": {withBest(blocked, blocked),
			[]string{"Best known none that was tried is feasible"}, []string{"No quantum design known can do this job"}},
		"a tie":                     {withBest(slow, feasiblePoint(10.01, 10)), []string{"about as long as"}, []string{"it is about as fast", "About as fast as an ordinary computer"}},
		"a ratio beyond any number": {estimate.Report{Point: feasiblePoint(1e300, 1e-12)}, []string{"immeasurably many times as long"}, []string{"times slower"}},
		"a cap on the time asks for few qubits": {with(estimate.Report{Point: small}, func(r *estimate.Report) {
			r.Study.Hardware.MaxRuntimeS, r.Study.Budget.Allocation = 86400, "optimal"
			r.Alternatives = []estimate.Alternative{{Setting: "allocation", Value: "even", Point: quick}}
		}), []string{"fewest qubits within 24 hours, not the quickest", "needs 1 million for 2 hours, an even one 2.54 million for 60 s"},
			[]string{"the smallest that finishes within 24 hours, not the quickest"}},
		"a ledger just over its budget": {with(estimate.Report{Point: over}, func(r *estimate.Report) {
			r.Study.Budget.Error, r.Ledger = 0.01, []estimate.LedgerLine{{Error: over.ErrorTotal}}
		}), []string{"total, over the budget 0.010004"}, nil},
		"a curve that ends early": {estimate.Report{Point: slow, Crossover: curve(0, 0.1, 0.2, 0)},
			[]string{"none up to 100 assets; no size tried above 100 is feasible"}, []string{"no size tried, up to 100 assets. It is not feasible at the larger sizes"}},
		"a curve with no feasible size": {estimate.Report{Point: slow, Crossover: curve(0, 0, 0)},
			[]string{"no size tried up to 100 assets is feasible"}, []string{"this design is feasible at no other size tried"}},
		"a crossover that rests on spilling and on a fixed κ": {with(estimate.Report{Point: slow, Crossover: curve(70, 0.1, 2, 4)}, func(r *estimate.Report) {
			r.Crossover.UnspilledAssets, r.Crossover.UnspilledQubits, r.Crossover.KeepsKappa = 800, 5e6, true
		}), []string{"spilling to storage, and with enough memory quantum wins from 800 assets, on 5 million physical qubits", "a κ that stays fixed", "at most 4 at the sizes"},
			[]string{"runs out of memory; with enough, it wins from 800 assets, on 5 million qubits", "no real market"}},
		"a win that rests on spilling": {estimate.Report{Point: winning, UnspilledSpeedup: 0.25},
			[]string{"with enough memory, the quantum job takes 4 times as long as classical"},
			[]string{"only because the ordinary computer runs out of memory", "would be 4 times slower"}},
		// At 100 assets the job takes 100 times as long as loading, which gains on it tenfold in each decade.
		"a rate that loading must overtake": {with(estimate.Report{Point: slow, Crossover: curve(0, 0.001, 0.02)}, func(r *estimate.Report) {
			r.Crossover.QuantumGrowth, r.Crossover.ClassicalGrowth, r.Crossover.LoadGrowth = 1, 2, 2
		}), []string{"cannot last beyond about 10,000 assets, since loading alone grows as N^2.0"}, nil},
		"the floor of queries rules a win out": {with(withBest(slow, quick), func(r *estimate.Report) {
			r.Floor.Queries, r.Floor.FewestQueries, r.Floor.Seconds = 227, 64.7, 30
		}), []string{"30 s, 3 times as long as classical, with the 65 queries that any design needs"},
			[]string{"30 seconds At the very best, 3 times slower than an ordinary computer, so none can win", "in 5 seconds, and that a design then makes at least 65 queries"}},
		"a design that is told part of the answer": {with(estimate.Report{Point: slow, ToldReturn: true}, func(r *estimate.Report) {
			r.Study.Portfolio.Objective = "max_sharpe"
		}), []string{"objective max_sharpe, the portfolio with the best Sharpe ratio"}, []string{"It is told the return of the best portfolio"}},
		"the best design under a cap on the time is not the quickest": {with(withBest(quick, small), func(r *estimate.Report) { r.Study.Hardware.MaxRuntimeS = 86400 }),
			[]string{"Classical wins: the smallest design known that meets the time cap takes 2 hours"}, []string{"wins against the smallest quantum design"}},
		"a win that is lost again": {estimate.Report{Point: slow, Crossover: curve(70, 0.1, 2, 0.5)},
			[]string{"wins from 70 assets, on 3 million physical qubits, but not at 1,000"}, []string{"from 70 assets, on 3 million qubits, but not at 1,000"}},
		"a win at the end of the range": {estimate.Report{Point: slow, Crossover: curve(10, 2, 3)},
			[]string{"at 10 assets, the least size tried, on 3 million physical qubits, though not as studied, at 20"}, nil},
		"the best design parts from the one asked for as the market grows": {with(withBest(quick, quick), func(r *estimate.Report) {
			r.Crossover, r.Best.Crossover = curve(0, 0.1, 0.2), curve(70, 0.1, 2)
			r.Best.Crossover.Curve[1].RuntimeS = 0.1
		}), []string{"best design known: quantum wins from 70 assets", "design asked for: none up to 100 assets"}, []string{"it wins from 70 assets"}},
		"a win off the curve": {estimate.Report{Point: winning, Crossover: curve(0, 0.1, 0.2)}, []string{"though it wins as studied, at 20"}, nil},
		"room to spare": {estimate.Report{Point: winning, BreakEven: []estimate.BreakEven{
			{Goal: "classical", GoalS: 10, Input: "gate time", Unit: "ns", Current: 50, Needed: 250, Possible: true},
			{Goal: "classical", GoalS: 10, Input: "accuracy"},
		}}, []string{"would still match the classical time with gate time 250 ns (now 50 ns); no limit was found on the accuracy"},
			[]string{"as long as a gate takes less than 250 nanoseconds"}},
		"a deadline that one design meets": {with(withBest(slow, quick), func(r *estimate.Report) { r.Study.DeadlineS = 600 }),
			[]string{"best design known: within 10 minutes? Yes.", "design asked for: within 10 minutes? No, it is 12 times too slow."},
			[]string{"Can it finish within 10 minutes? Yes."}},
		"a step that only saves qubits": {estimate.Report{Point: slow, Ladder: []estimate.Step{{Change: "Start", Point: slow}, {Change: "Refine", Point: small, Gain: 1}}},
			[]string{"Refine, for fewer qubits 2 hours 1"}, nil},
		"a wide range leaves one digit": {estimate.Report{Point: feasiblePoint(86, 0.0123), Range: &estimate.Range{
			Draws: 1000, Feasible: 900, WinShare: 0.002, RuntimeS: estimate.Percentiles{12, 80, 640}, PhysicalQubits: estimate.Percentiles{1.2e6, 2e6, 8.7e6},
		}}, []string{"takes 90 s on 3 million physical qubits, 7,000 times as long", "10 s to 10 minutes, on 1 million to 9 million qubits",
			"wins in under 1%; it is not feasible in 10%"}, []string{"Likely range: 10 seconds to 10 minutes"}},
	} {
		t.Run(name, func(t *testing.T) {
			d := &Document{Report: &c.report}
			screen, front := written(t, d.WriteText), frontText(d)
			wantText(t, screen, c.screen...)
			wantText(t, front, c.front...)
			if found := leaked.FindString(screen + front + written(t, d.WriteHTML)); found != "" {
				t.Errorf("the report holds %s", found)
			}
		})
	}
}

func TestImpossibleIsNeverNone(t *testing.T) {
	d := &Document{Report: &estimate.Report{Point: feasiblePoint(60, 1), BreakEven: []estimate.BreakEven{{Goal: "classical", GoalS: 1, Input: "accuracy", Current: 0.01}}}}
	_, text, _ := parsePage(t, written(t, d.WriteHTML))
	wantText(t, strings.Join(text, " "), "accuracy classical 1 s 0.01 impossible")
}

// The range of this study spans a factor of 100, which leaves its times one digit.
func TestAFigureIsRoundedOneWay(t *testing.T) {
	d := basic(t, "algorithm.route=best", "goal.deadline_s=1", `uncertainty.hardware.time_scale={from=0.1, to=10, scale="log"}`)
	_, page, _ := parsePage(t, written(t, d.WriteHTML))
	all := strings.Join(page, " ") + written(t, d.WriteText) + written(t, d.WriteJSON)
	for digits := 1; digits <= 3; digits++ {
		text := " " + human.Style{Digits: digits}.Duration(d.Report.Point.RuntimeS)
		if got := strings.Count(all, text); (got > 0) != (digits == 1) {
			t.Errorf("the time is written %d times as%s", got, text)
		}
	}
}
