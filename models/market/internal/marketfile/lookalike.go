package marketfile

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
)

// checkLookalikes refuses columns that behave like one asset's open, high, low, close and volume.
// It guards against headings in a language that words.go does not know.
func (p *panel) checkLookalikes() error {
	const mostColumns, leastRows, mostRows = 10, 20, 500
	width := len(p.names)
	if width < 2 || width > mostColumns {
		return nil
	}
	columns := make([][]float64, width)
	for row := range slices.Chunk(p.values, width) {
		if len(columns[0]) < mostRows && !slices.ContainsFunc(row, math.IsNaN) {
			for j, value := range row {
				columns[j] = append(columns[j], value)
			}
		}
	}
	if len(columns[0]) < leastRows {
		return nil
	}
	const advice = `set market.value_column to the column of closing prices or, if all are assets, market.layout = "wide"`
	for high := range columns {
		for low := range columns {
			if isDailyRange(columns, high, low) {
				return fault.Input("%s: %s and %s look like the high and low of one asset, not like two assets: %s",
					p.origin, quote(p.names[high]), quote(p.names[low]), advice)
			}
		}
	}
	if j := slices.IndexFunc(columns, isVolume); j >= 0 && slices.ContainsFunc(columns, isSteady) {
		return fault.Input("%s: %s looks like a volume, not a price: leave it out with market.assets, or %s",
			p.origin, quote(p.names[j]), advice)
	}
	return nil
}

// isDailyRange reports whether two columns always enclose two others, in a band that is narrow beside its own travel.
// A day's range is also no more than a few days' moves, while separate assets stay in order only by being far apart.
func isDailyRange(columns [][]float64, high, low int) bool {
	rows := len(columns[high])
	enclosed := 0
	for j, column := range columns {
		inside := j != high && j != low
		for i := 0; inside && i < rows; i++ {
			inside = columns[low][i] <= column[i] && column[i] <= columns[high][i]
		}
		enclosed += score(inside)
	}
	const mostMoves = 6
	band, move := 0.0, 0.0
	for i := range rows {
		band += (columns[high][i] - columns[low][i]) / float64(rows)
		move += math.Abs(columns[low][i]-columns[low][max(0, i-1)]) / float64(rows)
	}
	return enclosed >= 2 && band > 0 && band < mostMoves*move && 2*band < slices.Max(columns[low])-slices.Min(columns[low])
}

// isVolume recognises large whole numbers that jump from row to row.
func isVolume(column []float64) bool {
	return !isSteady(column) && slices.Max(column) > 1e4 &&
		!slices.ContainsFunc(column, func(v float64) bool { return v < 0 || v != math.Trunc(v) })
}

func isSteady(column []float64) bool {
	jumps := 0
	for i := 1; i < len(column); i++ {
		jumps += score(math.Abs(column[i]-column[i-1]) > 0.15*math.Abs(column[i-1]))
	}
	return 2*jumps < len(column)
}
