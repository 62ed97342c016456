// Package explain traces a column, a quantity or a routine to the expressions that were evaluated for it.
package explain

import (
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/tomlfile"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/layout"
)

// Column is an output column with its value in this study. The value is empty if it was not computed.
type Column struct {
	Name, Unit, Meaning, Source string
	Value                       layout.Cell
}

// Entry is the explanation of one name.
type Entry struct {
	// Heading is the name, with its value if it has one.
	Heading, Meaning string
	Equations        []equation
	// Facts hold the rule of a figure that has no formula, the source and the assumptions.
	Facts []layout.Fact
	// Terms are the quantities that the equations use.
	Terms        []models.Quantity
	Tree, Orders layout.Table
}

// equation is a formula as it was evaluated.
type equation struct {
	Name    string
	Formula symbolic.Expr
	Value   float64
	Order   symbolic.Expr
	// values are those of the formula's symbols.
	values map[string]float64
}

// Explainer explains the names of one report.
type Explainer struct {
	view    content.View
	columns []Column
	// The costs and the rules of the ledger are separate lists of quantities.
	costs, rules *scope
}

// New returns the explainer of a report whose point has the given columns.
func New(view content.View, columns []Column) *Explainer {
	s := &Explainer{view: view, columns: columns, costs: newScope(view.Quantities()), rules: newScope(view.Rules)}
	s.costs.expanded = expand(view.Quantities(), map[string]symbolic.Expr{}, growing)
	return s
}

// Overview is the call tree of a run, and the leading orders of its costs.
func (s *Explainer) Overview() Entry {
	return Entry{Heading: s.view.Verdict(), Tree: s.view.WholeCallTree(), Orders: s.orderTable()}
}

// Explain returns the entry of a name. An unknown name is bad input.
func (s *Explainer) Explain(name string) (Entry, error) {
	if i := slices.IndexFunc(s.columns, func(c Column) bool { return c.Name == name }); i >= 0 {
		return s.column(s.columns[i]), nil
	}
	if q, ok := s.view.Quantity(name); ok {
		return s.quantity(q.Name, q), nil
	}
	if q, ok := s.rules.quantities[name]; ok {
		return s.rule(q), nil
	}
	if r := s.view.Routine(name); r != nil {
		return s.routine(r), nil
	}
	for _, rival := range s.view.Rivals {
		if q, ok := s.view.Quantity(name + "_flops"); ok && rival.Name == name {
			entry := s.quantity(q.Name, q)
			entry.Meaning = human.Sentence(rival.Summary) + " " + entry.Meaning
			return entry, nil
		}
	}
	return Entry{}, fault.Input("this study has no column, quantity or routine %q; did you mean %q?", name, tomlfile.Nearest(name, s.names()))
}

func (s *Explainer) names() []string {
	var names []string
	for _, c := range s.columns {
		names = append(names, c.Name)
	}
	for _, r := range s.view.Routines {
		names = append(names, r.Name)
	}
	for _, q := range append(s.view.Quantities(), s.view.Rules...) {
		names = append(names, q.Name)
	}
	return names
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if item != "" && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

func (s *Explainer) column(c Column) Entry {
	if q, ok := s.view.QuantityOf(c.Name); ok {
		return s.quantity(c.Name, q)
	}
	if q, ok := s.rules.quantities[c.Name]; ok && strings.HasPrefix(c.Name, content.LedgerPrefix) {
		return s.rule(q)
	}
	entry := Entry{Heading: heading(c.Name, c.Value, c.Unit), Meaning: human.Sentence(c.Meaning)}
	if c.Value == (layout.Cell{}) {
		entry.Heading = c.Name + " has no value in this study"
		if p := &s.view.Point; !p.Feasible {
			entry.Facts = []layout.Fact{{Label: "Infeasible", Text: p.Reason}}
		}
		return entry
	}
	if strings.HasPrefix(c.Name, content.LedgerPrefix) {
		entry.Facts = []layout.Fact{{Label: "Rule", Text: "This source of error does not arise in this design."}}
	}
	s.addRules(&entry, c.Name)
	entry.Facts = append(entry.Facts, sourceFacts([]string{c.Source}, nil)...)
	return entry
}

func heading(name string, value layout.Cell, unit string) string {
	if !value.Numeric() {
		return name + " = " + value.String()
	}
	text := strings.TrimSpace(name + " = " + human.Digits(value.Number, digits) + " " + unit)
	if unit == "s" && human.UnitOf(value.Number).Seconds != 1 {
		text += " (" + human.Duration(value.Number) + ")"
	}
	return text
}

// digits is the precision of the values in an explanation: enough to redo the sums by hand.
const digits = 6

func (s *Explainer) quantity(name string, q models.Quantity) Entry {
	entry := Entry{Heading: heading(name, layout.Number(q.Value), q.Unit), Meaning: human.Sentence(q.Meaning)}
	if q.Origin == models.Derived {
		s.costs.addEquation(&entry, q.Name, models.Figure{Formula: q.Formula, Value: q.Value})
		if q.Name == "classical_s" { // the least of several times has the order of the one that is least here
			entry.Equations[0].Order = s.costs.order(symbolic.Symbol(s.view.Point.Rival + "_seconds"))
		}
	} else {
		s.addRules(&entry, q.Name)
		if len(entry.Facts) == 0 {
			entry.Facts = []layout.Fact{origin(q)}
		}
	}
	entry.Facts = slices.Concat(entry.Facts, s.claimFacts(q.Name), s.sourcesOf(q))
	return entry
}

func origin(q models.Quantity) layout.Fact {
	if q.Origin == models.Searched {
		return layout.Fact{Label: "Origin", Text: "Found by the search for the quickest design within the budget."}
	}
	return layout.Fact{Label: "Origin", Text: "Given by the scenario, the market or a machine's profile."}
}

func (s *Explainer) routine(r *models.RoutineCost) Entry {
	entry := Entry{
		Heading: r.Name + ": " + human.Share(r.Inclusive) + " of a run's time, " + human.Share(r.Share) + " without its callees",
		Meaning: human.Sentence(r.Summary) + " Its costs are for one call, without its callees.",
		Facts:   sourceFacts([]string{r.Source}, r.Assumptions),
	}
	s.costs.addEquation(&entry, "calls_"+r.Name, r.Calls)
	for _, cost := range []struct {
		name   string
		figure models.Figure
	}{{"toffoli", r.Toffoli}, {"toffoli_depth", r.ToffoliDepth}, {"rotations", r.Rotations}, {"cycles", r.Cycles}, {"qubits", r.Qubits}} {
		// Where the Toffolis run one after another, their depth says nothing new.
		repeated := cost.name == "toffoli_depth" && cost.figure.Formula.String() == r.Toffoli.Formula.String()
		if cost.figure.Value != 0 && !repeated {
			s.costs.addEquation(&entry, r.Name+"_"+cost.name, cost.figure)
		}
	}
	for _, call := range r.Callees {
		if _, constant := call.Times.Formula.Value(); !constant {
			s.costs.addEquation(&entry, call.Routine+"_per_call", call.Times)
		}
	}
	entry.Tree = s.view.CallTree(r)
	return entry
}
