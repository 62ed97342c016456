package page

import (
	"strconv"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
)

// A chart on a phone has room for about this many ticks, and for this many characters of their labels.
const phoneTicks, phoneCharacters = 4, 48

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
	// left and right are the ends of the label, as shares of a phone's width.
	left, right float64
}

func drawingOf(c chart.Times) drawing {
	scale := c.Scale()
	marks := func(list []chart.LabelledTime) []mark {
		var placed []mark
		for _, timed := range list {
			placed = append(placed, markOf(timed, scale))
		}
		return placed
	}
	return drawing{c.Title, c.Caption, marks(c.Rows), marks(c.Lines), withoutOverlaps(marks(scale.Ticks(phoneTicks)))}
}

// withoutOverlaps drops the ticks whose labels would run into the one before.
func withoutOverlaps(ticks []mark) []mark {
	var kept []mark
	for _, tick := range ticks {
		if len(kept) == 0 || tick.left > kept[len(kept)-1].right {
			kept = append(kept, tick)
		}
	}
	return kept
}

func markOf(timed chart.LabelledTime, scale chart.TimeScale) mark {
	m := mark{Label: timed.Label, Text: timed.Text, Colour: "#" + timed.Side.Hex(), Anchor: "middle"}
	if at := scale.Share(timed.Seconds); at > 0 {
		width := float64(human.Width(timed.Label)+1) / phoneCharacters
		m.At, m.left = percent(at), at-width/2
		if m.left < 0 {
			m.Anchor, m.left = "start", at
		} else if m.left+width > 1 {
			m.Anchor, m.left = "end", at-width
		}
		m.right = m.left + width
	}
	if from, to := scale.Share(timed.Low), scale.Share(timed.High); from > 0 && to > 0 {
		m.From, m.To, m.Span = percent(from), percent(to), percent(max(to-from, 0.004))
	}
	return m
}

func percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 2, 64) + "%" }
