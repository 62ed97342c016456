package content

import (
	"strings"

	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func assumptionsHTML(d *Document, s *page.Section) {
	s.List("", distinct(d.Assumptions))
	s.Table(d.sourceTable())
}

func assumptionsSheet(d *Document, sheet *workbook.Sheet) {
	sheet.List("Assumptions", d.Assumptions)
	sheet.Table(d.sourceTable())
}

// sourceTable lists where the costs come from, and which routines and rivals draw on each source.
func (v View) sourceTable() layout.Table {
	var sources []string
	users := map[string][]string{}
	cite := func(name, source string) {
		if users[source] == nil {
			sources = append(sources, source)
		}
		users[source] = append(users[source], name)
	}
	for _, r := range v.Routines {
		cite(r.Name, r.Source)
	}
	for _, r := range v.Rivals {
		cite(r.Name, r.Source)
	}
	t := layout.Table{Title: "Sources of the cost models", Head: []string{"Routine or rival", "Source"}}
	for _, source := range sources {
		t.Add(layout.Name(strings.Join(users[source], ", ")), layout.Text(source))
	}
	return t
}
