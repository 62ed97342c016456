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
	// paleQuantumColour is a paler quantumColour.
	paleQuantumColour = 5
)

func marker(name string, x, y float64) chart.Series {
	return chart.Series{Name: name, Style: chart.Marked, Colour: chart.Colours - 1, X: []float64{x}, Y: []float64{y}}
}

// mostPoints keeps a curve from swelling the file.
const mostPoints = 200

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
