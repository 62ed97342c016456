package reports

import (
	"io"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
)

const (
	// The page cuts the table of a sweep at htmlRows, and spells out its first htmlReasons. Its plots use every row.
	htmlRows, htmlReasons = 60, 8
	// casesAcross is the number of cases that fit side by side on a printed page.
	casesAcross = 5
)

// WriteHTML writes a report that is one file, runs no script, fetches nothing, prints well and fits a phone.
// Its first printed page is for a reader who knows no quantum computing.
func (d *Document) WriteHTML(w io.Writer) error {
	if d.Report == nil {
		return errNoReport
	}
	view, sweep := content.ViewOf(d.Report), d.sweep()
	p := &page.Page{Front: d.front(sweep)}
	if sweep != nil {
		addCases(p.Section("Cases"), sweep, view, p.Front)
		d.addSweep(p.Section("Sweep"), sweep)
	}
	s := p.Section("Summary")
	s.Paragraph(d.subtitle(sweep))
	s.Paragraph(view.Verdict())
	s.Tables(layout.FactTable("", slices.Concat(view.LeadingFacts(), view.StudyFacts(), view.Findings())))
	s.List(content.CaveatsTitle, d.Report.Analysis.Caveats)
	s.List("Warnings", d.warnings())
	addFeasibility(p, view)
	d.addDerivation(p, view)
	d.addRecord(p, view)
	return p.Write(w)
}

func addCases(s *page.Section, sweep *content.Sweep, view content.View, front layout.Front) {
	if len(sweep.Cases()) == 0 {
		return
	}
	for cases := range slices.Chunk(sweep.Cases(), casesAcross) {
		s.Tables(sweep.SideBySide(cases))
	}
	if c := sweep.CasesChart(view.Style()); c.Title != front.Chart.Title {
		s.Times(c)
	}
	s.List("Why a case is infeasible", sweep.Reasons())
}

func (d *Document) addSweep(s *page.Section, sweep *content.Sweep) {
	if len(sweep.Cases()) == sweep.Total {
		return // the cases show every point
	}
	samples := make([]content.Sample, min(len(d.Rows), MaxRows))
	for i := range samples {
		samples[i] = content.Sample{Swept: each(d.Rows[i].Swept, content.SweptCell), Point: &d.Rows[i].Point}
	}
	s.Paragraph(sweep.Counts())
	s.Tables(sweep.Extremes())
	s.Paragraph(d.overflow(len(samples), "a plot"))
	s.Figures(content.SweepFigures(d.SweptKeys, samples)...)
	t := d.sweepTable(htmlRows, briefColumns)
	t.Title, t.Head = "Points", slices.Concat(shortKeys(d.SweptKeys), mainHeadings, []string{"remark"})
	t.Note = d.overflow(len(t.Rows), "this table")
	var reasons []string
	for i := range t.Rows {
		p := &d.Rows[i].Point
		remarks := marks(p)
		if !p.Feasible {
			remarks = []string{"infeasible"}
			if len(reasons) < htmlReasons {
				reasons = append(reasons, human.Capital(sweep.Name(&content.SweepPoint{Index: i, Swept: d.Rows[i].Swept}))+": "+p.Reason)
			}
		}
		t.Rows[i] = append(t.Rows[i], layout.Text(strings.Join(remarks, ", ")))
	}
	s.Tables(t.Trimmed())
	s.List("Why the first infeasible points are so", reasons)
}

func addFeasibility(p *page.Page, view content.View) {
	s := p.Section("Best design")
	s.Times(content.LadderChart(view))
	ladder := view.FullLadder()
	ladder.Title, ladder.Note = "", view.BestDesignNote()
	s.Tables(ladder)
	s.List(content.FloorsTitle, view.FloorStatements())

	s = p.Section("Uncertainty")
	for _, d := range view.Designs() {
		s.Tables(d.PercentileTable())
		s.Times(content.TornadoChart(d))
		s.Tables(d.SwingTable())
	}

	s = p.Section("What it would take")
	s.Figures(content.CrossoverFigure(view))
	for _, d := range view.Designs() {
		s.Tables(d.BreakEvenTable())
	}
	s.Tables(view.AlternativeTable(), view.SensitivityTable())
}

// addDerivation traces the design asked for.
func (d *Document) addDerivation(p *page.Page, view content.View) {
	s := p.Section("Costs")
	s.Figures(content.CostFigure(view))
	s.Tables(view.WholeCallTree(), view.RoutineTable())

	s = p.Section("Errors")
	if len(view.Ledger) > 0 {
		s.Figures(content.ErrorFigure(view))
		s.Tables(view.NarrowLedger(), view.LedgerTotals())
	}
	if instance := d.instanceTable(); len(instance.Rows) > 0 {
		s = p.Section("Market")
		if view.CutsSpectrum() {
			s.Figures(content.SpectrumFigure(view), content.CutoffFigure(view))
		}
		s.Figures(content.FrontierFigure(&view.Analysis))
		instance.Note = human.Sentence(view.Analysis.Market.Reading)
		s.Tables(instance, content.WeightTable(&view.Analysis, screenRows))
	}
	s = p.Section("Hardware")
	s.Figures(content.TradeoffFigure(view))
	s.Tables(view.MachineTable(), view.ProfileTable(), view.IdealMemoryTable())

	p.Section("Classical baseline").Tables(view.RivalTable(), view.ComputerTable())

	s = p.Section("Cross-check")
	if view.Check != nil {
		s.Paragraph(content.CheckSentence(view.Check))
		s.Paragraph(view.JobFinding())
		s.Figures(content.CheckFigure(view.Check))
		s.Tables(content.CheckTable(view.Check))
	}
}

func (d *Document) addRecord(p *page.Page, view content.View) {
	s := p.Section("Assumptions")
	s.List("", distinct(d.Report.Assumptions))
	s.Tables(view.SourceTable())

	s = p.Section("Provenance")
	provenance := d.Provenance.table()
	provenance.Title = ""
	s.Tables(provenance)
	s.Code("Resolved scenario", strings.TrimSpace(d.Provenance.Scenario))
}
