package marketfile

import (
	"cmp"
	"slices"
	"time"

	"example.com/qpest.git/models/market/internal/calendar"
)

// keyStyle says how the rows of a block are identified.
type keyStyle int

// The styles, from the least informative.
const (
	byPosition keyStyle = iota
	byLabel
	byNumber // row numbers, or dates written as numbers
	byDate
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
	// days is set by align, and keeps each row's own day when its key becomes an instant or the start of a month.
	days []int64
	// mayBeUnsorted marks dates that are listed as they first appear among the rows of many assets.
	mayBeUnsorted bool
}

// dating is one reading of the labels, in one order of day and month.
// It gives each row a key that grows with time: microseconds since 1970 if it is a date.
type dating struct {
	order string
	keys  []int64
}

// add appends a row.
func (t *timeline) add(label string, line int) {
	t.labels, t.lines = append(t.labels, label), append(t.lines, line)
}

// clock returns a row's time of day, until align sorts the rows.
func (t *timeline) clock(row int) time.Duration {
	if t.clocks == nil {
		return 0
	}
	return t.clocks[row].Time
}

// keys returns those of the first dating.
func (t *timeline) keys() []int64 { return t.datings[0].keys }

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

func sortedUnique(keys []int64) []int64 {
	keys = slices.Clone(keys)
	slices.Sort(keys)
	return slices.Compact(keys)
}
