package content

import (
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

func hasFeasibility(d *Document) bool {
	return len(d.Alternatives)+len(d.verdictDesign().BreakEven)+len(d.Sensitivity) > 0
}

func writeFeasibility(d *Document, w writer) {
	for _, design := range d.designs() {
		w.Table(design.breakEvenTable().InWords())
	}
	w.Table(d.alternativeTable().InWords())
	w.Table(d.sensitivityTable())
}

// breakEvenTable lists the value that each input of a design would need, the others unchanged.
func (d Design) breakEvenTable() layout.Table {
	t := layout.Table{
		Title: "One input at a time, for the " + d.Name, Head: []string{"Input", "Goal", "To finish in", "Now", "Needed", "Remark"},
		Note: human.Join(" ", human.When(len(d.Settings) > 0, "Each setting is in addition to those of this design."), human.When(usesIdealQRAM(d.Point), "This design "+idealCaveat+".")),
	}
	for i := range d.BreakEven {
		b := &d.BreakEven[i]
		needed := layout.Text("impossible")
		if b.Possible {
			needed = inUnit(b.Needed, b.Unit).Rounded(d.Style)
		} else if d.meets(b) {
			needed = layout.Text("met")
		}
		goal := layout.Seconds.Of(b.GoalS)
		if b.Goal == classicalGoal {
			goal = goal.Rounded(d.Style.AtLeastTwoDigits())
		}
		t.Add(layout.Text(b.Input), layout.Text(b.Goal), goal, inUnit(b.Current, b.Unit), needed,
			layout.Text(human.Join(" ", human.When(b.Set != "", "Set "+b.Set+"."), human.Sentence(b.Note))))
	}
	return t
}

const gainHeading = "Times as fast"

// costCells are a point's time and qubits.
func (v View) costCells(p *estimate.Point) (time, qubits layout.Cell) {
	return layout.Seconds.Of(p.RuntimeS).Rounded(v.style()), layout.Number(p.PhysicalQubits).Rounded(v.style())
}

// alternativeTable compares the study with copies of it that each change one setting.
func (v View) alternativeTable() layout.Table {
	t := layout.Table{Title: "The design asked for, with one change", Head: []string{"Change", "Quantum time", "Physical qubits", gainHeading, "Remark"}}
	add := func(change layout.Cell, p *estimate.Point) {
		time, qubits, gain := layout.Text(human.Missing), layout.Text(human.Missing), layout.Text(human.Missing)
		if p.HasPhysical {
			time, qubits = v.costCells(p)
		}
		if hasRuntime(p) && hasRuntime(&v.Point) {
			gain = layout.Number(v.Point.RuntimeS / p.RuntimeS).Rounded(v.style().AtLeastTwoDigits())
		}
		t.Add(change, time, qubits, gain, layout.Text(human.When(!p.Feasible, "Infeasible: "+p.Reason)))
	}
	if len(v.Alternatives) > 0 {
		add(layout.Text("as asked").With(layout.Strong), &v.Point)
	}
	for i, a := range v.Alternatives {
		add(layout.Text(a.Setting+" = "+a.Value), &v.Alternatives[i].Point)
	}
	if !hasRuntime(&v.Point) {
		t = t.Without(slices.Index(t.Head, gainHeading))
	}
	return t.Trimmed()
}

// sensitivityTable ranks the inputs by their effect on the runtime.
func (v View) sensitivityTable() layout.Table {
	t := layout.Table{
		Title: "Sensitivity of the design asked for", Head: []string{"Input", "Runtime", "Qubits"},
		Note: "Each figure is an exponent: 2 means that doubling the input multiplies the result by four.",
	}
	for _, s := range v.Sensitivity {
		t.Add(layout.Text(s.Input), exponent(s.Runtime), exponent(s.Qubits))
	}
	return t
}

// exponent rounds, so that no spreadsheet shows -0.00.
func exponent(x float64) layout.Cell { return layout.Exponent.Of(human.RoundDecimals(x, 2)) }

func alternativeJSON(a estimate.Alternative) object {
	return object{{"setting", str(a.Setting)}, {"value", str(a.Value)}, {"point", fields(AllColumns, &a.Point)}}
}

func breakEvenJSON(b estimate.BreakEven) object {
	return object{
		{"goal", str(b.Goal)}, {"goal_s", number(b.GoalS)}, {"input", str(b.Input)}, {"unit", str(b.Unit)}, {"current", number(b.Current)},
		{"needed", optional(b.Needed, b.Possible)}, {"possible", boolean(b.Possible)}, {"note", str(b.Note)}, {"set", str(b.Set)},
	}
}

func sensitivityJSON(s estimate.Sensitivity) object {
	return object{{"input", str(s.Input)}, {"runtime", number(s.Runtime)}, {"qubits", number(s.Qubits)}}
}

func deadlineJSON(design Design) object {
	d := design.Deadline
	if d == nil {
		return nil
	}
	return object{
		{"met", boolean(d.Met)}, {"too_slow", positive(d.TooSlow)}, {"answer", str(d.Answer)}, {"advice", str(d.Advice)},
		{"set", settingsJSON(design.deadlineSettings())}, {"improved_s", optional(d.ImprovedS, len(d.Improvements) > 0)},
		{"overhead_s", positive(d.OverheadS)},
	}
}
