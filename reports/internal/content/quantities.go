package content

import (
	"slices"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/layout"
)

// Quantities lists the quantities of the logical cost, the job and the classical side, each formula after what it uses.
func (v View) Quantities() []models.Quantity { return slices.Concat(v.Logical, v.Job, v.Classical) }

// denseAtN lists the inputs that equal N on a dense market, and must then follow it.
var denseAtN = []string{"sparsity", "row_entries"}

// InputTable lists the quantities that have no formula. In a workbook each is a named cell that a reader may change.
func (v View) InputTable() layout.Table {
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
		case slices.Contains(denseAtN, q.Name) && q.Value == v.quantities["N"].Value:
			value.Formula, origin = DefinedName("N"), "N, as Σ is dense"
		}
		value.Defines = DefinedName(q.Name)
		t.Add(layout.Name(q.Name), value, layout.Text(q.Unit), layout.Text(origin), layout.Text(q.Meaning+human.When(!used[q.Name], " (no formula uses it)")))
	}
	return t
}

// FormulaTable lists the derived quantities of a list. In a workbook each is a named cell with that formula.
func (v View) FormulaTable(list []models.Quantity) layout.Table {
	t := layout.Table{Head: []string{"Name", "Value", "Unit", "Meaning", "Formula"}}
	for _, q := range list {
		if q.Origin == models.Derived {
			value := v.formulaCell(models.Figure{Formula: q.Formula, Value: q.Value})
			value.Kind, value.Defines = layout.Precise, DefinedName(q.Name)
			t.Add(layout.Name(q.Name), value, layout.Text(q.Unit), layout.Text(q.Meaning), layout.Name(q.Formula.String()))
		}
	}
	return t
}
