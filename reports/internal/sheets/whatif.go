package sheets

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/tables"
	"example.com/qpest.git/reports/internal/workbook"
)

// whatIfPrefix starts the name of each drop-down and each answer.
const whatIfPrefix = "whatif_"

// notEstimated stands for a figure of an infeasible point, and for every answer while a drop-down holds a value of no list.
const notEstimated = human.Missing

// answer is a column of the grid, and a row of the What-if sheet that looks it up.
type answer struct {
	name, label string
	of          func(*estimate.Point) layout.Cell
}

func ifTimed(of func(*estimate.Point) layout.Cell) func(*estimate.Point) layout.Cell {
	return func(p *estimate.Point) layout.Cell {
		if !tables.Timed(p) {
			return layout.Text(notEstimated)
		}
		return of(p)
	}
}

func inWords(seconds float64) layout.Cell {
	if seconds == 0 {
		return layout.Text(notEstimated)
	}
	return layout.Text(human.Duration(seconds))
}

func (s *writer) answers() []answer {
	type point = estimate.Point
	list := []answer{
		{"verdict", "Verdict", func(p *point) layout.Cell { return layout.Text(verdictOf(p)) }},
		{"time", "Quantum time", ifTimed(func(p *point) layout.Cell { return inWords(p.RuntimeS) })},
		{"classical_time", "Classical time", func(p *point) layout.Cell { return inWords(p.ClassicalS) }},
		{"physical_qubits", "Physical qubits", ifTimed(func(p *point) layout.Cell { return layout.Number(p.PhysicalQubits) })},
		{"speedup", "Speedup: above 1, quantum wins", ifTimed(func(p *point) layout.Cell { return layout.Number(p.Speedup) })},
		{"runtime_s", "Quantum time in seconds", ifTimed(func(p *point) layout.Cell { return layout.Number(p.RuntimeS) })},
		{"classical_s", "Classical time in seconds", ifTimed(func(p *point) layout.Cell { return layout.Number(p.ClassicalS) })},
	}
	if deadline := s.Report.Study.DeadlineS; deadline > 0 {
		list = append(list, answer{"deadline", "Within " + human.Duration(deadline) + "?", func(p *point) layout.Cell {
			return layout.Text(human.Capital(tables.Design{Point: p}.Lateness(deadline, human.Style{Digits: 3})))
		}})
	}
	return list
}

func verdictOf(p *estimate.Point) string {
	if p.Reason != "" {
		return "Cannot be estimated"
	}
	if p.Extrapolated {
		return tables.Marked(tables.Outcome(p)+" (extrapolated)", p)
	}
	return tables.Marked(tables.Outcome(p), p)
}

func choiceCell(c estimate.Choice) layout.Cell {
	if c.Text != "" {
		return layout.Text(c.Text)
	}
	return layout.Precise.Of(c.Number)
}

// whatIf has a drop-down for each axis of the grid, and looks the answers up. It computes nothing.
func (s *writer) whatIf() {
	if s.WhatIf == nil {
		return
	}
	sheet, answers := s.book.Sheet("What-if", 34, 36, 36), s.answers()
	lists, grid := s.whatIfLists(), s.whatIfGrid(answers)
	sheet.Title("What if?", fmt.Sprintf("Choose from the yellow cells. Every answer is looked up among %s points that qpest estimated in full.",
		human.Whole(len(s.WhatIf.Points))))

	choices := layout.Table{Title: "Assumptions", Head: []string{"Assumption", "Your choice", "As studied"}}
	// The row of the grid counts the choices as digits, the last changing fastest.
	row, own := "0", 0
	var flags []string
	for i, axis := range s.WhatIf.Axes {
		name, list := whatIfPrefix+axis.Name, lists[i]
		cell := choiceCell(axis.Choices[axis.Own])
		chosen := cell.With(layout.Input).Named(name)
		chosen.Choices = list.Column(0)
		choices.Add(layout.Text(axis.Label), chosen, cell)
		place := fmt.Sprintf("MATCH(%s,%s,0)", name, list.Column(0))
		row, own = fmt.Sprintf("(%s)*%d+%s-1", row, len(axis.Choices), place), own*len(axis.Choices)+axis.Own
		flags = append(flags, fmt.Sprintf("INDEX(%s,%s)", list.Column(1), place))
	}
	sheet.Table(choices)

	orMissing := func(formula string) string { return fmt.Sprintf("IFERROR(%s,%q)", formula, notEstimated) }
	results := layout.Table{Title: "Answer", Head: []string{"Figure", "Your choice", "As studied"}}
	for i, a := range answers {
		cell := a.of(&s.WhatIf.Points[own])
		lookUp := orMissing(fmt.Sprintf("INDEX(%s,%s+1)", grid.Column(len(s.WhatIf.Axes)+i), row))
		results.Add(layout.Text(a.label), cell.With(layout.Lookup).From(lookUp).Named(whatIfPrefix+a.name), cell)
	}
	sheet.Table(results)

	var ownFlags []string
	for _, axis := range s.WhatIf.Axes {
		ownFlags = append(ownFlags, tables.Flags(axis.Choices[axis.Own].Settings))
	}
	const command = "qpest run SCENARIO"
	sheet.Heading("The same answer from the command line")
	sheet.Command(layout.Name(strings.Join(strings.Fields(command+" "+strings.Join(ownFlags, " ")), " ")).
		From(orMissing(fmt.Sprintf(`TRIM(%q&" "&%s)`, command, strings.Join(flags, `&" "&`)))).Named(whatIfPrefix + "command"))
	sheet.Note("A shorter gate time shortens measurements in proportion, but not the reaction time. A design is held as it is, and only its sizes are chosen afresh. " +
		"Other numbers of assets come from a model of the market. A dash marks a point that is not feasible, or a value that is in no list.")
}

// whatIfLists writes each axis's choices, with the arguments that make each, and returns their places.
func (s *writer) whatIfLists() []workbook.Range {
	sheet := s.book.Hidden("What-if lists", 30, 100)
	var lists []workbook.Range
	for _, axis := range s.WhatIf.Axes {
		t := layout.Table{Head: []string{axis.Label, "Arguments"}}
		for _, c := range axis.Choices {
			// An empty cell would be looked up as 0.
			t.Add(choiceCell(c), layout.Name(cmp.Or(tables.Flags(c.Settings), " ")))
		}
		lists = append(lists, sheet.Table(t))
	}
	return lists
}

func (s *writer) whatIfGrid(answers []answer) workbook.Range {
	var t layout.Table
	var widths []float64
	for _, axis := range s.WhatIf.Axes {
		t.Head, widths = append(t.Head, axis.Name), append(widths, 24)
	}
	for _, a := range answers {
		t.Head, widths = append(t.Head, a.name), append(widths, 32)
	}
	for i := range s.WhatIf.Points {
		row := make([]layout.Cell, 0, len(t.Head))
		for _, c := range s.WhatIf.Choices(i) {
			row = append(row, choiceCell(c))
		}
		for _, a := range answers {
			row = append(row, a.of(&s.WhatIf.Points[i]))
		}
		t.Add(row...)
	}
	return s.book.Hidden("What-if grid", widths...).Main(t, 0)
}
