package marketfile

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// maxNotes is how many rows that are not data may follow one another below the start of a table.
const maxNotes = 100_000

// findRows collects the rows of data from start on, and returns the row at which another table could begin.
func (b *block) findRows(start int) (next int, err error) {
	end := b.grid.Len()
	b.rows = make([]int32, 0, end-start)
	for row := start; row < end; {
		gap := row
		for row < end && !b.isData(row) {
			row++
			if row-gap > maxNotes {
				return 0, b.grid.Errorf(gap, "from here on, more than the limit of %s rows are not data", formatCount(maxNotes))
			}
		}
		if row > gap {
			if row < end && len(b.rows) > 0 && b.startsTable(gap, row) {
				return b.skipFooter(gap, row), nil
			}
			if err := b.skipNotes(gap, row); err != nil {
				return 0, err
			}
		}
		if row < end {
			b.rows = append(b.rows, int32(row))
			row++
		}
	}
	return end, nil
}

func (b *block) isData(row int) bool {
	if b.style == byDate || b.style == byNumber {
		return slices.ContainsFunc(b.keys, func(key int) bool {
			cell := b.grid.Cell(row, key)
			return b.style == byDate && calendar.IsDate(cell) || startsWithDigit(cell) && table.IsNumber(cell) ||
				b.style == byNumber && (table.IsNumber(cell) || calendar.IsDate(cell))
		})
	}
	// A table that starts with a mean is one of statistics.
	if key := max(b.key(), 0); !b.rowsAreAssets() && table.IsTotal(b.grid.Cell(row, key)) && !table.IsTotal(at(b.firstRows[0], key)) {
		return false
	}
	column, texts := 0, 0
	for cursor := b.grid.Cursor(row); cursor.More(); column++ {
		switch cell := cursor.Next(); {
		case column == b.key() || b.missing.hasText(cell):
		case table.IsNumber(cell):
			return true
		default:
			texts++
		}
	}
	// A row of missing values is data, and a note in the first column alone is not.
	return texts == 0 && (b.style == byPosition || len(b.grid.Cells(row)) > b.key()+1)
}

func (b *block) isHeadingAgain(cells []string) bool {
	return slices.ContainsFunc(b.headings, func(heading []string) bool { return slices.Equal(heading, cells) })
}

// startsTable reports whether the rows from gap up to the data at resume head another table.
// Headings that are merely repeated, as on a new page, do not.
func (b *block) startsTable(gap, resume int) bool {
	if b.style <= byLabel && !b.rowsAreAssets() && b.shapeOf(resume).dates > b.shapeOf(gap-1).dates {
		return true // a history below some inputs
	}
	setApart, titled := false, false
	for row := gap; row < resume; row++ {
		s := b.shapeOf(row)
		setApart = setApart || b.grid.Line(row) > b.grid.Line(row-1)+1
		if filled(s.cells) < 2 {
			titled = true
			continue
		}
		switch {
		case b.isHeadingAgain(s.cells):
			restarts := b.key() != noColumn && b.grid.Cell(resume, b.key()) == b.grid.Cell(int(b.rows[0]), b.key())
			return titled || setApart && (restarts || lexicon.MomentOf(at(b.firstRows[0], b.key())) != lexicon.Unnamed)
		case s.fractions == 0 && s.texts > 0 && !hasDigit(at(s.cells, b.key())) && (setApart || titled) && !b.isTotal(s):
			return true
		}
	}
	return setApart && b.style == byPosition && b.grid.IsComment(resume-1) // as Octave writes one matrix after another
}

func (b *block) isTotal(s rowShape) bool {
	return slices.ContainsFunc(s.cells[:min(len(s.cells), max(b.key(), 0)+2)], table.IsTotal)
}

// skipFooter passes the totals below one table, so that they are not taken for the start of the next.
func (b *block) skipFooter(gap, resume int) int {
	for ; gap < resume && b.shapeOf(gap).fractions > 0; gap++ {
		b.warnSkipped(gap)
	}
	return gap
}

// skipNotes passes rows that are not data. Among the data, a row with numbers and no date is an error.
func (b *block) skipNotes(gap, resume int) error {
	isFooter := resume == b.grid.Len()
	for row := gap; row < resume; row++ {
		s := b.shapeOf(row)
		key := at(s.cells, b.key())
		switch {
		case b.isHeadingAgain(s.cells):
			b.state("repeated headings skipped")
		case b.grid.IsComment(row) || strings.HasPrefix(key, "#") && !isMissing(key):
			b.state("comments skipped")
		case s.numbers > 0 && !b.isTotal(s) && (!isFooter || startsWithDigit(key)):
			return b.grid.Errorf(row, "%s is not a date or a row number like the others in its column: "+
				"mend it, or set market.date_column", quote(key))
		case s.numbers > 0 || !isFooter || startsWithDigit(key):
			b.warnSkipped(row)
		default:
			b.state("notes below the table skipped")
		}
	}
	return nil
}

func (b *block) warnSkipped(row int) {
	cells := b.grid.Cells(row)
	b.warn("%s was skipped, as it is not a row of data: it starts with %s", b.grid.Place(b.grid.Line(row)), quote(at(cells, 0)))
}
