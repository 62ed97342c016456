package marketfile

import (
	"cmp"
	"math"
	"slices"
	"time"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market/internal/calendar"
)

// align gives every panel one row for each unit of time in which its assets have a value: each trading day
// whatever the hour, each month whatever the day. Only data within the day keeps its times.
func (r *historyBuilder) align() error {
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
		instants[i] = r.convertKeys(p)
		if shortest > calendar.Daily && !p.fitsUnit(shortest) {
			shortest = calendar.Daily
		}
	}
	for i, p := range r.panels {
		r.stateDirection(p, instants[i])
		if shortest > calendar.Daily {
			p.datings[0].keys = startsOf(p.keys(), shortest)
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
			if key := p.keys()[i]; !math.IsNaN(p.values[i*width+j]) {
				if p.clocks != nil {
					key += p.clocks[i].Time.Microseconds()
				}
				keys = append(keys, key)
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
func (r *historyBuilder) checkZones() error {
	type sighting struct {
		panel *panel
		row   int
	}
	var zones []string
	first := map[string]sighting{}
	for _, p := range r.panels {
		if p.unit != calendar.Instant || len(r.panels) == 1 && !p.mayBeUnsorted {
			continue
		}
		for i, clock := range p.clocks {
			if _, seen := first[clock.Zone]; !seen {
				first[clock.Zone], zones = sighting{p, i}, append(zones, clock.Zone)
			}
		}
	}
	for _, zone := range zones {
		switch at := first[zone]; {
		case len(zones) == 1 || calendar.Zone(zone) != nil:
		case zone == "":
			r.warn("%s: times such as %s name no zone, while others do, and were taken as UTC", at.panel.origin, quote(at.panel.labels[at.row]))
		default:
			return fault.Input("%s: the time zone %s is unknown or means several, so its times cannot be matched with those of another: "+
				"write it as an offset, such as -06:00, or as a place, such as America/Chicago", at.panel.place(at.panel.lines[at.row]), quote(zone))
		}
	}
	return nil
}

// convertKeys turns a panel's keys into instants or trading days. It returns keys that order the rows of one day too.
func (r *historyBuilder) convertKeys(p *panel) []int64 {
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

func startsOf(keys []int64, unit calendar.Unit) []int64 {
	starts := make([]int64, len(keys))
	for i, key := range keys {
		starts[i] = unit.Start(key)
	}
	return starts
}

// fitsUnit reports whether no asset has values on two days of one unit, apart from the last, which may be under way.
func (p *panel) fitsUnit(unit calendar.Unit) bool {
	starts, seen := startsOf(p.keys(), unit), map[int64][]int{}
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

func (r *historyBuilder) stateDirection(p *panel, instants []int64) {
	switch direction(instants) {
	case 1:
		r.state("oldest first")
	case -1:
		r.state("newest first")
	default:
		r.state("sorted by date")
		if !p.mayBeUnsorted && direction(p.keys()) == 0 {
			r.warn("%s: the rows are not in order of date, and were sorted", p.origin)
		}
	}
}

// mergeRows puts a panel's rows oldest first, and makes one of those that share a key.
func (r *historyBuilder) mergeRows(p *panel, instants []int64) error {
	if direction(instants) < 0 {
		instants = slices.Clone(instants) // they may be the keys
		slices.Reverse(instants)
		p.reverse()
	}
	keys := p.keys()
	if isRising(keys) {
		return nil
	}
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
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

func isRising(keys []int64) bool {
	for i := 1; i < len(keys); i++ {
		if keys[i] <= keys[i-1] {
			return false
		}
	}
	return true
}

// mergeRow adds a row's values to those of an earlier one. Where they differ, it must be an update: a later quote.
func (r *historyBuilder) mergeRow(p *panel, earlier, row int, isUpdate bool) error {
	repeats, differs := false, false
	for j, value := range p.row(row) {
		held := &p.row(earlier)[j]
		if math.IsNaN(value) {
			continue
		}
		if !math.IsNaN(*held) && *held != value && !isUpdate {
			return p.repeatedDate(earlier, row, j)
		}
		repeats, differs = repeats || !math.IsNaN(*held), differs || !math.IsNaN(*held) && *held != value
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
		r.warn("%s: the date %s is repeated, and as its values do not differ it was used once", p.place(p.lines[row]), p.labels[row])
	}
	return nil
}

func (p *panel) repeatedDate(earlier, row, column int) error {
	return fixable(
		fault.Input("%s: the date %s is repeated from line %d, and %s has both %g and %g", p.place(p.lines[row]), p.labels[row],
			p.lines[earlier], p.names[column], p.row(earlier)[column], p.row(row)[column]),
		slices.Concat(
			setKeyToEach("asset_column", p.names, func(r *Source) *string { return &r.Reading.AssetColumn }),
			setKeyToEach("date_column", p.names, func(r *Source) *string { return &r.Reading.DateColumn })),
		"remove one of the rows",
	)
}
