package content

import (
	"fmt"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

const floorTitle = "Floor for any design"

// frontCards are the best design known, the design asked for and the floor.
func frontCards(v View) []layout.Card {
	asked := designCard(v, v.asked())
	if v.Best == nil || v.Floor == nil {
		return []layout.Card{asked}
	}
	return []layout.Card{designCard(v, v.bestKnown()), asked, floorCard(v)}
}

func designCard(v View, d Design) layout.Card {
	p, style := d.Point, frontStyle(v)
	card := layout.Card{Title: human.Capital(d.Name), Value: "Not feasible", Detail: "The details say what blocks it."}
	if !hasRuntime(p) {
		return card
	}
	card.Value = style.Duration(p.RuntimeS)
	times, qubits := d.rangesInWords(style)
	size := style.Number(p.PhysicalQubits)
	card.Range = human.When(times != "", "Likely range: "+times)
	if times == card.Value {
		card.Range = "Hardly moved by the uncertain inputs"
	}
	words, than := speedInWords(p.RuntimeS, p.ClassicalS, style)
	card.Detail = fmt.Sprintf("%s %s an ordinary computer, on %s qubits%s.", human.Capital(words), than, size,
		human.When(qubits != "" && qubits != size, " (likely "+qubits+")"))
	card.Assumes = "Assumes " + d.methodInWords() + human.When(len(d.Settings) > 0, ", and the parts that suit it best") +
		human.When(d.ToldReturn, ". It is "+toldReturnCaveat) + human.When(usesIdealQRAM(p), ". Its ideal quantum memory does not exist") + "."
	return card
}

// floorCard joins the two floors: loading the data, and then the least number of queries to it.
func floorCard(v View) layout.Card {
	f, classicalS, style := v.Floor, v.Point.ClassicalS, frontClassicalStyle(v)
	words, than := speedInWords(f.Seconds, classicalS, style)
	card := layout.Card{
		Title: floorTitle, Value: style.Duration(f.Seconds), Detail: fmt.Sprintf("At the very best, %s %s an ordinary computer", words, than),
		Assumes: "Assumes that both computers must first read the data, which takes this long.",
	}
	if gain := classicalS / f.Seconds; gain >= 1 && gain < 1.5 {
		card.Detail = "At the very best, about " + human.Style{Digits: 2, Spelt: true}.Percent(gain-1) + " faster than an ordinary computer"
	}
	card.Detail += human.When(f.Seconds > classicalS, ", so none can win on this hardware") + "."
	if f.FewestQueries > 0 {
		card.Assumes = fmt.Sprintf("Assumes that both computers must first read the data, in %s, and that a design then makes at least %s to it, one at a time%s.",
			style.Duration(v.Point.LoadS), human.Queries(f.FewestQueries), human.When(v.Study.Hardware.Machines > 1, " on each machine"))
	}
	return card
}

func frontChart(v View) chart.Times {
	p := &v.Point
	c := chart.Times{Title: "How long the job takes", Caption: logCaption, Lines: deadlineLine(v)}
	if v.Floor != nil {
		c.Rows = append(c.Rows, chart.LabelledTime{Label: floorTitle, Text: frontClassicalStyle(v).Duration(v.Floor.Seconds), Side: chart.Limit, Seconds: v.Floor.Seconds})
	}
	if p.ClassicalS > 0 {
		c.Rows = append(c.Rows, chart.LabelledTime{Label: "Ordinary computer", Text: frontClassicalStyle(v).Duration(p.ClassicalS), Side: chart.Classical, Seconds: p.ClassicalS})
	}
	for i, d := range v.designs() {
		bar := timeBar(human.Capital(d.Name), d.Point, []chart.Side{chart.Quantum, chart.OtherQuantum}[i], frontStyle(v))
		bar.Low, bar.High = d.timeRange()
		if bar.Low < bar.High && bar.Seconds > 0 {
			c.Caption = logCaption + " Whiskers span 9 draws in 10."
		}
		c.Rows = append(c.Rows, bar)
	}
	return c
}

func deadlineLine(v View) []chart.LabelledTime {
	if v.Study.DeadlineS <= 0 {
		return nil
	}
	return []chart.LabelledTime{{Label: "Deadline: " + inputStyle.Duration(v.Study.DeadlineS), Side: chart.Limit, Seconds: v.Study.DeadlineS}}
}
