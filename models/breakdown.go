package models

import (
	"slices"

	"example.com/qpest.git/models/symbolic"
)

// RoutineCost is a routine of the call graph with its part in one run.
type RoutineCost struct {
	Name, Summary, Source string
	Assumptions           []string
	Callees               []Call
	// Calls is the number of calls in one run. It is also a quantity, named calls_<Name>.
	Calls Figure
	// These are the routine's own costs for one call, without its callees. Cycles is the time in logical
	// cycles, that of an ideal memory device included.
	Toffoli, ToffoliDepth, Rotations, Cycles Figure
	// Share is the part of the run's time spent in the routine itself, and Inclusive adds its callees.
	Share, Inclusive float64
	// InclusiveCycles is the time of one call, callees included.
	InclusiveCycles float64
	// These are the rest of its own costs, as in [Cost]. Qubits is its workspace beyond its operands, callees included.
	T, Measurements, Queries, SwitchSteps, Exposure, Qubits Figure
}

// Call is an edge of the call graph.
type Call struct {
	Routine string
	// Times is the number of calls for one call of the caller.
	Times Figure
}

// Figure is a formula with its value in this run.
type Figure struct {
	Formula symbolic.Expr
	Value   float64
}

// A rotation takes a cycle of its own and one for each T gate, and a layer of Toffolis takes three.
const cyclesFormula = "3*toffoli_depth + t_gates + (1 + t_per_rotation)*rotations + measurements + switch_steps*switch_cycles"

// Breakdown gives each routine's part in one run. The list must hold the model's [Model.Quantities], and
// t_per_rotation and switch_cycles: the T gates in a rotation, and the logical cycles in a step of an ideal device.
// It may also hold the three paces of [Model.PacedCycles].
func (m *Model) Breakdown(list []Quantity) []RoutineCost {
	figure := figuresOf(list)
	costs := make([]RoutineCost, len(m.graph.routines))
	cycles := m.Cycles()
	if slices.ContainsFunc(list, func(q Quantity) bool { return q.Name == "toffoli_cycles" }) {
		cycles = m.PacedCycles()
	}
	position := map[string]int{}
	for i, r := range m.graph.routines {
		own := map[string]symbolic.Expr{}
		for _, metric := range metrics {
			own[metric.name] = m.graph.own[ownCost{r.name, metric.name}]
		}
		position[r.name] = i
		costs[i] = RoutineCost{
			Name: r.name, Summary: r.summary, Source: r.source, Assumptions: slices.Clone(r.assumptions),
			Calls:   figure(callsOf(r.name)),
			Toffoli: figure(own["toffoli"]), ToffoliDepth: figure(own["toffoli_depth"]), Rotations: figure(own["rotations"]),
			Cycles: figure(cycles.Substitute(own).Simplify()),
			T:      figure(own["t_gates"]), Measurements: figure(own["measurements"]), Queries: figure(own["qram_queries"]),
			SwitchSteps: figure(own["switch_steps"]), Exposure: figure(own["qram_exposure"]), Qubits: figure(symbolic.Symbol(r.name + "_qubits")),
		}
		for _, c := range r.calls {
			costs[i].Callees = append(costs[i].Callees, Call{c.routine, figure(formula(c.times))})
		}
	}
	for i := len(costs) - 1; i >= 0; i-- {
		costs[i].InclusiveCycles = costs[i].Cycles.Value
		for _, c := range costs[i].Callees {
			costs[i].InclusiveCycles += c.Times.Value * costs[position[c.Routine]].InclusiveCycles
		}
	}
	for i := range costs {
		perCycle := costs[i].Calls.Value / costs[0].InclusiveCycles
		costs[i].Share, costs[i].Inclusive = perCycle*costs[i].Cycles.Value, perCycle*costs[i].InclusiveCycles
	}
	return costs
}

// Cycles is the formula for the logical cycles of one run, over the same names as [Model.Breakdown].
func (m *Model) Cycles() symbolic.Expr { return formula(cyclesFormula) }

// PacedCycles is [Model.Cycles] on a machine that takes t_cycles for a T gate, toffoli_cycles for a layer of Toffolis
// and lookup_cycles for a Toffoli of a sequential lookup.
func (m *Model) PacedCycles() symbolic.Expr {
	return formula("toffoli_cycles*(toffoli_depth - lookup_toffoli) + lookup_cycles*lookup_toffoli" +
		" + t_cycles*t_gates + (1 + t_cycles*t_per_rotation)*rotations + measurements + switch_steps*switch_cycles")
}

// SolverCalls counts the calls of a routine in one pass of the solver, without the readout.
func (m *Model) SolverCalls(routine string, sizes *Sizes) float64 {
	return figuresOf(m.Quantities(sizes))(m.graph.callsWithin("solve", routine)).Value
}

// figuresOf returns what evaluates formulas over a list of quantities.
func figuresOf(list []Quantity) func(symbolic.Expr) Figure {
	values := map[string]symbolic.Expr{}
	for _, q := range list {
		values[q.Name] = symbolic.Number(q.Value)
	}
	return func(e symbolic.Expr) Figure {
		value, _ := e.Substitute(values).Value()
		return Figure{e, value}
	}
}
