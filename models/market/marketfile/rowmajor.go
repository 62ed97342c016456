package marketfile

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/parallel"
)

// The matrices of this package are stored row by row, with NaN for a missing value.

// keepColumns narrows a matrix in place.
func keepColumns(matrix []float64, width int, columns []int) []float64 {
	if matrix == nil || len(columns) == width && slices.IsSorted(columns) {
		return matrix
	}
	kept, narrowed := make([]float64, len(columns)), matrix[:0]
	for row := range slices.Chunk(matrix, width) {
		for j, column := range columns {
			kept[j] = row[column]
		}
		narrowed = append(narrowed, kept...)
	}
	return narrowed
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

// columnOf copies part of a column out of a matrix.
func columnOf(matrix []float64, width, column, from, to int) []float64 {
	values := make([]float64, to-from)
	for i := range values {
		values[i] = matrix[(from+i)*width+column]
	}
	return values
}

// pick copies the items at some positions, in that order.
func pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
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
func fillNaN(values []float64) {
	for i := range values {
		values[i] = math.NaN()
	}
}

// inParallel splits rows of the given width into at most so many consecutive parts, and works on all at once.
func inParallel(rows, width, parts int, work func(part, from, to int)) {
	const leastCellsPerPart = 20_000
	parts = max(min(parts, rows, rows*width/leastCellsPerPart), 1)
	parallel.For(parts, parts, func(_, part int) { work(part, rows*part/parts, rows*(part+1)/parts) })
}
