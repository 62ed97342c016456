package content

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

// sample is a point of a sweep, with a cell for each swept key.
type sample struct {
	swept []layout.Cell
	point *estimate.Point
}

// sweepPlot is a grid with the axes chosen for it: one key on the x axis, and a curve for each setting of the keys that vary independently of it.
type sweepPlot struct {
	keys []string
	xKey int
	axis chart.Axis
	// position gives the place on the x axis of each value of that key.
	position map[layout.Cell]float64
	curves   []sweepCurve
	// hidden counts the curves that there were too many colours for.
	hidden int
}

type sweepCurve struct {
	name    string
	samples []sample
}

// sweepFigures plots the time and the qubits of a sweep. The numeric key with the most values goes on the x axis.
func sweepFigures(keys []string, rows []*SweepPoint) []chart.Figure {
	samples := make([]sample, len(rows))
	for i, row := range rows {
		samples[i] = sample{row.sweptCells(), &row.Point}
	}
	s := &sweepPlot{keys: keys}
	s.chooseAxis(samples)
	s.group(samples)
	times := s.plot(chart.Axis{Label: "Time of the job", Scale: chart.Time}, func(p *estimate.Point) float64 { return p.RuntimeS })
	qubits := s.plot(chart.Axis{Label: "Physical qubits", Scale: chart.Log}, func(p *estimate.Point) float64 { return p.PhysicalQubits })
	caption := s.addClassical(times)
	if slices.ContainsFunc(samples, func(sample sample) bool { return !sample.point.Feasible }) {
		caption += " Infeasible points are left out."
	}
	if s.hidden > 0 {
		caption += fmt.Sprintf(" These are %d of the sweep's %s curves.", len(s.curves), human.Whole(len(s.curves)+s.hidden))
	}
	return []chart.Figure{
		{Title: "Time across the sweep", Caption: strings.TrimSpace(caption), SVG: times.SVG},
		{Title: "Qubits across the sweep", SVG: qubits.SVG},
	}
}

func valuesOf(samples []sample, key int) []layout.Cell {
	var values []layout.Cell
	seen := map[layout.Cell]bool{}
	for _, sample := range samples {
		if value := sample.swept[key]; !seen[value] {
			values, seen[value] = append(values, value), true
		}
	}
	return values
}

func allNumeric(values []layout.Cell) bool {
	return !slices.ContainsFunc(values, func(c layout.Cell) bool { return !c.Numeric() })
}

func (s *sweepPlot) chooseAxis(samples []sample) {
	var values []layout.Cell
	best := 0
	for key := range s.keys {
		candidate := valuesOf(samples, key)
		merit := len(candidate)
		if merit > 1 && allNumeric(candidate) {
			merit += len(samples)
		}
		if merit > best {
			best, s.xKey, values = merit, key, candidate
		}
	}
	s.axis, s.position = chart.Axis{Label: s.keys[s.xKey]}, map[layout.Cell]float64{}
	if !allNumeric(values) {
		for i, value := range values {
			s.position[value], s.axis.Categories = float64(i), append(s.axis.Categories, value.String())
		}
		return
	}
	var sorted []float64
	for _, value := range values {
		s.position[value], sorted = value.Number, append(sorted, value.Number)
	}
	slices.Sort(sorted)
	if logarithmic(sorted) {
		s.axis.Scale = chart.Log
	}
}

// logarithmic reports whether sorted values span a decade and are spread more evenly by ratio than by difference.
func logarithmic(sorted []float64) bool {
	low, middle, high := sorted[0], sorted[(len(sorted)-1)/2], sorted[len(sorted)-1]
	return low > 0 && high >= 10*low && middle < (math.Sqrt(low*high)+(low+high)/2)/2
}

// varies reports whether a key takes several values at one place on the x axis. One that moves with the axis does not.
func (s *sweepPlot) varies(samples []sample, key int) bool {
	seen := map[layout.Cell]layout.Cell{}
	for _, sample := range samples {
		if first, ok := seen[sample.swept[s.xKey]]; ok && first != sample.swept[key] {
			return true
		}
		seen[sample.swept[s.xKey]] = sample.swept[key]
	}
	return false
}

func (s *sweepPlot) group(samples []sample) {
	var free []int
	for key := range s.keys {
		if s.varies(samples, key) {
			free = append(free, key)
		}
	}
	index := map[string]int{}
	for _, sample := range samples {
		name := s.curveName(sample, free)
		if _, ok := index[name]; !ok {
			index[name], s.curves = len(s.curves), append(s.curves, sweepCurve{name: name})
		}
		s.curves[index[name]].samples = append(s.curves[index[name]].samples, sample)
	}
	s.hidden = max(len(s.curves)-chart.Colours, 0)
	s.curves = evenlySpaced(s.curves, chart.Colours)
	for i := range s.curves {
		c := &s.curves[i]
		slices.SortStableFunc(c.samples, func(a, b sample) int { return cmp.Compare(s.x(a), s.x(b)) })
		c.samples = evenlySpaced(c.samples, mostPoints)
	}
}

func (s *sweepPlot) x(sample sample) float64 { return s.position[sample.swept[s.xKey]] }

func (s *sweepPlot) curveName(sample sample, free []int) string {
	var parts []string
	for _, key := range free {
		value := sample.swept[key]
		if text := value.String(); value.Numeric() || text == "true" || text == "false" || text == "auto" {
			parts = append(parts, s.keys[key][strings.LastIndexByte(s.keys[key], '.')+1:]+" = "+text)
		} else {
			parts = append(parts, text)
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "Quantum")
}

// evenlySpaced keeps at most count evenly spaced items, the first and last among them.
func evenlySpaced[T any](items []T, count int) []T {
	if len(items) <= count {
		return items
	}
	kept := make([]T, count)
	for i := range kept {
		kept[i] = items[i*(len(items)-1)/(count-1)]
	}
	return kept
}

func (s *sweepPlot) series(c sweepCurve, colour int, y func(*estimate.Point) float64) chart.Series {
	series := chart.Series{Name: c.name, Style: chart.Joined, Colour: colour}
	if s.axis.Categories != nil {
		series.Style = chart.Dots
	}
	for _, sample := range c.samples {
		if sample.point.Feasible {
			series.Add(s.x(sample), y(sample.point))
		}
	}
	return series
}

func (s *sweepPlot) plot(axis chart.Axis, y func(*estimate.Point) float64) *chart.Plot {
	p := &chart.Plot{X: s.axis, Y: axis}
	for i, c := range s.curves {
		p.Series = append(p.Series, s.series(c, i, y))
	}
	return p
}

// addClassical draws the classical time unless it is so far below that it would flatten the curves. It returns a caption.
func (s *sweepPlot) addClassical(p *chart.Plot) string {
	const farBelow = 1e6
	var quantum, classical []float64
	var lines []chart.Series
	for i, c := range s.curves {
		line := s.series(c, chart.Grey, func(p *estimate.Point) float64 { return p.ClassicalS })
		line.Name, line.Style = "", chart.Dashed
		lines, quantum, classical = append(lines, line), append(quantum, p.Series[i].Y...), append(classical, line.Y...)
	}
	if len(classical) == 0 {
		return ""
	}
	if slices.Min(quantum) < farBelow*slices.Max(classical) {
		lines[slices.IndexFunc(lines, func(line chart.Series) bool { return len(line.Y) > 0 })].Name = "Best classical method"
		p.Series = append(p.Series, lines...)
		return ""
	}
	return "The best classical method is far below this plot: it takes at most " + human.Duration(slices.Max(classical)) + "."
}
