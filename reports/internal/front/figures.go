package front

import (
	"fmt"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/plots"
	"example.com/qpest.git/reports/internal/tables"
)

const floorTitle = "Floor for any design"

// cards are the best design known, the design asked for and the floor.
func cards(v tables.View) []layout.Card {
	asked := designCard(v.Asked())
	if v.Best == nil || v.Floor == nil {
		return []layout.Card{asked}
	}
	return []layout.Card{designCard(v.BestKnown()), asked, floorCard(v)}
}

func designCard(d tables.Design) layout.Card {
	p, style := d.Point, plain(d)
	card := layout.Card{Title: human.Capital(d.Name), Value: "Not feasible", Detail: "It cannot reach the accuracy within the limits set."}
	if !tables.Timed(p) {
		return card
	}
	card.Value = style.Duration(p.RuntimeS)
	times, qubits := d.Likely(style)
	size := style.Number(p.PhysicalQubits)
	card.Range = when(times != "", "Likely range: "+times)
	if times == card.Value {
		card.Range = "Hardly moved by the uncertain inputs"
	}
	card.Detail = fmt.Sprintf("%s an ordinary computer, on %s qubits%s.", human.Capital(paceThan(p, style)), size,
		when(qubits != "" && qubits != size, " (likely "+qubits+")"))
	card.Assumes = "Assumes " + d.Method() + when(len(d.Settings) > 0, ", and the parts that suit it best") +
		when(tables.Imagined(p), ". Its ideal quantum memory does not exist") + "."
	return card
}

func floorCard(v tables.View) layout.Card {
	gain := classical.Number(v.Floor.Speedup) + " times"
	if v.Floor.Speedup < 1.5 {
		gain = classical.Number(100*max(v.Floor.Speedup-1, 0)) + "%"
	}
	return layout.Card{
		Title: floorTitle, Value: classical.Duration(v.Point.LoadS),
		Detail:  "At the very best, about " + gain + " faster than an ordinary computer.",
		Assumes: "Assumes that both computers must first read the data, which takes this long.",
	}
}

func timesChart(v tables.View) chart.Times {
	p := &v.Point
	c := chart.Times{Title: "How long the job takes", Caption: plots.LogCaption, Lines: deadlineLine(v)}
	if v.Floor != nil {
		c.Rows = append(c.Rows, chart.Timed{Label: floorTitle, Text: classical.Duration(p.LoadS), Side: chart.Limit, Seconds: p.LoadS})
	}
	if p.ClassicalS > 0 {
		c.Rows = append(c.Rows, chart.Timed{Label: "Ordinary computer", Text: classical.Duration(p.ClassicalS), Side: chart.Classical, Seconds: p.ClassicalS})
	}
	for i, d := range v.Designs() {
		bar := plots.Bar(human.Capital(d.Name), d.Point, []chart.Side{chart.Quantum, chart.Lesser}[i], plain(d))
		if bar.Low, bar.High = d.Extent(); bar.Low < bar.High && bar.Seconds > 0 {
			c.Caption = plots.LogCaption + " Whiskers span 9 draws in 10."
		}
		c.Rows = append(c.Rows, bar)
	}
	return c
}

func deadlineLine(v tables.View) []chart.Timed {
	if v.Study.DeadlineS <= 0 {
		return nil
	}
	return []chart.Timed{{Label: "Deadline: " + exact.Duration(v.Study.DeadlineS), Side: chart.Limit, Seconds: v.Study.DeadlineS}}
}
