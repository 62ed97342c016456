package marketfile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// evidence is what a sample of a panel says about the kind of its numbers.
type evidence struct {
	columns                    int
	likeReturns, likePrices    int // columns
	likeGross, small           int // small ones stay below 0.2, as returns and few prices do
	wandering, fromZero        int // as prices and cumulative returns do, and of those as only the latter do
	nearStart                  int // columns that begin near 1 or 100, as an index does
	medianStep                 float64
	median, shareBelowMinusOne float64 // of the values that are not zero; the median is of their sizes
	highestPrice, lowestReturn float64
}

// weigh relies on prices moving by a small part of their size from row to row, while returns jump about.
func (p *panel) weigh() (e evidence) {
	const sampleColumns, sampleRows = 64, 500
	width, codes := len(p.names), p.missingCodes()
	var sizes, steps, column []float64
	for j := 0; j < width; j += max(width/sampleColumns, 1) {
		column = column[:0]
		startsAtZero := p.values[j] == 0
		for i := j; i < len(p.values) && len(column) < sampleRows; i += width {
			if v := p.values[i]; !math.IsNaN(v) && v != 0 && !slices.Contains(codes, v) {
				column, sizes = append(column, v), append(sizes, math.Abs(v))
				e.shareBelowMinusOne += float64(score(v < -1))
			}
		}
		if len(column) > 1 {
			e.addColumn(column)
			e.addPath(column, startsAtZero)
			for i, v := range column[1:] {
				steps = append(steps, math.Abs(v-column[i]))
			}
		}
	}
	if len(steps) > 0 {
		e.medianStep = median(steps)
	}
	if len(sizes) > 0 {
		e.median, e.shareBelowMinusOne = median(sizes), e.shareBelowMinusOne/float64(len(sizes))
	}
	return e
}

func (e *evidence) addColumn(values []float64) {
	jumps, negatives := 0, score(values[0] < 0)
	var travel, distanceFromOne float64
	for i, v := range values[1:] {
		step := math.Abs(v - values[i])
		jumps, negatives = jumps+score(step > math.Abs(values[i])/4), negatives+score(v < 0)
		travel, distanceFromOne = travel+step, distanceFromOne+math.Abs(v-1)
	}
	lowest, highest := slices.Min(values), slices.Max(values)
	jumpy := 2*jumps > len(values)-1
	e.columns++
	e.small += score(highest < 0.2)
	switch {
	case jumpy && (negatives > 0 && (negatives > 1 || -lowest < 1) || highest < 0.2), 2*negatives > len(values):
		e.likeReturns++
		e.lowestReturn = lowest
	case len(values) > 2 && lowest > 0.3 && lowest < 1 && highest > 1 && highest < 3 && travel > distanceFromOne:
		// Each step is as large as the distance from 1, so the values do not wander as a price would.
		e.likeGross++
	case !jumpy && lowest > 0.5:
		e.likePrices++
		e.highestPrice = highest
	}
}

// addPath looks at a column as a whole. Each value of a random walk is close to the one before, the more so the longer it is.
func (e *evidence) addPath(values []float64, startsAtZero bool) {
	first, n := values[0], len(values)
	e.nearStart += score(!startsAtZero && (math.Abs(first-1) < 0.15 || math.Abs(first-100) < 15))
	if n < longRun || !(stat.Correlation(values[1:], values[:n-1], nil) > min(max(0.4, 1-15/float64(n)), 0.9)) {
		return
	}
	e.wandering++
	earlyStep := floats.Distance(values[1:longRun], values[:longRun-1], 1) / (longRun - 1)
	e.fromZero += score(math.Abs(first) < 4*earlyStep && (startsAtZero || slices.Min(values) < 0 || slices.Max(values) < 1))
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

func (e evidence) mostly(columns int) bool { return 2*columns > e.columns }

func (e evidence) suggestsReturns() bool { return e.mostly(e.likeReturns) }
