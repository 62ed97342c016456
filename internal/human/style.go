package human

import (
	"math"
	"strconv"
	"strings"
)

// Style writes the figures of prose, which should claim no more digits than are known.
type Style struct {
	// Digits is the number of significant digits, from 1 to 3.
	Digits int
	// Spelt writes units by name and powers of ten with superscripts, for a reader who is not an engineer.
	Spelt bool
}

// SupportedDigits is the number of digits worth writing of a figure that may lie anywhere from low to high.
// A range of a factor of 2 leaves the first digit in doubt, and one of 10% the second.
func SupportedDigits(low, high float64) int {
	switch ratio := high / low; {
	case ratio >= 2:
		return 1
	case ratio >= 1.1:
		return 2
	}
	return 3
}

// AtLeastTwoDigits is the style for a figure that is known better than those around it.
func (s Style) AtLeastTwoDigits() Style {
	s.Digits = max(s.Digits, 2)
	return s
}

// Number writes a figure, with millions, billions and trillions by name.
func (s Style) Number(x float64) string {
	text := Words(Round(x, s.Digits))
	mantissa, exponent, scientific := strings.Cut(text, "e")
	if !s.Spelt || !scientific {
		return text
	}
	return strings.TrimPrefix(mantissa+" × 10", "1 × ") + superscript.Replace(exponent)
}

// Percent writes a fraction as a percentage.
func (s Style) Percent(fraction float64) string { return s.Number(100*fraction) + "%" }

// Ratio writes a ratio of at least 1. One below 2 keeps a second digit, since its first says nothing.
func (s Style) Ratio(ratio float64) string {
	if ratio < 2 {
		s = s.AtLeastTwoDigits()
	}
	return s.Number(ratio)
}

// TooSlow says by how much a time misses its deadline, given their ratio, which is above 1.
func (s Style) TooSlow(ratio float64) string {
	if times := s.Ratio(ratio); times != "1" {
		return times + " times too slow"
	}
	return "just too slow"
}

// PowerOfTen writes a power of ten with a superscript, as in 10³.
func PowerOfTen(exponent int) string { return "10" + superscript.Replace(strconv.Itoa(exponent)) }

var superscript = strings.NewReplacer("-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// Duration writes a time in the unit that suits it.
func (s Style) Duration(seconds float64) string {
	if !Finite(seconds) {
		return Missing
	}
	return s.InUnit(seconds, timeUnit(seconds, s.Digits))
}

// InUnit writes a time in a given unit.
func (s Style) InUnit(seconds float64, u TimeUnit) string {
	count := s.Number(seconds / u.Seconds)
	switch {
	case u.symbol != "" && !s.Spelt:
		return count + " " + u.symbol
	case count == "1":
		return count + " " + u.name
	}
	return count + " " + u.name + "s"
}

// TimeUnit is a unit of time that readers know.
type TimeUnit struct {
	Seconds      float64
	name, symbol string
	// below is the count at which the next unit takes over.
	below float64
}

var second = TimeUnit{1, "second", "s", 120}

// TimeUnits are in ascending order.
var TimeUnits = []TimeUnit{
	{1e-12, "picosecond", "ps", 1000}, {1e-9, "nanosecond", "ns", 1000}, {1e-6, "microsecond", "µs", 1000}, {1e-3, "millisecond", "ms", 1000},
	second, {60, "minute", "", 120}, {3600, "hour", "", 48}, {86400, "day", "", 730.5}, {YearS, "year", "", math.Inf(1)},
}

// UnitOf returns the unit that suits a time.
func UnitOf(seconds float64) TimeUnit { return timeUnit(seconds, 3) }

func timeUnit(seconds float64, digits int) TimeUnit {
	for _, u := range TimeUnits {
		// Round is slow, so it is skipped where the count is too large for rounding to matter.
		if count := seconds / u.Seconds; seconds >= TimeUnits[0].Seconds && count < 2*u.below && Round(count, digits) < u.below {
			return u
		}
	}
	return second
}
