package marketfile

import (
	"slices"

	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// panel is the values of one block: a row for each date and a column for each name, which may be repeated.
// The rows are in the file's order until align puts them oldest first, one for each date.
type panel struct {
	origin string
	place  func(line int) string
	frame
	// factors is nil, or holds the factor by which to adjust each value.
	factors []float64
	timeline
	unit calendar.Unit
	span string // its first and last date, if market.from or market.to has cut it

	field    string // the heading of the field that was read, if the assets have several
	percents int    // how many values had a percent sign, and have been divided by 100
	// hints is what the titles say of the values, and columnHints what the headings of each column say.
	hints       lexicon.Hints
	columnHints []lexicon.Hints
	// showsPercent marks a workbook whose headings may speak of percentages that it stores as fractions.
	showsPercent bool

	// mergesSpellings marks names that are repeated on purpose, to be merged.
	mergesSpellings bool
	cumulative      bool
}

// columnsWithHint counts the columns whose headings give a hint.
func (p *panel) columnsWithHint(hint lexicon.Hints) int {
	return len(positions(len(p.columnHints), func(j int) bool { return p.columnHints[j].Has(hint) }))
}

// headingsSay reports whether most headings give a hint.
func (p *panel) headingsSay(hint lexicon.Hints) bool {
	return 2*p.columnsWithHint(hint) > len(p.columnHints)
}

// mentions is headingsSay, but also accepts a hint in a title or the file's name.
func (p *panel) mentions(hint lexicon.Hints) bool { return p.hints.Has(hint) || p.headingsSay(hint) }

// keep narrows the panel to some of its columns, in their order.
func (p *panel) keep(columns []int) {
	if hinted, _ := slices.BinarySearch(columns, len(p.columnHints)); len(p.columnHints) > 1 {
		p.columnHints = pick(p.columnHints, columns[:hinted])
	}
	factors := frame{p.names, p.factors}
	factors.keep(columns)
	p.frame.keep(columns)
	p.factors = factors.values
}

func (p *panel) keepRows(rows []int) {
	p.values, p.factors = pickRows(p.values, len(p.names), rows), pickRows(p.factors, len(p.names), rows)
	p.labels, p.lines, p.days, p.datings[0].keys = pick(p.labels, rows), pick(p.lines, rows), pick(p.days, rows), pick(p.keys(), rows)
}

func (p *panel) reverse() {
	slices.Reverse(p.labels)
	slices.Reverse(p.lines)
	slices.Reverse(p.days)
	slices.Reverse(p.keys())
	for _, matrix := range [][]float64{p.values, p.factors} {
		slices.Reverse(matrix)
		for row := range slices.Chunk(matrix, len(p.names)) {
			slices.Reverse(row)
		}
	}
}
