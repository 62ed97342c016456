package pattern

import (
	"math"
	"slices"
	"strconv"
	"time"

	"example.com/qpest.git/models/market/internal/calendar"
)

// longRun is how many values it takes to tell a pattern from chance.
const longRun = 10

// Present returns the values that are not missing.
func Present(column []float64) []float64 {
	if !slices.ContainsFunc(column, math.IsNaN) {
		return column
	}
	return slices.DeleteFunc(slices.Clone(column), math.IsNaN)
}

// AreWhole reports whether no value has a fraction.
func AreWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
}

// IsMonotone reports whether values only rise or only fall, by at most the given step.
func IsMonotone(values []float64, most float64) bool {
	for i := 1; i < len(values); i++ {
		if step := values[i] - values[i-1]; step*(values[1]-values[0]) <= 0 || math.Abs(step) > most {
			return false
		}
	}
	return len(values) > 1
}

// IsCounter recognises numbers that go in even steps, as row numbers and times do, but also a deposit.
func IsCounter(column []float64) bool { return IsRowNumber(column) || EvenStep(Present(column)) != 0 }

// IsRowNumber recognises whole numbers that count from 0 or 1, as no asset's values do.
func IsRowNumber(column []float64) bool {
	values := Present(column)
	return len(values) > 2 && AreWhole(values) && math.Abs(slices.Min(values)-0.5) < 1 && (IsMonotone(values, 1) || EvenStep(values) != 0)
}

// IsTime recognises a counter that is no deposit: it starts at zero, or lies in the range of years, or takes steps
// far below any interest, as Julian days do.
func IsTime(values []float64) bool {
	const leastInterest = 1e-5
	if !IsCounter(values) {
		return false
	}
	lowest, step := slices.Min(values), max(math.Abs(EvenStep(values)), math.Abs(values[1]-values[0]))
	return math.Abs(lowest) < 1.5*step || !IsRound(lowest) && (step < leastInterest*lowest || calendar.IsYear(lowest) && step <= 1)
}

// IsRound reports whether a number has only two digits before its zeros, as the opening balance of a deposit has.
func IsRound(v float64) bool { return len(strconv.FormatFloat(v, 'e', -1, 64)) <= len("2.5e+04") }

// EvenStep returns the step that most of a long run's changes share, or else 0. The values may skip a weekend and,
// if whole, start again; but they never take that step back, as a price that moves by ticks does.
func EvenStep(values []float64) float64 {
	whole := AreWhole(values)
	if !whole && !IsMonotone(values, math.Inf(1)) {
		return 0
	}
	var steps []float64
	for i := 1; i < len(values); i++ {
		if step := values[i] - values[i-1]; step != 0 {
			steps = append(steps, step)
		}
	}
	if len(steps) < longRun-1 {
		return 0
	}
	slices.Sort(steps)
	usual, alike := steps[len(steps)/2], 0
	for _, step := range steps {
		if step == usual || !whole && math.Abs(step/usual-1) < 0.05 { // for rounding
			alike++
		}
	}
	if 3*alike < 2*len(steps) || slices.Contains(steps, -usual) {
		return 0
	}
	return usual
}

// IsTally recognises whole numbers that jump from row to row and are never negative, as volumes and codes do.
func IsTally(column []float64) bool {
	values := Present(column)
	return len(values) >= longRun && AreWhole(values) && slices.Min(values) >= 0 && slices.Max(values) > 1 && !IsSteady(values)
}

// IsFlag recognises a column of 0 and 1, or of signs: as prices they are impossible, and as returns they are all or nothing.
func IsFlag(column []float64) bool {
	values := Present(column)
	return len(values) > 2 && AreWhole(values) && slices.Max(values) == 1 && (slices.Min(values) == 0 || slices.Min(values) == -1)
}

// dateParts are what people derive from a date. They may count from 0 or 1, and some weeks start on Sunday.
var dateParts = []struct {
	name string
	of   func(time.Time) int
}{
	{"year", time.Time.Year},
	{"month", func(t time.Time) int { return int(t.Month()) }},
	{"quarter", func(t time.Time) int { return int(t.Month()+2) / 3 }},
	{"day of the month", time.Time.Day},
	{"day of the year", time.Time.YearDay},
	{"weekday", func(t time.Time) int { return int(t.Weekday()) }},
	{"weekday", func(t time.Time) int { return int(t.Weekday()+6) % 7 }},
	{"week", func(t time.Time) int { _, week := t.ISOWeek(); return week }},
	{"week", func(t time.Time) int { return (t.YearDay() + 6 - int(t.Weekday())) / 7 }},
	{"week", func(t time.Time) int { return (t.YearDay() + 6 - int(t.Weekday()+6)%7) / 7 }},
	{"hour", time.Time.Hour},
	{"month", func(t time.Time) int { return 100*t.Year() + int(t.Month()) }},
	{"date", func(t time.Time) int { return 10_000*t.Year() + 100*int(t.Month()) + t.Day() }},
	{"date", func(t time.Time) int { return int(t.Unix()/86_400) + 25_569 }}, // a spreadsheet's serial
}

// DatePart names the part of its row's date that a column holds, or returns "".
func DatePart(column []float64, dateOf func(row int) time.Time) string {
	values := Present(column)
	if len(values) < 3 || len(values) < len(column) {
		return ""
	}
	if isTimeOf(values, dateOf) {
		return "time"
	}
	// Any constant but the year could be cash.
	constant := slices.Min(values) == slices.Max(values)
	if !AreWhole(values) || constant && !calendar.IsYear(values[0]) {
		return ""
	}
	for _, part := range dateParts {
		offset := values[0] - float64(part.of(dateOf(0)))
		matches := offset == 0 || math.Abs(offset) == 1 && !constant
		for i := 1; matches && i < len(values); i++ {
			matches = values[i]-float64(part.of(dateOf(i))) == offset
		}
		if matches {
			return part.name
		}
	}
	return ""
}

// isTimeOf recognises years with a fraction, and Unix times, that stay within a month or so of the dates.
func isTimeOf(values []float64, dateOf func(row int) time.Time) bool {
	const month = 1.1 / 12
	years := func(t time.Time) float64 { return float64(t.Year()) + float64(t.YearDay())/366 }
	for i, value := range values {
		if t, ok := calendar.UnixTime(value); ok {
			value = years(t)
		}
		if math.Abs(value-years(dateOf(i))) > month {
			return false
		}
	}
	return true
}
