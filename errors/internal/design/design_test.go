package design

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/search"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// toy is a problem whose optimum is known. Its data and phase stages spend what they are allowed, on a fixed circuit.
// The job takes 1/(data · phase · shots²) runs, for the errors of those three lines.
type toy struct {
	request ledger.Request
	// signs, if positive, is a fixed line, and forcedData what the data stage spends whatever it is allowed.
	signs, forcedData float64
	faultsFail        bool
}

const toyBudget = 0.06

func newToy(t *testing.T) *toy {
	t.Helper()
	machine, err := hardware.New(hardware.Spec{})
	if err != nil {
		t.Fatal(err)
	}
	return &toy{request: ledger.Request{Budget: ledger.Budget{Error: toyBudget, Failure: 0.04}, Machine: machine}}
}

func (toy *toy) problem() *Problem {
	spend := func(line ledger.Source) Fit {
		return func(_ *Problem, c *Candidate, a *Allowance) {
			c.Ledger[line] = a.Each[line]
			if line == ledger.Data && toy.forcedData > 0 {
				c.Ledger[line] = toy.forcedData
			}
		}
	}
	route := Route{Adapt: func(*Problem) {}, Solver: func(p *Problem) {
		p.Base.Sizes.ClockBits, p.Base.Sizes.LieSteps, p.Base.Sizes.DataBits = 4, 10, 8
		p.Use(bound.RoundedSystem, bound.FiniteClock)
		p.AddStage(spend(ledger.Data), Share{Lines: Of(ledger.Data), Weight: 1, Forced: toy.forcedData > 0})
		p.AddStage(spend(ledger.Phase), Share{Lines: Of(ledger.Phase), Weight: 1})
	}}
	readout := Readout{Init: func(p *Problem) {
		p.Base.Values[bound.FaultGain], p.Base.Values[bound.SignFloor] = 1, toy.signs
		if toy.signs > 0 {
			p.UseFixed(bound.AssumedSigns)
		}
	}}
	estimator := Estimator{FaultsFail: toy.faultsFail, Init: func(p *Problem) {
		p.Use(bound.CountedSector)
		p.AddStage(spend(bound.Miss), Share{Lines: Of(bound.Miss), Weight: 1})
		p.SetLastStage(func(_ *Problem, c *Candidate, a *Allowance) {
			c.Ledger[ledger.Shots] = a.Total
			c.Job.Main = Experiment{Numbers: 1, Repeats: 1, Chain: 1, Size: 1, Shots: 1 / (c.Ledger[ledger.Data] * c.Ledger[ledger.Phase] * a.Total * a.Total)}
		}, Share{Lines: Of(ledger.Shots), Weight: 2})
	}}
	in := &spectrum.Instance{Market: &market.Market{Assets: 4, Periods: 8, PChi: 0.5, PR: 0.5, PChiTilde: 0.5}}
	p := new(Problem)
	p.Init(in, &toy.request, Variant{Design: models.Design{Route: models.Density, Memory: models.QROM}}, &route, &readout, &estimator)
	return p
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-6*want }

// The toy has six lines: data, phase, shots and the hardware's three. The shots come last, so what the hardware leaves
// unused can restore their part.
func TestTheEvenSplit(t *testing.T) {
	for name, c := range map[string]struct {
		change             func(*toy)
		data, other, shots float64
		violation          int
	}{
		"all alike":               {func(*toy) {}, 0.01, 0.01, 0.01, Feasible},
		"a fixed line":            {func(toy *toy) { toy.signs = 0.012 }, 0.008, 0.008, 0.008, Feasible},
		"a limited line":          {func(toy *toy) { toy.request.Budget.Lines[ledger.Data] = 0.005 }, 0.005, 0.011, 0.011, Feasible},
		"a small forced line":     {func(toy *toy) { toy.forcedData = 0.001 }, 0.001, 0.01, 0.01, Feasible},
		"a large forced line":     {func(toy *toy) { toy.forcedData = 0.035 }, 0.035, 0.005, 0.01, Feasible},
		"a forced line too large": {func(toy *toy) { toy.forcedData = 0.07 }, 0.07, 0.01, 0.01, OverBudget},
	} {
		toy := newToy(t)
		c.change(toy)
		p := toy.problem()
		score, got := p.Even(), p.Kept()
		if score.Violation != c.violation || !near(got.Ledger[ledger.Data], c.data) {
			t.Errorf("%s: got %+v with %g for the data, want the violation %d and %g", name, score, got.Ledger[ledger.Data], c.violation, c.data)
		}
		if !near(got.Ledger[ledger.Shots], c.shots) {
			t.Errorf("%s: the shots are allowed %g, want %g", name, got.Ledger[ledger.Shots], c.shots)
		}
		for _, allowed := range []float64{got.Ledger[ledger.Phase], got.Faults.Synthesis, got.Faults.Distillation, got.Faults.Logical} {
			if !near(allowed, c.other) {
				t.Errorf("%s: a line is allowed %g, want %g", name, allowed, c.other)
			}
		}
	}
}

