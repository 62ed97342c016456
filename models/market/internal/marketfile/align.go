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
func (r *builder) align() error {
	shortest := calendar.Yearly
	for _, p := range r.panels {
		p.unit = p.findUnit()
		shortest = min(shortest, p.unit)
	}
	if err := r.checkZones(); err != nil {
		return err
	}
	moments := make([][]int64, len(r.panels))
	for i, p := range r.panels {
		moments[i] = r.placeInTime(p)
		if shortest > calendar.Daily && !p.fitsUnit(shortest) {
			shortest = calendar.Daily
		}
	}
	for i, p := range r.panels {
		r.stateDirection(p, moments[i])
		if shortest > calendar.Daily {
			p.Datings[0].Keys = startsOf(p.Keys(), shortest)
			r.State("a row for each %s", shortest)
		}
		if err := r.mergeRows(p, moments[i]); err != nil {
			return err
		}
	}
	return nil
}

// findUnit tells how often a panel's assets have a value, from the one that has them most often among a few.
// Rows that are not dated count as days.
func (p *Panel) findUnit() calendar.Unit {
	const sampleColumns, sampleRows = 8, 1000
	if p.Style != ByDate && p.Clocks == nil {
		return calendar.Daily
	}
	width, shortest := len(p.Names), int64(math.MaxInt64)
	for j := 0; j < width; j += max(width/sampleColumns, 1) {
		var keys []int64
		for i := 0; i < len(p.Labels) && len(keys) < sampleRows; i++ {
			if key := p.Keys()[i]; !math.IsNaN(p.Values[i*width+j]) {
				if p.Clocks != nil {
					key += p.Clocks[i].Time.Microseconds()
				}
				keys = append(keys, key)
			}
		}
		if step := calendar.UsualStep(sortedUnique(keys)); step > 0 {
			shortest = min(shortest, step)
		}
	}
	if unit := calendar.UnitOf(shortest); unit < calendar.Daily || p.Style == ByDate && shortest < math.MaxInt64 {
		return unit
	}
	return calendar.Daily
}

// checkZones makes sure that times within the day can be compared, if several assets' times are to be.
func (r *builder) checkZones() error {
	type sighting struct {
		panel *Panel
		row   int
	}
	var zones []string
	first := map[string]sighting{}
	for _, p := range r.panels {
		if p.unit != calendar.Instant || len(r.panels) == 1 && !p.MayBeUnsorted {
			continue
		}
		for i, clock := range p.Clocks {
			if _, seen := first[clock.Zone]; !seen {
				first[clock.Zone], zones = sighting{p, i}, append(zones, clock.Zone)
			}
		}
	}
	for _, zone := range zones {
		switch at := first[zone]; {
		case len(zones) == 1 || calendar.Zone(zone) != nil:
		case zone == "":
			r.Warn("%s: times such as %s name no zone, while others do, and were taken as UTC", at.panel.Origin, Quote(at.panel.Labels[at.row]))
		default:
			return fault.Input("%s: the time zone %s is unknown or means several, so its times cannot be matched with those of another: "+
				"write it as an offset, such as -06:00, or as a place, such as America/Chicago", at.panel.Place(at.panel.Lines[at.row]), Quote(zone))
		}
	}
	return nil
}

// placeInTime turns a panel's keys into instants or trading days. It returns keys that order the rows of one day too.
func (r *builder) placeInTime(p *Panel) []int64 {
	if p.Clocks == nil {
		return p.Keys()
	}
	instants := calendar.Instants(p.Keys(), p.Clocks)
	switch {
	case p.unit == calendar.Instant:
		p.Datings[0].Keys = instants
	case p.unit <= calendar.Weekly && p.Style == ByDate:
		if row := calendar.ShiftToTradingDays(p.Keys(), p.Clocks); row >= 0 {
			r.State("%s taken as the trading day %s", Quote(p.Labels[row]), calendar.DayOf(p.Keys()[row]).Format(time.DateOnly))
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
func (p *Panel) fitsUnit(unit calendar.Unit) bool {
	starts, seen := startsOf(p.Keys(), unit), map[int64][]int{}
	last := slices.Max(starts)
	for i, start := range starts {
		for _, earlier := range seen[start] {
			for j, value := range p.Row(i) {
				if start != last && p.Keys()[i] != p.Keys()[earlier] && !math.IsNaN(value+p.Row(earlier)[j]) {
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

func (r *builder) stateDirection(p *Panel, moments []int64) {
	switch Direction(moments) {
	case 1:
		r.State("oldest first")
	case -1:
		r.State("newest first")
	default:
		r.State("sorted by date")
		if !p.MayBeUnsorted && Direction(p.Keys()) == 0 {
			r.Warn("%s: the rows are not in order of date, and were sorted", p.Origin)
		}
	}
}

// mergeRows puts a panel's rows oldest first, and makes one of those that share a key.
func (r *builder) mergeRows(p *Panel, moments []int64) error {
	if Direction(moments) < 0 {
		moments = slices.Clone(moments) // they may be the keys
		slices.Reverse(moments)
		p.reverse()
	}
	keys := p.Keys()
	if isRising(keys) {
		return nil
	}
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(moments[a], moments[b])) })
	kept := order[:0]
	last := keys[order[len(order)-1]]
	for _, row := range order {
		if len(kept) == 0 || keys[kept[len(kept)-1]] != keys[row] {
			kept = append(kept, row)
			continue
		}
		earlier := kept[len(kept)-1]
		if err := r.mergeRow(p, earlier, row, moments[earlier] != moments[row] || keys[row] == last); err != nil {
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
func (r *builder) mergeRow(p *Panel, earlier, row int, isUpdate bool) error {
	repeats, differs := false, false
	for j, value := range p.Row(row) {
		held := &p.Row(earlier)[j]
		if math.IsNaN(value) {
			continue
		}
		if !math.IsNaN(*held) && *held != value && !isUpdate {
			return p.repeatedDate(earlier, row, j)
		}
		repeats, differs = repeats || !math.IsNaN(*held), differs || !math.IsNaN(*held) && *held != value
		*held = value
		if p.Factors != nil {
			p.Factors[earlier*len(p.Names)+j] = p.Factors[row*len(p.Names)+j]
		}
	}
	switch {
	case differs:
		r.Warn("%s: the date %s is repeated from line %d, and was used once, with these later values",
			p.Place(p.Lines[row]), p.Labels[row], p.Lines[earlier])
	case repeats:
		r.Warn("%s: the date %s is repeated, and as its values do not differ it was used once", p.Place(p.Lines[row]), p.Labels[row])
	}
	return nil
}

func (p *Panel) repeatedDate(earlier, row, column int) error {
	return Offer(
		fault.Input("%s: the date %s is repeated from line %d, and %s has both %g and %g", p.Place(p.Lines[row]), p.Labels[row],
			p.Lines[earlier], p.Names[column], p.Row(earlier)[column], p.Row(row)[column]),
		slices.Concat(
			Settings("asset_column", p.Names, func(r *Request) *string { return &r.AssetColumn }),
			Settings("date_column", p.Names, func(r *Request) *string { return &r.DateColumn })),
		"remove one of the rows",
	)
}
