package scenarios_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports"
	"example.com/qpest.git/scenarios"
)

func (tr *trial) checkReport() {
	scenario, study, err := tr.load()
	if !tr.answered(err) {
		return
	}
	point, err := tr.estimator.Point(study)
	if !tr.answered(err) {
		return
	}
	r, err := tr.estimator.Report(context.Background(), study)
	tr.require(err == nil, "a point has a report", "%v", err)
	if err != nil {
		return
	}
	if point.Feasible {
		tr.counts["feasible"]++
	}
	tr.require(r.Point == point, "a report is of its point", "%+v\nagainst\n%+v", r.Point, point)
	tr.checkFigures(study, &point)
	if r.Check != nil {
		tr.counts["cross-checks"]++
		failed := slices.DeleteFunc(slices.Clone(r.Check.Checks), func(c estimate.Check) bool { return c.OK })
		tr.require(len(failed) == 0, "the simulator agrees", "%+v", failed)
	}
	tr.checkFindings(nil, &r.Point, findings{r.Crossover, r.BreakEven, r.Deadline, r.Range}, study)
	tr.checkBest(r)
	whatIf, err := tr.estimator.WhatIf(context.Background(), r)
	tr.require(err == nil, "a report has a what-if grid", "%v", err)
	document := &reports.Document{Provenance: reports.Provenance{Scenario: scenario.Resolved()}, Settings: scenario.SettingsAt(0), Report: r, WhatIf: whatIf}
	tr.checkProse(tr.checkFormats(document), r)

	// The same point again, as one of a sweep with cases.
	document.WhatIf, document.SweptKeys = nil, []string{"case", "budget.failure"}
	for name, setting := range []string{"algorithm.route=" + string(study.Algorithm.Route), "hardware.qram=ideal"} {
		for _, failure := range []float64{study.Budget.Failure, 0.3} {
			swept := []scenarios.Value{scenarios.Text(fmt.Sprint("case ", name)), scenarios.Number(failure)}
			document.Rows = append(document.Rows, reports.Row{Swept: swept, Point: tr.with(setting, fmt.Sprint("budget.failure=", failure))})
		}
	}
	tr.require(json.Valid(tr.checkFormats(document)["the JSON"]), "the JSON of a sweep parses", "it does not")
}

func asOverrides(settings []estimate.Setting) (overrides []string) {
	for _, s := range settings {
		overrides = append(overrides, s.Key+"="+s.Value)
	}
	return overrides
}

func (tr *trial) checkBest(r *estimate.Report) {
	best, p := r.Best, &r.Point
	if best == nil || !best.Point.Feasible {
		tr.require(!p.Feasible, "a feasible point has a best design", "it has %+v", best)
		return
	}
	design := asOverrides(best.Settings)
	again := tr.with(design...)
	tr.require(near(again.RuntimeS, best.Point.RuntimeS), "the best design's settings give it",
		"%s give %g s (%s), not %g", design, again.RuntimeS, again.Reason, best.Point.RuntimeS)
	if p.Feasible && r.Study.Hardware.MaxRuntimeS == 0 {
		tr.require(best.Point.RuntimeS <= p.RuntimeS*rounding, "the best design is no slower", "%g s against %g", best.Point.RuntimeS, p.RuntimeS)
	}
	if r.Floor != nil {
		tr.require(r.Floor.Seconds <= best.Point.RuntimeS*rounding && best.Point.Speedup <= r.Floor.Speedup*rounding, "no design passes the floor",
			"%g s and a speedup of %g, against %g and %g", best.Point.RuntimeS, best.Point.Speedup, r.Floor.Seconds, r.Floor.Speedup)
	}
	for i, step := range r.Ladder {
		if i > 0 && step.Gain > 0 {
			before := r.Ladder[i-1].Point.RuntimeS
			tr.require(near(step.Gain, before/step.Point.RuntimeS), "a step gains what it says", "%g for %g s to %g", step.Gain, before, step.Point.RuntimeS)
		}
	}
	tr.checkFindings(design, &best.Point, findings{best.Crossover, best.BreakEven, best.Deadline, best.Range}, &r.Study)
}

