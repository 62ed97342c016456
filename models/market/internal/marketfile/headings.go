package marketfile

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
)

// mainHeading picks the row of headings that best names the columns, from among titles, groups and units.
func (b *block) mainHeading() []string {
	last := b.headings[len(b.headings)-1]
	if b.HeaderRow > 0 && filled(last) > 1 || len(b.headings) == 1 {
		return last
	}
	best, bestScore := last, []int(nil)
	for _, row := range b.headings {
		if score := b.scoreHeading(row); slices.Compare(score, bestScore) >= 0 {
			best, bestScore = row, score
		}
	}
	return best
}

// scoreHeading lists a row's merits as names, the weightiest first.
func (b *block) scoreHeading(row []string) []int {
	var names []string
	units := 0
	for column, t := range b.columns {
		if t.numbers > 0 && (column > 0 || t.fractions > 0) {
			names = append(names, at(row, column))
			units += score(isUnit(at(row, column)))
		}
	}
	label := at(row, slices.IndexFunc(b.columns, func(t tally) bool { return t.total() > 0 }))
	different := distinct(names)
	return []int{
		score(different > 0 && units < len(names)),
		score(different == len(names)),
		score(assetWords.has(label) && different > 1),
		score((dateWords.has(label) || countWords.has(label)) && different >= min(2, len(names))),
		different,
		filled(row),
	}
}

func score(merit bool) int {
	if merit {
		return 1
	}
	return 0
}

// isUnit recognises what could follow a number, such as $, % or (EUR).
func isUnit(heading string) bool {
	return len(heading) < 8 && !hasDigit(heading) && table.IsNumber("1"+strings.Trim(heading, "()[]"))
}

// spread returns a row's cells over the given columns. A name that is written once, as in merged cells,
// is carried over the empty cells after it. Where each asset has its own dates, it may stand above those.
func (b *block) spread(row []string, columns []int) []string {
	cells := make([]string, len(columns))
	carried, next := "", 0
	for i, column := range columns {
		for ; next <= column; next++ {
			switch cell := at(row, next); {
			case slices.Contains(b.keys, next) && (len(b.keys) == 1 || dateWords.has(cell) || assetWords.has(cell)):
				carried = ""
			case cell != "":
				carried = cell
			}
		}
		cells[i] = carried
	}
	return cells
}

// areFields tells headings such as Open, High, Low, Close from tickers, which include LOW and OPEN.
func areFields(headings []string) bool {
	var seen [fieldUnknown + 1]int
	for _, heading := range headings[:min(len(headings), 20_000)] {
		seen[fieldOf(heading)]++
	}
	closes := seen[fieldAdjusted] + seen[fieldClose]
	readable := closes + seen[fieldPrice] + seen[fieldReturn]
	known := readable + seen[fieldVolume] + seen[fieldOther]
	if closes == 0 && seen[fieldUnknown] > 0 && isTicker(strings.Join(headings, "")) {
		return false
	}
	return readable > 0 && known > seen[fieldUnknown] || closes > 0 && known > 1 && seen[fieldUnknown] < 100 ||
		known > 2 && seen[fieldUnknown] == 0
}

// fieldRow returns the lowest row of headings that names fields, spread over the columns, or nil.
func (b *block) fieldRow(columns []int, chosen int) []string {
	if b.Layout == layoutWide && len(b.headings) == 1 {
		return nil
	}
	for _, row := range slices.Backward(b.headings) {
		fields := b.spread(row, columns)
		if areFields(fields) && !b.isLabelledAssets(row) {
			return fields
		}
	}
	if chosen != noColumn || b.Layout == layoutSingle {
		for _, row := range slices.Backward(b.headings) {
			if slices.Contains(row, b.ValueColumn) && b.ValueColumn != "" {
				return b.spread(row, columns)
			}
		}
		return b.spread(b.main, columns)
	}
	return nil
}

// isLabelledAssets recognises a row of headings that has a word such as Ticker above the dates.
func (b *block) isLabelledAssets(row []string) bool {
	return len(b.headings) > 1 && assetWords.has(at(row, b.key()))
}

// assetRow returns the row of headings that names the assets beside a row of fields, spread over the columns, or nil.
func (b *block) assetRow(columns []int, fields []string) []string {
	var best []string
	bestScore := 1
	for _, row := range b.headings {
		names := b.spread(row, columns)
		labelled := b.isLabelledAssets(row) && !slices.Contains(names, "")
		onlyUnits := !slices.ContainsFunc(names, func(s string) bool { return !isUnit(s) })
		if slices.Equal(names, fields) || !labelled && (areFields(names) || onlyUnits) {
			continue
		}
		merit := 0
		if distinct(fields) < len(fields) { // only then are there several assets to tell apart
			merit = distinct(names) + score(dateWords.has(at(row, b.key())))
		}
		if labelled {
			merit += len(columns) + 1
		}
		if merit > bestScore {
			best, bestScore = names, merit
		}
	}
	return best
}

// splitHeading cuts a heading such as AAPL.Close, "Adj Close_AAPL" or ('Close', 'AAPL') into its asset and field.
func splitHeading(heading string) (asset, fieldName string) {
	const separators, longest = " ._:|,/-()'", 100
	if len(heading) > longest {
		return "", ""
	}
	for i := 1; i < len(heading)-1; i++ {
		if strings.IndexByte(separators, heading[i]) < 0 {
			continue
		}
		left, right := strings.Trim(heading[:i], separators), strings.Trim(heading[i:], separators)
		for _, cut := range [][2]string{{right, left}, {left, right}} {
			if cut[0] != "" && len(cut[1]) > len(fieldName) && !strings.Contains(cut[1], "(") && fieldOf(cut[1]) != fieldUnknown {
				asset, fieldName = cut[0], cut[1]
			}
		}
	}
	return asset, fieldName
}
