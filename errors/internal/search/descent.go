package search

import "slices"

// descent is the state of a coordinate descent. Its settings are those of the best candidate so far.
type descent struct {
	space    Space
	ranges   []Range
	settings []float64
	best     Score
	// A scan continues past candidates that are within this factor of the best.
	tolerance float64
}

func (d *descent) startAt(setting func(i int) float64) {
	for i := range d.settings {
		d.settings[i] = setting(i)
	}
	d.best = d.space.Try(d.settings, -1)
	d.space.Keep()
}

// startAgain descends from another start, and returns to the best candidate if that was better.
func (d *descent) startAgain(setting func(i int) float64) {
	settings, best := slices.Clone(d.settings), d.best
	d.startAt(setting)
	d.improve(stepFactor)
	if best.Beats(d.best) {
		d.startAt(func(i int) float64 { return settings[i] })
	}
}

// bestCorner tries each setting high with the earlier ones low, and then all of them low. It keeps none.
func (d *descent) bestCorner() (corner func(i int) float64, score Score) {
	const low, high = 0.1, 10
	best, tried := []float64(nil), make([]float64, len(d.ranges))
	for raised := 0; raised <= len(tried); raised++ {
		for i, r := range d.ranges {
			tried[i] = r.Start
			if i < raised {
				tried[i] = min(r.Start, low)
			} else if i == raised {
				tried[i] = min(r.High, high)
			}
		}
		if next := d.space.Try(tried, -1); best == nil || next.Beats(score) {
			best, score = append(best[:0], tried...), next
		}
	}
	return func(i int) float64 { return best[i] }, score
}

// improve scans each setting in turn, until all have been scanned since the last gain of at least leastGain.
func (d *descent) improve(factor float64) {
	turns := len(d.settings)
	for turn, end := 0, turns; turn < min(end, maxPasses*turns); turn++ {
		before := d.best
		if i := turn % turns; !d.scan(i, factor) {
			d.scan(i, 1/factor)
		}
		if d.best.Violation < before.Violation || before.Value > leastGain*d.best.Value || before.Tie > leastGain*d.best.Tie {
			end = turn + turns
		}
	}
}

// scan multiplies one setting by a factor repeatedly, until the score is clearly worse. It reports whether it found a
// better one.
func (d *descent) scan(i int, factor float64) (gained bool) {
	kept, r := d.settings[i], d.ranges[i]
	for range maxSteps {
		d.settings[i] *= factor
		if factor < 1 && d.settings[i] < r.Low || factor > 1 && d.settings[i] > r.High {
			break
		}
		if score := d.space.Try(d.settings, i); d.keepIfBest(score) {
			kept, gained = d.settings[i], true
		} else if score.Violation != d.best.Violation || !(score.Value <= d.tolerance*d.best.Value) {
			break
		}
	}
	d.settings[i] = kept
	return gained
}

func (d *descent) keepIfBest(score Score) bool {
	if !score.Beats(d.best) {
		return false
	}
	d.space.Keep()
	d.best = score
	return true
}
