// Package diff says what changed between two studies, and what each change did to the time and the qubits.
//
// It goes from the old point to the new one change at a time, estimating each study on the way, so that the factors
// multiply to the whole. A stored result keeps its own figures: what today's estimate adds to them is a step of its own.
package diff

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/qpest.git/cmd/qpest/internal/stored"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/scenarios"
)

// Comparison is the difference between two sides.
type Comparison struct {
	Old, New SidePoint
	Changes  []Change
	// Points is set if either side is a sweep. The rest is then about one point of each.
	Points *Points
	// Costed says that the changes have their effects. They lack them if a side's files are gone.
	Costed bool
}

// SidePoint is the point of one side.
type SidePoint struct {
	Path string
	// Label gives its swept values.
	Label string
	stored.Figures
}

// Change is a key with another value or, if Old and New are empty, something else that Key names in words.
type Change struct {
	Key, Old, New string
	// Before and After are the figures on either side of it, with all earlier changes made.
	// Both are nil if the settings are not valid without the next change, which then has the effect of both.
	Before, After *stored.Figures
	// Alone is the effect of only this change, if the settings are then valid.
	Alone Effect
}

// Effect is the factors on the time and the qubits. It is zero unless both points are feasible.
type Effect struct{ Runtime, Qubits float64 }

func effect(before, after *stored.Figures) Effect {
	if before == nil || after == nil || !before.Feasible || !after.Feasible {
		return Effect{}
	}
	return Effect{after.RuntimeS / before.RuntimeS, after.PhysicalQubits / before.PhysicalQubits}
}

// Compare compares two sides.
func Compare(ctx context.Context, estimator *estimate.Estimator, old, updated *Side) (*Comparison, error) {
	if err := cmp.Or(old.loadRows(ctx, estimator), updated.loadRows(ctx, estimator)); err != nil {
		return nil, err
	}
	points, i, j := match(old, updated)
	c := &Comparison{
		Old: SidePoint{old.Path, old.labels[i], old.rows[i]}, New: SidePoint{updated.Path, updated.labels[j], updated.rows[j]},
		Points: points, Costed: old.Scenario != nil && updated.Scenario != nil,
	}
	from, errFrom := old.settingsAt(i)
	to, errTo := updated.settingsAt(j)
	if err := cmp.Or(errFrom, errTo); err != nil {
		return nil, err
	}
	changed := differences(from, to, c.Costed)
	if !c.Costed {
		c.listChanges(changed, old, updated)
		return c, nil
	}
	return c, cmp.Or(c.applyChanges(estimator, from, changed, old.Drift, updated.Drift), ctx.Err())
}

type difference struct{ from, to setting }

// differences come in the order of the keys. Files can be told apart by their contents only if both sides have them.
func differences(from, to []setting, haveFiles bool) (changed []difference) {
	find := func(settings []setting, key string) setting {
		if i := slices.IndexFunc(settings, func(s setting) bool { return s.key == key }); i >= 0 {
			return settings[i]
		}
		return setting{key: key, shown: unset}
	}
	seen := map[string]bool{}
	for _, s := range slices.Concat(from, to) {
		d := difference{find(from, s.key), find(to, s.key)}
		if !seen[s.key] && (haveFiles && d.from.identity != d.to.identity || !haveFiles && d.from.shown != d.to.shown) {
			changed = append(changed, d)
		}
		seen[s.key] = true
	}
	return changed
}

func (d difference) change() Change {
	change := Change{Key: d.to.key, Old: d.from.shown, New: d.to.shown}
	if change.Old == change.New {
		change.New += ", with other contents"
	}
	return change
}

// listChanges names the changes without their effects.
func (c *Comparison) listChanges(changed []difference, old, updated *Side) {
	if old.Result != nil && updated.Result != nil {
		if drift := stored.Drift(old.Result.Provenance, updated.Result.Provenance); drift != "" {
			c.Changes = append(c.Changes, Change{Key: drift})
		}
	}
	for _, d := range changed {
		c.Changes = append(c.Changes, d.change())
	}
}

// applyChanges makes the changes in turn.
func (c *Comparison) applyChanges(estimator *estimate.Estimator, from []setting, changed []difference, oldDrift, newDrift string) (failure error) {
	with := func(changes ...difference) *stored.Figures {
		figures, err := estimateWith(estimator, from, changes...)
		if !fault.IsInput(err) { // bad input only means that these settings do not go together
			failure = cmp.Or(failure, err)
		}
		return figures
	}
	start := with()
	reached := &c.Old.Figures
	advance := func(change Change, next *stored.Figures) {
		if next != nil {
			change.Before, change.After, reached = reached, next, next
		}
		c.Changes = append(c.Changes, change)
	}
	// Processors of different kinds can round the last digits differently, which is no change.
	if start != nil && !sameFigures(reached, start) {
		advance(Change{Key: cmp.Or(oldDrift, unexplained)}, start)
	}
	var made []difference
	for i, d := range changed {
		made = append(made, d)
		change, next := d.change(), with(made...)
		if next == nil && i == len(changed)-1 {
			next = &c.New.Figures
		}
		change.Alone = effect(start, with(d))
		advance(change, next)
	}
	if !sameFigures(reached, &c.New.Figures) {
		advance(Change{Key: cmp.Or(newDrift, unexplained) + ", as of " + c.New.Path}, &c.New.Figures)
	}
	return failure
}

const unexplained = "the stored figures, which the same study does not give"

func sameFigures(a, b *stored.Figures) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-9*x }
	return a.Feasible == b.Feasible && (!a.Feasible || near(a.RuntimeS, b.RuntimeS) && near(a.PhysicalQubits, b.PhysicalQubits) && near(a.ClassicalS, b.ClassicalS))
}

// estimateWith estimates the study that the settings give once the changes are made.
func estimateWith(estimator *estimate.Estimator, settings []setting, changes ...difference) (*stored.Figures, error) {
	var overrides []string
	for _, s := range settings {
		if i := slices.IndexFunc(changes, func(d difference) bool { return d.to.key == s.key }); i >= 0 {
			s = changes[i].to
		}
		if s.override != "" {
			overrides = append(overrides, s.override)
		}
	}
	scenario, err := scenarios.Parse("", nil, overrides)
	if err != nil {
		return nil, err
	}
	var study estimate.Study
	scenario.At(0, &study, nil)
	point, err := estimator.Point(&study)
	if err != nil {
		return nil, err
	}
	return new(stored.FiguresOf(&point)), nil
}
