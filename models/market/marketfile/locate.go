package marketfile

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
)

const (
	noColumn = -1
	// maxPreamble is how many rows of titles and settings are searched for the start of a table.
	maxPreamble    = 2000
	maxHeadingRows = 4
)

var errNoTable = errors.New("holds no table of numbers")

// block is one table in a grid.
type block struct {
	*Source
	notes
	grid      *table.Grid
	missing   missingMarks
	selection *assetSelection
	sheetName string
	number    int // among the tables of its sheet, from 1

	titles    string     // the lines of text above the headings
	headings  [][]string // from the top down
	main      []string   // the row of headings that best tells the columns apart
	rows      []int32    // the data, as rows of the grid
	firstRows [][]string // the cells of its first few rows
	next      int        // the row at which another table starts, or the length of the grid
	width     int
	columns   []cellCounts

	keys  []int // columns of dates or row labels: several if each asset has its own
	style keyStyle

	// isMoments marks a table of means or covariances, and matrix says where it has the latter.
	isMoments, isTransposed bool
	matrix                  *matrixPlace
}

func (b *block) rowsAreAssets() bool { return b.isMoments || b.isTransposed }

func (b *block) heading(column int) string { return at(b.main, column) }

func (b *block) cellsOf(rows []int32, column int) []string {
	return mapped(rows, func(row int32) string { return b.grid.Cell(int(row), column) })
}

// locate finds the requested table of a sheet. By default that is the first, unless it only introduces the second,
// as means do a matrix, and a few inputs a history.
func (r *reader) locate(file *table.File, sheet int) (*block, error) {
	grid, err := file.Grid(sheet)
	if err != nil {
		return nil, err
	}
	after := func(last *block) (*block, error) {
		b := &block{Source: &r.Source, grid: grid, missing: r.missing, selection: r.selection, sheetName: file.Sheets[sheet].Name, number: last.number + 1}
		return b, b.find(last.next)
	}
	b, err := after(&block{})
	for err == nil && b.number < r.Reading.Table && r.Reading.HeaderRow == 0 {
		if b.next == grid.Len() {
			return nil, fault.Input("%s: market.table is %d, but it has %s", grid.Name, r.Reading.Table, plural(b.number, "table"))
		}
		b, err = after(b)
	}
	if err != nil {
		return nil, err
	}
	if b.hasUnchosenTable() && b.rank() == otherNumbers {
		if second, err := after(b); err == nil && (second.matrix != nil || second.rank() == wholeMarket && len(b.rows) < fewPeriods) {
			b = second
		}
	}
	if b.next < grid.Len() || b.number > 1 {
		top := b.headings[0]
		b.state("table %d%s", b.number, human.When(filled(top) == 1, " ("+quote(at(top, len(top)-1))+")"))
	}
	return b, nil
}

// hasUnchosenTable reports whether another table follows, and the user has not chosen among them.
func (b *block) hasUnchosenTable() bool {
	return b.next < b.grid.Len() && b.Reading.Table == 0 && b.Reading.HeaderRow == 0
}

func (b *block) warnOfNextTable() {
	if b.hasUnchosenTable() {
		b.warn("%s: another table starts here, with %s, and was not read: to read it instead, set market.table = %d",
			b.grid.Place(b.grid.Line(b.next)), quoteAll(slices.DeleteFunc(b.grid.Cells(b.next), isMissing)), b.number+1)
	}
}

