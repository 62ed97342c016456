package search

import (
	"math"
	"slices"
	"testing"
)

// function is a space that holds nothing but its settings.
type function struct {
	ranges      []Range
	strategy    Strategy
	score       func(x []float64) Score
	tried, kept []float64
	t           *testing.T
}

func (f *function) Ranges() []Range    { return f.ranges }
func (f *function) Strategy() Strategy { return f.strategy }
func (f *function) Keep()              { f.kept = f.tried }

func (f *function) Try(x []float64, changed int) Score {
	for i := range x {
		if changed >= 0 && i != changed && x[i] != f.kept[i] {
			f.t.Errorf("setting %d changed, where only %d was said to", i, changed)
		}
	}
	f.tried = slices.Clone(x)
	return f.score(x)
}

func wide(start float64) Range { return Range{Low: 1e-3, High: 1e3, Start: start, Restart: 30} }

func TestItFindsASmoothMinimum(t *testing.T) {
	// x + 4/x + y + 100/y is least at (2, 10), where it is 24.
	f := &function{t: t, ranges: []Range{wide(0.01), wide(500)}, score: func(x []float64) Score {
		return Score{Value: x[0] + 4/x[0] + x[1] + 100/x[1]}
	}}
	if got := Minimise(f); got.Value > 24*1.1 || got != f.score(f.kept) {
		t.Errorf("got %v at %v, want about 24", got, f.kept)
	}
}

func TestItCrossesAFlatStep(t *testing.T) {
	f := &function{t: t, ranges: []Range{wide(0.01)}, score: func(x []float64) Score {
		return Score{Value: 10 - math.Floor(min(1, x[0]/20))}
	}}
	if got := Minimise(f); got.Value != 9 {
		t.Errorf("got %v at %v, want 9", got, f.kept)
	}
}

func TestItMeetsAConstraintThatNoSingleSettingCan(t *testing.T) {
	f := &function{t: t, strategy: Constrained, ranges: []Range{wide(0.01), wide(0.01)}, score: func(x []float64) Score {
		if min(x[0], x[1]) < 5 {
			return Score{Violation: 1, Value: 2}
		}
		return Score{Value: x[0] + x[1]}
	}}
	if got := Minimise(f); got.Violation > 0 || got.Value > 10*1.4 || got != f.score(f.kept) {
		t.Errorf("got %v at %v, want about 10", got, f.kept)
	}
}

func TestItFindsAStepInACorner(t *testing.T) {
	f := &function{t: t, strategy: TryCorners, ranges: []Range{wide(1), wide(1)}, score: func(x []float64) Score {
		if x[0] < 0.2 && x[1] > 5 {
			return Score{Value: 1}
		}
		return Score{Value: 2}
	}}
	if got := Minimise(f); got.Value != 1 {
		t.Errorf("got %v at %v, want 1", got, f.kept)
	}
}
