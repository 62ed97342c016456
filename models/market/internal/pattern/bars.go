package pattern

import (
	"math"
	"slices"
)

// Bars says which columns behave like one asset's high and low, and which of the others is its close.
type Bars struct {
	High, Low int
	Close     int // -1 if the values do not tell
	// Rows is how many rows show it.
	Rows int
}

// FindBars looks among a few columns for one asset's open, high, low and close.
func FindBars(columns [][]float64, newestFirst bool) (Bars, bool) {
	const mostColumns = 12
	if len(columns) < 4 || len(columns) > mostColumns {
		return Bars{}, false
	}
	columns = completeRows(columns)
	if len(columns[0]) < longRun {
		return Bars{}, false
	}
	for high := range columns {
		for low := range columns {
			if inside := enclosed(columns, high, low); len(inside) >= 2 && isNarrow(columns[high], columns[low]) {
				bars := Bars{High: high, Low: low, Rows: len(columns[0])}
				bars.Close = bars.findClose(columns, inside, newestFirst)
				return bars, true
			}
		}
	}
	return Bars{}, false
}

func enclosed(columns [][]float64, high, low int) (inside []int) {
	for j, column := range columns {
		within := j != high && j != low
		for i := 0; within && i < len(column); i++ {
			within = columns[low][i] <= column[i] && column[i] <= columns[high][i]
		}
		if within {
			inside = append(inside, j)
		}
	}
	return inside
}

// isNarrow reports whether the gap between two columns is small beside their moves. One asset's daily range is
// a few days' moves at most, while two assets stay in the same order only if they are far apart.
func isNarrow(high, low []float64) bool {
	const mostMoves = 6
	band := meanDistance(high, low)
	return band > 0 && band < mostMoves*meanDistance(low[1:], low[:len(low)-1]) && 2*band < slices.Max(low)-slices.Min(low)
}

func meanDistance(a, b []float64) (mean float64) {
	for i := range a {
		mean += math.Abs(a[i]-b[i]) / float64(len(a))
	}
	return mean
}

// findClose relies on each open lying near the close before it. Any further price could be an adjusted close.
func (b Bars) findClose(columns [][]float64, inside []int, newestFirst bool) int {
	for j, column := range columns {
		if j != b.High && j != b.Low && !slices.Contains(inside[:2], j) && IsSteady(column) && !areWhole(column) {
			return -1
		}
	}
	first, second := inside[0], inside[1]
	if newestFirst {
		first, second = second, first
	}
	last := b.Rows - 1
	const clearly = 0.7
	switch ratio := meanDistance(columns[inside[0]][1:], columns[inside[1]][:last]) / meanDistance(columns[inside[1]][1:], columns[inside[0]][:last]); {
	case ratio < clearly:
		return second
	case ratio > 1/clearly:
		return first
	}
	return -1
}

// IsVolume recognises large whole numbers that jump from row to row.
func IsVolume(column []float64) bool {
	values := Present(column)
	return len(values) >= longRun && areWhole(values) && slices.Min(values) >= 0 && slices.Max(values) > 500 && !IsSteady(values)
}

// IsSteady reports whether values mostly move by a small part of their size, as prices do.
func IsSteady(column []float64) bool {
	values, jumps := Present(column), 0
	for i := 1; i < len(values); i++ {
		if math.Abs(values[i]-values[i-1]) >= 0.15*math.Abs(values[i-1]) {
			jumps++
		}
	}
	return 2*jumps < len(values)
}
