package content

import (
	"fmt"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// LeadingFacts are the three figures with which a report opens, each with what it assumes.
func (v View) LeadingFacts() []layout.Fact {
	if v.Best == nil {
		return nil
	}
	best := "none that was tried is feasible"
	switch d := v.BestKnown(); {
	case len(v.Designs()) > 1:
		best = d.summary()
	case HasRuntime(d.Point):
		best = "the design asked for"
	}
	return []layout.Fact{{Label: "Best known", Text: best}, {Label: "Asked for", Text: v.Asked().summary()}, {Label: "Floor", Text: v.floorFact()}}
}

func (d Design) summary() string {
	p, text := d.Point, "infeasible"
	if HasRuntime(p) {
		text = d.cost() + ", " + CompareTimes(p.RuntimeS, p.ClassicalS, d.Style) + " classical"
	}
	return text + ". Assumes " + d.choices() + human.When(UsesIdealQRAM(p), "; it "+IdealCaveat)
}

func (v View) floorFact() string {
	f, style := v.Floor, v.ClassicalStyle()
	if f == nil {
		return ""
	}
	text := fmt.Sprintf("%s, a speedup of at most %s for any design, if both sides must load the data", style.Duration(v.Point.LoadS), human.Words(f.Speedup))
	if f.FewestQueries == 0 {
		return text
	}
	return text + fmt.Sprintf("; %s, %s classical, with the %s that any design needs if it reads the data only through queries, one in each error-correction cycle%s",
		style.Duration(f.Seconds), CompareTimes(f.Seconds, v.Point.ClassicalS, style), human.Queries(f.FewestQueries), human.When(v.Study.Hardware.Machines > 1, " of each machine"))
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

// MarkIfIdeal names a row of a table or chart, and marks it if it rests on the ideal memory.
func MarkIfIdeal(name string, p *estimate.Point) string {
	return name + human.When(UsesIdealQRAM(p), " ("+IdealMark+")")
}
