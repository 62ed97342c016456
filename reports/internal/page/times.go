package page

import (
	"strconv"

	"example.com/qpest.git/reports/internal/chart"
)

// phoneTicks is the number of labels for which a phone has room.
const phoneTicks = 3

// drawing is a chart of times with each place as a percentage of its width, so that it fits any screen.
type drawing struct {
	Title, Caption     string
	Rows, Lines, Ticks []mark
}

type mark struct {
	Label, Text, Colour string
	// At is the end of a bar or the place of a line. A range starts at From and ends at To, Span further on.
	At, From, To, Span string
	// Anchor keeps a label near an edge inside the chart.
	Anchor string
}

func drawn(c chart.Times) drawing {
	scale := c.Scale()
	marks := func(list []chart.Timed) []mark {
		var placed []mark
		for _, timed := range list {
			placed = append(placed, markOf(timed, scale))
		}
		return placed
	}
	return drawing{c.Title, c.Caption, marks(c.Rows), marks(c.Lines), marks(scale.Ticks(phoneTicks))}
}

func markOf(timed chart.Timed, scale chart.TimeScale) mark {
	m := mark{Label: timed.Label, Text: timed.Text, Colour: "#" + timed.Side.Hex(), Anchor: "middle"}
	if at := scale.Share(timed.Seconds); at > 0 {
		if m.At = percent(at); at < 0.12 {
			m.Anchor = "start"
		} else if at > 0.88 {
			m.Anchor = "end"
		}
	}
	if from, to := scale.Share(timed.Low), scale.Share(timed.High); from > 0 && to > 0 {
		m.From, m.To, m.Span = percent(from), percent(to), percent(max(to-from, 0.004))
	}
	return m
}

func percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 2, 64) + "%" }
