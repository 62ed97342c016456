package marketfile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// enoughRows is how many values it takes to tell how a column moves.
const enoughRows = 10

// evidence is what a panel says about the kind of its numbers.
type evidence struct {
	// How many columns were examined, and how many of them behave in each way.
	columns, likeReturns, likePrices, likeGross, likeNeither int

	small       int // are tiny, or stay below 1 and do not wander, as returns and hardly any prices do
	randomWalks int // move as a random walk, as prices and cumulative returns do
	nearZero    int // are random walks that start near zero or cross it, as no prices do
	fromZero    int // are plainly random walks from zero, as only cumulative returns are
	nearStart   int // begin near 1 or 100, as an index does

	samples                    [][]float64 // of each column, without its zeros
	highestPrice, lowestReturn float64
}

// gatherEvidence classifies a sample of the columns, on all their rows or, if those are very many, on runs spread among them.
// Prices move by a small part of their size from row to row; returns do not.
func (p *panel) gatherEvidence() (e evidence) {
	const sampleColumns, mostRows, run = 32, 25_000, 250
	width, codes := len(p.names), p.missingCodes()
	for j := 0; j < width; j += max(width/sampleColumns, 1) {
		var column []float64
		for from := 0; from < len(p.labels); from += run * (1 + len(p.labels)/mostRows) {
			column = append(column, p.rows(j, from, min(from+run, len(p.labels)))...)
		}
		column = slices.DeleteFunc(column, func(v float64) bool { return !(v > 0 || v < 0 && !slices.Contains(codes, v)) })
		e.samples = append(e.samples, column)
		if len(column) > 1 {
			e.addColumn(column)
			e.addWalkEvidence(column, p.values[j] == 0)
		}
	}
	return e
}

func (e *evidence) addColumn(values []float64) {
	jumps, negatives := 0, oneIf(values[0] < 0)
	var travel, distanceFromOne float64
	for i, v := range values[1:] {
		step := math.Abs(v - values[i])
		jumps, negatives = jumps+oneIf(step > math.Abs(values[i])/4), negatives+oneIf(v < 0)
		travel, distanceFromOne = travel+step, distanceFromOne+math.Abs(v-1)
	}
	lowest, highest := slices.Min(values), slices.Max(values)
	jumpy := 2*jumps > len(values)-1
	e.columns++
	switch {
	case jumpy && (negatives > 0 && (negatives > 1 || -lowest < 1) || highest < 0.2), 2*negatives > len(values):
		e.likeReturns++
		e.lowestReturn = lowest
	case len(values) > 2 && lowest > 0.3 && lowest < 1 && highest > 1 && highest < 3 && travel > distanceFromOne:
		// Each step is as large as the distance from 1, so the values do not wander as a price would.
		e.likeGross++
	case jumpy:
		e.likeNeither += oneIf(highest > 1)
	case lowest > 0.5:
		e.likePrices++
		e.highestPrice = highest
	}
}

// addWalkEvidence looks at a column as a whole. Each value of a random walk is close to the one before, the more so the longer it is.
func (e *evidence) addWalkEvidence(values []float64, startsAtZero bool) {
	first, n := values[0], len(values)
	e.nearStart += oneIf(!startsAtZero && (math.Abs(first-1) < 0.15 || math.Abs(first-100) < 15))
	wanders := n >= enoughRows && stat.Correlation(values[1:], values[:n-1], nil) > min(max(0.4, 1-15/float64(n)), 0.9)
	highest := slices.Max(values)
	e.small += oneIf(highest < 0.02 || highest < 0.9 && n >= enoughRows && !wanders)
	if !wanders {
		return
	}
	e.randomWalks++
	earlyStep := floats.Distance(values[1:enoughRows], values[:enoughRows-1], 1) / (enoughRows - 1)
	startsNearZero, crossesZero := math.Abs(first) < 4*earlyStep, slices.Min(values) < 0
	e.nearZero += oneIf(startsNearZero || crossesZero)
	e.fromZero += oneIf(startsNearZero && (startsAtZero || crossesZero || highest < 1))
}

// typicalSize is the median size of the values or, if they are cumulative, of their steps.
func (e evidence) typicalSize(cumulative bool) float64 {
	const enough = 500 // of each column, spread over its length
	var sizes []float64
	for _, column := range e.samples {
		for i := 0; i < len(column); i += 1 + len(column)/enough {
			v := column[i]
			if cumulative && i > 0 {
				v -= column[i-1]
			}
			sizes = append(sizes, math.Abs(v))
		}
	}
	if len(sizes) == 0 {
		return 0
	}
	slices.Sort(sizes)
	return sizes[len(sizes)/2]
}

// oftenBelowMinusOne reports whether more values would be losses of over 100%, as fractions, than typing errors can explain.
func (e evidence) oftenBelowMinusOne() bool {
	values := slices.Concat(e.samples...)
	return 100*floats.Count(func(v float64) bool { return v < -1 }, values) > len(values)
}

func (e evidence) mostly(columns int) bool { return 2*columns > e.columns }

// suggestsReturns reports whether most columns jump about zero.
func (e evidence) suggestsReturns() bool { return e.mostly(e.likeReturns) }
