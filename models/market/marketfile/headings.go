package marketfile

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// mainHeading picks the row of headings that best names the columns, from among titles, groups and units.
func (b *block) mainHeading() []string {
	last := b.headings[len(b.headings)-1]
	if b.Reading.HeaderRow > 0 && filled(last) > 1 || len(b.headings) == 1 {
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

// scoreHeading rates a row as the names of the columns. Its scores are compared in order, the most important first.
func (b *block) scoreHeading(row []string) []int {
	var names []string
	units := 0
	for column, t := range b.columns {
		if t.numbers > 0 && (column > 0 || t.fractions > 0) {
			names = append(names, at(row, column))
			units += oneIf(isUnit(at(row, column)))
		}
	}
	label := at(row, slices.IndexFunc(b.columns, func(t cellCounts) bool { return t.total() > 0 }))
	different := distinct(names)
	return []int{
		oneIf(different > 0 && units < len(names)),
		oneIf(different == len(names)),
		oneIf(lexicon.Assets.Has(label) && different > 1),
		oneIf((lexicon.Dates.Has(label) || lexicon.Counts.Has(label)) && different >= min(2, len(names))),
		different,
		filled(row),
	}
}

// isUnit recognises what could follow a number, such as $, % or (EUR).
func isUnit(heading string) bool {
	return len(heading) < 8 && !hasDigit(heading) && table.IsNumber("1"+strings.Trim(heading, "()[]"))
}

// fillAcross returns a row's cells over the given columns. A name that is written once, as in merged cells,
// is carried over the empty cells after it. Where each asset has its own dates, it may stand above those.
func (b *block) fillAcross(row []string, columns []int) []string {
	cells := make([]string, len(columns))
	carried, next := "", 0
	for i, column := range columns {
		for ; next <= column; next++ {
			switch cell := at(row, next); {
			case slices.Contains(b.keys, next) && (len(b.keys) == 1 || lexicon.Dates.Has(cell) || lexicon.Assets.Has(cell)):
				carried = ""
			case cell != "":
				carried = cell
			}
		}
		cells[i] = carried
	}
	return cells
}

// fieldRow returns the lowest row of headings that names fields, spread over the columns, or nil.
func (b *block) fieldRow(columns []int, chosen int) []string {
	if b.Reading.Layout == layoutWide && len(b.headings) == 1 {
		return nil
	}
	for _, row := range slices.Backward(b.headings) {
		fields := b.fillAcross(row, columns)
		if lexicon.AreFields(fields) && !b.isLabelledAssets(row) && !bracketsNameAssets(fields) {
			return fields
		}
	}
	if chosen != noColumn || b.Reading.Layout == layoutSingle {
		for _, row := range slices.Backward(b.headings) {
			if slices.Contains(row, b.Reading.ValueColumn) && b.Reading.ValueColumn != "" {
				return b.fillAcross(row, columns)
			}
		}
		return b.fillAcross(b.main, columns)
	}
	return nil
}

// bracketsNameAssets recognises headings such as "Close (AAPL)" and "Close (KO)": one field under several names.
// Beside other fields, a currency in brackets is a unit, as in "Open (USD)", "Close (USD)" and "Close (EUR)".
func bracketsNameAssets(headings []string) bool {
	names, fields, onlyUnits := map[string]bool{}, map[string]bool{}, true
	for _, heading := range headings {
		name, field := lexicon.Split(heading)
		if name == "" || name != lexicon.Bracketed(heading) || !lexicon.FieldOf(field).Readable() {
			fields[lexicon.Word(heading)] = true
			continue
		}
		names[name], fields[lexicon.Word(field)], onlyUnits = true, true, onlyUnits && isUnit(name)
	}
	return len(names) > 1 && (!onlyUnits || len(fields) == 1)
}

// isLabelledAssets recognises a row of headings that has a word such as Ticker above the dates.
func (b *block) isLabelledAssets(row []string) bool {
	return len(b.headings) > 1 && lexicon.Assets.Has(at(row, b.key()))
}

// assetRow returns the row of headings that names the assets beside a row of fields, spread over the columns, or nil.
func (b *block) assetRow(columns []int, fields []string) []string {
	if fields == nil {
		return nil
	}
	var best []string
	bestScore := 1
	for _, row := range b.headings {
		names := b.fillAcross(row, columns)
		labelled := b.isLabelledAssets(row) && !slices.Contains(names, "")
		onlyUnits := !slices.ContainsFunc(names, func(s string) bool { return !isUnit(s) })
		if slices.Equal(names, fields) || !labelled && (lexicon.AreFields(names) || onlyUnits) {
			continue
		}
		score := 0
		if distinct(fields) < len(fields) { // only then are there several assets to tell apart
			score = distinct(names) + oneIf(lexicon.Dates.Has(at(row, b.key())))
		}
		if labelled {
			score += len(columns) + 1
		}
		if score > bestScore {
			best, bestScore = names, score
		}
	}
	return best
}
