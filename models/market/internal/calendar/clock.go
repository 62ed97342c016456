package calendar

import (
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // so that America/New_York means the same on every machine
)

// Clock is a time of day as written.
type Clock struct {
	Time time.Duration // since midnight
	Zone string        // a name, an offset, or empty
}

var clockPattern = regexp.MustCompile(
	`^(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?i:([ap])\.?m\.?\b)?\.? ?(\w+/[\w/-]+|[A-Z]{0,5} ?(?:[-+]\d\d?:?(?:\d\d)?)?)$`)

// ParseClock reads a time such as 16:00, 4:00:00 PM EST or 16:00+01:00.
func ParseClock(text string) (c Clock, ok bool) {
	if text == "00:00:00" {
		return c, true
	}
	match := clockPattern.FindStringSubmatch(text)
	if match == nil {
		return c, false
	}
	part := func(i int, unit time.Duration) time.Duration {
		value, _ := strconv.ParseFloat(match[i], 64) // an absent part is zero
		return time.Duration(value * float64(unit))
	}
	c = Clock{part(1, time.Hour), strings.TrimSpace(match[5])}
	if match[4] != "" {
		c.Time %= 12 * time.Hour
		if strings.EqualFold(match[4], "p") {
			c.Time += 12 * time.Hour
		}
	}
	c.Time += part(2, time.Minute) + part(3, time.Second)
	return c, c.Time <= 24*time.Hour
}

// zoneHours has the abbreviations that mean one offset to traders. CST, IST, AST and GST each mean several.
var zoneHours = map[string]float64{
	"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "BST": 1, "WEST": 1, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2, "SAST": 2,
	"EEST": 3, "MSK": 3, "TRT": 3, "ICT": 7, "WIB": 7, "HKT": 8, "SGT": 8, "AWST": 8, "JST": 9, "KST": 9, "AEST": 10, "AEDT": 11,
	"NZST": 12, "NZDT": 13, "BRT": -3, "EDT": -4, "EST": -5, "CDT": -5, "MDT": -6, "MST": -7, "PDT": -7, "PST": -8,
}

var zonePlaces = map[string]string{"ET": "America/New_York", "CT": "America/Chicago", "PT": "America/Los_Angeles"}

// Zone looks up what a Clock's Zone says. It is nil if that is unknown or ambiguous.
func Zone(written string) *time.Location {
	if hours, ok := zoneHours[written]; ok {
		return time.FixedZone(written, int(hours*3600))
	}
	if place, ok := zonePlaces[written]; ok {
		written = place
	}
	if strings.Contains(written, "/") {
		place, _ := time.LoadLocation(written) // nil if there is no such place
		return place
	}
	sign := strings.IndexAny(written, "+-")
	if sign < 0 {
		return nil
	}
	digits := strings.ReplaceAll(written[sign+1:], ":", "")
	if len(digits) <= 2 {
		digits += "00"
	}
	n, err := strconv.Atoi(written[sign:sign+1] + digits)
	if err != nil {
		return nil
	}
	return time.FixedZone(written, n/100*3600+n%100*60)
}

// Instants adds the times of day to the keys of their days. A zone that is absent or unknown counts as UTC.
func Instants(days []int64, clocks []Clock) []int64 {
	keys, zones := make([]int64, len(days)), map[string]*time.Location{}
	for i, c := range clocks {
		keys[i] = days[i] + c.Time.Microseconds()
		zone, seen := zones[c.Zone]
		if !seen {
			zone = Zone(c.Zone)
			zones[c.Zone] = zone
		}
		if zone != nil {
			wall := time.UnixMicro(keys[i]).UTC()
			keys[i] = time.Date(wall.Year(), wall.Month(), wall.Day(), wall.Hour(), wall.Minute(), wall.Second(), wall.Nanosecond(), zone).UnixMicro()
		}
	}
	return keys
}

// ShiftToTradingDays corrects daily stamps that were written in another zone than their exchange's, and so fall on
// the day before or after. The weekdays show it: midnight in Tokyo is 15:00 UTC, from Sunday to Thursday.
// It returns the index of a key that it moved, or -1.
func ShiftToTradingDays(days []int64, clocks []Clock) (moved int) {
	rows := map[time.Duration][7]int{}
	for i, c := range clocks {
		// Summer time moves a stamp by an hour, so each also counts for its neighbours.
		for _, near := range []time.Duration{c.Time - time.Hour, c.Time, c.Time + time.Hour} {
			week := rows[near]
			week[DayOf(days[i]).Weekday()]++
			rows[near] = week
		}
	}
	moved = -1
	for i, c := range clocks {
		switch week := rows[c.Time]; {
		case c.couldBeMidnight() && week[time.Sunday] > 0 && week[time.Friday]+week[time.Saturday] == 0:
			days[i], moved = days[i]+Day, i
		case 0 < c.Time && c.Time < 12*time.Hour && week[time.Saturday] > 0 && week[time.Sunday]+week[time.Monday] == 0:
			days[i], moved = days[i]-Day, i
		}
	}
	return moved
}

// couldBeMidnight excludes the closes of the exchanges that do trade from Sunday to Thursday,
// which come before 13:00 UTC or off the half hour, and before 18:00 where they are.
func (c Clock) couldBeMidnight() bool {
	isUTC := strings.Trim(c.Zone, "+0:") == "" && c.Zone != "" || c.Zone == "Z" || c.Zone == "UTC" || c.Zone == "GMT"
	return c.Time%(30*time.Minute) == 0 && (c.Time >= 18*time.Hour || isUTC && c.Time >= 13*time.Hour)
}
