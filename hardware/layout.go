package hardware

import (
	"errors"
	"math"

	"example.com/qpest.git/internal/fault"
)

// Counts are the logical resources of one run of a circuit.
type Counts struct {
	Qubits        float64
	T             float64
	Rotations     float64 // by arbitrary angles
	RotationDepth float64 // layers that hold a rotation
	Toffoli       float64
	Measurements  float64
	ToffoliDepth  float64 // layers that hold a Toffoli; 0 runs them one after another

	WaitNs             float64 // for which the tiles idle, and can fail, while a device answers; no time scale applies
	WidestToffoliLayer float64 // the most Toffolis in one layer; 0 takes the layers to be equally wide
	LookupToffoli      float64 // those of the Toffolis that step through lookups, a layer each
}

func (c *Counts) toffoliLayers() float64 {
	if c.ToffoliDepth > 0 {
		return c.ToffoliDepth
	}
	return c.Toffoli
}

// Budget shares out the chance that a run fails.
type Budget struct {
	Logical      float64 // faults in the algorithm's tiles
	Distillation float64 // faulty magic states
	Synthesis    float64 // rotations approximated by T gates
}

// Total is the sum of the shares.
func (b Budget) Total() float64 { return b.Logical + b.Distillation + b.Synthesis }

// EvenBudget splits total evenly between the kinds of error that the circuit can have.
func EvenBudget(total float64, c Counts) Budget {
	switch {
	case c.Rotations > 0:
		return Budget{total / 3, total / 3, total / 3}
	case c.T > 0 || c.Toffoli > 0:
		return Budget{Logical: total / 2, Distillation: total / 2}
	}
	return Budget{Logical: total}
}

// Layout is a circuit compiled to lattice surgery.
type Layout struct {
	Tiles        float64 // logical qubits, routing included
	Cycles       float64 // logical time steps
	TStates      float64 // a Toffoli counts as four, whatever the factory
	TPerRotation float64
}

const (
	cyclesPerToffoli  = 3
	tStatesPerToffoli = 4
	// A rotation to within ε takes 0.53 log2(1/ε) + 4.86 T gates on average (mixed fallback synthesis).
	tPerBit   = 0.53
	tOverhead = 4.86
)

// Layout compiles the counts, with a total synthesis error of at most synthesis,
// which must be positive if there are rotations. Its cycles are those of the standard schedule with
// no wait for a device or a reaction, as such times become cycles only once the distance is known.
func (m *Machine) Layout(c Counts, synthesis float64) Layout { return m.layOut(&c, synthesis) }

func (m *Machine) layOut(c *Counts, synthesis float64) Layout {
	var perRotation float64
	if c.Rotations > 0 {
		perRotation = max(1, math.Ceil(tPerBit*math.Log2(c.Rotations/synthesis)+tOverhead))
	}
	return Layout{
		Tiles:        m.profile.Code.tileLayout().tiles(math.Ceil(c.Qubits)),
		Cycles:       math.Ceil(c.Measurements + c.Rotations + c.T + cyclesPerToffoli*c.toffoliLayers() + perRotation*c.RotationDepth),
		TStates:      math.Ceil(c.T + tStatesPerToffoli*c.Toffoli + perRotation*c.Rotations),
		TPerRotation: perRotation,
	}
}

// synthesisError inverts the cost of a rotation: it is the error left by the T gates spent.
func synthesisError(rotations, perRotation float64) float64 {
	if rotations == 0 {
		return 0
	}
	return rotations * math.Exp2((tOverhead-perRotation)/tPerBit)
}

var errNoRotationDepth = errors.New("rotations need a rotation depth: from 1, if all run at once, to their number, if one by one")

func (c *Counts) check() error {
	for _, count := range [...]float64{c.Qubits, c.T, c.Rotations, c.RotationDepth, c.Toffoli, c.Measurements, c.ToffoliDepth, c.WaitNs, c.WidestToffoliLayer, c.LookupToffoli} {
		if !(count >= 0) {
			return fault.Input("counts cannot be negative or NaN: %+v", *c)
		}
	}
	switch {
	case c.Qubits == 0:
		return fault.Input("a circuit needs at least one qubit")
	case c.Rotations > 0 && c.RotationDepth == 0:
		return fault.Input("%w", errNoRotationDepth)
	}
	return nil
}

func (b Budget) check(c *Counts) error {
	switch {
	case !(b.Logical > 0 && b.Logical <= 1):
		return fault.Input("the budget for logical faults is %g; it must be above 0 and at most 1", b.Logical)
	case c.T+c.Toffoli+c.Rotations > 0 && !(b.Distillation > 0 && b.Distillation <= 1):
		return fault.Input("the budget for magic states is %g; it must be above 0 and at most 1", b.Distillation)
	case c.Rotations > 0 && !(b.Synthesis > 0 && b.Synthesis <= 1):
		return fault.Input("the budget for rotation synthesis is %g; it must be above 0 and at most 1", b.Synthesis)
	}
	return nil
}
