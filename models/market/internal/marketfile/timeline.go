package marketfile

import (
	"cmp"
	"slices"

	"example.com/qpest.git/models/market/internal/calendar"
)

// KeyStyle says what tells one row of a block from the next.
type KeyStyle int

// The styles, from the one that tells least.
const (
	ByPosition KeyStyle = iota
	ByLabel
	ByNumber // row numbers, or dates written as numbers
	ByDate
)

// Timeline places the rows of a panel in time.
type Timeline struct {
	Labels []string // as written
	Lines  []int
	Style  KeyStyle
	// Datings has one entry, or several while dates such as 01/02/2003 could be in several orders.
	Datings []Dating
	// Clocks is nil unless the dates have times of day. The keys leave them out until align.
	Clocks []calendar.Clock
	// MayBeUnsorted marks dates that are listed as they first appear among the rows of many assets.
	MayBeUnsorted bool
}

// Dating gives each row a key that grows with time: microseconds since 1970 if it is a date.
type Dating struct {
	Order string
	Keys  []int64
}

// Add appends a row.
func (t *Timeline) Add(label string, line int) {
	t.Labels, t.Lines = append(t.Labels, label), append(t.Lines, line)
}

// Keys returns those of the first dating.
func (t *Timeline) Keys() []int64 { return t.Datings[0].Keys }

// Direction is 1 if the keys never fall, -1 if they never rise, and otherwise 0.
func Direction(keys []int64) int {
	switch {
	case slices.IsSorted(keys):
		return 1
	case slices.IsSortedFunc(keys, func(a, b int64) int { return cmp.Compare(b, a) }):
		return -1
	}
	return 0
}

func sortedUnique(keys []int64) []int64 { return slices.Compact(slices.Sorted(slices.Values(keys))) }
