package estimate

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func quantityValues(lists ...[]models.Quantity) map[string]float64 {
	values := map[string]float64{}
	for _, q := range slices.Concat(lists...) {
		values[q.Name] = q.Value
	}
	return values
}

func TestFormulasGiveThePointsFigures(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Hardware.Machines = 7
	everyDesign(study, func(name string, study Study) {
		c, err := e.engine().Cost(&study)
		if err != nil {
			t.Fatal(err)
		}
		var r Report
		r.setQuantities(c)
		values, p := quantityValues(r.Logical, r.Job, r.Classical, c.Plan.Rules()), newPoint(c)
		for column, want := range map[string]float64{
			"copies": p.Copies, "walk_queries": p.WalkQueries, "qram_queries": p.QRAMQueries, "toffoli": p.Toffoli, "runs": p.Runs,
			"logical_qubits": p.LogicalQubits, "physical_qubits": p.PhysicalQubits, "runtime_s": p.RuntimeS, "classical_s": p.ClassicalS,
			"speedup": p.Speedup, "error_total": p.ErrorTotal,
		} {
			if got, ok := values[column]; !ok || !near(got, want, 1e-6) {
				t.Errorf("%s: the formula for %s gives %g, want %g", name, column, got, want)
			}
		}
		// A run is rounded up to whole cycles.
		if stretch := values["stretch"]; stretch < 1-1e-9 || stretch > 1.001 {
			t.Errorf("%s: without caps, the run takes %g times the cycles of its formula", name, stretch)
		}
	})
}

func TestRunAgreesWithThePhysicalModel(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Hardware.Memory, study.Simulator.Check = models.SelectSwap, false
	r := e.mustReport(t, study)
	// Surface code on qubit_gate_ns_e3: 400 ns a round, and 0.03·0.1^((d+1)/2) a tile and cycle.
	p, d := &r.Point, float64(r.Point.Distance)
	tiles := 2*p.LogicalQubits + math.Ceil(math.Sqrt(8*p.LogicalQubits)) + 1
	if least := p.Runs * 3 * p.Toffoli * 400e-9 * d; p.RuntimeS < least || p.RuntimeS > 1.05*least {
		t.Errorf("runtime %g, but the Toffolis alone take %g", p.RuntimeS, least)
	}
	if p.PhysicalQubits <= tiles*2*d*d || tiles*3*p.Toffoli*0.03*math.Pow(0.1, (d+1)/2)*p.RunsPerShot > p.Errors[errors.Logical] {
		t.Errorf("%g tiles at distance %g: %+v", tiles, d, p)
	}
}

func TestASingularMarketIsNamedAndShrinkageMendsIt(t *testing.T) {
	var e Estimator
	study := randomStudy(t, 1, 30, 20, 1)
	if point := e.mustPoint(t, study); point.Feasible || !strings.Contains(point.Reason, "singular") || point.ClassicalS <= 0 {
		t.Errorf("got %+v", point)
	}
	if r := e.mustReport(t, study); len(r.Classical) == 0 || len(r.Logical) > 0 {
		t.Errorf("%d classical and %d logical quantities", len(r.Classical), len(r.Logical))
	}
	study.Market.LedoitWolf = true
	if point := e.mustPoint(t, study); !point.Feasible {
		t.Error(point.Reason)
	}
}

