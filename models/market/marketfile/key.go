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
		key = b.guessKey()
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
	dates := 0
	for _, heading := range b.main[:min(len(b.main), 100)] {
		if _, compact := calendar.ParseCompact(heading); compact && len(heading) == len("YYYYMMDD") || calendar.IsDate(heading) {
			dates++
		}
	}
	return 2*dates > min(len(b.main), 100) && !slices.ContainsFunc(b.columns, cellCounts.isDates)
}

func (b *block) findNameColumn() (int, error) {
	if b.Reading.AssetColumn != "" {
		return b.findColumn("asset_column", b.Reading.AssetColumn)
	}
	for column, t := range b.columns {
		if t.fractions == 0 && lexicon.Assets.Has(b.heading(column)) {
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
func (b *block) guessKey() int {
	first := b.firstColumn()
	for _, isKey := range []func(column int, t cellCounts) bool{
		func(c int, t cellCounts) bool { return t.dates > 0 && b.isHeaded(c, lexicon.Dates) },
		func(_ int, t cellCounts) bool { return t.isDates() },
		func(c int, t cellCounts) bool { return t.total() > 0 && b.isHeaded(c, lexicon.Dates) },
		func(c int, _ cellCounts) bool { return b.holdsUnixTimes(c) },
		func(c int, _ cellCounts) bool { return (c <= first+1 || b.heading(c) == "") && b.holdsNumericDates(c) },
		func(c int, _ cellCounts) bool { return c <= first+1 && b.splitDate(c).count > 1 },
		func(c int, t cellCounts) bool {
			return t.isWhole() && lexicon.Counts.Has(b.heading(c)) && (c == first || !lexicon.IsTicker(b.heading(c)))
		},
		func(c int, _ cellCounts) bool {
			return c == first && lexicon.Counts.Has(b.heading(c)) && pattern.IsMonotone(b.numbersOf(c), math.Inf(1)) && !lexicon.IsTicker(b.heading(c))
		},
		func(c int, t cellCounts) bool {
			return c == first && (t.isText() && !lexicon.Assets.Has(b.heading(c)) || b.isCounter(c) || t.isWhole() && b.heading(c) == "")
		},
	} {
		for column, t := range b.columns {
			if isKey(column, t) {
				return column
			}
		}
	}
	return noColumn
}

// numbersOf returns the numbers in a column's opening rows.
func (b *block) numbersOf(column int) []float64 {
	var values []float64
	for _, cells := range b.firstRows {
		if number, ok := table.ParseEither(at(cells, column)); ok {
			values = append(values, number.Value)
		}
	}
	return values
}

// isCounter recognises row numbers and times, which never start again.
func (b *block) isCounter(column int) bool {
	values := b.numbersOf(column)
	return pattern.IsMonotone(values, math.Inf(1)) && pattern.IsCounter(values) && !couldBePrices(b.heading(column), values)
}

// couldBePrices keeps a column that rises evenly, as made-up prices do, if it has a ticker for a heading and a price's size.
func couldBePrices(heading string, values []float64) bool {
	return heading != "" && lexicon.IsTicker(heading) && lexicon.Word(heading) != "id" && 1 < slices.Min(values) && slices.Max(values) < 1000
}

// holdsUnixTimes requires steps of whole minutes or a long monotone run, since market capitalisations are of the same size.
func (b *block) holdsUnixTimes(column int) bool {
	if b.columns[column].numbers < minPatternRows {
		return false
	}
	var seconds []float64
	for _, cells := range b.firstRows {
		number, _ := table.ParseEither(at(cells, column))
		t, ok := calendar.UnixTime(number.Value)
		if !ok {
			return false
		}
		seconds = append(seconds, float64(t.UnixMicro())/1e6)
	}
	if len(seconds) >= surePatternRows && pattern.IsMonotone(seconds, math.Inf(1)) {
		return true
	}
	offMinute := func(s float64) bool { return math.Mod(s-seconds[0], 60) != 0 }
	return slices.Min(seconds) < slices.Max(seconds) && !slices.ContainsFunc(seconds, offMinute)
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
	compact := !slices.ContainsFunc(b.firstRows, func(cells []string) bool {
		_, ok := calendar.ParseCompact(at(cells, column))
		return !ok && at(cells, column) != ""
	})
	step := math.Abs(pattern.EvenStep(values))
	if compact {
		return values[0] > 1e7 || pattern.IsMonotone(values, 100) || step > 0
	}
	mayBeDates := b.heading(column) == "" || !lexicon.IsTicker(b.heading(column)) || len(values) >= surePatternRows
	return calendar.IsSerial(slices.Min(values)) && calendar.IsSerial(slices.Max(values)) &&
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
			t.isWhole() && (headedAlike || t.numbers >= surePatternRows) && (b.holdsNumericDates(column) || b.holdsUnixTimes(column)))
		if holdsDates && (headedAlike || !isOneRecord() && b.differsByRow(column)) {
			b.keys = append(b.keys, column)
		}
	}
}

func (b *block) differsByRow(column int) bool {
	cells := make([]string, len(b.firstRows))
	for i, row := range b.firstRows {
		cells[i] = at(row, column)
	}
	return distinct(cells) == filled(cells)
}

// key returns the first column of dates or labels.
func (b *block) key() int {
	if len(b.keys) == 0 {
		return noColumn
	}
	return b.keys[0]
}
