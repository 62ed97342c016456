package reports

import (
	"io"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/tables"
	"example.com/qpest.git/reports/internal/workbook"
)

// WriteXLSX writes a workbook whose cost models are formulas over named input cells, with cached values.
func (d *Document) WriteXLSX(w io.Writer) error {
	if d.Report == nil {
		return errNoReport
	}
	s := sheets{Document: d, book: workbook.New(), view: tables.Of(d.Report)}
	for _, add := range []func(){
		s.summary, s.sweep, s.inputs, s.market, s.logicalCost, s.costBreakdown, s.errorBudget, s.hardware,
		s.classical, s.feasibility, s.crossover, s.crossCheck, s.assumptions, s.settings, s.scenario, s.columns,
	} {
		add()
	}
	s.front.Beside(s.crossoverChart, s.costChart, s.errorChart)
	return s.book.Write(w)
}

// sheets writes each sheet of a document, if the study has anything to put on it.
type sheets struct {
	*Document
	book *workbook.Book
	view tables.View
	// front is the summary, which repeats the charts of the other sheets.
	front                                 *workbook.Sheet
	crossoverChart, costChart, errorChart workbook.Chart
}

func (s *sheets) summary() {
	sheet := s.book.Sheet("Summary", 20, 16, 16, 62)
	sheet.Title(reportTitle, s.subtitle())
	sheet.Lead(layout.Text(s.view.Verdict()))
	sheet.Table(layout.FactTable("The sweep", []layout.Fact{{Label: "In all", Text: s.sweepFinding()}}))
	sheet.Table(s.view.LiveHeadline())
	sheet.Table(layout.FactTable("The study as it was run", s.view.Outline()))
	sheet.Table(layout.FactTable("Findings", s.view.Findings()))
	sheet.List(tables.CaveatsTitle, s.Report.Analysis.Caveats)
	sheet.List("Warnings", s.warnings())
	sheet.Table(s.Provenance.table())
	s.front = sheet
}

func (s *sheets) inputs() {
	sheet := s.book.Sheet("Inputs", 21, 13, 9, 26, 56)
	sheet.Title("Inputs", "Change a coloured cell, and the counts, both sides' times and the summary's main figures follow. "+
		"The other inputs and the error budget stay as they are, so run qpest again to learn whether the changed design meets its budget. "+
		"Formulas know each cell as q_ and its name.")
	sheet.Main(s.view.Inputs(), 0)
}

// longestList keeps the holdings of a very large market from swelling the workbook.
const longestList = 50_000

func (s *sheets) market() {
	a := &s.Report.Analysis
	if a.Market == nil || a.Solution == nil {
		return
	}
	sheet := s.book.Sheet("Market", 24, 14, 14, 56)
	sheet.Title("Market", strings.TrimSpace(human.Sentence(s.view.MarketLine())+" "+human.Sentence(a.Market.Reading)))
	sheet.Table(analysisTable(a))
	sheet.Table(tables.Thin(tables.CutoffCurve(a), 20))
	sheet.Table(tables.Thin(tables.Frontier(a), 21))
	if weights := tables.Weights(a, longestList); len(weights.Rows) > 0 {
		sheet = s.book.Sheet("Portfolio", 44, 16)
		sheet.Title(weights.Title, "The exact classical solution, which the quantum algorithm approximates.")
		sheet.Filter(sheet.Main(weights, 0))
	}
}

func (s *sheets) logicalCost() {
	if t := s.view.Formulas(slices.Concat(s.Report.Logical, s.Report.Job)); len(t.Rows) > 0 {
		sheet := s.book.Sheet("Logical cost", 30, 13, 10, 54, 80)
		sheet.Title("Logical cost and runtime", "Each value is a formula over the Inputs sheet and the rows above it. The totals are at the end.")
		sheet.Main(t, 0)
	}
}

// barsShown is the number of routines in a chart. The others are too small to see.
const barsShown = 8

func (s *sheets) costBreakdown() {
	if len(s.Report.Routines) == 0 {
		return
	}
	sheet := s.book.Sheet("Cost breakdown", 22, 13, 13, 13, 13, 13, 76)
	sheet.Title("Cost breakdown", "")
	place := sheet.Main(s.view.Costs(), 0)
	sheet.Filter(place)
	s.costChart = workbook.Chart{
		Title: "Share of a run's time", Table: place.Top(barsShown), Bars: true, Labels: tables.CostNameColumn, Values: []int{tables.CostShareColumn},
	}
	sheet.Chart(s.costChart)
}

func (s *sheets) errorBudget() {
	sheet := s.book.Sheet("Error budget", 24, 12, 12, 46, 80)
	sheet.Title("Error budget", "These figures come from the search for the design, and do not recalculate.")
	if len(s.Report.Ledger) == 0 {
		sheet.Lead(layout.Text(s.view.Verdict()))
		sheet.Table(s.view.LedgerTotals())
		return
	}
	place := sheet.Main(s.view.FullLedger(), 0)
	sheet.Table(s.view.LedgerTotals())
	s.errorChart = workbook.Chart{
		Title: "Share of the error budget", Table: place, Bars: true, Labels: tables.LedgerNameColumn, Values: []int{tables.LedgerShareColumn},
	}
	sheet.Chart(s.errorChart)
}

func (s *sheets) hardware() {
	sheet := s.book.Sheet("Hardware", 26, 16, 12, 62)
	sheet.Title("Hardware", "The machine comes from a search over codes and factories, and does not recalculate.")
	for _, t := range []layout.Table{s.view.Machine(), s.view.Qubits(), s.view.IdealMemory(), tables.Thin(s.view.QubitsAgainstTime(), 20)} {
		sheet.Table(t)
	}
}

