package chart

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"

	"example.com/qpest.git/internal/human"
)

// familiarTimes are the times up to a year that readers know, in the order in which they get room.
var familiarTimes = []float64{human.YearS, 1, 1e-6, 3600, 1e-3, 1e-9, 86400, 60, 1e-12}

// timeTicks labels about the given number of round times between two logarithms of seconds, in ascending order.
func timeTicks(low, high float64, count int, style human.Style) []plot.Tick {
	var ticks []plot.Tick
	offer := func(seconds float64, unit human.TimeUnit) {
		at := math.Log10(seconds)
		near := func(tick plot.Tick) bool { return math.Abs(tick.Value-at) < (high-low)/(1.25*float64(count)) }
		if at >= low && at <= high && !slices.ContainsFunc(ticks, near) {
			ticks = append(ticks, plot.Tick{Value: at, Label: style.InUnit(seconds, unit)})
		}
	}
	if year := math.Log10(human.YearS); high-low < 2.5 || low > year {
		unit := human.UnitOf(math.Pow(10, (low+high)/2))
		for _, tick := range logTicks(low, high, unit.Seconds, human.Number) {
			offer(math.Pow(10, tick.Value), unit)
		}
		return ticks
	}
	years, step := human.UnitOf(human.YearS*10), max(roundStep((high-low)*mostTicks/float64(count)), 1)
	for power := step; power <= high; power += step {
		offer(human.YearS*math.Pow(10, power), years)
	}
	for _, multiple := range []float64{1, 10, 100} {
		for _, landmark := range familiarTimes {
			// A multiple is round only as long as it keeps its landmark's unit: 10 minutes is, but not 100 hours.
			if unit := human.UnitOf(3 * landmark); multiple == 1 || human.UnitOf(multiple*landmark) == unit {
				offer(multiple*landmark, unit)
			}
		}
	}
	slices.SortFunc(ticks, func(a, b plot.Tick) int { return cmp.Compare(a.Value, b.Value) })
	return ticks
}