// find fills in the first block at or below a row.
func (b *block) find(from int) (err error) {
	if b.findTriples(from) || b.findPairs(from) {
		return nil
	}
	start := b.findStart(from)
	switch {
	case b.grid.Len() == 0 && b.Reading.Range != "":
		return fault.Input("%s %w in market.range, %s", b.grid.Name, errNoTable, quote(b.Reading.Range))
	case b.grid.Len() == 0:
		return fault.Input("%s %w: it is empty", b.grid.Name, errNoTable)
	case start >= b.grid.Len() && b.grid.Len() <= 2:
		return fault.Input("%s %w: it has too few rows, only %d", b.grid.Name, errNoTable, b.grid.Len())
	case start >= b.grid.Len():
		return fixable(fault.Input("%s %w", b.grid.Name, errNoTable), otherDelimiters,
			"it needs a row of headings, then rows with a date and prices")
	}
	opening := b.collectFirstRows(start)
	headed := b.collectHeadings(from, start)
	b.columns = make([]cellCounts, b.width)
	b.profileColumns(b.columns, opening, func(int) bool { return true })
	if !b.grid.Workbook && (headed >= b.width || !b.alignRowNames(opening)) {
		// Cells beyond the headings are then reported, as they may come from a number cut in two.
		b.width = min(b.width, headed)
		b.columns = b.columns[:b.width]
	}
	b.main = b.mainHeading()
	if err := b.findKeys(start); err != nil {
		return err
	}
	b.next, err = b.findRows(start)
	if err != nil {
		return err
	}
	if len(b.rows) == 0 {
		return b.grid.Errorf(start, "no rows of data start here: check market.header_row and market.date_column")
	}
	b.profile()
	return nil
}

// findStart returns the first row of data, or the length of the grid.
func (b *block) findStart(from int) int {
	if line := cmp.Or(b.Reading.HeaderRow, b.grid.HeadingLine); line > 0 && from == 0 {
		for from < b.grid.Len() && b.grid.Line(from) <= line {
			from++
		}
		return from
	}
	above, here, below := b.shapeOf(-1), b.shapeOf(from), b.shapeOf(from+1)
	for row := from; row < min(b.grid.Len(), from+maxPreamble); row++ {
		if b.opensTable(row, above, here, below) && !isNumericHeading(above, here, below) {
			for row > from && b.isDamagedData(row-1, here) {
				row--
			}
			return row
		}
		above, here, below = here, below, b.shapeOf(row+2)
	}
	return b.grid.Len()
}

// opensTable reports whether data starts at a row. Settings above a table hold numbers too, but the next row has another form.
func (b *block) opensTable(row int, above, here, below rowShape) bool {
	underHeading := len(above.cells) >= len(here.cells) && above.dates+above.fractions == 0
	switch {
	case here.numbers == 0:
		return false
	case row == b.grid.Len()-1:
		return underHeading
	case here.dates > 0:
		return below.firstDate == here.firstDate
	case below.dates > 0 || below.numbers == 0:
		return false
	case here.numbers > here.texts:
		return len(here.cells) > 1 || len(below.cells) == 1 || underHeading
	}
	third := b.shapeOf(row + 2)
	return underHeading && third.numbers > 0 && third.dates == 0
}

// isNumericHeading recognises a row of headings in which tickers are numbers, such as "week,7203,6758".
func isNumericHeading(above, here, below rowShape) bool {
	if here.dates > 0 || 2*here.fractions > here.numbers || below.numbers == 0 {
		return false
	}
	if areYears(here.cells) && below.texts > 0 {
		return true
	}
	first, overNumber := here.cells[0], at(here.cells, below.firstNumber)
	if filled(above.cells) >= len(here.cells)-1 && filled(above.cells) > 1 {
		return lexicon.Dates.Has(first) || lexicon.Counts.Has(first) || lexicon.Assets.Has(first)
	}
	return first == "" && at(below.cells, 0) != "" || lexicon.Assets.Has(first) || lexicon.Counts.Has(first) ||
		!isMissing(overNumber) && !table.IsNumber(overNumber)
}

// isDamagedData recognises a row above the first good one that belongs to the data, so that it is
// reported rather than taken for a heading.
func (b *block) isDamagedData(row int, good rowShape) bool {
	s, above := b.shapeOf(row), b.shapeOf(row-1)
	key := good.firstDate
	if key == noColumn {
		key = good.firstNumber
	}
	switch {
	case lexicon.Dates.Has(at(s.cells, key)):
		return false
	case good.dates > 0 && s.firstDate == key:
		return s.texts <= good.texts || filled(above.cells) >= len(s.cells)
	case s.fractions > 0 && s.fractions >= s.texts && len(s.cells) >= len(good.cells):
		return true
	}
	return s.numbers > 0 && startsWithDigit(at(s.cells, key)) && filled(above.cells) >= max(len(s.cells)-1, 2)
}

