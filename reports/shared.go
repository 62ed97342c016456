package reports

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

// The parts of a document that the workbook and the HTML report have in common.

// sweep sums up the rows, or is nil for a study of one point.
func (d *Document) sweep() *content.Sweep {
	if !d.isSweep() {
		return nil
	}
	tally := d.Tally
	if tally == nil {
		tally = new(Tally)
		for i := range d.Rows {
			tally.Add(&d.Rows[i])
		}
	}
	return &content.Sweep{Tally: &tally.tally, Keys: d.SweptKeys, Total: d.totalRows()}
}

func (d *Document) front(sweep *content.Sweep) layout.Front {
	if sweep == nil || sweep.Total == 1 {
		return content.FrontOf(content.ViewOf(d.Report))
	}
	return content.SweepFrontOf(content.ViewOf(d.Report), sweep)
}

// subtitle says what the details are about: the market and, in a sweep, the point.
func (d *Document) subtitle(sweep *content.Sweep) string {
	text := human.Sentence(content.ViewOf(d.Report).MarketLine())
	if sweep == nil {
		return text
	}
	name := "one of them"
	if best := sweep.Best; best != nil && best.Point == d.Report.Point {
		name = "the best, " + sweep.Name(best)
	} else if i := slices.IndexFunc(d.Rows, func(row Row) bool { return row.Point == d.Report.Point }); i >= 0 {
		name = sweep.Name(&content.SweepPoint{Index: i, Swept: d.Rows[i].Swept})
	}
	return text + fmt.Sprintf(" The sweep has %s, and the details are those of %s.", human.Plural(float64(sweep.Total), "point"), name)
}

// overflow says so if a medium shows only some of the sweep's points.
func (d *Document) overflow(shown int, medium string) string {
	if shown == d.totalRows() {
		return ""
	}
	return fmt.Sprintf("The sweep is too large for %s, which holds the first %s of its %s points. A .csv or .json output holds them all.",
		medium, human.Whole(shown), human.Whole(d.totalRows()))
}

// instanceTable is empty if the report has no analysis of its market.
func (d *Document) instanceTable() layout.Table {
	if a := &d.Report.Analysis; a.Market != nil && a.Solution != nil {
		return analysisTable(a)
	}
	return layout.Table{}
}

func (p Provenance) table() layout.Table {
	t := layout.Table{Title: "Provenance"}
	add := func(label, value string) {
		if value != "" {
			t.Add(layout.Text(label).With(layout.Strong), layout.Name(value))
		}
	}
	add("qpest version", p.Version)
	add("Models version", p.Models)
	add("Seed", strconv.FormatUint(p.Seed, 10))
	add("Data checksum", p.Checksum)
	add("Machines checksum", p.Machines)
	add("Scenario checksum", p.stamp().scenario)
	return t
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

// sweepTable sets the swept keys and some columns of at most limit rows.
func (d *Document) sweepTable(limit int, columns []pointColumn) layout.Table {
	t := layout.Table{Head: append(append([]string{}, d.SweptKeys...), names(columns)...)}
	for i := range d.Rows[:min(limit, len(d.Rows))] {
		row := &d.Rows[i]
		cells := each(row.Swept, content.SweptCell)
		for j := range columns {
			cells = append(cells, fieldCell(&columns[j], &row.Point))
		}
		t.Add(cells...)
	}
	return t
}

func glossary[T any](columns []flat.Column[T]) layout.Table {
	t := layout.Table{Head: []string{"Column", "Unit", "Meaning"}}
	for _, c := range columns {
		t.Add(layout.Name(c.Name), layout.Text(c.Unit), layout.Text(c.Meaning))
	}
	return t
}

// figureTable sets the fields of one record, each with its name and meaning.
func figureTable[T any](title string, columns []flat.Column[T], record *T) layout.Table {
	t := layout.Table{Title: title, Head: []string{"Figure", "Value", "Meaning"}}
	for i := range columns {
		value := fieldCell(&columns[i], record)
		if value.Kind == layout.Figure {
			value.Kind = layout.Precise
		}
		t.Add(layout.Name(columns[i].Name), value, layout.Text(columns[i].Meaning))
	}
	return t
}
