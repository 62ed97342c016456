package marketfile

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
)

// findAssetColumn returns the column that names each row's asset, or noColumn if the block is not in long form.
func (b *block) findAssetColumn() (int, error) {
	if b.AssetColumn != "" {
		return b.findColumn("asset_column", b.AssetColumn)
	}
	if b.Layout != "" && b.Layout != layoutLong || len(b.keys) > 1 {
		return noColumn, nil
	}
	headed, rank, firstText := noColumn, math.MaxInt, noColumn
	hasField := false
	for column, t := range b.columns {
		switch heading := b.heading(column); {
		case column == b.key() || t.total() == 0 && !assetWords.has(heading):
		case t.fractions > 0:
			hasField = hasField || b.width < 100 && (fieldOf(heading).readable() || word(heading) == "value")
		case assetWords.has(heading) && (word(heading) != "id" || !b.isCounter(column, b.rows)):
			if r := assetWords[word(heading)]; r < rank {
				headed, rank = column, r
			}
		case t.isText() && firstText == noColumn && !b.dateColumns(b.key()).has(column):
			firstText = column
		default:
			hasField = hasField || fieldOf(heading).readable()
		}
	}
	switch forced := b.Layout == layoutLong; {
	case headed != noColumn && (forced || hasField || b.keysRepeat()):
		return headed, nil
	case firstText != noColumn && (forced || b.keysRepeat()):
		return firstText, nil
	case forced:
		return noColumn, fault.Input("%s: which column names the assets? Set market.asset_column to one of %s",
			b.grid.Name, quoteAll(b.main))
	}
	return noColumn, nil
}

// keysRepeat reports whether dates come up too often to be slips.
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
		return nil, fault.Input("%s has a column of assets, but which holds the dates? Set market.date_column to one of %s",
			b.grid.Name, quoteAll(b.main))
	}
	b.state("a row for each date and %s", quote(b.heading(assetColumn)))
	value, err := b.longValueColumn(assetColumn)
	if err != nil {
		return nil, err
	}
	p := b.newPanel(value.field)
	e, err := r.listEntries(b, p, assetColumn)
	if err != nil || len(e.rows) == 0 {
		return p, err
	}
	if p.values, err = r.newMatrix(b.grid.Name, len(p.labels), len(p.names)); err != nil {
		return nil, err
	}
	p.mayBeUnsorted = true
	if err := b.interpret(&p.timeline, b.key()); err != nil {
		return nil, err
	}
	values := make([]float64, len(e.rows))
	if err := b.parseValues(p, []int{value.column}, e.rows, values); err != nil {
		return nil, err
	}
	if err := b.pivot(p, e, values); err != nil {
		return nil, err
	}
	b.mergeSpellings(p)
	return p, nil
}

func (b *block) longValueColumn(assetColumn int) (series, error) {
	if b.ValueColumn != "" {
		column, err := b.findColumn("value_column", b.ValueColumn)
		b.state("values from %s", quote(b.heading(column)))
		return series{column: column, field: b.heading(column)}, err
	}
	var candidates []series
	for column, t := range b.columns {
		heading := b.heading(column)
		if column != assetColumn && column != b.key() && t.numbers > 0 && !assetWords.has(heading) && !b.isRowNumber(column) {
			candidates = append(candidates, series{column: column, field: heading})
		}
	}
	if len(candidates) == 0 {
		return series{}, fault.Input("%s has no column of prices or returns among %s", b.grid.Name, quoteAll(b.main))
	}
	if kept := slices.DeleteFunc(slices.Clone(candidates), func(s series) bool { return fieldOf(s.field) == fieldVolume }); len(kept) > 0 {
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
	for i, value := range values {
		name, label := p.names[e.assets[i]], p.labels[e.dates[i]]
		switch cell := &p.values[int(e.dates[i])*len(p.names)+int(e.assets[i])]; {
		case math.IsNaN(value):
		case math.IsNaN(*cell):
			*cell = value
		case *cell == value:
			b.warn("%s: the date %s is repeated for %s with the same value, and was used once",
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
	width, first := len(p.names), map[string]int{}
	for other, name := range p.names {
		one, seen := first[fold(name)]
		if !seen {
			first[fold(name)] = other
			continue
		}
		lead, shared := 0, false
		for row := range slices.Chunk(p.values, width) {
			hasOne, hasOther := !math.IsNaN(row[one]), !math.IsNaN(row[other])
			lead, shared = lead+score(hasOne)-score(hasOther), shared || hasOne && hasOther
		}
		if shared {
			continue
		}
		usual, rare := one, other
		if lead < 0 {
			usual, rare = other, one
		}
		if p.names[rare] != p.names[usual] {
			b.warn("%s: %s was taken as another spelling of %s", b.grid.Name, quote(p.names[rare]), quote(p.names[usual]))
		}
		p.names[rare], p.spelledTwice = p.names[usual], true
	}
}

func fillNaN(values []float64) {
	for i := range values {
		values[i] = math.NaN()
	}
}
