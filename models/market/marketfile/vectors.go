package marketfile

import (
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
	"example.com/qpest.git/models/market/internal/pattern"
)

// vector is a number for each asset of a matrix: a row or a column beside it, or from another table.
type vector struct {
	label, origin string
	moment        lexicon.Moment
	values        []float64 // NaN where one is missing
	percentSigns  bool
	// guessed marks a moment that was inferred from the values, not from the label.
	guessed, used bool
}

// newVector reads cells. It fails if they are not mostly numbers, or only count the assets.
func (b *block) newVector(origin, label string, cells []string, mark byte) (vector, bool) {
	v := vector{label: label, origin: origin, moment: lexicon.MomentOf(label), values: make([]float64, len(cells))}
	for i, cell := range cells {
		number, ok := table.ParseNumber(cell, mark)
		if !ok {
			number, ok = table.ParseEither(cell)
		}
		v.values[i] = number.Value
		switch {
		case !ok || slices.Contains(b.missing.numbers, number.Value):
			v.values[i] = math.NaN()
		case number.Percent:
			v.values[i], v.percentSigns = number.Value/100, true
		}
	}
	present := pattern.Present(v.values)
	isIndex := v.moment == lexicon.Unnamed && (pattern.AreWhole(present) && pattern.IsCounter(present) || pattern.IsTime(present))
	return v, 2*len(present) >= len(cells) && !isIndex
}

// vectorsBeside reads the columns and rows of a block that are not part of its square.
func (b *block) vectorsBeside(s square) (vectors []vector, err error) {
	mark, err := b.decimalMark()
	if err != nil {
		return nil, err
	}
	add := func(label string, cells []string) {
		if v, ok := b.newVector(b.grid.Name, label, cells, mark); ok {
			vectors = append(vectors, v)
		} else if label != "" {
			b.leaveOut(quote(label))
		}
	}
	columns := slices.Sorted(slices.Values(s.columns))
	for column, t := range b.columns {
		if _, inSquare := slices.BinarySearch(columns, column); !inSquare && column != b.key() && t.total() > 0 && len(vectors) < mostVectors {
			add(b.heading(column), b.cellsOf(s.rows, column))
		}
	}
	for _, row := range b.rows {
		if _, inSquare := slices.BinarySearch(s.rows, row); !inSquare && len(vectors) < mostVectors {
			cells := b.grid.Cells(int(row))
			switch label := at(cells, b.key()); {
			case table.IsTotal(label) && lexicon.MomentOf(label) == lexicon.Unnamed:
				b.warnSkipped(int(row))
			default:
				add(label, cellsAt(cells, s.columns))
			}
		}
	}
	return vectors, nil
}

// mostVectors bounds the rows and columns that are examined beside a matrix.
const mostVectors = 20

func cellsAt(cells []string, columns []int) []string {
	return mapped(columns, func(column int) string { return at(cells, column) })
}

// vectorsIn searches every sheet of a further file or, in the matrix's own file, the other tables and sheets.
func (b *block) vectorsIn(s inputFile, names []string) (vectors []vector, err error) {
	isOwn := slices.Contains(s.blocks, b)
	for i, sheet := range s.file.Sheets {
		grid, skip, name := b.grid, b.rows, s.name
		if !isOwn || sheet.Name != b.sheetName {
			grid, err = s.file.Grid(i)
			if err != nil {
				return nil, err
			}
			skip = nil
		}
		if isOwn {
			name = sheet.Name
		}
		rows := smallTable(grid, skip, len(names))
		found := b.namedVectors(grid.Name, name, rows, names)
		if found == nil && !isOwn {
			found = b.unnamedVectors(grid.Name, name, rows, len(names))
		}
		vectors = append(vectors, found...)
	}
	if len(vectors) == 0 && !isOwn {
		return nil, fault.Input("%s holds covariances, which cannot be joined to %s: a further file can only give the means "+
			"or volatilities of the same assets, such as %s", b.grid.Name, s.file.Path, quote(names[0]))
	}
	return vectors, nil
}

