package marketfile

import (
	"slices"

	"example.com/qpest.git/internal/fault"
)

// settleDates leaves each panel with one dating. Where several remain, they must arrange the rows alike.
func (r *builder) settleDates() error {
	var open []*Panel
	for _, p := range r.panels {
		dropUnsortedDatings(p)
		if len(p.Datings) > 1 {
			open = append(open, p)
		} else if order := p.Datings[0].Order; order != "" {
			r.State("dates in the order %s", order)
		}
	}
	if len(open) == 0 {
		return nil
	}
	p := open[0]
	if !r.orderIsImmaterial(p.Datings) {
		i := 0
		for i < len(p.Labels)-1 && p.Datings[0].Keys[i] == p.Datings[1].Keys[i] {
			i++
		}
		return fault.Input(`%s: day and month cannot be told apart in dates such as %s, and the order of the rows depends on it: `+
			`set market.date_order to %q or %q`, p.Place(p.Lines[i]), Quote(p.Labels[i]), p.Datings[0].Order, p.Datings[1].Order)
	}
	r.State("day and month in either order")
	for _, p := range open {
		p.Datings, p.Style = p.Datings[:1], ByNumber // the keys give the order, but not the calendar
	}
	return nil
}

// dropUnsortedDatings rules out the mere coincidence that dates such as 13/02/18 also exist with the year first.
func dropUnsortedDatings(p *Panel) {
	sorted := func(d Dating) bool { return Direction(d.Keys) != 0 }
	yearFirst := slices.IndexFunc(p.Datings, func(d Dating) bool { return d.Order == "ymd" })
	switch {
	case len(p.Datings) == 1 || yearFirst < 0:
	case !sorted(p.Datings[yearFirst]) && slices.ContainsFunc(p.Datings, sorted):
		p.Datings = p.Datings[:yearFirst]
	case sorted(p.Datings[yearFirst]) && !slices.ContainsFunc(p.Datings[:yearFirst], sorted):
		p.Datings = p.Datings[yearFirst:]
	}
}

// orderIsImmaterial reports whether each of the orders would rank the rows of all panels alike.
func (r *builder) orderIsImmaterial(orders []Dating) bool {
	var first []int
	for _, order := range orders {
		var keys []int64
		for _, p := range r.panels {
			i := slices.IndexFunc(p.Datings, func(d Dating) bool { return d.Order == order.Order })
			keys = append(keys, p.Datings[max(i, 0)].Keys...)
		}
		axis := sortedUnique(keys)
		ranks := make([]int, len(keys))
		for i, key := range keys {
			ranks[i], _ = slices.BinarySearch(axis, key)
		}
		if first != nil && !slices.Equal(ranks, first) {
			return false
		}
		first = ranks
	}
	return true
}
