package marketfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/pattern"
)

const (
	// largestReturn keeps the sums of squares far from overflow.
	largestReturn = 1e9
	// flatSpread is the range of returns that rounding alone could give an asset that grows at a fixed rate.
	flatSpread = 1e-13
)

// checkHistory warns of data that is well formed but probably not what the user means.
func (r *reader) checkHistory(h *history, period periodSpan, ends []int, returns *frame) error {
	lowest, highest, zeros := columnRanges(returns.values, len(h.names))
	var constant, jumps, stale []string
	for j, name := range h.names {
		if !(highest[j] < largestReturn) {
			t := slices.IndexFunc(returns.column(j), func(y float64) bool { return !(y < largestReturn) })
			return fault.Input("%s: %s has a return of %.3g in the period to %s, too large to be real: mend its values",
				r.origin(), name, highest[j], h.labels[ends[t]])
		}
		if highest[j]-lowest[j] <= flatSpread {
			constant = append(constant, name)
		} else if zeros[j] >= pattern.LeastStale {
			if still := h.findStale(j, zeros[j], ends, returns.column(j)); still != "" {
				stale = append(stale, still)
			}
		}
		if lowest[j] < pattern.SuspectFall || highest[j] > pattern.SuspectRise {
			if jump := h.findJump(j, period.kind, ends[0]-period.firstEnd(), ends[len(ends)-1]); jump != "" {
				jumps = append(jumps, jump)
			}
		}
	}
	if len(constant) == len(h.names) {
		return fault.Input("%s: the returns of every asset (%s) are constant, so there is no risk to minimise",
			r.origin(), listFirst(constant, maxListed))
	}
	if len(constant) > 0 {
		r.warn("%s: the returns of %s are constant, with zero variance: such an asset counts as riskless, and makes the "+
			"covariance singular; to leave it out, add it to market.exclude", r.origin(), listFirst(constant, maxListed))
	}
	if len(jumps) > 0 {
		r.warn("%s: moves that look like unadjusted splits or wrong values were used as they stand, so check them "+
			"or use adjusted prices (a mark for a missing value belongs in market.missing): %s", r.origin(), listFirst(jumps, maxListed))
	}
	if len(stale) > 0 {
		r.warn("%s: prices that look stale were used as they stand, and make the risk and the correlations too low: %s",
			r.origin(), listFirst(stale, maxListed))
	}
	r.checkFilledRows(h, ends, returns, slices.Min(zeros))
	if h.dated {
		r.checkCalendar(h, ends)
	}
	return nil
}

// columnRanges also counts each column's zeros. It takes a NaN, which only an overflow can have caused, as the highest value.
func columnRanges(matrix []float64, width int) (lowest, highest []float64, zeros []int) {
	lowest, highest, zeros = slices.Clone(matrix[:width]), slices.Clone(matrix[:width]), make([]int, width)
	for row := range slices.Chunk(matrix, width) {
		for j, value := range row {
			if value < lowest[j] {
				lowest[j] = value
			} else if value > highest[j] || math.IsNaN(value) {
				highest[j] = value
			}
			zeros[j] += oneIf(value == 0)
		}
	}
	return lowest, highest, zeros
}

// findStale describes where an asset stands still, if it does so for long or in most periods.
func (h *history) findStale(column, zeros int, ends []int, returns []float64) string {
	if start, length, ok := pattern.FindStale(returns); ok {
		return fmt.Sprintf("%s (unchanged for %d periods from %s)", h.names[column], length, h.labels[ends[start]])
	}
	if 2*zeros > len(ends) {
		return fmt.Sprintf("%s (unchanged in %s of %s periods)", h.names[column], formatCount(zeros), formatCount(len(ends)))
	}
	return ""
}

// checkFilledRows reports the many periods in which nothing moves, where weekends were filled with the last price.
func (r *reader) checkFilledRows(h *history, ends []int, returns *frame, atMost int) {
	if len(h.names) < 2 || 10*atMost < len(ends) {
		return
	}
	still := positions(len(ends), func(t int) bool { return countNonZero(returns.row(t)) == 0 })
	if len(still) > 1 && 10*len(still) >= len(ends) {
		r.warn("%s: no asset moves in %s of %s periods, the first at %s: such stale rows, as of closed days, make the mean and the risk "+
			"too low, so remove them", r.origin(), formatCount(len(still)), formatCount(len(ends)), h.labels[ends[still[0]]])
	}
}

// findJump describes an asset's largest move from one row to the next that looks like a split, if it has one.
func (h *history) findJump(column int, kind Kind, first, last int) string {
	growth := h.rows(column, first, last+1)
	before := math.NaN()
	for i, value := range growth {
		growth[i] = 1 + value
		if kind == Prices {
			growth[i], before = value/before, value
		}
	}
	jump, ok := pattern.FindJump(growth)
	if !ok {
		return ""
	}
	return fmt.Sprintf("%s %+.0f%% at %s (%s)", h.names[column], 100*(growth[jump.Row]-1), h.labels[first+jump.Row], jump.Cause)
}

// checkCalendar reports a stretch that is absent for all assets, which no missing cell reveals.
func (r *reader) checkCalendar(h *history, ends []int) {
	const longestClosure = 12 * calendar.Day // exchanges close for up to this long at the lunar new year
	step := func(row int) int64 { return h.keys[row] - h.keys[row-1] }
	ends = ends[oneIf(ends[0] == 0):]
	widest := slices.MaxFunc(ends, func(a, b int) int { return cmp.Compare(step(a), step(b)) })
	usual := slices.Sorted(slices.Values(mapped(ends, step)))[len(ends)/2]
	if gap := step(widest); gap > longestClosure && gap > usual*7/4 {
		r.warn("%s: there is a gap of %d days with no rows, from %s to %s, and it counts as one step like the others",
			r.origin(), gap/calendar.Day, h.labels[widest-1], h.labels[widest])
	}
}
