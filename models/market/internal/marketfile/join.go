package marketfile

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/bulk"
	"example.com/qpest.git/internal/fault"
)

// history is the values of all files: a row for each date, oldest first, and a column for each asset.
type history struct {
	names  []string
	values []float64
	labels []string
	keys   []int64
	dated  bool
}

func (h *history) row(i int) []float64 { return h.values[i*len(h.names):][:len(h.names)] }

func (h *history) at(row, column int) float64 { return h.values[row*len(h.names)+column] }

// keep narrows the history to some of its columns, in the given order.
func (h *history) keep(columns []int) {
	if len(columns) == len(h.names) && slices.IsSorted(columns) {
		return
	}
	kept := make([]float64, len(columns))
	for i := range h.labels {
		for j, column := range columns {
			kept[j] = h.at(i, column)
		}
		copy(h.values[i*len(columns):], kept)
	}
	h.names, h.values = pick(h.names, columns), h.values[:len(h.labels)*len(columns)]
}

func pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}

// join lays the panels over the union of their dates. A value given twice must be the same both times.
func (r *reader) join() (*history, error) {
	h := &history{dated: true}
	columns := map[string]int{}
	for _, p := range r.panels {
		if err := r.checkJoinable(p); err != nil {
			return nil, err
		}
		r.stateDirection(p)
		h.keys, h.dated = append(h.keys, p.keys()...), h.dated && p.style == byDate
		for _, name := range p.names {
			if _, seen := columns[name]; !seen {
				columns[name], h.names = len(h.names), append(h.names, name)
			}
		}
	}
	h.keys = sortedUnique(h.keys)
	if err := checkSize(r.origin(), len(h.keys), len(h.names), 0); err != nil {
		return nil, err
	}
	if !h.adopt(r.panels) {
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
		return fault.Input("%s has no dates or row numbers, so it cannot be joined to the other files: "+
			"add them, or set market.date_column", p.origin)
	case isDate(p.labels[0]) != isDate(first.labels[0]) && p.style != first.style:
		return fault.Input("%s has rows such as %s, and %s such as %s: files that are joined must all have dates, or all row numbers",
			first.origin, quote(first.labels[0]), p.origin, quote(p.labels[0]))
	}
	return nil
}

func (r *reader) stateDirection(p *panel) {
	switch direction(p.keys()) {
	case 1:
		r.state("oldest first")
	case -1:
		r.state("newest first")
	default:
		r.state("sorted by date")
		if !p.mayBeUnsorted {
			r.warn("%s: the rows are not in order of date, and were sorted", p.origin)
		}
	}
}

// adopt takes over the matrix of a lone panel with no repeats, which spares a copy in the usual case.
func (h *history) adopt(panels []*panel) bool {
	p := panels[0]
	way := direction(p.keys())
	if len(panels) > 1 || way == 0 || len(h.names) < len(p.names) || len(h.keys) < len(p.labels) {
		return false
	}
	h.labels, h.values = p.labels, p.values
	if way < 0 {
		slices.Reverse(h.labels)
		slices.Reverse(h.values)
		for row := range slices.Chunk(h.values, len(h.names)) {
			slices.Reverse(row)
		}
	}
	return true
}

func (r *reader) overlay(h *history, p *panel, columns map[string]int) error {
	targets, firstColumn := make([]int, len(p.names)), map[string]int{}
	for j, name := range p.names {
		targets[j] = columns[name]
		if _, seen := firstColumn[name]; !seen {
			firstColumn[name] = j
		} else if !p.spelledTwice {
			r.warn("%s: the name %s is repeated, and as its values do not differ it was used once", p.origin, name)
		}
	}
	firstRow, overlaps := make(map[int64]int, len(p.labels)), make([]bool, len(p.names))
	for i, key := range p.keys() {
		earlier, repeated := firstRow[key]
		if !repeated {
			firstRow[key] = i
		} else if !p.mayBeUnsorted {
			r.warn("%s: the date %s is repeated, and as its values do not differ it was used once", p.place(p.lines[i]), p.labels[i])
		}
		position, _ := slices.BinarySearch(h.keys, key)
		h.labels[position] = p.labels[i]
		row := h.row(position)
		for j, value := range p.values[i*len(p.names):][:len(p.names)] {
			switch held, name := row[targets[j]], p.names[j]; {
			case math.IsNaN(value):
			case math.IsNaN(held):
				row[targets[j]] = value
			case held == value:
				if !repeated && firstColumn[name] == j && !overlaps[j] {
					overlaps[j] = true
					r.warn("%s: %s is repeated from an earlier file, with the same values, and was used once", p.origin, name)
				}
			case repeated:
				return fault.Input("%s: the date %s is repeated from line %d, and %s has both %g and %g: remove one of the rows "+
					"or, if they are of different assets, set market.asset_column",
					p.place(p.lines[i]), p.labels[i], p.lines[earlier], name, held, value)
			default:
				return fault.Input("%s: the name %s is repeated, with both %g and %g at %s: rename or remove one",
					p.origin, name, held, value, p.labels[i])
			}
		}
	}
	return nil
}
