package content

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

// The first page of a report is for a reader who knows no quantum computing. Its sentences hold no symbol,
// key or column name, and no more digits than the study's range supports.

func frontHTML(d *Document, s *page.Section) { s.SetFront(d.Front()) }

func frontSheet(d *Document, sheet *workbook.Sheet) {
	f := d.Front()
	sheet.Title(f.Title, f.Subject)
	sheet.EditBanner("summary_banner", "These figures are as qpest estimated them. To change an assumption, use the What-if sheet.",
		"EDITED: a figure on the formula sheets has been changed. The verdict below does not follow it, and the formulas are no estimate.")
	sheet.Headline(layout.Text(f.Headline).With(f.Tone))
	sheet.Paragraph(f.Answer)
	for _, alert := range f.Alerts {
		sheet.Alert(alert)
	}
	sheet.Cards(f.Cards)
	sheet.List(f.Changes.Title, f.Changes.Items)
	sheet.List(f.Assumptions.Title, f.Assumptions.Items)
	sheet.TimesBeside(f.Chart)
}

// Front is the first page of the HTML report, and the first sheet of the workbook.
func (d *Document) Front() layout.Front {
	if d.Sweep == nil || d.Sweep.Total == 1 {
		return frontOf(d.View)
	}
	return sweepFrontOf(d.View, d.Sweep)
}

const frontTitle = "Quantum portfolio optimisation: resource estimate"

// frontOf is the front page of a study of one point.
func frontOf(v View) layout.Front {
	f := layout.Front{
		Title: frontTitle, Subject: frontSubject(v), Answer: frontAnswer(v), Alerts: frontAlerts(v),
		Cards: frontCards(v), Chart: frontChart(v), Changes: frontChanges(v), Assumptions: frontAssumptions(v),
	}
	f.Headline, f.Tone = frontHeadline(v)
	return f
}

// inputStyle writes the figures that the user gave.
var inputStyle = human.Style{Digits: 3, Spelt: true}

// frontStyle writes the quantum side's estimates, and frontClassicalStyle the classical time and the floor, with the digits that the details have.
func frontStyle(v View) human.Style          { return human.Style{Digits: v.Digits(), Spelt: true} }
func frontClassicalStyle(v View) human.Style { return frontStyle(v).AtLeastTwoDigits() }

var tasks = map[models.Readout]string{
	models.State:    "prepare %s inside the quantum computer, without reading it out",
	models.Risk:     "find the risk of %s",
	models.Frontier: "find the risk of %s, and the least risk at every other return",
	models.Sector:   "find the share that one sector has in %s",
	models.Overlap:  "find how close a given portfolio is to %s",
	models.Samples:  "draw a rough version of %s by sampling",
	models.Weights:  "find every weight of %s",
}

func frontSubject(v View) string {
	source := "a model market"
	if files := v.Study.Market.Source.Files; len(files) > 0 {
		source = fileNames(files)
		if v.Point.Extrapolated {
			source = "a market extrapolated from " + source
		}
	}
	return fmt.Sprintf("The job: %s. The data: %s, with %s assets and %s periods.",
		fmt.Sprintf(cmp.Or(tasks[v.Study.Algorithm.Readout], "find %s"), v.portfolioInWords()), source, human.Whole(v.Point.Assets), human.Whole(v.Point.Periods))
}

func frontHeadline(v View) (string, layout.Tone) {
	asked, best := &v.Point, v.verdictDesign().Point
	switch {
	case wins(best) && usesIdealQRAM(best):
		return "A quantum computer would win, but only with a memory that does not exist.", layout.Plain
	case v.verdictDesign().winsBySpilling():
		return "A quantum computer would win, but only because the ordinary computer runs out of memory.", layout.Plain
	case wins(asked):
		return "The quantum computer would win.", layout.Good
	case wins(best):
		return "A quantum computer would win, but not with the design asked for.", layout.Good
	case !hasRuntime(best) && v.Best != nil:
		return "No quantum design known can do this job as it is set.", layout.Bad
	case !hasRuntime(best):
		return "The design asked for cannot do this job as it is set.", layout.Bad
	case v.Best == nil:
		return "An ordinary computer wins.", layout.Plain
	case v.hasTimeCap():
		return "An ordinary computer wins against the smallest quantum design known that finishes in the time allowed.", layout.Plain
	}
	return "An ordinary computer wins, even against the best quantum design known.", layout.Plain
}

func frontAnswer(v View) string {
	d := v.verdictDesign()
	p, style, name := d.Point, frontStyle(v), d.Name
	if v.Best != nil && len(v.designs()) == 1 {
		name = v.bestKnown().Name
	}
	var sentences []string
	if p.ClassicalS > 0 {
		sentences = append(sentences, "An ordinary computer needs "+frontClassicalStyle(v).Duration(p.ClassicalS)+".")
	}
	if hasRuntime(p) {
		words, _ := speedInWords(p.RuntimeS, p.ClassicalS, style)
		sentences = append(sentences, fmt.Sprintf("The %s takes %s: it is %s.", name, style.Duration(p.RuntimeS), words))
		if deadline := v.Study.DeadlineS; deadline > 0 {
			sentences = append(sentences, fmt.Sprintf("Can it finish within %s? %s", inputStyle.Duration(deadline), human.Sentence(d.deadlineAnswer(deadline, style))))
		}
	}
	if !hasRuntime(&v.Point) {
		sentences = append(sentences, "The design asked for is not feasible: the details say what blocks it.")
	}
	return human.Join(" ", append(sentences, d.drawOutcomes(v.Study.DeadlineS > 0))...)
}

// speedInWords compares a time with the classical one, as in "3 times slower". It also gives "than" or "as", whichever would follow.
func speedInWords(time, classicalS float64, style human.Style) (words, than string) {
	switch factor := timeFactor(time, classicalS, style); {
	case factor == "":
		return "about as fast", "as"
	case time < classicalS:
		return factor + " faster", "than"
	default:
		return factor + " slower", "than"
	}
}

func frontAlerts(v View) []string {
	if v.Check != nil && !v.Check.OK() {
		return []string{"Do not rely on these figures: a simulation of the algorithm disagrees with them. The details say where."}
	}
	return nil
}

func nonEmpty(sentences ...string) []string {
	return slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" })
}
