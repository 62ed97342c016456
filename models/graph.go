package models

import (
	"slices"
	"strings"

	"example.com/qpest.git/models/symbolic"
)

// routine is a node of the call graph. Its costs are its own, without its callees.
type routine struct {
	name, summary, source string
	assumptions           []string
	own                   costs
	calls                 []call
}

type call struct{ routine, times string }

// costs holds a formula for each metric. An empty depth means that the Toffolis run one after another.
type costs struct{ toffoli, depth, t, rotations, measurements, queries, steps, exposure string }

func (c costs) toffoliDepth() string {
	if c.depth == "" {
		return c.toffoli
	}
	return c.depth
}

type metric struct {
	name, unit, meaning string
	of                  func(costs) string
}

var metrics = []metric{
	{"toffoli", "gates", "Toffoli gates", func(c costs) string { return c.toffoli }},
	{"toffoli_depth", "layers", "Layers of Toffoli gates", costs.toffoliDepth},
	{"t_gates", "gates", "T gates outside Toffolis and rotations", func(c costs) string { return c.t }},
	{"rotations", "gates", "Rotations by arbitrary angles", func(c costs) string { return c.rotations }},
	{"measurements", "cycles", "Measurements and calls to an ideal device", func(c costs) string { return c.measurements }},
	{"qram_queries", "lookups", "Lookups and their uncomputations", func(c costs) string { return c.queries }},
	{"switch_steps", "steps", "Switch steps of an ideal device", func(c costs) string { return c.steps }},
	{"qram_exposure", "", "Infidelity of an ideal device per unit of its error rate", func(c costs) string { return c.exposure }},
}

// graph gathers the routines of a design, and the quantities that their formulas share.
type graph struct {
	design     Design
	memory     memoryModel
	routines   []routine
	quantities []Quantity
	// own maps <routine>_<metric> to that cost: a number, or the symbol of its quantity.
	own map[string]symbolic.Expr

	// These formulas are left by the data input for the totals.
	memoryQubits, layers              []string
	largest, workspace, encodingFlags string
}

func newGraph(design Design) *graph {
	g := &graph{design: design, memory: memories[design.Memory], own: map[string]symbolic.Expr{}}
	g.addRun()
	g.defineOwnCosts()
	g.defineCalls()
	g.defineTotals()
	return g
}

func (g *graph) add(r routine) { g.routines = append(g.routines, r) }

func (g *graph) define(name, unit, meaning, text string) {
	g.defineExpr(name, unit, meaning, formula(text))
}

func (g *graph) defineExpr(name, unit, meaning string, e symbolic.Expr) {
	g.quantities = append(g.quantities, Quantity{Name: name, Meaning: meaning, Unit: unit, Origin: Derived, Formula: e})
}

func (g *graph) defineOwnCosts() {
	for _, r := range g.routines {
		for _, m := range metrics {
			name, e := r.name+"_"+m.name, formula(m.of(r.own))
			switch _, constant := e.Value(); {
			case constant, m.name == "qram_queries":
				g.own[name] = e
			case m.name == "toffoli_depth" && r.own.depth == "":
				g.own[name] = g.own[r.name+"_toffoli"]
			default:
				g.defineExpr(name, m.unit, m.meaning+" in one call of "+r.name+", without its callees", e)
				g.own[name] = symbolic.Symbol(name)
			}
		}
	}
}

func callsOf(routine string) symbolic.Expr { return symbolic.Symbol("calls_" + routine) }

// called reports whether a run ever reaches a routine.
func (g *graph) called(name string) bool {
	return name == "run" || slices.ContainsFunc(g.routines, func(caller routine) bool {
		return slices.ContainsFunc(caller.calls, func(c call) bool { return c.routine == name }) && g.called(caller.name)
	})
}

// incoming sums a routine's calls over its callers, each called as often as the function says.
func (g *graph) incoming(callee string, calls func(caller string) symbolic.Expr) symbolic.Expr {
	var terms []symbolic.Expr
	for _, caller := range g.routines {
		for _, c := range caller.calls {
			if c.routine == callee && g.called(caller.name) {
				terms = append(terms, symbolic.Mul(calls(caller.name), formula(c.times)))
			}
		}
	}
	return symbolic.Add(terms...)
}

func (g *graph) defineCalls() {
	for i, r := range g.routines {
		e := symbolic.Number(1)
		if i > 0 {
			e = g.incoming(r.name, callsOf)
		}
		g.defineExpr("calls_"+r.name, "calls", "Calls of "+r.name+" in one run", e)
	}
}

// callsWithin counts the calls of a routine in one call of root, multiplied out along every path.
func (g *graph) callsWithin(root, name string) symbolic.Expr {
	if name == root {
		return symbolic.Number(1)
	}
	return g.incoming(name, func(caller string) symbolic.Expr { return g.callsWithin(root, caller) }).Simplify()
}

func (g *graph) defineTotals() {
	g.defineExpr("copies", "copies", "Copies of ρ that one run exponentiates", g.callsWithin("run", "partial_swap"))
	g.defineExpr("walk_queries", "queries", "Queries to the block encoding of A in one run", g.callsWithin("run", "walk_step"))
	for _, m := range metrics {
		terms := make([]symbolic.Expr, len(g.routines))
		for i, r := range g.routines {
			if g.called(r.name) {
				terms[i] = symbolic.Mul(callsOf(r.name), g.own[r.name+"_"+m.name])
			}
		}
		g.defineExpr(m.name, m.unit, m.meaning+" in one run", symbolic.Add(terms...))
	}
	lookup := g.largest + "_lookup_"
	g.defineExpr("qram_depth", "layers", "Depth of one lookup in the largest table",
		symbolic.Add(g.own[lookup+"toffoli_depth"], g.own[lookup+"switch_steps"]))
	g.define("qram_switches", "switches", "Switches of an ideal device for the largest table", "2^"+g.largest+"_address_bits - 1")
	// The data is classical, so the tables can take turns in one workspace.
	g.define("memory_qubits", "qubits", "Workspace of the widest lookup", greatest(g.memoryQubits))
	g.define("widest_layer", "gates", "Most Toffolis in one layer, or 0 if they run one after another", greatest(g.layers))
	var lookups []symbolic.Expr
	for _, r := range g.routines {
		if r.own.queries != "" && r.own.depth == "" && g.called(r.name) {
			lookups = append(lookups, symbolic.Mul(callsOf(r.name), g.own[r.name+"_toffoli"]))
		}
	}
	g.defineExpr("lookup_toffoli", "gates", "Toffolis of the sequential lookups in one run", symbolic.Add(lookups...))
	workspace := g.workspace
	if g.design.Route != Block {
		workspace = "max(" + workspace + ", 2*clock_bits + 3*data_bits)"
	}
	g.define("workspace_qubits", "qubits", "Registers of the data input or of the inversion, whichever are wider", workspace)
	g.define("logical_qubits", "qubits", "Logical qubits", "register_qubits + workspace_qubits + memory_qubits")
}

// greatest is the formula for the greatest of some formulas, and zero for none.
func greatest(formulas []string) string {
	if len(formulas) < 2 {
		return strings.Join(formulas, "")
	}
	return "max(" + formulas[0] + ", " + greatest(formulas[1:]) + ")"
}

func (g *graph) uses(symbol string) bool {
	return slices.ContainsFunc(g.quantities, func(q Quantity) bool { return slices.Contains(q.Formula.Symbols(), symbol) })
}
