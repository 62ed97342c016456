package marketfile

import (
	"math"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/period"
	"example.com/qpest.git/models/market/internal/calendar"
)

// window is market.from and market.to, as the keys of its first day and of the day after its last.
type window struct{ start, end int64 }

var wholeHistory = window{math.MinInt64, math.MaxInt64}

func (r *Source) parseWindow() (window, error) {
	start, _, hasFrom := period.Parse(r.From)
	_, end, hasTo := period.Parse(r.To)
	w := wholeHistory
	if hasFrom {
		w.start = start.UnixMicro()
	}
	if hasTo {
		w.end = end.UnixMicro()
	}
	switch {
	case !hasFrom && r.From != "":
		return w, fault.Input("market.from is %q, but must be %s, or empty", r.From, period.Forms)
	case !hasTo && r.To != "":
		return w, fault.Input("market.to is %q, but must be %s, or empty", r.To, period.Forms)
	case w.end <= w.start:
		return w, fault.Input("market.from is %s, which is after market.to, %s", r.From, r.To)
	}
	return w, nil
}

// keepWindow takes the other rows out of a panel.
func (r *reader) keepWindow(p *panel) error {
	if r.window == wholeHistory {
		return nil
	}
	if p.style != byDate {
		return fault.Input("%s: market.from and market.to need dates, but its rows, such as %s, have none%s", p.origin, quote(p.labels[0]),
			human.When(calendar.IsDate(p.labels[0]), " in which day and month can be told apart: set market.date_order"))
	}
	kept := positions(len(p.days), func(row int) bool { return r.window.start <= p.days[row] && p.days[row] < r.window.end })
	if len(kept) < len(p.labels) {
		r.state("only the dates that market.from and market.to allow")
	}
	p.span = p.labels[0] + " to " + p.labels[len(p.labels)-1]
	p.keepRows(kept)
	return nil
}
