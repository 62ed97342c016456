package content

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func verdictText(d *Document, screen *layout.Screen) {
	screen.Paragraph(d.Verdict())
	screen.Facts(d.leadingFacts())
}

func studyText(d *Document, screen *layout.Screen) { screen.Facts(d.studyFacts()) }

// findingsText leaves out the warnings, which the command prints on standard error.
func findingsText(d *Document, screen *layout.Screen) {
	screen.Facts(d.findings())
	screen.List(caveatsTitle, d.Analysis.Caveats)
}

func summaryHTML(d *Document, s *page.Section) {
	s.Paragraph(d.subtitle())
	s.Paragraph(d.Verdict())
	s.Table(layout.FactTable("", slices.Concat(d.leadingFacts(), d.studyFacts(), d.findings())))
	s.List(caveatsTitle, d.Analysis.Caveats)
	s.List("Warnings", distinct(d.OtherWarnings, d.Warnings))
}

func summarySheet(d *Document, sheet *workbook.Sheet) {
	sheet.Note(d.subtitle())
	sheet.Headline(layout.Text(d.Verdict()))
	sheet.Table(layout.FactTable("The three figures", d.leadingFacts()))
	sheet.Table(d.mainFigureTable())
	sheet.Table(layout.FactTable("The study as it was run", d.studyFacts()))
	sheet.Table(layout.FactTable("Findings", d.findings()))
	sheet.List(caveatsTitle, d.Analysis.Caveats)
	sheet.List("Warnings", distinct(d.OtherWarnings, d.Warnings))
	sheet.Table(d.Provenance)
}

// subtitle says what the details are about: the market and, in a sweep, the point.
func (d *Document) subtitle() string {
	text, sweep := human.Sentence(d.marketLine()), d.Sweep
	if sweep == nil {
		return text
	}
	name := "one of them"
	if best := sweep.Best; best != nil && best.Point == d.Point {
		name = "the best, " + sweep.pointName(best)
	} else if i := slices.IndexFunc(sweep.Rows, func(row *SweepPoint) bool { return row.Point == d.Point }); i >= 0 {
		name = sweep.pointName(sweep.Rows[i])
	}
	return text + fmt.Sprintf(" The sweep has %s, and the details are those of %s.", human.Plural(float64(sweep.Total), "point"), name)
}

// caveatsTitle heads the list of the paper's failed assumptions.
const caveatsTitle = "Where the paper's assumptions fail on this market"

const quantumWins, classicalWins = "Quantum wins", "Classical wins"

// outcomeOf is the verdict on a point in a word or two.
func outcomeOf(p *estimate.Point) string {
	switch {
	case !hasRuntime(p):
		return "Infeasible"
	case p.Speedup > 1:
		return quantumWins
	}
	return classicalWins
}

// Verdict answers the study. An infeasible design leads with its reason, and one that loses with the best design known.
func (v View) Verdict() string {
	p, outcome := &v.Point, outcomeOf(&v.Point)
	if p.Extrapolated {
		outcome += " (extrapolated)"
	}
	d, subject := v.verdictDesign(), ": the quantum job"
	switch {
	case !hasRuntime(p):
		return human.Sentence(human.Join(": ", outcome, p.Reason))
	case wins(p) || d.Point == p:
		d = v.asked()
	case wins(d.Point):
		subject = " against the design asked for, but the best design known"
	case v.hasTimeCap():
		subject = ": the smallest design known that meets the time cap"
	default:
		subject = ": even the best design known"
	}
	style := v.classicalStyle()
	rival := fmt.Sprintf("the best classical method (%s, %s); the O(TN²) direct solve takes %s",
		rivalName(p.Rival), style.Duration(p.ClassicalS), style.Duration(p.DirectS))
	if p.Rival == directRival {
		rival = fmt.Sprintf("the best classical method, the O(TN²) direct solve (%s)", style.Duration(p.ClassicalS))
	}
	return fmt.Sprintf("%s%s takes %s, %s %s.", outcome, subject, d.costInWords(), compareTimes(d.Point.RuntimeS, p.ClassicalS, d.Style), rival) +
		human.When(usesIdealQRAM(d.Point), " This "+idealCaveat+".") +
		human.When(d.winsBySpilling(), " The win rests on the classical computer spilling to storage: with enough memory, the quantum job takes "+
			compareTimes(1, d.UnspilledSpeedup, d.Style)+" classical.")
}

const directRival = "direct"

var rivalNames = map[string]string{
	"cg": "conjugate gradients", "low_rank": "low-rank solve", "sparse": "sparse solve", directRival: "direct solve",
}

func rivalName(name string) string {
	if words, ok := rivalNames[name]; ok {
		return words
	}
	return name
}

// studyFacts says what was asked, and what each side needs for it.
func (v View) studyFacts() []layout.Fact {
	return []layout.Fact{
		{Label: "Market", Text: v.marketLine()},
		{Label: "Task", Text: fmt.Sprintf("%s readout to %s, %s bounds; objective %s, %s; short positions are allowed",
			v.Study.Algorithm.Readout, human.Number(v.Study.Budget.Error), v.Study.Algorithm.Bounds,
			cmp.Or(v.Study.Portfolio.Objective, market.ObjectiveTargetReturn), v.portfolioInWords())},
		{Label: "Design", Text: human.When(v.Best == nil, v.asked().choicesInWords())},
		{Label: "Circuit", Text: v.circuitFact()},
		{Label: "Quantum", Text: v.quantumFact()},
		{Label: "Classical", Text: v.classicalFact()},
	}
}

