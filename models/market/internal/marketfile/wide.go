package marketfile

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// panel is the values of one block: a row for each date, in the file's order, and a column for each name.
// Names and dates may be repeated.
type panel struct {
	origin string
	place  func(line int) string
	names  []string
	values []float64
	timeline

	field    string // the heading of the field that was read, if the assets have several
	caption  string // other text that may tell the unit
	percents int    // how many values had a percent sign, and have been divided by 100

	// spelledTwice marks names that are repeated on purpose, to be merged.
	spelledTwice bool
}

func (b *block) newPanel(field string) *panel {
	p := &panel{origin: b.grid.Name, place: b.grid.Place, field: field, caption: field}
	for _, row := range b.headings {
		p.caption += " " + strings.Join(row[:min(len(row), 3)], " ")
	}
	return p
}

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
	groups := make([][]series, max(len(b.keys), 1))
	for _, s := range chosen {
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
		if err == nil && p.field == "" && r.Layout == "" && len(r.Assets) == 0 {
			err = p.checkLookalikes()
		}
		if err != nil {
			return nil, err
		}
		panels = append(panels, p)
	}
	return panels, nil
}

func (r *reader) readColumns(b *block, key int, group []series) (*panel, error) {
	p := b.newPanel(group[0].field)
	columns := make([]int, len(group))
	for i, s := range group {
		columns[i], p.names = s.column, append(p.names, s.asset)
	}
	rows := b.rows
	if len(b.keys) > 1 {
		b.state("dates beside each asset")
		rows = slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return isMissing(b.grid.Cell(int(row), key)) })
	}
	var err error
	if p.values, err = r.newMatrix(b.grid.Name, len(rows), len(columns)); err != nil {
		return nil, err
	}
	dates := b.dateColumns(key)
	for _, row := range rows {
		p.add(b.label(row, dates), b.grid.Line(int(row)))
	}
	if err := b.interpret(&p.timeline, key); err != nil {
		return nil, err
	}
	return p, b.parseValues(p, columns, rows, p.values)
}

// parseValues reads columns of the block into a matrix, for a panel.
func (b *block) parseValues(p *panel, columns []int, rows []int32, out []float64) error {
	parser, err := b.newRowParser(columns)
	if err != nil {
		return err
	}
	parser.letterCodes = fieldOf(p.field) == fieldReturn
	if err := parser.parseAll(rows, out, len(columns)); err != nil {
		return err
	}
	p.percents = parser.percents
	if isCRSPPrice(p.field) && slices.ContainsFunc(out, func(v float64) bool { return v < 0 }) {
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
	if p.values, err = r.newMatrix(b.grid.Name, len(columns), len(rows)); err != nil {
		return nil, err
	}
	if err := b.interpret(&p.timeline, noColumn); err != nil {
		return nil, err
	}
	byAsset := make([]float64, len(p.values))
	if err := b.parseValues(p, columns, rows, byAsset); err != nil {
		return nil, err
	}
	for i, value := range byAsset {
		p.values[i%len(columns)*len(rows)+i/len(columns)] = value
	}
	return p, nil
}

func (b *block) assetName(row int32, column int) (string, error) {
	name := cleanName(b.grid.Cell(int(row), column))
	if name == "" {
		return "", b.grid.Errorf(int(row), "the row names no asset in column %d", column+1)
	}
	return name, nil
}
