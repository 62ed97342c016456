package keys

import (
	"fmt"
	"math"
	"strings"

	"example.com/qpest.git/internal/tomlfile"
)

// A Span is an interval of numbers.
type Span struct {
	Low, High         float64
	openLow, openHigh bool
	Whole             bool
}

// The most that a scenario accepts, and so the most that advice may suggest.
const (
	// Largest bounds the numbers that have no natural limit, so that products of a few of them stay finite.
	Largest          = 1e100
	LargestKappa     = 1e30
	LargestTimeScale = 1e20
	LargestNs        = 1e15
	LargestMachines  = 1e15
)

var (
	// AnyNumber is the span of a number without limits of its own.
	AnyNumber   = between(-Largest, Largest)
	positive    = positiveUpTo(Largest)
	probability = Span{Low: 0, High: 1, openLow: true, openHigh: true}
	share       = between(0, 1)
)

func between(low, high float64) Span { return Span{Low: low, High: high} }
func positiveUpTo(high float64) Span { return Span{High: high, openLow: true} }
func whole(low, high float64) Span   { return Span{Low: low, High: high, Whole: true} }

// Spans reports whether x lies between the ends, whether or not it is whole.
func (s Span) Spans(x float64) bool {
	return (x > s.Low || x == s.Low && !s.openLow) && (x < s.High || x == s.High && !s.openHigh)
}

// Holds reports whether x is one of the span's numbers.
func (s Span) Holds(x float64) bool { return s.Spans(x) && (!s.Whole || x == math.Trunc(x)) }

func (s Span) String() string {
	noun, low, high := "a number", shortNumber(s.Low), shortNumber(s.High)
	if s.Whole {
		noun = "a whole number"
	}
	switch {
	case s.openLow && s.openHigh:
		return fmt.Sprintf("%s above %s and below %s", noun, low, high)
	case s.openLow:
		return fmt.Sprintf("%s above %s and at most %s", noun, low, high)
	case s.openHigh:
		return fmt.Sprintf("%s at least %s and below %s", noun, low, high)
	}
	return fmt.Sprintf("%s from %s to %s", noun, low, high)
}

// shortNumber writes large powers of ten as 1e9.
func shortNumber(x float64) string {
	text := tomlfile.FormatNumber(x)
	if digits := strings.TrimRight(text, "0"); digits == "1" && len(text) > 6 {
		return fmt.Sprintf("1e%d", len(text)-1)
	}
	return text
}
