package pattern

import (
	"fmt"
	"math"
	"slices"
)

// IsSteady reports whether values mostly move by a small part of their size, as prices do.
func IsSteady(column []float64) bool {
	values, jumps := Present(column), 0
	for i := 1; i < len(values); i++ {
		if math.Abs(values[i]-values[i-1]) >= 0.15*math.Abs(values[i-1]) {
			jumps++
		}
	}
	return 2*jumps < len(values)
}

// Fluctuates reports whether values move both up and down in small steps, as prices do.
// Row numbers and times go back only to start again, and in a shuffled table few of their steps are small.
func Fluctuates(values []float64) bool {
	if len(values) < longRun {
		return false
	}
	small, ups, downs := (slices.Max(values)-slices.Min(values))/4, 0, 0
	for i := 1; i < len(values); i++ {
		if step := values[i] - values[i-1]; 0 < step && step < small {
			ups++
		} else if -small < step && step < 0 {
			downs++
		}
	}
	return min(ups, downs) > max(1, len(values)/20) && 5*(ups+downs) > 3*len(values)
}

// The least fall and rise, as returns, that FindJump can report.
const (
	SuspectFall = -0.18
	SuspectRise = 0.45
)

// tolerance allows, around the ratio of a split, for the period's own move.
const tolerance = 0.08

// Jump is a move that looks like a split or a wrong value.
type Jump struct {
	Row   int
	Cause string
}

// FindJump returns the largest such move, given each row's price over that of the row before.
func FindJump(growth []float64) (Jump, bool) {
	ratios := make([]float64, 0, len(growth))
	var first, second float64 // of the ratios, by size
	for _, g := range growth {
		if ratio := max(g, 1/g); ratio > 0 {
			ratios, first, second = append(ratios, ratio), max(first, ratio), max(second, min(first, ratio))
		}
	}
	if len(ratios) < 2 || first < 1.5*(1-tolerance) && first < second*second { // which spares most assets the sort
		return Jump{}, false
	}
	slices.Sort(ratios)
	usual := math.Log(ratios[(len(ratios)-1)/2])
	jump, largest := Jump{}, 0.0
	for row, g := range growth {
		if ratio := max(g, 1/g); ratio > max(largest, 1/(1+SuspectFall)) {
			if cause := describeSplit(g, usual, math.Log(second)); cause != "" {
				jump, largest = Jump{row, cause}, ratio
			}
		}
	}
	if largest == 0 {
		return Jump{}, false
	}
	undone := func(row int) bool {
		return row >= 0 && row+1 < len(growth) && math.Abs(growth[row]*growth[row+1]-1) < 0.15
	}
	if undone(jump.Row - 1) {
		jump.Row--
	}
	if undone(jump.Row) {
		jump.Cause = "undone by the next row"
	}
	return jump, true
}

// describeSplit names the split that would multiply a price by growth. It returns "" for a move that the market
// could well have made, given the usual size of the asset's log returns and that of the second largest.
func describeSplit(growth, usual, second float64) string {
	const outlier, farOutlier = 8, 20 // multiples of the usual move
	size, fall := math.Abs(math.Log(growth)), 1/growth
	if !(size > outlier*usual) {
		return ""
	}
	near := func(ratio, split, within float64) bool { return math.Abs(ratio/split-1) < within }
	// Crashes of this size are common, but seldom stand alone: a share that has one has others half as large.
	for _, split := range [][2]float64{{3, 2}, {4, 3}, {5, 4}, {5, 2}, {2, 3}} {
		alone := size > 2*second && near(fall, split[0]/split[1], min(3*usual, tolerance))
		if alone || split == [2]float64{3, 2} && size > farOutlier*usual && near(fall, 1.5, tolerance/2) {
			return fmt.Sprintf("about %g-for-%g", split[0], split[1])
		}
	}
	switch {
	case fall > 1.5 && near(fall, math.Round(fall), tolerance):
		return fmt.Sprintf("about %.0f-for-1", fall)
	case growth > 1.5 && near(growth, math.Round(growth), tolerance):
		return fmt.Sprintf("about 1-for-%.0f", growth)
	case fall > 2 || growth > 2:
		return "no usual ratio"
	}
	return ""
}

// LeastStale is the fewest returns of zero that FindStale can report.
const LeastStale = 4

// FindStale returns the longest run of zero returns, if chance cannot explain it given how often the asset
// has a zero return elsewhere.
func FindStale(returns []float64) (start, length int, ok bool) {
	zeros, run := 0, 0
	for i, y := range returns {
		run++
		if y != 0 {
			run = 0
			continue
		}
		zeros++
		if run > length {
			start, length = i+1-run, run
		}
	}
	const unlikely = 0.001
	chance := float64(zeros-length+1) / float64(len(returns)-length+2) // Laplace's rule
	return start, length, length >= LeastStale && float64(len(returns)-length)*math.Pow(chance, float64(length)) < unlikely
}

// Adjust applies adjustment factors to prices, oldest first, and leaves the last price as it is. It reports whether
// any price changed. Vendors multiply or divide, by a running factor or by one for each event, so the values decide:
// a split is applied in the direction that joins the prices up, and dividends in the one that adds to the return.
func Adjust(prices, factors []float64) (changed bool) {
	const split = 0.15 // and any smaller step is a dividend
	steps, dividends := factorSteps(factors), 0.0
	for _, step := range steps {
		if math.Abs(step) < split {
			dividends += step
		}
	}
	scale, after := 0.0, math.NaN() // the logs of what earlier prices are divided by, and of the next price as written
	for i, price := range slices.Backward(prices) {
		step := 0.0
		if i+1 < len(steps) {
			step = steps[i+1]
		}
		switch move := after - math.Log(price); {
		case math.Abs(step) < split:
			scale += step * math.Copysign(1, dividends)
		case math.IsNaN(price):
			steps[i] += step // until there is a price to compare with
		case math.Abs(move) > math.Abs(step)/2: // or else the prices were adjusted already
			scale -= math.Copysign(step, move)
		}
		if price > 0 {
			after, prices[i], changed = math.Log(price), price/math.Exp(scale), changed || scale != 0
		}
	}
	return changed
}

// factorSteps returns the log of the adjustment that each row brings.
func factorSteps(factors []float64) []float64 {
	isNeutral := func(f float64) bool { return !(f > 0) || f == 1 }
	running := false
	for i := 1; i < len(factors); i++ {
		running = running || !isNeutral(factors[i]) && !isNeutral(factors[i-1])
	}
	steps, before := make([]float64, len(factors)), math.NaN()
	for i, f := range factors {
		switch {
		case !running && !isNeutral(f):
			steps[i] = math.Log(f)
		case running && f > 0:
			if !math.IsNaN(before) {
				steps[i] = math.Log(f / before)
			}
			before = f
		}
	}
	return steps
}
