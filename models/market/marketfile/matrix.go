package marketfile

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// matrixLayout says how the entries of a covariance or a correlation are found.
type matrixLayout int

const (
	matrixByName    matrixLayout = iota // rows and columns carry the same names, in any order
	matrixByCorner                      // a symmetric square starts at some row and column
	matrixByPairs                       // a line for each pair of assets
	matrixByTriples                     // OR-Library's: the same, after the means
)

// matrixPlace is where a block has its matrix. The row counts from the block's first.
type matrixPlace struct {
	layout      matrixLayout
	row, column int
}

// findMatrix recognises a covariance or a correlation in a block that starts at a row of the grid. It may return nil.
func (b *block) findMatrix(start int) *matrixPlace {
	if slices.ContainsFunc(b.columns, cellCounts.isDates) {
		return nil
	}
	if b.rowsAreNamedLikeColumns() {
		return &matrixPlace{layout: matrixByName}
	}
	const mostBeside = 4 // rows or columns of names, means, volatilities and prices
	for row := range mostBeside {
		for column := b.firstColumn(); column <= b.firstColumn()+mostBeside; column++ {
			order, rows := b.width-column, b.grid.Len()-start-row
			if order-mostBeside <= rows && rows <= 2*(order+mostBeside) && b.isSymmetricAt(row, column, min(order, rows)) {
				return &matrixPlace{matrixByCorner, row, column}
			}
		}
	}
	return nil
}

// rowsAreNamedLikeColumns recognises a matrix by its labels. Numeric labels count only beside a column of means,
// since a history may number both its rows and its columns.
func (b *block) rowsAreNamedLikeColumns() bool {
	key, err := b.findNameColumn()
	if err != nil || b.columns[key].fractions > 0 || b.columns[key].texts == 0 && !b.hasMeanColumn() {
		return false
	}
	columns, matches := b.columnsByName(key), 0
	for _, cells := range b.firstRows {
		_, found := columns.find(at(cells, key))
		matches += oneIf(found)
	}
	return matches > 1 && 2*matches >= len(b.firstRows) || matches == 1 && b.hasMeanColumn()
}

// isSymmetricAt tests the corner of a square, which must also keep every correlation within ±1.
func (b *block) isSymmetricAt(row, column, order int) bool {
	size := min(order, len(b.firstRows)-row, minPatternRows)
	if size < minPatternRows-oneIf(b.columns[b.firstColumn()].isText()) {
		return false
	}
	entry := func(i, j int) float64 {
		if number, ok := table.ParseEither(at(b.firstRows[row+i], column+j)); ok {
			return number.Value
		}
		return math.NaN()
	}
	least := 1.0
	for i := range size {
		for j := range i {
			scale := math.Sqrt(entry(i, i)) * math.Sqrt(entry(j, j))
			correlation := math.Abs(entry(i, j)) / scale
			if !(math.Abs(entry(i, j)-entry(j, i)) <= largestAsymmetry*scale*min(correlation, 1) && correlation <= 1) {
				return false
			}
			least = min(least, correlation)
		}
	}
	return least < 0.99 // which prices that hardly move do not reach
}

func (b *block) isSquare() bool { return b.matrix == nil || b.matrix.layout < matrixByPairs }

func (b *block) hasMeanColumn() bool { return slices.ContainsFunc(b.main, lexicon.Means.Has) }

// namesMeans recognises a table of means without a matrix. It needs more than the word, since MU is a ticker.
func (b *block) namesMeans() bool {
	return !slices.ContainsFunc(b.columns, cellCounts.isDates) && b.hasMeanColumn() && (b.Kind == Moments || b.lacksAssetNames() ||
		slices.ContainsFunc(b.main, func(heading string) bool { return lexicon.Word(heading) == "asset" }))
}

// lacksAssetNames reports whether the means stand in the first column, where the names belong.
func (b *block) lacksAssetNames() bool {
	first := b.firstColumn()
	return b.Reading.AssetColumn == "" && lexicon.Word(b.heading(first)) == "mean" && b.columns[first].fractions > 0 &&
		!slices.ContainsFunc(b.columns, cellCounts.isText)
}

