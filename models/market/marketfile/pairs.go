package marketfile

import (
	"strings"

	"example.com/qpest.git/internal/table"
)

// findPairs makes the block a matrix in long form, if from a row or the next it has a line for each pair of assets:
// two names or numbers, and their covariance or correlation.
func (b *block) findPairs(from int) bool {
	isPair := func(row int) bool {
		cells := b.grid.Cells(row)
		return len(cells) == 3 && table.IsNumber(cells[2])
	}
	if from+3 > b.grid.Len() || b.grid.Width(from) > 4 {
		return false
	}
	if !isPair(from) {
		from++
	}
	if !isPair(from) || !isPair(from+1) || b.grid.Cell(from, 0) != b.grid.Cell(from, 1) {
		return false
	}
	var rows []int32
	names := [2]map[string]bool{{}, {}}
	for row := from; row < b.grid.Len(); row++ {
		first, second := b.grid.Cell(row, 0), b.grid.Cell(row, 1)
		names[0][first], names[1][second] = true, true
		if first == second {
			rows = append(rows, int32(row))
		}
	}
	n, lines := len(rows), b.grid.Len()-from
	if n < 2 || len(names[0]) != n || len(names[1]) != n || lines != n*n && lines != n*(n+1)/2 {
		return false
	}
	b.rows, b.matrix, b.isMoments, b.next, b.headings = rows, &matrixPlace{layout: matrixByPairs}, true, b.grid.Len(), [][]string{nil}
	return true
}

func (r *reader) readPairs(b *block) (m *moments, err error) {
	b.state("a row for each pair of assets")
	m = &moments{square: square{rows: b.rows, names: mapped(b.cellsOf(b.rows, 0), cleanName)}}
	if err := r.allocateMatrix(m, b); err != nil {
		return nil, err
	}
	return m, b.fillFromPairs(m, int(b.rows[0]), m.names)
}

// fillFromPairs reads the lines from start on, which call the assets by the given labels.
func (b *block) fillFromPairs(m *moments, start int, labels []string) error {
	const unselected = -1
	n, slots := len(m.order), map[string]int{}
	for _, label := range labels {
		slots[label] = unselected
	}
	for slot, i := range m.order {
		slots[labels[i]] = slot
	}
	for row := start; row < b.grid.Len(); row++ {
		cells := b.grid.Cells(row)
		if len(cells) != 3 {
			cells = strings.Fields(strings.Join(cells, " "))
		}
		i, knowsFirst := slots[cleanName(at(cells, 0))]
		j, knowsSecond := slots[cleanName(at(cells, 1))]
		value, ok := table.ParseEither(at(cells, 2))
		if len(cells) != 3 || !knowsFirst || !knowsSecond || !ok {
			return b.grid.Errorf(row, "here, as in the layout of OR-Library, a line has two of the %d assets and their correlation or covariance", len(labels))
		}
		if i != unselected && j != unselected {
			m.matrix[i*n+j] = value.Value
		}
	}
	return nil
}
