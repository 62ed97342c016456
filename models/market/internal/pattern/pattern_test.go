package pattern

import (
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
)

// evenly returns twelve values that rise by one step.
func evenly(first, step float64) []float64 {
	return floats.Span(make([]float64, 12), first, first+11*step)
}

func TestCounters(t *testing.T) {
	for name, c := range map[string]struct {
		column             []float64
		counter, row, time bool
	}{
		"a few row numbers":         {[]float64{1, 2, 3}, true, true, true},
		"a few whole prices":        {column: []float64{51, 52, 53}},
		"days that skip weekends":   {column: []float64{101, 102, 103, 104, 105, 108, 109, 110, 111, 112, 115}, counter: true},
		"years with a fraction":     {evenly(2020, 1./12), true, false, true},
		"Julian days":               {evenly(2460380.5, 1), true, false, true},
		"a deposit":                 {column: evenly(100, 0.01), counter: true},
		"a deposit of 2,000":        {column: evenly(2000, 1), counter: true},
		"a deposit of a million":    {column: evenly(1e6, 1), counter: true},
		"a price that moves a tick": {column: []float64{50, 51, 52, 53, 54, 55, 54, 55, 56, 57, 58}},
	} {
		got := [3]bool{IsCounter(c.column), IsRowNumber(c.column), IsTime(c.column)}
		if want := [3]bool{c.counter, c.row, c.time}; got != want {
			t.Errorf("%s: got counter, row number and time %v, want %v", name, got, want)
		}
	}
}

func TestAgreementToRounding(t *testing.T) {
	for pair, want := range map[[2]float64]bool{
		{85.21, float64(float32(85.21))}: true, {85.21, 85.2149}: true, {0.0116, 0.011612}: true, {104, 104.004}: true,
		{85.21, 85.22}: false, {85.21, 85.216}: false, {104, 103.95}: false, {0.01, 0.014}: false, {0, 0.001}: false,
	} {
		if got := AgreeToRounding(pair[0], pair[1]); got != want || AgreeToRounding(pair[1], pair[0]) != want {
			t.Errorf("%v: got %t, want %t in either order", pair, got, want)
		}
	}
}

func TestPartsOfTheDate(t *testing.T) {
	var dates []time.Time
	for _, day := range []int{28, 29, 32, 33} { // from Thursday 28 March to Tuesday 2 April
		dates = append(dates, time.Date(2024, time.March, day, 0, 0, 0, 0, time.UTC))
	}
	for want, column := range map[string][]float64{
		"month": {3, 3, 4, 4}, "quarter": {1, 1, 2, 2}, "day of the month": {28, 29, 1, 2}, "weekday": {3, 4, 0, 1},
		"date": {20240328, 20240329, 20240401, 20240402}, "": {28, 29, 27, 30},
	} {
		if got := DatePart(column, func(row int) time.Time { return dates[row] }); got != want {
			t.Errorf("%v: got %q, want %q", column, got, want)
		}
	}
}

func TestJumps(t *testing.T) {
	for want, move := range map[Jump][]float64{
		{3, "about 2-for-1"}:          {0.505, 1.01},
		{3, "about 3-for-2"}:          {0.67, 1.01},
		{3, "about 1-for-10"}:         {9.9, 1.01},
		{3, "undone by the next row"}: {100, 0.01},
		{}:                            {0.72, 1.25}, // a crash and a partial recovery
	} {
		growth := slices.Concat([]float64{1.01, 0.99, 1.012}, move, []float64{0.992, 1.01, 0.99})
		if got, found := FindJump(growth); got != want || found != (want != Jump{}) {
			t.Errorf("%v: got %+v and %t, want %+v", move, got, found, want)
		}
	}
}

func TestStaleRunsMustBeUnlikely(t *testing.T) {
	for name, c := range map[string]struct {
		otherwise []float64
		want      bool
	}{
		"a liquid asset": {[]float64{0.01, -0.01}, true},
		// At even odds, five zeros in a row are to be expected in forty periods.
		"an asset that is often unchanged": {[]float64{0, 0.01}, false},
	} {
		returns := slices.Concat(slices.Repeat(c.otherwise, 20), make([]float64, 5))
		if start, length, stale := FindStale(returns); start != 40 || length != 5 || stale != c.want {
			t.Errorf("%s: got %d zeros from %d and %t, want 5 from 40 and %t", name, length, start, stale, c.want)
		}
	}
}

// A share splits 2-for-1 before the third row. Vendors write that in several ways.
func TestAdjustmentForASplit(t *testing.T) {
	want := []float64{50, 51, 52, 53}
	for name, c := range map[string]struct{ prices, factors []float64 }{
		"a running multiplier": {[]float64{100, 102, 52, 53}, []float64{0.5, 0.5, 1, 1}},
		"a running divisor":    {[]float64{100, 102, 52, 53}, []float64{2, 2, 1, 1}},
		"a factor on the day":  {[]float64{100, 102, 52, 53}, []float64{1, 1, 2, math.NaN()}},
		"already adjusted":     {[]float64{50, 51, 52, 53}, []float64{1, 1, 2, 1}},
	} {
		wantChange := c.prices[0] != want[0]
		if changed := Adjust(c.prices, c.factors); changed != wantChange || !floats.EqualApprox(c.prices, want, 1e-12) {
			t.Errorf("%s: got %v and %t, want %v and %t", name, c.prices, changed, want, wantChange)
		}
	}
}
