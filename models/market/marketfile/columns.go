package marketfile

import (
	"cmp"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// series is a column that could be read as an asset.
type series struct {
	column int
	asset  string // empty if only the file names it
	alias  string // another name by which it can be selected
	field  string
	factor int // the column of its adjustment factors, or 0 if there is none; factors are never the first column
}

func fieldOf(s series) string { return s.field }

// valueColumns lists the columns that hold numbers, or have a name and nothing below it, and those that hold text.
func (b *block) valueColumns() (values, texts []int) {
	dates, isSide := b.dateColumns(b.key()), b.findSideColumns()
	for column, t := range b.columns {
		heading := b.heading(column)
		switch {
		case b.selection.excludes(heading) || slices.Contains(b.keys, column) || dates.has(column) || isSide[column] || b.grid.IsIndex(column):
		case t.total() == 0 && heading == "":
		case t.isText() || t.isDates():
			texts = append(texts, column)
		case t.isWhole() && b.key() != noColumn && b.isRowNumber(column):
		default:
			values = append(values, column)
		}
	}
	return values, texts
}

// isRowNumber recognises a counter, or a part of the date, on which heading and values agree. The values alone may show it too: see screen.go.
func (b *block) isRowNumber(column int) bool {
	heading := b.heading(column)
	return (column == 0 && heading == "" || len(heading) > 1 && namesCounter(heading)) && !pattern.Fluctuates(b.allNumbersOf(column, int(b.rows[0]))) ||
		column < b.key() && pattern.IsRowNumber(b.numbersOf(column)) && pattern.IsRowNumber(b.allNumbersOf(column, int(b.rows[0])))
}

// nameLeftOut lists, for the line on how the file was read, the columns that hold something and are not used.
func (b *block) nameLeftOut(chosen []series) {
	used, dates := make([]bool, b.width), b.dateColumns(b.key())
	for _, s := range chosen {
		used[s.column], used[cmp.Or(s.factor, s.column)] = true, true
	}
	names := b.main
	if len(chosen) > 0 && chosen[0].field != "" && len(b.headings) > 1 {
		for _, row := range b.headings {
			if slices.Contains(row, chosen[0].field) {
				names = row
			}
		}
	}
	for column, t := range b.columns {
		switch name := at(names, column); {
		case t.total() == 0 || used[column] || dates.has(column) || slices.Contains(b.keys, column):
		case name != "" && slices.ContainsFunc(chosen[:min(len(chosen), 100)], func(s series) bool { return s.asset == name }):
			b.leaveOut("a second " + quote(name))
		case name != "":
			b.leaveOut(quote(name))
		case len(b.headings) == 1 || b.heading(column) == "":
			b.leaveOut(unnamed(column))
		}
	}
}

// chooseSeries decides which columns of a block without an asset column are read, and as which assets.
func (b *block) chooseSeries() (chosen []series, err error) {
	columns, texts := b.valueColumns()
	valueColumn := noColumn
	compound := mapped(columns, func(column int) series {
		asset, field := lexicon.Split(b.heading(column))
		return series{column: column, asset: asset, field: field}
	})
	if b.Reading.ValueColumn != "" && !slices.ContainsFunc(compound, b.isValueColumn) {
		valueColumn, err = b.findColumn("value_column", b.Reading.ValueColumn)
		if err != nil {
			return nil, err
		}
	}
	fields := b.fieldRow(columns, valueColumn)
	assets := b.assetRow(columns, fields)
	candidates := mapped(upTo(len(fields)), func(i int) series { return series{column: columns[i], asset: at(assets, i), field: fields[i]} })
	// A lone file that held one asset would be no market.
	isLone := len(b.Files) == 1 && assets == nil && valueColumn == noColumn && b.Reading.Layout == ""
	if len(fields) == 0 || isLone && b.areFunds(candidates) {
		for _, column := range texts {
			b.warn("%s: column %s was left out, as it holds no numbers (but %s); if that marks a missing value, set market.missing",
				b.grid.Name, quote(cmp.Or(b.heading(column), unnamed(column))), quote(b.firstText(column)))
		}
		return b.plainSeries(compound)
	}
	if i := slices.Index(columns, valueColumn); i >= 0 {
		source := *b.Source
		source.Reading.ValueColumn = fields[i] // a column's number stands for its field
		b.Source = &source
	}
	for _, group := range groupByAsset(candidates) {
		if b.selection.excludes(group[0].asset) {
			continue
		}
		best, err := b.bestFields(group)
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, best...)
	}
	b.warnOfUnknownFields(candidates, chosen)
	return chosen, nil
}

