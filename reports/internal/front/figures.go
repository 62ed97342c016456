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
	card.Detail = fmt.Sprintf("%s than an ordinary computer, on %s qubits.", human.Capital(pace(p, style)), style.Number(p.PhysicalQubits))
	if human.Round(p.Speedup, style.Digits) == 1 || human.Round(1/p.Speedup, style.Digits) == 1 {
		card.Detail = "About as fast as an ordinary computer, on " + style.Number(p.PhysicalQubits) + " qubits."
	}
	card.Assumes = "Assumes " + d.Method() + when(tables.Imagined(p), ", and an ideal quantum memory that does not exist") + "."
	if times, qubits := d.Likely(style); times != "" {
		card.Range = fmt.Sprintf("Likely range: %s, on %s qubits.", times, qubits)
	}
	return card
}

func floorCard(v tables.View) layout.Card {
	style, p := plain(v.Foremost()), &v.Point
	card := layout.Card{
		Title: floorTitle, Value: style.Duration(p.LoadS),
		Detail:  "No design can be more than " + style.Number(v.Floor.Speedup) + " times faster than an ordinary computer.",
		Assumes: "Assumes that both computers must first read the data, which takes this long.",
	}
	if gain := v.Floor.Speedup - 1; gain < 1 {
		card.Detail = "No design can be more than " + style.Number(100*max(gain, 0)) + "% faster than an ordinary computer."
	}
	return card
}

func timesChart(v tables.View) chart.Times {
	designs := v.Designs()
	style, p := plain(designs[0]), &v.Point
	c := chart.Times{Title: "How long the job takes", Caption: plots.LogCaption, Lines: deadlineLine(v)}
	if v.Floor != nil {
		c.Rows = append(c.Rows, chart.Timed{Label: floorTitle, Text: style.Duration(p.LoadS), Side: chart.Limit, Seconds: p.LoadS})
	}
	if p.ClassicalS > 0 {
		c.Rows = append(c.Rows, chart.Timed{Label: "Ordinary computer", Text: style.Duration(p.ClassicalS), Side: chart.Classical, Seconds: p.ClassicalS})
	}
	for i, d := range designs {
		bar := plots.Bar(human.Capital(d.Name), d.Point, []chart.Side{chart.Quantum, chart.Lesser}[i], plain(d))
		if bar.Low, bar.High = d.Extent(); bar.Low < bar.High && bar.Seconds > 0 {
			c.Caption = plots.LogCaption + " Black lines show the likely range, which holds 9 draws in 10."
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