func TestCapsAndMachines(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	free := e.mustPoint(t, study)
	for name, c := range map[string]struct {
		change func(*Hardware)
		holds  func(Point) bool
	}{
		"qubits": {func(h *Hardware) { h.MaxQubits = 0.7 * free.PhysicalQubits },
			func(p Point) bool { return p.PhysicalQubits <= 0.7*free.PhysicalQubits && p.RuntimeS > free.RuntimeS }},
		"time": {func(h *Hardware) { h.MaxRuntimeS = 10 * free.RuntimeS },
			func(p Point) bool { return p.RuntimeS <= 10*free.RuntimeS && p.PhysicalQubits < free.PhysicalQubits }},
		"factories": {func(h *Hardware) { h.MaxFactories = 10 }, func(p Point) bool { return p.Factories <= 10 && p.RuntimeS > free.RuntimeS }},
		"machines": {func(h *Hardware) { h.Machines = 100 },
			func(p Point) bool {
				return near(p.RuntimeS, free.RuntimeS/100, 0.01) && near(p.PhysicalQubits, 100*free.PhysicalQubits, 0.01)
			}},
	} {
		changed := study
		c.change(&changed.Hardware)
		if point := e.mustPoint(t, changed); !point.Feasible || !c.holds(point) || point.ErrorTotal > study.Budget.Error {
			t.Errorf("%s: %+v\nuncapped: %+v", name, point, free)
		}
	}
}

func TestAThresholdIsFoundWhereItPays(t *testing.T) {
	var e Estimator
	study := randomStudy(t, 2, 12, 20000, 6)
	study.Algorithm.Route, study.Algorithm.Readout, study.Budget.Error = models.Walk, models.State, 0.2
	chosen := e.mustPoint(t, study)
	study.Algorithm.Threshold = new(float64)
	dense := e.mustPoint(t, study)
	if dense.Sparsity != 12 || chosen.Sparsity > 4 || chosen.Errors[errors.Threshold] <= 0 || chosen.RuntimeS >= dense.RuntimeS || dense.FormS <= 0 {
		t.Errorf("chosen %+v\ndense %+v", chosen, dense)
	}
}

// A market that keeps κ small at any size, on a very quick machine, must cross over.
func paperlikeStudy() Study {
	study := DefaultStudy()
	study.Market = Market{Source: market.Source{Kind: market.Assumed}, Size: 1000, Assumed: market.Assumption{Kappa: 10}}
	study.Algorithm.Route, study.Algorithm.Readout, study.Hardware.Memory, study.Simulator.Check = models.Block, models.State, models.Ideal, false
	return study
}

func TestCrossover(t *testing.T) {
	var e Estimator
	study := paperlikeStudy()
	c := e.mustReport(t, study).Crossover
	if c.Assets == 0 || !strings.Contains(c.Note, "no real market") {
		t.Fatalf("got %d: %s", c.Assets, c.Note)
	}
	study.Market.Size = c.Assets
	at := e.mustPoint(t, study)
	study.Market.Size = c.Assets * 97 / 100
	if below := e.mustPoint(t, study); at.Speedup <= 1 || below.Speedup > 1 {
		t.Errorf("speedup %g at %d assets and %g just below", at.Speedup, c.Assets, below.Speedup)
	}

	// Pinning κ must not invent a crossover on data, where κ grows with N.
	study = syntheticStudy()
	study.Algorithm.Pinned.Kappa, study.Simulator.Check = 500, false
	c = e.mustReport(t, study).Crossover
	if last := c.Curve[len(c.Curve)-1]; c.Assets != 0 || last.Assets != 1e9 || last.Kappa < 1e8 || !last.Extrapolated || c.QuantumGrowth <= c.ClassicalGrowth {
		t.Errorf("crossover at %d, growth %g against %g, last %+v", c.Assets, c.QuantumGrowth, c.ClassicalGrowth, last)
	}
}

func TestBreakEvenFiguresMeetTheirGoal(t *testing.T) {
	var e Estimator
	study := paperlikeStudy()
	study.Market.Assumed.Kappa, study.Algorithm.Readout = 2000, models.Sector
	study.DeadlineS = e.mustPoint(t, study).RuntimeS / 30
	deadlines := 0
	for _, b := range e.mustReport(t, study).BreakEven {
		if b.Goal != "deadline" {
			continue
		}
		changed := study
		deadlines++
		switch b.Input {
		case "gate time":
			changed.Hardware.Spec.TimeScale = b.Needed / b.Current
			changed.Hardware.Ideal.SwitchNs *= b.Needed / b.Current
		case "κ":
			changed.Market.Assumed.Kappa = b.Needed
		default:
			changed.Budget.Error = b.Needed
		}
		if got := e.mustPoint(t, changed).RuntimeS; !b.Possible || !near(got, study.DeadlineS, 0.05) {
			t.Errorf("%+v gives %g s", b, got)
		}
	}
	if deadlines != 3 {
		t.Errorf("%d figures for the deadline", deadlines)
	}
}

