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
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/calendar"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// parseLabels turns a timeline's labels into keys.
func (b *block) parseLabels(t *timeline, key int) error {
	stamps, failed := b.parseStamps(t.labels)
	if failed == 0 && (!lexicon.Counts.Has(b.heading(key)) || lexicon.Years.Has(b.heading(key))) && !slices.ContainsFunc(t.labels, isNoYear) {
		stamps, failed = b.parseStamps(mapped(t.labels, func(year string) string { return year[:4] + "-01" }))
	}
	newestFirst, where := b.Reading.RowOrder == rowsNewestFirst, cmp.Or(human.When(key == noColumn, "the headings"), unnamed(key))
	switch {
	case failed < 0:
		if len(b.keys) <= 1 {
			b.state("dates in %s", where)
		}
		spellNumericDates(t.labels, stamps)
		t.clocks = clocksOf(stamps, lexicon.Bracketed(b.heading(key)))
		return b.dateRows(t, stamps)
	case b.style == byDate || 2*len(positions(len(t.labels), func(i int) bool { return isCompactDate(t.labels[i]) })) > len(t.labels):
		return fault.Input("%s: %s is not a date like the others in its column", b.grid.Place(t.lines[failed]), quote(t.labels[failed]))
	case b.Reading.RowOrder == "" && numberRows(t):
		b.state("row numbers in %s", where)
		return nil
	case b.Reading.RowOrder == "" && countDownFromYear(t.labels):
		b.warn("%s: dates such as %s are not understood, but as their numbers fall the rows were taken as newest first: "+
			"if not, set market.row_order", b.grid.Name, quote(t.labels[0]))
		newestFirst = true
	case b.Reading.RowOrder == "" && b.style == byLabel && b.isHeaded(key, lexicon.Dates):
		b.warn("%s: dates such as %s are not understood, so the rows were taken as oldest first: "+
			"write them as 2024-01-31, or set market.row_order", b.grid.Name, quote(t.labels[0]))
	}
	keys := make([]int64, len(t.labels))
	for i := range keys {
		keys[i], t.labels[i] = int64(i), cmp.Or(cleanName(t.labels[i]), fmt.Sprintf("line %d", t.lines[i]))
	}
	if newestFirst {
		slices.Reverse(keys)
	}
	b.state("no dates")
	b.doubtful = b.doubtful || !b.isTransposed
	t.style, t.datings = byPosition, []dating{{keys: keys}}
	return nil
}

// countDownFromYear recognises labels such as 2024-W02 and 2024-W01 that start with a year and only fall.
func countDownFromYear(labels []string) bool {
	var before []float64
	for i, label := range labels {
		numbers := numbersAmong(strings.FieldsFunc(label, func(r rune) bool { return r < '0' || r > '9' }))
		if len(numbers) == 0 || !calendar.IsYear(numbers[0]) || i > 0 && slices.Compare(numbers, before) >= 0 {
			return false
		}
		before = numbers
	}
	return len(labels) > 1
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
	return mapped(stamps, func(s calendar.Stamp) calendar.Clock {
		return calendar.Clock{Time: s.Clock.Time, Zone: cmp.Or(s.Clock.Zone, headingZone)}
	})
}

func isNoYear(label string) bool {
	year, _ := strconv.Atoi(strings.TrimSuffix(label, ".0")) // zero if it is no number
	return !calendar.IsYear(float64(year))
}

func isCompactDate(cell string) bool {
	_, ok := calendar.ParseCompact(cell)
	return ok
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
	case b.Reading.DateOrder != "":
		orders = []string{b.Reading.DateOrder}
	}
	t.style = byDate
	furthest := 0
	for _, order := range orders {
		keys := dateKeys(stamps, order)
		furthest = max(furthest, len(keys))
		if len(keys) == len(stamps) {
			t.datings = append(t.datings, dating{order: order, keys: keys})
		}
	}
	if len(t.datings) == 0 {
		return fault.Input("%s: there is no date %s%s", b.grid.Place(t.lines[furthest]), quote(t.labels[furthest]),
			human.When(orders[0] != "", " in the order of day and month that the other dates, or market.date_order, require"))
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
