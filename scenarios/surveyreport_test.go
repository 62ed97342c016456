package scenarios_test

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports"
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
	if tr.require(err == nil, "a point has a report", "%v", err); err != nil {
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
	tr.checkFormats(&reports.Document{
		WhatIf: whatIf, Provenance: reports.Provenance{Scenario: scenario.Resolved()}, Settings: scenario.SettingsAt(0), Report: r,
	})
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
			tr.require(near(step.Gain, before/step.Point.RuntimeS), "a rung gains what it says", "%g for %g s to %g", step.Gain, before, step.Point.RuntimeS)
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
		tr.checkSentence("the deadline's answer", d.Answer, p.RuntimeS, study.DeadlineS, p.LoadS)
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

var (
	quantity = regexp.MustCompile(`(\d[\d.,]*(?:e-?\d+)?)( million| billion| trillion)? (times|ps|ns|µs|ms|s|seconds?|minutes?|hours?|days?|years?)\b`)
	scales   = map[string]float64{
		"": 1, " million": 1e6, " billion": 1e9, " trillion": 1e12, "time": 1,
		"p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "second": 1, "minute": 60, "hour": 3600, "day": 86400, "year": human.YearS,
	}
)

// checkSentence requires each time in a sentence to be one of the given, and each ratio to be one of theirs, to the digits shown.
func (tr *trial) checkSentence(what, sentence string, times ...float64) {
	var ratios []float64
	for _, a := range times {
		for _, b := range times {
			ratios = append(ratios, a/b)
		}
	}
	for _, match := range quantity.FindAllStringSubmatch(sentence, -1) {
		tr.counts["figures in sentences"]++
		mantissa, _, _ := strings.Cut(match[1], "e")
		digits := strings.Trim(strings.NewReplacer(",", "", ".", "").Replace(mantissa), "0")
		shown, known := figure(match[1])*scales[match[2]]*scales[strings.TrimSuffix(match[3], "s")], times
		if match[3] == "times" {
			known = ratios
		}
		halfUnit := 0.501 * shown / max(figure(digits), 1)
		tr.require(slices.ContainsFunc(known, func(x float64) bool { return math.Abs(x-shown) <= halfUnit }),
			what+" agrees with its figures", "%q in %q is none of %.4g", match[0], sentence, known)
	}
}

func (tr *trial) checkVerdict(verdict string, r *estimate.Report) {
	p := &r.Point
	if !p.Feasible {
		return // its figures are those of the reason
	}
	times, wins := []float64{p.RuntimeS, p.ClassicalS, p.DirectS}, []bool{p.Speedup > 1}
	if r.Best != nil && r.Best.Point.Feasible {
		times, wins = append(times, r.Best.Point.RuntimeS, r.Best.Point.ClassicalS), append(wins, r.Best.Point.Speedup > 1)
	}
	if r.Floor != nil {
		times = append(times, r.Floor.Seconds)
	}
	tr.checkSentence("the verdict", verdict, times...)
	tr.require(slices.Contains(wins, strings.HasPrefix(verdict, "Quantum wins")), "the verdict names the winner", "%q at a speedup of %g", verdict, p.Speedup)
}

func (tr *trial) checkFormats(d *reports.Document) {
	written := map[string][]byte{}
	for name, write := range map[string]func(io.Writer) error{
		"the text": d.WriteText, "the JSON": d.WriteJSON, "the CSV": d.WriteCSV, "the page": d.WriteHTML, "the workbook": d.WriteXLSX,
		"the call tree": func(w io.Writer) error { return reports.WriteExplanation(w, reports.Text, d.Report) },
		"the analysis":  func(w io.Writer) error { return reports.WriteAnalysis(w, reports.Text, &d.Report.Analysis) },
	} {
		var out bytes.Buffer
		err := write(&out)
		tr.require(err == nil || name == "the call tree" && !d.Report.Point.HasLogical, name+" can be written", "%v", err)
		if written[name] = out.Bytes(); name != "the workbook" {
			tr.checkText(name, out.String())
		}
	}
	var result struct{ Verdict string }
	err := json.Unmarshal(written["the JSON"], &result)
	tr.require(err == nil && result.Verdict != "", "the JSON parses, and has a verdict", "%v", err)
	tr.checkVerdict(result.Verdict, d.Report)
	records, err := csv.NewReader(bytes.NewReader(written["the CSV"])).ReadAll()
	tr.require(err == nil && len(records) == 2, "the CSV is a table of one row", "%d records: %v", len(records), err)
	sheets, err := unzipped(written["the workbook"])
	tr.require(err == nil, "the workbook opens", "%v", err)
	tr.checkText("the workbook", sheets)
}

func unzipped(archive []byte) (string, error) {
	parts, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, part := range parts.File {
		contents, err := part.Open()
		if err == nil {
			_, err = io.Copy(&text, contents)
		}
		if err != nil {
			return "", err
		}
	}
	return text.String(), nil
}