func TestTheEndOfARangeIsNoBreakEven(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Algorithm.Route, study.DeadlineS, study.Simulator.Check = models.Block, 1e99, false
	r := e.mustReport(t, study)
	for _, b := range r.BreakEven {
		if b.Goal == "deadline" && (b.Possible || !strings.Contains(b.Note, "no value in range changes the verdict")) {
			t.Errorf("got %+v", b)
		}
	}
	if d := r.Deadline; !d.Met || !strings.HasPrefix(d.Answer, "Yes") || d.Improvements != nil {
		t.Errorf("got %+v", d)
	}
}

func TestNoGateTimeBeatsTheReactionTime(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Algorithm.Route, study.Hardware.Spec.ReactionNs, study.Simulator.Check = models.Block, 1e4, false
	p := e.mustPoint(t, study)
	study.DeadlineS = 0.5 * p.Runs * p.ToffoliDepth * 1e-5
	for _, b := range e.mustReport(t, study).BreakEven {
		if b.Input == "gate time" && (b.Possible || !strings.Contains(b.Note, "reacting")) {
			t.Errorf("got %+v", b)
		}
	}
}

func TestADeadlineShorterThanLoadingIsImpossible(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.DeadlineS, study.Simulator.Check = 1e-9, false
	r := e.mustReport(t, study)
	if d := r.Deadline; d.Met || !near(d.TooSlow, r.Point.RuntimeS*1e9, 1e-9) || d.Improvements != nil || !strings.Contains(d.Advice, "loading") {
		t.Errorf("got %+v", d)
	}
}

// With T near N at every size, κ is always near its peak.
func TestGrowthIsThatOfTheCurve(t *testing.T) {
	var e Estimator
	study := randomStudy(t, 4, 30, 40, 1)
	study.Market.LedoitWolf, study.Simulator.Check = true, false
	c := e.mustReport(t, study).Crossover
	from, to := c.Curve[len(c.Curve)-4], c.Curve[len(c.Curve)-1]
	if to.Assets != 10*from.Assets || !near(c.QuantumGrowth, math.Log10(to.RuntimeS/from.RuntimeS), 1e-9) ||
		!near(c.ClassicalGrowth, math.Log10(to.ClassicalS/from.ClassicalS), 1e-9) {
		t.Errorf("growth %g and %g from %+v to %+v", c.QuantumGrowth, c.ClassicalGrowth, from, to)
	}
}

func TestSensitivityIsRanked(t *testing.T) {
	var e Estimator
	// Half of an assumed market's solution lies at 1/κ, so its clock must follow κ.
	study := DefaultStudy()
	study.Market = Market{Source: market.Source{Kind: market.Assumed}, Size: 100, Assumed: market.Assumption{Kappa: 1000}}
	study.Simulator.Check = false
	list := e.mustReport(t, study).Sensitivity
	// On the density route the runs go as κ/ε², and each takes κ³/ε²: its time squared, times its chain, over ε.
	want := map[string]float64{"gate and measurement times": 1, "machines": -1, "error budget": -4, "κ": 4}
	for i, s := range list {
		if exponent, ok := want[s.Input]; ok && near(s.Runtime, exponent, 0.12) {
			delete(want, s.Input)
		}
		if i > 0 && math.Abs(s.Runtime) > math.Abs(list[i-1].Runtime) {
			t.Errorf("%s is ranked below a smaller effect", s.Input)
		}
	}
	if len(want) > 0 {
		t.Errorf("want %v in %+v", want, list)
	}
}

