package content

import (
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func bestDesignText(d *Document, screen *layout.Screen) { screen.Table(d.BriefLadder()) }

func bestDesignHTML(d *Document, s *page.Section) {
	s.Times(LadderChart(d.View))
	ladder := d.FullLadder()
	ladder.Title, ladder.Note = "", d.BestDesignNote()
	s.Table(ladder)
	s.List(FloorsTitle, d.FloorStatements())
}

func bestDesignSheet(d *Document, sheet *workbook.Sheet) {
	sheet.Note(d.BestDesignNote())
	sheet.Table(d.FullLadder().InWords())
	sheet.Times(LadderChart(d.View))
	sheet.List(FloorsTitle, d.FloorStatements())
}

// FloorsTitle heads Floors.
const FloorsTitle = "Floors under any design"

// FloorStatements states each limit that no design passes, and what it assumes.
func (v View) FloorStatements() []string {
	var floors []string
	if v.Floor != nil {
		for _, limit := range v.Floor.Limits {
			floors = append(floors, human.Join(" ", limit.Statement, limit.Assumes))
		}
	}
	return floors
}

// BestDesignNote says how to ask for the best design, if it is another than the study's.
func (v View) BestDesignNote() string {
	if len(v.Designs()) == 1 {
		return ""
	}
	text := human.Join(" ", "To study the best design in full, add: "+SetFlags(v.Best.Settings)+".", v.Best.Caveat)
	for _, warning := range v.Best.Warnings {
		text += " " + human.Sentence(warning)
	}
	return text
}

// LadderTitle heads the ladder in every format.
func (v View) LadderTitle() string {
	return "From the paper's design to the best known" + human.When(v.ladderUsesIdealQRAM(), ", all with the ideal memory")
}

func (v View) ladderUsesIdealQRAM() bool {
	return !slices.ContainsFunc(v.Ladder, func(step estimate.Step) bool { return !UsesIdealQRAM(&step.Point) })
}

// StepName says what a step of the ladder changes, and why it is taken if it gains no time.
func (v View) StepName(i int) string {
	step := &v.Ladder[i]
	saves := step.Gain > 0 && human.Round(step.Gain, 3) <= 1 && i > 0 && step.Point.PhysicalQubits < v.Ladder[i-1].Point.PhysicalQubits
	name := step.Change + human.When(saves, ", for fewer qubits")
	if v.ladderUsesIdealQRAM() {
		return name
	}
	return MarkIfIdeal(name, &step.Point)
}

// BriefLadder lists each step with its time and the factor that it gains.
func (v View) BriefLadder() layout.Table {
	t := v.FullLadder()
	return t.Without(ladderSettingsColumn).Without(ladderQubitsColumn)
}

const ladderQubitsColumn, ladderSettingsColumn = 3, 4

// FullLadder adds the qubits, and the settings that make each step.
func (v View) FullLadder() layout.Table {
	t := layout.Table{Title: v.LadderTitle(), Head: []string{"Step", "Time", gainHeading, "Physical qubits", "Settings"}}
	for i := range v.Ladder {
		step := &v.Ladder[i]
		time, qubits, gain := layout.Text("infeasible"), layout.Cell{}, layout.Cell{}
		if p := &step.Point; HasRuntime(p) {
			time, qubits = v.costCells(p)
		}
		if step.Gain > 0 {
			gain = layout.Number(step.Gain).Rounded(v.Style().Surer())
		}
		t.Add(layout.Text(v.StepName(i)), time, gain, qubits, layout.Name(assignments("", step.Settings)))
	}
	return t
}

// LadderChart charts the time at each step from the paper's design to the best.
func LadderChart(v View) chart.Times {
	c, style := chart.Times{Title: v.LadderTitle(), Caption: LogCaption}, v.Style()
	for i := range v.Ladder {
		step, side := &v.Ladder[i], chart.Lesser
		if i == len(v.Ladder)-1 {
			side = chart.Quantum
		}
		bar := TimeBar("", &step.Point, side, style)
		bar.Label = v.StepName(i)
		c.Rows = append(c.Rows, bar)
	}
	if len(c.Rows) > 0 {
		c.Rows = append(c.Rows, chart.Timed{Label: "Best classical method", Text: v.ClassicalStyle().Duration(v.Point.ClassicalS), Side: chart.Classical, Seconds: v.Point.ClassicalS})
	}
	return c
}

// bestPointJSON is flat, like any other point. bestDesignJSON holds the rest of the best design.
func bestPointJSON(v View) jsonValue {
	if v.Best == nil {
		return object(nil)
	}
	return fields(AllColumns, &v.Best.Point)
}

func bestDesignJSON(v View) jsonValue {
	b := v.Best
	if b == nil {
		return object(nil)
	}
	return object{
		{"set", settingsJSON(b.Settings)}, {"caveat", str(b.Caveat)}, {"warnings", sentences(b.Warnings)},
		{"crossover", crossoverJSON(b.Crossover)}, {"break_even", arrayOf(b.BreakEven, breakEvenJSON)},
		{"deadline", deadlineJSON(v.BestKnown())}, {"range", rangeJSON(b.Range)},
		{"unspilled_speedup", positive(b.UnspilledSpeedup)}, {"told_return", boolean(b.ToldReturn)},
	}
}

func floorJSON(v View) jsonValue {
	f := v.Floor
	if f == nil {
		return object(nil)
	}
	limit := func(l estimate.Limit) object {
		return object{{"name", str(l.Name)}, {"statement", str(l.Statement)}, {"assumes", str(l.Assumes)}}
	}
	return object{
		{"speedup", number(f.Speedup)}, {"queries", positive(f.Queries)}, {"runtime_s", number(f.Seconds)},
		{"limits", arrayOf(f.Limits, limit)}, {"fewest_queries", positive(f.FewestQueries)},
	}
}

func stepJSON(s estimate.Step) object {
	return object{{"change", str(s.Change)}, {"set", settingsJSON(s.Settings)}, {"gain", positive(s.Gain)}, {"point", fields(AllColumns, &s.Point)}}
}