// warnOfUnknownFields names the columns that were taken as further fields of one asset, but might be other assets.
func (b *block) warnOfUnknownFields(candidates, chosen []series) {
	if len(chosen) != 1 || b.Reading.ValueColumn != "" || b.Reading.Layout != "" {
		return
	}
	var unknown []string
	for _, s := range candidates {
		field := lexicon.FieldOf(s.field)
		isOtherPrice := field == lexicon.Price && lexicon.FieldOf(chosen[0].field) != lexicon.Return
		if s.column != chosen[0].column && b.columns[s.column].fractions > 0 && (field == lexicon.Unknown || isOtherPrice) && pattern.IsSteady(b.numbersOf(s.column)) {
			unknown = append(unknown, s.field)
		}
	}
	if len(unknown) > 0 {
		b.warn(`%s: only %s was read, and %s taken as other fields of the same asset: set market.value_column to choose `+
			`or, if they are assets, market.layout = "wide"`, b.grid.Name, quote(chosen[0].field), quoteAll(unknown))
	}
}

func (b *block) firstText(column int) string {
	i := slices.IndexFunc(b.rows, func(row int32) bool { return !b.missing.hasText(b.grid.Cell(int(row), column)) })
	return b.grid.Cell(int(b.rows[max(i, 0)]), column)
}

// plainSeries takes each column as an asset, except that of AAPL.Close and AAPL.Volume it takes only the first.
func (b *block) plainSeries(compound []series) ([]series, error) {
	var chosen []series
	for _, group := range groupByAsset(compound) {
		fields := mapped(group, fieldOf)
		if distinct(fields) > 1 && slices.ContainsFunc(fields, func(f string) bool { return lexicon.FieldOf(f).Readable() }) && !b.areFunds(group) {
			best, err := b.bestFields(group)
			if err != nil {
				return nil, err
			}
			for _, s := range best {
				s.alias = b.heading(s.column)
				chosen = append(chosen, s)
			}
			continue
		}
		for _, s := range group {
			if whole, ok := b.wholeColumn(s, len(compound) == 1); ok {
				chosen = append(chosen, whole)
			}
		}
	}
	slices.SortFunc(chosen, func(a, b series) int { return a.column - b.column })
	return chosen, nil
}

// areFunds recognises names such as "Alder Total Return" and "Alder Dividend", which only look like one asset's fields:
// none is a price, and the values of another are as steady, and as often negative, as those that are headed as returns.
func (b *block) areFunds(group []series) bool {
	best := slices.MinFunc(group, func(x, y series) int { return int(lexicon.FieldOf(x.field) - lexicon.FieldOf(y.field)) })
	sortOf := func(s series) [2]bool {
		values := b.numbersOf(s.column)
		return [2]bool{pattern.IsSteady(values), slices.Min(append(values, 0)) < 0}
	}
	return lexicon.FieldOf(best.field) == lexicon.Return &&
		slices.ContainsFunc(group, func(s series) bool { return lexicon.FieldOf(s.field) != lexicon.Return && sortOf(s) == sortOf(best) })
}

