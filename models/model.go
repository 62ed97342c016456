package models

import (
	"slices"
	"sync"
	"sync/atomic"

	"example.com/qpest.git/models/symbolic"
)

// Sizes are the inputs of a model. Each design reads only those that concern it.
type Sizes struct {
	Assets, Periods, Shrinkage, Sparsity float64
	PChi, PR, PChiTilde                  float64
	// Alpha is the normalisation of the block encoding of A, and T0 the time of U.
	Alpha, T0                     float64
	ClockBits, LieSteps, DataBits float64
	// Order is ℓ of a block solver's polynomial.
	Order float64
	// DegreeExcess is the sum, over the walk's series, of each degree less its time.
	DegreeExcess float64
	// Constraints is the number of equalities that the least-squares route removes.
	Constraints float64
	// WindowSteps is L of the windowed estimator, whose chain is 2L runs.
	WindowSteps float64
	// GridBits is the width of each asset's register in gradient estimation.
	GridBits float64
}

func (s *Sizes) values() [len(inputs)]float64 {
	return [...]float64{s.Assets, s.Periods, s.PChi, s.PR, s.PChiTilde, s.Shrinkage, s.Sparsity, s.Alpha, s.T0,
		s.ClockBits, s.LieSteps, s.DataBits, s.Order, s.DegreeExcess, s.Constraints, s.WindowSteps, s.GridBits}
}

// inputs describes the fields of Sizes, in order.
var inputs = [...]Quantity{
	{Name: "N", Unit: "assets", Meaning: "Number of assets", Origin: Given},
	{Name: "T", Unit: "periods", Meaning: "Number of returns of each asset", Origin: Given},
	{Name: "p_chi", Meaning: "Chance that an attempt at χ succeeds", Origin: Given},
	{Name: "p_r", Meaning: "Chance that averaging χ over time gives R", Origin: Given},
	{Name: "p_chi_tilde", Meaning: "Chance that an attempt at χ̃ succeeds", Origin: Given},
	{Name: "shrinkage", Meaning: "Weight of the identity in ρ", Origin: Given},
	{Name: "sparsity", Unit: "entries", Meaning: "Most non-zero entries in a row of Σ", Origin: Given},
	{Name: "alpha", Meaning: "Normalisation of the block encoding of A", Origin: Given},
	{Name: "t0", Meaning: "Time of U = exp(iA·t0): π/(2·lambda_max)", Origin: Given},
	{Name: "clock_bits", Unit: "qubits", Meaning: "Clock qubits of phase estimation", Origin: Searched},
	{Name: "lie_steps", Unit: "steps", Meaning: "Lie steps in one U", Origin: Searched},
	{Name: "data_bits", Unit: "bits", Meaning: "Bits of each price, angle and amplitude", Origin: Searched},
	{Name: "order", Meaning: "Order of the Chebyshev polynomial in the solver", Origin: Searched},
	{Name: "degree_excess", Meaning: "Degrees of the walk's series beyond their times, summed", Origin: Searched},
	{Name: "constraints", Meaning: "Equality constraints on the portfolio", Origin: Given},
	{Name: "window_steps", Unit: "steps", Meaning: "Steps of the windowed estimator, each of two runs", Origin: Searched},
	{Name: "grid_bits", Unit: "qubits", Meaning: "Qubits for each asset in gradient estimation", Origin: Searched},
}

// Cost is what one run takes. Attempts counts preparations of χ̃; for the others, see the quantities of the same names.
type Cost struct {
	Toffoli, ToffoliDepth, T, Rotations, Measurements float64
	QRAMQueries, SwitchSteps, Exposure                float64
	Copies, WalkQueries, Attempts                     float64
	QRAMDepth, QRAMSwitches, LogicalQubits            float64
	WidestLayer, LookupToffoli                        float64
}

// attemptsOutput is the only output that some designs lack.
const attemptsOutput = "calls_chi_tilde"

// outputs names the fields of Cost, in order.
var outputs = [...]string{"toffoli", "toffoli_depth", "t_gates", "rotations", "measurements",
	"qram_queries", "switch_steps", "qram_exposure", "copies", "walk_queries", attemptsOutput,
	"qram_depth", "qram_switches", "logical_qubits", "widest_layer", "lookup_toffoli"}

