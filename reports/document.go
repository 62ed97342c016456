package reports

import (
	"io"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/scenarios"
)

// MaxRows is the number of a sweep's points that a workbook or an HTML report takes in.
// Both say so when there are more; CSV and JSON, streamed through an [Encoder], have no limit.
const MaxRows = 10_000

// Document is a study to be written out: one point in full, and the sweep around it if there is one.
// Equal documents give equal bytes. One that is empty, or whose parts do not belong together, is refused as bad input.
type Document struct {
	Provenance Provenance
	// Settings and Report are those of one point: in a sweep, that of [Tally.Lead] if there is one.
	Settings []scenarios.Setting
	Report   *estimate.Report

	SweptKeys []string
	// Rows are the first of the TotalRows points. A study without swept keys needs neither.
	Rows      []Row
	TotalRows int
	// Warnings add to those of the report.
	Warnings []string

	// Tally covers all the points of a sweep. If it is nil, Rows are summed up instead.
	Tally *Tally
	// WhatIf is the grid behind a workbook's What-if sheet, which is left out if it is nil.
	WhatIf *estimate.WhatIf
	// Overrides are the --set values that lead from the scenario to the report's point. What-if's commands start with them.
	Overrides []string
}

// check refuses a document that is empty, or whose parts do not belong together.
func (d *Document) check() error {
	switch {
	case d == nil || d.Report == nil && len(d.Rows) == 0:
		return fault.Input("the document has neither a Report nor Rows")
	case len(d.Rows) == 0 && (d.isSweep() || d.TotalRows > 1):
		return fault.Input("the document is of a sweep, but has no Rows")
	}
	for i := range d.Rows {
		if values := len(d.Rows[i].Swept); values != len(d.SweptKeys) {
			return fault.Input("row %d of the document has %d swept values for %d swept keys", i+1, values, len(d.SweptKeys))
		}
	}
	if d.Tally != nil && d.isSweep() {
		if counted := d.Tally.tally.Points; counted < len(d.Rows) {
			return fault.Input("the document has %d rows, but its Tally has counted only %d", len(d.Rows), counted)
		}
		if err := d.Tally.check(d.SweptKeys); err != nil {
			return err
		}
	}
	return checkWhatIf(d.WhatIf)
}

func checkWhatIf(w *estimate.WhatIf) error {
	if w == nil {
		return nil
	}
	combinations := 1
	for _, axis := range w.Axes {
		if axis.Own < 0 || axis.Own >= len(axis.Choices) {
			return fault.Input("the axis %q of the document's WhatIf has %d choices, and none at its Own index %d", axis.Name, len(axis.Choices), axis.Own)
		}
		combinations *= len(axis.Choices)
	}
	if len(w.Answers) != combinations {
		return fault.Input("the document's WhatIf has %d answers for %d combinations", len(w.Answers), combinations)
	}
	return nil
}

func (d *Document) isSweep() bool { return len(d.SweptKeys) > 0 }

func (d *Document) totalRows() int { return max(d.TotalRows, len(d.Rows)) }

// content returns the document in the form from which its sections are written.
func (d *Document) content() *content.Document {
	c := &content.Document{
		View: content.ViewOf(d.Report), OtherWarnings: d.Warnings, Settings: d.Settings,
		Provenance: d.Provenance.table(), Scenario: d.Provenance.Scenario, WhatIf: d.WhatIf, Overrides: d.Overrides,
	}
	if !d.isSweep() {
		return c
	}
	tally := d.Tally
	if tally == nil {
		tally = new(Tally)
		for i := range d.Rows {
			tally.Add(&d.Rows[i])
		}
	}
	c.Sweep = &content.Sweep{Tally: &tally.tally, Keys: d.SweptKeys, Total: d.totalRows()}
	for i, row := range d.Rows[:min(len(d.Rows), MaxRows)] {
		c.Sweep.Rows = append(c.Sweep.Rows, &content.SweepPoint{Index: i, Swept: row.Swept, Point: row.Point})
	}
	return c
}

// WriteText writes one screen about a single point, or a table of a sweep.
// It leaves out the warnings, which belong on standard error.
func (d *Document) WriteText(w io.Writer) error {
	if d != nil && d.isSweep() && d.totalRows() > 1 {
		return d.writeRows(w, Text)
	}
	return d.writeSections(w, (*content.Document).WriteText)
}

// WriteHTML writes a report that is one file, runs no script, fetches nothing, prints well and fits a phone.
// Its first printed page is for a reader who knows no quantum computing.
func (d *Document) WriteHTML(w io.Writer) error {
	return d.writeSections(w, (*content.Document).WriteHTML)
}

// WriteXLSX writes a workbook: a summary, the What-if sheet if the document has its grid, and the cost models
// as formulas over named input cells, with cached values.
func (d *Document) WriteXLSX(w io.Writer) error {
	return d.writeSections(w, (*content.Document).WriteXLSX)
}

func (d *Document) writeSections(w io.Writer, write func(*content.Document, io.Writer) error) error {
	if err := d.check(); err != nil {
		return err
	}
	if d.Report == nil {
		return fault.Input("the document has no Report, without which only its rows can be written")
	}
	return write(d.content(), w)
}

// WriteJSON writes the rows and, for a study of one point, its verdict and details.
func (d *Document) WriteJSON(w io.Writer) error { return d.writeRows(w, JSON) }

// WriteCSV writes the rows.
func (d *Document) WriteCSV(w io.Writer) error { return d.writeRows(w, CSV) }

func (d *Document) writeRows(w io.Writer, format Format) error {
	if err := d.check(); err != nil {
		return err
	}
	encoder, err := NewEncoder(format, d.SweptKeys, d.Provenance)
	if err != nil {
		return err
	}
	rows, report := d.Rows, d.Report
	if d.totalRows() > 1 {
		report = nil
	} else if len(rows) == 0 {
		rows = []Row{{Point: report.Point}}
	}
	for i := range rows {
		encoder.Fit(rows[i].Swept)
	}
	text := encoder.Header()
	for i := range rows {
		if i > 0 {
			text = append(text, encoder.Separator()...)
		}
		if i < len(rows)-1 {
			text = encoder.AppendRow(text, &rows[i])
		} else {
			text = encoder.AppendLastRow(text, &rows[i], nil)
		}
	}
	footer, err := encoder.Footer(d.Warnings, report)
	if err == nil {
		_, err = w.Write(append(text, footer...))
	}
	return err
}
