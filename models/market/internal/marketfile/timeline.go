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
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// timeline places the rows of a panel in time.
type timeline struct {
	labels []string // as written
	lines  []int
	style  keyStyle
	// datings has one entry, or several while dates such as 01/02/2003 could be in several orders.
	datings []dating
	// clocks is nil unless the dates have times of day. The keys leave them out until align.
	clocks []calendar.Clock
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

// interpret turns a timeline's labels into keys.
func (b *block) interpret(t *timeline, key int) error {
	stamps, failed := b.parseStamps(t.labels)
	switch {
	case failed < 0:
		b.state("dates in %s", describeKey(key))
		spellNumericDates(t.labels, stamps)
		t.clocks = clocksOf(stamps, lexicon.Bracketed(b.heading(key)))
		return b.dateRows(t, stamps)
	case b.style == byDate || mostlyCompactDates(t.labels):
		return fault.Input("%s: %s is not a date like the others in its column", b.grid.Place(t.lines[failed]), quote(t.labels[failed]))
	case b.RowOrder == "" && numberRows(t):
		b.state("row numbers in %s", describeKey(key))
		return nil
	case b.RowOrder == "" && b.style == byLabel && b.isHeaded(key, lexicon.Dates):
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

// spellNumericDates rewrites labels such as 45293 and 1704153600 as dates, so that a reader of a message can check them.
func spellNumericDates(labels []string, stamps []calendar.Stamp) {
	for i, label := range labels {
		if strings.Trim(label, "0123456789.") != "" {
			return
		}
		if value, err := strconv.ParseFloat(label, 64); err == nil && (calendar.IsSerial(value) || value >= 1e8) {
			day, _ := stamps[i].Day("")
			labels[i] = strings.TrimSuffix(day.Add(stamps[i].Clock.Time).Format(time.DateTime), " 00:00:00")
		}
	}
}

// clocksOf gives a time that names no zone the one in its heading, as in "Time (EST)".
func clocksOf(stamps []calendar.Stamp, headingZone string) []calendar.Clock {
	if !slices.ContainsFunc(stamps, func(s calendar.Stamp) bool { return s.Clock.Time != 0 }) {
		return nil
	}
	if calendar.Zone(headingZone) == nil {
		headingZone = ""
	}
	clocks := make([]calendar.Clock, len(stamps))
	for i, s := range stamps {
		clocks[i] = calendar.Clock{Time: s.Clock.Time, Zone: cmp.Or(s.Clock.Zone, headingZone)}
	}
	return clocks
}

func mostlyCompactDates(labels []string) bool {
	dates := 0
	for _, label := range labels {
		_, ok := calendar.ParseCompact(label)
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
func (b *block) parseStamps(labels []string) (stamps []calendar.Stamp, failed int) {
	stamps = make([]calendar.Stamp, len(labels))
	for i, label := range labels {
		s, ok := calendar.Parse(label)
		if !ok {
			s, ok = calendar.ParseNumeric(label, b.grid.Date1904)
		}
		if !ok {
			return nil, i
		}
		stamps[i] = s
	}
	return stamps, -1
}

func numberRows(t *timeline) bool {
	const resolution, largest = 1e6, 1e12
	keys := make([]int64, len(t.labels))
	for i, label := range t.labels {
		number, ok := table.ParseEither(label)
		if !ok || math.Abs(number.Value) > largest {
			return false
		}
		keys[i] = int64(math.Round(number.Value * resolution))
	}
	t.style, t.datings = byNumber, []dating{{keys: keys}}
	return true
}

// dateRows keeps each order of day, month and year in which every date exists.
func (b *block) dateRows(t *timeline, stamps []calendar.Stamp) error {
	orders := []string{"dmy", "mdy", "ymd"}
	switch open := slices.IndexFunc(stamps, func(s calendar.Stamp) bool { return !s.Settled() }); {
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
	if stamps[0].Dotted && t.datings[0].order == "dmy" && direction(t.datings[0].keys) != 0 {
		t.datings = t.datings[:1]
	}
	return nil
}

// dateKeys stops short at the first date that does not exist.
func dateKeys(stamps []calendar.Stamp, order string) []int64 {
	keys := make([]int64, 0, len(stamps))
	for _, s := range stamps {
		day, ok := s.Day(order)
		if !ok {
			break
		}
		keys = append(keys, day.UnixMicro())
	}
	return keys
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

func sortedUnique(keys []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(keys))) }
