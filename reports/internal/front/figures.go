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
	asked := designCard(v, v.Asked())
	if v.Best == nil || v.Floor == nil {
		return []layout.Card{asked}
	}
	return []layout.Card{designCard(v, v.BestKnown()), asked, floorCard(v)}
}

func designCard(v tables.View, d tables.Design) layout.Card {
	p, style := d.Point, plain(v)
	card := layout.Card{Title: human.Capital(d.Name), Value: "Not feasible", Detail: "The details say what blocks it."}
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
	words, than := pace(p.RuntimeS, p.ClassicalS, style)
	card.Detail = fmt.Sprintf("%s %s an ordinary computer, on %s qubits%s.", human.Capital(words), than, size,
		when(qubits != "" && qubits != size, " (likely "+qubits+")"))
	card.Assumes = "Assumes " + d.Method() + when(len(d.Settings) > 0, ", and the parts that suit it best") +
		when(d.ToldReturn, ". It is "+tables.ToldCaveat) + when(tables.Imagined(p), ". Its ideal quantum memory does not exist") + "."
	return card
}

// floorCard joins the two floors: loading the data, and then the least number of queries to it.
func floorCard(v tables.View) layout.Card {
	f, classicalS, style := v.Floor, v.Point.ClassicalS, classical(v)
	words, than := pace(f.Seconds, classicalS, style)
	card := layout.Card{
		Title: floorTitle, Value: style.Duration(f.Seconds), Detail: fmt.Sprintf("At the very best, %s %s an ordinary computer", words, than),
		Assumes: "Assumes that both computers must first read the data, which takes this long.",
	}
	if gain := classicalS / f.Seconds; gain >= 1 && gain < 1.5 {
		card.Detail = "At the very best, about " + percent(human.Style{Digits: 2, Spelt: true}, gain-1) + " faster than an ordinary computer"
	}
	card.Detail += when(f.Seconds > classicalS, ", so none can win on this hardware") + "."
	if f.FewestQueries > 0 {
		card.Assumes = fmt.Sprintf("Assumes that both computers must first read the data, in %s, and that a design then makes at least %s to it, one at a time%s.",
			style.Duration(v.Point.LoadS), human.Queries(f.FewestQueries), when(v.Study.Hardware.Machines > 1, " on each machine"))
	}
	return card
}

func timesChart(v tables.View) chart.Times {
	p := &v.Point
	c := chart.Times{Title: "How long the job takes", Caption: plots.LogCaption, Lines: deadlineLine(v)}
	if v.Floor != nil {
		c.Rows = append(c.Rows, chart.Timed{Label: floorTitle, Text: classical(v).Duration(v.Floor.Seconds), Side: chart.Limit, Seconds: v.Floor.Seconds})
	}
	if p.ClassicalS > 0 {
		c.Rows = append(c.Rows, chart.Timed{Label: "Ordinary computer", Text: classical(v).Duration(p.ClassicalS), Side: chart.Classical, Seconds: p.ClassicalS})
	}
	for i, d := range v.Designs() {
		bar := plots.Bar(human.Capital(d.Name), d.Point, []chart.Side{chart.Quantum, chart.Lesser}[i], plain(v))
		bar.Low, bar.High = d.Extent()
		if bar.Low < bar.High && bar.Seconds > 0 {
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
