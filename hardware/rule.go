package hardware

import (
	"math"
	"strconv"

	"example.com/qpest.git/hardware/internal/jsonfile"
	"example.com/qpest.git/internal/tomlfile"
)

// rule is the range of one kind of number in users' files, whatever their format.
type rule struct {
	low, high float64
	whole     bool
	wording   string
}

var (
	aCount         = rule{0, 1e200, true, "a whole number from 0 to 1e200"}
	aPositiveCount = rule{1, 1e200, true, "a whole number from 1 to 1e200"}
	aProbability   = rule{1e-200, math.Nextafter(1, 0), false, "above 0 and below 1"}
	aShare         = rule{0, math.Nextafter(1, 0), false, "at least 0 and below 1"}
	aTime          = rule{1e-20, 1e20, false, "a positive time of at most 1e20 ns"}
	aDeadline      = rule{1e-20, math.MaxFloat64, false, "a positive time"}
	aWait          = rule{0, 1e200, false, "a time from 0 to 1e200 ns"}
	aSlowdown      = rule{1, 1e20, false, "a factor from 1 to 1e20"}
	aPower         = rule{0, 10, false, "from 0 to 10"}
	aDistance      = rule{1, 1e6, true, "a whole number from 1 to 1e6"}
)

func (r rule) allows(x float64) bool {
	return x >= r.low && x <= r.high && (!r.whole || x == math.Trunc(x))
}

func (r rule) String() string { return r.wording }

// suggestion names, for a message, the valid name nearest to a mistyped word.
func suggestion(word string, names []string) string {
	return " (nearest: " + tomlfile.Nearest(word, names) + ")"
}

// quote cites a user's text in a message, which must stay short whatever the file holds.
func quote(text string) string { return strconv.Quote(jsonfile.Excerpt(text)) }
