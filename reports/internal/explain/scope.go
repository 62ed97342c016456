package explain

import (
	"slices"

	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
)

// scope is a set of quantities whose formulas refer to each other.
type scope struct {
	quantities map[string]models.Quantity
	// expanded holds each derived quantity in terms of the inputs. It is nil for the bounds on errors, which do not grow.
	expanded map[string]symbolic.Expr
}

func newScope(list []models.Quantity) *scope {
	s := &scope{quantities: map[string]models.Quantity{}}
	for _, q := range list {
		s.quantities[q.Name] = q
	}
	return s
}

// expand adds to some bindings each derived quantity, in terms of them and of the inputs. Those that are kept count as inputs.
func expand(list []models.Quantity, bindings map[string]symbolic.Expr, kept []string) map[string]symbolic.Expr {
	for _, q := range list {
		switch _, bound := bindings[q.Name]; {
		case bound, slices.Contains(kept, q.Name):
		case q.Origin == models.Derived:
			bindings[q.Name] = q.Formula.Substitute(bindings)
		case q.Origin == models.Given && q.Value == 0:
			bindings[q.Name] = symbolic.Number(0) // a term that is switched off, such as shrinkage, has no order
		}
	}
	return bindings
}

// addEquation adds a figure. One that only points at a quantity of its own name shows that quantity's formula instead.
func (s *scope) addEquation(entry *Entry, name string, f models.Figure) {
	if q := s.quantities[name]; q.Origin == models.Derived && f.Formula.String() == name {
		f.Formula = q.Formula
	}
	equation := equation{Name: name, Formula: f.Formula, Value: f.Value, Order: s.order(f.Formula), values: map[string]float64{}}
	for _, symbol := range f.Formula.Symbols() {
		q := s.quantities[symbol]
		equation.values[symbol] = q.Value
		if !slices.ContainsFunc(entry.Terms, func(known models.Quantity) bool { return known.Name == symbol }) {
			entry.Terms = append(entry.Terms, q)
		}
	}
	entry.Equations = append(entry.Equations, equation)
}

// The inputs that a leading order is taken in: those that grow without limit, and those that tend to zero.
// A few are the least of several bounds, whose order depends on the market, and are kept as they are.
var (
	growing = []string{
		"N", "T", "shots", "runs_per_shot", "cycle_ns", "tile_qubits", "factory_qubits",
		"sparsity", "row_entries", "alpha", "lie_steps", "order", "clock_bits", "data_bits",
		"gram_side", "cg_iterations", "sparse_iterations", "cg_condition", "spectral_condition", "frobenius_condition", "window_steps", "grid_bits",
	}
	vanishing = []string{"p_chi_tilde", "accuracy", "amplitude"}
)

// order is the leading order of e in the inputs. A vanishing input is swapped for its reciprocal, which grows, and back.
func (s *scope) order(e symbolic.Expr) symbolic.Expr {
	if s.expanded == nil {
		return symbolic.Number(0)
	}
	reciprocals := map[string]symbolic.Expr{}
	for _, name := range vanishing {
		reciprocals[name] = symbolic.MustParse("1/"+name, nil)
	}
	inInputs := e.Substitute(s.expanded).Substitute(reciprocals)
	return inInputs.LeadingOrder(slices.Concat(growing, vanishing)...).Substitute(reciprocals).Simplify()
}
