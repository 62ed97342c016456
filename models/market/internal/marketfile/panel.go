package marketfile

import (
	"slices"

	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// Panel is the values of one block: a row for each date and a column for each name, which may be repeated.
// The rows are in the file's order until align puts them oldest first, one for each date.
type Panel struct {
	Origin string
	Place  func(line int) string
	Names  []string
	Values []float64
	// Factors is nil, or holds the factor by which to adjust each value.
	Factors []float64
	Timeline
	unit calendar.Unit

	Field    string // the heading of the field that was read, if the assets have several
	Percents int    // how many values had a percent sign, and have been divided by 100
	// Hints is what the titles say of the values, and ColumnHints what the headings of each column say.
	Hints       lexicon.Hints
	ColumnHints []lexicon.Hints
	// ShowsPercent marks a workbook whose headings may speak of percentages that it stores as fractions.
	ShowsPercent bool

	// SpelledTwice marks names that are repeated on purpose, to be merged.
	SpelledTwice bool
	cumulative   bool
}

// headed counts the columns whose headings give a hint.
func (p *Panel) headed(hint lexicon.Hints) (columns int) {
	for _, hints := range p.ColumnHints {
		columns += oneIf(hints.Has(hint))
	}
	return columns
}

// says reports whether most headings give a hint.
func (p *Panel) says(hint lexicon.Hints) bool { return 2*p.headed(hint) > len(p.ColumnHints) }

// mentions also heeds the titles and the file's name, which the values must then bear out.
func (p *Panel) mentions(hint lexicon.Hints) bool { return p.Hints.Has(hint) || p.says(hint) }

// Row returns one date's values, which share the panel's memory.
func (p *Panel) Row(i int) []float64 { return p.Values[i*len(p.Names):][:len(p.Names)] }

// Keep narrows the panel to some of its columns, in their order.
func (p *Panel) Keep(columns []int) {
	p.Values, p.Factors = KeepColumns(p.Values, len(p.Names), columns), KeepColumns(p.Factors, len(p.Names), columns)
	if hinted, _ := slices.BinarySearch(columns, len(p.ColumnHints)); len(p.ColumnHints) > 1 {
		p.ColumnHints = Pick(p.ColumnHints, columns[:hinted])
	}
	p.Names = Pick(p.Names, columns)
}

func (p *Panel) keepRows(rows []int) {
	p.Values, p.Factors = PickRows(p.Values, len(p.Names), rows), PickRows(p.Factors, len(p.Names), rows)
	p.Labels, p.Lines, p.Datings[0].Keys = Pick(p.Labels, rows), Pick(p.Lines, rows), Pick(p.Keys(), rows)
}

func (p *Panel) reverse() {
	slices.Reverse(p.Labels)
	slices.Reverse(p.Lines)
	slices.Reverse(p.Keys())
	for _, matrix := range [][]float64{p.Values, p.Factors} {
		slices.Reverse(matrix)
		for row := range slices.Chunk(matrix, len(p.Names)) {
			slices.Reverse(row)
		}
	}
}
