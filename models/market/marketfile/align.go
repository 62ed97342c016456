package marketfile

import (
	"cmp"
	"math"
	"slices"
	"time"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/pattern"
)

// align gives every panel one row for each unit of time in which its assets have a value: each trading day
// whatever the hour, each month whatever the day. Only data within the day keeps its times.
func (r *reader) align() error {
	shortest := calendar.Yearly
	for _, p := range r.panels {
		p.unit = p.findUnit()
		shortest = min(shortest, p.unit)
	}
	if err := r.checkZones(); err != nil {
		return err
	}
	instants := make([][]int64, len(r.panels))
	for i, p := range r.panels {
		days := p.keys() // which convertKeys moves to their trading days
		instants[i] = r.convertKeys(p)
		p.days = slices.Clone(days)
		if shortest > calendar.Daily && !p.fitsUnit(shortest) {
			shortest = calendar.Daily
		}
	}
	for i, p := range r.panels {
		r.stateDirection(p, instants[i])
		if shortest > calendar.Daily {
			p.datings[0].keys = mapped(p.keys(), shortest.Start)
			r.state("a row for each %s", shortest)
		}
		if err := r.mergeRows(p, instants[i]); err != nil {
			return err
		}
	}
	return nil
}

// findUnit tells how often a panel's assets have a value, from the one that has them most often among a few.
// Rows that are not dated count as days.
func (p *panel) findUnit() calendar.Unit {
	const sampleColumns, sampleRows = 8, 1000
	if p.style != byDate && p.clocks == nil {
		return calendar.Daily
	}
	width, shortest := len(p.names), int64(math.MaxInt64)
	for j := 0; j < width; j += max(width/sampleColumns, 1) {
		var keys []int64
		for i := 0; i < len(p.labels) && len(keys) < sampleRows; i++ {
			if !math.IsNaN(p.row(i)[j]) {
				keys = append(keys, p.keys()[i]+p.clock(i).Microseconds())
			}
		}
		if step := calendar.UsualStep(sortedUnique(keys)); step > 0 {
			shortest = min(shortest, step)
		}
	}
	if unit := calendar.UnitOf(shortest); unit < calendar.Daily || p.style == byDate && shortest < math.MaxInt64 {
		return unit
	}
	return calendar.Daily
}

// checkZones makes sure that times within the day can be compared, if several assets' times are to be.
func (r *reader) checkZones() error {
	var unknown error
	zones, unnamed := map[string]bool{}, ""
	for _, p := range r.panels {
		for i, clock := range p.clocks {
			switch {
			case p.unit != calendar.Instant || len(r.panels) == 1 && !p.mayBeUnsorted || zones[clock.Zone] || clock == calendar.Clock{}:
				continue
			case clock.Zone == "":
				unnamed = p.origin + ": times such as " + quote(p.labels[i])
			case calendar.Zone(clock.Zone) == nil && unknown == nil:
				unknown = fault.Input("%s: the time zone %s is unknown or means several, so its times cannot be matched with those of another: "+
					"write it as an offset, such as -06:00, or as a place, such as America/Chicago", p.place(p.lines[i]), quote(clock.Zone))
			}
			zones[clock.Zone] = true
		}
	}
	if len(zones) < 2 {
		return nil
	}
	if unnamed != "" {
		r.warn("%s name no zone, while others do, and were taken as UTC", unnamed)
	}
	return unknown
}

// convertKeys turns a panel's keys into instants or trading days. It returns keys that order the rows of one day too.
func (r *reader) convertKeys(p *panel) []int64 {
	if p.clocks == nil {
		return p.keys()
	}
	instants := calendar.Instants(p.keys(), p.clocks)
	switch {
	case p.unit == calendar.Instant:
		p.datings[0].keys = instants
	case p.unit <= calendar.Weekly && p.style == byDate:
		if row := calendar.ShiftToTradingDays(p.keys(), p.clocks); row >= 0 {
			r.state("%s taken as the trading day %s", quote(p.labels[row]), calendar.DayOf(p.keys()[row]).Format(time.DateOnly))
		}
	}
	return instants
}

// fitsUnit reports whether no asset has values on two days of one unit, apart from the last, which may be under way.
func (p *panel) fitsUnit(unit calendar.Unit) bool {
	starts, seen := mapped(p.keys(), unit.Start), map[int64][]int{}
	last := slices.Max(starts)
	for i, start := range starts {
		for _, earlier := range seen[start] {
			for j, value := range p.row(i) {
				if start != last && p.keys()[i] != p.keys()[earlier] && !math.IsNaN(value+p.row(earlier)[j]) {
					return false
				}
			}
		}
		if len(seen[start]) < 366 {
			seen[start] = append(seen[start], i)
		}
	}
	return true
}

func (r *reader) stateDirection(p *panel, instants []int64) {
	switch direction(instants) {
	case 1:
		r.state("oldest first")
	case -1:
		r.state("newest first")
	default:
		r.state("sorted by date")
		if !p.mayBeUnsorted && direction(p.keys()) == 0 {
			r.doubt("%s: the rows are not in order of date, and were sorted", p.origin)
		}
	}
}

// mergeRows puts a panel's rows oldest first, and makes one of those that share a key.
func (r *reader) mergeRows(p *panel, instants []int64) error {
	if direction(instants) < 0 {
		instants = slices.Clone(instants) // they may be the keys
		slices.Reverse(instants)
		p.reverse()
	}
	keys := p.keys()
	if slices.IsSorted(keys) && len(sortedUnique(keys)) == len(keys) {
		return nil
	}
	order := upTo(len(keys))
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(instants[a], instants[b]))
	})
	kept := order[:0]
	last := keys[order[len(order)-1]]
	for _, row := range order {
		if len(kept) == 0 || keys[kept[len(kept)-1]] != keys[row] {
			kept = append(kept, row)
			continue
		}
		earlier := kept[len(kept)-1]
		if err := r.mergeRow(p, earlier, row, instants[earlier] != instants[row] || keys[row] == last); err != nil {
			return err
		}
	}
	p.keepRows(kept)
	return nil
}

// mergeRow adds a row's values to those of an earlier one. Where they differ, it must be an update: a later quote.
func (r *reader) mergeRow(p *panel, earlier, row int, isUpdate bool) error {
	repeats, differs := false, false
	for j, value := range p.row(row) {
		held := &p.row(earlier)[j]
		switch {
		case math.IsNaN(value):
			continue
		case math.IsNaN(*held):
		case *held == value || !isUpdate && pattern.AgreeToRounding(*held, value):
			repeats = true
			continue
		case isUpdate:
			differs = true
		default:
			return p.repeatedDate(earlier, row, j)
		}
		*held = value
		if p.factors != nil {
			p.factors[earlier*len(p.names)+j] = p.factors[row*len(p.names)+j]
		}
	}
	switch {
	case differs:
		r.warn("%s: the date %s is repeated from line %d, and was used once, with these later values",
			p.place(p.lines[row]), p.labels[row], p.lines[earlier])
	case repeats:
		r.warn("%s: the date %s is repeated, and as its values differ at most by rounding it was used once", p.place(p.lines[row]), p.labels[row])
	}
	return nil
}

func (p *panel) repeatedDate(earlier, row, column int) error {
	return fixable(fault.Input("%s: the date %s is repeated from line %d, and %s has both %g and %g", p.place(p.lines[row]), p.labels[row],
		p.lines[earlier], p.names[column], p.row(earlier)[column], p.row(row)[column]),
		remedies("asset_column", p.names...), "remove one of the rows")
}
