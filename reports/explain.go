package reports

import (
	"io"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/explain"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

// WriteExplanation traces output columns, quantities or routines to the expressions that were evaluated for
// them, as Text or LaTeX. Without subjects, it writes the call tree and, as text, the names that it can explain.
// An unknown name is bad input, and nothing is written.
func WriteExplanation(w io.Writer, format Format, report *estimate.Report, subjects ...string) error {
	if err := format.check(Text, LaTeX); err != nil {
		return err
	}
	if report == nil {
		return fault.Input("there is no report to explain")
	}
	columns := explainable(content.PointColumns, &report.Point, "")
	if a := &report.Analysis; a.Market != nil && a.Solution != nil {
		columns = append(columns, explainable(content.AnalysisColumns, a, "Computed from the market, as docs/markets.md defines it")...)
	}
	study := explain.New(content.ViewOf(report), columns)
	var entries []explain.Entry
	for _, name := range subjects {
		entry, err := study.Explain(name)
		if err != nil {
			return err
		}
		entries = append(entries, entry)
	}
	if len(subjects) == 0 {
		entries = append(entries, study.Overview())
	}
	if format == LaTeX {
		var out strings.Builder
		for _, entry := range entries {
			entry.LaTeX(&out)
		}
		_, err := io.WriteString(w, out.String())
		return err
	}
	var screen layout.Screen
	for _, entry := range entries {
		entry.Text(&screen)
	}
	if len(subjects) == 0 {
		screen.Gap()
		screen.Paragraph("Name a routine above, any quantity in a formula, or one of these columns, to see how it was computed:")
		screen.Hanging("  ", strings.Join(flat.Names(content.PointColumns), ", "))
	}
	return screen.Flush(w)
}

func explainable[T any](columns []flat.Column[T], record *T, source string) []explain.Column {
	list := make([]explain.Column, len(columns))
	for i, c := range columns {
		list[i] = explain.Column{Name: c.Name, Unit: c.Unit, Meaning: c.Meaning, Source: source, Value: content.FieldCell(&c, record)}
	}
	return list
}