// portfolioInWords says in plain words which portfolio the study asks for.
func (v View) portfolioInWords() string {
	switch p := &v.Study.Portfolio; {
	case p.Objective == market.ObjectiveMinVariance:
		return "the portfolio of least risk"
	case p.Objective == market.ObjectiveMaxSharpe:
		return "the portfolio with the best Sharpe ratio"
	case p.AnnualReturn != nil:
		return "the safest portfolio that returns " + inputStyle.Percent(*p.AnnualReturn) + " a year"
	}
	return "the safest portfolio with the target return"
}

func (v View) circuitFact() string {
	p := &v.Point
	if !p.HasLogical {
		return ""
	}
	sizes := human.Join(", ", routeOf(p).conditioning+" = "+human.Number(p.Kappa), counted(float64(p.ClockBits), "clock qubit"), counted(p.LieSteps, "Lie step"),
		human.When(p.Degree > 0, "degree "+human.Number(p.Degree)), counted(float64(p.DataBits), "data bit"))
	return fmt.Sprintf("%s; %s of %s on %s", sizes, human.Plural(p.Runs, "run"), human.Plural(p.Toffoli, "Toffoli"),
		human.Plural(p.LogicalQubits, "logical qubit"))
}

func (v View) quantumFact() string {
	p := &v.Point
	if !p.HasPhysical {
		return ""
	}
	machine := v.Profile.Name
	if machines := v.Study.Hardware.Machines; machines > 1 {
		machine = human.Whole(machines) + " × " + machine
	}
	return fmt.Sprintf("%s (%s, distance %d)%s", v.asked().costInWords(), machine, p.Distance, human.When(!p.Feasible, ", though it is infeasible"))
}

func (v View) classicalFact() string {
	p, style := &v.Point, v.classicalStyle()
	if p.ClassicalS == 0 {
		return ""
	}
	return human.Join("; ", human.When(p.Rival != directRival, rivalName(p.Rival)+" "+style.Duration(p.ClassicalS)),
		"O(TN²) direct solve "+style.Duration(p.DirectS), "the paper's TN² + N² "+style.Duration(p.PaperS)) + " (" + v.ClassicalMachine.Name + ")"
}

// mainFigures lists the main figures. In a workbook they follow the formulas.
func (v View) mainFigures() layout.Table {
	p := &v.Point
	t := layout.Table{Title: "Main figures of the design asked for", Head: []string{"Figure", "Value", "Remark"}}
	add := func(label string, kind layout.Kind, value float64, column, remark string) {
		t.Add(layout.Text(label), v.linkedCell(kind, value, column), layout.Text(remark))
	}
	if p.HasPhysical {
		add("Quantum time", layout.Seconds, p.RuntimeS, "runtime_s", "The whole job, loading included")
	}
	if p.ClassicalS > 0 {
		add("Classical time", layout.Seconds, p.ClassicalS, "classical_s", "The best rival at the same accuracy")
		add("Direct solve", layout.Seconds, p.DirectS, "classical_direct_s", "The O(TN²) baseline: TN² + N³/3 operations")
	}
	if p.HasPhysical {
		add("Speedup", layout.Figure, p.Speedup, "speedup", "Classical over quantum time: above 1, a feasible design wins")
		add("Physical qubits", layout.Figure, p.PhysicalQubits, "physical_qubits", "All machines, factories included")
		add("Code distance", layout.Figure, float64(p.Distance), "distance", "Sized for one run's share of the budget")
	}
	if p.HasLogical {
		add("Logical qubits", layout.Figure, p.LogicalQubits, "logical_qubits", "Before layout")
		add("Toffoli gates", layout.Figure, p.Toffoli, "toffoli", "In one run")
		add("Runs", layout.Figure, p.Runs, "runs", "In the whole job")
		add("Error bound", layout.Figure, p.ErrorTotal, "error_total", "Against a budget of "+human.Number(v.Study.Budget.Error))
	}
	add("Assets", layout.Figure, float64(p.Assets), "assets", "N")
	add("Periods", layout.Figure, float64(p.Periods), "periods", "T")
	return t
}

// mainFigureTable is mainFigures for a workbook, where the outcome and the time in years follow the formulas too.
func (v View) mainFigureTable() layout.Table {
	t := v.mainFigures()
	t.Note = "These follow the Inputs sheet, except where a search chose them. The sentences on this sheet describe the study as it was run."
	runtime, speedup := v.linkedCell(layout.Figure, v.Point.RuntimeS, "runtime_s"), v.linkedCell(layout.Figure, v.Point.Speedup, "speedup")
	if !v.Point.HasPhysical || runtime.Formula == "" || speedup.Formula == "" {
		return t
	}
	years := layout.Number(runtime.Number / human.YearS).From(fmt.Sprintf("%s/%d", runtime.Formula, int(human.YearS)))
	t.Rows = slices.Insert(t.Rows, 1, []layout.Cell{layout.Text("Quantum time in years"), years})
	if v.Point.Feasible {
		outcome := layout.Text(outcomeOf(&v.Point)).With(layout.Strong).From(fmt.Sprintf(`IF(%s>1,%q,%q)`, speedup.Formula, quantumWins, classicalWins))
		t.Rows = slices.Insert(t.Rows, 0, []layout.Cell{layout.Text("Outcome"), outcome})
	}
	return t
}

// counted writes a count with its noun, or nothing for a count of zero.
func counted(count float64, noun string) string {
	return human.When(count > 0, human.Plural(count, noun))
}
