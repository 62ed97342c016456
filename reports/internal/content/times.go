package content

import (
	"cmp"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
)

// LogCaption tells a reader how to take a chart of times.
const LogCaption = "The scale is logarithmic: equal lengths stand for equal factors."

// TimeBar is the time of a point, or the word that it has none.
func TimeBar(label string, p *estimate.Point, side chart.Side, style human.Style) chart.Timed {
	bar := chart.Timed{Label: MarkIfIdeal(label, p), Text: "not feasible", Side: side}
	if HasRuntime(p) {
		bar.Text, bar.Seconds = style.Duration(p.RuntimeS), p.RuntimeS
	}
	return bar
}

// LadderChart charts the time at each step from the paper's design to the best.
func LadderChart(v View) chart.Times {
	c, style := chart.Times{Title: v.LadderTitle(), Caption: LogCaption}, v.Style()
	for i := range v.Ladder {
		step, side := &v.Ladder[i], chart.Lesser
		if i == len(v.Ladder)-1 {
			side = chart.Quantum
		}
		bar := TimeBar("", &step.Point, side, style)
		bar.Label = v.StepName(i)
		c.Rows = append(c.Rows, bar)
	}
	if len(c.Rows) > 0 {
		c.Rows = append(c.Rows, chart.Timed{Label: "Best classical method", Text: v.ClassicalStyle().Duration(v.Point.ClassicalS), Side: chart.Classical, Seconds: v.Point.ClassicalS})
	}
	return c
}

// TornadoChart charts how far each uncertain input moves a design's time, widest first.
func TornadoChart(d Design) chart.Times {
	c := chart.Times{
		Title:   "Tornado: what moves the time of the " + d.Name,
		Caption: "Each bar takes one input from end to end of its range, with the others as studied. " + LogCaption,
	}
	if d.Range == nil {
		return c
	}
	style, centre := d.Style, d.Range.CentreS
	for _, s := range d.Range.Swings {
		bar := chart.Timed{Label: human.Capital(s.Label), Low: min(s.FromS, s.ToS), High: max(s.FromS, s.ToS)}
		switch {
		case bar.High == 0:
			bar.Text = "not feasible at either end"
		case bar.Low == 0:
			bar.Text, bar.Side = style.Duration(bar.High)+" to not feasible", chart.Lesser
			bar.Low, bar.High = min(bar.High, cmp.Or(centre, bar.High)), max(bar.High, centre)
		default:
			bar.Text = Between(style.Duration(bar.Low), style.Duration(bar.High))
		}
		c.Rows = append(c.Rows, bar)
	}
	if centre > 0 {
		c.Lines = []chart.Timed{{Label: "As studied: " + style.Duration(centre), Side: chart.Limit, Seconds: centre}}
	}
	return c
}
