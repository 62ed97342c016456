package marketfile

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
)

// cellCounts counts the cells of a row or a column by what they hold. Missing values are not counted.
type cellCounts struct {
	dates, numbers, texts int
	fractions             int // the numbers that are not whole
}

func (t *cellCounts) add(cell string, missing missingMarks) {
	switch number, ok := table.ParseEither(cell); {
	case ok:
		t.numbers++
		if number.Value != math.Trunc(number.Value) {
			t.fractions++
		}
	case missing.hasText(cell):
	case calendar.IsDate(cell):
		t.dates++
	default:
		t.texts++
	}
}

func (t cellCounts) total() int    { return t.dates + t.numbers + t.texts }
func (t cellCounts) isDates() bool { return t.dates > 0 && t.dates >= t.numbers+t.texts }
func (t cellCounts) isText() bool  { return t.texts > 0 && t.numbers == 0 }
func (t cellCounts) isWhole() bool { return t.numbers > 0 && t.fractions == 0 }

// rowShape describes a row. The zero value stands for one outside the grid.
type rowShape struct {
	cellCounts
	cells                  []string
	firstDate, firstNumber int
}

func (b *block) shapeOf(row int) rowShape {
	s := rowShape{firstDate: noColumn, firstNumber: noColumn}
	if row < 0 || row >= b.grid.Len() {
		return s
	}
	s.cells = b.grid.Cells(row)
	for column, cell := range s.cells {
		s.add(cell, b.missing)
		if s.firstDate == noColumn && s.dates > 0 {
			s.firstDate = column
		}
		if s.firstNumber == noColumn && s.numbers > 0 {
			s.firstNumber = column
		}
	}
	return s
}

// at returns a cell of a row that may be short.
func at(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func startsWithDigit(cell string) bool { return cell != "" && '0' <= cell[0] && cell[0] <= '9' }

func hasDigit(cell string) bool { return strings.ContainsAny(cell, "0123456789") }

// sample spreads a few rows over the block, from its first to its last: fewer if they are long.
// It begins with the opening rows, beside which people put their notes and summaries.
func (b *block) sample() []int32 {
	const sampleCells = 20_000
	n := min(max(sampleCells/b.width, 5), 200)
	if len(b.rows) <= n {
		return b.rows
	}
	rows := slices.Clone(b.rows[:n/10])
	for rest, i := b.rows[len(rows):], 0; i < n-n/10; i++ {
		rows = append(rows, rest[i*(len(rest)-1)/(n-n/10-1)])
	}
	return rows
}

// profileColumns tallies the columns for which wanted is true.
func (b *block) profileColumns(columns []cellCounts, rows []int32, wanted func(column int) bool) {
	for _, row := range rows {
		cursor := b.grid.Cursor(int(row))
		for column := 0; column < len(columns) && cursor.More(); column++ {
			if cell := cursor.Next(); cell != "" && wanted(column) {
				columns[column].add(cell, b.missing)
			}
		}
	}
}

// profile tallies a sample of each column, and reads on in the named columns where that shows no number or date.
func (b *block) profile() {
	b.columns = make([]cellCounts, b.width)
	sample := b.sample()
	b.profileColumns(b.columns, sample, func(int) bool { return true })
	if len(sample) < len(b.rows) && slices.ContainsFunc(upTo(b.width), func(c int) bool { return b.columns[c].total() == 0 && b.heading(c) != "" }) {
		b.profileColumns(b.columns, b.rows, func(c int) bool { return b.columns[c].numbers == 0 && b.columns[c].total() < len(sample) })
	}
}
