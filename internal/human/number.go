// Package human writes figures and text the way a reader expects them: three
// significant digits, familiar units, and lines that fit a terminal.
package human

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Missing stands for a figure that was not computed.
const Missing = "–"

// YearS is the length of a Julian year in seconds.
const YearS = 365.25 * 86400

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Number writes x to three significant digits, or in full if it is between a hundred and a million.
func Number(x float64) string { return Digits(x, 3) }

// Digits is like Number, with the given number of significant digits.
func Digits(x float64, digits int) string {
	if !Finite(x) {
		return Missing
	}
	var buffer [32]byte
	rounded := Round(x, digits)
	switch size := math.Abs(rounded); {
	case size == 0:
		return "0"
	case size >= 1e6 || size < 1e-3:
		return Scientific(x, digits)
	case size >= math.Pow10(digits-1):
		return groupThousands(strconv.AppendFloat(buffer[:0], x, 'f', 0, 64))
	}
	return groupThousands(strconv.AppendFloat(buffer[:0], rounded, 'f', -1, 64))
}

// Words is like Number, but writes millions, billions and trillions by name.
func Words(x float64) string {
	rounded := Round(x, 3)
	for i, name := range []string{"million", "billion", "trillion"} {
		if unit := math.Pow10(6 + 3*i); rounded >= unit && rounded < 1000*unit {
			return Number(rounded/unit) + " " + name
		}
	}
	return Number(x)
}

// Whole writes an integer in full, with its thousands marked.
func Whole(n int) string { return groupThousands(strconv.AppendInt(nil, int64(n), 10)) }

// Plural writes a count with its noun, which takes an s unless the count is one.
func Plural(count float64, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return Words(count) + " " + noun + "s"
}

// Queries writes a lower bound on a number of queries, which comes from a formula and need not be whole.
func Queries(bound float64) string {
	if bound < 1.5 {
		return "1 query"
	}
	return Words(math.Round(bound)) + " queries"
}

// Signed writes x with two decimals and, unless that leaves zero, its sign.
func Signed(x float64) string {
	switch {
	case !Finite(x):
		return Missing
	case math.Abs(x) < 0.005:
		return "0.00"
	}
	return fmt.Sprintf("%+.2f", x)
}

// Share writes a part of a whole as a percentage with one decimal.
func Share(fraction float64) string {
	switch {
	case !Finite(fraction):
		return Missing
	case fraction > 0 && fraction < 0.0005:
		return "<0.1%"
	case fraction >= 10:
		return Number(100*fraction) + "%"
	}
	return strconv.FormatFloat(100*fraction, 'f', 1, 64) + "%"
}

// Times writes a ratio.
func Times(ratio float64) string {
	if !Finite(ratio) {
		return Missing
	}
	return Number(ratio) + "×"
}

// Duration writes a time in the unit that suits it, from picoseconds to any number of years.
func Duration(seconds float64) string { return Style{Digits: 3}.Duration(seconds) }

// BriefDuration is like Duration, but keeps to digits, for a narrow column.
func BriefDuration(seconds float64) string {
	if years := Round(seconds/YearS, 3); years >= 1e6 && Finite(years) {
		return Number(years) + " years"
	}
	return Duration(seconds)
}

// Bytes writes an amount of memory in decimal units.
func Bytes(bytes float64) string {
	if !Finite(bytes) {
		return Missing
	}
	units := []string{"B", "kB", "MB", "GB", "TB", "PB"}
	for len(units) > 1 && Round(bytes, 3) >= 1000 {
		bytes, units = bytes/1000, units[1:]
	}
	return Number(Round(bytes, 3)) + " " + units[0]
}

// Round keeps the given number of significant digits.
func Round(x float64, digits int) float64 {
	var buffer [32]byte // avoids an allocation for each cell of a large table
	rounded, err := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'e', digits-1, 64)), 64)
	if err != nil {
		return x // rounding up overflowed
	}
	return rounded
}

// RoundUp is [Round] for a number that must not become smaller, such as a cap that is to be enough. It is 0 unless x is positive.
func RoundUp(x float64, digits int) float64 {
	if !(x > 0) {
		return 0
	}
	exponent := int(math.Floor(math.Log10(x))) - digits + 1
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", math.Ceil(x/math.Pow10(exponent)), exponent), 64)
	return rounded
}

// RoundDecimals keeps the given number of digits after the point.
func RoundDecimals(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale) / scale
}

// Tidy drops the noise of binary arithmetic, so that a computed 0.3 is not 0.30000000000000004.
func Tidy(x float64) float64 { return Round(x, 12) }

// Scientific writes a finite x with an exponent and at most the given number of digits, as in 1.5e-7.
func Scientific(x float64, digits int) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	sign := strings.TrimPrefix(exponent[:1], "+")
	return mantissa + "e" + sign + strings.TrimPrefix(exponent[1:], "0")
}

// groupThousands marks the thousands, in place if there is room.
func groupThousands(digits []byte) string {
	first := len(digits) - len(bytes.TrimPrefix(digits, []byte("-")))
	whole, _, _ := bytes.Cut(digits, []byte("."))
	for at := len(whole) - 3; at > first; at -= 3 {
		digits = slices.Insert(digits, at, ',')
	}
	return string(digits)
}
