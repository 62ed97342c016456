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
	screen.Facts(d.LeadingFacts())
}

func studyText(d *Document, screen *layout.Screen) { screen.Facts(d.StudyFacts()) }

// findingsText leaves out the warnings, which the command prints on standard error.
func findingsText(d *Document, screen *layout.Screen) {
	screen.Facts(d.Findings())
	screen.List(CaveatsTitle, d.Analysis.Caveats)
}

func summaryHTML(d *Document, s *page.Section) {
	s.Paragraph(d.subtitle())
	s.Paragraph(d.Verdict())
	s.Table(layout.FactTable("", slices.Concat(d.LeadingFacts(), d.StudyFacts(), d.Findings())))
	s.List(CaveatsTitle, d.Analysis.Caveats)
	s.List("Warnings", distinct(d.OtherWarnings, d.Warnings))
}

func summarySheet(d *Document, sheet *workbook.Sheet) {
	sheet.Note(d.subtitle())
	sheet.Lead(layout.Text(d.Verdict()))
	sheet.Table(layout.FactTable("The three figures", d.LeadingFacts()))
	sheet.Table(d.MainFigureTable())
	sheet.Table(layout.FactTable("The study as it was run", d.StudyFacts()))
	sheet.Table(layout.FactTable("Findings", d.Findings()))
	sheet.List(CaveatsTitle, d.Analysis.Caveats)
	sheet.List("Warnings", distinct(d.OtherWarnings, d.Warnings))
	sheet.Table(d.Provenance)
}

// subtitle says what the details are about: the market and, in a sweep, the point.
func (d *Document) subtitle() string {
	text, sweep := human.Sentence(d.MarketLine()), d.Sweep
	if sweep == nil {
		return text
	}
	name := "one of them"
	if best := sweep.Best; best != nil && best.Point == d.Point {
		name = "the best, " + sweep.Name(best)
	} else if i := slices.IndexFunc(sweep.Rows, func(row *SweepPoint) bool { return row.Point == d.Point }); i >= 0 {
		name = sweep.Name(sweep.Rows[i])
	}
	return text + fmt.Sprintf(" The sweep has %s, and the details are those of %s.", human.Plural(float64(sweep.Total), "point"), name)
}

// CaveatsTitle heads the list of the paper's failed assumptions.
const CaveatsTitle = "Where the paper's assumptions fail on this market"

const quantumWins, classicalWins = "Quantum wins", "Classical wins"

// Outcome is the verdict on a point in a word or two.
func Outcome(p *estimate.Point) string {
	switch {
	case !HasRuntime(p):
		return "Infeasible"
	case p.Speedup > 1:
		return quantumWins
	}
	return classicalWins
}

