package marketfile

import (
	"slices"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
)

// resolveDateOrder leaves each panel with one dating. Where several remain, they must arrange the rows alike.
func (r *reader) resolveDateOrder() error {
	var open []*panel
	for _, p := range r.panels {
		dropUnlikelyDatings(p)
		if len(p.datings) > 1 {
			open = append(open, p)
		} else if order := p.datings[0].order; order != "" {
			r.state("dates in the order %s", order)
		}
	}
	if len(open) == 0 {
		return nil
	}
	p := open[0]
	if !r.ordersAgree(p.datings) {
		i := max(slices.IndexFunc(upTo(len(p.labels)), func(i int) bool { return p.datings[0].keys[i] != p.datings[1].keys[i] }), 0)
		return fault.Input(`%s: day and month cannot be told apart in dates such as %s, and the order of the rows depends on it: `+
			`set market.date_order to %q or %q`, p.place(p.lines[i]), quote(p.labels[i]), p.datings[0].order, p.datings[1].order)
	}
	r.state("day and month in either order")
	for _, p := range open {
		p.datings, p.style = p.datings[:1], byNumber // the keys give the order, but not the calendar
	}
	return nil
}

// dropUnlikelyDatings decides whether dates such as 13/02/18 have the year first, if only one answer leaves the rows in order.
// Then it prefers even steps: 1/1/23, 2/1/23 and so on into 2024 are months, and not the first days of each January.
func dropUnlikelyDatings(p *panel) {
	sorted := func(d dating) bool { return direction(d.keys) != 0 }
	yearFirst := slices.IndexFunc(p.datings, func(d dating) bool { return d.order == "ymd" })
	switch {
	case len(p.datings) == 1:
		return
	case yearFirst < 0:
	case !sorted(p.datings[yearFirst]) && slices.ContainsFunc(p.datings, sorted):
		p.datings = p.datings[:yearFirst]
	case sorted(p.datings[yearFirst]) && !slices.ContainsFunc(p.datings[:yearFirst], sorted):
		p.datings = p.datings[yearFirst:]
	}
	even := slices.DeleteFunc(slices.Clone(p.datings), func(d dating) bool { return !calendar.IsEven(sortedUnique(d.keys)) })
	if len(even) > 0 && !slices.ContainsFunc(even, func(d dating) bool { return !slices.Equal(d.keys, even[0].keys) }) {
		p.datings = even[:1]
	}
}

// ordersAgree reports whether each of the orders would rank the rows of all panels alike.
func (r *reader) ordersAgree(orders []dating) bool {
	var first []int
	for _, order := range orders {
		var keys []int64
		for _, p := range r.panels {
			i := slices.IndexFunc(p.datings, func(d dating) bool { return d.order == order.order })
			keys = append(keys, p.datings[max(i, 0)].keys...)
		}
		axis := sortedUnique(keys)
		ranks := mapped(keys, func(key int64) int {
			rank, _ := slices.BinarySearch(axis, key)
			return rank
		})
		if first != nil && !slices.Equal(ranks, first) {
			return false
		}
		first = ranks
	}
	return true
}
