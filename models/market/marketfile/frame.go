package marketfile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/parallel"
)

// frame is a matrix with a column for each name. It is stored row by row, with NaN for a missing value.
type frame struct {
	names  []string
	values []float64
}

// row shares the frame's memory.
func (f *frame) row(i int) []float64 { return f.values[i*len(f.names):][:len(f.names)] }

func (f *frame) column(j int) []float64 { return f.rows(j, 0, len(f.values)/len(f.names)) }

// rows copies part of a column.
func (f *frame) rows(j, from, to int) []float64 {
	values := make([]float64, to-from)
	for i := range values {
		values[i] = f.values[(from+i)*len(f.names)+j]
	}
	return values
}

// keep narrows the frame in place to some of its columns, in the given order.
func (f *frame) keep(columns []int) {
	if len(columns) == len(f.names) && slices.IsSorted(columns) {
		return
	}
	narrowed := f.values[:0]
	for row := range slices.Chunk(f.values, len(f.names)) {
		narrowed = append(narrowed, pick(row, columns)...)
	}
	f.names, f.values = pick(f.names, columns), narrowed
}

// pickRows keeps some rows of a matrix. It works in place if they are in order.
func pickRows(matrix []float64, width int, rows []int) []float64 {
	if matrix == nil {
		return nil
	}
	picked := matrix[:0]
	if !slices.IsSorted(rows) {
		picked = bulk.Make[float64](len(rows) * width)[:0]
	}
	for _, row := range rows {
		picked = append(picked, matrix[row*width:][:width]...)
	}
	return picked
}

// markMissing replaces the given marks with NaN, and reports whether there were any.
func markMissing(values, marks []float64) (found bool) {
	highest := slices.Max(marks)
	for i, value := range values {
		if value <= highest && slices.Contains(marks, value) {
			values[i], found = math.NaN(), true
		}
	}
	return found
}

// fillNaN marks every value as missing.
func fillNaN(values []float64) { floats.AddConst(math.NaN(), values) }

// inParallel splits rows of the given width into at most so many consecutive parts, and works on all at once.
func inParallel(rows, width, parts int, work func(part, from, to int)) {
	const leastCellsPerPart = 20_000
	parts = max(min(parts, rows, rows*width/leastCellsPerPart), 1)
	parallel.For(parts, parts, func(_, part int) { work(part, rows*part/parts, rows*(part+1)/parts) })
}
