package marketfile

import (
	"fmt"
	"slices"

	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// dateColumns are the columns that together make a row's label: a date and a time, or a year, month and day.
type dateColumns struct {
	columns   []int
	separator string
	// clockDigits is 4 or 6 if the second column is a time written as a number, such as 930 or 93000.
	clockDigits int
}

func (d dateColumns) has(column int) bool { return slices.Contains(d.columns, column) }

// dateColumns takes a time of day from the column after the dates or, if those repeat, from any.
func (b *block) dateColumns(key int) dateColumns {
	if key == noColumn {
		return dateColumns{}
	}
	for _, column := range append([]int{key + 1}, positions(b.width, func(c int) bool { return b.columns[c].isText() })...) {
		date, clock := at(b.firstRows[0], key), at(b.firstRows[0], column)
		if _, ok := calendar.ParseClock(clock); ok && b.style != byLabel && (column == key+1 || !b.differsByRow(key, 1) && calendar.IsDate(date+" "+clock)) {
			return dateColumns{[]int{key, column}, " ", 0}
		}
	}
	if digits := b.clockDigits(key); digits > 0 {
		return dateColumns{[]int{key, key + 1}, " ", digits}
	}
	return b.splitDate(key)
}

// clockDigits recognises whole numbers, under a heading such as "time", that tell apart the rows of one date.
func (b *block) clockDigits(key int) int {
	const lastMinute, lastSecond = 2359, 235959
	times := b.numbersOf(key + 1)
	if len(times) < 2 || !pattern.AreWhole(times) || !clockWords.Has(b.heading(key+1)) {
		return 0
	}
	switch highest := slices.Max(times); {
	case b.differsByRow(key, 1), slices.Min(times) < 0, highest < 100, highest > lastSecond:
		return 0
	case highest > lastMinute:
		return len("HHMMSS")
	}
	return len("HHMM")
}

var clockWords = lexicon.NewVocabulary("time hhmm hhmmss zeit uhrzeit heure hora время 時刻 时间")

// splitDate recognises a year that is followed by a month and perhaps a day, or by a quarter, or that follows them.
func (b *block) splitDate(first int) dateColumns {
	within := func(column int, lowest, highest float64) bool {
		values := b.numbersOf(column)
		return len(values) == len(b.firstRows) && column < len(b.columns) && b.columns[column].isWhole() &&
			lowest <= slices.Min(values) && slices.Max(values) <= highest
	}
	isYear := func(column int) bool {
		return within(column, 1800, 2200) && slices.Max(b.numbersOf(column))-slices.Min(b.numbersOf(column)) < float64(len(b.firstRows))/2
	}
	three := []int{first, first + 1, first + 2}
	switch {
	case isYear(first) && within(first+1, 1, 12) && within(first+2, 1, 31) && !lexicon.Assets.Has(b.heading(first+2)):
		return dateColumns{three, "-", 0}
	case isYear(first) && within(first+1, 1, 4) && len(b.firstRows) > 4 && b.differsByRow(first, 2):
		return dateColumns{three[:2], "Q", 0}
	case isYear(first) && within(first+1, 1, 12):
		return dateColumns{three[:2], "-", 0}
	case within(first, 1, 31) && within(first+1, 1, 31) && isYear(first+2):
		return dateColumns{three, "/", 0}
	}
	return dateColumns{columns: three[:1]}
}

// label returns the date or the label of a row.
func (b *block) label(row int32, d dateColumns) (label string) {
	for i, column := range d.columns {
		switch cell := b.grid.Cell(int(row), column); {
		case i == 0:
			label = cell
		case d.clockDigits > 0:
			clock := fmt.Sprintf("%0*s", d.clockDigits, cell) + "00"
			label += " " + clock[:2] + ":" + clock[2:4] + ":" + clock[4:6]
		default:
			label += d.separator + cell
		}
	}
	return label
}