func (s *sheets) classical() {
	sheet := s.book.Sheet("Classical baseline", 22, 13, 12, 13, 62)
	sheet.Title("Classical baseline", "Times, flops and bytes follow the Inputs sheet. The remarks are those of the study as it was run.")
	sheet.Table(s.view.RivalTimes())
	sheet.Table(s.view.Computer())
	sheet = s.book.Sheet("Classical cost", 30, 13, 10, 54, 80)
	sheet.Title("Classical cost", "Each value is a formula over the Inputs sheet, the Logical cost sheet and the rows above it.")
	sheet.Main(s.view.Formulas(s.Report.Classical), 0)
}

func (s *sheets) feasibility() {
	if r := s.Report; len(r.Alternatives)+len(r.BreakEven)+len(r.Sensitivity) == 0 {
		return
	}
	sheet := s.book.Sheet("Feasibility", 26, 14, 15, 14, 54)
	sheet.Title("Feasibility", "Each row is a search of its own, and does not recalculate.")
	for _, t := range []layout.Table{s.view.OtherDesigns(), s.view.WhatItWouldTake(), s.view.Exponents()} {
		sheet.Table(t)
	}
}

func (s *sheets) crossover() {
	t := s.view.CrossoverCurve()
	if len(t.Rows) == 0 {
		return
	}
	sheet := s.book.Sheet("Crossover", 11, 9, 12, 12, 12, 11, 11, 11, 36)
	sheet.Title("Crossover", human.Sentence(s.view.CrossoverFinding())+" Each row is a search of its own, and does not recalculate.")
	series := []int{tables.CurveQuantumColumn, tables.CurveClassicalColumn, tables.CurveDirectColumn}
	s.crossoverChart = workbook.Chart{
		Title: "Time in seconds against market size", Table: sheet.Main(t, 0), Labels: tables.CurveDecadesColumn, Values: series,
		Across: "Assets, as a power of ten", Range: decades(t, series...),
	}
	sheet.Chart(s.crossoverChart)
}

// decades returns the powers of ten that enclose the positive numbers in some columns.
func decades(t layout.Table, columns ...int) [2]float64 {
	low, high := math.Inf(1), 1.0
	for _, row := range t.Rows {
		for _, column := range columns {
			if x := row[column].Number; x > 0 && human.Finite(x) {
				low, high = min(low, x), max(high, x)
			}
		}
	}
	return [2]float64{math.Pow10(int(math.Floor(math.Log10(min(low, high/10))))), math.Pow10(int(min(math.Ceil(math.Log10(high)), 308)))}
}

func (s *sheets) crossCheck() {
	check := s.Report.Check
	if check == nil || len(check.Checks) == 0 {
		return
	}
	sheet := s.book.Sheet("Cross-check", 40, 12, 15, 15, 14, 12)
	sheet.Title("Cross-check against the simulator", tables.CheckSentence(check))
	sheet.Filter(sheet.Main(tables.Checks(check), 0))
}

func (s *sheets) assumptions() {
	sheet := s.book.Sheet("Assumptions", 34, 88)
	sheet.Title("Assumptions and sources", "")
	sheet.List("Assumptions", distinct(s.Report.Assumptions))
	sheet.Table(s.view.Sources())
}

func (s *sheets) settings() {
	if t := s.settingsTable(); len(t.Rows) > 0 {
		sheet := s.book.Sheet("Settings", 28, 20, 10, 66)
		sheet.Title("Settings", "Every scenario key that bears on this study. Changing one here has no effect.")
		sheet.Filter(sheet.Main(t, 0))
	}
}

func (s *sheets) scenario() {
	var resolved layout.Table
	for line := range strings.Lines(s.Provenance.Scenario) {
		if line = strings.TrimSpace(line); line != "" {
			resolved.Add(layout.Name(line))
		}
	}
	sheet := s.book.Sheet("Scenario", 110)
	sheet.Title("Resolved scenario", "Save these lines as a .toml file beside the data to run the study again.")
	sheet.Table(resolved)
}

// sheetColumns are those of a point, with the main results first, where they are seen without scrolling.
var sheetColumns = func() []pointColumn {
	first := append([]string{"feasible"}, mainColumns...)
	rest := slices.DeleteFunc(names(allColumns), func(name string) bool { return slices.Contains(first, name) })
	return columnsNamed(append(first, rest...)...)
}()

func (s *sheets) sweep() {
	if !s.isSweep() {
		return
	}
	t := s.sweepTable(MaxRows, sheetColumns)
	widths := each(t.Head, func(name string) float64 { return float64(max(len(name), 9) + 4) })
	for _, row := range t.Rows {
		for i, cell := range row {
			if !cell.Numeric() {
				widths[i] = max(widths[i], float64(min(human.Width(cell.Text), 70)+3))
			}
		}
	}
	sheet := s.book.Sheet("Sweep", widths...)
	if len(t.Rows) < s.totalRows() {
		sheet.Lead(layout.Text(s.tooLarge(len(t.Rows), "a workbook")).With(layout.Bad))
	}
	sheet.Filter(sheet.Main(t, min(len(s.SweptKeys), 3)))
}

func (s *sheets) columns() {
	if s.isSweep() {
		sheet := s.book.Sheet("Columns", 24, 16, 84)
		sheet.Title("Columns of the sweep", "An empty cell is a figure that was not computed.")
		sheet.Main(glossary(sheetColumns), 0)
	}
}
