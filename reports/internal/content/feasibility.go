package content

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

const gainHeading = "Times as fast"

// costCells are a point's time and qubits.
func (v View) costCells(p *estimate.Point) (time, qubits layout.Cell) {
	return layout.Seconds.Of(p.RuntimeS).Rounded(v.Style()), layout.Number(p.PhysicalQubits).Rounded(v.Style())
}

// AlternativeTable sets the study beside itself with one setting changed.
func (v View) AlternativeTable() layout.Table {
	t := layout.Table{Title: "The design asked for, with one change", Head: []string{"Change", "Quantum time", "Physical qubits", gainHeading, "Remark"}}
	add := func(change layout.Cell, p *estimate.Point) {
		time, qubits, gain := layout.Text(human.Missing), layout.Text(human.Missing), layout.Text(human.Missing)
		if p.HasPhysical {
			time, qubits = v.costCells(p)
		}
		if HasRuntime(p) && HasRuntime(&v.Point) {
			gain = layout.Number(v.Point.RuntimeS / p.RuntimeS).Rounded(v.Style().Surer())
		}
		t.Add(change, time, qubits, gain, layout.Text(human.When(!p.Feasible, "Infeasible: "+p.Reason)))
	}
	if len(v.Alternatives) > 0 {
		add(layout.Text("as asked").With(layout.Strong), &v.Point)
	}
	for i, a := range v.Alternatives {
		add(layout.Text(a.Setting+" = "+a.Value), &v.Alternatives[i].Point)
	}
	if !HasRuntime(&v.Point) {
		t = t.Without(slices.Index(t.Head, gainHeading))
	}
	return t.Trimmed()
}

// CrossoverTable lists both sides' times as the market grows.
func (v View) CrossoverTable(d Design) layout.Table {
	t := layout.Table{
		Title: "The " + d.Name,
		Head:  []string{"Assets", "Quantum", "Best classical", "Direct solve", "Periods", routeOf(d.Point).conditioning, "Physical qubits", "Remark"},
	}
	if d.Crossover == nil {
		return t
	}
	t.Note = human.Join(" ", human.Sentence(v.CrossoverFinding(d)), human.Sentence(d.Crossover.Note), human.When(UsesIdealQRAM(d.Point), "This "+IdealCaveat+"."))
	for i := range d.Crossover.Curve {
		p := &d.Crossover.Curve[i]
		var time, kappa, qubits layout.Cell
		if HasRuntime(p) {
			time, kappa, qubits = layout.Seconds.Of(p.RuntimeS), layout.Number(p.Kappa), layout.Number(p.PhysicalQubits)
		}
		t.Add(layout.Number(float64(p.Assets)), time, layout.Seconds.Of(p.ClassicalS), layout.Seconds.Of(p.DirectS),
			layout.Number(float64(p.Periods)), kappa, qubits,
			layout.Text(human.Join("; ", human.When(!p.Feasible, "infeasible"), human.When(p.Extrapolated, "extrapolated"), human.When(p.Rival != "", "best classical is "+p.Rival))))
	}
	return t
}

// SensitivityTable ranks the inputs by their effect on the runtime.
func (v View) SensitivityTable() layout.Table {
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
func exponent(x float64) layout.Cell { return layout.Exponent.Of(math.Round(100*x) / 100) }
