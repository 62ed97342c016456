package marketfile

import (
	"slices"

	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/history"
	"example.com/qpest.git/models/market/internal/lexicon"
)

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
	if _, ok := calendar.ParseClock(at(b.opening[0], key+1)); ok && b.style != history.ByLabel {
		return dateColumns{key, 2, " "}
	}
	return b.splitDate(key)
}

// splitDate recognises a year that is followed by a month and perhaps a day, or by a quarter, or that follows them.
func (b *block) splitDate(first int) dateColumns {
	within := func(column int, lowest, highest float64) bool {
		values := b.numbersOf(column)
		return len(values) == len(b.opening) && column < len(b.columns) && b.columns[column].isWhole() &&
			lowest <= slices.Min(values) && slices.Max(values) <= highest
	}
	isYear := func(column int) bool {
		return within(column, 1800, 2200) && slices.Max(b.numbersOf(column))-slices.Min(b.numbersOf(column)) < float64(len(b.opening))/2
	}
	switch {
	case isYear(first) && within(first+1, 1, 12) && within(first+2, 1, 31) && !lexicon.Assets.Has(b.heading(first+2)):
		return dateColumns{first, 3, "-"}
	case isYear(first) && within(first+1, 1, 4) && len(b.opening) > 4 && b.differsByMonth(first):
		return dateColumns{first, 2, "Q"}
	case isYear(first) && within(first+1, 1, 12):
		return dateColumns{first, 2, "-"}
	case within(first, 1, 31) && within(first+1, 1, 31) && isYear(first+2):
		return dateColumns{first, 3, "/"}
	}
	return dateColumns{first: first, count: 1}
}

// differsByMonth reports whether the year and the column after it suffice to tell the opening rows apart.
func (b *block) differsByMonth(year int) bool {
	months := make([]string, len(b.opening))
	for i, cells := range b.opening {
		months[i] = at(cells, year) + "-" + at(cells, year+1)
	}
	return distinct(months) == len(months)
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