// collectFirstRows returns the first few rows of data, and sets the width from them.
func (b *block) collectFirstRows(start int) []int32 {
	const most, enoughCells = 20, 20_000
	var rows []int32
	for row := start; row < b.grid.Len() && len(rows) < most && (len(rows) < 3 || len(rows)*b.width < enoughCells); row++ {
		s := b.shapeOf(row)
		if s.numbers+s.dates == 0 && len(rows) > 1 || table.IsTotal(at(s.cells, 0)) && len(rows) > 1 {
			break
		}
		rows, b.width = append(rows, int32(row)), max(b.width, len(s.cells), 1)
		b.firstRows = append(b.firstRows, s.cells)
	}
	return rows
}

// collectHeadings takes the rows directly above the data. It numbers the columns if there are none.
// It returns how many columns they span, counting empty cells.
func (b *block) collectHeadings(from, start int) (span int) {
	longest := 0
	for row := start - 1; row >= from && len(b.headings) < maxHeadingRows; row-- {
		cells := b.grid.Cells(row)
		setApart := longest > 1 && b.grid.Line(row+1)-b.grid.Line(row) > 1
		spansTable := len(cells) >= max(longest, 3) || filled(cells) > 1 && cells[0] == ""
		if setApart && !spansTable || b.grid.IsComment(row) {
			break
		}
		b.headings = slices.Insert(b.headings, 0, cells)
		longest, span = max(longest, len(cells)), max(span, b.grid.Width(row))
	}
	const titleRows = 4
	for row := max(from, start-len(b.headings)-titleRows); row < start; row++ {
		if cells := b.grid.Cells(row); filled(cells) == 1 && (len(cells) <= 2 || row < start-len(b.headings)) {
			b.titles += cells[len(cells)-1] + "\n"
		}
	}
	if longest == 0 || longest == 1 && b.width > 2 {
		b.headings, span = [][]string{mapped(upTo(b.width), unnamed)}, b.width
		b.doubt("%s has no row of headings, so its columns are numbered: if it has one, set market.header_row", b.grid.Name)
	}
	b.width = max(b.width, longest)
	return span
}

const unnamedPrefix = "column "

func unnamed(column int) string { return unnamedPrefix + strconv.Itoa(column+1) }

// alignRowNames realigns the headings that R writes, which leave out the one above the row names.
func (b *block) alignRowNames(opening []int32) bool {
	last := &b.headings[len(b.headings)-1]
	first := at(*last, 0)
	if len(*last) != b.width-1 || first == "" || b.columns[0].fractions > 0 || b.columns[b.width-1].numbers < len(opening) {
		return false
	}
	namesKey := lexicon.Dates.Has(first) || lexicon.Counts.Has(first) || lexicon.Assets.Has(first) || strings.Contains(lexicon.Word(first), "date")
	if namesKey && !b.columns[1].isDates() {
		return false
	}
	*last = slices.Insert(*last, 0, "")
	return true
}

// findColumn resolves a heading or a column number that the user gave for a key.
func (b *block) findColumn(key, name string) (int, error) {
	for _, same := range []func(a, b string) bool{
		func(a, b string) bool { return a == b },
		func(a, b string) bool { return lexicon.Word(a) != "" && lexicon.Word(a) == lexicon.Word(b) },
	} {
		for _, row := range slices.Backward(b.headings) {
			if column := slices.IndexFunc(row, func(h string) bool { return same(h, name) }); column >= 0 {
				return column, nil
			}
		}
	}
	if number, err := strconv.Atoi(name); err == nil && 1 <= number && number <= b.width {
		return number - 1, nil
	}
	return noColumn, fault.Input("%s: market.%s is %q, but the headings are %s", b.grid.Name, key, name, quoteAll(b.main))
}
