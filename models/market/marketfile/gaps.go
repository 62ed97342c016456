package marketfile

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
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

func lastComplete(absent []int) int {
	row := len(absent) - 1
	for absent[row] > 0 {
		row--
	}
	return row
}

// skipRows takes out the rows on which markets were closed, so that a return spans them. It reports whether there were any.
func (r *reader) skipRows(h *history, kind Kind, absent []int) bool {
	if r.Reading.SkipRows == skipNone || slices.Max(absent) == 0 || slices.Min(absent) > 0 {
		return false
	}
	// Only rows of prices are skipped for some assets' sake: skipping a row of returns would lose the other assets' moves.
	var closed [7]bool
	if kind == Prices && h.dated {
		closed = h.closedWeekdays()
	}
	first, last := slices.Index(absent, 0), lastComplete(absent)
	isSkipped := func(row int) bool {
		return first < row && row < last && (absent[row] == len(h.names) ||
			absent[row] > 0 && kind == Prices && (r.Reading.SkipRows == skipIncomplete || closed[calendar.DayOf(h.keys[row]).Weekday()]))
	}
	skipped, kept := positions(len(absent), isSkipped), slices.DeleteFunc(upTo(len(absent)), isSkipped)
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

func (r *reader) dropEmptyAssets(h *history, gaps []int) error {
	kept := positions(len(gaps), func(j int) bool { return gaps[j] < len(h.labels) })
	empty := pick(h.names, positions(len(gaps), func(j int) bool { return gaps[j] == len(h.labels) }))
	cause := "all are missing, zero or negative" + human.When(r.window != wholeHistory, " between market.from and market.to")
	if len(kept) == 0 || len(r.Assets) > 0 {
		return fault.Input("%s has no usable values for %s: %s", r.origin(), listFirst(empty, maxListed), cause)
	}
	r.warn("%s has no usable values for %s, left out: %s", r.origin(), listFirst(empty, maxListed), cause)
	h.keep(kept)
	return nil
}

func (r *reader) reportDropped(h *history, period periodSpan, used int, absent, gaps []int) error {
	possible := max(len(h.labels)-period.firstEnd(), 0)
	switch {
	case possible < minPeriods:
		advice := human.When(r.window != wholeHistory, " between market.from and market.to") +
			human.When(r.Horizon > 1, fmt.Sprintf(" at market.horizon = %d", r.Horizon))
		return fault.Input("%s has too few rows: %s of %s give %s%s, and a covariance needs at least %d",
			r.origin(), plural(len(h.labels), "row"), period.kind, plural(possible, "period"), advice, minPeriods)
	case used < minPeriods:
		return fixable(fault.Input("%s has too few periods in which every asset has its %s, %d of %s, as values are missing for %s",
			r.origin(), period.kind, used, formatCount(possible), h.describeGaps(gaps)),
			remedies("skip_rows", skipIncomplete),
			cmp.Or(h.adviseExcluding(period, used, absent, gaps), "with market.assets or market.exclude, select assets that have values on the same dates"))
	case used < possible:
		r.warn("%s: %s of %s periods were dropped, leaving %s, as %s are missing for %s; nothing was filled in",
			r.origin(), formatCount(possible-used), formatCount(possible), formatCount(used), period.kind, h.describeGaps(gaps))
		if advice := h.adviseExcluding(period, used, absent, gaps); 2*used < possible && advice != "" {
			r.warn("%s: %s", r.origin(), advice)
		}
	}
	if used < fewPeriods {
		r.warn("%s gives only %s, too few rows for a reliable mean and covariance", r.origin(), plural(used, "period"))
	}
	return nil
}

// adviseExcluding says what leaving out the asset with most gaps would keep, or else the first two or three, if that is a quarter more.
func (h *history) adviseExcluding(period periodSpan, used int, absent, gaps []int) string {
	const mostNamed = 3
	incomplete, absent := byGaps(gaps), slices.Clone(absent)
	for n, j := range incomplete[:min(len(incomplete), mostNamed, max(len(gaps)-2, 0))] {
		for row := range absent {
			absent[row] -= oneIf(math.IsNaN(h.row(row)[j]))
		}
		ends := period.ends(len(absent), func(row int) bool { return absent[row] == 0 })
		if kept := len(ends); kept >= max(minPeriods, used+1) && 4*kept >= 5*used {
			hasGaps := ends[kept-1]-ends[0] >= kept // which skipRows may then close
			return fmt.Sprintf("adding %s to market.exclude would keep %s%s periods instead of %s",
				human.List(pick(h.names, incomplete[:n+1]), "and"), human.When(hasGaps, "at least "), formatCount(kept), formatCount(used))
		}
	}
	return ""
}

// byGaps lists the assets with missing values, those with most first.
func byGaps(gaps []int) []int {
	incomplete := positions(len(gaps), func(j int) bool { return gaps[j] > 0 })
	slices.SortStableFunc(incomplete, func(a, b int) int { return gaps[b] - gaps[a] })
	return incomplete
}

func (h *history) describeGaps(gaps []int) string {
	incomplete := byGaps(gaps)
	described := make([]string, len(incomplete))
	for i, j := range incomplete[:min(len(incomplete), maxListed)] {
		described[i] = fmt.Sprintf("%s (%s%s)", h.names[j], plural(gaps[j], "row"), h.describeGap(j))
	}
	return listFirst(described, maxListed)
}

func (h *history) describeGap(column int) string {
	present := positions(len(h.labels), func(row int) bool { return !math.IsNaN(h.row(row)[column]) })
	first, last := present[0], present[len(present)-1]
	text := human.When(first > 0, ", starts "+h.labels[first]) + human.When(last < len(h.labels)-1, ", ends "+h.labels[last])
	if h.dated && 3*len(present) < 2*(last-first) {
		if unit := calendar.UnitOf(calendar.UsualStep(pick(h.keys, present))); unit > calendar.UnitOf(calendar.UsualStep(h.keys)) {
			return fmt.Sprintf("%s, with one value a %s where the rows are more frequent", text, unit)
		}
	}
	if gap := slices.IndexFunc(h.rows(column, first, last), math.IsNaN); gap >= 0 {
		text += ", first gap " + h.labels[first+gap]
	}
	return text
}
