package pattern

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// IsSum reports whether a column is, to within its rounding, the sum or the average of some terms in every row that has them all.
func IsSum(column []float64, terms func(row int) []float64) bool {
	values := Present(column)
	if len(values) < 3 {
		return false
	}
	// Rounding explains nothing if it is nearly as large as the moves.
	rounding, most := roundingOf(values), (slices.Max(values)-slices.Min(values))/20
	isSum, isAverage, rows := true, true, 0
	for row := 0; row < len(column) && (isSum || isAverage); row++ {
		if terms := terms(row); !math.IsNaN(column[row] + floats.Sum(terms)) {
			sum, count := floats.Sum(terms), float64(len(terms))
			isSum, rows = isSum && math.Abs(column[row]-sum) <= min((count+1)*rounding, most), rows+1
			isAverage = isAverage && math.Abs(column[row]-sum/count) <= min(2*rounding, most)
		}
	}
	return rows >= 3 && (isSum || isAverage)
}

// AgreeToRounding reports whether two numbers could be one, stored in single precision or written to fewer places.
// Zeros at the end are often left off, so a number of ordinary size counts as having two places, and a small one four.
func AgreeToRounding(a, b float64) bool {
	const singlePrecision = 1e-5 // with room for a vendor's arithmetic in it
	size, coarsest := math.Abs(a), 0.005
	if size < 1 {
		coarsest = 0.00005
	}
	rounding := min(max(roundingOf([]float64{a}), roundingOf([]float64{b})), coarsest)
	return math.Abs(a-b) <= max(singlePrecision*size, (1+singlePrecision)*rounding)
}

// roundingOf returns half the last decimal place that a column is written to, or else what single precision loses.
func roundingOf(column []float64) float64 {
	const finest = 1e-7
	size := max(slices.Max(column), -slices.Min(column))
	for scale := 1.0; scale*size*finest < 1 && size > 0; scale *= 10 {
		if !slices.ContainsFunc(column, func(v float64) bool { return math.Abs(v*scale-math.Round(v*scale)) > 1e-6 }) {
			return 0.5 / scale
		}
	}
	return finest * size
}

// IsChangeOf reports whether a column holds the changes of some prices, whichever way the rows run:
// as differences, or as simple or log returns in fractions or percent.
func IsChangeOf(column, prices []float64, newestFirst bool) bool {
	for _, change := range []func(now, before float64) float64{
		func(now, before float64) float64 { return now/before - 1 },
		func(now, before float64) float64 { return 100 * (now/before - 1) },
		func(now, before float64) float64 { return now - before },
	} {
		// A tenth of the size allows for logarithms, dividends and rounding.
		misfit, size, rows := 0.0, 0.0, 0
		for i := 1; i < len(column) && (rows < 4 || misfit < size); i++ {
			now, before := i, i-1
			if newestFirst {
				now, before = before, now
			}
			if want := change(prices[now], prices[before]); !math.IsNaN(want + column[now]) {
				misfit, size, rows = misfit+math.Abs(column[now]-want), size+math.Abs(want), rows+1
			}
		}
		if rows > 2 && 10*misfit < size {
			return true
		}
	}
	return false
}

// AreBars reports whether four columns behave like one asset's open, high, low and close, in any order: two stay
// between the others and often change places, which share classes do not, and all lie within a few rows' moves.
func AreBars(four [][]float64) bool {
	const mostMoves = 6
	four = slices.SortedFunc(slices.Values(four), func(a, b []float64) int { return cmp.Compare(floats.Sum(a), floats.Sum(b)) })
	low, a, b, high, swaps := four[0], four[1], four[2], four[3], 0
	for i := range low {
		if !(low[i] <= min(a[i], b[i]) && max(a[i], b[i]) <= high[i]) {
			return false
		}
		if a[i] > b[i] {
			swaps++
		}
	}
	return len(low) >= longRun && 10*swaps > len(low) && floats.Distance(high, low, 1) < mostMoves*floats.Distance(low[1:], low[:len(low)-1], 1)
}
