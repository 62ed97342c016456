package marketfile

import (
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// findKeys chooses the column of dates or, in a block whose rows are assets, of their names.
func (b *block) findKeys(start int) (err error) {
	b.matrix = b.findMatrix(start)
	b.isMoments = b.matrix != nil || b.namesMeans()
	b.isTransposed = !b.isMoments && b.looksTransposed()
	const largestPrice = 1e7
	key := noColumn
	switch {
	case b.matrix != nil && b.matrix.layout == matrixByCorner && (b.matrix.column == b.firstColumn() || b.columns[b.firstColumn()].fractions > 0):
		// No column names the rows.
	case b.rowsAreAssets():
		key, err = b.findNameColumn()
		b.keys, b.style = []int{key}, byLabel
		return err
	case b.Reading.DateColumn == "none":
	case b.Reading.DateColumn != "":
		key, err = b.findColumn("date_column", b.Reading.DateColumn)
		if err != nil {
			return err
		}
	default:
		key = b.guessKey(start)
		values, heading := b.numbersOf(key), b.heading(key)
		isSaid := heading == "" || b.isHeaded(key, lexicon.Dates) || lexicon.Counts.Has(heading) || namesCounter(heading) || b.grid.IsIndex(key)
		if !isSaid && len(values) > 0 && 1 < slices.Min(values) && slices.Max(values) < largestPrice && !isCompactDate(at(b.firstRows[len(b.firstRows)-1], key)) {
			b.warn(`%s: %s was taken as dates or row numbers; if it is an asset, set market.date_column = "none"`, b.grid.Name, quote(heading))
		}
	}
	if key == noColumn {
		return nil
	}
	switch t := b.columns[key]; {
	case t.dates > 0:
		b.style = byDate
	case t.numbers > t.texts:
		b.style = byNumber
	default:
		b.style = byLabel
	}
	b.keys = []int{key}
	if b.Reading.DateColumn == "" {
		b.addPairedKeys()
	}
	return nil
}

func (b *block) looksTransposed() bool {
	if b.Reading.Layout != "" {
		return b.Reading.Layout == layoutTransposed
	}
	// Numbers such as 2001 and 200101 could be tickers too, so they count only above rows that have names.
	named, dates := slices.ContainsFunc(b.columns, cellCounts.isText), 0
	for _, heading := range b.main[:min(len(b.main), 100)] {
		date := headingDate(heading)
		dates += oneIf(isCompactDate(date) && (named || len(date) == len("YYYYMMDD")) || calendar.IsDate(date))
	}
	return (2*dates > min(len(b.main), 100) || named && areYears(b.main)) && !slices.ContainsFunc(b.columns, cellCounts.isDates)
}

// headingDate reads a date that was made into a name, as in R's X2024.01.31 and x2024_01_31, or FY2024.
func headingDate(heading string) string {
	if date := strings.TrimLeft(heading, "XFYxfy "); date != heading && startsWithDigit(date) {
		return strings.ReplaceAll(strings.ReplaceAll(date, ".", "-"), "_", "-")
	}
	return heading
}

// areYears reports whether most headings are years, in order and under five apart: 2030 and 2035 may be target-date funds.
func areYears(headings []string) bool {
	years := numbersAmong(slices.DeleteFunc(mapped(headings, headingDate), isNoYear))
	return len(years) >= minPatternRows && 2*len(years) > len(headings) && pattern.IsMonotone(years, 4)
}

func (b *block) findNameColumn() (int, error) {
	if b.Reading.AssetColumn != "" {
		return b.findColumn("asset_column", b.Reading.AssetColumn)
	}
	for column, t := range b.columns {
		if t.fractions == 0 && (lexicon.Assets.Has(b.heading(column)) || b.grid.IsIndex(column) && t.isText()) {
			return column, nil
		}
	}
	if column := slices.IndexFunc(b.columns, cellCounts.isText); column >= 0 {
		return column, nil
	}
	return b.firstColumn(), nil
}

// firstColumn skips the empty margin to the left of a table.
func (b *block) firstColumn() int {
	for column, t := range b.columns {
		if t.total() > 0 || b.heading(column) != "" {
			return column
		}
	}
	return 0
}

// isHeaded reports whether any row of headings has one of the words in a column.
func (b *block) isHeaded(column int, words lexicon.Vocabulary) bool {
	return slices.ContainsFunc(b.headings, func(row []string) bool { return words.Has(at(row, column)) })
}

// guessKey tries the surest signs of a column of dates first, and row numbers or labels last.
// The opening rows suggest a column, which must not move like a price in the rest.
func (b *block) guessKey(start int) int {
	first := b.firstColumn()
	for _, isKey := range []func(column int, t cellCounts) bool{
		func(c int, t cellCounts) bool { return t.isDates() && b.grid.IsIndex(c) },
		func(c int, t cellCounts) bool { return t.dates > 0 && b.isHeaded(c, lexicon.Dates) },
		func(_ int, t cellCounts) bool { return t.isDates() },
		func(c int, t cellCounts) bool { return t.total() > 0 && b.isHeaded(c, lexicon.Dates) },
		func(c int, _ cellCounts) bool { return b.holdsUnixTimes(c) },
		func(c int, _ cellCounts) bool {
			return (c <= first+1 || b.heading(c) == "" || b.grid.IsIndex(c)) && b.holdsNumericDates(c)
		},
		func(c int, _ cellCounts) bool { return c <= first+1 && len(b.splitDate(c).columns) > 1 },
		func(c int, t cellCounts) bool {
			return t.isWhole() && lexicon.Counts.Has(b.heading(c)) && (c == first || !lexicon.IsTicker(b.heading(c)))
		},
		func(c int, t cellCounts) bool {
			if c != first && !b.grid.IsIndex(c) {
				return false
			}
			values := b.numbersOf(c)
			return t.isText() && !lexicon.Assets.Has(b.heading(c)) || t.isWhole() && b.heading(c) == "" && !b.grid.IsIndex(c) ||
				pattern.IsMonotone(values, math.Inf(1)) && (b.grid.IsIndex(c) || namesCounter(b.heading(c)) || pattern.IsTime(values))
		},
	} {
		for column, t := range b.columns {
			if isKey(column, t) && (t.dates > 0 || b.isHeaded(column, lexicon.Dates) || !pattern.Fluctuates(b.allNumbersOf(column, start))) {
				return column
			}
		}
	}
	return noColumn
}

// namesCounter recognises headings such as "Row", "ID" and "t". In capitals, most are tickers too.
func namesCounter(heading string) bool {
	return lexicon.Word(heading) == "id" || heading == "#" || (lexicon.Counts.Has(heading) || len(heading) == 1) && !lexicon.IsTicker(heading)
}

// numbersOf returns the numbers in a column's opening rows.
func (b *block) numbersOf(column int) []float64 {
	return numbersAmong(mapped(b.firstRows, func(cells []string) string { return at(cells, column) }))
}

// allNumbersOf returns the numbers in a column from a row of the grid on, without those that repeat the one before.
func (b *block) allNumbersOf(column, start int) []float64 {
	cells := make([]string, 1, 1+b.grid.Len()-start)
	for row := start; row < b.grid.Len(); row++ {
		if cell := b.grid.Cell(row, column); cell != cells[len(cells)-1] {
			cells = append(cells, cell)
		}
	}
	return numbersAmong(cells)
}

func numbersAmong(cells []string) []float64 {
	values := make([]float64, 0, len(cells))
	for _, cell := range cells {
		if number, ok := table.ParseEither(cell); ok {
			values = append(values, number.Value)
		}
	}
	return values
}

// holdsUnixTimes requires steps of whole minutes or a long monotone run, since market capitalisations are of the same size.
func (b *block) holdsUnixTimes(column int) bool {
	var seconds []float64
	for _, cells := range b.firstRows {
		number, _ := table.ParseEither(at(cells, column))
		t, ok := calendar.UnixTime(number.Value)
		if !ok || b.columns[column].numbers < minPatternRows {
			return false
		}
		seconds = append(seconds, float64(t.UnixMicro())/1e6)
	}
	offMinute := func(s float64) bool { return math.Mod(s-seconds[0], 60) != 0 }
	return len(seconds) >= surePatternRows && pattern.IsMonotone(seconds, math.Inf(1)) ||
		len(seconds) > 0 && slices.Min(seconds) < slices.Max(seconds) && !slices.ContainsFunc(seconds, offMinute)
}

// The fewest rows that can show a pattern at all, and the fewest in which it is unlikely to be chance.
const minPatternRows, surePatternRows = 3, 10

// holdsNumericDates recognises dates such as 20240131, 202401 or a spreadsheet's 45322 without the help of a heading.
// In a long table they repeat, or start again with each asset.
func (b *block) holdsNumericDates(column int) bool {
	const longestStep = 31
	values := b.numbersOf(column)
	if once := slices.Compact(slices.Clone(values)); 2*len(once) <= len(values) && len(once) >= minPatternRows {
		values = once
	}
	if len(values) < minPatternRows {
		return false
	}
	step := math.Abs(pattern.EvenStep(values))
	if !slices.ContainsFunc(b.firstRows, func(cells []string) bool { return at(cells, column) != "" && !isCompactDate(at(cells, column)) }) {
		return values[0] > 1e7 || pattern.IsMonotone(values, 100) || step > 0
	}
	mayBeDates := b.heading(column) == "" || !lexicon.IsTicker(b.heading(column)) || len(values) >= surePatternRows
	isDeposit := b.heading(column) != "" && pattern.IsRound(slices.Min(values))
	return calendar.IsSerial(slices.Min(values)) && calendar.IsSerial(slices.Max(values)) && !isDeposit &&
		(0 < step && step <= longestStep || mayBeDates && b.columns[column].isWhole() && pattern.IsMonotone(values, longestStep))
}

// addPairedKeys finds the blocks that stand side by side, each with its own dates to the left of its values.
// A second column of dates may also be one more field of a long table or of one asset, whose headings do not repeat.
func (b *block) addPairedKeys() {
	first := b.keys[0]
	isOneRecord := sync.OnceValue(func() bool {
		return slices.ContainsFunc(b.columns, cellCounts.isText) || lexicon.AreFields(b.main) && distinct(b.main) == filled(b.main)
	})
	for column := first + 2; column < b.width-1; column++ {
		t := b.columns[column]
		if b.columns[column+1].dates > 0 || column == b.keys[len(b.keys)-1]+1 || !t.isDates() && !t.isWhole() && b.style != byNumber {
			continue
		}
		heading := lexicon.Word(b.heading(column))
		headedAlike := heading == "" || strings.HasPrefix(heading, "date") || slices.ContainsFunc(b.headings, func(row []string) bool {
			return at(row, first) != "" && lexicon.Word(at(row, column)) == lexicon.Word(at(row, first))
		})
		holdsDates := t.isDates() || t.numbers > 0 && (b.isHeaded(column, lexicon.Dates) ||
			t.isWhole() && (headedAlike || b.style == byNumber && t.numbers >= surePatternRows) && (b.holdsNumericDates(column) || b.holdsUnixTimes(column)))
		if holdsDates && (headedAlike || !isOneRecord() && b.differsByRow(column, 1)) {
			b.keys = append(b.keys, column)
		}
	}
}

// differsByRow reports whether some neighbouring columns, from one on, suffice to tell the opening rows apart.
func (b *block) differsByRow(column, count int) bool {
	labels := mapped(b.firstRows, func(cells []string) string {
		return strings.Join(cells[min(column, len(cells)):min(column+count, len(cells))], "-")
	})
	return distinct(labels) == filled(labels)
}

// key returns the first column of dates or labels.
func (b *block) key() int {
	if len(b.keys) == 0 {
		return noColumn
	}
	return b.keys[0]
}
