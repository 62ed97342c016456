package calendar

import (
	"math"
	"slices"
	"time"
)

// Day is the length of a day in the microseconds that keys count.
const Day = int64(24 * time.Hour / time.Microsecond)

const daysPerYear = 365.25

// UsualStep returns the median step between rising keys, or 0 if there is no step.
func UsualStep(keys []int64) int64 {
	if len(keys) < 2 {
		return 0
	}
	steps := make([]int64, len(keys)-1)
	for i := range steps {
		steps[i] = keys[i+1] - keys[i]
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}

// IsEven reports whether rising keys have several steps, each within a quarter of the usual one.
func IsEven(keys []int64) bool {
	usual := UsualStep(keys)
	for i := 1; i < len(keys); i++ {
		if off := keys[i] - keys[i-1] - usual; 4*max(off, -off) > usual {
			return false
		}
	}
	return len(keys) > 3
}

// RowsPerYear tells how many rows make a year, from their rising keys. It gives the customary figure where there
// is one: 252 trading days, 365 days if weekends trade too, 52 weeks, 12 months, 4 quarters.
func RowsPerYear(keys []int64) float64 {
	step := UsualStep(keys)
	if step == 0 {
		return 0
	}
	if 2*step < 3*Day {
		return rowsPerDay(keys) * tradingDays(keys)
	}
	rows := daysPerYear * float64(Day) / float64(step)
	for _, customary := range []float64{52, 26, 12, 6, 4, 2, 1} {
		if math.Abs(rows/customary-1) < 0.1 { // February is 8% short
			return customary
		}
	}
	return daysPerYear * float64(Day) * float64(len(keys)-1) / float64(keys[len(keys)-1]-keys[0])
}

// rowsPerDay is the median count, as the first and last days may be cut short.
func rowsPerDay(keys []int64) float64 {
	var counts []int
	for i, key := range keys {
		if i == 0 || midnight(key) != midnight(keys[i-1]) {
			counts = append(counts, 0)
		}
		counts[len(counts)-1]++
	}
	slices.Sort(counts)
	return float64(counts[len(counts)/2])
}

// tradingDays counts the weekdays in regular use, since some exchanges rest on Friday and trade on Sunday.
func tradingDays(keys []int64) float64 {
	var rows [7]int
	for _, key := range keys {
		rows[DayOf(key).Weekday()]++
	}
	if 2*slices.Min(rows[:]) >= slices.Max(rows[:]) {
		return 365
	}
	return 252
}

// DayOf returns the midnight that begins a key's day.
func DayOf(key int64) time.Time { return time.UnixMicro(midnight(key)).UTC() }

func midnight(key int64) int64 { return key - (key%Day+Day)%Day }

// Unit is a stretch of the calendar in which an asset has one value.
type Unit int

// The units, from the shortest. Instant is for data within the day.
const (
	Instant Unit = iota
	Daily
	Weekly
	Monthly
	Quarterly
	Yearly
)

func (u Unit) String() string {
	return [...]string{"time", "day", "week", "month", "quarter", "year"}[u]
}

// UnitOf returns the longest unit that fits in a usual step, allowing for holidays and for closes at varying hours.
func UnitOf(step int64) Unit {
	unit := Instant
	for _, shortest := range []int64{Day * 3 / 4, 5 * Day, 28 * Day, 88 * Day, 360 * Day} {
		if step >= shortest {
			unit++
		}
	}
	return unit
}

// Start returns the key at which the unit that holds a key begins. Weeks begin on Monday.
func (u Unit) Start(key int64) int64 {
	day := DayOf(key)
	switch u {
	case Instant:
		return key
	case Weekly:
		day = day.AddDate(0, 0, -(int(day.Weekday())+6)%7)
	case Monthly:
		day = day.AddDate(0, 0, 1-day.Day())
	case Quarterly:
		day = day.AddDate(0, -int(day.Month()-1)%3, 1-day.Day())
	case Yearly:
		day = day.AddDate(0, 0, 1-day.YearDay())
	}
	return day.UnixMicro()
}
