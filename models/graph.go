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
type costs struct {
	toffoli, depth, t, rotations, measurements, queries, steps, exposure string
	// qubits is the workspace of a call beyond its operands. It includes that of the callees, as <callee>_qubits.
	qubits string
}

func (c costs) toffoliDepth() string {
	if c.depth == "" {
		return c.toffoli
	}
	return c.depth
}

func (c costs) lookupToffoli() string {
	if c.queries != "" && c.depth == "" {
		return c.toffoli
	}
	return ""
}

// A metric adds up over the calls of a run.
type metric struct {
	name, unit, meaning string
	of                  func(costs) string
}

var metrics = []metric{
	{"toffoli", "gates", "Toffoli gates", func(c costs) string { return c.toffoli }},
	{"toffoli_depth", "layers", "Layers of Toffoli gates", costs.toffoliDepth},
	{"lookup_toffoli", "gates", "Toffoli gates of sequential lookups", costs.lookupToffoli},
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
	// own holds each routine's costs: a number, or the symbol of a quantity.
	own map[ownCost]symbolic.Expr

	// called holds the routines that a run reaches.
	called map[string]bool

	// The route, encoding and estimator set these, for each other and for the totals.
	query                   string // the routine that walk_queries counts
	largest                 largestTable
	riskTest                readout
	gradientBits, workspace string
	layers                  []string // the widest layer of each table
}

type ownCost struct{ routine, metric string }

func newGraph(design Design) *graph {
	g := &graph{design: design, memory: memories[design.Memory], own: map[ownCost]symbolic.Expr{}, called: map[string]bool{}, gradientBits: "data_bits"}
	if design.Readout == "" {
		g.design.Readout = State
	}
	g.define("asset_bits", "qubits", "Width of the asset register", "index_bits(N)")
	routes[design.Route].add(g)
	g.markCalled("run")
	g.sortRoutines()
	g.defineOwnCosts()
	g.defineCalls()
	g.defineTotals()
	g.defineWidths()
	return g
}

// add adds a routine, unless another part of the design has asked for it already.
func (g *graph) add(r routine) {
	if g.position(r.name) < 0 {
		g.routines = append(g.routines, r)
	}
}

func (g *graph) position(name string) int {
	return slices.IndexFunc(g.routines, func(r routine) bool { return r.name == name })
}

// define adds a quantity, unless another part of the design has asked for it already.
func (g *graph) define(name, unit, meaning, text string) {
	if !slices.ContainsFunc(g.quantities, func(q Quantity) bool { return q.Name == name }) {
		g.defineExpr(name, unit, meaning, formula(text))
	}
}

func (g *graph) defineExpr(name, unit, meaning string, e symbolic.Expr) {
	g.quantities = append(g.quantities, Quantity{Name: name, Meaning: meaning, Unit: unit, Origin: Derived, Formula: e})
}

// sortRoutines puts "run" first, and every caller before its callees.
func (g *graph) sortRoutines() {
	var sorted []routine
	visited := map[string]bool{}
	var visit func(r routine)
	visit = func(r routine) {
		if visited[r.name] {
			return
		}
		visited[r.name] = true
		for _, c := range slices.Backward(r.calls) {
			visit(g.routines[g.position(c.routine)])
		}
		sorted = append(sorted, r)
	}
	for _, r := range g.routines {
		if !g.called[r.name] {
			visit(r)
		}
	}
	visit(g.routines[g.position("run")])
	slices.Reverse(sorted)
	g.routines = sorted
}

func (g *graph) defineOwnCosts() {
	for _, r := range g.routines {
		for _, m := range metrics {
			name, key, e := r.name+"_"+m.name, ownCost{r.name, m.name}, formula(m.of(r.own))
			switch _, constant := e.Value(); {
			case constant, m.name == "qram_queries":
				g.own[key] = e
			case m.name != "toffoli" && m.of(r.own) == r.own.toffoli:
				g.own[key] = g.own[ownCost{r.name, "toffoli"}]
			default:
				g.defineExpr(name, m.unit, m.meaning+" in one call of "+r.name+", without its callees", e)
				g.own[key] = symbolic.Symbol(name)
			}
		}
	}
}

func callsOf(routine string) symbolic.Expr { return symbolic.Symbol("calls_" + routine) }

func (g *graph) markCalled(name string) {
	g.called[name] = true
	for _, c := range g.routines[g.position(name)].calls {
		g.markCalled(c.routine)
	}
}

// incoming sums a routine's calls over its callers, each called as often as the function says.
func (g *graph) incoming(callee string, calls func(caller string) symbolic.Expr) symbolic.Expr {
	var terms []symbolic.Expr
	for _, caller := range g.routines {
		for _, c := range caller.calls {
			if c.routine == callee && g.called[caller.name] {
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
	g.defineExpr("walk_queries", "queries", "Queries to the block encoding in one run", g.callsWithin("run", g.query))
	for _, m := range metrics {
		var terms []symbolic.Expr
		for _, r := range g.routines {
			if g.called[r.name] {
				terms = append(terms, symbolic.Mul(callsOf(r.name), g.own[ownCost{r.name, m.name}]))
			}
		}
		g.defineExpr(m.name, m.unit, m.meaning+" in one run", symbolic.Add(terms...))
	}
	depth := symbolic.Add(g.own[ownCost{g.largest.routine, "toffoli_depth"}], g.own[ownCost{g.largest.routine, "switch_steps"}])
	g.defineExpr("qram_depth", "layers", "Depth of one lookup in the largest table, or the mean over the levels of a tree",
		symbolic.Mul(depth, formula("1/"+g.largest.lookups)))
	g.define("qram_switches", "switches", "Switches of an ideal device for the largest table", "2^"+g.largest.name+"_address_bits - 1")
}

// defineWidths adds what is the greatest over a run, and not a sum. The data is classical, so tables take turns in one workspace.
func (g *graph) defineWidths() {
	var lookups []string
	for _, r := range slices.Backward(g.routines) {
		g.define(r.name+"_qubits", "qubits", "Workspace of one call of "+r.name+", beyond its operands", r.own.qubits)
		if r.own.queries != "" && r.own.qubits != "" && g.called[r.name] {
			lookups = append(lookups, r.name+"_qubits")
		}
	}
	g.define("widest_layer", "gates", "Most Toffolis in one layer, or 0 if they run one after another", greatest(g.layers...))
	g.define("memory_qubits", "qubits", "Workspace of the widest lookup", greatest(lookups...))
	g.define("workspace_qubits", "qubits", "Workspace at its widest, lookups included", g.workspace)
	g.define("logical_qubits", "qubits", "Logical qubits", "register_qubits + workspace_qubits")
}

// greatest is the formula for the greatest of some formulas, and zero for none.
func greatest(formulas ...string) string {
	if len(formulas) < 2 {
		return strings.Join(formulas, "")
	}
	return "max(" + formulas[0] + ", " + greatest(formulas[1:]...) + ")"
}

// sum is the formula for the sum of those formulas that are not empty.
func sum(formulas ...string) string {
	return strings.Join(slices.DeleteFunc(formulas, func(f string) bool { return f == "" }), " + ")
}

func (g *graph) uses(symbol string) bool {
	return slices.ContainsFunc(g.quantities, func(q Quantity) bool { return slices.Contains(q.Formula.Symbols(), symbol) })
}
