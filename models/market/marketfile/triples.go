package marketfile

import (
	"math"
	"strconv"
	"strings"

	"example.com/qpest.git/models/market/internal/lexicon"
)

// OR-Library's portfolio problems give the number of assets, then a line with each asset's mean and standard deviation,
// then lines of i, j and their correlation. Others in that layout give only the mean, and then covariances.

// numbersIn returns a row's numbers, however they are spaced, or nil if it holds anything else.
func (b *block) numbersIn(row int) []float64 {
	cells := strings.Fields(strings.Join(b.grid.Cells(row), " "))
	if numbers := numbersAmong(cells); len(numbers) == len(cells) {
		return numbers
	}
	return nil
}

// findTriples makes the block one of that layout, if it starts at a row.
func (b *block) findTriples(from int) bool {
	if from >= b.grid.Len() || b.grid.Width(from) > minPatternRows {
		return false
	}
	first := b.numbersIn(from)
	if len(first) != 1 || first[0] < 2 || first[0] != math.Trunc(first[0]) || first[0] >= float64(b.grid.Len()-from-1) {
		return false
	}
	n := int(first[0])
	last, triple := b.numbersIn(from+n), b.numbersIn(from+n+1)
	if len(last) == 0 || len(last) > 2 || len(triple) != 3 || triple[0] != 0 && triple[0] != 1 {
		return false
	}
	b.rows = mapped(upTo(n), func(i int) int32 { return int32(from + 1 + i) })
	b.matrix, b.isMoments, b.next, b.headings = &matrixPlace{layout: matrixByTriples}, true, b.grid.Len(), [][]string{nil}
	return true
}

func (r *reader) readTriples(b *block) (*moments, error) {
	b.state("the layout of OR-Library")
	n := len(b.rows)
	m := &moments{square: square{rows: b.rows}}
	for _, label := range []string{"mean", "standard deviation"}[:len(b.numbersIn(int(b.rows[n-1])))] {
		m.vectors = append(m.vectors, vector{label: label, origin: b.grid.Name, moment: lexicon.MomentOf(label)})
	}
	for i, row := range b.rows {
		numbers := b.numbersIn(int(row))
		if len(numbers) != len(m.vectors) {
			return nil, b.grid.Errorf(int(row), "in the layout of OR-Library, each of %d assets has a line with its mean and standard deviation", n)
		}
		for k, number := range numbers {
			m.vectors[k].values = append(m.vectors[k].values, number)
		}
		m.names = append(m.names, "A"+strconv.Itoa(i+1))
	}
	if err := r.allocateMatrix(m, b); err != nil {
		return nil, err
	}
	start := int(b.rows[n-1]) + 1
	base := int(b.numbersIn(start)[0])
	labels := mapped(upTo(n), func(i int) string { return strconv.Itoa(base + i) })
	for i := 0; i < len(m.order) && len(m.vectors) > 1; i++ {
		m.matrix[i*len(m.order)+i] = 1 // unless it is given
	}
	return m, b.fillFromPairs(m, start, labels)
}
