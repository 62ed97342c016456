// Package page writes a report as one HTML file that runs no script, fetches nothing, prints on A4 and fits a phone.
package page

import (
	_ "embed"
	"errors"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

var (
	//go:embed page.html
	source string
	//go:embed page.css
	style string

	parsed = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Funcs(template.FuncMap{
			"style": func() template.CSS { return template.CSS(style) },
			"clean": human.Clean, "tone": toneClass, "cellClass": cellClass, "tableClass": tableClass, "drawn": drawingOf,
		}).Parse(source))
	})
)

// Page is a front page and the sections that follow it. Errors are kept until Write.
type Page struct {
	Front    layout.Front
	Sections []*Section
	err      error
}

// Section is a titled run of blocks. One without any is left out.
type Section struct {
	page      *Page
	ID, Title string
	Blocks    []Block
}

// Block is one thing on the page: a table, a chart or plot with its caption, a list, code or a paragraph.
type Block struct {
	Title, Text, Code string
	Table             *layout.Table
	Times             *chart.Times
	SVG               template.HTML
	Items             []string
}

// Section starts a section, or continues the last one if that has the same title.
func (p *Page) Section(title string) *Section {
	if last := len(p.Sections) - 1; last >= 0 && p.Sections[last].Title == title {
		return p.Sections[last]
	}
	s := &Section{page: p, ID: strings.ReplaceAll(strings.ToLower(title), " ", "-"), Title: title}
	p.Sections = append(p.Sections, s)
	return s
}

// Write writes the page.
func (p *Page) Write(w io.Writer) error {
	if p.err != nil {
		return p.err
	}
	p.Sections = slices.DeleteFunc(p.Sections, func(s *Section) bool { return len(s.Blocks) == 0 })
	return parsed().Execute(w, p)
}

// SetFront sets the front page, which stands before all the sections.
func (s *Section) SetFront(front layout.Front) { s.page.Front = front }

// Paragraph adds text, if there is any.
func (s *Section) Paragraph(text string) {
	if text != "" {
		s.Blocks = append(s.Blocks, Block{Text: text})
	}
}

// Code adds lines as they are, if there are any.
func (s *Section) Code(title, lines string) {
	if lines != "" {
		s.Blocks = append(s.Blocks, Block{Title: title, Code: lines})
	}
}

// Table adds a table, if it has rows.
func (s *Section) Table(t layout.Table) {
	if len(t.Rows) > 0 {
		s.Blocks = append(s.Blocks, Block{Title: t.Title, Table: t.Filled()})
	}
}

// List adds a list, if it has items.
func (s *Section) List(title string, items []string) {
	if len(items) > 0 {
		s.Blocks = append(s.Blocks, Block{Title: title, Items: items})
	}
}

// Times adds a chart of times, if it has rows.
func (s *Section) Times(c chart.Times) {
	if len(c.Rows) > 0 {
		s.Blocks = append(s.Blocks, Block{Times: &c})
	}
}

// Figure adds a plot, if it has something to show.
func (s *Section) Figure(figure chart.Figure) {
	svg, err := figure.SVG()
	s.page.err = errors.Join(s.page.err, err)
	if svg != nil {
		// gonum escapes every label, so the markup is its own.
		s.Blocks = append(s.Blocks, Block{Title: figure.Title, Text: figure.Caption, SVG: template.HTML(svg)})
	}
}

func toneClass(tone layout.Tone) string {
	return map[layout.Tone]string{layout.Strong: "strong", layout.Good: "good", layout.Bad: "bad"}[tone]
}

func cellClass(cell layout.Cell, numeric bool) string {
	class := toneClass(cell.Tone)
	if numeric {
		class += " number"
	} else if cell.Kind == layout.Code {
		class += " code"
	}
	return strings.TrimSpace(class)
}

// tableClass tells a table with prose, whose rows a phone stacks, from one of figures, which it scrolls.
func tableClass(t *layout.Table) string {
	const longestLabel = 32
	for _, row := range t.Rows {
		if slices.ContainsFunc(row, func(cell layout.Cell) bool { return human.Width(cell.Text) > longestLabel }) {
			return "wordy"
		}
	}
	if len(t.Head) < 4 && t.EndsInNumber() {
		return "figures narrow"
	}
	return "figures"
}
