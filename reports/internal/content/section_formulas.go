package content

import (
	"slices"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/workbook"
)

// The sheets that trace the design asked for from its inputs to its time, as formulas.

const inputsNote = "This sheet and the formulas that follow it are for audit. An edit here moves the formulas, but not the searches behind them, " +
	"so the result is no estimate and the summary shows a red banner. To change an assumption, use the What-if sheet or run qpest again. " +
	"Formulas know each cell as q_ and its name."

func inputsSheet(d *Document, sheet *workbook.Sheet) { sheet.MainTable(d.inputTable(), 0) }

func hasLogicalFormulas(d *Document) bool {
	return slices.ContainsFunc(slices.Concat(d.Logical, d.Job), func(q models.Quantity) bool { return q.Origin == models.Derived })
}

func logicalCostSheet(d *Document, sheet *workbook.Sheet) {
	sheet.MainTable(d.formulaTable(slices.Concat(d.Logical, d.Job)), 0)
}

func classicalCostSheet(d *Document, sheet *workbook.Sheet) {
	sheet.MainTable(d.formulaTable(d.Classical), 0)
}

// equalToNIfDense lists the inputs that equal N on a dense market, and must then follow it.
var equalToNIfDense = []string{"sparsity", "row_entries"}

// inputTable lists the quantities that have no formula. In a workbook each is a named cell that a reader may change.
func (v View) inputTable() layout.Table {
	t := layout.Table{Head: []string{"Name", "Value", "Unit", "Origin", "Meaning"}}
	used := map[string]bool{}
	for _, q := range v.Quantities() {
		for _, name := range q.Formula.Symbols() {
			used[name] = true
		}
	}
	for _, q := range v.Quantities() {
		value, origin := layout.Precise.Of(q.Value).With(layout.Input), "given"
		switch {
		case q.Origin == models.Derived:
			continue
		case q.Origin == models.Searched:
			value.Tone, origin = layout.Searched, "search: does not recalculate"
		case slices.Contains(equalToNIfDense, q.Name) && q.Value == v.quantities["N"].Value:
			value.Formula, origin = definedName("N"), "N, as Σ is dense"
		}
		value.Defines = definedName(q.Name)
		t.Add(layout.Name(q.Name), value, layout.Text(q.Unit), layout.Text(origin), layout.Text(q.Meaning+human.When(!used[q.Name], " (no formula uses it)")))
	}
	return t
}

// formulaTable lists the derived quantities of a list. In a workbook each is a named cell with that formula.
func (v View) formulaTable(list []models.Quantity) layout.Table {
	t := layout.Table{Head: []string{"Name", "Value", "Unit", "Meaning", "Formula"}}
	for _, q := range list {
		if q.Origin == models.Derived {
			value := v.formulaCell(models.Figure{Formula: q.Formula, Value: q.Value})
			value.Kind, value.Defines = layout.Precise, definedName(q.Name)
			t.Add(layout.Name(q.Name), value, layout.Text(q.Unit), layout.Text(q.Meaning), layout.Name(q.Formula.String()))
		}
	}
	return t
}
