package marketfile

import (
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/qpest.git/internal/fault"
)

const (
	// largestReturn keeps the sums of squares far from overflow.
	largestReturn = 1e9
	// flatSpread is the range of returns that rounding alone could give an asset that grows at a fixed rate.
	flatSpread = 1e-13
	// Only an asset with a move beyond these is searched for splits.
	suspectFall, suspectRise = -0.25, 0.75
)

// checkHistory warns of data that is well formed but probably not what the user means.
func (r *reader) checkHistory(h *history, period span, ends []int, returns []float64) error {
	lowest, highest := columnRanges(returns, len(h.names))
	var constant, jumps []string
	for j, name := range h.names {
		if !(highest[j] < largestReturn) {
			t := 0
			for returns[t*len(h.names)+j] < largestReturn {
				t++
			}
			return fault.Input("%s: %s has a return of %.3g in the period to %s, too large to be real: mend its values",
				r.origin(), name, highest[j], h.labels[ends[t]])
		}
		if highest[j]-lowest[j] <= flatSpread {
			constant = append(constant, name)
		}
		if lowest[j] < suspectFall || highest[j] > suspectRise {
			if jump := h.findJump(j, period.kind, ends[0]-period.firstEnd(), ends[len(ends)-1]); jump != "" {
				jumps = append(jumps, jump)
			}
		}
	}
	if len(constant) == len(h.names) {
		return fault.Input("%s: the returns of every asset (%s) are constant, so there is no risk to minimise",
			r.origin(), list(constant, maxListed))
	}
	if len(constant) > 0 {
		r.warn("%s: the returns of %s are constant, with zero variance: such an asset counts as riskless, and makes the "+
			"covariance singular; to leave it out, set market.assets", r.origin(), list(constant, maxListed))
	}
	if len(jumps) > 0 {
		r.warn("%s: moves that look like unadjusted splits or wrong values were used as they stand, so check them "+
			"or use adjusted prices: %s", r.origin(), list(jumps, maxListed))
	}
	if h.dated {
		r.checkCalendar(h, ends)
	}
	return nil
}

// columnRanges takes a NaN, which only an overflow can have caused, as the highest value.
func columnRanges(matrix []float64, width int) (lowest, highest []float64) {
	lowest, highest = slices.Clone(matrix[:width]), slices.Clone(matrix[:width])
	for row := range slices.Chunk(matrix, width) {
		for j, value := range row {
			if value < lowest[j] {
				lowest[j] = value
			} else if value > highest[j] || math.IsNaN(value) {
				highest[j] = value
			}
		}
	}
	return lowest, highest
}

// findJump describes an asset's largest move from one row to the next that looks like a split, if it has one.
func (h *history) findJump(column int, kind Kind, first, last int) string {
	growth := func(row int) float64 {
		switch {
		case row < first || row > last || kind == Prices && row == first:
			return math.NaN()
		case kind == Prices:
			return h.at(row, column) / h.at(row-1, column)
		}
		return 1 + h.at(row, column)
	}
	size := func(row int) float64 { return math.Abs(math.Log(growth(row))) }
	var sizes []float64
	for row := first; row <= last; row++ {
		if s := size(row); !math.IsNaN(s) {
			sizes = append(sizes, s)
		}
	}
	slices.Sort(sizes)
	usual := sizes[(len(sizes)-1)/2]
	worst, cause := -1, ""
	for row := first; row <= last; row++ {
		if split := describeSplit(growth(row), usual); split != "" && (worst < 0 || size(row) > size(worst)) {
			worst, cause = row, split
		}
	}
	if worst < 0 {
		return ""
	}
	undone := func(row int) bool { return math.Abs(growth(row)*growth(row+1)-1) < 0.15 }
	if undone(worst - 1) {
		worst--
	}
	if undone(worst) {
		cause = "undone by the next row"
	}
	return fmt.Sprintf("%s %+.0f%% at %s (%s)", h.names[column], 100*(growth(worst)-1), h.labels[worst], cause)
}

// describeSplit names the split that would multiply a price by growth. It returns "" for a move that
// the market could well have made, given the usual size of the asset's log returns.
func describeSplit(growth, usual float64) string {
	const (
		tolerance = 0.08 // for the period's own move
		// Multiples of the usual move. Crashes of a third are common enough to need the higher bar.
		outlier, farOutlier = 8, 20
	)
	if !(math.Abs(math.Log(growth)) > outlier*usual) {
		return ""
	}
	near := func(ratio, split, within float64) bool { return math.Abs(ratio/split-1) < within }
	switch fall := 1 / growth; {
	case near(fall, 1.5, tolerance/2) && math.Log(fall) > farOutlier*usual:
		return "about 3-for-2"
	case fall > 1.5 && near(fall, math.Round(fall), tolerance):
		return fmt.Sprintf("about %.0f-for-1", fall)
	case growth > 1.5 && near(growth, math.Round(growth), tolerance):
		return fmt.Sprintf("about 1-for-%.0f", growth)
	case fall > 2 || growth > 2:
		return "no usual ratio"
	}
	return ""
}

// checkCalendar reports a stretch that is absent for all assets, which no missing cell reveals.
func (r *reader) checkCalendar(h *history, ends []int) {
	const day = int64(24 * time.Hour / time.Microsecond)
	const longestClosure = 12 * day // exchanges close for up to this long at the lunar new year
	var steps []int64
	widest := 0
	for _, row := range ends {
		if row > 0 {
			steps = append(steps, h.keys[row]-h.keys[row-1])
			if widest == 0 || steps[len(steps)-1] > h.keys[widest]-h.keys[widest-1] {
				widest = row
			}
		}
	}
	slices.Sort(steps)
	if usual, gap := steps[len(steps)/2], steps[len(steps)-1]; gap > longestClosure && gap > usual*7/4 {
		r.warn("%s: there is a gap of %d days with no rows, from %s to %s, and it counts as one step like the others",
			r.origin(), gap/day, h.labels[widest-1], h.labels[widest])
	}
}