// isVolume reports whether a column's heading says so, and its values agree: none is negative, and they are whole or jump.
func (b *block) isVolume(s series) bool {
	heading := b.heading(s.column)
	if lexicon.FieldOf(heading) != lexicon.Volume && lexicon.FieldOf(s.field) != lexicon.Volume && heading != "Vol." &&
		(lexicon.Word(s.field) != "vol" || !slices.Contains(b.main, s.asset)) {
		return false
	}
	if values := b.numbersOf(s.column); len(values) > 0 && (slices.Min(values) < 0 || b.columns[s.column].fractions > 0 && pattern.IsSteady(values)) {
		b.warnKept(heading, "it is headed as a volume")
		return false
	}
	return true
}

func (b *block) wholeColumn(s series, alone bool) (series, bool) {
	heading := b.heading(s.column)
	switch {
	case b.isVolume(s):
		b.warn("%s: column %s was left out, as it is a volume and not an asset", b.grid.Name, quote(heading))
		return s, false
	case alone && (heading == "" || lexicon.Word(heading) == "value" || strings.HasPrefix(heading, unnamedPrefix)):
		return series{column: s.column}, true
	case heading == "":
		b.warn("%s: column %d has numbers but no heading, so it is named by its number", b.grid.Name, s.column+1)
		heading = unnamed(s.column)
	}
	if s.asset != "" && s.asset == lexicon.Bracketed(heading) && b.Reading.Layout == "" && !alone && !isUnit(s.asset) && !strings.HasSuffix(heading, s.asset) {
		return series{column: s.column, asset: s.asset, alias: heading}, true
	}
	alias := s.asset
	if len(b.headings) > 1 && alias == "" {
		alias = at(b.headings[0], s.column)
	} else if alias != "" && slices.Contains(b.main, alias) {
		alias = "" // it is another column's own name
	}
	return series{column: s.column, asset: heading, alias: alias}, true
}

// groupByAsset keeps the order in which assets first appear.
func groupByAsset(all []series) (groups [][]series) {
	position := map[string]int{}
	for _, s := range all {
		if _, seen := position[s.asset]; !seen {
			position[s.asset], groups = len(groups), append(groups, nil)
		}
		groups[position[s.asset]] = append(groups[position[s.asset]], s)
	}
	return groups
}

func (b *block) isValueColumn(s series) bool {
	return s.field != "" && lexicon.Word(s.field) == lexicon.Word(b.Reading.ValueColumn)
}

// bestFields picks the field to read among those of one asset. It returns several only if that field is repeated.
func (b *block) bestFields(group []series) ([]series, error) {
	score := func(s series) []int {
		f, rank := lexicon.Classify(s.field)
		wanted := f != lexicon.Return
		if b.Kind == Returns || b.Reading.ReturnUnit != "" {
			wanted = f == lexicon.Return
		}
		// CRSP's prices are not adjusted for splits or dividends, while its returns are.
		if b.Kind == "" && strings.HasSuffix(lexicon.Word(s.field), "prc") && f == lexicon.Price {
			wanted, f = false, lexicon.Volume
		}
		return []int{
			oneIf(b.isValueColumn(s)), oneIf(lexicon.FieldOf(s.field).Readable()), oneIf(b.columns[s.column].numbers > 0),
			oneIf(wanted), -int(f), -rank,
		}
	}
	best := slices.MaxFunc(group, func(x, y series) int { return slices.Compare(score(x), score(y)) })
	f := lexicon.FieldOf(best.field)
	usable := b.isValueColumn(best) || b.Reading.ValueColumn == "" && (f.Readable() || len(group) == 1 && f != lexicon.Volume)
	if !usable {
		return nil, fault.Input("%s: which column holds the prices or returns? Set market.value_column to one of %s",
			b.grid.Name, quoteAll(mapped(group, fieldOf)))
	}
	b.state("values from %s", quote(best.field))
	chosen := slices.DeleteFunc(slices.Clone(group), func(s series) bool { return s.field != best.field })
	factor := slices.IndexFunc(group, func(s series) bool { return lexicon.FieldOf(s.field) == lexicon.Factor })
	if factor >= 0 && len(chosen) == 1 && (f == lexicon.Close || f == lexicon.Price) && !b.isValueColumn(best) {
		chosen[0].factor = group[factor].column
	}
	return chosen, nil
}
