package chart

import (
	"math"
	"strings"

	"gonum.org/v1/plot"

	"example.com/qpest.git/internal/human"
)

// Scale is the way in which an axis spaces and labels its values.
type Scale int

// The scales.
const (
	Linear Scale = iota
	// Percent is linear, and labels fractions as percentages.
	Percent
	Log
	// Time is logarithmic, and labels seconds in the units that suit them.
	Time
)

// Axis describes one side of a plot.
type Axis struct {
	Label string
	Scale Scale
	// Categories, if given, label the values 0, 1, 2 and so on.
	Categories []string
}

// position maps a value to the page. Taking logarithms here avoids gonum's log scale, which panics at zero.
func (a *Axis) position(value float64) float64 {
	if a.Scale >= Log {
		return math.Log10(value)
	}
	return value
}

func (a *Axis) apply(axis *plot.Axis) {
	axis.Label.Text = human.Shorten(human.Clean(a.Label), longestLabel)
	margin := 0.04 * (axis.Max - axis.Min)
	switch {
	case a.Categories != nil:
		axis.Min, axis.Max, margin = 0, float64(len(a.Categories)-1), 0.5
	case a.Scale >= Log:
		margin = max(margin, (0.2-(axis.Max-axis.Min))/2)
	case margin <= 1e-9*math.Abs(axis.Max):
		margin = 0.1 * math.Abs(axis.Max)
	}
	if margin == 0 {
		margin = 1
	}
	axis.Min, axis.Max = axis.Min-margin, axis.Max+margin
	axis.Tick.Marker = plot.ConstantTicks(a.ticks(axis.Min, axis.Max))
}

const (
	// mostTicks keeps labels from touching.
	mostTicks    = 8
	longestLabel = 60
	// labelRoom is the number of characters that fit along the horizontal axis.
	labelRoom = 84
)

func (a *Axis) ticks(low, high float64) []plot.Tick {
	switch {
	case a.Categories != nil:
		return categoryTicks(a.Categories)
	case a.Scale == Time:
		return timeTicks(low, high, mostTicks, human.Style{Digits: 3})
	case a.Scale == Log && high-low > 10:
		return logTicks(low, high, 1, func(x float64) string { return strings.TrimSuffix(human.Scientific(x, 1), "e0") })
	case a.Scale == Log:
		return logTicks(low, high, 1, human.Number)
	}
	var ticks []plot.Tick
	for _, value := range roundSteps(low, high) {
		label := human.Digits(value, 6)
		if a.Scale == Percent {
			label = human.Digits(100*value, 6) + "%"
		}
		ticks = append(ticks, plot.Tick{Value: value, Label: label})
	}
	return ticks
}

func categoryTicks(names []string) []plot.Tick {
	stride := (len(names) + mostTicks - 1) / mostTicks
	room := labelRoom/((len(names)+stride-1)/stride) - 1
	var ticks []plot.Tick
	for i := 0; i < len(names); i += stride {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: human.Shorten(human.Clean(names[i]), room)})
	}
	return ticks
}

// roundStep is the least of 1, 2 or 5 times a power of ten that covers a span in mostTicks steps.
func roundStep(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/mostTicks)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power*mostTicks >= span {
			return multiple * power
		}
	}
	return 10 * power
}

func roundSteps(low, high float64) []float64 {
	step := roundStep(high - low)
	var values []float64
	for i := range mostTicks + 1 {
		if value := (math.Ceil(low/step) + float64(i)) * step; value <= high {
			values = append(values, value)
		}
	}
	return values
}

// logTicks marks round multiples of a unit between two logarithms.
func logTicks(low, high, unit float64, label func(float64) string) []plot.Tick {
	low, high = low-math.Log10(unit), high-math.Log10(unit)
	var values []float64
	switch span := high - low; {
	case span < 1:
		values = roundSteps(math.Pow(10, low), math.Pow(10, high))
	case span < 2.5:
		for power := math.Floor(low); power <= high; power++ {
			values = append(values, math.Pow(10, power), 2*math.Pow(10, power), 5*math.Pow(10, power))
		}
	default:
		step := max(roundStep(span), 1)
		for power := math.Ceil(low/step) * step; power <= high; power += step {
			values = append(values, math.Pow(10, power))
		}
	}
	var ticks []plot.Tick
	for _, value := range values {
		if at := math.Log10(value); at >= low && at <= high {
			ticks = append(ticks, plot.Tick{Value: at + math.Log10(unit), Label: label(value * unit)})
		}
	}
	return ticks
}
