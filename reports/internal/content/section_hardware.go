package content

import (
	"strings"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/workbook"
)

func writeHardware(d *Document, w writer) {
	w.Figure(tradeoffFigure(d.View))
	w.Table(d.machineTable())
	w.Table(d.profileTable())
	w.Table(d.idealMemoryTable())
}

// hardwareSheet has a table in place of the figure.
func hardwareSheet(d *Document, sheet *workbook.Sheet) {
	writeHardware(d, sheetWriter{sheet})
	sheet.Table(thinRows(d.tradeoffTable(), 20))
}

var figureHead = []string{"Figure", "Value", "Remark"}

// profileTable describes the hardware profile.
func (v View) profileTable() layout.Table {
	p := &v.Profile
	t := layout.Table{Title: "Profile " + p.Name, Head: figureHead, Note: human.Join(" ", human.Sentence(p.Description),
		human.When(p.Source != "", human.Sentence("Source: "+p.Source+human.When(p.Date != "", " ("+p.Date+")"))))}
	if p.Name == "" {
		return t
	}
	if !p.Majorana {
		t.Add(layout.Text("Gate time"), Nanoseconds(p.GateNs), layout.Text("Two-qubit gate"))
	}
	t.Add(layout.Text("Measurement time"), Nanoseconds(p.MeasurementNs))
	t.Add(layout.Text("Error rate"), layout.Number(p.ErrorRate), layout.Text("Clifford gates, idling and measurement"))
	t.Add(layout.Text("T error rate"), layout.Number(p.TErrorRate), layout.Text("Before distillation"))
	t.Add(layout.Text("Code threshold"), layout.Number(p.Code.Threshold), layout.Text("Of "+p.Code.Name))
	if p.ReactionNs > 0 {
		t.Add(layout.Text("Reaction time"), Nanoseconds(p.ReactionNs), layout.Text("Under the "+p.Schedule+" schedule"))
	}
	if p.ErrorFloor > 0 {
		t.Add(layout.Text("Error floor"), layout.Number(p.ErrorFloor), layout.Text("For each round, from correlated errors; the design ignores it"))
	}
	return t
}

// machineTable describes the fault-tolerant computer that does one run.
func (v View) machineTable() layout.Table {
	t := layout.Table{Title: "One run on one machine", Head: figureHead}
	if !v.Point.HasPhysical {
		return t
	}
	e := &v.Physical
	add := func(label string, value layout.Cell, remark string) {
		t.Add(layout.Text(label), value, layout.Text(remark))
	}
	add("Logical qubits", layout.Number(v.Counts.Qubits), "Before layout")
	add("Tiles", layout.Number(e.Tiles), "Logical qubits with routing")
	add("Logical cycles", layout.Number(e.Cycles), "With any spent waiting for factories, reactions or memory")
	add("T states", layout.Number(e.TStates), "A Toffoli counts as four, and a rotation as "+human.Number(e.TPerRotation))
	if e.Factory.Toffoli {
		add("CCZ states", layout.Number(e.Factory.States), "What the factories make; each gives a Toffoli or two T gates")
	}
	add("Code distance", layout.Number(float64(e.Distance)), "For a chance of "+human.Number(e.Achieved.Logical)+" of a logical fault")
	add("Factories", layout.Number(e.Factories), human.When(e.Factories > 0, "Rounds: "+strings.ReplaceAll(e.Factory.String(), ";", ", then ")))
	add("Algorithm qubits", layout.Number(e.AlgorithmQubits), "")
	add("Factory qubits", layout.Number(e.FactoryQubits), "")
	add("Physical qubits", layout.Number(e.PhysicalQubits).With(layout.Strong), "")
	add("Time of a run", Nanoseconds(e.RuntimeNs).With(layout.Strong), "")
	return t
}

// idealMemoryTable says what the paper's memory device would have to be.
func (v View) idealMemoryTable() layout.Table {
	t := layout.Table{Title: "What an ideal qRAM would need", Head: figureHead}
	if p := &v.Point; p.HasLogical {
		t.Add(layout.Text("Switches"), layout.Number(p.QRAMSwitches), layout.Text("For the largest table"))
		t.Add(layout.Text("Error per switch step"), layout.Number(p.QRAMErrorNeeded), layout.Text("To take no more than a tenth of the budget"))
	}
	return t
}

// tradeoffTable lists the ways of trading one for the other.
func (v View) tradeoffTable() layout.Table {
	t := layout.Table{Title: "Qubits against time", Head: []string{"Physical qubits", "Time of the job", "Factories"}}
	for _, option := range v.Tradeoff {
		t.Add(layout.Number(option.PhysicalQubits), layout.Seconds.Of(option.RuntimeS), layout.Number(option.Factories))
	}
	return t
}

// tradeoffFigure plots the time of the job against its qubits.
func tradeoffFigure(v View) chart.Figure {
	curve := chart.Series{Name: "Fewest qubits for each time", Style: chart.Joined, Colour: quantumColour}
	for _, option := range v.Tradeoff {
		curve.Add(option.PhysicalQubits, option.RuntimeS)
	}
	p := &chart.Plot{
		X: chart.Axis{Label: "Physical qubits", Scale: chart.Log}, Y: chart.Axis{Label: "Time of the job", Scale: chart.Time},
		Series: []chart.Series{curve, markedPoint(studyLabel(v), v.Point.PhysicalQubits, v.Point.RuntimeS)},
	}
	return chart.Figure{Title: "Qubits against time", Caption: "Fewer magic-state factories save qubits and cost time.", SVG: p.SVG}
}

func studyLabel(v View) string {
	if v.Point.Feasible {
		return "This study"
	}
	return "This study (infeasible)"
}

func tradeoffJSON(t estimate.Tradeoff) object {
	return object{{"physical_qubits", number(t.PhysicalQubits)}, {"runtime_s", number(t.RuntimeS)}, {"factories", number(t.Factories)}}
}