// settings are the inputs that a search changes, while the market stays as it is.
var settings = [...]string{"lie_steps", "data_bits", "clock_bits", "order", "degree_excess", "window_steps", "grid_bits"}

// settingOf gives each setting its bit in a set of changed inputs. Any other input has allInputs, so that a change to it
// runs the whole program.
var settingOf = func() (bits [len(inputs)]int) {
	for i, input := range inputs {
		bits[i] = allInputs
		if position := slices.Index(settings[:], input.Name); position >= 0 {
			bits[i] = 1 << position
		}
	}
	return bits
}()

const allInputs = 2<<len(settings) - 1

// Model is the compiled call graph of a design. It is safe for concurrent use.
type Model struct {
	graph   *graph
	program *symbolic.Program
	// partial holds, for each set of settings that has been seen to change, the part of the program that must run again.
	partial [1 << len(settings)]atomic.Pointer[symbolic.Program]
	slots   [len(outputs)]int
}

var compiled sync.Map // Design to *Model

// For returns the model of a design. Callers share it, and cannot change it. If the design is not valid, For panics with
// the error of [Design.Validate], so call that first on a design that a user gave.
func For(design Design) *Model {
	if model, ok := compiled.Load(design); ok {
		return model.(*Model)
	}
	if err := design.Validate(); err != nil {
		panic(err)
	}
	g := newGraph(design)
	// The spare input stays zero, and stands for the attempts in a design that makes none.
	m := &Model{graph: g, program: Compile(append(append(inputs[:], Quantity{Name: "absent"}), g.quantities...))}
	for i, name := range outputs {
		slot, ok := m.program.Slot(name)
		if !ok && name != attemptsOutput {
			panic("models: the call graph has no quantity " + name)
		} else if !ok {
			slot = len(inputs)
		}
		m.slots[i] = slot
	}
	compiled.Store(design, m)
	return m
}

// Evaluator costs one model at many sizes without allocating. It belongs to one goroutine.
type Evaluator struct {
	model     *Model
	registers []float64
	// evaluated is true once the registers hold the results for the inputs in them.
	evaluated bool
}

// Use points the evaluator at a model.
func (e *Evaluator) Use(m *Model) {
	if e.model != m {
		e.model, e.registers, e.evaluated = m, m.program.Registers(e.registers), false
	}
}

// Cost evaluates the model that was last given to [Evaluator.Use].
func (e *Evaluator) Cost(sizes *Sizes) Cost {
	changed := 0
	if !e.evaluated {
		changed, e.evaluated = allInputs, true
	}
	for i, value := range sizes.values() {
		if e.registers[i] != value {
			e.registers[i] = value
			changed |= settingOf[i]
		}
	}
	e.model.dependents(changed).Run(e.registers)
	var v [len(outputs)]float64
	for i, slot := range e.model.slots {
		v[i] = e.registers[slot]
	}
	return Cost{
		Toffoli: v[0], ToffoliDepth: v[1], T: v[2], Rotations: v[3], Measurements: v[4],
		QRAMQueries: v[5], SwitchSteps: v[6], Exposure: v[7], Copies: v[8], WalkQueries: v[9], Attempts: v[10],
		QRAMDepth: v[11], QRAMSwitches: v[12], LogicalQubits: v[13], WidestLayer: v[14], LookupToffoli: v[15],
	}
}

// dependents returns the part of the program that depends on a set of settings.
func (m *Model) dependents(changed int) *symbolic.Program {
	if changed == allInputs {
		return m.program
	}
	part := m.partial[changed].Load()
	if part == nil {
		var names []string
		for i, name := range settings {
			if changed>>i&1 == 1 {
				names = append(names, name)
			}
		}
		part = m.program.Dependents(names...)
		m.partial[changed].Store(part)
	}
	return part
}

// Quantities lists the model's inputs and formulas, with their values at the given sizes.
func (m *Model) Quantities(sizes *Sizes) []Quantity {
	var list []Quantity
	for i, value := range sizes.values() {
		if input := inputs[i]; input.Name == "N" || input.Name == "T" || m.graph.uses(input.Name) {
			input.Value = value
			list = append(list, input)
		}
	}
	return Evaluate(append(list, m.graph.quantities...))
}
