// Package period reads the dates that bound a history, for the scenario's check of them and for the market's reader.
package period

import "time"

// Forms says in a message what Parse reads.
const Forms = `a date such as "2024-01-31", a month such as "2024-01", a year`

// Parse returns when a day, a month or a year starts, and when the next one does.
func Parse(text string) (start, end time.Time, ok bool) {
	for layout, length := range map[string][3]int{"2006": {1, 0, 0}, "2006-1": {0, 1, 0}, "2006-1-2": {0, 0, 1}} {
		if start, err := time.Parse(layout, text); err == nil {
			return start, start.AddDate(length[0], length[1], length[2]), true
		}
	}
	return start, end, false
}
