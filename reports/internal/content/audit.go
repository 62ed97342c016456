package content

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/workbook"
)

// The sheets that trace the design asked for, from its inputs to its time.

func (s *writer) inputs() {
	sheet := s.book.Sheet("Inputs", 21, 13, 9, 26, 56).Watch()
	sheet.Title("Inputs", "This sheet and the formulas that follow it are for audit. An edit here moves the formulas, but not the searches behind them, "+
		"so the result is no estimate and the summary shows a red banner. To change an assumption, use the What-if sheet or run qpest again. "+
		"Formulas know each cell as q_ and its name.")
	sheet.Main(s.view.InputTable(), 0)
}

// longestList keeps the holdings of a very large market from swelling the workbook.
const longestList = 50_000

func (s *writer) market() {
	a := &s.view.Analysis
	if a.Market == nil || a.Solution == nil {
		return
	}
	sheet := s.book.Sheet("Market", 24, 14, 14, 56)
	sheet.Title("Market", strings.TrimSpace(human.Sentence(s.view.MarketLine())+" "+human.Sentence(a.Market.Reading)))
	sheet.Table(s.Instance)
	sheet.Table(Thin(CutoffTable(a), 20))
	sheet.Table(Thin(FrontierTable(a), 21))
	if weights := WeightTable(a, longestList); len(weights.Rows) > 0 {
		sheet = s.book.Sheet("Portfolio", 44, 16)
		sheet.Title(weights.Title, "The exact classical solution, which the quantum algorithm approximates.")
		sheet.Filter(sheet.Main(weights, 0))
	}
}

func (s *writer) logicalCost() {
	if t := s.view.FormulaTable(slices.Concat(s.view.Logical, s.view.Job)); len(t.Rows) > 0 {
		sheet := s.book.Sheet("Logical cost", 30, 13, 10, 54, 80).Watch()
		sheet.Title("Logical cost and runtime", "Each value is a formula over the Inputs sheet and the rows above it. The totals are at the end.")
		sheet.Main(t, 0)
	}
}

func (s *writer) costBreakdown() {
	if len(s.view.Routines) == 0 {
		return
	}
	sheet := s.book.Sheet("Cost breakdown", 22, 13, 13, 13, 13, 13, 76).Watch()
	sheet.Title("Cost breakdown", "")
	place := sheet.Main(s.view.CostTable(), 0)
	sheet.Chart(workbook.Shares("Share of a run's time", place.Top(BarsShown), CostNameColumn, CostShareColumn))
}

func (s *writer) errorBudget() {
	sheet := s.book.Sheet("Error budget", 24, 12, 12, 46, 80)
	sheet.Title("Error budget", "These figures come from the search for the design, and do not recalculate.")
	if len(s.view.Ledger) == 0 {
		sheet.Lead(layout.Text(s.view.Verdict()))
		sheet.Table(s.view.LedgerTotals())
		return
	}
	place := sheet.Main(s.view.FullLedger(), 0)
	sheet.Table(s.view.LedgerTotals())
	sheet.Chart(workbook.Shares("Share of the error budget", place, LedgerNameColumn, LedgerShareColumn))
}

func (s *writer) hardware() {
	sheet := s.book.Sheet("Hardware", 26, 16, 12, 62)
	sheet.Title("Hardware", "The machine comes from a search over codes and factories, and does not recalculate.")
	for _, t := range []layout.Table{s.view.MachineTable(), s.view.ProfileTable(), s.view.IdealMemoryTable(), Thin(s.view.TradeoffTable(), 20)} {
		sheet.Table(t)
	}
}

func (s *writer) classical() {
	sheet := s.book.Sheet("Classical baseline", 22, 13, 12, 13, 62).Watch()
	sheet.Title("Classical baseline", "Times, flops and bytes follow the Inputs sheet. The remarks are those of the study as it was run.")
	sheet.Table(s.view.RivalTable())
	sheet.Table(s.view.ComputerTable())
	sheet = s.book.Sheet("Classical cost", 30, 13, 10, 54, 80).Watch()
	sheet.Title("Classical cost", "Each value is a formula over the Inputs sheet, the Logical cost sheet and the rows above it.")
	sheet.Main(s.view.FormulaTable(s.view.Classical), 0)
}

func (s *writer) crossCheck() {
	check := s.view.Check
	if check == nil || len(check.Checks) == 0 {
		return
	}
	sheet := s.book.Sheet("Cross-check", 40, 12, 15, 15, 14, 12)
	sheet.Title("Cross-check against the simulator", CheckSentence(check))
	sheet.Note(s.view.JobFinding())
	sheet.Filter(sheet.Main(CheckTable(check), 0))
}

func (s *writer) assumptions() {
	sheet := s.book.Sheet("Assumptions", 34, 88)
	sheet.Title("Assumptions and sources", "")
	sheet.List("Assumptions", s.view.Assumptions)
	sheet.Table(s.view.SourceTable())
}
