package content

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/workbook"
)

// whatIfPrefix starts the name of each drop-down and each answer.
const whatIfPrefix = "whatif_"

// notEstimated stands for a figure of an infeasible point, and for every answer while a drop-down holds a value of no list.
const notEstimated = human.Missing

// whatIfAnswer is a column of the grid, and a row of the What-if sheet that looks it up.
type whatIfAnswer struct {
	name, label string
	of          func(*estimate.Point) layout.Cell
}

func ifFeasible(of func(*estimate.Point) layout.Cell) func(*estimate.Point) layout.Cell {
	return func(p *estimate.Point) layout.Cell {
		if !hasRuntime(p) {
			return layout.Text(notEstimated)
		}
		return of(p)
	}
}

func durationCell(seconds float64) layout.Cell {
	if seconds == 0 {
		return layout.Text(notEstimated)
	}
	return layout.Text(human.Duration(seconds))
}

func (d *Document) whatIfAnswers() []whatIfAnswer {
	list := []whatIfAnswer{
		{"verdict", "Verdict", func(p *point) layout.Cell { return layout.Text(whatIfVerdict(p)) }},
		{"time", "Quantum time", ifFeasible(func(p *point) layout.Cell { return durationCell(p.RuntimeS) })},
		{"classical_time", "Classical time", func(p *point) layout.Cell { return durationCell(p.ClassicalS) }},
		{"physical_qubits", "Physical qubits", ifFeasible(func(p *point) layout.Cell { return layout.Number(p.PhysicalQubits) })},
		{"speedup", "Speedup: above 1, quantum wins", ifFeasible(func(p *point) layout.Cell { return layout.Number(p.Speedup) })},
		{"runtime_s", "Quantum time in seconds", ifFeasible(func(p *point) layout.Cell { return layout.Number(p.RuntimeS) })},
		{"classical_s", "Classical time in seconds", ifFeasible(func(p *point) layout.Cell { return layout.Number(p.ClassicalS) })},
		{"route", "Route and memory", func(p *point) layout.Cell { return layout.Text(cmp.Or(routeAndMemory(p), notEstimated)) }},
	}
	if deadline := d.Study.DeadlineS; deadline > 0 {
		list = append(list, whatIfAnswer{"deadline", "Within " + human.Duration(deadline) + "?", func(p *point) layout.Cell {
			return layout.Text(human.Capital(Design{Point: p}.deadlineAnswer(deadline, human.Style{Digits: 3})))
		}})
	}
	return append(list, whatIfAnswer{"warnings", "Warnings", func(p *point) layout.Cell {
		return layout.Text(cmp.Or(strings.Join(warningKinds(p), ", "), "None"))
	}})
}

func whatIfVerdict(p *estimate.Point) string {
	if p.Reason != "" {
		return "Cannot be estimated"
	}
	if p.Extrapolated {
		return markIfIdeal(outcomeOf(p)+" (extrapolated)", p)
	}
	return markIfIdeal(outcomeOf(p), p)
}

func choiceCell(c estimate.Choice) layout.Cell {
	if c.Text != "" {
		return layout.Text(c.Text)
	}
	return layout.Precise.Of(c.Number)
}

