package marketfile

import (
	"fmt"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/models/market/internal/calendar"
)

const (
	// minPeriods is the fewest that give a sample covariance.
	minPeriods = 2
	// Below fewPeriods, even a variance is uncertain by about half its size.
	fewPeriods = 10
)

// periodSpan says which rows a period needs: its first and last for prices, and all that are compounded for returns.
type periodSpan struct {
	kind    Kind
	horizon int
}

// firstEnd is the first row at which a period can end.
func (s periodSpan) firstEnd() int { return s.horizon - oneIf(s.kind == Returns) }

// ends lists the last rows of the periods for which present holds in every row that they need.
func (s periodSpan) ends(rows int, present func(row int) bool) []int {
	run := 0
	return positions(rows, func(row int) bool {
		run = (run + 1) * oneIf(present(row))
		return s.kind == Returns && run >= s.horizon || s.kind == Prices && run > 0 && row >= s.horizon && present(row-s.horizon)
	})
}

func (r *reader) marketOf(h *history, kind Kind) (*Data, error) {
	absent, gaps := h.findGaps()
	if slices.Contains(gaps, len(h.labels)) {
		if err := r.dropEmptyAssets(h, gaps); err != nil {
			return nil, err
		}
		absent, gaps = h.findGaps()
	}
	if r.skipRows(h, kind, absent) {
		absent, gaps = h.findGaps()
	}
	period := periodSpan{kind, r.Horizon}
	ends := period.ends(len(h.labels), func(row int) bool { return absent[row] == 0 })
	if err := r.reportDropped(h, period, len(ends), absent, gaps); err != nil {
		return nil, err
	}
	m := &Data{Kind: kind, Names: h.names}
	if h.cumulative {
		m.Kind = Returns
	} else if kind == Prices {
		m.Prices, m.PeriodEnd = mat.NewDense(len(h.values)/len(h.names), len(h.names), h.values), ends
		m.LastPrices = slices.Clone(h.row(lastComplete(absent)))
	}
	m.Reading = fmt.Sprintf("%s of %s, %s from %s to %s", m.Kind, plural(len(h.names), "asset"), plural(len(ends), "period"),
		cleanName(h.labels[ends[0]-period.firstEnd()]), cleanName(h.labels[ends[len(ends)-1]]))
	if r.Horizon > 1 {
		r.state("overlapping periods of %d rows", r.Horizon)
	}
	if h.dated {
		m.PeriodsPerYear = calendar.RowsPerYear(h.keys) / float64(r.Horizon)
	}
	returns := h.returns(period, ends)
	m.Returns = mat.NewDense(len(ends), len(h.names), returns)
	return m, r.checkHistory(h, period, ends, &frame{h.names, returns})
}

// returns computes a row for each period.
func (h *history) returns(period periodSpan, ends []int) []float64 {
	if period == (periodSpan{Returns, 1}) && len(ends) == len(h.labels) {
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
