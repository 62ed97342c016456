package hardware

import (
	"math"
	"strconv"

	"example.com/qpest.git/internal/fault"
)

// Estimate is a design that runs a circuit once.
type Estimate struct {
	Layout            // its Cycles include any spent waiting for factories
	MinCycles float64 // the cycles of the circuit alone, with its waits for reactions and devices
	Distance  int

	PhysicalQubits  float64 // the sum of the next two
	AlgorithmQubits float64
	FactoryQubits   float64
	Factories       float64
	Factory         Factory // zero when no magic states are needed
	RuntimeNs       float64

	Achieved Budget // the errors really incurred, each at most its share

	PeakStates float64 // magic states taken in one cycle, where they are taken fastest
}

// Factory is one of the identical units that make a design's magic states.
type Factory struct {
	Qubits     float64
	DurationNs float64 // for each state
	StateError float64
	States     float64 // needed from all the factories together
	Toffoli    bool    // whether they are Toffoli (CCZ) states rather than T states

	rounds   string
	distance int // of a tile that passes on injected states as they are
}

// String lists the rounds, each as units, kind and distance: "18x15-to-1 space efficient@5;1x15-to-1 RM prep@17".
func (f Factory) String() string {
	if f.distance > 0 {
		return "1xtrivial 1-to-1@" + strconv.Itoa(f.distance)
	}
	return f.rounds
}

// Estimate finds a design for the circuit. Without caps it runs the circuit at full speed and at
// the least distance that works, on factories of the least qubits × time. With [Caps.MaxDurationNs]
// it has the fewest qubits, and with only the other caps the least runtime.
func (m *Machine) Estimate(c Counts, b Budget, caps Caps) (e Estimate, err error) {
	var p problem
	err = p.init(m, &c, b)
	if err == nil {
		err = p.solve(caps, &e)
	}
	return e, err
}

// problem is a circuit on a machine. Its times are the machine's before scaling.
type problem struct {
	*Machine
	layout    Layout
	steps     steps
	rotations float64
	budget    Budget

	timing   timing // at the row that timeAt was last called with
	firstRow int    // the first row of the code's table that protects the run at full speed
	padded   bool   // whether to add idle cycles until a raised distance is needed, as Microsoft's estimator does

	supplies [2]supply
	kinds    int // how many of them there are
}

// plan is a choice of distance and factories. Its zero value is no plan.
type plan struct {
	factoryChoice
	row       int
	cycles    float64
	factories float64
	qubits    float64
	runtimeNs float64
}

func (pl plan) exists() bool { return pl.design != nil }

func (p *problem) init(m *Machine, c *Counts, b Budget) error {
	if m == nil || m.baseMachine == nil {
		return fault.Input("there is no machine; make one with hardware.New")
	}
	if err := c.check(); err != nil {
		return err
	}
	if err := b.check(c); err != nil {
		return err
	}
	p.Machine, p.budget, p.rotations, p.layout = m, b, c.Rotations, m.layOut(c, b.Synthesis)
	p.findSteps(c)
	p.findFirstRow()
	p.findSupplies(c)
	return nil
}

// findFirstRow starts from the cycles at the greatest distance. Those are the fewest, since a wait takes fewer long
// cycles.
func (p *problem) findFirstRow() {
	rows := p.codeTable.Rows
	p.timing = timing{}
	allowed := func(row int) float64 { return p.budget.Logical / (p.layout.Tiles * p.timeAt(row).cycles) }
	p.firstRow = p.codeTable.Least(allowed(len(rows) - 1))
	for !p.hasFixedCycles() && p.firstRow < len(rows) && rows[p.firstRow].Error > allowed(p.firstRow) {
		p.firstRow++
	}
}

func (p *problem) solve(caps Caps, e *Estimate) error {
	if err := caps.check(); err != nil {
		return err
	}
	var found plan
	if caps == (Caps{}) {
		found = p.standard()
	} else {
		found = p.within(caps)
	}
	if !found.exists() {
		return p.explain(caps)
	}
	p.describe(&found, e)
	return nil
}

// standard is the design without caps. It lengthens the run, or raises the distance,
// only when no factory is quick or accurate enough.
func (p *problem) standard() plan {
	padding := 0.0
	for row := p.firstRow; row <= p.lastRow; row++ {
		t := p.timeAt(row)
		cycles, longest := max(t.cycles, padding), p.longest(row, t)
		if longest < cycles {
			continue
		}
		best, accurate := p.cheapest(row, t, cycles, cycles)
		if !best.exists() && accurate {
			best, _ = p.cheapest(row, t, cycles, longest)
		}
		if best.exists() {
			return best
		}
		if accurate || p.padded {
			padding = longest + 1
		}
	}
	return plan{}
}

