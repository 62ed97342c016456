package estimate

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
)

// WhatIf is a study estimated afresh for every combination of some other assumptions.
type WhatIf struct {
	Axes []Axis
	// Points runs through the combinations with the last axis changing fastest. No remedies are sought,
	// so a point has a Reason only if its study is refused.
	Points []Point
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
	// Settings make this choice in a fresh run of the study.
	Settings []Setting

	apply func(*Study)
}

// Choices returns the choice on each axis that leads to a point.
func (w *WhatIf) Choices(point int) []Choice {
	choices := make([]Choice, len(w.Axes))
	for i, axis := range slices.Backward(w.Axes) {
		choices[i], point = axis.Choices[point%len(axis.Choices)], point/len(axis.Choices)
	}
	return choices
}

// WhatIf estimates a report's study over a grid of accuracy, assets, gate time, error rate, readout and design.
func (e *Estimator) WhatIf(ctx context.Context, r *Report) (*WhatIf, error) {
	axes, err := e.whatIfAxes(r)
	if err != nil {
		return nil, err
	}
	size := 1
	for _, axis := range axes {
		size *= len(axis.Choices)
	}
	w := &WhatIf{Axes: axes, Points: make([]Point, size)}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range w.Points {
		group.Go(func() error {
			study := r.Study
			// The design is the last axis, and replaces the whole study, so it goes first.
			for _, choice := range slices.Backward(w.Choices(i)) {
				choice.apply(&study)
			}
			switch c, err := e.engine.Cost(study.question()); {
			case err == nil:
				w.Points[i] = newPoint(c)
			case fault.IsInput(err):
				w.Points[i].Reason = err.Error()
			default:
				return err
			}
			return ctx.Err()
		})
	}
	return w, group.Wait()
}

func (e *Estimator) whatIfAxes(r *Report) ([]Axis, error) {
	designs, err := e.designAxis(r)
	study, profile := &r.Study, &r.Profile
	scale, gateNs := cmp.Or(study.Hardware.Spec.TimeScale, 1), cmp.Or(profile.GateNs, profile.MeasurementNs)

	gates := numberAxis("gate_ns", "Gate time in nanoseconds", "hardware.time_scale", scale, []float64{tidy(scale / 10), tidy(scale / 100)},
		func(s *Study, x float64) { s.Hardware.Spec.TimeScale = x })
	for i := range gates.Choices {
		gates.Choices[i].Number = tidy(gateNs * gates.Choices[i].Number / scale)
	}
	return []Axis{
		numberAxis("error", "Accuracy: the error allowed", "budget.error", study.Budget.Error, []float64{0.1, 0.01, 0.001},
			func(s *Study, x float64) { s.Budget.Error = x }),
		numberAxis("assets", "Number of assets", "market.size", float64(r.Point.Assets), []float64{100, 500, 5000},
			func(s *Study, x float64) { s.Market.Size = int(x) }),
		gates,
		numberAxis("error_rate", "Error rate of a gate", "hardware.error_rate", profile.ErrorRate, []float64{1e-3, 1e-4, 1e-5},
			func(s *Study, x float64) { s.Hardware.Spec.ErrorRate = x }),
		readoutAxis(study.Algorithm.Readout),
		designs,
	}, err
}

// tidy drops the digits that a division leaves, so that a choice reads as it would be typed.
func tidy(x float64) float64 { return human.Round(x, 12) }

func unchanged(*Study) {}

// numberAxis offers some values of a key, and the study's own, in ascending order.
func numberAxis(name, label, key string, own float64, others []float64, set func(*Study, float64)) Axis {
	values := slices.Compact(slices.Sorted(slices.Values(append(others, own))))
	axis := Axis{Name: name, Label: label, Own: slices.Index(values, own)}
	for _, x := range values {
		choice := Choice{Number: x, apply: unchanged}
		if x != own {
			choice.Settings, choice.apply = []Setting{{key, strconv.FormatFloat(x, 'g', -1, 64)}}, func(s *Study) { set(s, x) }
		}
		axis.Choices = append(axis.Choices, choice)
	}
	return axis
}

func readoutAxis(own models.Readout) Axis {
	axis := Axis{Name: "readout", Label: "What is read out", Choices: []Choice{{Text: string(own), apply: unchanged}}}
	for _, readout := range []models.Readout{models.Risk, models.Weights, models.State} {
		if readout != own {
			axis.Choices = append(axis.Choices, Choice{
				Text: string(readout), Settings: []Setting{{"algorithm.readout", strconv.Quote(string(readout))}},
				apply: func(s *Study) { s.Algorithm.Readout = readout },
			})
		}
	}
	return axis
}

// designAxis offers the design asked for and the best one known. Each is held as it was chosen for the study,
// as a search for the best at every point would take a hundred times as long.
func (e *Estimator) designAxis(r *Report) (Axis, error) {
	axis := Axis{Name: "design", Label: "Design"}
	asked, err := e.engine.Cost(r.Study.question())
	if err != nil {
		return axis, err
	}
	offer := func(name string, study Study, settings []Setting) {
		axis.Choices = append(axis.Choices, Choice{
			Text: name + " (" + string(study.Algorithm.Route) + ")", Settings: settings, apply: func(s *Study) { *s = study },
		})
	}
	offer("as asked", r.Study.withDesign(&asked.Study), newSettings(costing.Changes(&asked.Asked, &asked.Study)))
	if best := r.Best; best != nil && best.Point.Feasible && best.Point != r.Point {
		offer("best known", best.Study, best.Settings)
	}
	return axis, nil
}
