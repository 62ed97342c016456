package content

import (
	"io"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/workbook"
)

// Contents is all that a workbook is made from.
type Contents struct {
	Report *estimate.Report
	Front  layout.Front
	// Subtitle says which market, and which point of a sweep, the details are about.
	Subtitle, Scenario             string
	Warnings                       []string
	Instance, Settings, Provenance layout.Table
	// WhatIf and Sweep may be nil.
	WhatIf *estimate.WhatIf
	Sweep  *Sweep
	// Points are the rows of the sweep, and Columns their meanings. Overflow says so if some are missing.
	Points, Columns layout.Table
	Overflow        string
	// Overrides lead from the scenario to the report's point.
	Overrides []string
}

// Write writes each sheet for which the study has anything to show.
func (c *Contents) Write(w io.Writer) error {
	s := writer{Contents: c, book: workbook.New(), view: ViewOf(c.Report)}
	for _, add := range []func(){
		s.summary, s.whatIf, s.cases, s.sweep, s.details, s.designs, s.uncertainty, s.feasibility, s.crossover,
		s.inputs, s.market, s.logicalCost, s.costBreakdown, s.errorBudget, s.hardware, s.classical, s.crossCheck,
		s.assumptions, s.settings, s.scenario, s.columns, s.book.Baseline,
	} {
		add()
	}
	return s.book.Write(w)
}

type writer struct {
	*Contents
	book *workbook.Book
	view View
}

func (s *writer) summary() {
	f, sheet := &s.Front, s.book.Sheet("Summary", 37, 37, 37)
	sheet.Title(f.Title, f.Subject)
	sheet.Alarm("summary_banner", "These figures are as qpest estimated them. To change an assumption, use the What-if sheet.",
		"EDITED: a figure on the formula sheets has been changed. The verdict below does not follow it, and the formulas are no estimate.")
	sheet.Lead(layout.Text(f.Headline).With(f.Tone))
	sheet.Prose(layout.Text(f.Answer))
	for _, alert := range f.Alerts {
		sheet.Prose(layout.Text(alert).With(layout.Bad))
	}
	sheet.Cards(f.Cards)
	sheet.List(f.Changes.Title, f.Changes.Items)
	sheet.List(f.Assumptions.Title, f.Assumptions.Items)
	sheet.Beside(s.book.Times(f.Chart))
}

func (s *writer) details() {
	sheet := s.book.Sheet("Details", 22, 16, 16, 66)
	sheet.Title("Details", s.Subtitle)
	sheet.Lead(layout.Text(s.view.Verdict()))
	sheet.Table(layout.FactTable("The three figures", s.view.LeadingFacts()))
	sheet.Table(s.view.MainFigureTable())
	sheet.Table(layout.FactTable("The study as it was run", s.view.StudyFacts()))
	sheet.Table(layout.FactTable("Findings", s.view.Findings()))
	sheet.List(CaveatsTitle, s.view.Analysis.Caveats)
	sheet.List("Warnings", s.Warnings)
	sheet.Table(s.Provenance)
}

const searchedNote = "Each row is a search of its own, and does not recalculate."

func (s *writer) designs() {
	if s.view.Best == nil {
		return
	}
	sheet := s.book.Sheet("Best design", 40, 19, 14, 15, 40)
	sheet.Title("The best design known", s.view.BestDesignNote())
	sheet.Table(s.view.FullLadder().InWords())
	sheet.Chart(s.book.Times(LadderChart(s.view)))
	sheet.List(FloorsTitle, s.view.FloorStatements())
}

func (s *writer) uncertainty() {
	if s.view.Range == nil {
		return
	}
	sheet := s.book.Sheet("Uncertainty", 34, 20, 20, 20, 20)
	sheet.Title("How sure the figures are", searchedNote)
	for _, d := range s.view.Designs() {
		sheet.Table(d.PercentileTable().InWords())
		sheet.Chart(s.book.Times(TornadoChart(d)))
		sheet.Table(d.SwingTable().InWords())
	}
}

func (s *writer) feasibility() {
	if r := s.Report; len(r.Alternatives)+len(s.view.VerdictDesign().BreakEven)+len(r.Sensitivity) == 0 {
		return
	}
	sheet := s.book.Sheet("Feasibility", 24, 19, 18, 14, 14, 54)
	sheet.Title("What it would take", searchedNote)
	for _, d := range s.view.Designs() {
		sheet.Table(d.BreakEvenTable().InWords())
	}
	sheet.Table(s.view.AlternativeTable().InWords())
	sheet.Table(s.view.SensitivityTable())
}

func (s *writer) crossover() {
	curves := s.book.Curves("Time against market size", GrowthPlot(s.view))
	if curves.Empty() {
		return
	}
	sheet := s.book.Sheet("Crossover", 12, 13, 13, 13, 12, 12, 12, 38)
	sheet.Title("Crossover", searchedNote)
	sheet.Chart(curves)
	for _, d := range s.view.CrossoverDesigns() {
		sheet.Table(s.view.CrossoverTable(d))
	}
}

func (s *writer) settings() {
	if len(s.Settings.Rows) > 0 {
		sheet := s.book.Sheet("Settings", 28, 20, 10, 66)
		sheet.Title("Settings", "Every scenario key that bears on this study. Changing one here has no effect.")
		sheet.Filter(sheet.Main(s.Settings, 0))
	}
}

func (s *writer) scenario() {
	var resolved layout.Table
	for line := range strings.Lines(s.Scenario) {
		line = strings.TrimSpace(line)
		if line != "" {
			resolved.Add(layout.Name(line))
		}
	}
	sheet := s.book.Sheet("Scenario", 110)
	sheet.Title("Resolved scenario", "Save these lines as a .toml file beside the data to run the study again.")
	sheet.Table(resolved)
}

func (s *writer) cases() {
	if s.Sweep == nil || len(s.Sweep.Cases()) == 0 {
		return
	}
	cases := s.Sweep.Cases()
	widths := []float64{26}
	for range cases {
		widths = append(widths, max(22, 88/float64(len(cases))))
	}
	sheet := s.book.Sheet("Cases", widths...)
	sheet.Title("The cases side by side", s.Sweep.CasesNote())
	sheet.Table(s.Sweep.SideBySide(cases))
	sheet.List("Why a case is infeasible", s.Sweep.Reasons())
	sheet.Chart(s.book.Times(s.Sweep.CasesChart(s.view.Style())))
}

func (s *writer) sweep() {
	if s.Sweep == nil {
		return
	}
	widths := make([]float64, len(s.Points.Head))
	for i, name := range s.Points.Head {
		widths[i] = float64(max(len(name), 9) + 4)
	}
	for _, row := range s.Points.Rows {
		for i, cell := range row {
			if !cell.Numeric() {
				widths[i] = max(widths[i], float64(min(human.Width(cell.Text), 70)+3))
			}
		}
	}
	sheet := s.book.Sheet("Sweep", widths...)
	sheet.Lead(layout.Text(s.Overflow).With(layout.Bad))
	sheet.Filter(sheet.Main(s.Points, min(len(s.Sweep.Keys), 3)))
}

func (s *writer) columns() {
	if s.Sweep != nil {
		sheet := s.book.Sheet("Columns", 24, 16, 84)
		sheet.Title("Columns of the sweep", "An empty cell is a figure that was not computed.")
		sheet.Main(s.Columns, 0)
	}
}
