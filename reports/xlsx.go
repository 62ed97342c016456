package reports

import (
	"io"
	"slices"

	"example.com/qpest.git/reports/internal/content"
)

// sheetColumns are those of a point, with the main results first, where they are seen without scrolling.
var sheetColumns = func() []pointColumn {
	first := slices.Concat([]string{"feasible"}, mainColumns, []string{"qram"})
	rest := slices.DeleteFunc(names(allColumns), func(name string) bool { return slices.Contains(first, name) })
	return columnsNamed(append(first, rest...)...)
}()

// WriteXLSX writes a workbook: a summary, the What-if sheet if the document has its grid, and the cost models
// as formulas over named input cells, with cached values.
func (d *Document) WriteXLSX(w io.Writer) error {
	if d.Report == nil {
		return errNoReport
	}
	sweep := d.sweep()
	c := content.Contents{
		Report: d.Report, Front: d.front(sweep), Subtitle: d.subtitle(sweep), Scenario: d.Provenance.Scenario, Warnings: d.warnings(),
		Settings: d.settingsTable(), Provenance: d.Provenance.table(), Instance: d.instanceTable(), WhatIf: d.WhatIf, Sweep: sweep,
	}
	c.Overrides = d.Overrides
	if sweep != nil {
		c.Points, c.Columns = d.sweepTable(MaxRows, sheetColumns), glossary(sheetColumns)
		c.Overflow = d.overflow(len(c.Points.Rows), "a workbook")
	}
	return c.Write(w)
}
