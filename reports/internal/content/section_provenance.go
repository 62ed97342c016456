package content

import (
	"strings"

	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func provenanceHTML(d *Document, s *page.Section) {
	provenance := d.Provenance
	provenance.Title = ""
	s.Table(provenance)
	s.Code("Resolved scenario", strings.TrimSpace(d.Scenario))
}

func scenarioSheet(d *Document, sheet *workbook.Sheet) {
	var resolved layout.Table
	for line := range strings.Lines(d.Scenario) {
		line = strings.TrimSpace(line)
		if line != "" {
			resolved.Add(layout.Name(line))
		}
	}
	sheet.Table(resolved)
}

func settingsSheet(d *Document, sheet *workbook.Sheet) {
	sheet.Filter(sheet.MainTable(d.settingsTable(), 0))
}

// settingsTable lists the keys that have an effect on the study.
func (d *Document) settingsTable() layout.Table {
	t := layout.Table{Head: []string{"Key", "Value", "Set by", "Meaning"}}
	for _, s := range d.Settings {
		value, origin := layout.Text(s.Value.String()), "default"
		if !s.Default {
			value.Tone, origin = layout.Strong, "scenario"
		}
		if !s.Unused {
			t.Add(layout.Name(s.Key), value, layout.Text(origin), layout.Text(s.Meaning))
		}
	}
	return t
}
