package hardware

import (
	"math"

	"example.com/qpest.git/hardware/internal/qec"
)

// supply is a circuit's need of magic states of one kind, with the factories that make them.
type supply struct {
	toffoli                   bool // Toffoli states rather than T states
	states                    float64
	peakStates, offPeakStates float64 // those that the peak consumes, and the rest
	target                    float64 // the error that each may have
	catalysed                 float64 // the share of Toffoli states that are each turned into two T states
	designs                   []qec.Design
}

// Two placeholder catalogues: no factory at all, and a tile that passes injected states on undistilled.
var (
	noFactory     = []qec.Design{{}}
	undistilled   = []qec.Design{{}}
	trivialDesign = &undistilled[0]
)

// findSupplies lists the kinds of state on which the machine can run the circuit.
func (p *problem) findSupplies(c *Counts) {
	add := func(s supply, perToffoli float64, catalogue *qec.Catalogue) {
		s.peakStates = min(s.states, perToffoli*p.steps.peakToffolis)
		s.offPeakStates = s.states - s.peakStates
		if catalogue != nil {
			s.target = p.budget.Distillation / s.states
			s.designs = catalogue.Designs(s.target)
		}
		p.supplies[p.kinds] = s
		p.kinds++
	}
	tStates := p.layout.TStates
	switch {
	case tStates == 0:
		add(supply{designs: noFactory}, 0, nil)
		return
	case p.budget.Distillation/tStates > p.profile.TErrorRate:
		add(supply{states: tStates, designs: undistilled}, tStatesPerToffoli, nil)
		return
	case p.tFactories != nil:
		add(supply{states: tStates}, tStatesPerToffoli, p.tFactories)
	}
	if p.toffoliFactories != nil && (c.Toffoli > 0 || p.tFactories == nil) {
		catalysed := math.Ceil((c.T + p.layout.TPerRotation*c.Rotations) / 2)
		states := math.Ceil(c.Toffoli) + catalysed
		add(supply{toffoli: true, states: states, catalysed: catalysed / states}, 1, p.toffoliFactories)
	}
}

// factoryChoice is a design of factory, with the supply that it serves. Its zero value is none.
type factoryChoice struct {
	design *qec.Design
	supply int // an index of problem.supplies
}

// meetsTarget reports whether a design meets the error target of a supply, at distances that the code allows.
func (p *problem) meetsTarget(design *qec.Design, s *supply) bool {
	return design.Error <= s.target && design.Distance <= p.codeTable.Rows[p.lastRow].Distance
}

// accurateFactories yields the choices that meet their error target.
func (p *problem) accurateFactories(yield func(factoryChoice) bool) {
	for kind := range p.kinds {
		s := &p.supplies[kind]
		for i := range s.designs {
			if p.meetsTarget(&s.designs[i], s) && !yield(factoryChoice{&s.designs[i], kind}) {
				return
			}
		}
	}
}

// size gives the qubits of one factory and its time for each state, when the algorithm uses the given row.
func (p *problem) size(from factoryChoice, row int) (qubits, durationNs float64) {
	if from.design == trivialDesign {
		return p.codeTable.Rows[row].Qubits, p.codeTable.Rows[row].CycleNs
	}
	return from.design.Qubits, from.design.DurationNs + p.supplies[from.supply].catalysed*from.design.CycleNs
}

// factoriesWithin is the fewest factories that deliver every state within the runtime, at an even rate.
func (s *supply) factoriesWithin(durationNs, runtimeNs float64) float64 {
	if s.states == 0 {
		return 0
	}
	runs := max(1, roundDown(runtimeNs/durationNs))
	if s.states > 1<<53 {
		runs *= 1 + 8*wholeTolerance // these counts are not exact, and their rounding must not cost a factory
	}
	return roundUp(s.states / runs)
}

// deliveryNs is the time that so many factories take to deliver every state.
func (s *supply) deliveryNs(durationNs, factories float64) float64 {
	if s.states == 0 {
		return 0
	}
	return max(1, roundUp(s.states/factories)) * durationNs
}

// The peak and the off-peak part each last as long as their steps or their states take, whichever is longer. So a run must
// be long enough for (1) all its states, (2) the peak's states plus the off-peak steps, and (3) the peak's steps plus the
// off-peak states. factoriesFor solves these conditions for the factories, and cyclesWith for the cycles.

// factoriesFor is the fewest factories with which a run takes at most so many cycles.
func (s *supply) factoriesFor(durationNs float64, t *timing, cycles float64) float64 {
	factories := s.factoriesWithin(durationNs, cycles*t.cycleNs)
	if s.peakStates == 0 {
		return factories
	}
	spare, perState := cycles-t.cycles+8*wholeTolerance*cycles, durationNs/t.cycleNs
	return max(factories, roundUp(perState*max(s.peakStates/(t.peakCycles+spare), s.offPeakStates/(t.offPeakCycles+spare))))
}

// cyclesWith is the fewest cycles in which so many factories let a run finish.
func (s *supply) cyclesWith(durationNs float64, t *timing, factories float64) float64 {
	cycles := max(t.cycles, roundUp(s.deliveryNs(durationNs, factories)/t.cycleNs))
	if s.peakStates == 0 {
		return cycles
	}
	perState := durationNs / t.cycleNs / factories
	return max(cycles, roundUp(t.cycles+max(s.peakStates*perState-t.peakCycles, s.offPeakStates*perState-t.offPeakCycles)))
}
