package errors

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
)

// Sources lists the lines that apply to the plan.
func (plan *Plan) Sources() []Source {
	var list []Source
	for source := range NumSources {
		if plan.rules[source] != nil {
			list = append(list, source)
		}
	}
	return list
}

// Rules lists the numbers that the ledger's rules use, then each rule as error_<source>, then error_total.
// They are the expressions by which the circuit was sized.
func (plan *Plan) Rules() []models.Quantity {
	var rules []*bound.Rule
	var lines []models.Quantity
	var names []symbolic.Expr
	for _, source := range plan.Sources() {
		rule, name := plan.rules[source], "error_"+source.String()
		rules, names = append(rules, rule), append(names, symbolic.Symbol(name))
		lines = append(lines, models.Quantity{Name: name, Meaning: source.Meaning(), Origin: models.Derived, Formula: rule.Expr()})
	}
	total := models.Quantity{Name: "error_total", Meaning: "Sum of the ledger", Origin: models.Derived, Formula: symbolic.Add(names...)}
	return models.Evaluate(append(append(bound.Quantities(rules, &plan.candidate.Values), lines...), total))
}
