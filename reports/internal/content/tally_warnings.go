package content

import (
	"fmt"
	"slices"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/scenarios"
)

// A warningCount is one kind of warning, with the text that it has at the first point.
type warningCount struct {
	warning.Warning
	first []scenarios.Value
	// points counts those that have it, and last is the latest of them, counted from 1.
	points, last int
	// varies is set if its figures differ between them.
	varies bool
}

// mostWarnings bounds the warnings about files that are counted apart. Later ones count as one kind.
const mostWarnings = 100

func (t *Tally) addWarnings(swept []scenarios.Value, packed string) {
	for w := range warning.Unpack(packed) {
		i := t.findWarning(w)
		if i < 0 {
			i = len(t.warnings)
			t.warnings = append(t.warnings, &warningCount{Warning: w, first: slices.Clone(swept)})
		}
		c := t.warnings[i]
		c.points += oneIf(c.last != t.Points)
		c.last, c.varies = t.Points, c.varies || c.Text != w.Text
	}
}

func (t *Tally) findWarning(w warning.Warning) int {
	for i, c := range t.warnings {
		if c.Kind == w.Kind && (!w.Kind.OfFile() || c.Text == w.Text || i >= mostWarnings) {
			return i
		}
	}
	return -1
}

// Warnings gives each kind of warning once, with the points that have it. It leaves out those for which said is true.
func (s *Sweep) Warnings(said func(warning.Warning) bool) []string {
	var list []string
	for _, c := range s.warnings {
		switch {
		case !c.varies && said(c.Warning):
		case c.points == s.Points && !c.varies:
			list = append(list, c.Text)
		case c.points == 1:
			list = append(list, fmt.Sprintf("With %s: %s", s.settings(c.first), c.Text))
		default:
			list = append(list, fmt.Sprintf("At %s of %s points, the first with %s: %s", human.Whole(c.points), human.Whole(s.Points), s.settings(c.first), c.Text))
		}
	}
	return list
}

// warningKinds names the kinds of a point's warnings, without those that a table shows anyway or that concern a file.
func warningKinds(p *point) []string {
	var kinds []string
	for w := range warning.Unpack(p.Warnings) {
		if !w.Kind.OfFile() && w.Kind != warning.Extrapolated && !slices.Contains(kinds, string(w.Kind)) {
			kinds = append(kinds, string(w.Kind))
		}
	}
	return kinds
}
