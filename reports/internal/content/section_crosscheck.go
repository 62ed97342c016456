package content

import (
	"fmt"
	"math"
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func crossCheckHTML(d *Document, s *page.Section) {
	s.Paragraph(checkSentence(d.Check))
	s.Paragraph(d.jobFinding())
	s.Figure(checkFigure(d.Check))
	s.Table(checkTable(d.Check))
}

func crossCheckSheet(d *Document, sheet *workbook.Sheet) {
	sheet.Note(checkSentence(d.Check))
	sheet.Note(d.jobFinding())
	sheet.Filter(sheet.MainTable(checkTable(d.Check), 0))
}

// jobFinding says how often the simulated job missed its budget, if it was tried.
func (v View) jobFinding() string {
	return human.When(v.Check.Job.Trials > 0, jobSentence(v.Check.Job))
}

// CheckFinding says whether the simulator confirmed the models, and on what.
func CheckFinding(s *estimate.Simulation) string {
	if s == nil {
		return ""
	}
	if len(s.Checks) == 0 {
		return s.Subject
	}
	return checkOutcome(s) + " on " + s.Subject
}

// checkSentence is CheckFinding as a sentence that stands alone.
func checkSentence(s *estimate.Simulation) string { return human.Sentence(CheckFinding(s)) }

// jobSentence says how often the whole job missed its budget.
func jobSentence(j estimate.Job) string {
	return fmt.Sprintf("The whole job missed its error budget of %s in %s of %s trials, where the chance of failure allowed is %s. "+
		"Its median error was %s, and its worst %s.", human.Number(j.Error), human.Number(float64(j.Misses)), human.Number(float64(j.Trials)),
		human.Number(j.Failure), human.Number(j.MedianError), human.Number(j.WorstError))
}

// checkOutcome counts the predictions that could have failed, and names any that did.
func checkOutcome(s *estimate.Simulation) string {
	var failed []string
	var informative int
	for _, check := range s.Checks {
		if !check.OK {
			failed = append(failed, check.Name)
		}
		if check.Uninformative == "" {
			informative++
		}
	}
	if len(failed) > 0 {
		return fmt.Sprintf("FAILED: %d of %d predictions (%s) do not hold", len(failed), informative, strings.Join(failed, ", "))
	}
	outcome := fmt.Sprintf("all %d predictions hold", informative)
	if others := len(s.Checks) - informative; others > 0 {
		outcome += fmt.Sprintf(" (leaving out %d that could not fail)", others)
	}
	return outcome
}

// looseness is the factor by which a bound or estimate exceeds the simulated value, if there is such a factor.
func looseness(check estimate.Check) (float64, bool) {
	factor := check.Predicted / check.Simulated
	return factor, check.Kind != estimate.Equal && human.Finite(factor) && factor > 0
}

// checkTable lists each prediction beside its simulated value.
func checkTable(s *estimate.Simulation) layout.Table {
	t := layout.Table{
		Head: []string{"Check", "Claim", "Predicted", "Simulated", "Slack", "Result"},
		Note: "Slack is the factor by which a prediction could be wrong unnoticed. A check is not informative if it is an estimate, " +
			"a bound of 1, within its own tolerance of 0, or under the simulator's rounding. A probe is an instance built to come near a bound.",
	}
	if s == nil {
		return t
	}
	for _, check := range s.Checks {
		var slack layout.Cell
		if check.Slack > 0 {
			slack = layout.Ratio.Of(check.Slack)
		}
		result := layout.Text("ok").With(layout.Good)
		switch {
		case !check.OK:
			result = layout.Text("FAILED").With(layout.Bad)
		case check.Uninformative != "":
			result = layout.Text("not informative")
		}
		t.Add(layout.Name(check.Name), layout.Text(string(check.Kind)), layout.Precise.Of(check.Predicted), layout.Precise.Of(check.Simulated), slack, result)
	}
	return t
}

// checkFigure plots each prediction against its simulated value.
func checkFigure(s *estimate.Simulation) chart.Figure {
	series := map[estimate.CheckKind]*chart.Series{
		estimate.Equal:       {Name: "Must be equal", Style: chart.Dots, Colour: quantumColour},
		estimate.Bound:       {Name: "Upper bound", Style: chart.Dots, Colour: classicalColour},
		estimate.Approximate: {Name: "Estimate", Style: chart.Dots, Colour: thirdColour},
	}
	failed := chart.Series{Name: "Failed", Style: chart.Marked, Colour: chart.Colours - 1}
	low, high := math.Inf(1), 0.0
	for _, check := range s.Checks {
		if check.Simulated <= 0 || check.Predicted <= 0 || check.Uninformative != "" && check.Kind != estimate.Approximate {
			continue
		}
		low, high = min(low, check.Simulated), max(high, check.Simulated)
		series[check.Kind].Add(check.Simulated, check.Predicted)
		if !check.OK {
			failed.Add(check.Simulated, check.Predicted)
		}
	}
	diagonal := chart.Series{Name: "Predicted = simulated", Style: chart.Dashed, Colour: chart.Grey, X: []float64{low, high}, Y: []float64{low, high}}
	p := &chart.Plot{
		X: chart.Axis{Label: "Simulated", Scale: chart.Log}, Y: chart.Axis{Label: "Predicted", Scale: chart.Log},
		Series: []chart.Series{diagonal, *series[estimate.Equal], *series[estimate.Bound], *series[estimate.Approximate], failed},
	}
	return chart.Figure{Title: "Predicted against simulated", Caption: "A bound must lie on or above the line. Values of zero, and checks that could not fail, are not shown.", SVG: p.SVG}
}
