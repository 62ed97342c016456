package scenarios_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/scenarios"
)

// adviser follows advice as a user would: through the parser of --set.
type adviser struct {
	*testing.T
	estimator *estimate.Estimator
}

const (
	pricesExample  = "examples/basic.toml"
	modelExample   = "examples/factor.toml"
	assumedExample = "examples/assumed.toml"
)

func (a adviser) study(file string, overrides ...[]string) *estimate.Study {
	a.Helper()
	scenario, err := scenarios.Load(file, slices.Concat(append(overrides, []string{"simulator.check=false"})...))
	if err != nil {
		a.Fatal(err)
	}
	var study estimate.Study
	scenario.At(0, &study, nil)
	return &study
}

func (a adviser) point(file string, overrides ...[]string) estimate.Point {
	a.Helper()
	point, err := a.estimator.Point(a.study(file, overrides...))
	if err != nil {
		a.Fatal(err)
	}
	return point
}

func (a adviser) report(file string, overrides []string) *estimate.Report {
	a.Helper()
	report, err := a.estimator.Report(a.Context(), a.study(file, overrides))
	if err != nil {
		a.Fatal(err)
	}
	return report
}

func splitSettings(text string) []string {
	return strings.Split(strings.ReplaceAll(text, " = ", "="), " with ")
}

func overridesOf(settings []estimate.Setting) []string {
	var overrides []string
	for _, s := range settings {
		overrides = append(overrides, s.Key+"="+s.Value)
	}
	return overrides
}

func TestAReasonNamesAllThatBlocksAndEveryRemedyWorks(t *testing.T) {
	a := adviser{t, new(estimate.Estimator)}
	for _, c := range []struct{ file, settings, blockers string }{
		{pricesExample, "algorithm.kappa=20", "error_cutoff"},
		{pricesExample, "algorithm.clock_bits=4", "over"},
		{pricesExample, "algorithm.lie_steps=1000", "error_copies"},
		{pricesExample, "algorithm.data_bits=16", "error_data"},
		{pricesExample, "algorithm.readout=samples", "error_signs"},
		{pricesExample, "hardware.qram=ideal hardware.qram_error=1e-9", "error_qram"},
		{pricesExample, "algorithm.route=walk algorithm.readout=state algorithm.threshold=0.9", "error_threshold"},
		{pricesExample, "budget.lines.data=1e-9 algorithm.data_bits=40", "pinned"},
		{pricesExample, "hardware.max_qubits=1e5", "max_qubits"},
		{pricesExample, "hardware.max_runtime_s=3600 hardware.max_factories=2", "max_runtime_s"},
		{pricesExample, "algorithm.readout=samples hardware.max_qubits=1e6", "error_signs max_qubits"},
		{pricesExample, "algorithm.route=block algorithm.data_bits=12 hardware.max_runtime_s=1e3", "error_data max_runtime_s"},
		{pricesExample, "algorithm.route=best hardware.max_qubits=1000", "max_qubits"},
		// The time needed is more than a scenario can state.
		{pricesExample, "budget.error=1e-22 hardware.max_runtime_s=1", "max_runtime_s"},
		// The assumed κ follows the pinned one unless the remedy holds it.
		{assumedExample, "market.kappa=auto algorithm.kappa=100 algorithm.clock_bits=5", "over"},
		{modelExample, "market.size=100 market.periods=50", "singular"},
	} {
		settings := strings.Fields(c.settings)
		point := a.point(c.file, settings)
		last := strings.LastIndex(point.Reason, "; ")
		remedies, offered := strings.CutSuffix(point.Reason[last+1:], " would work")
		if point.Feasible || !offered {
			t.Errorf("%s: feasible %v, reason %q", c.settings, point.Feasible, point.Reason)
			continue
		}
		for _, blocker := range strings.Fields(c.blockers) {
			if !strings.Contains(point.Reason[:last], blocker) {
				t.Errorf("%s: %q does not name %s", c.settings, point.Reason, blocker)
			}
		}
		for remedy := range strings.SplitSeq(strings.TrimSpace(remedies), ", or ") {
			if mended := a.point(c.file, settings, splitSettings(remedy)); !mended.Feasible {
				t.Errorf("%s: %q does not work: %s", c.settings, remedy, mended.Reason)
			}
		}
	}
}

func TestEveryFigureOfAReportIsReachedByItsSettings(t *testing.T) {
	a := adviser{t, new(estimate.Estimator)}
	for _, c := range []struct{ file, settings string }{
		{pricesExample, "algorithm.route=block algorithm.encoding=sparse algorithm.data_bits=70 goal.deadline_s=1"},
		{pricesExample, "hardware.qram=ideal hardware.reaction_ns=1000 hardware.max_runtime_s=1e40 goal.deadline_s=0.5"},
		{modelExample, "market.size=200 algorithm.route=best algorithm.readout=weights hardware.qram=qrom"},
	} {
		settings := strings.Fields(c.settings)
		r := a.report(c.file, settings)
		takes := func(what string, want float64, changes ...[]string) {
			if got := a.point(c.file, settings, slices.Concat(changes...)); !got.Feasible || got.RuntimeS > want*(1+1e-12) {
				t.Errorf("%s: %s %v takes %g s, want %g; %s", c.settings, what, changes, got.RuntimeS, want, got.Reason)
			}
		}
		best := overridesOf(r.Best.Settings)
		takes("the best design", r.Best.Point.RuntimeS, best)
		for _, design := range []struct {
			settings  []string
			breakEven []estimate.BreakEven
			deadline  *estimate.Deadline
		}{{nil, r.BreakEven, r.Deadline}, {best, r.Best.BreakEven, r.Best.Deadline}} {
			if d := design.deadline; d.Met || len(d.Improvements) < 2 || d.ImprovedS > r.Study.DeadlineS {
				t.Errorf("%s: want a combination that meets the deadline, got %+v", c.settings, d)
			}
			takes("the improvements", design.deadline.ImprovedS, design.settings, overridesOf(design.deadline.Improvements))
			for _, b := range design.breakEven {
				if b.Possible {
					takes("break-even", b.GoalS, design.settings, splitSettings(b.Set))
				} else if b.Note == "" || b.Needed != 0 {
					t.Errorf("%s: %+v does not say why it is impossible", c.settings, b)
				}
			}
		}
	}
}

func TestTheLadderLeadsFromThePapersDesignToTheBest(t *testing.T) {
	a := adviser{t, new(estimate.Estimator)}
	r := a.report(pricesExample, nil)
	var settings []string
	gain := 1.0
	for i, step := range r.Ladder {
		settings = append(settings, overridesOf(step.Settings)...)
		if got := a.point(pricesExample, settings); got.RuntimeS != step.Point.RuntimeS || i > 0 && step.Gain < 1 {
			t.Errorf("%s: %v takes %g s, but the step says %g s and a gain of %g", step.Change, settings, got.RuntimeS, step.Point.RuntimeS, step.Gain)
		}
		gain *= max(1, step.Gain)
	}
	if want := r.Point.RuntimeS / r.Best.Point.RuntimeS; len(r.Ladder) < 5 || math.Abs(gain/want-1) > 1e-9 {
		t.Errorf("%d steps gain %g, want %g", len(r.Ladder), gain, want)
	}
}