// nameIndex finds names as they are written or, failing that, whatever their case.
type nameIndex struct{ exact, loose map[string]int }

// newNameIndex gives a repeated name its last position.
func newNameIndex(names []string) nameIndex {
	index := nameIndex{map[string]int{}, map[string]int{}}
	for i, name := range names {
		name = cleanName(name)
		if name != "" {
			index.exact[name], index.loose[foldName(name)] = i, i
		}
	}
	return index
}

func (x nameIndex) find(name string) (position int, found bool) {
	name = cleanName(name)
	position, found = x.exact[name]
	if !found {
		position, found = x.loose[foldName(name)]
	}
	return position, found
}

// columnsByName gives an asset that is itself called "mean" or "price" the last column of that name.
func (b *block) columnsByName(key int) nameIndex {
	headings := slices.Clone(b.main)
	if key < len(headings) {
		headings[key] = ""
	}
	return newNameIndex(headings)
}

// square is the rows and columns of a block that make its matrix, in the order of the assets.
type square struct {
	names   []string
	rows    []int32
	columns []int
}

func (b *block) findSquare() (square, error) {
	if err := checkSize(b.grid.Name, 1, len(b.rows), 0); err != nil {
		return square{}, err
	}
	find := b.squareByName
	if b.matrix != nil && b.matrix.layout == matrixByCorner {
		find = b.squareByCorner
	}
	s, err := find()
	seen := map[string]bool{}
	for i, name := range s.names {
		if seen[name] {
			return s, b.grid.Errorf(int(s.rows[i]), "the name %s is repeated: rename or remove one", name)
		}
		seen[name] = true
	}
	return s, err
}

// squareByName matches rows to columns by name. It skips rows that are labelled as means, volatilities or totals,
// and one extra first or last row, which could hold the means.
func (b *block) squareByName() (s square, err error) {
	index := b.columnsByName(b.key())
	for i, row := range b.rows {
		label := b.grid.Cell(int(row), b.key())
		column, found := index.find(label)
		couldBeMeans := (i == 0 || i == len(b.rows)-1) && len(index.exact) == len(b.rows)-1
		if !found && (couldBeMeans || table.IsTotal(label) || lexicon.MomentOf(label) != lexicon.Unnamed) {
			continue
		}
		name, err := b.assetName(row, b.key())
		if err != nil {
			return s, err
		}
		if !found {
			return s, b.grid.Errorf(int(row), "%s has a mean but no covariance column of that name; the headings are %s", name, quoteAll(b.main))
		}
		s.names, s.rows, s.columns = append(s.names, name), append(s.rows, row), append(s.columns, column)
	}
	for column, heading := range b.main {
		if last, found := index.find(heading); found && last != column && column != b.key() && slices.Contains(s.columns, last) &&
			lexicon.MomentOf(heading) == lexicon.Unnamed {
			return s, fault.Input("%s: the column %s is repeated: rename or remove one", b.grid.Name, quote(heading))
		}
	}
	if !slices.IsSorted(s.columns) {
		b.warn("%s: the covariance columns are in another order than the rows and their means, and were matched by name", b.grid.Name)
	}
	return s, nil
}

// squareByCorner names the assets by their headings, or by their rows' labels where the columns are only numbered.
func (b *block) squareByCorner() (s square, err error) {
	s.rows = b.rows[min(b.matrix.row, len(b.rows)):]
	for column := b.matrix.column; column < b.width && len(s.columns) < len(s.rows) && b.columns[column].numbers > 0; column++ {
		name := cmp.Or(cleanName(b.heading(column)), unnamed(column))
		if b.key() != noColumn && b.columns[b.key()].texts > 0 && (name == unnamed(column) || table.IsNumber(name)) {
			name = cmp.Or(cleanName(b.grid.Cell(int(s.rows[len(s.columns)]), b.key())), name)
		}
		s.names, s.columns = append(s.names, name), append(s.columns, column)
	}
	s.rows = s.rows[:len(s.columns)]
	return s, nil
}
