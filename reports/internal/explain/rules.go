package explain

import (
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/internal/docpage"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/layout"
)

// limitedBy lists the lines of the ledger that decide each searched figure.
var limitedBy = map[string][]errors.Source{
	"kappa":          {errors.Cutoff, errors.Phase, errors.Truncation},
	"clock_bits":     {errors.Phase},
	"lie_steps":      {errors.Lie, errors.Copies},
	"data_bits":      {errors.Data},
	"degree":         {errors.Truncation},
	"order":          {errors.Truncation},
	"degree_excess":  {errors.Truncation},
	"sparsity":       {errors.Threshold},
	"threshold":      {errors.Threshold},
	"window_steps":   {errors.Shots},
	"grid_bits":      {errors.Shots},
	"shots":          {errors.Shots, errors.Norms},
	"distance":       {errors.Logical},
	"factories":      {errors.Distillation},
	"t_per_rotation": {errors.Synthesis},
}

// columnRules say how the columns that are neither formulas nor searched come about.
var columnRules = map[string]string{
	"feasible":          "True if error_total is within budget.error and a machine within the caps runs the circuit.",
	"solver":            "Both solvers are costed and the quicker is kept, unless algorithm.solver names one.",
	"rival":             "The quickest of the methods that compete; explain classical_s for the comparison.",
	"p_success":         "The sum, over the eigenvalues of A, of b's weight on each times the square of the amplitude that the solver gives it.",
	"allocation_gain":   "The study is costed again with budget.allocation = \"even\", and the runtimes are compared.",
	"statistical_error": "The errors of Σ and of R from T periods of normal returns, combined; see docs/markets.md.",
	"qram_error_needed": "The error rate at which the line error_qram of an ideal device would be a tenth of budget.error.",
}

// addRules adds the bounds that decide a searched figure, with this run's values.
func (s *Explainer) addRules(entry *Entry, name string) {
	if text, ok := columnRules[name]; ok {
		entry.Facts = append(entry.Facts, layout.Fact{Label: "Rule", Text: text})
	}
	var lines []string
	for _, source := range limitedBy[name] {
		if q, ok := s.rules.quantities[content.LedgerPrefix+source.String()]; ok {
			s.rules.addEquation(entry, q.Name, models.Figure{Formula: q.Formula, Value: q.Value})
			lines = append(lines, q.Name)
		}
	}
	if len(lines) > 0 {
		entry.Facts = append(entry.Facts, layout.Fact{Label: "Rule", Text: fmt.Sprintf(
			"Unless the scenario pins it, a search chooses it so that the ledger stays within the budget of %s. It answers for %s.",
			human.Number(s.view.Study.Budget.Error), strings.Join(lines, " and "))})
	}
}

// rule explains a line of the ledger, or a factor in one.
func (s *Explainer) rule(q models.Quantity) Entry {
	entry := Entry{Heading: heading(q.Name, layout.Number(q.Value), q.Unit), Meaning: human.Sentence(q.Meaning)}
	if q.Origin == models.Derived {
		s.rules.addEquation(&entry, q.Name, models.Figure{Formula: q.Formula, Value: q.Value})
		entry.Facts = []layout.Fact{{Label: "Rule", Text: fmt.Sprintf("It bounds the %s, under %s bounds.", s.view.ErrorUnit(), s.view.Study.Algorithm.Bounds)}}
	}
	entry.Facts = append(entry.Facts, sourceFacts([]string{derivedIn(docpage.Errors)}, nil)...)
	return entry
}

func derivedIn(page string) string { return "Derived in " + page }

// mostSources keeps a total, which draws on every routine, readable.
const mostSources = 3

// sourcesOf gives the sources and assumptions of the routines, rivals or machine that a quantity belongs to.
func (s *Explainer) sourcesOf(q models.Quantity) []layout.Fact {
	var sources, assumptions []string
	switch v := s.view; {
	case q.Page == docpage.Hardware:
		sources, assumptions = []string{v.Profile.Source, derivedIn(q.Page)}, v.Profile.Assumptions
	case q.Page != "":
		for _, rival := range v.Rivals {
			if strings.HasPrefix(q.Name, rival.Name+"_") {
				sources = append(sources, rival.Source)
			}
		}
		sources = append(sources, derivedIn(q.Page))
	case q.Origin == models.Searched:
		sources = []string{derivedIn(docpage.Errors)}
	case q.Origin == models.Derived:
		for _, r := range v.ByCost() {
			if belongsTo(&r, q) {
				sources, assumptions = appendNew(sources, r.Source), appendNew(assumptions, r.Assumptions...)
			}
		}
		if len(sources) > mostSources {
			sources = append(sources[:mostSources], "Those are the sources of the costliest routines; explain any other by its name")
		}
		sources = append(sources, derivedIn(docpage.Models))
	}
	return sourceFacts(sources, assumptions)
}

// belongsTo reports whether a quantity is one of a routine's costs, is used by one, or sums over the routine.
func belongsTo(r *models.RoutineCost, q models.Quantity) bool {
	calls := "calls_" + r.Name
	if q.Name == calls || !strings.HasPrefix(q.Name, "calls_") && slices.Contains(q.Formula.Symbols(), calls) {
		return true
	}
	figures := []models.Figure{r.Toffoli, r.ToffoliDepth, r.Rotations, r.Cycles, r.Qubits}
	for _, call := range r.Callees {
		figures = append(figures, call.Times)
	}
	return slices.ContainsFunc(figures, func(f models.Figure) bool { return slices.Contains(f.Formula.Symbols(), q.Name) })
}

func sourceFacts(sources, assumptions []string) []layout.Fact {
	var facts []layout.Fact
	for _, source := range appendNew(nil, sources...) {
		facts = append(facts, layout.Fact{Label: "Source", Text: human.Sentence(source)})
	}
	for _, assumption := range assumptions {
		facts = append(facts, layout.Fact{Label: "Assumes", Text: assumption})
	}
	return facts
}
