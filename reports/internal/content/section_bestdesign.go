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

func bestDesignText(d *Document, screen *layout.Screen) { screen.Table(d.briefLadder()) }

func bestDesignHTML(d *Document, s *page.Section) {
	s.Times(ladderChart(d.View))
	ladder := d.fullLadder()
	ladder.Title, ladder.Note = "", d.bestDesignNote()
	s.Table(ladder)
	s.List(floorsTitle, d.floorStatements())
}

func bestDesignSheet(d *Document, sheet *workbook.Sheet) {
	sheet.Note(d.bestDesignNote())
	sheet.Table(d.fullLadder().InWords())
	sheet.Times(ladderChart(d.View))
	sheet.List(floorsTitle, d.floorStatements())
}

// floorsTitle heads floorStatements.
const floorsTitle = "Floors under any design"

// floorStatements states each limit that no design passes, and what it assumes.
func (v View) floorStatements() []string {
	var floors []string
	if v.Floor != nil {
		for _, limit := range v.Floor.Limits {
			floors = append(floors, human.Join(" ", limit.Statement, limit.Assumes))
		}
	}
	return floors
}

// bestDesignNote says how to ask for the best design, if it is another than the study's.
func (v View) bestDesignNote() string {
	if len(v.designs()) == 1 {
		return ""
	}
	text := human.Join(" ", "To study the best design in full, add: "+SetFlags(v.Best.Settings)+".", v.Best.Caveat)
	for _, warning := range v.Best.Warnings {
		text += " " + human.Sentence(warning)
	}
	return text
}

// ladderTitle heads the ladder in every format.
func (v View) ladderTitle() string {
	return "From the paper's design to the best known" + human.When(v.ladderUsesIdealQRAM(), ", all with the ideal memory")
}

func (v View) ladderUsesIdealQRAM() bool {
	return !slices.ContainsFunc(v.Ladder, func(step estimate.Step) bool { return !usesIdealQRAM(&step.Point) })
}

// ladderStepName says what a step of the ladder changes, and why it is taken if it gains no time.
func (v View) ladderStepName(i int) string {
	step := &v.Ladder[i]
	saves := step.Gain > 0 && human.Round(step.Gain, 3) <= 1 && i > 0 && step.Point.PhysicalQubits < v.Ladder[i-1].Point.PhysicalQubits
	name := step.Change + human.When(saves, ", for fewer qubits")
	if v.ladderUsesIdealQRAM() {
		return name
	}
	return markIfIdeal(name, &step.Point)
}

// briefLadder lists each step with its time and the factor that it gains.
func (v View) briefLadder() layout.Table {
	t := v.fullLadder()
	return t.Without(ladderSettingsColumn).Without(ladderQubitsColumn)
}

const ladderQubitsColumn, ladderSettingsColumn = 3, 4

// fullLadder adds the qubits, and the settings that make each step.
func (v View) fullLadder() layout.Table {
	t := layout.Table{Title: v.ladderTitle(), Head: []string{"Step", "Time", gainHeading, "Physical qubits", "Settings"}}
	for i := range v.Ladder {
		step := &v.Ladder[i]
		time, qubits, gain := layout.Text("infeasible"), layout.Cell{}, layout.Cell{}
		if p := &step.Point; hasRuntime(p) {
			time, qubits = v.costCells(p)
		}
		if step.Gain > 0 {
			gain = layout.Number(step.Gain).Rounded(v.style().AtLeastTwoDigits())
		}
		t.Add(layout.Text(v.ladderStepName(i)), time, gain, qubits, layout.Name(assignments("", step.Settings)))
	}
	return t
}

// ladderChart charts the time at each step from the paper's design to the best.
func ladderChart(v View) chart.Times {
	c, style := chart.Times{Title: v.ladderTitle(), Caption: logCaption}, v.style()
	for i := range v.Ladder {
		step, side := &v.Ladder[i], chart.OtherQuantum
		if i == len(v.Ladder)-1 {
			side = chart.Quantum
		}
		bar := timeBar("", &step.Point, side, style)
		bar.Label = v.ladderStepName(i)
		c.Rows = append(c.Rows, bar)
	}
	if len(c.Rows) > 0 {
		c.Rows = append(c.Rows, chart.LabelledTime{Label: "Best classical method", Text: v.classicalStyle().Duration(v.Point.ClassicalS), Side: chart.Classical, Seconds: v.Point.ClassicalS})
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
		{"deadline", deadlineJSON(v.bestKnown())}, {"range", rangeJSON(b.Range)},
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
