package chart

import (
	"math"
	"slices"

	"example.com/qpest.git/internal/human"
)

// Side says whose time a bar shows, and so decides its colour.
type Side uint8

// The sides.
const (
	Quantum Side = iota
	// OtherQuantum is a quantum time other than the main one, in a paler colour.
	OtherQuantum
	Classical
	// Limit is a bound or a goal, and no machine's time.
	Limit
)

// Hex is the side's colour as RRGGBB.
func (s Side) Hex() string { return [...]string{"0072B2", "8DBDDB", "D55E00", "8A939E"}[s] }

// LabelledTime is a labelled time.
type LabelledTime struct {
	// Text says the time in words, or why there is none.
	Label, Text string
	Side        Side
	// Seconds is the end of a bar, and Low and High are the ends of a range. Each is zero if there is none.
	Seconds, Low, High float64
}

// Times is a chart of times on a logarithmic scale, a row each. It is only data: the page draws it with
// text that wraps on a phone, and the workbook as a native chart.
type Times struct {
	Title, Caption string
	Rows           []LabelledTime
	// Lines cross all the rows.
	Lines []LabelledTime
}

// TimeScale places times along a chart.
type TimeScale struct{ low, high float64 }

// ScaleOf returns a scale that holds every positive time, with room for the shortest to have a bar.
func ScaleOf(times ...float64) TimeScale {
	times = slices.DeleteFunc(slices.Clone(times), func(seconds float64) bool { return !isPlottable(seconds) })
	if len(times) == 0 {
		return TimeScale{0, 1}
	}
	low, high := math.Log10(slices.Min(times)), math.Log10(slices.Max(times))
	margin := max(0.05*(high-low), 0.1)
	return TimeScale{low - margin, high + margin/2}
}

func isPlottable(seconds float64) bool { return seconds > 0 && human.Finite(seconds) }

// Scale holds all that the chart shows.
func (c *Times) Scale() TimeScale {
	var times []float64
	for _, row := range slices.Concat(c.Rows, c.Lines) {
		times = append(times, row.Seconds, row.Low, row.High)
	}
	return ScaleOf(times...)
}

// Share is the place of a time, from 0 to 1. It is 0 for a missing one.
func (s TimeScale) Share(seconds float64) float64 {
	if !isPlottable(seconds) {
		return 0
	}
	return (math.Log10(seconds) - s.low) / (s.high - s.low)
}

// Ticks are about the given number of round times.
func (s TimeScale) Ticks(count int) []LabelledTime {
	var ticks []LabelledTime
	for _, tick := range timeTicks(s.low, s.high, count, human.Style{Digits: 3, Spelt: true}) {
		ticks = append(ticks, LabelledTime{Label: tick.Label, Seconds: math.Pow(10, tick.Value)})
	}
	return ticks
}
