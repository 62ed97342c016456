package explain

import (
	"fmt"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
	"example.com/qpest.git/reports/internal/layout"
)

// A orderClaim is a cost whose order is given in N, T, κ and ε, beside what the paper says of it.
type orderClaim struct{ name, formula, paper string }

// The paper leaves the time of phase estimation to Harrow, Hassidim and Lloyd, whose t is κ/ε.
var orderClaims = []orderClaim{
	{"copies", "copies", "O(kappa^2/epsilon^3): t²/ε copies, at t = κ/ε"},
	{"walk_queries", "walk_queries", "O(kappa/epsilon): about t, at t = κ/ε"},
	{"qram_depth", "qram_depth", "O(log)"},
	{"qram_switches", "qram_switches", "O(N*T)"},
	{"toffoli", "toffoli", ""},
	{"toffoli_depth", "toffoli_depth", ""},
	{"logical_qubits", "logical_qubits", "O(log), beside the memory"},
	{"runs", "runs", ""},
	{"runtime_s", "runs*(toffoli_depth + switch_steps)", "polylog(TN), at constant κ and ε, once loaded"},
	{"direct_flops", "direct_flops", "O(N^2*T)"},
}

// paperRuns is what the paper says of each readout's runs.
var paperRuns = map[models.Readout]string{
	models.Risk: "O(1/epsilon^2)", models.Frontier: "O(1/epsilon^2)", models.Overlap: "O(1/epsilon^2)",
	models.Samples: "O(log/epsilon^2), if the portfolio is sparse", models.Weights: "O(N), at constant ε",
}

const (
	orderCaveat = "Success probabilities and α are held fixed, as in the paper; the portfolio's variance under ρ is taken to fall as 1/κ; " +
		"settings are as the search chooses them. κ is the column kappa, and log the logarithm of any of the four."
	// precision is 1/ε, which grows as the other three do.
	precision = "precision"
)

// settingOrders gives the order of each searched setting in N, κ and 1/ε, up to constant factors. docs/models.md derives them.
func (s *Explainer) settingOrders() map[string]symbolic.Expr {
	_, filtered := s.costs.quantities["matrix_columns"]
	readout := s.view.Design.Readout
	// The readout finds a count of numbers, each to a resolution. span is the number of runs whose errors add up.
	resolution, numbers := precision, "1"
	if readout.MeasuresRisk() && !filtered {
		resolution = "kappa*precision"
	}
	if readout == models.Samples || readout == models.Weights {
		numbers = "N"
	}
	chain := "sqrt(" + numbers + ")*" + resolution
	runs, span := numbers+"*"+chain, chain
	switch estimator := s.view.Point.Estimator; {
	case readout == models.State:
		runs = "1"
	case filtered: // one chain finds every number
		chain = numbers + "*" + resolution
		runs = chain
	case estimator == errors.Window:
		span = runs
	case estimator == errors.Sampling && numbers == "1":
		runs = "(" + resolution + ")^2"
	case estimator == errors.Sampling:
		runs, span = "N*precision^2", "precision^2"
	}
	texts := map[string]string{
		"clock_bits": "log2(kappa*sqrt(precision))", "lie_steps": "kappa*sqrt(precision)*" + span, "order": "kappa*log2(precision)",
		"data_bits": "log2(kappa*precision)", "grid_bits": "log2(N*precision)", "window_steps": chain, "runs": runs,
	}
	if s.costs.quantities["sparsity"].Value == s.costs.quantities["N"].Value {
		texts["sparsity"] = "N"
	}
	laws := map[string]symbolic.Expr{}
	for name, text := range texts {
		laws[name] = symbolic.MustParse(text, nil)
	}
	return laws
}

// orders gives each claim that applies to this study its order, as text.
func (s *Explainer) orders() map[string]string {
	if !s.view.Point.HasLogical {
		return nil
	}
	expanded := expand(s.view.Quantities(), s.settingOrders(), []string{"N", "T", "kappa"})
	orders := map[string]string{}
	for _, c := range orderClaims {
		e := symbolic.MustParse(c.formula, nil)
		if q, ok := s.costs.quantities[e.Symbols()[0]]; !ok || q.Value == 0 {
			continue
		}
		powers, logs := e.Substitute(expanded).Growth("N", "T", "kappa", precision)
		powers = powers.Substitute(map[string]symbolic.Expr{precision: symbolic.MustParse("1/epsilon", nil)}).Simplify()
		orders[c.name] = "O(" + symbolic.Mul(powers, symbolic.MustParse(fmt.Sprint("log^", logs), nil)).String() + ")"
	}
	return orders
}

func (s *Explainer) paper(c orderClaim) string {
	if c.name == "runs" {
		return paperRuns[s.view.Design.Readout]
	}
	return c.paper
}

func (s *Explainer) orderTable() layout.Table {
	t := layout.Table{Title: "Leading orders in N, T, κ and ε", Head: []string{"Cost", "This design", "The paper"}, Note: orderCaveat}
	orders := s.orders()
	for _, c := range orderClaims {
		if order, ok := orders[c.name]; ok {
			t.Add(layout.Name(c.name), layout.Text(order), layout.Text(s.paper(c)))
		}
	}
	return t
}

// claimFacts are for the entry of one cost.
func (s *Explainer) claimFacts(name string) []layout.Fact {
	i := slices.IndexFunc(orderClaims, func(c orderClaim) bool { return c.name == name })
	if i < 0 {
		return nil
	}
	order, ok := s.orders()[name]
	if !ok {
		return nil
	}
	facts := []layout.Fact{{Label: "In N, T, κ, ε", Text: order}, {Text: orderCaveat}}
	if paper := s.paper(orderClaims[i]); paper != "" {
		facts = append(facts, layout.Fact{Label: "The paper", Text: paper})
	}
	return facts
}
