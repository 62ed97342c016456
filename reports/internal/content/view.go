package content

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/layout"
)

// View is a report with its quantities indexed by name.
type View struct {
	*estimate.Report
	quantities map[string]models.Quantity
}

// ViewOf returns the view of a report.
func ViewOf(r *estimate.Report) View {
	v := View{Report: r, quantities: map[string]models.Quantity{}}
	for _, q := range v.Quantities() {
		v.quantities[q.Name] = q
	}
	return v
}

// Quantities lists the quantities of the logical cost, the job and the classical side, each formula after what it uses.
func (v View) Quantities() []models.Quantity { return slices.Concat(v.Logical, v.Job, v.Classical) }

// Quantity returns the quantity of the given name.
func (v View) Quantity(name string) (models.Quantity, bool) {
	q, ok := v.quantities[name]
	return q, ok
}

// quantityOfColumn lists the output columns whose quantity has another name.
var quantityOfColumn = map[string]string{
	"assets": "N", "periods": "T", "classical_direct_s": "direct_seconds", "classical_paper_s": "paper_seconds",
	"load_s": "load_seconds",
}

// QuantityOf returns the quantity behind an output column, or else the one of that name.
func (v View) QuantityOf(column string) (models.Quantity, bool) {
	if name, ok := quantityOfColumn[column]; ok {
		column = name
	} else if column == "form_s" && v.Point.FormS > 0 {
		column = routeOf(&v.Point).preparation
	}
	return v.Quantity(column)
}

// definedName is the name of a quantity's cell in a workbook. Bare names such as N, c or t0 are not legal there.
func definedName(quantity string) string { return "q_" + quantity }

// linkedCell returns a cell that follows a column or quantity in a workbook, if the report has one with this value.
func (v View) linkedCell(kind layout.Kind, value float64, name string) layout.Cell {
	cell := kind.Of(value)
	if q, ok := v.QuantityOf(name); ok && math.Abs(q.Value-value) <= 1e-9*math.Abs(value) {
		cell.Formula = definedName(q.Name)
	}
	return cell
}

// formulaCell returns a cell that a workbook computes from a formula over the quantities.
func (v View) formulaCell(f models.Figure) layout.Cell {
	cell := layout.Number(f.Value)
	if _, constant := f.Formula.Value(); !constant && v.defines(f.Formula.Symbols()) {
		cell.Formula = f.Formula.Formula(definedName)
	}
	return cell
}

// defines reports whether each name is that of a quantity with a finite value, and so of a cell with a number.
func (v View) defines(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		q, ok := v.quantities[name]
		return !ok || math.IsNaN(q.Value) || math.IsInf(q.Value, 0)
	})
}

// yesNo returns a truth value as a word.
func yesNo(yes bool) layout.Cell {
	if yes {
		return layout.Text("yes")
	}
	return layout.Text("no")
}

// Nanoseconds returns a cell for a time given in nanoseconds.
func Nanoseconds(ns float64) layout.Cell { return layout.Seconds.Of(ns / 1e9) }

// thinRows keeps at most the given number of evenly spaced rows, the first and last among them.
func thinRows(t layout.Table, rows int) layout.Table {
	t.Rows = evenlySpaced(t.Rows, rows)
	return t
}
