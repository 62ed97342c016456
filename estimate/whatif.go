package estimate

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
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
	w, size := &WhatIf{Axes: whatIfAxes(r)}, 1
	for _, axis := range w.Axes {
		size *= len(axis.Choices)
	}
	w.Answers = make([]Answer, size)
	gateTimes, design := w.Axes[len(w.Axes)-1].Choices, e.designer(r)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for first := 0; first < size; first += len(gateTimes) {
		answerRow := func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			designed := design(w.Choices(first)[:len(w.Axes)-1])
			for i, gateTime := range gateTimes {
				timed, answer := designed.with(gateTime), &w.Answers[first+i]
				answer.Settings = timed.settings
				question := timed.study.question()
				question.Misses = errors.AnyMiss
				switch c, err := e.engine.Cost(question); {
				case err == nil:
					answer.Point = newPoint(c)
				case fault.IsInput(err):
					answer.Point.Reason = err.Error()
				default:
					return err
				}
			}
			return nil
		}
		group.Go(func() error { return fault.Catch(answerRow) })
	}
	return w, group.Wait()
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

// settled fixes a variant's design, if that takes a search: the best known, or the one that the route "best" chooses.
func (e *Estimator) settled(v variant, best bool) variant {
	if !best && v.study.Algorithm.Route != models.BestRoute {
		return v
	}
	asked, err := e.engine.Cost(v.study.question())
	if err != nil {
		return v // it is refused again when it is costed
	}
	chosen := asked
	if best {
		chosen = e.engine.BestKnown(asked)
	}
	return variant{v.study.withDesign(&chosen.Study), slices.Concat(v.settings, newSettings(costing.Changes(&asked.Asked, &chosen.Study)))}
}

// holdsDesigns reports whether a grid keeps the designs that suit the study itself.
// A search under a cap is too slow to repeat for each combination.
func holdsDesigns(study *Study) bool {
	h := &study.Hardware
	return h.MaxRuntimeS+h.MaxQubits+h.MaxFactories > 0
}

// designer returns the function that turns some choices into a variant with its design settled.
func (e *Estimator) designer(r *Report) func([]Choice) variant {
	asked := variant{study: r.Study}
	wantsBest := func(choices []Choice) bool {
		return slices.ContainsFunc(choices, func(c Choice) bool { return c.searchesBest })
	}
	if !holdsDesigns(&r.Study) || r.chosen == nil || r.Best == nil {
		return func(choices []Choice) variant { return e.settled(asked.with(choices...), wantsBest(choices)) }
	}
	held := map[bool]variant{false: *r.chosen, true: {r.Best.Study, r.Best.Settings}}
	return func(choices []Choice) variant { return held[wantsBest(choices)].with(choices...) }
}

func whatIfAxes(r *Report) []Axis {
	study, profile := &r.Study, &r.Profile
	scale, gateNs := cmp.Or(study.Hardware.Spec.TimeScale, 1), cmp.Or(profile.GateNs, profile.MeasurementNs)

	gates := numberAxis("gate_ns", "Gate time in nanoseconds", "hardware.time_scale", scale, []float64{human.Tidy(scale / 10), human.Tidy(scale / 100)},
		func(s *Study, x float64) { s.Hardware.Spec.TimeScale = x })
	for i := range gates.Choices {
		gates.Choices[i].Number = human.Tidy(gateNs * gates.Choices[i].Number / scale)
	}
	best := "best known"
	if holdsDesigns(study) {
		best = "best known for the study itself"
	}
	return []Axis{
		numberAxis("error", "Accuracy: the error allowed", "budget.error", study.Budget.Error, []float64{0.1, 0.01, 0.001},
			func(s *Study, x float64) { s.Budget.Error = x }),
		numberAxis("assets", "Number of assets", "market.size", float64(r.Point.Assets), []float64{100, 500, 5000},
			func(s *Study, x float64) { s.Market.Size = int(x) }),
		readoutAxis(study.Algorithm.Readout),
		{Name: "design", Label: "Design", Choices: []Choice{{Text: "as asked"}, {Text: best, searchesBest: true}}},
		numberAxis("error_rate", "Error rate of a gate", "hardware.error_rate", profile.ErrorRate, []float64{1e-3, 1e-4, 1e-5},
			func(s *Study, x float64) { s.Hardware.Spec.ErrorRate = x }),
		gates,
	}
}

// numberAxis offers some values of a key, and the study's own, in ascending order.
func numberAxis(name, label, key string, own float64, others []float64, set func(*Study, float64)) Axis {
	values := slices.Compact(slices.Sorted(slices.Values(append(others, own))))
	axis := Axis{Name: name, Label: label, Own: slices.Index(values, own)}
	for _, x := range values {
		choice := Choice{Number: x}
		if x != own {
			choice.setting, choice.change = Setting{key, strconv.FormatFloat(x, 'g', -1, 64)}, func(s *Study) { set(s, x) }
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
				Text: string(readout), setting: Setting{"algorithm.readout", strconv.Quote(string(readout))},
				change: func(s *Study) { s.Algorithm.Readout = readout },
			})
		}
	}
	return axis
}
