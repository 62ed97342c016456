package content

import (
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

func writeClassical(d *Document, w writer) {
	w.Table(d.rivalTable())
	w.Table(d.computerTable())
}

// rivalTable lists the classical methods. In a workbook their figures follow the formulas.
func (v View) rivalTable() layout.Table {
	t := layout.Table{
		Title: "Classical methods at the same accuracy", Head: []string{"Method", "Time", "Flops", "Bytes moved", "Remark"},
		Note: "Times include loading the data, which the quantum side pays too.",
	}
	for _, r := range v.Rivals {
		name, remark := layout.Name(r.Name), human.Join(" ", human.Sentence(r.Summary), human.Sentence(r.Note))
		switch {
		case r.Best:
			name.Tone, remark = layout.Strong, "Best. "+remark
		case !r.Eligible:
			remark = human.Join(" ", human.Sentence(r.Summary), human.Sentence(human.Join(": ", "Does not compete", r.Note)))
		}
		if r.Seconds == 0 {
			t.Add(name, layout.Text(human.Missing), layout.Text(human.Missing), layout.Text(human.Missing), layout.Text(remark))
			continue
		}
		t.Add(name, v.linkedCell(layout.Seconds, r.Seconds, r.Name+"_seconds").Rounded(v.classicalStyle()), v.linkedCell(layout.Figure, r.Flops, r.Name+"_flops"),
			v.linkedCell(layout.Figure, r.Bytes, r.Name+"_bytes"), layout.Text(remark))
	}
	return t
}

// computerTable describes the classical machine.
func (v View) computerTable() layout.Table {
	c := &v.ClassicalMachine
	t := layout.Table{Title: "Classical machine " + c.Name, Head: []string{"Figure", "Value", "Basis"}, Note: human.Sentence(c.Description)}
	if c.Name != "" {
		for _, f := range c.Figures() {
			t.Add(layout.Text(f.Key+" ("+f.Unit+")"), layout.Number(f.Value), layout.Text(f.Basis))
		}
	}
	return t
}

func rivalJSON(r estimate.Rival) object {
	costed := r.Seconds > 0
	return object{
		{"name", str(r.Name)}, {"summary", str(r.Summary)},
		{"flops", optional(r.Flops, costed)}, {"bytes", optional(r.Bytes, costed)}, {"time_s", optional(r.Seconds, costed)},
		{"eligible", boolean(r.Eligible)}, {"best", boolean(r.Best)}, {"note", str(r.Note)}, {"source", str(r.Source)},
	}
}
