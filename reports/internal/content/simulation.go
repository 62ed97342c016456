package content

import (
	"io"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/estimate/simulator"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

type result = simulator.Result

// SimulationColumns are the single figures of qpest simulate.
var SimulationColumns = []flat.Column[result]{
	flat.Float("p_success", "", "Chance that one run, unamplified, is accepted", func(r *result) *float64 { return &r.PSuccess }),
	flat.Float("p_project", "", "Chance that its state then lies on the assets", func(r *result) *float64 { return &r.PProject }),
	flat.Float("fidelity", "", "Fidelity of the solver's state with the exact solution", func(r *result) *float64 { return &r.Fidelity }),
	flat.Float("error", "", "Trace distance of the asset state from the exact one", func(r *result) *float64 { return &r.Error }),
	flat.Float("copies", "per run", "Copies of ρ that were consumed", func(r *result) *float64 { return &r.Counts.Copies }),
	flat.Float("walk_queries", "per run", "Uses of the block encoding", func(r *result) *float64 { return &r.Counts.WalkQueries }),
	flat.Float("p_chi", "", "Chance of preparing χ", func(r *result) *float64 { return &r.PChi }),
	flat.Float("p_r", "", "Chance of preparing R from χ", func(r *result) *float64 { return &r.PR }),
	flat.Float("p_chi_tilde", "", "Chance of preparing χ̃", func(r *result) *float64 { return &r.PChiTilde }),
	flat.Float("risk", "per period", "Variance of the simulated portfolio", func(r *result) *float64 { return &r.Risk }),
	flat.Float("exact_risk", "per period", "Variance of the exact portfolio", func(r *result) *float64 { return &r.ExactRisk }),
}

// WriteSimulationText writes the text of qpest simulate.
func WriteSimulationText(w io.Writer, s *estimate.Simulation) error {
	var screen layout.Screen
	screen.Paragraph(checkSentence(s))
	if s.Result != nil {
		screen.Paragraph(jobSentence(s.Job))
		screen.Table(figureTable("One run", SimulationColumns, s.Result))
		checks := checkTable(s)
		checks.Title = "Predicted beside simulated"
		for _, t := range append([]layout.Table{checks}, readoutTables(s)...) {
			screen.Table(t)
		}
		screen.List("Notes", s.Result.Notes)
	}
	return screen.Flush(w)
}
