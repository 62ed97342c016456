package costing

import (
	"math"

	"example.com/qpest.git/internal/human"
)

// Bisect narrows a value that meets a goal and one that misses it, and returns the last that met it.
// It tries only values of a few digits, so that the answer as printed is one that was tried.
func Bisect(meeting, missing float64, digits int, meets func(float64) bool) float64 {
	for {
		middle := human.Round(math.Sqrt(meeting)*math.Sqrt(missing), digits)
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
