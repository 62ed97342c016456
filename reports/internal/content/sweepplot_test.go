package content

import (
	"slices"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
)

func TestSweepChoosesItsAxes(t *testing.T) {
	number, text := layout.Number, layout.Text
	for name, c := range map[string]struct {
		rows   [][]layout.Cell
		across string
		scale  chart.Scale
		curves []string
	}{
		"numbers go across, though there are more names": {
			[][]layout.Cell{{text("a"), number(1)}, {text("a"), number(2)}, {text("b"), number(1)}, {text("c"), number(1)}},
			"x.second", chart.Linear, []string{"a", "b", "c"},
		},
		"a key that moves with the axis makes no curves": {
			[][]layout.Cell{{number(1e-3), number(5)}, {number(1e-2), number(6)}, {number(1e-1), number(7)}},
			"x.first", chart.Log, []string{"Quantum"},
		},
		"even steps stay linear over a wide range": {
			[][]layout.Cell{{number(1), number(0)}, {number(51), number(0)}, {number(101), number(0)}, {number(1), number(9)}},
			"x.first", chart.Linear, []string{"second = 0", "second = 9"},
		},
		"names alone are categories": {
			[][]layout.Cell{{text("a"), number(1)}, {text("b"), number(1)}}, "x.first", chart.Linear, []string{"Quantum"},
		},
	} {
		var samples []sample
		for _, row := range c.rows {
			samples = append(samples, sample{row, &estimate.Point{Feasible: true}})
		}
		s := sweepPlot{keys: []string{"x.first", "x.second"}}
		s.chooseAxis(samples)
		s.group(samples)
		var curves []string
		for _, curve := range s.curves {
			curves = append(curves, curve.name)
		}
		if s.axis.Label != c.across || s.axis.Scale != c.scale || !slices.Equal(curves, c.curves) {
			t.Errorf("%s: got %s on scale %d with %q, want %s on %d with %q", name, s.axis.Label, s.axis.Scale, curves, c.across, c.scale, c.curves)
		}
	}
}
