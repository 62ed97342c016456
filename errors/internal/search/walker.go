package search

import "slices"

// walker holds the settings of the best candidate so far.
type walker struct {
	space    Space
	ranges   []Range
	settings []float64
	best     Score
	// A walk goes on across candidates that are within this factor of the best.
	tolerance float64
}

func (w *walker) startAt(setting func(i int) float64) {
	for i := range w.settings {
		w.settings[i] = setting(i)
	}
	w.best = w.space.Try(w.settings, -1)
	w.space.Keep()
}

// startAgain descends from another start, and returns to the best candidate if that was better.
func (w *walker) startAgain(setting func(i int) float64) {
	settings, best := slices.Clone(w.settings), w.best
	w.startAt(setting)
	w.descend(stride)
	if best.Beats(w.best) {
		w.startAt(func(i int) float64 { return settings[i] })
	}
}

// bestCorner tries each setting high with the earlier ones low, and then all of them low. It keeps none.
func (w *walker) bestCorner() (corner func(i int) float64, score Score) {
	const low, high = 0.1, 10
	best, tried := []float64(nil), make([]float64, len(w.ranges))
	for raised := 0; raised <= len(tried); raised++ {
		for i, r := range w.ranges {
			tried[i] = r.Start
			if i < raised {
				tried[i] = min(r.Start, low)
			} else if i == raised {
				tried[i] = min(r.High, high)
			}
		}
		if next := w.space.Try(tried, -1); best == nil || next.Beats(score) {
			best, score = append(best[:0], tried...), next
		}
	}
	return func(i int) float64 { return best[i] }, score
}

// descend walks along each setting in turn, until each has been tried since the last worthwhile gain.
func (w *walker) descend(factor float64) {
	turns := len(w.settings)
	for turn, end := 0, turns; turn < min(end, maxPasses*turns); turn++ {
		before := w.best
		if i := turn % turns; !w.walk(i, factor) {
			w.walk(i, 1/factor)
		}
		if w.best.Violation < before.Violation || before.Value > worthwhile*w.best.Value || before.Tie > worthwhile*w.best.Tie {
			end = turn + turns
		}
	}
}

// walk moves one setting by a factor again and again, until that clearly does harm. It reports whether it gained.
func (w *walker) walk(i int, factor float64) (gained bool) {
	kept, r := w.settings[i], w.ranges[i]
	for range maxSteps {
		w.settings[i] *= factor
		if factor < 1 && w.settings[i] < r.Low || factor > 1 && w.settings[i] > r.High {
			break
		}
		if score := w.space.Try(w.settings, i); w.keepIfBest(score) {
			kept, gained = w.settings[i], true
		} else if score.Violation != w.best.Violation || !(score.Value <= w.tolerance*w.best.Value) {
			break
		}
	}
	w.settings[i] = kept
	return gained
}

func (w *walker) keepIfBest(score Score) bool {
	if !score.Beats(w.best) {
		return false
	}
	w.space.Keep()
	w.best = score
	return true
}
