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

// valueColumns lists the columns that hold numbers, or have a name and nothing below it, and those that hold text.
func (b *block) valueColumns() (values, texts []int) {
	dates, isSide := b.dateColumns(b.key()), b.findSideColumns()
	for column, t := range b.columns {
		heading := b.heading(column)
		switch {
		case slices.Contains(b.keys, column) || dates.has(column) || isSide[column]:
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

// isRowNumber recognises a counter, or a part of the date, by its heading. Its values may show it too: see screen.go.
func (b *block) isRowNumber(column int) bool {
	heading := b.heading(column)
	if column == 0 && heading == "" || lexicon.Counts.Has(heading) && !lexicon.IsTicker(heading) {
		return true
	}
	return (column < b.key() || lexicon.Word(heading) == "id") && b.isCounter(column)
}

// nameLeftOut lists, for the line on how the file was read, the columns that hold something and are not used.
func (b *block) nameLeftOut(chosen []series) {
	used, dates := make([]bool, b.width), b.dateColumns(b.key())
	for _, s := range chosen {
		used[s.column] = true
		if s.factor != 0 {
			used[s.factor] = true
		}
	}
	for _, key := range b.keys {
		used[key] = true
	}
	var columns []int
	for column, t := range b.columns {
		if t.total() > 0 && !used[column] && !dates.has(column) {
			columns = append(columns, column)
		}
	}
	names := b.main
	if len(chosen) > 0 && chosen[0].field != "" && len(b.headings) > 1 {
		for _, row := range b.headings {
			if slices.Contains(row, chosen[0].field) {
				names = row
			}
		}
	}
	for _, column := range columns {
		switch name := at(names, column); {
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
	compound := b.compoundSeries(columns)
	if b.Reading.ValueColumn != "" && !slices.ContainsFunc(compound, b.isValueColumn) {
		valueColumn, err = b.findColumn("value_column", b.Reading.ValueColumn)
		if err != nil {
			return nil, err
		}
	}
	fields := b.fieldRow(columns, valueColumn)
	if fields == nil || len(columns) == 0 {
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
	assets := b.assetRow(columns, fields)
	candidates := make([]series, len(columns))
	for i, column := range columns {
		candidates[i] = series{column: column, asset: at(assets, i), field: fields[i]}
	}
	for _, group := range groupByAsset(candidates) {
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
	read := b.numbersOf(chosen[0].column)
	for _, s := range candidates {
		values, field := b.numbersOf(s.column), lexicon.FieldOf(s.field)
		isOtherPrice := field <= lexicon.Price && lexicon.FieldOf(chosen[0].field) != lexicon.Return && pattern.MoveApart(read, values)
		if s.column != chosen[0].column && b.columns[s.column].fractions > 0 && pattern.IsSteady(values) &&
			(field == lexicon.Unknown || isOtherPrice) {
			unknown = append(unknown, s.field)
		}
	}
	if len(unknown) > 0 {
		b.warn(`%s: only %s was read, and %s taken as other fields of the same asset: set market.value_column to choose `+
			`or, if they are assets, market.layout = "wide"`, b.grid.Name, quote(chosen[0].field), quoteAll(unknown))
	}
}

func (b *block) firstText(column int) string {
	for _, row := range b.rows {
		if cell := b.grid.Cell(int(row), column); !b.missing.hasText(cell) {
			return cell
		}
	}
	return ""
}

func (b *block) compoundSeries(columns []int) []series {
	all := make([]series, len(columns))
	for i, column := range columns {
		all[i].column = column
		all[i].asset, all[i].field = lexicon.Split(b.heading(column))
	}
	return all
}

// plainSeries takes each column as an asset, except that of AAPL.Close and AAPL.Volume it takes only the first.
func (b *block) plainSeries(compound []series) ([]series, error) {
	var chosen []series
	for _, group := range groupByAsset(compound) {
		fields := make([]string, len(group))
		for i, s := range group {
			fields[i] = s.field
		}
		if distinct(fields) > 1 && slices.ContainsFunc(fields, func(f string) bool { return lexicon.FieldOf(f).Readable() }) {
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

func (b *block) wholeColumn(s series, alone bool) (series, bool) {
	heading := b.heading(s.column)
	switch {
	case lexicon.FieldOf(heading) == lexicon.Volume || lexicon.FieldOf(s.field) == lexicon.Volume || heading == "Vol.",
		lexicon.Word(s.field) == "vol" && slices.Contains(b.main, s.asset):
		b.warn("%s: column %s was left out, as it is a volume and not an asset", b.grid.Name, quote(heading))
		return s, false
	case lexicon.FieldOf(s.field) == lexicon.Return && slices.Contains(b.main, s.asset):
		b.warn("%s: column %s was left out, as it is the return of another column", b.grid.Name, quote(heading))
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
	}
	return series{column: s.column, asset: heading, alias: alias}, true
}

// groupByAsset keeps the order in which assets first appear.
func groupByAsset(all []series) [][]series {
	var groups [][]series
	position := map[string]int{}
	for _, s := range all {
		i, ok := position[s.asset]
		if !ok {
			i, position[s.asset], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], s)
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
		fields := make([]string, len(group))
		for i, s := range group {
			fields[i] = s.field
		}
		return nil, fault.Input("%s: which column holds the prices or returns? Set market.value_column to one of %s",
			b.grid.Name, quoteAll(fields))
	}
	b.state("values from %s", quote(best.field))
	chosen := slices.DeleteFunc(slices.Clone(group), func(s series) bool { return s.field != best.field })
	factor := slices.IndexFunc(group, func(s series) bool { return lexicon.FieldOf(s.field) == lexicon.Factor })
	if factor >= 0 && len(chosen) == 1 && (f == lexicon.Close || f == lexicon.Price) && !b.isValueColumn(best) {
		chosen[0].factor = group[factor].column
	}
	return chosen, nil
}
