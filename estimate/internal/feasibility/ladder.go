package feasibility

import (
	"math"

	"example.com/qpest.git/estimate/internal/costing"
)

// Step is what estimate.Step is made from.
type Step struct {
	Change   string
	Settings []costing.Setting
	Costing  *costing.Costing
	Gain     float64
}

// leastGain is what a change must gain to be shown as a rung of its own.
const leastGain = 1.05

// Ladder climbs from the paper's design to the best. Each rung takes the best setting of one more kind.
// Caps would hide the gains, so only the last rung has them.
func Ladder(e *costing.Engine, best *costing.Costing) []Step {
	study := paperDesign(&best.Study)
	search, err := e.OpenSearch(&study)
	if err != nil {
		return nil
	}
	top := search.Cost(&study)
	if top == nil {
		return nil
	}
	steps := []Step{{Change: costing.Routes[0].Circuits[0].Summary, Costing: top}}
	climb := func(change string, to *costing.Costing) {
		step := Step{Change: change, Settings: costing.Changes(&top.Study, &to.Study), Costing: to}
		if top.Feasible() && to.Feasible() {
			step.Gain = top.RuntimeS() / to.RuntimeS()
		}
		steps, top = append(steps, step), to
	}
	offer := func(change string, to *costing.Costing) {
		if to.Feasible() && (!top.Feasible() || top.RuntimeS() > leastGain*to.RuntimeS()) {
			climb(change, to)
		}
	}
	offer("Store returns instead of prices", search.Descend(top, costing.Stores))
	offer("Weight the constraints", search.Descend(top, costing.Weights))
	offer("Estimate amplitudes instead of counting shots", search.Descend(top, costing.Estimators))
	for _, route := range costing.Routes[1:] {
		for _, circuit := range route.Circuits {
			if c := search.Try(top, route.Choose(circuit)); c != nil {
				offer(circuit.Summary, search.Descend(c, costing.Estimators, costing.Stores, costing.Weights))
			}
		}
	}
	if costing.Changes(&top.Study, &best.Study) != nil {
		last := "Choose the memory, factories and remaining settings"
		if best.Study.Uncapped().Hardware != best.Study.Hardware {
			last += " within the caps"
		}
		// A last change that gains next to nothing joins the rung before it.
		if n := len(steps) - 1; n > 0 && best.Feasible() && math.Abs(math.Log(top.RuntimeS()/best.RuntimeS())) < math.Log(leastGain) {
			last, steps, top = steps[n].Change, steps[:n], steps[n-1].Costing
		}
		climb(last, best)
	}
	return steps
}

// paperDesign puts the same question to the default design, without caps.
func paperDesign(best *costing.Study) costing.Study {
	study := best.Uncapped()
	study.Algorithm = costing.DefaultAlgorithm()
	study.Algorithm.Readout, study.Algorithm.Bounds = best.Algorithm.Readout, best.Algorithm.Bounds
	study.Hardware.Spec.Factory, study.Hardware.Spec.Schedule = "", ""
	if !best.RestsOnIdealMemory() {
		study.Hardware.Memory = costing.DefaultHardware().Memory
	}
	return study
}
