// Package search minimises a function of a few positive settings, under constraints. It knows nothing of what they mean.
//
// The functions are piecewise constant, as qubits, distances and factories come in whole numbers, and there is time for
// only some dozens of evaluations. Gradient and simplex methods, such as gonum's, stall where a function is flat.
// So this is a coordinate descent that continues across flat regions, with a few restarts.
package search

import "math"

// Range is the values that a setting may take. The search begins at Start and, under constraints, again at Restart.
type Range struct{ Low, High, Start, Restart float64 }

// Strategy says how widely to search.
type Strategy int

// The strategies, from the quickest.
const (
	// Descend suits a function that falls towards its minimum, if only in steps.
	Descend Strategy = iota
	// TryCorners also starts with one setting high and the earlier ones low. It suits a function with wide flat regions.
	TryCorners
	// Constrained also restarts from each range's Restart, crosses worse candidates, and ends with finer steps.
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
	// Violation is 0 for a candidate that meets every constraint. It is greater for a more serious violation.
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
	// A scan continues past candidates within these factors of the best. The wide one is for constrained searches.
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
	// Some gains need two settings to rise at once, so also try the geometric mean of the best settings and the restart.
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
