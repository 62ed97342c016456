package pattern

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Sum says that one column is a sum of others with positive weights, such as a total, an average or a portfolio.
type Sum struct {
	Column int
	Terms  []int
}

const (
	// spareRows beyond the number of weights make a fit by chance most unlikely.
	spareRows = 4
	// mostFitted bounds the columns among which weights are fitted, at a cost of their cube.
	mostFitted = 40
)

// FindSum looks for a column that is a sum of at least two others, to within the rounding of the values.
// Any weights are found among a few columns. Among many, only the total or the average of a run of neighbours
// that starts or ends the table is.
func FindSum(columns [][]float64) (Sum, bool) {
	columns = completeRows(columns)
	if len(columns) < 3 || len(columns[0]) < spareRows {
		return Sum{}, false
	}
	rounding := make([]float64, len(columns))
	for j, column := range columns {
		rounding[j] = roundingOf(column)
	}
	if sum, ok := findPlainSum(columns, rounding); ok || len(columns) > min(mostFitted, len(columns[0])-spareRows) {
		return sum, ok
	}
	return findWeightedSum(columns, rounding)
}

// completeRows leaves out the rows with a missing value.
func completeRows(columns [][]float64) [][]float64 {
	if !slices.ContainsFunc(columns, func(column []float64) bool { return slices.ContainsFunc(column, math.IsNaN) }) {
		return columns
	}
	complete := make([][]float64, len(columns))
	for i := range columns[0] {
		if !slices.ContainsFunc(columns, func(column []float64) bool { return math.IsNaN(column[i]) }) {
			for j, column := range columns {
				complete[j] = append(complete[j], column[i])
			}
		}
	}
	return complete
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

// usualStep is the root mean square of a column's changes.
func usualStep(column []float64) float64 {
	return floats.Distance(column[1:], column[:len(column)-1], 2) / math.Sqrt(float64(len(column)-1))
}

// explains reports whether a misfit is within the rounding, and far below the moves that the column makes.
func explains(misfit, rounding float64, column []float64) bool {
	return misfit <= rounding && 20*misfit < usualStep(column)
}

func findPlainSum(columns [][]float64, rounding []float64) (Sum, bool) {
	order := make([]int, len(columns))
	for j := range order {
		order[j] = j
	}
	for range 2 {
		total, slack := make([]float64, len(columns[0])), 0.0
		for n, j := range order {
			for _, weight := range []float64{1, 1 / float64(max(n, 1))} {
				allowed, misfit := rounding[j]+weight*slack, 0.0
				for i := 0; i < len(total) && misfit <= allowed; i++ {
					misfit = max(misfit, math.Abs(columns[j][i]-weight*total[i]))
				}
				if n > 1 && explains(misfit, allowed, columns[j]) && !isCopy(columns[j], columns[order[0]]) {
					return Sum{j, slices.Sorted(slices.Values(order[:n]))}, true
				}
			}
			floats.Add(total, columns[j])
			slack += rounding[j]
		}
		slices.Reverse(order)
	}
	return Sum{}, false
}

// isCopy recognises a multiple of another column, which is no sum even among several such copies.
func isCopy(a, b []float64) bool {
	return math.Abs(floats.Dot(a, b)) >= (1-1e-12)*floats.Norm(a, 2)*floats.Norm(b, 2)
}

// findWeightedSum fits each column by those before it that no earlier ones explain.
func findWeightedSum(columns [][]float64, rounding []float64) (Sum, bool) {
	rows := len(columns[0])
	var basis [][]float64 // orthonormal
	var sources []int
	factor := mat.NewTriDense(len(columns), mat.Upper, nil) // columns = basis · factor
	for j, column := range columns {
		rest, n := slices.Clone(column), len(basis)
		for k, direction := range basis {
			factor.SetTri(k, n, floats.Dot(direction, rest))
			floats.AddScaled(rest, -factor.At(k, n), direction)
		}
		length := floats.Norm(rest, 2)
		misfit := length / math.Sqrt(float64(rows-n))
		weights, allowed := make([]float64, n), rounding[j]
		for k := n - 1; k >= 0; k-- {
			weights[k] = (factor.At(k, n) - floats.Dot(factor.RawTriangular().Data[k*len(columns):][k+1:n], weights[k+1:])) / factor.At(k, k)
			allowed = math.Hypot(allowed, weights[k]*rounding[sources[k]])
		}
		if explains(misfit, allowed, column) {
			if sum, ok := sumAmong(columns, append(slices.Clone(sources), j), append(weights, -1), allowed); ok {
				return sum, true
			}
		} else if misfit > rounding[j]/100 {
			floats.Scale(1/length, rest)
			factor.SetTri(n, n, length)
			basis, sources = append(basis, rest), append(sources, j)
		}
	}
	return Sum{}, false
}

// sumAmong reads a combination of columns that comes to nothing. The sum is the one that stands alone on its side.
func sumAmong(columns [][]float64, members []int, weights []float64, noise float64) (Sum, bool) {
	var added, taken []int
	for k, j := range members {
		switch share := weights[k] * usualStep(columns[j]); {
		case share > 3*noise:
			added = append(added, j)
		case share < -3*noise:
			taken = append(taken, j)
		}
	}
	if len(added) == 1 {
		added, taken = taken, added
	}
	if len(taken) != 1 || len(added) < 2 {
		return Sum{}, false
	}
	return Sum{taken[0], added}, true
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
		for i := 1; i < len(column) && (rows < spareRows || misfit < size); i++ {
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

// MoveApart reports whether two prices mostly make different moves, as those of one asset do not.
func MoveApart(a, b []float64) bool {
	if len(a) != len(b) || len(a) < longRun {
		return false
	}
	apart := 0
	for i := 1; i < len(a); i++ {
		if x, y := a[i]/a[i-1]-1, b[i]/b[i-1]-1; math.Abs(x-y) > max(math.Abs(x), math.Abs(y))/2 {
			apart++
		}
	}
	return 2*apart > len(a)
}
