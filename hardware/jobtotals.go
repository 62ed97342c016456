package hardware

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/table"
)

// tally adds up rows of counts.
type tally struct{ rows, qubits, operations float64 }

func tallyOf(c Counts) tally {
	return tally{1, c.Qubits, c.T + c.Rotations + c.Toffoli + c.Measurements}
}

func (t *tally) add(more tally) {
	*t = tally{t.rows + more.rows, t.qubits + more.qubits, t.operations + more.operations}
}

// summedUpBy reports whether a row's operations are the sum of those tallied, or their rounded mean.
func (t tally) summedUpBy(row tally) bool {
	const rounding = 2 // half an operation in each of four columns
	return t.rows > 0 && (math.Abs(row.operations-t.operations) <= 1e-9*t.operations || math.Abs(row.operations-t.operations/t.rows) <= rounding)
}

// totals tallies the circuits so far, and those since the last subtotal.
type totals struct{ all, section tally }

func (t *totals) add(c Counts) {
	t.all.add(tallyOf(c))
	t.section.add(tallyOf(c))
}

// leavesOutTotal reports whether the row just read is a total of others, and warns of any row that might be. A circuit can
// be called "sum", so a readable row is left out only if its numbers agree with its label.
func (t *jobTable) leavesOutTotal(row int, readable, last bool) bool {
	warn := func(format string, args ...any) {
		t.Warnings = addWarning(t.Warnings, t.grid.Errorf(row, format, args...).Error())
	}
	counts, all := tallyOf(t.row.Counts), t.totals.all
	label := t.totalLabel(row, readable)
	switch {
	case label != "" && all.rows > 0 && (!readable || all.summedUpBy(counts) || t.totals.section.summedUpBy(counts)):
		warn("left out the row %s, which sums up others", quote(label))
		t.totals.section = tally{}
		return true
	case label != "" && all.rows > 0:
		warn("the row %s is estimated as a circuit, as its counts are neither the sum nor the mean of those above", quote(label))
	case readable && last && t.row.ID == "" && all.rows >= 2 && counts.qubits == all.qubits && counts.operations == all.operations:
		warn("the last row is the sum of those above; it is estimated as a circuit, so remove it if it is a total")
	}
	return false
}

// totalLabel returns the cell that calls a row a total, if any. In a table without labels it stands in place of a number.
func (t *jobTable) totalLabel(row int, readable bool) string {
	cells := []string{t.row.ID, t.row.Group}
	if !readable {
		cells = t.grid.Cells(row)
	} else if t.columns[0].number == nil && t.columns[0].text == nil {
		cells[1] = t.grid.Cell(row, 0)
	}
	if i := slices.IndexFunc(cells, func(cell string) bool { return cell != "" && table.IsTotal(cell) }); i >= 0 {
		return cells[i]
	}
	return ""
}
