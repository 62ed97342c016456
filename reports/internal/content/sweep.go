package content

import (
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/scenarios"
)

// Sweep is a tally with the keys that were swept.
type Sweep struct {
	*Tally
	Keys []string
	// Total is the number of the sweep's points, of which the tally may have seen only the first.
	Total int
	// Rows are the first of those points, as many as a report takes in.
	Rows []*SweepPoint
}

// sweptCell returns a swept value as a cell.
func sweptCell(value scenarios.Value) layout.Cell {
	if value.Kind() == scenarios.NumberKind {
		return layout.Precise.Of(value.Number())
	}
	return layout.Text(value.String())
}

// SweptText is a swept value, cut short if it is a long list or path.
func SweptText(value scenarios.Value) string {
	const longest = 40
	return human.Shorten(sweptCell(value).String(), longest)
}

// pointName names a point by its number and settings.
func (s *Sweep) pointName(e *SweepPoint) string {
	return fmt.Sprintf("point %s (%s)", human.Whole(e.Index+1), s.settings(e.Swept))
}

func (s *Sweep) settings(swept []scenarios.Value) string {
	settings := make([]string, len(s.Keys))
	for i, key := range s.Keys {
		settings[i] = key + " = " + SweptText(swept[i])
	}
	return strings.Join(settings, ", ")
}

// Counts says how many points there are of each kind.
func (s *Sweep) Counts() string {
	points := human.Whole(s.Points)
	if s.Points < s.Total {
		points = "the first " + points + " of " + human.Whole(s.Total)
	}
	text := fmt.Sprintf("Points: %s. Feasible: %s. Quicker than the classical computer: %s", points, human.Whole(s.Feasible), human.Whole(s.Wins))
	if s.IdealWins > 0 {
		text += ", of which " + human.Whole(s.IdealWins) + " with an ideal memory that does not exist"
	}
	return text + "."
}

// Spread gives the range of the feasible points' times and qubits, or nothing if there are none.
func (s *Sweep) Spread(style human.Style, qubits string) string {
	if s.Feasible == 0 {
		return ""
	}
	return fmt.Sprintf("In all, the quantum job takes %s, on %s %s.",
		fromTo(style.Duration(s.Quickest.Point.RuntimeS), style.Duration(s.Slowest.Point.RuntimeS)),
		fromTo(style.Number(s.Smallest.Point.PhysicalQubits), style.Number(s.Largest.Point.PhysicalQubits)), qubits)
}

// Notable is a point that is the best or the worst of a sweep in some respect.
type Notable struct {
	Distinction string
	*SweepPoint
}

// Notables lists the best point first, and then the extremes. It is empty if no point is feasible.
func (s *Sweep) Notables() []Notable {
	list := []Notable{{"Greatest speedup", s.Best}, {"With a real memory", s.BestReal}, {"Quickest", s.Quickest}, {"Slowest", s.Slowest}, {"Fewest qubits", s.Smallest}}
	return slices.DeleteFunc(list, func(n Notable) bool {
		same := n.SweepPoint != nil && n.SweepPoint != s.Best && n.Index == s.Best.Index
		return n.SweepPoint == nil || same && n.SweepPoint != s.Smallest
	})
}

// extremes lists the notable points.
func (s *Sweep) extremes() layout.Table {
	t := layout.Table{Title: "The best point and the spread", Head: []string{"Merit", "Quantum time", "Physical qubits", "Speedup", "Point"}}
	if s.Ideal > 0 {
		t.Note = fmt.Sprintf("A point marked “%s” %s. The sweep has %s.", idealMark, idealCaveat, human.Plural(float64(s.Ideal), "such feasible point"))
	}
	for _, n := range s.Notables() {
		p := &n.Point
		t.Add(layout.Text(n.Distinction), layout.Seconds.Of(p.RuntimeS), layout.Number(p.PhysicalQubits), layout.Number(p.Speedup),
			layout.Text(markIfIdeal(human.Capital(s.pointName(n.SweepPoint)), p)))
	}
	return t
}

// extremesChart shows the best point between the extremes of time, beside its classical rival.
func (s *Sweep) extremesChart(style human.Style) chart.Times {
	c := chart.Times{Title: "How long the job takes across the sweep", Caption: logCaption}
	if s.Best == nil {
		return c
	}
	add := func(label string, e *SweepPoint) {
		if e != nil && e.Index != s.Best.Index {
			c.Rows = append(c.Rows, timeBar(label, &e.Point, chart.OtherQuantum, style))
		}
	}
	classical := s.Best.Point.ClassicalS
	c.Rows = []chart.LabelledTime{
		{Label: "Ordinary computer, at the best point", Text: style.AtLeastTwoDigits().Duration(classical), Side: chart.Classical, Seconds: classical},
		timeBar("Best point", &s.Best.Point, chart.Quantum, style),
	}
	add("Best point with a real memory", s.BestReal)
	add("Quickest point", s.Quickest)
	add("Slowest point", s.Slowest)
	return c
}
