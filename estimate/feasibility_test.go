package estimate

import (
	"math"
	"testing"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

func (e *Estimator) mustCost(t *testing.T, study Study) *costing.Costing {
	t.Helper()
	c, err := e.engine().Cost(&study)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestTheNearestBoundaryIsFound(t *testing.T) {
	in := searchedInput{now: 1, stride: 10}
	for name, c := range map[string]struct {
		end   float64
		meets func(float64) bool
		want  float64
	}{
		"from missing the goal":          {1e-30, func(x float64) bool { return x < math.Pi*1e-5 }, 3.14e-5},
		"from meeting it":                {1e30, func(x float64) bool { return x < math.Pi*1e5 }, 3.14e5},
		"with an extreme that fails too": {1e-200, func(x float64) bool { return x < math.Pi*1e-3 && x > 1e-40 }, 3.14e-3},
		"with no boundary":               {1e-200, func(float64) bool { return false }, 0},
	} {
		var last float64
		found := in.findBoundary(c.end, c.meets(in.now), func(x float64) bool {
			if c.meets(x) {
				last = x
			}
			return c.meets(x)
		})
		if found != (c.want > 0) || last != c.want {
			t.Errorf("%s: found %t at %g, want %g", name, found, last, c.want)
		}
	}
}

func TestTheCrossoverIsNarrowedToOnePerCent(t *testing.T) {
	var e Estimator
	at := func(assets int) *costing.Costing {
		study := DefaultStudy()
		study.Market.Source.Kind, study.Market.Size, study.Algorithm.Route = market.Assumed, assets, models.Block
		return e.mustCost(t, study)
	}
	curve := []*costing.Costing{at(10), at(100), at(1e4), at(1e6)}
	for least, most := range map[int]int{10: 10, 37: 37, 54321: 54864} {
		if got := leastThatWins(curve, func(c *costing.Costing) bool { return c.Assets() >= least }, at).Assets(); got < least || got > most {
			t.Errorf("got %d assets, want %d to %d", got, least, most)
		}
	}
	if leastThatWins(curve, func(*costing.Costing) bool { return false }, at) != nil {
		t.Error("a size wins where none should")
	}
}

// Without a reaction time, every quantum time is in proportion to the gate time, and the qubits do not depend on it.
func TestGateTimeActsInProportion(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Hardware.Spec.Profile = "qubit_gate_ns_e3"
	c := e.mustCost(t, study)
	found := 0
	for _, s := range sensitivities(e.engine(), c) {
		if s.Input == "gate and measurement times" && near(s.Runtime, 1, 1e-6) && s.Qubits == 0 {
			found++
		}
	}
	for _, b := range breakEvens(e.engine(), c, c.RuntimeS()/1234) {
		// The value is rounded down to three digits.
		if want := b.Current / 1234; b.Goal == "deadline" && b.Input == "gate time" && b.Needed <= want && b.Needed > 0.99*want {
			found++
		}
	}
	if found != 2 {
		t.Errorf("got %+v and %+v", sensitivities(e.engine(), c), breakEvens(e.engine(), c, c.RuntimeS()/1234))
	}
}

func TestADeadlineAsksForNoMoreThanItNeeds(t *testing.T) {
	var e Estimator
	study := syntheticStudy()
	study.Algorithm.Route, study.Algorithm.Estimator = models.Block, errors.Sampling
	c := e.mustCost(t, study)
	assess := func(deadlineS float64) *Deadline {
		return assessDeadline(e.engine(), c, c, deadlineS, human.Style{Digits: 3})
	}
	if d := assess(c.RuntimeS()); !d.Met || d.Improvements != nil {
		t.Errorf("a deadline that is just met gives %+v", d)
	}
	// Shots divide among machines, the easiest improvement. Of 2, 5 and 10, five are the fewest that gain a factor of 3.
	if d := assess(c.RuntimeS() / 3); d.Met || len(d.Improvements) != 1 || d.Improvements[0] != (Setting{Key: "hardware.machines", Value: "5"}) {
		t.Errorf("a deadline three times too short gives %+v", d)
	}
	if d := assess(c.Classical.LoadSeconds); d.Met || d.Improvements != nil || d.OverheadS != 0 {
		t.Errorf("a deadline that loading alone misses gives %+v", d)
	}
}

func TestTheLadderLeadsFromThePaperToTheBest(t *testing.T) {
	var e Estimator
	paper := e.mustCost(t, syntheticStudy())
	best := e.engine().BestKnown(paper)
	steps, gain := ladder(e.engine(), best), 1.0
	for _, step := range steps[1:] {
		gain *= step.Gain
	}
	if steps[0].Point != newPoint(paper) || steps[len(steps)-1].Point != newPoint(best) || !near(gain, paper.RuntimeS()/best.RuntimeS(), 1e-12) {
		t.Errorf("%d steps gain %g, want %g", len(steps), gain, paper.RuntimeS()/best.RuntimeS())
	}
}