// Verdict answers the study. An infeasible design leads with its reason, and one that loses with the best design known.
func (v View) Verdict() string {
	p, outcome := &v.Point, Outcome(&v.Point)
	if p.Extrapolated {
		outcome += " (extrapolated)"
	}
	d, subject := v.VerdictDesign(), ": the quantum job"
	switch {
	case !HasRuntime(p):
		return human.Sentence(human.Join(": ", outcome, p.Reason))
	case Wins(p) || d.Point == p:
		d = v.Asked()
	case Wins(d.Point):
		subject = " against the design asked for, but the best design known"
	case v.Capped():
		subject = ": the smallest design known that meets the time cap"
	default:
		subject = ": even the best design known"
	}
	style := v.ClassicalStyle()
	rival := fmt.Sprintf("the best classical method (%s, %s); the O(TN²) direct solve takes %s",
		rivalName(p.Rival), style.Duration(p.ClassicalS), style.Duration(p.DirectS))
	if p.Rival == directRival {
		rival = fmt.Sprintf("the best classical method, the O(TN²) direct solve (%s)", style.Duration(p.ClassicalS))
	}
	return fmt.Sprintf("%s%s takes %s, %s %s.", outcome, subject, d.cost(), CompareTimes(d.Point.RuntimeS, p.ClassicalS, d.Style), rival) +
		human.When(UsesIdealQRAM(d.Point), " This "+IdealCaveat+".") +
		human.When(d.WinsBySpilling(), " The win rests on the classical computer spilling to storage: with enough memory, the quantum job takes "+
			CompareTimes(1, d.UnspilledSpeedup, d.Style)+" classical.")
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

// StudyFacts says what was asked, and what each side needs for it.
func (v View) StudyFacts() []layout.Fact {
	return []layout.Fact{
		{Label: "Market", Text: v.MarketLine()},
		{Label: "Task", Text: fmt.Sprintf("%s readout to %s, %s bounds; objective %s, %s; short positions are allowed",
			v.Study.Algorithm.Readout, human.Number(v.Study.Budget.Error), v.Study.Algorithm.Bounds,
			cmp.Or(v.Study.Portfolio.Objective, market.ObjectiveTargetReturn), v.PortfolioInWords())},
		{Label: "Design", Text: human.When(v.Best == nil, v.Asked().choices())},
		{Label: "Circuit", Text: v.circuit()},
		{Label: "Quantum", Text: v.quantum()},
		{Label: "Classical", Text: v.classical()},
	}
}

// PortfolioInWords says in plain words which portfolio the study asks for.
func (v View) PortfolioInWords() string {
	switch p := &v.Study.Portfolio; {
	case p.Objective == market.ObjectiveMinVariance:
		return "the portfolio of least risk"
	case p.Objective == market.ObjectiveMaxSharpe:
		return "the portfolio with the best Sharpe ratio"
	case p.AnnualReturn != nil:
		return "the safest portfolio that returns " + human.Style{Digits: 3, Spelt: true}.Number(100**p.AnnualReturn) + "% a year"
	}
	return "the safest portfolio with the target return"
}

func (v View) circuit() string {
	p := &v.Point
	if !p.HasLogical {
		return ""
	}
	sizes := human.Join(", ", routeOf(p).conditioning+" = "+human.Number(p.Kappa), counted(float64(p.ClockBits), "clock qubit"), counted(p.LieSteps, "Lie step"),
		human.When(p.Degree > 0, "degree "+human.Number(p.Degree)), counted(float64(p.DataBits), "data bit"))
	return fmt.Sprintf("%s; %s of %s on %s", sizes, human.Plural(p.Runs, "run"), human.Plural(p.Toffoli, "Toffoli"),
		human.Plural(p.LogicalQubits, "logical qubit"))
}

func (v View) quantum() string {
	p := &v.Point
	if !p.HasPhysical {
		return ""
	}
	machine := v.Profile.Name
	if machines := v.Study.Hardware.Machines; machines > 1 {
		machine = human.Whole(machines) + " × " + machine
	}
	return fmt.Sprintf("%s (%s, distance %d)%s", v.Asked().cost(), machine, p.Distance, human.When(!p.Feasible, ", though it is infeasible"))
}

func (v View) classical() string {
	p, style := &v.Point, v.ClassicalStyle()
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

// MainFigureTable is Headline for a workbook, where the outcome and the time in years follow the formulas too.
func (v View) MainFigureTable() layout.Table {
	t := v.mainFigures()
	t.Note = "These follow the Inputs sheet, except where a search chose them. The sentences on this sheet describe the study as it was run."
	runtime, speedup := v.linkedCell(layout.Figure, v.Point.RuntimeS, "runtime_s"), v.linkedCell(layout.Figure, v.Point.Speedup, "speedup")
	if !v.Point.HasPhysical || runtime.Formula == "" || speedup.Formula == "" {
		return t
	}
	years := layout.Number(runtime.Number / human.YearS).From(fmt.Sprintf("%s/%d", runtime.Formula, int(human.YearS)))
	t.Rows = slices.Insert(t.Rows, 1, []layout.Cell{layout.Text("Quantum time in years"), years})
	if v.Point.Feasible {
		outcome := layout.Text(Outcome(&v.Point)).With(layout.Strong).From(fmt.Sprintf(`IF(%s>1,%q,%q)`, speedup.Formula, quantumWins, classicalWins))
		t.Rows = slices.Insert(t.Rows, 0, []layout.Cell{layout.Text("Outcome"), outcome})
	}
	return t
}

// counted writes a count with its noun, or nothing for a count of zero.
func counted(count float64, noun string) string {
	return human.When(count > 0, human.Plural(count, noun))
}
