package hardware

import (
	"math"
	"strconv"

	"example.com/qpest.git/internal/tomlfile"
)

// numberRange is the range of one kind of number in users' files, whatever their format.
type numberRange struct {
	low, high float64
	whole     bool
	wording   string
}

var (
	aCount         = numberRange{0, 1e200, true, "a whole number from 0 to 1e200"}
	aPositiveCount = numberRange{1, 1e200, true, "a whole number from 1 to 1e200"}
	aProbability   = numberRange{1e-200, math.Nextafter(1, 0), false, "above 0 and below 1"}
	aShare         = numberRange{0, math.Nextafter(1, 0), false, "at least 0 and below 1"}
	aTime          = numberRange{1e-20, 1e20, false, "a positive time of at most 1e20 ns"}
	aDeadline      = numberRange{1e-20, math.MaxFloat64, false, "a positive time"}
	aWait          = numberRange{0, 1e200, false, "a time from 0 to 1e200 ns"}
	aSlowdown      = numberRange{1, 1e20, false, "a factor from 1 to 1e20"}
	aPower         = numberRange{0, 10, false, "from 0 to 10"}
	aDistance      = numberRange{1, 1e6, true, "a whole number from 1 to 1e6"}
)

func (r numberRange) allows(x float64) bool {
	return x >= r.low && x <= r.high && (!r.whole || x == math.Trunc(x))
}

func (r numberRange) String() string { return r.wording }

// suggestion names, for a message, the valid name nearest to a mistyped word.
func suggestion(word string, names []string) string {
	return " (nearest: " + tomlfile.Nearest(word, names) + ")"
}

// quote cites a user's text in a message, which must stay short whatever the file holds.
func quote(text string) string { return strconv.Quote(tomlfile.Excerpt(text)) }