// The miss and the hardware's three lines each get a quarter of the failure, up to a failure of 0.1. The estimator gets any more.
func TestFaultsThatFailShareTheFailure(t *testing.T) {
	for failure, want := range map[float64]struct{ each, estimator float64 }{0.04: {0.01, 0.01}, 0.5: {0.025, 0.425}} {
		toy := newToy(t)
		toy.faultsFail, toy.request.Budget.Failure = true, failure
		p := toy.problem()
		score, c := p.Even(), p.Kept()
		if score.Violation != Feasible || !near(c.Faults.Logical, want.each*toyBudget) || !near(p.EstimatorFailure(c), want.estimator) {
			t.Errorf("failure %g: got %+v, %g for logical faults and %g for the estimator, want %+v", failure, score, c.Faults.Logical/toyBudget, p.EstimatorFailure(c), want)
		}
		if got, want := p.FailureOf(c), want.each+c.Physical.Achieved.Total()/toyBudget; !near(got, want) {
			t.Errorf("failure %g: the candidate fails with %g, want %g", failure, got, want)
		}
	}
}

func TestTheSearchStartsFromSharesInProportionToTheirWeights(t *testing.T) {
	p := newToy(t).problem()
	p.Even()
	var odds []float64
	for _, r := range p.Ranges() {
		odds = append(odds, r.Start)
	}
	p.Try(odds, -1)
	p.Keep()
	// The hardware's weights are 0.003, 0.003 and 0.012. The shots also get what the hardware leaves unused.
	c, unit := p.Kept(), toyBudget/4.018
	if !near(c.Ledger[ledger.Data], unit) || !near(c.Ledger[ledger.Phase], unit) || !near(c.Faults.Logical, 0.012*unit) ||
		!near(c.Ledger[ledger.Shots], toyBudget-2*unit-c.Physical.Achieved.Total()) {
		t.Errorf("got %v and %+v, for a unit of %g", c.Ledger, c.Faults, unit)
	}
}

// By the inequality of the means, data · phase · shots² is greatest at a quarter, a quarter and a half of the budget.
func TestTheSearchComesNearTheKnownOptimum(t *testing.T) {
	p := newToy(t).problem()
	even := p.Even()
	optimistic, best := p.Optimistic(), search.Minimise(p)
	if ratio := p.Kept().Runs(1) / (64 / math.Pow(toyBudget, 4)); ratio < 1 || ratio > 1.15 {
		t.Errorf("the job takes %g times the fewest runs", ratio)
	}
	if !best.Beats(even) || !optimistic.Beats(best) || p.Kept().Ledger.Errors().Total() > toyBudget {
		t.Errorf("the scores are %v evenly, %v at best and %v optimistically, with %v", even, best, optimistic, p.Kept().Ledger)
	}
}

func TestChangingOneSettingGivesWhatSizingAfreshDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, caps := range []hardware.Caps{{}, {MaxQubits: 1e5}, {MaxDurationNs: 1e19}} {
		toy := newToy(t)
		toy.request.Caps = caps
		stepped, afresh := toy.problem(), toy.problem()
		stepped.Even()
		odds := []float64{1, 1, 0.1, 0.1, 0.1}
		stepped.Try(odds, -1)
		stepped.Keep()
		for range 200 {
			changed := random.IntN(len(odds))
			odds[changed] = 0.01 * math.Pow(100, random.Float64())
			afresh.Even()
			got, want := stepped.Try(odds, changed), afresh.Try(odds, -1)
			stepped.Keep()
			afresh.Keep()
			if got != want || stepped.Kept().Ledger != afresh.Kept().Ledger {
				t.Fatalf("%+v, odds %v: got %v with %v, want %v with %v", caps, odds, got, stepped.Kept().Ledger, want, afresh.Kept().Ledger)
			}
		}
	}
}

func TestAScoreSaysWhichConstraintIsMissedAndHowFar(t *testing.T) {
	toy := newToy(t)
	seconds := toy.problem().Even().Value
	toy.request.Caps.MaxDurationNs = seconds * 1e9 / 8
	if got := toy.problem().Even(); got.Violation != OverCaps || !near(got.Value, 8) {
		t.Errorf("an eighth of the time: got %+v", got)
	}
	toy.forcedData, toy.request.Budget.Lines[ledger.Data] = 0.003, 0.001
	if got := toy.problem().Even(); got.Violation != OverBudget || !near(got.Value, 3) {
		t.Errorf("a line at three times its limit: got %+v", got)
	}

	toy = newToy(t)
	noisy, err := hardware.New(hardware.Spec{ErrorRate: 0.009999})
	toy.request.Machine = noisy
	if got := toy.problem().Even(); err != nil || got.Violation != CodeTooWeak {
		t.Errorf("qubits at the code's threshold: got %+v, %v", got, err)
	}
}

func TestMachinesShareWholeChains(t *testing.T) {
	// 2 numbers × 3 repeats × (10 − 3) shots are 42 chains, so the busiest of 4 machines has 11, each of 5 half runs.
	counted := Experiment{Numbers: 2, Repeats: 3, Shots: 10, Shared: 3, Chain: 5, Size: 0.5}
	if got := counted.Runs(4); got != 27.5 {
		t.Errorf("got %g runs, want 27.5", got)
	}
	// Four machines that each succeed once in 9 rounds wait for a geometric number of rounds.
	repeated, mean := Experiment{Numbers: 1, Repeats: 1, Shots: 9, Chain: 1, Mean: true}, 1/(1-math.Pow(8.0/9, 4))
	if got := repeated.Runs(4); got < mean || got > 1.2*mean {
		t.Errorf("got %g rounds, where the mean is %g", got, mean)
	}
}