// findings are what a report says of the design that was asked for, and again of the best.
type findings struct {
	crossover *estimate.Crossover
	breakEven []estimate.BreakEven
	deadline  *estimate.Deadline
	spread    *estimate.Range
}

func (tr *trial) checkFindings(design []string, p *estimate.Point, f findings, study *estimate.Study) {
	for _, b := range f.breakEven {
		if !b.Possible || b.Set == "" {
			continue
		}
		tr.counts["break-even figures"]++
		got, goal := tr.with(slices.Concat(design, strings.Split(b.Set, " with "))...), b.GoalS
		if b.Goal == "classical" {
			goal = got.ClassicalS
		}
		tr.require(got.Feasible && got.RuntimeS <= goal*rounding, "a break-even setting meets its goal",
			"%s %+v gives %g s against %g (%s)", design, b, got.RuntimeS, goal, got.Reason)
	}
	if d := f.deadline; d != nil {
		tr.require(d.Met == (p.Feasible && p.RuntimeS <= study.DeadlineS) && (!p.Feasible || near(d.TooSlow, p.RuntimeS/study.DeadlineS)),
			"a deadline agrees with the runtime", "%+v for %g s", *d, p.RuntimeS)
		tr.checkSentence("the deadline's answer", d.Answer, []float64{p.RuntimeS, d.TooSlow, study.DeadlineS})
		if len(d.Improvements) > 0 {
			tr.counts["improvements"]++
			got := tr.with(slices.Concat(design, asOverrides(d.Improvements))...)
			tr.require(got.Feasible && got.RuntimeS <= study.DeadlineS && near(got.RuntimeS, d.ImprovedS), "improvements meet the deadline",
				"%s %+v gives %g s (%s)", design, *d, got.RuntimeS, got.Reason)
		}
	}
	if s := f.spread; s != nil {
		tr.counts["ranges"]++
		tr.require(slices.IsSorted(s.RuntimeS[:]) && slices.IsSorted(s.PhysicalQubits[:]) && human.Finite(s.RuntimeS[2]+s.PhysicalQubits[2]) &&
			s.WinShare*float64(s.Draws) <= float64(s.Feasible)*rounding && (!p.Feasible || near(s.CentreS, p.RuntimeS)),
			"a range is in order, and about its point", "%+v for %g s", *s, p.RuntimeS)
	}
	if f.crossover != nil {
		tr.checkCrossover(f.crossover)
	}
}

func (tr *trial) checkCrossover(c *estimate.Crossover) {
	curve := slices.DeleteFunc(slices.Clone(c.Curve), func(p estimate.Point) bool { return !p.Feasible })
	first := slices.IndexFunc(curve, func(p estimate.Point) bool { return p.Speedup > 1 })
	tr.require(first < 0 && c.Assets == 0 || first >= 0 && c.Assets > 0 && c.Assets <= curve[first].Assets,
		"the crossover is where the curve first wins", "it is at %d assets, and the first win is feasible point %d", c.Assets, first)
	if len(curve) < 2 {
		return
	}
	// A growth rate lies within the slopes between neighbours over the last decade that is shown.
	last := len(curve) - 1
	for name, side := range map[string]struct {
		growth float64
		time   func(*estimate.Point) float64
	}{
		"quantum":   {c.QuantumGrowth, func(p *estimate.Point) float64 { return p.RuntimeS }},
		"classical": {c.ClassicalGrowth, func(p *estimate.Point) float64 { return p.ClassicalS }},
	} {
		var slopes []float64
		for i := last; i > 0 && (i == last || 10*curve[i].Assets > curve[last].Assets); i-- {
			slopes = append(slopes, math.Log(side.time(&curve[i])/side.time(&curve[i-1]))/math.Log(float64(curve[i].Assets)/float64(curve[i-1].Assets)))
		}
		tr.require(side.growth == 0 || side.growth >= slices.Min(slopes)-1e-6 && side.growth <= slices.Max(slopes)+1e-6,
			"the "+name+" growth is that of the curve", "it is %g, and the slopes are %.3g", side.growth, slopes)
	}
}
