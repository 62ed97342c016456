package marketfile

import (
	"fmt"
	"math"
	"runtime"
	"slices"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
)

const (
	// leastPeriods is what a sample covariance needs.
	leastPeriods = 2
	// fewPeriods leaves even a variance uncertain by about half its size.
	fewPeriods = 10
)

// span is a period's rows: its two ends for prices, and all those that are compounded for returns.
type span struct {
	kind    Kind
	horizon int
}

// firstEnd is the first row at which a period can end.
func (s span) firstEnd() int { return s.horizon - score(s.kind == Returns) }

// ends lists the last rows of the periods for which present holds in every row that they need.
func (s span) ends(rows int, present func(row int) bool) []int {
	var ends []int
	run := 0
	for row := range rows {
		if run++; !present(row) {
			run = 0
		}
		if s.kind == Returns && run >= s.horizon || s.kind == Prices && run > 0 && row >= s.horizon && present(row-s.horizon) {
			ends = append(ends, row)
		}
	}
	return ends
}

func (r *reader) marketFromHistory(h *history, kind Kind) (*Market, error) {
	complete, gaps := h.findGaps()
	if slices.Contains(gaps, len(h.labels)) {
		if err := r.dropEmptyAssets(h, gaps); err != nil {
			return nil, err
		}
		complete, gaps = h.findGaps()
	}
	period := span{kind, r.Horizon}
	ends := period.ends(len(h.labels), func(row int) bool { return complete[row] })
	if err := r.reportDropped(h, period, len(ends), gaps); err != nil {
		return nil, err
	}
	m := &Market{Kind: kind, Names: h.names}
	if kind == Prices {
		m.Prices, m.PeriodEnd = h.values, ends
		last := len(complete) - 1
		for !complete[last] {
			last--
		}
		m.LastPrices = slices.Clone(h.row(last))
	}
	m.Reading = fmt.Sprintf("%s of %s, %s from %s to %s", kind, plural(len(h.names), "asset"), plural(len(ends), "period"),
		cleanName(h.labels[ends[0]-period.firstEnd()]), cleanName(h.labels[ends[len(ends)-1]]))
	if r.Horizon > 1 {
		r.state("overlapping periods of %d rows", r.Horizon)
	}
	if h.dated {
		m.PeriodsPerYear = calendar.RowsPerYear(h.keys) / float64(r.Horizon)
	}
	m.Returns = h.returns(period, ends)
	return m, r.checkHistory(h, period, ends, m.Returns)
}

// findGaps marks the rows with no missing value, and counts the missing values of each asset.
func (h *history) findGaps() (complete []bool, gaps []int) {
	complete, gaps = make([]bool, len(h.labels)), make([]int, len(h.names))
	for i := range complete {
		complete[i] = true
		for j, value := range h.row(i) {
			if math.IsNaN(value) {
				complete[i] = false
				gaps[j]++
			}
		}
	}
	return complete, gaps
}

func (r *reader) dropEmptyAssets(h *history, gaps []int) error {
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
		return fault.Input("%s has no usable values for %s: all are missing, zero or negative", r.origin(), list(empty, maxListed))
	}
	r.warn("%s has no usable values for %s, left out: all are missing, zero or negative", r.origin(), list(empty, maxListed))
	h.keep(kept)
	return nil
}

func (r *reader) reportDropped(h *history, period span, used int, gaps []int) error {
	possible := max(len(h.labels)-period.firstEnd(), 0)
	switch {
	case possible < leastPeriods:
		advice := ""
		if r.Horizon > 1 {
			advice = fmt.Sprintf(" at market.horizon = %d", r.Horizon)
		}
		return fault.Input("%s has too few rows: %s of %s give %s%s, and a covariance needs at least %d",
			r.origin(), plural(len(h.labels), "row"), period.kind, plural(possible, "period"), advice, leastPeriods)
	case used < leastPeriods:
		return fault.Input("%s has too few periods in which every asset has its %s, %d of %s, as values are missing for %s: "+
			"leave such assets out with market.assets", r.origin(), period.kind, used, count(possible), h.describeGaps(gaps))
	case used < possible:
		r.warn("%s: %s of %s periods were dropped, leaving %s, as %s are missing for %s; nothing was filled in",
			r.origin(), count(possible-used), count(possible), count(used), period.kind, h.describeGaps(gaps))
	}
	if used < fewPeriods {
		r.warn("%s gives only %s, too few rows for a reliable mean and covariance", r.origin(), plural(used, "period"))
	}
	return nil
}

// describeGaps names the assets with missing values, those with most first.
func (h *history) describeGaps(gaps []int) string {
	var culprits []int
	for j, n := range gaps {
		if n > 0 {
			culprits = append(culprits, j)
		}
	}
	slices.SortStableFunc(culprits, func(a, b int) int { return gaps[b] - gaps[a] })
	described := make([]string, len(culprits))
	for i, j := range culprits[:min(len(culprits), maxListed)] {
		described[i] = fmt.Sprintf("%s (%s)", h.names[j], h.describeGap(j, gaps[j]))
	}
	return list(described, maxListed)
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
	for row := first; row < last; row++ {
		if absent(row) {
			return text + ", first gap " + h.labels[row]
		}
	}
	return text
}

// returns computes a row for each period.
func (h *history) returns(period span, ends []int) []float64 {
	if period == (span{Returns, 1}) && len(ends) == len(h.labels) {
		return h.values
	}
	width := len(h.names)
	returns := bulk.Make[float64](len(ends) * width)
	inParallel(len(ends), width, runtime.GOMAXPROCS(0), func(_, from, to int) {
		for t := from; t < to; t++ {
			out, start := returns[t*width:][:width], ends[t]-period.firstEnd()
			if period.kind == Prices {
				before := h.row(start)
				for j, price := range h.row(ends[t]) {
					out[j] = (price - before[j]) / before[j]
				}
				continue
			}
			for row := start; row <= ends[t]; row++ {
				for j, y := range h.row(row) {
					out[j] += y + out[j]*y // (1+out)(1+y) - 1, without the loss of small digits
				}
			}
		}
	})
	return returns
}
