package costing

import (
	"fmt"
	"math"
	"strconv"
)

// Round keeps some significant digits of a positive number, so that it prints cleanly and reads back the same.
func Round(x float64, digits int) float64 { return roundWith(math.Round, x, digits) }

// RoundUp is like Round, but never gives less.
func RoundUp(x float64, digits int) float64 { return roundWith(math.Ceil, x, digits) }

func roundWith(round func(float64) float64, x float64, digits int) float64 {
	if !(x > 1e-300) {
		return 0
	}
	exponent := int(math.Floor(math.Log10(x))) - digits + 1
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", round(x/math.Pow10(exponent)), exponent), 64)
	return rounded
}

// Bisect narrows a value that meets a goal and one that misses it, and returns the last that met it.
// It tries only values of a few digits, so that the answer as printed is one that was tried.
func Bisect(meeting, missing float64, digits int, meets func(float64) bool) float64 {
	for {
		middle := Round(math.Sqrt(meeting)*math.Sqrt(missing), digits)
		switch {
		case middle <= min(meeting, missing) || middle >= max(meeting, missing):
			return meeting
		case meets(middle):
			meeting = middle
		default:
			missing = middle
		}
	}
}
