package estimate

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strconv"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/keys"
	"example.com/qpest.git/internal/parallel"
	"example.com/qpest.git/models"
)

// WhatIf is a study estimated afresh for every combination of some other assumptions.
type WhatIf struct {
	Axes []Axis
	// Answers runs through the combinations with the last axis changing fastest.
	Answers []Answer
}

// Answer is one combination of a [WhatIf].
type Answer struct {
	// Point has a Reason only if its study is refused, as neither remedies nor the nearest miss are sought.
	Point Point
	// Settings give that point in a fresh run of the study.
	Settings []Setting
}

// Axis is an assumption that a [WhatIf] varies.
type Axis struct {
	// Name is an identifier, and Label is for a reader.
	Name, Label string
	Choices     []Choice
	// Own is the index of the study's own choice.
	Own int
}

// Choice is a value of an assumption: Text, or Number if that is empty.
type Choice struct {
	Number float64
	Text   string

	// change is nil for the study's own choice, and setting says what it does.
	change  func(*Study)
	setting Setting
	// searchesBest marks the choice of the best design known.
	searchesBest bool
}

// Choices returns the choice on each axis that leads to an answer.
func (w *WhatIf) Choices(answer int) []Choice {
	choices := make([]Choice, len(w.Axes))
	for i, axis := range slices.Backward(w.Axes) {
		choices[i], answer = axis.Choices[answer%len(axis.Choices)], answer/len(axis.Choices)
	}
	return choices
}

// WhatIf estimates a report's study over a grid of accuracy, assets, readout, design, error rate and gate time.
// Any search for a design is made at the study's own gate time, which scales all designs much alike, and serves the others.
func (e *Estimator) WhatIf(ctx context.Context, r *Report) (*WhatIf, error) {
	if r == nil {
		return nil, fault.Input("there is no report")
	}
	engine, _, err := e.start(ctx, &r.Study)
	if err != nil {
		return nil, err
	}
	w, size := &WhatIf{Axes: whatIfAxes(r)}, 1
	for _, axis := range w.Axes {
		size *= len(axis.Choices)
	}
	w.Answers = make([]Answer, size)
	gateTimes, design, quick := w.Axes[len(w.Axes)-1].Choices, designer(engine, r), engine.WithMisses(errors.AnyMiss)
	parallel.For(size/len(gateTimes), runtime.GOMAXPROCS(0), func(_, row int) {
		if engine.Err() != nil {
			return
		}
		first := row * len(gateTimes)
		designed := design(w.Choices(first)[:len(w.Axes)-1])
		for i, gateTime := range gateTimes {
			timed, answer := designed.with(gateTime), &w.Answers[first+i]
			answer.Settings = slices.Clone(timed.settings)
			if c, err := quick.Cost(&timed.study); quick.OK(err) {
				answer.Point = newPoint(c)
			} else {
				answer.Point.Reason = err.Error()
			}
		}
	})
	if err := engine.Err(); err != nil {
		return nil, err
	}
	return w, nil
}

// variant is a study with the settings that make it from the one asked.
type variant struct {
	study    Study
	settings []Setting
}

// with makes some choices.
func (v variant) with(choices ...Choice) variant {
	for _, c := range choices {
		if c.change != nil {
			c.change(&v.study)
			v.settings = append(slices.Clip(v.settings), c.setting)
		}
	}
	return v
}

// withDesign fixes a variant's design, if that takes a search: the best known, or the one that the route "best" chooses.
func (v variant) withDesign(e *costing.Engine, best bool) variant {
	if !best && !costing.Searches(&v.study) {
		return v
	}
	asked := e.Try(&v.study)
	if asked == nil {
		return v // it is refused again when it is costed
	}
	chosen := asked
	if best {
		chosen = e.BestKnown(asked)
	}
	return variant{chosen.Study, slices.Concat(v.settings, keys.Changes(&asked.Asked, &chosen.Study))}
}

// designer returns the function that turns some choices into a variant with its design chosen.
// A search under a cap is too slow to repeat for each combination, so it then keeps the designs that suit the study itself.
func designer(e *costing.Engine, r *Report) func([]Choice) variant {
	asked := variant{study: r.Study}
	wantsBest := func(choices []Choice) bool {
		return slices.ContainsFunc(choices, func(c Choice) bool { return c.searchesBest })
	}
	if !costing.Capped(&r.Study) || r.chosen == nil || r.Best == nil {
		return func(choices []Choice) variant { return asked.with(choices...).withDesign(e, wantsBest(choices)) }
	}
	held := map[bool]variant{false: *r.chosen, true: {r.Best.Study, r.Best.Settings}}
	return func(choices []Choice) variant { return held[wantsBest(choices)].with(choices...) }
}

func whatIfAxes(r *Report) []Axis {
	study, profile := &r.Study, &r.Profile
	scale, gateNs := cmp.Or(study.Hardware.Spec.TimeScale, 1), cmp.Or(profile.GateNs, profile.MeasurementNs)

	gates := numberAxis("gate_ns", "Gate time in nanoseconds", "hardware.time_scale", scale, []float64{human.Tidy(scale / 10), human.Tidy(scale / 100)})
	for i := range gates.Choices {
		gates.Choices[i].Number = human.Tidy(gateNs * gates.Choices[i].Number / scale)
	}
	best := "best known"
	if costing.Capped(study) {
		best = "best known for the study itself"
	}
	return []Axis{
		numberAxis("error", "Accuracy: the error allowed", "budget.error", study.Budget.Error, []float64{0.1, 0.01, 0.001}),
		numberAxis("assets", "Number of assets", "market.size", float64(r.Point.Assets), []float64{100, 500, 5000}),
		readoutAxis(study.Algorithm.Readout),
		{Name: "design", Label: "Design", Choices: []Choice{{Text: "as asked"}, {Text: best, searchesBest: true}}},
		numberAxis("error_rate", "Error rate of a gate", "hardware.error_rate", profile.ErrorRate, []float64{1e-3, 1e-4, 1e-5}),
		gates,
	}
}

// numberAxis offers some values of a key, and the study's own, in ascending order.
func numberAxis(name, label, key string, own float64, others []float64) Axis {
	field := keys.Named(key).Field.(*keys.Number)
	values := slices.Compact(slices.Sorted(slices.Values(append(others, own))))
	axis := Axis{Name: name, Label: label, Own: slices.Index(values, own)}
	for _, x := range values {
		choice := Choice{Number: x}
		if x != own {
			choice.setting, choice.change = Setting{Key: key, Value: strconv.FormatFloat(x, 'g', -1, 64)}, func(s *Study) { field.Set(s, &x) }
		}
		axis.Choices = append(axis.Choices, choice)
	}
	return axis
}

func readoutAxis(own models.Readout) Axis {
	axis := Axis{Name: "readout", Label: "What is read out", Choices: []Choice{{Text: string(own)}}}
	for _, readout := range []models.Readout{models.Risk, models.Weights, models.State} {
		if readout != own {
			axis.Choices = append(axis.Choices, Choice{
				Text: string(readout), setting: Setting{Key: "algorithm.readout", Value: strconv.Quote(string(readout))},
				change: func(s *Study) { s.Algorithm.Readout = readout },
			})
		}
	}
	return axis
}
