package content

import (
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

const reasonsTitle = "Why a case is infeasible"

func casesHTML(d *Document, s *page.Section) {
	const casesAcross = 5 // of a printed page
	for cases := range slices.Chunk(d.Sweep.cases(), casesAcross) {
		s.Table(d.Sweep.sideBySide(cases))
	}
	if c := d.Sweep.casesChart(d.style()); c.Title != d.Front().Chart.Title {
		s.Times(c)
	}
	s.List(reasonsTitle, d.Sweep.reasons())
}

func casesSheet(d *Document, sheet *workbook.Sheet) {
	cases := d.Sweep.cases()
	widths := []float64{26}
	for range cases {
		widths = append(widths, max(22, 88/float64(len(cases))))
	}
	sheet.SetWidths(widths)
	sheet.Title("The cases side by side", d.Sweep.casesNote())
	sheet.Table(d.Sweep.sideBySide(cases))
	sheet.List(reasonsTitle, d.Sweep.reasons())
	sheet.Times(d.Sweep.casesChart(d.style()))
}

// CaseKey is the swept key that holds the name of a case.
const CaseKey = "case"

// cases holds the best point of each named case, or the first if none is feasible. It is empty unless there are several.
func (s *Sweep) cases() []*SweepPoint {
	if len(s.caseBests) < 2 || s.Keys[0] != CaseKey {
		return nil
	}
	return s.caseBests[:min(len(s.caseBests), mostCases)]
}

// casesNote says what the comparison of cases leaves out.
func (s *Sweep) casesNote() string {
	note := ""
	if len(s.Keys) > 1 {
		note = "Each case is shown at its point of greatest speedup. "
	}
	if len(s.caseBests) > mostCases {
		note += fmt.Sprintf("These are the first %d cases. ", mostCases)
	}
	if slices.ContainsFunc(s.cases(), func(e *SweepPoint) bool { return usesIdealQRAM(&e.Point) }) {
		note += "A case marked “" + idealMark + "” " + idealCaveat + ". "
	}
	return note
}

// caseFigure is a row of the comparison. One that needs a time is left empty for an infeasible case.
type caseFigure struct {
	label     string
	needsTime bool
	of        func(*estimate.Point) layout.Cell
}

var caseFigures = []caseFigure{
	{"Outcome", false, func(p *point) layout.Cell { return layout.Text(outcomeOf(p)).With(layout.Strong) }},
	{"Quantum time", true, func(p *point) layout.Cell { return layout.Text(human.Duration(p.RuntimeS)) }},
	{"Classical time", false, func(p *point) layout.Cell { return timeIfAny(p.ClassicalS) }},
	{"Quantum time in seconds", true, func(p *point) layout.Cell { return layout.Number(p.RuntimeS) }},
	{"Speedup", true, func(p *point) layout.Cell { return layout.Number(p.Speedup) }},
	{"Physical qubits", true, func(p *point) layout.Cell { return layout.Number(p.PhysicalQubits) }},
	{"Logical qubits", true, func(p *point) layout.Cell { return layout.Number(p.LogicalQubits) }},
	{"Error bound", true, func(p *point) layout.Cell { return layout.Number(p.ErrorTotal) }},
	{"Assets", false, func(p *point) layout.Cell { return layout.Number(float64(p.Assets)) }},
	{"Route", false, func(p *point) layout.Cell { return layout.Text(string(p.Route)) }},
	{"Memory", false, func(p *point) layout.Cell { return layout.Text(string(p.Memory)) }},
	{"Estimator", false, func(p *point) layout.Cell { return layout.Text(string(p.Estimator)) }},
	{"Factory", false, func(p *point) layout.Cell { return layout.Text(p.Factory) }},
}

func timeIfAny(seconds float64) layout.Cell {
	if seconds > 0 {
		return layout.Text(human.Duration(seconds))
	}
	return layout.Text(human.Missing)
}

// sideBySide gives each of some cases a column.
func (s *Sweep) sideBySide(cases []*SweepPoint) layout.Table {
	t := layout.Table{Head: []string{"Case"}}
	for _, e := range cases {
		t.Head = append(t.Head, markIfIdeal(SweptText(e.Swept[0]), &e.Point))
	}
	add := func(label string, of func(*SweepPoint) layout.Cell) {
		row := []layout.Cell{layout.Text(label)}
		for _, e := range cases {
			row = append(row, of(e))
		}
		t.Add(row...)
	}
	for _, figure := range caseFigures {
		add(figure.label, func(e *SweepPoint) layout.Cell {
			if figure.needsTime && !hasRuntime(&e.Point) {
				return layout.Text(human.Missing)
			}
			return figure.of(&e.Point)
		})
	}
	for i, key := range s.Keys[1:] {
		add(key, func(e *SweepPoint) layout.Cell { return sweptCell(e.Swept[i+1]) })
	}
	if slices.ContainsFunc(cases, func(e *SweepPoint) bool { return warningKinds(&e.Point) != nil }) {
		add("Warnings", func(e *SweepPoint) layout.Cell { return layout.Text(strings.Join(warningKinds(&e.Point), ", ")) })
	}
	return t
}

// reasons says why each infeasible case is so.
func (s *Sweep) reasons() []string {
	var reasons []string
	for _, e := range s.cases() {
		if !e.Point.Feasible {
			reasons = append(reasons, SweptText(e.Swept[0])+": "+e.Point.Reason)
		}
	}
	return reasons
}

// casesChart has a bar for each case, and the classical time once if all share it, or else below each.
func (s *Sweep) casesChart(style human.Style) chart.Times {
	c, cases := chart.Times{Title: "How long each case takes", Caption: s.casesNote() + logCaption}, s.cases()
	classical := func(label string, p *point) {
		if p.ClassicalS > 0 {
			c.Rows = append(c.Rows, chart.LabelledTime{Label: label, Text: style.AtLeastTwoDigits().Duration(p.ClassicalS), Side: chart.Classical, Seconds: p.ClassicalS})
		}
	}
	shared := !slices.ContainsFunc(cases, func(e *SweepPoint) bool {
		return style.AtLeastTwoDigits().Duration(e.Point.ClassicalS) != style.AtLeastTwoDigits().Duration(cases[0].Point.ClassicalS)
	})
	for _, e := range cases {
		side := chart.OtherQuantum
		if s.Best != nil && e.Index == s.Best.Index {
			side = chart.Quantum
		}
		c.Rows = append(c.Rows, timeBar(SweptText(e.Swept[0]), &e.Point, side, style))
		if !shared {
			classical(SweptText(e.Swept[0])+", on an ordinary computer", &e.Point)
		}
	}
	if shared && len(cases) > 0 {
		classical("Ordinary computer", &cases[0].Point)
	}
	return c
}