// whatIfSheet has a drop-down for each axis of the grid, and looks the answers up. It computes nothing.
func whatIfSheet(d *Document, sheet *workbook.Sheet) {
	answers := d.whatIfAnswers()
	lists, grid := d.whatIfLists(sheet.Book()), d.whatIfGrid(sheet.Book(), answers)
	sheet.Note(fmt.Sprintf("Choose from the yellow cells. Every answer is looked up among %s points that qpest estimated in full.",
		human.Whole(len(d.WhatIf.Answers))))

	choices := layout.Table{Title: "Assumptions", Head: []string{"Assumption", "Your choice", "As studied"}}
	// The row of the grid counts the choices as digits, the last changing fastest.
	row, own := "0", 0
	for i, axis := range d.WhatIf.Axes {
		name, list := whatIfPrefix+axis.Name, lists[i]
		cell := choiceCell(axis.Choices[axis.Own])
		chosen := cell.With(layout.Input).Named(name)
		chosen.Choices = list.Column(0)
		choices.Add(layout.Text(axis.Label), chosen, cell)
		row = fmt.Sprintf("(%s)*%d+MATCH(%s,%s,0)-1", row, len(axis.Choices), name, list.Column(0))
		own = own*len(axis.Choices) + axis.Own
	}
	sheet.Table(choices)

	lookUp := func(column int) string {
		return fmt.Sprintf("IFERROR(INDEX(%s,%s+1),%q)", grid.Column(len(d.WhatIf.Axes)+column), row, notEstimated)
	}
	results := layout.Table{Title: "Answer", Head: []string{"Figure", "Your choice", "As studied"}}
	for i, a := range answers {
		cell := a.of(&d.WhatIf.Answers[own].Point)
		results.Add(layout.Text(a.label), cell.With(layout.Lookup).From(lookUp(i)).Named(whatIfPrefix+a.name), cell)
	}
	sheet.Table(results)

	sheet.Heading("The same answer from the command line")
	sheet.Command(d.commandOf(&d.WhatIf.Answers[own]).From(lookUp(len(answers))).Named(whatIfPrefix + "command"))
	sheet.Note("A shorter gate time shortens measurements in proportion, but not the reaction time. Other numbers of assets come from " +
		"a model of the market. A dash marks a point that is not feasible, or a value that is in no list. Short positions are allowed.")
}

func (d *Document) commandOf(a *estimate.Answer) layout.Cell {
	command := "qpest run SCENARIO "
	for _, override := range d.Overrides {
		command += "--set " + shellWord(escapeOverride(override)) + " "
	}
	return layout.Name(strings.TrimSpace(command + SetFlags(a.Settings)))
}

// escapeOverride writes an override's control characters, which a cell cannot hold, as TOML escapes them.
func escapeOverride(override string) string {
	key, value, _ := strings.Cut(override, "=")
	switch {
	case !strings.ContainsFunc(value, human.IsControl):
		return override
	case strings.HasPrefix(value, `"`) || strings.HasPrefix(value, `["`):
		return key + "=" + human.EscapeControls(value)
	}
	return key + "=" + tomlfile.Quote(value)
}

var plainWord = regexp.MustCompile(`^[\w.,=/+%-]+$`)

// shellWord quotes text for a POSIX shell.
func shellWord(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// whatIfLists writes each axis's choices, and returns their places.
func (d *Document) whatIfLists(book *workbook.Book) []workbook.Range {
	sheet := book.Hidden("What-if lists", 30)
	var lists []workbook.Range
	for _, axis := range d.WhatIf.Axes {
		t := layout.Table{Head: []string{axis.Label}}
		for _, c := range axis.Choices {
			t.Add(choiceCell(c))
		}
		lists = append(lists, sheet.TableRange(t))
	}
	return lists
}

func (d *Document) whatIfGrid(book *workbook.Book, answers []whatIfAnswer) workbook.Range {
	var t layout.Table
	var widths []float64
	for _, axis := range d.WhatIf.Axes {
		t.Head, widths = append(t.Head, axis.Name), append(widths, 24)
	}
	for _, a := range answers {
		t.Head, widths = append(t.Head, a.name), append(widths, 32)
	}
	t.Head, widths = append(t.Head, "command"), append(widths, 250)
	for i := range d.WhatIf.Answers {
		row := make([]layout.Cell, 0, len(t.Head))
		for _, c := range d.WhatIf.Choices(i) {
			row = append(row, choiceCell(c))
		}
		for _, a := range answers {
			row = append(row, a.of(&d.WhatIf.Answers[i].Point))
		}
		t.Add(append(row, d.commandOf(&d.WhatIf.Answers[i]))...)
	}
	return book.Hidden("What-if grid", widths...).MainTable(t, 0)
}
