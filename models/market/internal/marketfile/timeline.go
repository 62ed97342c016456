package marketfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
)

// timeline places the rows of a panel in time.
type timeline struct {
	labels []string // as written
	lines  []int
	style  keyStyle
	// datings has one entry, or several while dates such as 01/02/2003 could be in several orders.
	datings []dating
	// mayBeUnsorted marks dates that are listed as they first appear among the rows of many assets.
	mayBeUnsorted bool
}

// dating gives each row a key that grows with time: microseconds since 1970 if it is a date.
type dating struct {
	order string
	keys  []int64
}

func (t *timeline) add(label string, line int) {
	t.labels, t.lines = append(t.labels, label), append(t.lines, line)
}

func (t *timeline) keys() []int64 { return t.datings[0].keys }

// isSerial reports whether a number could be a spreadsheet's date, from 1927 to 2119.
func isSerial(value float64) bool { return 10_000 <= value && value < 80_000 }

// interpret turns a timeline's labels into keys.
func (b *block) interpret(t *timeline, key int) error {
	stamps, failed := b.parseStamps(t.labels)
	switch {
	case failed < 0:
		b.state("dates in %s", describeKey(key))
		spellSerials(t.labels, stamps)
		return b.dateRows(t, stamps)
	case b.style == byDate || mostlyCompactDates(t.labels):
		return fault.Input("%s: %s is not a date like the others in its column", b.grid.Place(t.lines[failed]), quote(t.labels[failed]))
	case b.RowOrder == "" && numberRows(t):
		b.state("row numbers in %s", describeKey(key))
		return nil
	case b.RowOrder == "" && b.style == byLabel && b.isHeaded(key, dateWords):
		b.warn("%s: dates such as %s are not understood, so the rows were taken as oldest first: "+
			"write them as 2024-01-31, or set market.row_order", b.grid.Name, quote(t.labels[0]))
	}
	keys := make([]int64, len(t.labels))
	for i := range keys {
		if keys[i] = int64(i); b.RowOrder == newestFirst {
			keys[i] = -keys[i]
		}
		t.labels[i] = cmp.Or(cleanName(t.labels[i]), fmt.Sprintf("line %d", t.lines[i]))
	}
	b.state("no dates")
	t.style, t.datings = byPosition, []dating{{keys: keys}}
	return nil
}

// spellSerials rewrites labels such as 45293 as dates, so that a reader of a message can check them.
func spellSerials(labels []string, stamps []stamp) {
	for i, label := range labels {
		if value, err := strconv.ParseFloat(label, 64); err == nil && isSerial(value) {
			day, _ := stamps[i].day("")
			labels[i] = strings.TrimSuffix(day.Add(stamps[i].clock).Format(time.DateTime), " 00:00:00")
		}
	}
}

func mostlyCompactDates(labels []string) bool {
	dates := 0
	for _, label := range labels {
		_, ok := parseCompactDate(label)
		dates += score(ok)
	}
	return 2*dates > len(labels)
}

func describeKey(key int) string {
	if key == noColumn {
		return "the headings"
	}
	return unnamed(key)
}

// parseStamps returns the index of the first label that is not a date, or -1.
func (b *block) parseStamps(labels []string) (stamps []stamp, failed int) {
	stamps = make([]stamp, len(labels))
	for i, label := range labels {
		s, ok := parseDate(label)
		if !ok {
			s, ok = b.parseNumericDate(label)
		}
		if !ok {
			return nil, i
		}
		stamps[i] = s
	}
	return stamps, -1
}

func (b *block) parseNumericDate(label string) (stamp, bool) {
	if s, ok := parseCompactDate(label); ok {
		return s, true
	}
	number, ok := table.ParseNumber(label, '.')
	if !ok {
		number, ok = table.ParseNumber(label, ',')
	}
	if ok && isSerial(number.Value) {
		t, ok := table.SerialDate(number.Value, b.grid.Date1904)
		return stampOf(t), ok
	}
	// Unix time from 1973 to 2096, in seconds, milliseconds, microseconds or nanoseconds.
	for perSecond := 1.0; ok && perSecond <= 1e9; perSecond *= 1000 {
		if seconds := number.Value / perSecond; 1e8 <= seconds && seconds < 4e9 {
			return stampOf(time.UnixMicro(int64(math.Round(seconds * 1e6))).UTC()), true
		}
	}
	return stamp{}, false
}

func numberRows(t *timeline) bool {
	const resolution, largest = 1e6, 1e12
	keys := make([]int64, len(t.labels))
	for i, label := range t.labels {
		number, ok := table.ParseNumber(label, '.')
		if !ok {
			number, ok = table.ParseNumber(label, ',')
		}
		if !ok || math.Abs(number.Value) > largest {
			return false
		}
		keys[i] = int64(math.Round(number.Value * resolution))
	}
	t.style, t.datings = byNumber, []dating{{keys: keys}}
	return true
}

