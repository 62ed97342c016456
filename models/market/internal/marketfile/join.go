package marketfile

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
)

// joined is the values of all files: a row for each date, oldest first, and a column for each asset.
type joined struct {
	names  []string
	values []float64
	labels []string
	keys   []int64
	dated  bool
	// cumulative marks prices that were made from cumulative returns.
	cumulative bool
}

func (h *joined) row(i int) []float64 { return h.values[i*len(h.names):][:len(h.names)] }

func (h *joined) at(row, column int) float64 { return h.values[row*len(h.names)+column] }

// keep narrows the history to some of its columns, in the given order.
func (h *joined) keep(columns []int) {
	h.names, h.values = Pick(h.names, columns), KeepColumns(h.values, len(h.names), columns)
}

// join lays the panels over the union of their dates. A value given twice must be the same both times.
func (r *builder) join() (*joined, error) {
	h := &joined{dated: true}
	columns := map[string]int{}
	for _, p := range r.panels {
		if err := r.checkJoinable(p); err != nil {
			return nil, err
		}
		h.keys, h.dated = append(h.keys, p.Keys()...), h.dated && p.Style == ByDate
		h.cumulative = h.cumulative || p.cumulative
		for _, name := range p.Names {
			if _, seen := columns[name]; !seen {
				columns[name], h.names = len(h.names), append(h.names, name)
			}
		}
	}
	h.keys = sortedUnique(h.keys)
	if err := CheckSize(r.Origin(), len(h.keys), len(h.names), 0); err != nil {
		return nil, err
	}
	if !h.adopt(r.panels) {
		h.labels, h.values = make([]string, len(h.keys)), bulk.Make[float64](len(h.keys)*len(h.names))
		FillNaN(h.values)
		for _, p := range r.panels {
			if err := r.overlay(h, p, columns); err != nil {
				return nil, err
			}
		}
	}
	order, err := r.selection.Order(h.names, r.Origin())
	if err != nil {
		return nil, err
	}
	h.keep(order)
	return h, nil
}

func (r *builder) checkJoinable(p *Panel) error {
	first := r.panels[0]
	switch {
	case len(r.panels) == 1:
	case p.Style == ByPosition:
		return Offer(fault.Input("%s has no dates or row numbers, so it cannot be joined to the other files", p.Origin),
			Settings("date_column", p.Names, func(r *Request) *string { return &r.DateColumn }), "add them, or put all assets in one file")
	case calendar.IsDate(p.Labels[0]) != calendar.IsDate(first.Labels[0]) && p.Style != first.Style:
		return fault.Input("%s has rows such as %s, and %s such as %s: files that are joined must all have dates, or all row numbers",
			first.Origin, Quote(first.Labels[0]), p.Origin, Quote(p.Labels[0]))
	}
	return nil
}

// adopt takes over the matrix of a lone panel with no repeated name, which spares a copy in the usual case.
func (h *joined) adopt(panels []*Panel) bool {
	p := panels[0]
	if len(panels) > 1 || len(h.names) < len(p.Names) {
		return false
	}
	h.labels, h.values = p.Labels, p.Values
	return true
}

func (r *builder) overlay(h *joined, p *Panel, columns map[string]int) error {
	targets, firstColumn := make([]int, len(p.Names)), map[string]int{}
	for j, name := range p.Names {
		targets[j] = columns[name]
		if _, seen := firstColumn[name]; !seen {
			firstColumn[name] = j
		} else if !p.SpelledTwice {
			r.Warn("%s: the name %s is repeated, and as its values do not differ it was used once", p.Origin, name)
		}
	}
	overlaps := make([]bool, len(p.Names))
	for i, key := range p.Keys() {
		position, _ := slices.BinarySearch(h.keys, key)
		h.labels[position] = p.Labels[i]
		row := h.row(position)
		for j, value := range p.Row(i) {
			switch held, name := row[targets[j]], p.Names[j]; {
			case math.IsNaN(value):
			case math.IsNaN(held):
				row[targets[j]] = value
			case held != value:
				return r.repeatedName(p, fault.Input("%s: the name %s is repeated, with both %g and %g at %s", p.Origin, name, held, value, p.Labels[i]))
			case firstColumn[name] == j && !overlaps[j]:
				overlaps[j] = true
				r.Warn("%s: %s is repeated from an earlier file, with the same values, and was used once", p.Origin, name)
			}
		}
	}
	return nil
}

// repeatedName offers to take the headings as fields where files share them all.
func (r *builder) repeatedName(p *Panel, refusal error) error {
	var remedies []Remedy
	switch first := r.panels[0]; {
	case p == first || !slices.Equal(p.Names, first.Names):
	case len(p.Names) == 1:
		remedies = append(remedies, Setting("layout", LayoutSingle, func(r *Request) *string { return &r.Layout }))
	default:
		remedies = append(remedies, Remedy{
			Advice: "if each file holds one asset, set market.value_column to its closing prices, one of " + QuoteAll(p.Names),
			Apply:  func(r *Request) { r.ValueColumn = p.Names[0] },
		})
	}
	return Offer(refusal, remedies, "rename or remove one")
}
