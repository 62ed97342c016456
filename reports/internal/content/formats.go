package content

import (
	"encoding/json"
	"io"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

// Each format goes through the outline, and names no section.

// A writer takes what any format can be given. A format leaves out whatever is empty, and the charts that it cannot draw.
type writer interface {
	Paragraph(text string)
	Table(t layout.Table)
	List(title string, items []string)
	Times(c chart.Times)
	Figure(f chart.Figure)
}

// textWriter draws no charts.
type textWriter struct{ *layout.Screen }

func (textWriter) Times(chart.Times)   {}
func (textWriter) Figure(chart.Figure) {}

// sheetWriter draws no figures, as a workbook has only native charts.
type sheetWriter struct{ *workbook.Sheet }

func (sheetWriter) Figure(chart.Figure) {}

// sections returns those of the outline that apply to the document.
func (d *Document) sections() []section {
	return slices.DeleteFunc(slices.Clone(outline), func(s section) bool { return s.applies != nil && !s.applies(d) })
}

// WriteText writes the screen about the document's point.
func (d *Document) WriteText(w io.Writer) error {
	sections := slices.DeleteFunc(d.sections(), func(s section) bool { return s.text == nil })
	slices.SortFunc(sections, func(a, b section) int { return a.text.at - b.text.at })
	var screen layout.Screen
	for _, s := range sections {
		if s.text.write != nil {
			s.text.write(d, &screen)
		} else {
			s.write(d, textWriter{&screen})
		}
	}
	return screen.Flush(w)
}

// WriteHTML writes the HTML report.
func (d *Document) WriteHTML(w io.Writer) error {
	sections := slices.DeleteFunc(d.sections(), func(s section) bool { return s.html == nil })
	slices.SortFunc(sections, func(a, b section) int { return a.html.at - b.html.at })
	var p page.Page
	for _, s := range sections {
		if part := p.Section(s.html.heading); s.html.write != nil {
			s.html.write(d, part)
		} else {
			s.write(d, part)
		}
	}
	return p.Write(w)
}

// WriteXLSX writes the workbook.
func (d *Document) WriteXLSX(w io.Writer) error {
	book := workbook.New()
	for _, s := range d.sections() {
		if s.sheet == nil || s.sheet.applies != nil && !s.sheet.applies(d) {
			continue
		}
		sheet := book.Sheet(s.sheet.name, s.sheet.widths...)
		if s.sheet.watched {
			sheet.Watch()
		}
		sheet.Title(s.sheet.title, s.sheet.note)
		if s.sheet.write != nil {
			s.sheet.write(d, sheet)
		} else {
			s.write(d, sheetWriter{sheet})
		}
	}
	book.AddFirstValues()
	return book.Write(w)
}

// detailsJSON holds the members that a study of one point adds.
func detailsJSON(v View) object {
	var members []inJSON
	for _, s := range outline {
		members = append(members, s.json...)
	}
	slices.SortFunc(members, func(a, b inJSON) int { return a.at - b.at })
	details := make(object, len(members))
	for i, m := range members {
		details[i] = member{m.name, m.value(v)}
	}
	return details
}

// RunFooterJSON returns an object of the members that follow the points in the JSON of qpest run. The report may be nil.
func RunFooterJSON(warnings []string, provenance json.RawMessage, report *estimate.Report) []byte {
	var details object
	if report != nil {
		warnings, details = slices.Concat(warnings, report.Warnings), detailsJSON(ViewOf(report))
	}
	return append(object{{"warnings", sentences(warnings)}, {"provenance", encoded(provenance)}}, details...).indented()
}

// PhysicalFooterJSON does the same for qpest physical.
func PhysicalFooterJSON(warnings []string) []byte {
	return object{{"warnings", sentences(warnings)}}.indented()
}
