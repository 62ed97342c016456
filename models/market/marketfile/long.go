package marketfile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// findAssetColumn returns the column that names each row's asset, or noColumn if the block is not in long form.
func (b *block) findAssetColumn() (int, error) {
	if b.Reading.AssetColumn != "" {
		return b.findColumn("asset_column", b.Reading.AssetColumn)
	}
	if b.Reading.Layout != "" && b.Reading.Layout != layoutLong || len(b.keys) > 1 {
		return noColumn, nil
	}
	headed, rank, firstText := noColumn, math.MaxInt, noColumn
	hasField, dates := false, b.dateColumns(b.key())
	for column, t := range b.columns {
		switch heading := b.heading(column); {
		case dates.has(column) || t.total() == 0 && !lexicon.Assets.Has(heading):
		case t.fractions > 0:
			hasField = hasField || b.width < 100 && (lexicon.FieldOf(heading).Readable() || lexicon.Word(heading) == "value")
		case lexicon.Assets.Has(heading) && (!namesCounter(heading) || !pattern.IsMonotone(b.numbersOf(column), math.Inf(1)) || !pattern.IsCounter(b.numbersOf(column))):
			if r := lexicon.Assets[lexicon.Word(heading)]; r < rank {
				headed, rank = column, r
			}
		case t.isText() && firstText == noColumn, b.grid.IsIndex(column) && b.grid.IsIndex(b.key()):
			firstText = column
		default:
			hasField = hasField || lexicon.FieldOf(heading).Readable()
		}
	}
	switch forced := b.Reading.Layout == layoutLong; {
	case headed != noColumn && (forced || hasField || b.keysRepeat()):
		return headed, nil
	case firstText != noColumn && (forced || b.keysRepeat()):
		if b.tellsAssetsApart(firstText) || b.findCodeColumn() == noColumn {
			return firstText, nil
		}
	}
	column := b.findCodeColumn()
	if column == noColumn && b.Reading.Layout == layoutLong {
		return noColumn, fault.Input("%s: which column names the assets? Set market.asset_column to one of %s",
			b.grid.Name, quoteAll(b.main))
	}
	return column, nil
}

// findCodeColumn finds numeric codes by their values. The first two rows have different codes
// if the table is sorted by date, and the same code if it is sorted by asset.
func (b *block) findCodeColumn() int {
	const mostColumns = 100
	if len(b.firstRows) < 2 || b.key() == noColumn || b.width > mostColumns {
		return noColumn
	}
	dates := b.dateColumns(b.key())
	byDate := b.label(b.rows[0], dates) == b.label(b.rows[min(1, len(b.rows)-1)], dates)
	candidates := positions(b.width, func(c int) bool {
		return b.columns[c].isWhole() && !dates.has(c) && byDate != (at(b.firstRows[0], c) == at(b.firstRows[1], c))
	})
	if len(candidates) == 0 || byDate && b.steadyWithinDates() || !b.keysRepeat() {
		return noColumn
	}
	if i := slices.IndexFunc(candidates, b.tellsAssetsApart); i >= 0 {
		return candidates[i]
	}
	return noColumn
}

// steadyWithinDates recognises prices that hardly move from row to row, as one asset's do and different assets' do not.
// The rows of one date are then its hours, however they are numbered.
func (b *block) steadyWithinDates() bool {
	values := b.numbersOf(slices.IndexFunc(b.columns, func(t cellCounts) bool { return t.fractions > 0 }))
	jumps := func(i int) bool { return !(math.Abs(values[i+1]/values[i]-1) < 0.05) }
	return len(values) > 1 && !slices.ContainsFunc(upTo(len(values)-1), jumps)
}

// tellsAssetsApart reports whether each value of a column occurs in many rows, and hardly ever twice on one date.
func (b *block) tellsAssetsApart(column int) bool {
	const enough = 20_000
	rows, dates := b.rows[:min(len(b.rows), enough)], b.dateColumns(b.key())
	codes, pairs := map[string]bool{}, map[[2]string]bool{}
	for _, row := range rows {
		code := b.grid.Cell(int(row), column)
		codes[code], pairs[[2]string{code, b.label(row, dates)}] = true, true
	}
	return minPatternRows*len(codes) <= len(rows) && 20*len(pairs) >= 19*len(rows)
}

// keysRepeat reports whether dates come up too often to be typing errors.
func (b *block) keysRepeat() bool {
	if b.key() == noColumn {
		return false
	}
	seen, columns := map[string]bool{}, b.dateColumns(b.key())
	for i, row := range b.rows {
		seen[b.label(row, columns)] = true
		if repeats := i + 1 - len(seen); 4*repeats > len(b.rows) || repeats > 1000 {
			return true
		}
	}
	return false
}

// entries are the rows of a long block, each with its place in the panel.
type entries struct {
	rows, dates, assets []int32
}

