package marketfile

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/pattern"
)

// history is the values of all files: a row for each date, oldest first, and a column for each asset.
type history struct {
	frame
	labels []string
	keys   []int64
	dated  bool
	// cumulative marks prices that were made from cumulative returns.
	cumulative bool
}

// join merges the panels on the union of their dates. A value given twice must be the same both times, but for rounding.
func (r *reader) join() (*history, error) {
	h := &history{dated: true}
	columns := map[string]int{}
	for _, p := range r.panels {
		if err := r.checkJoinable(p); err != nil {
			return nil, err
		}
		h.keys, h.dated = append(h.keys, p.keys()...), h.dated && p.style == byDate
		h.cumulative = h.cumulative || p.cumulative
		for _, name := range p.names {
			if _, seen := columns[name]; !seen {
				columns[name], h.names = len(h.names), append(h.names, name)
			}
		}
	}
	h.keys = sortedUnique(h.keys)
	if len(h.keys) == 0 {
		return nil, fault.Input("%s has no dates within market.from and market.to: its rows run from %s", r.panels[0].origin, r.panels[0].span)
	}
	if err := checkSize(r.origin(), len(h.keys), len(h.names), 0); err != nil {
		return nil, err
	}
	if p := r.panels[0]; len(r.panels) == 1 && len(h.names) == len(p.names) {
		h.labels, h.values = p.labels, p.values // which spares a copy in the usual case
	} else {
		h.labels, h.values = make([]string, len(h.keys)), bulk.Make[float64](len(h.keys)*len(h.names))
		fillNaN(h.values)
		for _, p := range r.panels {
			if err := r.overlay(h, p, columns); err != nil {
				return nil, err
			}
		}
	}
	order, err := r.selection.order(h.names, r.origin())
	if err != nil {
		return nil, err
	}
	h.keep(order)
	return h, nil
}

func (r *reader) checkJoinable(p *panel) error {
	first := r.panels[0]
	switch {
	case len(r.panels) == 1:
	case p.style == byPosition:
		return fixable(fault.Input("%s has no dates or row numbers, so it cannot be joined to the other files", p.origin),
			remedies("date_column", p.names...), "add them, or put all assets in one file")
	case p.style != first.style && calendar.IsDate(p.labels[0]) != calendar.IsDate(first.labels[0]):
		return fault.Input("%s has rows such as %s, and %s such as %s: files that are joined must all have dates, or all row numbers",
			first.origin, quote(first.labels[0]), p.origin, quote(p.labels[0]))
	}
	return nil
}

func (r *reader) overlay(h *history, p *panel, columns map[string]int) error {
	targets, firstColumn := make([]int, len(p.names)), map[string]int{}
	for j, name := range p.names {
		targets[j] = columns[name]
		if _, seen := firstColumn[name]; !seen {
			firstColumn[name] = j
		} else if !p.mergesSpellings {
			r.warn("%s: the name %s is repeated, and as its values differ at most by rounding it was used once", p.origin, name)
		}
	}
	overlaps := make([]bool, len(p.names))
	for i, key := range p.keys() {
		position, _ := slices.BinarySearch(h.keys, key)
		h.labels[position] = p.labels[i]
		row := h.row(position)
		for j, value := range p.row(i) {
			switch held, name := row[targets[j]], p.names[j]; {
			case math.IsNaN(value):
			case math.IsNaN(held):
				row[targets[j]] = value
			case held != value && !pattern.AgreeToRounding(held, value):
				return r.repeatedName(p, fault.Input("%s: the name %s is repeated, with both %g and %g at %s", p.origin, name, held, value, p.labels[i]))
			case firstColumn[name] == j && !overlaps[j]:
				overlaps[j] = true
				r.warn("%s: %s is repeated from an earlier file, with the same values but for any rounding, and was used once", p.origin, name)
			}
		}
	}
	return nil
}

// repeatedName adds advice to a refusal. If all files have the same headings, those may be fields and not assets.
func (r *reader) repeatedName(p *panel, refusal error) error {
	switch first := r.panels[0]; {
	case p == first || !slices.Equal(p.names, first.names):
		return fault.Input("%w: rename or remove one", refusal)
	case len(p.names) == 1:
		return fixable(refusal, remedies("layout", layoutSingle), "rename or remove one")
	}
	return fault.Input("%w: if each file holds one asset, set market.value_column to its closing prices, one of %s", refusal, quoteAll(p.names))
}
