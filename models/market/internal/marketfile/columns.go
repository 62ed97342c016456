package marketfile

import (
	"cmp"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
)

// series is a column that could be read as an asset.
type series struct {
	column int
	asset  string // empty if only the file names it
	alias  string // another name by which it can be selected
	field  string
}

// valueColumns lists the columns that hold numbers, or have a name and nothing below it, and those that hold text.
func (b *block) valueColumns() (values, texts []int) {
	dates := b.dateColumns(b.key())
	for column, t := range b.columns {
		heading := b.heading(column)
		switch {
		case slices.Contains(b.keys, column) || dates.has(column):
		case t.total() == 0 && heading == "":
		case t.isText() || t.isDates():
			texts = append(texts, column)
		case t.isWhole() && b.key() != noColumn && b.isRowNumber(column):
			b.state("row numbers in column %d skipped", column+1)
		default:
			values = append(values, column)
		}
	}
	return values, texts
}

// isRowNumber recognises a counter, or a part of the date, beside the column of dates.
func (b *block) isRowNumber(column int) bool {
	heading := b.heading(column)
	if column == 0 && heading == "" || countWords.has(heading) && !isTicker(heading) {
		return true
	}
	return (column < b.key() || word(heading) == "id") && b.isCounter(column, b.rows)
}

// chooseSeries decides which columns of a block without an asset column are read, and as which assets.
func (b *block) chooseSeries() (chosen []series, err error) {
	columns, texts := b.valueColumns()
	pinned := noColumn
	compound := b.compoundSeries(columns)
	if b.ValueColumn != "" && !slices.ContainsFunc(compound, b.isPinned) {
		if pinned, err = b.findColumn("value_column", b.ValueColumn); err != nil {
			return nil, err
		}
	}
	fields := b.fieldRow(columns, pinned)
	if fields == nil || len(columns) == 0 {
		for _, column := range texts {
			b.warn("%s: column %s was left out, as it holds no numbers (but %s); if that marks a missing value, set market.missing",
				b.grid.Name, quote(cmp.Or(b.heading(column), unnamed(column))), quote(b.firstText(column)))
		}
		return b.plainSeries(compound)
	}
	if i := slices.Index(columns, pinned); i >= 0 {
		request := *b.Request
		request.ValueColumn = fields[i] // a column's number stands for its field
		b.Request = &request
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
	return chosen, nil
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
		all[i].asset, all[i].field = splitHeading(b.heading(column))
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
		if distinct(fields) > 1 && slices.ContainsFunc(fields, func(f string) bool { return fieldOf(f).readable() }) {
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
	case fieldOf(heading) == fieldVolume || fieldOf(s.field) == fieldVolume || heading == "Vol.",
		word(s.field) == "vol" && slices.Contains(b.main, s.asset):
		b.warn("%s: column %s was left out, as it is a volume and not an asset", b.grid.Name, quote(heading))
		return s, false
	case fieldOf(s.field) == fieldReturn && slices.Contains(b.main, s.asset):
		b.warn("%s: column %s was left out, as it is the return of another column", b.grid.Name, quote(heading))
		return s, false
	case alone && (heading == "" || word(heading) == "value" || strings.HasPrefix(heading, unnamedPrefix)):
		return series{column: s.column}, true
	case heading == "":
		b.warn("%s: column %d has numbers but no heading, so it is named by its number", b.grid.Name, s.column+1)
		heading = unnamed(s.column)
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

func (b *block) isPinned(s series) bool {
	return s.field != "" && word(s.field) == word(b.ValueColumn)
}

// bestFields picks the field to read among those of one asset. It returns several only if that field is repeated.
func (b *block) bestFields(group []series) ([]series, error) {
	merit := func(s series) []int {
		f, rank := classify(s.field)
		wanted := f != fieldReturn
		if b.Kind == Returns || b.ReturnUnit != "" {
			wanted = f == fieldReturn
		}
		// CRSP's prices are not adjusted for splits or dividends, while its returns are.
		if b.Kind == "" && strings.HasSuffix(word(s.field), "prc") && f == fieldPrice {
			wanted, f = false, fieldVolume
		}
		return []int{
			score(b.isPinned(s)), score(fieldOf(s.field).readable()), score(b.columns[s.column].numbers > 0),
			score(wanted), -int(f), -rank,
		}
	}
	best := slices.MaxFunc(group, func(x, y series) int { return slices.Compare(merit(x), merit(y)) })
	f := fieldOf(best.field)
	usable := b.isPinned(best) || b.ValueColumn == "" && (f.readable() || len(group) == 1 && f != fieldVolume)
	if !usable {
		fields := make([]string, len(group))
		for i, s := range group {
			fields[i] = s.field
		}
		return nil, fault.Input("%s: which column holds the prices or returns? Set market.value_column to one of %s",
			b.grid.Name, quoteAll(fields))
	}
	b.state("values from %s", quote(best.field))
	return slices.DeleteFunc(slices.Clone(group), func(s series) bool { return s.field != best.field }), nil
}

// holdsOneAsset reports whether the block is the history of an asset that it does not name.
func (b *block) holdsOneAsset() bool {
	if !b.grid.Workbook || b.rowsAreAssets() || b.style < byNumber {
		return false
	}
	trial := *b
	trial.notes = notes{}
	if column, err := trial.findAssetColumn(); err != nil || column != noColumn {
		return false
	}
	chosen, err := trial.chooseSeries()
	return err == nil && len(chosen) == 1 && chosen[0].asset == ""
}