// readLong reads a block with a row for each asset and date.
func (r *reader) readLong(b *block, assetColumn int) (*panel, error) {
	if b.key() == noColumn {
		return nil, fault.Input("%s has a column of assets but no dates, and so no history: if a column holds them, set market.date_column to one of %s",
			b.grid.Name, quoteAll(b.main))
	}
	b.state("a row for each date and %s", quote(b.heading(assetColumn)))
	value, err := b.longValueColumn(assetColumn)
	if err != nil {
		return nil, err
	}
	b.nameLeftOut([]series{value, {column: assetColumn}})
	p := b.newPanel(value.field, value.column)
	e, err := r.listEntries(b, p, assetColumn)
	if err != nil || len(e.rows) == 0 {
		return p, err
	}
	p.mayBeUnsorted = true
	if err := r.prepare(b, p, b.key()); err != nil {
		return nil, err
	}
	values := make([]float64, len(e.rows))
	if err := b.parseValues(p, []int{value.column}, e.rows, values); err != nil {
		return nil, err
	}
	if err := b.pivot(p, e, values); err != nil {
		return nil, err
	}
	if value.factor != 0 {
		if err := b.parseValues(&panel{}, []int{value.factor}, e.rows, values); err != nil {
			return nil, err
		}
		p.factors = make([]float64, len(p.values))
		for i, factor := range values {
			p.factors[int(e.dates[i])*len(p.names)+int(e.assets[i])] = factor
		}
	}
	b.mergeSpellings(p)
	b.screenAssets(p, layoutLong)
	return p, nil
}

func (b *block) longValueColumn(assetColumn int) (series, error) {
	if b.Reading.ValueColumn != "" {
		column, err := b.findColumn("value_column", b.Reading.ValueColumn)
		b.state("values from %s", quote(b.heading(column)))
		return series{column: column, field: b.heading(column)}, err
	}
	var candidates []series
	dates := b.dateColumns(b.key())
	for column, t := range b.columns {
		heading := b.heading(column)
		if column != assetColumn && !dates.has(column) && t.numbers > 0 && !lexicon.Assets.Has(heading) &&
			!b.selection.excludes(heading) && !b.grid.IsIndex(column) && (!t.isWhole() || !b.isRowNumber(column)) {
			candidates = append(candidates, series{column: column, field: heading})
		}
	}
	if len(candidates) == 0 {
		return series{}, fault.Input("%s has no column of prices or returns among %s", b.grid.Name, quoteAll(b.main))
	}
	if kept := slices.DeleteFunc(slices.Clone(candidates), func(s series) bool { return lexicon.FieldOf(s.field) == lexicon.Volume }); len(kept) > 0 {
		candidates = kept
	}
	best, err := b.bestFields(candidates)
	if err != nil {
		return series{}, err
	}
	return best[0], nil
}

// listEntries numbers the selected assets and their dates in the order in which they first appear.
func (r *reader) listEntries(b *block, p *panel, assetColumn int) (entries, error) {
	const unselected = -1
	e := entries{make([]int32, 0, len(b.rows)), make([]int32, 0, len(b.rows)), make([]int32, 0, len(b.rows))}
	assets, dates := map[string]int32{}, map[string]int32{}
	columns := b.dateColumns(b.key())
	for _, row := range b.rows {
		cell := b.grid.Cell(int(row), assetColumn)
		asset, known := assets[cell]
		if !known {
			name, err := b.assetName(row, assetColumn)
			if err != nil {
				return e, err
			}
			asset = unselected
			if _, ok := r.selection.admit(name); ok {
				asset, p.names = int32(len(p.names)), append(p.names, name)
			}
			assets[cell] = asset
		}
		if asset == unselected {
			continue
		}
		label := b.label(row, columns)
		date, known := dates[label]
		if !known {
			date = int32(len(p.labels))
			dates[label] = date
			p.add(label, b.grid.Line(int(row)))
		}
		if len(p.names) > maxAssets || len(p.labels) > maxPeriods {
			break // the caller refuses it
		}
		e.rows, e.dates, e.assets = append(e.rows, row), append(e.dates, date), append(e.assets, asset)
	}
	return e, nil
}

func (b *block) pivot(p *panel, e entries, values []float64) error {
	fillNaN(p.values)
	last := slices.Max(p.keys())
	for i, value := range values {
		name, label := p.names[e.assets[i]], p.labels[e.dates[i]]
		switch cell := &p.values[int(e.dates[i])*len(p.names)+int(e.assets[i])]; {
		case math.IsNaN(value):
		case math.IsNaN(*cell):
			*cell = value
		case pattern.AgreeToRounding(*cell, value):
			b.warn("%s: the date %s is repeated for %s with the same value, or one that differs only by rounding, and was used once",
				b.grid.Place(b.grid.Line(int(e.rows[i]))), label, name)
		case p.keys()[e.dates[i]] == last && e.dates[i] > 0:
			*cell = value
			b.warn("%s: the last date, %s, is repeated for %s, and was used once, with this later value",
				b.grid.Place(b.grid.Line(int(e.rows[i]))), label, name)
		default:
			return b.grid.Errorf(int(e.rows[i]), "the date %s is repeated for %s, with the values %g and %g: remove one",
				label, name, *cell, value)
		}
	}
	return nil
}

// mergeSpellings gives one name to spellings such as MSFT and msft, unless they share a date and so are two assets.
// The join then makes one column of them.
func (b *block) mergeSpellings(p *panel) {
	first := map[string]int{}
	for other, name := range p.names {
		one, seen := first[foldName(name)]
		if !seen {
			first[foldName(name)] = other
			continue
		}
		usual, rare := one, other
		if floats.Count(math.IsNaN, p.column(one)) > floats.Count(math.IsNaN, p.column(other)) {
			usual, rare = other, one
		}
		if slices.ContainsFunc(upTo(len(p.labels)), func(i int) bool { return !math.IsNaN(p.row(i)[one] + p.row(i)[other]) }) {
			continue
		}
		if p.names[rare] != p.names[usual] {
			b.warn("%s: %s was taken as another spelling of %s", b.grid.Name, quote(p.names[rare]), quote(p.names[usual]))
		}
		p.names[rare], p.mergesSpellings = p.names[usual], true
	}
}
