package marketfile

import (
	"cmp"
	"math"
	"slices"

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
	groups := make([][]series, max(len(b.keys), 1))
	for _, s := range chosen {
		if s.asset == "" && len(chosen) > 1 {
			b.warn("%s: several columns are headed %s and name no asset, so they are named by their numbers", b.grid.Name, quote(s.field))
			s.asset = unnamed(s.column)
		}
		name, ok := r.selection.admit(cmp.Or(cleanName(s.asset), fileName), cleanName(s.alias))
		if ok {
			s.asset = name
			following, _ := slices.BinarySearch(b.keys, s.column)
			groups[max(following-1, 0)] = append(groups[max(following-1, 0)], s)
		}
	}
	var panels []*panel
	for i, group := range groups {
		if len(group) == 0 {
			continue
		}
		key := noColumn
		if len(b.keys) > 0 {
			key = b.keys[i]
		}
		p, err := r.readColumns(b, key, group)
		if err == nil {
			err = b.screenColumns(p, fileName)
		}
		if err != nil {
			return nil, err
		}
		panels = append(panels, p)
	}
	return b.dropBlocksOfReturns(panels), nil
}

func (r *reader) readColumns(b *block, key int, group []series) (*panel, error) {
	columns, factors, names := make([]int, len(group)), make([]int, len(group)), make([]string, len(group))
	for i, s := range group {
		columns[i], factors[i], names[i] = s.column, s.factor, s.asset
	}
	p := b.newPanel(group[0].field, columns...)
	p.names = names
	rows := b.rows
	if len(b.keys) > 1 {
		b.state("dates beside each asset")
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return isMissing(b.grid.Cell(int(row), key)) })
	}
	var err error
	p.values, err = r.newMatrix(b.grid.Name, len(rows), len(columns))
	if err != nil {
		return nil, err
	}
	dates := b.dateColumns(key)
	for _, row := range rows {
		p.add(b.label(row, dates), b.grid.Line(int(row)))
	}
	if err := b.parseLabels(&p.timeline, key); err != nil {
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
	p := b.newPanel("")
	var columns []int
	for column, t := range b.columns {
		if heading := b.heading(column); column != b.key() && !t.isText() && hasDigit(heading) {
			columns = append(columns, column)
			p.add(heading, b.grid.Line(max(int(b.rows[0])-1, 0)))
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
	var err error
	p.values, err = r.newMatrix(b.grid.Name, len(columns), len(rows))
	if err != nil {
		return nil, err
	}
	if err := b.parseLabels(&p.timeline, noColumn); err != nil {
		return nil, err
	}
	byAsset := make([]float64, len(p.values))
	if err := b.parseValues(p, columns, rows, byAsset); err != nil {
		return nil, err
	}
	for i, value := range byAsset {
		p.values[i%len(columns)*len(rows)+i/len(columns)] = value
	}
	b.screenRows(p, layoutTransposed)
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
	p.hints = lexicon.HintsOfTitle(b.titles + " " + b.sheetName)
	columns = columns[:min(len(columns), mostRead)]
	captions := make([]string, len(columns))
	for _, row := range b.headings {
		for i, cell := range b.fillAcross(row, columns) {
			captions[i] += " " + cell
		}
	}
	for _, caption := range captions {
		p.columnHints = append(p.columnHints, lexicon.HintsOf(caption))
	}
	return p
}
