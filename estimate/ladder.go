package estimate

import (
	"math"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/keys"
)

// Step is a step of the ladder from the paper's design to the best.
type Step struct {
	// Change says in plain words what this step does differently, and Settings how it differs from the step before.
	Change   string
	Settings []Setting
	Point    Point
	// Gain is the runtime of the step before over this one's. It is zero on the first, and where either is not feasible.
	Gain float64
}

// leastGain is what a change must gain to be shown as a step of its own.
const leastGain = 1.05

// ladder leads from the paper's design to the best. Each step takes the best setting of one more kind.
// Caps would hide the gains, so only the last step has them.
func ladder(e *costing.Engine, best *costing.Costing) []Step {
	study := paperDesign(&best.Study)
	search, err := e.OpenSearch(&study)
	if !e.OK(err) {
		return nil
	}
	current := search.Cost(&study)
	if current == nil {
		return nil
	}
	steps := []Step{{Change: costing.Circuits[0].Summary, Point: newPoint(current)}}
	var previous *costing.Costing
	add := func(change string, next *costing.Costing) {
		step := Step{Change: change, Settings: keys.Changes(&current.Study, &next.Study), Point: newPoint(next)}
		if current.Feasible() && next.Feasible() {
			step.Gain = current.RuntimeS() / next.RuntimeS()
		}
		steps, previous, current = append(steps, step), current, next
	}
	addIfQuicker := func(change string, next *costing.Costing) {
		if next.Feasible() && (!current.Feasible() || current.RuntimeS() > leastGain*next.RuntimeS()) {
			add(change, next)
		}
	}
	addIfQuicker("Store returns instead of prices", search.Descend(current, costing.Stores))
	addIfQuicker("Weight the constraints", search.Descend(current, costing.Weights))
	addIfQuicker("Estimate amplitudes instead of counting shots", search.Descend(current, costing.Estimators))
	for _, circuit := range costing.Circuits[1:] {
		if c := search.Try(current, circuit.Choose); c != nil {
			addIfQuicker(circuit.Summary, search.Descend(c, costing.Estimators, costing.Stores, costing.Weights))
		}
	}
	if keys.Changes(&current.Study, &best.Study) != nil {
		last := "Choose the memory, factories and remaining settings"
		if costing.Capped(&best.Study) {
			last += " within the caps"
		}
		// A last change that gains next to nothing joins the step before it.
		if n := len(steps) - 1; n > 0 && best.Feasible() && math.Abs(math.Log(current.RuntimeS()/best.RuntimeS())) < math.Log(leastGain) {
			last, steps, current = steps[n].Change, steps[:n], previous
		}
		add(last, best)
	}
	return steps
}

// paperDesign puts the same question to the default design, without caps.
func paperDesign(best *Study) Study {
	study, paper := costing.Uncapped(*best), DefaultStudy()
	study.Algorithm = paper.Algorithm
	study.Algorithm.Readout, study.Algorithm.Bounds = best.Algorithm.Readout, best.Algorithm.Bounds
	study.Hardware.Spec.Factory, study.Hardware.Spec.Schedule = "", ""
	if !costing.UsesIdealQRAM(best) {
		study.Hardware.Memory = paper.Hardware.Memory
	}
	return study
}
