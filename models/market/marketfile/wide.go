package marketfile

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// readWide reads a block with a column for each asset. It gives a panel for each column of dates.
func (r *reader) readWide(b *block, fileName string) ([]*panel, error) {
	chosen, err := b.chooseSeries()
	if err != nil {
		return nil, err
	}
	if len(chosen) == 1 && chosen[0].asset == "" {
		b.state("an asset named after each file or sheet")
	} else {
		b.state("a column for each asset")
	}
	b.nameLeftOut(chosen)
	groups := map[int][]series{} // by their column of dates
	for _, s := range chosen {
		if s.asset == "" && len(chosen) > 1 {
			b.doubt("%s: several columns are headed %s and name no asset, so they are named by their numbers", b.grid.Name, quote(s.field))
			s.asset = unnamed(s.column)
		}
		key := b.key()
		if following, _ := slices.BinarySearch(b.keys, s.column); following > 0 {
			key = b.keys[following-1]
		}
		if name, ok := r.selection.admit(cmp.Or(cleanName(s.asset), fileName), cleanName(s.alias)); ok {
			s.asset = name
			groups[key] = append(groups[key], s)
		}
	}
	var panels []*panel
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		p, err := r.readColumns(b, key, groups[key])
		if err != nil {
			return nil, err
		}
		if b.Reading.Layout == "" && b.isList(p) {
			return nil, fault.Input(`%s has no history: its rows look like a list of holdings, not like dates in turn. `+
				`Give each asset's prices or returns over time or, if that is what the rows are, set market.layout = "wide"`, b.grid.Name)
		}
		b.screenAssets(p, layoutWide)
		panels = append(panels, p)
	}
	return b.dropBlocksOfReturns(panels), nil
}

// isList recognises a list of holdings. Its rows have no dates and stand under a heading such as "Ticker";
// or they have names or no dates, and values that are neither prices nor returns.
func (b *block) isList(p *panel) bool {
	const fewestRows = 5
	named := positions(b.width, func(c int) bool {
		return b.columns[c].isText() && b.columns[c].texts >= len(b.firstRows) && b.differsByRow(c, 1)
	})
	if p.style != byDate && slices.ContainsFunc(named, func(c int) bool { return lexicon.Assets.Has(b.heading(c)) && !namesCounter(b.heading(c)) }) {
		return true
	}
	if len(p.labels) < fewestRows || p.style == byDate && len(named) == 0 || b.Kind == Returns || b.Reading.ReturnUnit != "" {
		return false
	}
	e := p.gatherEvidence()
	return e.mostly(e.likeNeither)
}

func (r *reader) readColumns(b *block, key int, group []series) (*panel, error) {
	columns, factors := mapped(group, func(s series) int { return s.column }), mapped(group, func(s series) int { return s.factor })
	p := b.newPanel(group[0].field, columns...)
	p.names = mapped(group, func(s series) string { return s.asset })
	rows := b.rows
	if len(b.keys) > 1 {
		b.state("dates beside each asset")
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return isMissing(b.grid.Cell(int(row), key)) })
	}
	dates := b.dateColumns(key)
	p.labels = mapped(rows, func(row int32) string { return b.label(row, dates) })
	p.lines = mapped(rows, func(row int32) int { return b.grid.Line(int(row)) })
	if err := r.prepare(b, p, key); err != nil {
		return nil, err
	}
	if !slices.Contains(factors, 0) {
		p.factors = make([]float64, len(p.values))
		if err := b.parseValues(&panel{}, factors, rows, p.factors); err != nil {
			return nil, err
		}
	}
	return p, b.parseValues(p, columns, rows, p.values)
}

// prepare dates the rows of a panel that has its names and labels, and allocates its values.
func (r *reader) prepare(b *block, p *panel, key int) (err error) {
	p.values, err = r.newMatrix(b.grid.Name, len(p.labels), len(p.names))
	if err != nil {
		return err
	}
	return b.parseLabels(&p.timeline, key)
}

// parseValues reads columns of the block into a matrix, for a panel.
func (b *block) parseValues(p *panel, columns []int, rows []int32, out []float64) error {
	parser, err := b.newRowParser(columns)
	if err != nil {
		return err
	}
	parser.letterCodes = lexicon.FieldOf(p.field) == lexicon.Return
	if err := parser.parseAll(rows, out, len(columns)); err != nil {
		return err
	}
	p.percents = parser.percents
	if lexicon.Word(p.field) == "prc" && slices.ContainsFunc(out, func(v float64) bool { return v < 0 }) {
		b.state("negative %s taken as the midpoint of bid and ask", quote(p.field))
		for i, value := range out {
			out[i] = math.Abs(value)
		}
	}
	return nil
}

// readTransposed reads a block with a row for each asset and a column for each date.
func (r *reader) readTransposed(b *block) (*panel, error) {
	b.state("a row for each asset")
	b.doubtful = b.doubtful || !b.columns[b.key()].isText()
	p := b.newPanel("")
	var columns []int
	for column, t := range b.columns {
		if heading := b.heading(column); column != b.key() && !t.isText() && hasDigit(heading) && !b.selection.excludes(heading) {
			columns = append(columns, column)
			p.add(headingDate(heading), b.grid.Line(max(int(b.rows[0])-1, 0)))
		}
	}
	var rows []int32
	for _, row := range b.rows {
		name, err := b.assetName(row, b.key())
		if err != nil {
			return nil, err
		}
		if _, ok := r.selection.admit(name); ok {
			rows, p.names = append(rows, row), append(p.names, name)
		}
	}
	if len(rows) == 0 || len(columns) == 0 {
		return p, nil
	}
	if err := r.prepare(b, p, noColumn); err != nil {
		return nil, err
	}
	byAsset := make([]float64, len(p.values))
	if err := b.parseValues(p, columns, rows, byAsset); err != nil {
		return nil, err
	}
	for i, value := range byAsset {
		p.values[i%len(columns)*len(rows)+i/len(columns)] = value
	}
	b.screenAssets(p, layoutTransposed)
	return p, nil
}

func (b *block) assetName(row int32, column int) (string, error) {
	name := cleanName(b.grid.Cell(int(row), column))
	if name == "" {
		return "", b.grid.Errorf(int(row), "the row names no asset in column %d", column+1)
	}
	return name, nil
}

// newPanel reads what is said of some columns, or of the first few if there are many.
func (b *block) newPanel(field string, columns ...int) *panel {
	const mostRead = 64
	p := &panel{origin: b.grid.Name, place: b.grid.Place, field: field, showsPercent: b.grid.ShowsPercent}
	p.hints = lexicon.HintsOfTitle(b.titles + b.sheetName)
	columns = columns[:min(len(columns), mostRead)]
	p.columnHints = make([]lexicon.Hints, len(columns))
	for _, row := range b.headings {
		for i, cell := range b.fillAcross(row, columns) {
			p.columnHints[i] |= lexicon.HintsOf(cell)
		}
	}
	return p
}
