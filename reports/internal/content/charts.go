package content

import (
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
)

// The colours of the two sides, which are the same in every plot.
const (
	quantumColour = iota
	classicalColour
	thirdColour
	paleQuantumColour = 5
)

func markedPoint(name string, x, y float64) chart.Series {
	return chart.Series{Name: name, Style: chart.Marked, Colour: chart.Colours - 1, X: []float64{x}, Y: []float64{y}}
}

// mostPoints limits the points of a curve, to keep the file small.
const mostPoints = 200

// logCaption tells a reader how to take a chart of times.
const logCaption = "The scale is logarithmic: equal lengths stand for equal factors."

// timeBar is the time of a point, or the word that it has none.
func timeBar(label string, p *estimate.Point, side chart.Side, style human.Style) chart.LabelledTime {
	bar := chart.LabelledTime{Label: markIfIdeal(label, p), Text: "not feasible", Side: side}
	if hasRuntime(p) {
		bar.Text, bar.Seconds = style.Duration(p.RuntimeS), p.RuntimeS
	}
	return bar
}
