package marketfile

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
)

// findGaps counts the missing values of each row, and of each asset.
func (h *history) findGaps() (absent, gaps []int) {
	absent, gaps = make([]int, len(h.labels)), make([]int, len(h.names))
	for i := range absent {
		for j, value := range h.row(i) {
			if math.IsNaN(value) {
				absent[i]++
				gaps[j]++
			}
		}
	}
	return absent, gaps
}

// skipRows takes out the rows on which markets were closed, so that a return spans them. It reports whether there were any.
func (r *historyBuilder) skipRows(h *history, kind Kind, absent []int) bool {
	if r.Reading.SkipRows == skipNone || slices.Max(absent) == 0 || slices.Min(absent) > 0 {
		return false
	}
	// Only rows of prices are skipped for some assets' sake: skipping a row of returns would lose the other assets' moves.
	var closed [7]bool
	if kind == Prices && h.dated {
		closed = h.closedWeekdays()
	}
	var kept, skipped []int
	first, last := slices.Index(absent, 0), len(absent)-1
	for absent[last] > 0 {
		last--
	}
	for row, n := range absent {
		isClosed := n == len(h.names) ||
			n > 0 && kind == Prices && (r.Reading.SkipRows == skipIncomplete || closed[calendar.DayOf(h.keys[row]).Weekday()])
		if isClosed && first < row && row < last {
			skipped = append(skipped, row)
		} else {
			kept = append(kept, row)
		}
	}
	switch {
	case len(skipped) == 0:
		return false
	case r.Reading.SkipRows == skipIncomplete:
		r.state("%s with a missing value skipped", plural(len(skipped), "row"))
	default:
		r.warn(`%s: %s skipped, the first at %s, as every asset is missing there or some never trade on that day of the week; `+
			`the returns across them are kept, unless market.skip_rows = "none"`, r.origin(), plural(len(skipped), "row"), h.labels[skipped[0]])
	}
	h.values, h.labels, h.keys = pickRows(h.values, len(h.names), kept), pick(h.labels, kept), pick(h.keys, kept)
	return true
}

// closedWeekdays marks the days of the week on which some daily asset never has a value, as shares have none on Sundays.
func (h *history) closedWeekdays() (closed [7]bool) {
	const workingDays = 5
	open := make([]uint8, len(h.names)) // a bit for each weekday
	var rows [7]int
	for i, key := range h.keys {
		day := calendar.DayOf(key).Weekday()
		rows[day]++
		for j, value := range h.row(i) {
			if !math.IsNaN(value) {
				open[j] |= 1 << day
			}
		}
	}
	for _, days := range open {
		for day := range closed {
			closed[day] = closed[day] || bits.OnesCount8(days) >= workingDays && days&(1<<day) == 0 && rows[day] > 1
		}
	}
	return closed
}

func (r *historyBuilder) dropEmptyAssets(h *history, gaps []int) error {
	var kept []int
	var empty []string
	for j, name := range h.names {
		if gaps[j] < len(h.labels) {
			kept = append(kept, j)
		} else {
			empty = append(empty, name)
		}
	}
	if len(kept) == 0 || len(r.Assets) > 0 {
		return fault.Input("%s has no usable values for %s: all are missing, zero or negative", r.origin(), listFirst(empty, maxListed))
	}
	r.warn("%s has no usable values for %s, left out: all are missing, zero or negative", r.origin(), listFirst(empty, maxListed))
	h.keep(kept)
	return nil
}

func (r *historyBuilder) reportDropped(h *history, period periodSpan, used int, gaps []int) error {
	possible := max(len(h.labels)-period.firstEnd(), 0)
	switch {
	case possible < minPeriods:
		advice := ""
		if r.Horizon > 1 {
			advice = fmt.Sprintf(" at market.horizon = %d", r.Horizon)
		}
		return fault.Input("%s has too few rows: %s of %s give %s%s, and a covariance needs at least %d",
			r.origin(), plural(len(h.labels), "row"), period.kind, plural(possible, "period"), advice, minPeriods)
	case used < minPeriods:
		return fixable(fault.Input("%s has too few periods in which every asset has its %s, %d of %s, as values are missing for %s",
			r.origin(), period.kind, used, formatCount(possible), h.describeGaps(gaps)),
			[]remedy{setKey("skip_rows", skipIncomplete, func(r *Source) *string { return &r.Reading.SkipRows })},
			"with market.assets, select assets that have values on the same dates")
	case used < possible:
		r.warn("%s: %s of %s periods were dropped, leaving %s, as %s are missing for %s; nothing was filled in",
			r.origin(), formatCount(possible-used), formatCount(possible), formatCount(used), period.kind, h.describeGaps(gaps))
	}
	if used < fewPeriods {
		r.warn("%s gives only %s, too few rows for a reliable mean and covariance", r.origin(), plural(used, "period"))
	}
	return nil
}

// describeGaps names the assets with missing values, those with most first.
func (h *history) describeGaps(gaps []int) string {
	var incomplete []int
	for j, n := range gaps {
		if n > 0 {
			incomplete = append(incomplete, j)
		}
	}
	slices.SortStableFunc(incomplete, func(a, b int) int { return gaps[b] - gaps[a] })
	described := make([]string, len(incomplete))
	for i, j := range incomplete[:min(len(incomplete), maxListed)] {
		described[i] = fmt.Sprintf("%s (%s)", h.names[j], h.describeGap(j, gaps[j]))
	}
	return listFirst(described, maxListed)
}

func (h *history) describeGap(column, missing int) string {
	absent := func(row int) bool { return math.IsNaN(h.at(row, column)) }
	first, last := 0, len(h.labels)-1
	for absent(first) {
		first++
	}
	for absent(last) {
		last--
	}
	text := plural(missing, "row")
	if first > 0 {
		text += ", starts " + h.labels[first]
	}
	if last < len(h.labels)-1 {
		text += ", ends " + h.labels[last]
	}
	if present := len(h.labels) - missing; h.dated && 3*present < 2*(last-first) {
		if unit := h.unitOf(column); unit > calendar.UnitOf(calendar.UsualStep(h.keys)) {
			return fmt.Sprintf("%s, with one value a %s where the rows are more frequent", text, unit)
		}
	}
	for row := first; row < last; row++ {
		if absent(row) {
			return text + ", first gap " + h.labels[row]
		}
	}
	return text
}

// unitOf tells how often an asset has a value.
func (h *history) unitOf(column int) calendar.Unit {
	var keys []int64
	for row, key := range h.keys {
		if !math.IsNaN(h.at(row, column)) {
			keys = append(keys, key)
		}
	}
	return calendar.UnitOf(calendar.UsualStep(keys))
}
