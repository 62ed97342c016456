package search

import "slices"

// walker holds the settings of the best candidate so far.
type walker struct {
	space    Space
	ranges   []Range
	settings []float64
	best     Score
}

func (w *walker) startAt(setting func(i int) float64) {
	for i := range w.settings {
		w.settings[i] = setting(i)
	}
	w.best = w.space.Try(w.settings, -1)
	w.space.Keep()
}

// descend walks along each setting in turn and then along all at once, until each has been tried since the last worthwhile gain.
func (w *walker) descend(factor, tolerance float64) {
	turns := len(w.settings) + 1
	for turn, end := 0, turns; turn < min(end, maxPasses*turns); turn++ {
		before := w.best
		if i := turn % turns; i == len(w.settings) {
			w.lowerAll(factor)
		} else if !w.walk(i, factor, tolerance) {
			w.walk(i, 1/factor, tolerance)
		}
		if w.best.Violation < before.Violation || before.Value > worthwhile*w.best.Value || before.Tie > worthwhile*w.best.Tie {
			end = turn + turns
		}
	}
}

// walk moves one setting by a factor again and again, until that clearly does harm. It reports whether it gained.
func (w *walker) walk(i int, factor, tolerance float64) (gained bool) {
	kept, r := w.settings[i], w.ranges[i]
	for range maxSteps {
		if w.settings[i] *= factor; factor < 1 && w.settings[i] < r.Low || factor > 1 && w.settings[i] > r.High {
			break
		}
		if score := w.space.Try(w.settings, i); w.keepIfBest(score) {
			kept, gained = w.settings[i], true
		} else if score.Violation != w.best.Violation || !(score.Value <= tolerance*w.best.Value) {
			break
		}
	}
	w.settings[i] = kept
	return gained
}

// lowerAll lowers every setting at once, twice, which can reach a step that no single one does.
func (w *walker) lowerAll(factor float64) {
	lowered := slices.Clone(w.settings)
	for range 2 {
		for i, r := range w.ranges {
			lowered[i] = max(min(r.Low, lowered[i]), lowered[i]/factor)
		}
		if w.keepIfBest(w.space.Try(lowered, -1)) {
			copy(w.settings, lowered)
		}
	}
}

func (w *walker) keepIfBest(score Score) bool {
	if !score.Beats(w.best) {
		return false
	}
	w.space.Keep()
	w.best = score
	return true
}
