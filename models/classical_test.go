package models

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/models/leastsquares"
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/models/symbolic"
)

// plainTask has a dense covariance of condition number 100, on a machine with round figures.
func plainTask(assets, periods int) ClassicalTask {
	return ClassicalTask{
		Market: &market.Market{
			Assets: assets, Periods: periods, Sparsity: assets,
			RhoMax: 0.1, RhoMin: 0.001, LambdaMin: 0.001, LambdaMax: 2, ReturnNorm: 1, BudgetNorm: 1,
		},
		Readout: State, Accuracy: 0.01,
		Machine: ClassicalRates{Flops: 1e11, Bandwidth: 1e10, Memory: 1e10, LoadRate: 1e9},
	}
}

func rivalNamed(task ClassicalTask, name string) Rival {
	rivals := task.Cost().Rivals
	return rivals[slices.IndexFunc(rivals[:], func(r Rival) bool { return r.Name == name })]
}

func checkClassical(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12*want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestClassicalCostsWorkedByHand(t *testing.T) {
	task := plainTask(3000, 5000)
	cost := task.Cost()
	checkClassical(t, "load", cost.LoadSeconds, 0.12)
	checkClassical(t, "forming", cost.FormSeconds, 0.45)
	checkClassical(t, "reducing, in three passes", cost.ReduceSeconds, 0.036)
	checkClassical(t, "Ledoit-Wolf, unused", cost.IntensitySeconds, 0)
	checkClassical(t, "paper flops", cost.Paper().Flops, 45e9+9e6)
	checkClassical(t, "direct flops", rivalNamed(task, "direct").Flops, 45e9+9e9)
	checkClassical(t, "direct seconds, limited by arithmetic", rivalNamed(task, "direct").Seconds, 0.12+0.54)
	// 5·ln(2·10/0.005) = 41.5
	checkClassical(t, "iterations", cost.Iterations, 42)
	checkClassical(t, "cg seconds, limited by bandwidth", rivalNamed(task, "cg").Seconds, 0.12+42*(120e6+8*3000*42)/1e10)
	// The squared Frobenius norm is at most 0.1 + 2 + 2.
	checkClassical(t, "quantum-inspired flops", rivalNamed(task, "quantum_inspired").Flops, 4.1e6*4.1e6*4e6*1e4)

	task.Readout = Risk // 5·ln(2·10/0.1) = 26.5
	checkClassical(t, "iterations for the risk", task.Cost().Iterations, 27)
	checkClassical(t, "iterations capped by the assets", plainTask(12, 5000).Cost().Iterations, 10)
	checkClassical(t, "iterations capped by the periods", plainTask(3000, 30).Cost().Iterations, 30)
	checkClassical(t, "low-rank flops", rivalNamed(plainTask(3000, 30), "low_rank").Flops, 2.7e6+9000+720e3)
}

func TestClassicalShrinkageIsCosted(t *testing.T) {
	plain, fixed, estimated := plainTask(3000, 100), plainTask(3000, 100), plainTask(3000, 100)
	fixed.Market.Shrinkage, estimated.Market.Shrinkage, estimated.LedoitWolf = 0.1, 0.1, true
	for _, name := range []string{"paper", "direct", "cg", "low_rank", "sparse"} {
		a, b, c := rivalNamed(plain, name).Flops, rivalNamed(fixed, name).Flops, rivalNamed(estimated, name).Flops
		if a >= b || b >= c {
			t.Errorf("%s: flops are %v plain, %v shrunk and %v with Ledoit-Wolf; want them to rise", name, a, b, c)
		}
	}
	checkClassical(t, "Ledoit-Wolf", estimated.Cost().IntensitySeconds, (30e6+600e3+10e3)/1e11)
}

// The history is 120 MB, and loads in 0.12 s. Each pass over it costs that again, whichever side makes it.
func TestTheQuantumSidesClassicalWorkSpillsAsARivalDoes(t *testing.T) {
	task := plainTask(3000, 5000)
	task.Machine.Flops, task.Machine.Memory, task.LedoitWolf = 1e15, 1e8, true
	cost := task.Cost()
	checkClassical(t, "reducing, in three passes", cost.ReduceSeconds, 0.36)
	checkClassical(t, "forming, which also writes 36 MB", cost.FormSeconds, 0.156)
	checkClassical(t, "Ledoit-Wolf, in one pass", cost.IntensitySeconds, 0.12)
}

// An entry takes 9 flops and 4 for each constraint, and the risk of max_sharpe takes three reductions.
func TestTheReductionIsThatOfTheProblemAsked(t *testing.T) {
	task := plainTask(3000, 5000)
	task.Machine.Flops, task.Readout = 1e9, Risk
	task.Reduced = &leastsquares.Problem{Constraints: 1, SigmaMin: 1, SigmaMax: 1, Risk: 1}
	checkClassical(t, "one constraint", task.Cost().ReduceSeconds, 13*15e6/1e9)
	task.Reduced.Rescaling = new(leastsquares.Rescaling)
	checkClassical(t, "with rescaling", task.Cost().ReduceSeconds, 3*13*15e6/1e9)
}

func TestARivalThatDoesNotFitMovesAtTheLoadRate(t *testing.T) {
	task := plainTask(3000, 5000)
	fits := rivalNamed(task, "cg")
	task.Machine.Memory = fits.Memory
	if rivalNamed(task, "cg").Spills {
		t.Error("a method that exactly fits is marked as spilling")
	}
	task.Machine.Memory--
	spilled := rivalNamed(task, "cg")
	if !spilled.Spills {
		t.Error("a method one byte too large is not marked")
	}
	checkClassical(t, "seconds", spilled.Seconds, 0.12+fits.Bytes/1e9)
}

func TestTheBestRivalIsAchievable(t *testing.T) {
	sparse, easyToSample := plainTask(20000, 30000), plainTask(40, 500)
	sparse.Market.Sparsity = 10
	easyToSample.Market.LambdaMin, easyToSample.Accuracy = 1, 0.5
	for want, task := range map[string]ClassicalTask{
		"direct": easyToSample, "cg": plainTask(20000, 30000), "low_rank": plainTask(50000, 250), "sparse": sparse,
	} {
		cost := task.Cost()
		if got := cost.Best().Name; got != want {
			t.Errorf("the best rival is %s, want %s", got, want)
		}
	}
	for _, name := range []string{"paper", "quantum_inspired"} {
		if rival := rivalNamed(easyToSample, name); rival.Contends() || rival.Seconds >= rivalNamed(easyToSample, "direct").Seconds {
			t.Errorf("%s should be quicker than the direct solve here, and yet not contend: %+v", name, rival)
		}
	}
	for _, name := range []string{"low_rank", "sparse"} {
		if rivalNamed(plainTask(300, 500), name).Contends() {
			t.Errorf("%s contends on a dense covariance of full rank", name)
		}
	}
}

func TestClassicalCostsAreFiniteAtTheExtremes(t *testing.T) {
	for _, size := range [][2]int{{2, 2}, {1e9, 2}, {2, 1e9}, {1e9, 2e9}} {
		task := plainTask(size[0], size[1])
		task.Market.RhoMin, task.Market.LambdaMin, task.Accuracy = 0, 1e-18, 1e-15
		for _, r := range task.Cost().Rivals {
			if least, most := min(r.Flops, r.Bytes, r.Memory, r.Seconds), max(r.Flops, r.Bytes, r.Seconds); !(least > 0 && most < math.MaxFloat64) {
				t.Errorf("%v: %s has %+v", size, r.Name, r)
			}
		}
	}
}

func TestClassicalFormulasGiveTheirValues(t *testing.T) {
	task := plainTask(3000, 5000)
	known := map[string]symbolic.Expr{}
	for _, q := range task.Quantities() {
		if q.Origin == Derived {
			got, _ := q.Formula.Substitute(known).Value()
			checkClassical(t, q.Name, got, q.Value)
		}
		if q.Meaning == "" || strings.ToLower(q.Name) != q.Name && len(q.Name) > 1 {
			t.Errorf("%s needs a meaning and a lower-case name", q.Name)
		}
		known[q.Name] = symbolic.Number(q.Value)
	}
	for _, rival := range task.Cost().Rivals {
		got, _ := known[rival.Name+"_seconds"].Value()
		checkClassical(t, rival.Name+"_seconds", got, rival.Seconds)
	}
}

func TestClassicalCostDoesNotAllocate(t *testing.T) {
	task := plainTask(3000, 5000)
	if got := testing.AllocsPerRun(10, func() { task.Cost() }); got != 0 {
		t.Errorf("got %v allocations, want none", got)
	}
}

func BenchmarkClassicalCost(b *testing.B) {
	task := plainTask(3000, 5000)
	for b.Loop() {
		cost := task.Cost()
		cost.Best()
	}
}
