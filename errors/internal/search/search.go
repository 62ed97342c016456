// Package search minimises a function of a few positive settings, under constraints. It knows nothing of what they mean.
//
// The functions that it meets are staircases, as qubits, distances and factories come in whole numbers, and a point may
// take only some dozens of evaluations. Gradients, simplices and gonum's other optimisers stall on the flat steps, so it
// walks along one setting at a time, across such steps.
package search

import "math"

// Range is the values that a setting may take, with the one to start from, and one for a second start under constraints.
type Range struct{ Low, High, Start, Restart float64 }

// Strategy says how far from its start the least value of a function may hide.
type Strategy int

// The terrains, from the easiest.
const (
	// Descend functions have steps, but fall towards their least value.
	Descend Strategy = iota
	// TryCorners ones are flat between steps, and a lower step may need one setting high and the earlier ones low.
	TryCorners
	// Constrained ones may be held back by constraints that the starts know nothing of.
	Constrained
)

// Space is a function to minimise. It remembers one candidate, the one that was last kept.
type Space interface {
	Ranges() []Range
	Strategy() Strategy
	// Try evaluates settings that differ from the kept ones only at the index changed, or anywhere if that is negative.
	Try(settings []float64, changed int) Score
	// Keep keeps the candidate that was last tried.
	Keep()
}

// Score ranks a candidate by each field in turn, the lower the better.
type Score struct {
	// Violation is 0 for a candidate that meets every constraint, and otherwise says how grave the broken one is.
	Violation int
	// Value is the objective, or the factor by which that constraint is missed.
	Value, Tie float64
}

// Beats reports whether s is better than other.
func (s Score) Beats(other Score) bool {
	switch {
	case s.Violation != other.Violation:
		return s.Violation < other.Violation
	case s.Value != other.Value:
		return s.Value < other.Value
	}
	return s.Tie < other.Tie
}

// Trails reports whether s is feasible, but more than a factor behind another feasible score.
func (s Score) Trails(other Score, factor float64) bool {
	return s.Violation == 0 && other.Violation == 0 && s.Value > factor*other.Value
}

// These decide only how near the optimum the search comes, and how soon.
const (
	// stepFactor multiplies or divides a setting in one step.
	stepFactor = 2.5
	// A walk crosses candidates that are within these factors of the best: flat steps, and under constraints low hills too.
	narrowTolerance, wideTolerance = 1.002, 1.3
	// A gain of less than this factor is not worth another look at the other settings.
	leastGain = 1.01
	// A start is not worth improving if it misses a constraint by this factor.
	greatestMiss = 30

	maxSteps, maxPasses = 12, 6
)

// Minimise leaves the best candidate that it finds kept in the space, and returns its score.
func Minimise(space Space) Score {
	ranges, strategy := space.Ranges(), space.Strategy()
	d := descent{space: space, ranges: ranges, settings: make([]float64, len(ranges)), tolerance: narrowTolerance}
	d.startAt(func(i int) float64 { return ranges[i].Start })
	if d.best.Violation > 0 && !(d.best.Value < greatestMiss) {
		return d.best
	}
	if strategy == Constrained || d.best.Violation > 0 {
		strategy, d.tolerance = Constrained, wideTolerance
	}
	d.improve(stepFactor)
	if strategy == Constrained {
		d.startAgain(func(i int) float64 { return ranges[i].Restart })
	}
	// Some steps need two settings to rise at once, which they do on the way to the second start.
	halfway := make([]float64, len(ranges))
	for i, r := range ranges {
		halfway[i] = math.Sqrt(d.settings[i] * r.Restart)
	}
	if !space.Try(halfway, -1).Trails(d.best, 1) {
		d.startAgain(func(i int) float64 { return halfway[i] })
	}
	if strategy >= TryCorners {
		if corner, score := d.bestCorner(); !score.Trails(d.best, wideTolerance) {
			d.startAgain(corner)
		}
	}
	if strategy == Constrained {
		d.tolerance = narrowTolerance
		d.improve(math.Cbrt(stepFactor))
	}
	return d.best
}