// unnamedVectors takes columns, or rows, that have a number for each asset after at most a label.
func (b *block) unnamedVectors(origin, name string, rows [][]string, assets int) (vectors []vector) {
	if len(rows) >= assets {
		rows = transposed(rows)
	}
	for _, cells := range rows {
		if spare := len(cells) - assets; spare == 0 || spare == 1 && len(rows) <= 2 && pattern.AreWhole(numbersAmong(cells[:1])) {
			if v, ok := b.newVector(origin, labelOr(strings.Join(cells[:spare], ""), name), cells[spare:], '.'); ok {
				b.warn("%s names no assets, so its numbers were taken in the order of %s", origin, b.grid.Name)
				vectors = append(vectors, v)
			}
		}
	}
	if len(vectors) > 2 {
		return nil
	}
	if len(vectors) == 2 && vectors[0].moment == vectors[1].moment {
		vectors[0].moment, vectors[1].moment = lexicon.Unnamed, lexicon.Unnamed // the file's name cannot describe both
	}
	return vectors
}

// labelOr falls back on the name of a file or sheet, such as means.csv, where the label itself tells nothing.
func labelOr(label, name string) string {
	if lexicon.MomentOf(label) == lexicon.Unnamed && (label == "" || lexicon.MomentOf(name) != lexicon.Unnamed && table.IsNumber(label)) {
		return name
	}
	return label
}

// smallTable returns the cells of a grid without some rows, or nil if it is too large to hold only vectors.
func smallTable(grid *table.Grid, skip []int32, assets int) (rows [][]string) {
	room := (assets + mostVectors) * (mostVectors + 2)
	for row := range grid.Len() {
		if _, skipped := slices.BinarySearch(skip, int32(row)); !skipped {
			rows = append(rows, grid.Cells(row))
			room -= len(rows[len(rows)-1])
			if room < 0 {
				return nil
			}
		}
	}
	return rows
}

// namedVectors finds most of the names down a column or along a row, and takes the numbers beside or below them.
func (b *block) namedVectors(origin, name string, rows [][]string, names []string) []vector {
	index := newNameIndex(names)
	if vectors := b.vectorsBelow(origin, name, transposed(rows), index, len(names)); vectors != nil {
		return vectors
	}
	return b.vectorsBelow(origin, name, rows, index, len(names))
}

func (b *block) vectorsBelow(origin, name string, rows [][]string, index nameIndex, assets int) (vectors []vector) {
	var columns []int // of each asset, in the latest row of names
	for _, cells := range rows {
		if len(cells) < assets/2 {
			continue
		}
		if found := findNames(cells, index, assets); found != nil {
			columns = found
			continue
		}
		if columns == nil {
			continue
		}
		label := at(cells, slices.Min(slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return c == noColumn }))-1)
		if _, isAsset := index.find(label); isAsset && !table.IsNumber(label) || calendar.IsDate(label) {
			continue // a row of another matrix, or of a history
		}
		if v, ok := b.newVector(origin, labelOr(label, name), cellsAt(cells, columns), '.'); ok {
			vectors = append(vectors, v)
		}
	}
	return vectors
}

// findNames returns each asset's place in a row, or nil unless most are there.
func findNames(cells []string, index nameIndex, assets int) []int {
	columns, found := slices.Repeat([]int{noColumn}, assets), 0
	for column, cell := range cells {
		if i, ok := index.find(cell); ok && columns[i] == noColumn {
			columns[i] = column
			found++
		}
	}
	if 2*found <= assets {
		return nil
	}
	return columns
}

func transposed(rows [][]string) (columns [][]string) {
	for i, cells := range rows {
		for j, cell := range cells[:min(len(cells), mostVectors)] {
			if j == len(columns) {
				columns = append(columns, make([]string, len(rows)))
			}
			columns[j][i] = cell
		}
	}
	return columns
}
