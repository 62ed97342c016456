package marketfile

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
)

// keyStyle says what tells one row of a block from the next.
type keyStyle int

const (
	byPosition keyStyle = iota
	byLabel
	byNumber // row numbers, or dates written as numbers
	byDate
)

// findKeys chooses the column of dates or, in a block whose rows are assets, of their names.
func (b *block) findKeys(opening []int32) (err error) {
	b.isMoments = b.looksLikeMoments(opening)
	b.isTransposed = !b.isMoments && b.looksTransposed()
	key := noColumn
	switch {
	case b.rowsAreAssets():
		key, err = b.findNameColumn()
		b.keys, b.style = []int{key}, byLabel
		return err
	case b.DateColumn == "none":
	case b.DateColumn != "":
		if key, err = b.findColumn("date_column", b.DateColumn); err != nil {
			return err
		}
	default:
		key = b.guessKey(opening)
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
	if b.DateColumn == "" {
		b.addPairedKeys()
	}
	return nil
}

func (b *block) looksTransposed() bool {
	if b.Layout != "" {
		return b.Layout == layoutTransposed
	}
	dates := 0
	for _, heading := range b.main[:min(len(b.main), 100)] {
		if _, compact := parseCompactDate(heading); compact && len(heading) == len("YYYYMMDD") || isDate(heading) {
			dates++
		}
	}
	return 2*dates > min(len(b.main), 100) && !slices.ContainsFunc(b.columns, tally.isDates)
}

func (b *block) findNameColumn() (int, error) {
	if b.AssetColumn != "" {
		return b.findColumn("asset_column", b.AssetColumn)
	}
	for column, t := range b.columns {
		if t.fractions == 0 && assetWords.has(b.heading(column)) {
			return column, nil
		}
	}
	if column := slices.IndexFunc(b.columns, tally.isText); column >= 0 {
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
func (b *block) isHeaded(column int, words vocabulary) bool {
	return slices.ContainsFunc(b.headings, func(row []string) bool { return words.has(at(row, column)) })
}

func (b *block) guessKey(opening []int32) int {
	first := b.firstColumn()
	for _, isKey := range []func(column int, t tally) bool{
		func(c int, t tally) bool { return t.dates > 0 && b.isHeaded(c, dateWords) },
		func(_ int, t tally) bool { return t.isDates() },
		func(c int, t tally) bool { return t.total() > 0 && b.isHeaded(c, dateWords) },
		func(c int, t tally) bool {
			return t.isWhole() && b.heading(c) != "" && countWords.has(b.heading(c)) && (c == first || !isTicker(b.heading(c)))
		},
		func(c int, _ tally) bool {
			return c == first && countWords.has(b.heading(c)) && stepsEvenly(b.numbersOf(c, opening), math.Inf(1)) && !isTicker(b.heading(c))
		},
		func(c int, t tally) bool {
			return (c <= first+1 || b.heading(c) == "") && t.isWhole() && b.holdsNumericDates(c, opening)
		},
		func(c int, t tally) bool {
			return c == first && (t.isText() && !assetWords.has(b.heading(c)) || b.isCounter(c, opening) ||
				t.isWhole() && b.heading(c) == "")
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

func isTicker(heading string) bool { return heading == strings.ToUpper(heading) }

func (b *block) numbersOf(column int, rows []int32) []float64 {
	var values []float64
	for _, row := range rows {
		if number, ok := table.ParseNumber(b.grid.Cell(int(row), column), '.'); ok {
			values = append(values, number.Value)
		}
	}
	return values
}

// stepsEvenly reports whether values only rise or only fall, by at most the given step.
func stepsEvenly(values []float64, most float64) bool {
	for i := 1; i < len(values); i++ {
		if step := values[i] - values[i-1]; step*(values[1]-values[0]) <= 0 || math.Abs(step) > most {
			return false
		}
	}
	return len(values) > 1
}

// isCounter recognises row numbers. A short run could be prices, unless it starts where counting does.
func (b *block) isCounter(column int, rows []int32) bool {
	const longRun = 10
	if !b.columns[column].isWhole() {
		return false
	}
	values := b.numbersOf(column, rows[:min(len(rows), 2*longRun)])
	return stepsEvenly(values, 1) && (slices.Min(values) <= 1 || len(values) >= longRun && !isTicker(b.heading(column)))
}

// holdsNumericDates recognises dates such as 20240131, 202401 or a spreadsheet's 45322 without the help of a heading.
func (b *block) holdsNumericDates(column int, rows []int32) bool {
	const shortestRun, longestStep = 3, 31
	values := b.numbersOf(column, rows)
	if len(values) < shortestRun {
		return false
	}
	compact := !slices.ContainsFunc(rows, func(row int32) bool {
		_, ok := parseCompactDate(b.grid.Cell(int(row), column))
		return !ok
	})
	if compact {
		return values[0] > 1e7 || stepsEvenly(values, 100)
	}
	return isSerial(slices.Min(values)) && isSerial(slices.Max(values)) && stepsEvenly(values, longestStep) &&
		(b.heading(column) == "" || !isTicker(b.heading(column)) || len(values) >= 10)
}

// addPairedKeys finds the layout in which each asset has its own dates, to the left of its values.
func (b *block) addPairedKeys() {
	keys := b.keys
	for column := keys[0] + 2; column < b.width-1; column++ {
		t := b.columns[column]
		sameHeading := word(b.heading(column)) == word(b.heading(keys[0])) || b.heading(column) == "" ||
			strings.HasPrefix(word(b.heading(column)), "date")
		if sameHeading && (t.isDates() || t.isWhole() && b.isHeaded(column, dateWords)) && b.columns[column+1].dates == 0 {
			keys = append(keys, column)
		}
	}
	b.keys = keys
}

// key returns the first column of dates or labels.
func (b *block) key() int {
	if len(b.keys) == 0 {
		return noColumn
	}
	return b.keys[0]
}

// dateColumns are neighbouring columns that together make a row's label: a date and a time, or a year, month and day.
type dateColumns struct {
	first, count int
	separator    string
}

func (d dateColumns) has(column int) bool { return d.first <= column && column < d.first+d.count }

func (b *block) dateColumns(key int) dateColumns {
	if key == noColumn {
		return dateColumns{}
	}
	if _, _, ok := parseClock(b.grid.Cell(int(b.rows[0]), key+1)); ok && b.style != byLabel {
		return dateColumns{key, 2, " "}
	}
	parts := 0
	for _, part := range []string{"year", "month", "day"} {
		if word(b.heading(key+parts)) != part || b.columns[key+parts].fractions > 0 {
			break
		}
		parts++
	}
	return dateColumns{key, max(parts, 1), "-"}
}

// label returns the date or the label of a row.
func (b *block) label(row int32, columns dateColumns) string {
	if columns.count == 0 {
		return ""
	}
	label := b.grid.Cell(int(row), columns.first)
	for i := 1; i < columns.count; i++ {
		label += columns.separator + b.grid.Cell(int(row), columns.first+i)
	}
	return label
}
