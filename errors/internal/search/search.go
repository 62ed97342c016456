// Package search minimises a function of a few positive settings, under constraints. It knows nothing of what they mean.
//
// The functions that it meets are staircases, as qubits, distances and factories come in whole numbers, and a point may
// take only some dozens of evaluations. Gradients, simplices and gonum's other optimisers stall on the flat steps, so it
// walks along one setting at a time, across such steps.
package search

// Range is the values that a setting may take, and the one to start from.
type Range struct{ Start, Low, High float64 }

// Space is a function to minimise. It remembers one candidate, the one that was last kept.
type Space interface {
	Ranges() []Range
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
	// stride multiplies or divides a setting in one step.
	stride = 2.5
	// A walk goes on across candidates that are this close to the best, and the search ends with a pass that gains less.
	level = 1.01
	// A start is not worth improving if it is this far behind a rival, or from a constraint.
	behindRival, beyondConstraint = 2, 100
	maxSettings, maxPasses        = 12, 6
)

// Minimise leaves the best candidate that it finds kept in the space, and returns its score.
// It does not trouble to improve a start that could not beat the rival.
func Minimise(space Space, rival Score) Score {
	w := walker{space: space, ranges: space.Ranges()}
	w.settings = make([]float64, len(w.ranges), maxSettings)
	for i, r := range w.ranges {
		w.settings[i] = r.Start
	}
	w.best = space.Try(w.settings, -1)
	space.Keep()
	if w.best.Trails(rival, behindRival) || w.best.Violation > 0 && !(w.best.Value < beyondConstraint) {
		return w.best
	}
	for range maxPasses {
		before := w.best
		for i := range w.ranges {
			if !w.walk(i, stride) {
				w.walk(i, 1/stride)
			}
		}
		w.shiftAll()
		if before.near(w.best) && before.Tie <= level*w.best.Tie {
			break
		}
	}
	return w.best
}

func (s Score) near(best Score) bool {
	return s.Violation == best.Violation && s.Value <= level*best.Value
}

type walker struct {
	space    Space
	ranges   []Range
	settings []float64
	best     Score
}

// walk moves one setting by a factor again and again, until that clearly does harm. It reports whether it gained.
func (w *walker) walk(i int, factor float64) (gained bool) {
	kept, r := w.settings[i], w.ranges[i]
	for next := kept * factor; next >= r.Low && next <= r.High; next *= factor {
		w.settings[i] = next
		score := w.space.Try(w.settings, i)
		if score.Beats(w.best) {
			w.space.Keep()
			w.best, kept, gained = score, next, true
		} else if !score.near(w.best) {
			break
		}
	}
	w.settings[i] = kept
	return gained
}

// shiftAll lowers every setting at once, which can reach a step that no single one does.
func (w *walker) shiftAll() {
	var buffer [maxSettings]float64
	shifted := append(buffer[:0], w.settings...)
	for range 2 {
		for i, r := range w.ranges {
			shifted[i] = max(r.Low, shifted[i]/stride)
		}
		if score := w.space.Try(shifted, -1); score.Beats(w.best) {
			w.space.Keep()
			w.best = score
			copy(w.settings, shifted)
		}
	}
}
