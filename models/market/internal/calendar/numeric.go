package calendar

import (
	"math"
	"strconv"
	"strings"
	"time"

	"example.com/qpest.git/internal/table"
)

// ParseCompact reads YYYYMM or YYYYMMDD, which HHMM or HHMMSS may follow.
func ParseCompact(cell string) (s Stamp, ok bool) {
	cell = strings.TrimSuffix(cell, ".0")
	if len(cell) == len("YYYYMMDDHHMM") || len(cell) == len("YYYYMMDDHHMMSS") {
		s.Clock, ok = ParseClock(cell[8:10] + ":" + cell[10:12] + ":" + (cell[12:] + "00")[:2])
		if !ok || cell < "19" {
			return s, false
		}
		cell = cell[:8]
	}
	n, err := strconv.Atoi(cell)
	if err != nil {
		return s, false
	}
	if n < 1_000_000 {
		n = n*100 + 1
	}
	s.numbers = [3]int{n / 10_000, n / 100 % 100, n % 100}
	if n >= 1_000_000 && len(cell) > len("YYYYMM") {
		s.numbers[0] = commonEra(s.numbers[0])
	}
	_, exists := s.Day("")
	return s, exists && 1700 <= s.numbers[0] && s.numbers[0] <= 2200
}

// IsSerial reports whether a number could be a spreadsheet's date, from 1927 to 2119.
func IsSerial(value float64) bool { return 10_000 <= value && value < 80_000 }

// IsYear reports whether a number could be a year of a market's history.
func IsYear(value float64) bool { return 1800 <= value && value <= 2100 }

// UnixTime reads a time from 1973 to 2096 in seconds, milliseconds, microseconds or nanoseconds.
func UnixTime(value float64) (time.Time, bool) {
	for perSecond := 1.0; perSecond <= 1e9; perSecond *= 1000 {
		if seconds := value / perSecond; 1e8 <= seconds && seconds < 4e9 {
			return time.UnixMicro(int64(math.Round(seconds * 1e6))).UTC(), true
		}
	}
	return time.Time{}, false
}

// ParseNumeric reads a date that is written as a number: compactly, as a spreadsheet's serial, or as Unix time.
func ParseNumeric(cell string, date1904 bool) (Stamp, bool) {
	if s, ok := ParseCompact(cell); ok {
		return s, true
	}
	number, ok := table.ParseEither(cell)
	if !ok {
		return Stamp{}, false
	}
	if IsSerial(number.Value) {
		t, ok := table.SerialDate(number.Value, date1904)
		return stampOf(t, ""), ok
	}
	t, ok := UnixTime(number.Value)
	return stampOf(t, "UTC"), ok
}

func stampOf(t time.Time, zone string) Stamp {
	return Stamp{numbers: [3]int{t.Year(), int(t.Month()), t.Day()}, Clock: Clock{t.Sub(t.Truncate(24 * time.Hour)), zone}}
}