func TestTheKappaOfDataIsVariedByShrinkage(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Algorithm.Route, study.Simulator.Check = models.Block, false
	study.DeadlineS = e.mustPoint(t, study).RuntimeS / 2
	r := e.mustReport(t, study)
	b := r.BreakEven[slices.IndexFunc(r.BreakEven, func(b BreakEven) bool { return b.Goal == "deadline" && b.Input == "κ" })]
	if _, err := fmt.Sscanf(b.Set, "market.shrinkage = %g", &study.Market.Shrinkage); err != nil {
		t.Fatalf("got %+v", b)
	}
	if p := e.mustPoint(t, study); p.Kappa != b.Needed || p.Kappa < float64(p.Assets-2) || p.RuntimeS > study.DeadlineS || p.RuntimeS < 0.9*study.DeadlineS {
		t.Errorf("%+v gives %+v", b, p)
	}
	if !slices.ContainsFunc(r.Sensitivity, func(s Sensitivity) bool { return s.Input == "κ" && s.Runtime >= 1 }) {
		t.Errorf("the solver's degree alone grows as κ, but got %+v", r.Sensitivity)
	}
}

func TestNoSettingGivesAnUnusableNumber(t *testing.T) {
	var e Estimator
	for i, change := range []func(*Study){
		func(s *Study) { s.Budget.Error = 1e-15 },
		func(s *Study) { s.Budget.Error = 1e-200 },
		func(s *Study) { s.Budget.Error, s.Budget.Failure = 0.999, 0.999 },
		func(s *Study) { s.Budget.Failure = 1e-300 },
		func(s *Study) {
			s.Algorithm.Pinned = errors.Settings{Kappa: 0.01, ClockBits: 1, LieSteps: 1, DataBits: 2}
		},
		func(s *Study) {
			s.Algorithm.Pinned = errors.Settings{Kappa: 1e30, ClockBits: 200, LieSteps: 1e100, DataBits: 400}
		},
		func(s *Study) { s.Algorithm.Pinned.Kappa = 1 },
		func(s *Study) { s.Algorithm.Pinned.ClockBits = 2 },
		func(s *Study) { s.Budget.Lines[errors.Data], s.Budget.Lines[errors.Shots] = 0.9, 0.9 },
		func(s *Study) { s.Market.Source.Assets = []string{"SYNTH01", "SYNTH02"} },
		func(s *Study) { s.Portfolio.Wealth, s.Portfolio.TargetReturn = 0, new(0.001) },
		func(s *Study) { s.Market.Size = 1e9 },
		func(s *Study) { s.Market.Shrinkage = 1 },
		func(s *Study) { s.Algorithm.Scaling, s.Portfolio.Budget = market.ScalingPaper, market.BudgetPrices },
		func(s *Study) { s.Hardware.Ideal = hardware.IdealQRAM{SwitchNs: 1e9, ErrorRate: 0.5} },
	} {
		base := syntheticStudy()
		change(&base)
		everyDesign(base, func(name string, study Study) {
			point, err := e.quickPoint(study)
			text := fmt.Sprintf("%+v", point)
			if err != nil || strings.Contains(text, "NaN") || strings.Contains(text, "Inf ") || strings.Contains(text, ":-") ||
				point.Feasible && point.ErrorTotal > study.Budget.Error {
				t.Fatalf("case %d, %s: %v %s", i, name, err, text)
			}
		})
	}
}

func TestAStudyFilledInWronglyIsBadInput(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Algorithm.Route = "teleport"
	if _, err := e.Point(&study); !fault.IsInput(err) || !strings.Contains(err.Error(), "algorithm.route") {
		t.Errorf("got %v", err)
	}
	study = syntheticStudy()
	study.Portfolio.Sector = []string{"SYNTH01", "OIL"}
	if _, err := e.Point(&study); !fault.IsInput(err) || !strings.Contains(err.Error(), `"OIL"`) {
		t.Errorf("got %v", err)
	}
}