// longest is the most cycles that the distance of a row protects within the budget.
func (p *problem) longest(row int, t *timing) float64 {
	cycles := math.Floor(p.budget.Logical / (p.layout.Tiles * p.codeTable.Rows[row].Error))
	if row == p.firstRow {
		return max(cycles, t.cycles) // the two ways of dividing can differ in the last bit
	}
	return cycles
}

// cheapest plans a run of at least the given cycles, on factories that deliver their first state within the most cycles.
// It takes the kind of state that needs fewer qubits. It also reports whether any factory is accurate enough at this row.
func (p *problem) cheapest(row int, t *timing, least, most float64) (best plan, accurate bool) {
	for kind := range p.kinds {
		from, found := p.cheapestOfKind(kind, row, most*t.cycleNs)
		accurate = accurate || found
		if from.design == nil {
			continue
		}
		_, durationNs := p.size(from, row)
		cycles := max(least, roundUp(durationNs/t.cycleNs))
		if pl := p.plan(from, row, cycles, p.supplies[kind].factoriesFor(durationNs, t, cycles)); !best.exists() || pl.qubits < best.qubits {
			best = pl
		}
	}
	return best, accurate
}

// cheapestOfKind returns the accurate design of least qubits × time that delivers within the time,
// and whether any is accurate at this row. Only the lowest tier with an accurate design counts.
func (p *problem) cheapestOfKind(kind, row int, withinNs float64) (best factoryChoice, accurate bool) {
	s, tier := &p.supplies[kind], 0
	for i := range s.designs {
		design := &s.designs[i]
		if !p.meetsTarget(design, s) || design.LeastRow > row {
			continue
		}
		if accurate && design.Tier > tier {
			break
		}
		accurate, tier = true, design.Tier
		if _, durationNs := p.size(factoryChoice{design, kind}, row); durationNs <= withinNs {
			return factoryChoice{design, kind}, true
		}
	}
	return factoryChoice{}, accurate
}

func (p *problem) plan(from factoryChoice, row int, cycles, factories float64) plan {
	tile := &p.codeTable.Rows[row]
	qubits, _ := p.size(from, row)
	return plan{from, row, cycles, factories, p.layout.Tiles*tile.Qubits + factories*qubits, cycles * tile.CycleNs}
}

// describe fills in the zero estimate e for a plan.
func (p *problem) describe(pl *plan, e *Estimate) {
	tile, s, t := &p.codeTable.Rows[pl.row], &p.supplies[pl.supply], p.timeAt(pl.row)
	qubits, durationNs := p.size(pl.factoryChoice, pl.row)
	f := &e.Factory
	f.Qubits, f.DurationNs, f.StateError = qubits, durationNs*p.timeScale, pl.design.Error
	f.States, f.Toffoli, f.rounds = s.states, s.toffoli, pl.design.Label
	if pl.design == trivialDesign {
		f.StateError, f.distance = p.profile.TErrorRate, tile.Distance
	}
	e.Layout, e.MinCycles, e.Distance = p.layout, t.circuit, tile.Distance
	e.PhysicalQubits, e.AlgorithmQubits, e.FactoryQubits = pl.qubits, p.layout.Tiles*tile.Qubits, pl.factories*qubits
	e.Cycles, e.Factories, e.RuntimeNs = pl.cycles, pl.factories, pl.runtimeNs*p.timeScale
	// Each product is within its share but for rounding in the last bit.
	e.Achieved = Budget{
		Logical:      min(p.budget.Logical, p.layout.Tiles*pl.cycles*tile.Error),
		Distillation: min(p.budget.Distillation, s.states*f.StateError),
		Synthesis:    min(p.budget.Synthesis, synthesisError(p.rotations, p.layout.TPerRotation)),
	}
	if s.states > 0 {
		e.PeakStates = s.states / pl.cycles
	}
	if s.peakStates > 0 {
		e.PeakStates = max(e.PeakStates, min(s.peakStates/t.peakCycles, pl.factories*t.cycleNs/durationNs))
	}
}

// wholeTolerance is how near, relatively, a quotient must be to a whole number to count as one.
// It covers the rounding of a product and a division beyond 2^53.
const wholeTolerance = 4e-16

func roundUp(x float64) float64 {
	if down := math.Floor(x); x-down <= wholeTolerance*x {
		return down
	}
	return math.Ceil(x)
}

func roundDown(x float64) float64 {
	if up := math.Ceil(x); up-x <= wholeTolerance*x {
		return up
	}
	return math.Floor(x)
}