// dateRows keeps each order of day, month and year in which every date exists.
func (b *block) dateRows(t *timeline, stamps []stamp) error {
	orders := []string{"dmy", "mdy", "ymd"}
	switch open := slices.IndexFunc(stamps, func(s stamp) bool { return s.form != settledForm }); {
	case open < 0:
		orders = []string{""}
	case b.DateOrder != "":
		orders = []string{b.DateOrder}
	}
	t.style = byDate
	furthest := 0
	for _, order := range orders {
		keys := dateKeys(stamps, order)
		furthest = max(furthest, len(keys))
		if len(keys) == len(stamps) {
			t.datings = append(t.datings, dating{order, keys})
		}
	}
	if len(t.datings) == 0 {
		advice := ""
		if orders[0] != "" {
			advice = " in the order of day and month that the other dates, or market.date_order, require"
		}
		return fault.Input("%s: there is no date %s%s", b.grid.Place(t.lines[furthest]), quote(t.labels[furthest]), advice)
	}
	if stamps[0].dotted && t.datings[0].order == "dmy" && direction(t.datings[0].keys) != 0 {
		t.datings = t.datings[:1]
	}
	return nil
}

// dateKeys stops short at the first date that does not exist. Times of day count only if they tell rows apart,
// so that the daily closes of different exchanges can be joined.
func dateKeys(stamps []stamp, order string) []int64 {
	keys := make([]int64, 0, len(stamps))
	for _, s := range stamps {
		day, ok := s.day(order)
		if !ok {
			return keys
		}
		keys = append(keys, day.UnixMicro())
	}
	if isIntraday(stamps, keys) {
		for i, s := range stamps {
			keys[i] += (s.clock - s.offset).Microseconds()
		}
	}
	return keys
}

func isIntraday(stamps []stamp, days []int64) bool {
	if !slices.ContainsFunc(stamps, func(s stamp) bool { return s.clock != 0 }) {
		return false
	}
	clocks := map[int64]time.Duration{}
	for i, s := range stamps {
		if clock, seen := clocks[days[i]]; seen && clock != s.clock {
			return true
		}
		clocks[days[i]] = s.clock
	}
	return false
}

// direction is 1 if the keys never fall, -1 if they never rise, and otherwise 0.
func direction(keys []int64) int {
	switch {
	case slices.IsSorted(keys):
		return 1
	case slices.IsSortedFunc(keys, func(a, b int64) int { return cmp.Compare(b, a) }):
		return -1
	}
	return 0
}

// settleDates leaves each panel with one dating. Where several remain, they must arrange the rows alike.
func (r *reader) settleDates() error {
	var open []*panel
	for _, p := range r.panels {
		dropUnsortedDatings(p)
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
	if !r.orderIsImmaterial(p.datings) {
		i := 0
		for i < len(p.labels)-1 && p.datings[0].keys[i] == p.datings[1].keys[i] {
			i++
		}
		return fault.Input(`%s: day and month cannot be told apart in dates such as %s, and the order of the rows depends on it: `+
			`set market.date_order to %q or %q`, p.place(p.lines[i]), quote(p.labels[i]), p.datings[0].order, p.datings[1].order)
	}
	r.state("day and month in either order")
	for _, p := range open {
		p.datings, p.style = p.datings[:1], byNumber // the keys give the order, but not the calendar
	}
	return nil
}

// dropUnsortedDatings rules out the mere coincidence that dates such as 13/02/18 also exist with the year first.
func dropUnsortedDatings(p *panel) {
	sorted := func(d dating) bool { return direction(d.keys) != 0 }
	yearFirst := slices.IndexFunc(p.datings, func(d dating) bool { return d.order == "ymd" })
	switch {
	case len(p.datings) == 1 || yearFirst < 0:
	case !sorted(p.datings[yearFirst]) && slices.ContainsFunc(p.datings, sorted):
		p.datings = p.datings[:yearFirst]
	case sorted(p.datings[yearFirst]) && !slices.ContainsFunc(p.datings[:yearFirst], sorted):
		p.datings = p.datings[yearFirst:]
	}
}

// orderIsImmaterial reports whether each of the orders would rank the rows of all panels alike.
func (r *reader) orderIsImmaterial(orders []dating) bool {
	var first []int
	for _, order := range orders {
		var keys []int64
		for _, p := range r.panels {
			i := slices.IndexFunc(p.datings, func(d dating) bool { return d.order == order.order })
			keys = append(keys, p.datings[max(i, 0)].keys...)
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

func sortedUnique(keys []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(keys))) }
