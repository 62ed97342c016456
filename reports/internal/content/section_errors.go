package content

import (
	"cmp"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

// errorsText fills the room beside the ledger with the largest costs.
func errorsText(d *Document, screen *layout.Screen) {
	screen.Beside(d.briefLedger(), d.largestCosts(3))
}

func errorsHTML(d *Document, s *page.Section) {
	if len(d.Ledger) > 0 {
		s.Figure(errorFigure(d.View))
		s.Table(d.narrowLedger())
		s.Table(d.ledgerTotals())
	}
}

func errorsSheet(d *Document, sheet *workbook.Sheet) {
	if len(d.Ledger) == 0 {
		sheet.Headline(layout.Text(d.Verdict()))
		sheet.Table(d.ledgerTotals())
		return
	}
	rows := sheet.MainTable(d.fullLedger(), 0)
	sheet.Table(d.ledgerTotals())
	sheet.Shares("Share of the error budget", rows, ledgerNameColumn, ledgerShareColumn)
}

var errorOfReadout = map[models.Readout]string{
	models.State:    "trace distance of the state",
	models.Risk:     "relative error of the risk",
	models.Frontier: "relative error of the risk along the frontier",
	models.Sector:   "additive error of the sector's weight",
	models.Overlap:  "additive error of the overlap",
	models.Samples:  "2-norm error of the sampled portfolio",
	models.Weights:  "2-norm error of the weights",
}

// ErrorUnit says what the ledger measures.
func (v View) ErrorUnit() string { return errorOfReadout[v.Study.Algorithm.Readout] }

// ledgerBySize returns the lines of the ledger, largest first.
func (v View) ledgerBySize() []estimate.LedgerLine {
	return slices.SortedStableFunc(slices.Values(v.Ledger), func(a, b estimate.LedgerLine) int { return cmp.Compare(b.Error, a.Error) })
}

func lineLabel(line estimate.LedgerLine) layout.Cell {
	return layout.Text(line.Source.Label() + human.When(line.Pinned, " (pinned)"))
}

// briefLedger is the ledger with its total, and the statistical error beside it.
func (v View) briefLedger() layout.Table {
	t := layout.Table{Title: "Error ledger, against a budget of " + human.Number(v.Study.Budget.Error)}
	for _, line := range v.ledgerBySize() {
		t.Add(lineLabel(line), layout.Number(line.Error))
	}
	if len(t.Rows) > 0 {
		t.Add(layout.Text("total"+human.When(v.overBudget(), ", over the budget")), v.totalCell())
		t.Add(layout.Text("statistical, of any risk"), layout.Number(v.Point.StatisticalError))
	}
	return t
}

// overBudget allows for rounding in the sum.
func (v View) overBudget() bool { return v.Point.ErrorTotal > v.Study.Budget.Error*(1+1e-9) }

// totalCell has enough digits to show by how much it is over the budget.
func (v View) totalCell() layout.Cell {
	if v.overBudget() {
		return layout.Precise.Of(v.Point.ErrorTotal).With(layout.Bad)
	}
	return layout.Number(v.Point.ErrorTotal).With(layout.Strong)
}

// The columns of fullLedger that a chart shows.
const (
	ledgerNameColumn  = 0
	ledgerShareColumn = 2
)

// fullLedger lists each source of error with the rule that bounds it.
func (v View) fullLedger() layout.Table {
	t := layout.Table{
		Note: "Each line bounds the " + v.ErrorUnit() + ", under " + string(v.Study.Algorithm.Bounds) + " bounds.",
		Head: []string{"Source", "Error", "Share of budget", "Cause", "Rule"},
	}
	for _, line := range v.ledgerBySize() {
		t.Add(lineLabel(line), layout.Number(line.Error), layout.Share.Of(line.Error/v.Study.Budget.Error),
			layout.Text(line.Source.Meaning()), layout.Name(line.Rule))
	}
	return t
}

// narrowLedger is fullLedger for the HTML report, where a chart shows the shares.
func (v View) narrowLedger() layout.Table {
	t := v.fullLedger().Without(ledgerShareColumn)
	t.Title = "Ledger"
	return t
}

// ledgerTotals compares the ledger's sum with the budget and the statistical error.
func (v View) ledgerTotals() layout.Table {
	t := layout.Table{Title: "In all"}
	p, budget := &v.Point, &v.Study.Budget
	if p.HasLogical {
		t.Add(layout.Text("Total").With(layout.Strong), v.totalCell(), layout.Text("The sum of the lines"+human.When(v.overBudget(), ", which is over the budget")))
	}
	t.Add(layout.Text("Budget"), layout.Number(budget.Error), layout.Text("To be met except with probability "+human.Number(budget.Failure)))
	t.Add(layout.Text("Statistical error"), layout.Number(p.StatisticalError),
		layout.Text("Relative error of the risk from a finite history. Both sides have it, and accuracy below it is wasted"))
	return t
}

// errorFigure shows how the error budget is spent.
func errorFigure(v View) chart.Figure {
	bars := &chart.Bars{Axis: chart.Axis{Label: "Share of the error budget", Scale: chart.Percent}}
	for _, line := range v.ledgerBySize() {
		share := line.Error / v.Study.Budget.Error
		bars.Bars = append(bars.Bars, chart.Bar{Label: line.Source.Label(), Value: share, Text: human.Share(share)})
	}
	return chart.Figure{Title: "Error budget", Caption: "The budget is " + human.Number(v.Study.Budget.Error) + ", as " + v.ErrorUnit() + ".", SVG: bars.SVG}
}

func ledgerLineJSON(line estimate.LedgerLine) object {
	return object{{"source", str(line.Source.String())}, {"error", number(line.Error)}, {"pinned", boolean(line.Pinned)}, {"rule", str(line.Rule)}}
}
