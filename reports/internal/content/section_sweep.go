package content

import (
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func isSweep(d *Document) bool { return d.Sweep != nil }

// The HTML report cuts the table of a sweep at htmlRows, and spells out its first htmlReasons. Its plots use every row.
const htmlRows, htmlReasons = 60, 8

func sweepHTML(d *Document, s *page.Section) {
	sweep := d.Sweep
	if len(sweep.cases()) == sweep.Total {
		return // the cases show every point
	}
	s.Paragraph(sweep.Counts())
	s.Table(sweep.extremes())
	s.Paragraph(sweep.overflow(len(sweep.Rows), "a plot"))
	for _, figure := range sweepFigures(sweep.Keys, sweep.Rows) {
		s.Figure(figure)
	}
	rows := sweep.Rows[:min(len(sweep.Rows), htmlRows)]
	t := layout.Table{
		Title: "Points", Head: slices.Concat(ShortKeys(sweep.Keys), MainHeadings, []string{"remark"}), Note: sweep.overflow(len(rows), "this table"),
	}
	var reasons []string
	for _, row := range rows {
		remarks := Remarks(&row.Point)
		if !row.Point.Feasible {
			remarks = []string{"infeasible"}
			reasons = append(reasons, human.Capital(sweep.pointName(row))+": "+row.Point.Reason)
		}
		t.Add(append(row.cells(MainColumns), layout.Text(strings.Join(remarks, ", ")))...)
	}
	s.Table(t.Trimmed())
	s.List("Why the first infeasible points are so", reasons[:min(len(reasons), htmlReasons)])
}

// sheetColumns are those of a point, with the main results first, where they are seen without scrolling.
func sheetColumns() []pointColumn {
	first := slices.Concat([]string{"feasible"}, flat.Names(MainColumns), []string{"qram"})
	rest := slices.DeleteFunc(flat.Names(AllColumns), func(name string) bool { return slices.Contains(first, name) })
	return columnsNamed(append(first, rest...)...)
}

func sweepSheet(d *Document, sheet *workbook.Sheet) {
	columns := sheetColumns()
	t := layout.Table{Head: slices.Concat(d.Sweep.Keys, flat.Names(columns))}
	widths := make([]float64, len(t.Head))
	for i, name := range t.Head {
		widths[i] = float64(max(len(name), 9) + 4)
	}
	for _, row := range d.Sweep.Rows {
		cells := row.cells(columns)
		for i, cell := range cells {
			if !cell.Numeric() {
				widths[i] = max(widths[i], float64(min(human.Width(cell.Text), 70)+3))
			}
		}
		t.Add(cells...)
	}
	sheet.SetWidths(widths)
	sheet.Headline(layout.Text(d.Sweep.overflow(len(t.Rows), "a workbook")).With(layout.Bad))
	sheet.Filter(sheet.MainTable(t, min(len(d.Sweep.Keys), 3)))
}

func columnsSheet(_ *Document, sheet *workbook.Sheet) {
	t := layout.Table{Head: []string{"Column", "Unit", "Meaning"}}
	for _, c := range sheetColumns() {
		t.Add(layout.Name(c.Name), layout.Text(c.Unit), layout.Text(c.Meaning))
	}
	sheet.MainTable(t, 0)
}

func (p *SweepPoint) sweptCells() []layout.Cell {
	cells := make([]layout.Cell, len(p.Swept))
	for i, value := range p.Swept {
		cells[i] = sweptCell(value)
	}
	return cells
}

// cells holds the swept values, and then some columns of the point.
func (p *SweepPoint) cells(columns []pointColumn) []layout.Cell {
	cells := p.sweptCells()
	for i := range columns {
		cells = append(cells, FieldCell(&columns[i], &p.Point))
	}
	return cells
}

// overflow says so if a table, a plot or a workbook shows only some of the sweep's points.
func (s *Sweep) overflow(shown int, medium string) string {
	if shown == s.Total {
		return ""
	}
	return fmt.Sprintf("The sweep is too large for %s, which holds the first %s of its %s points. A .csv or .json output holds them all.",
		medium, human.Whole(shown), human.Whole(s.Total))
}

// ShortKeys drops the table's name from each key that stays distinct without it.
func ShortKeys(keys []string) []string {
	short := make([]string, len(keys))
	for i, key := range keys {
		short[i] = key[strings.IndexByte(key, '.')+1:]
	}
	headings := slices.Clone(keys)
	for i, name := range short {
		if !slices.Contains(slices.Concat(short[:i], short[i+1:], MainHeadings), name) {
			headings[i] = name
		}
	}
	return headings
}

// Remarks flag a point whose figures need care.
func Remarks(p *point) []string {
	var list []string
	if p.Extrapolated {
		list = append(list, "extrapolated")
	}
	if usesIdealQRAM(p) {
		list = append(list, idealMark)
	}
	if kinds := warningKinds(p); kinds != nil {
		list = append(list, "warning: "+strings.Join(kinds, ", "))
	}
	return list
}
