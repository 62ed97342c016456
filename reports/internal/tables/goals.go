package tables

import (
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// ClassicalGoal marks the break-even figures that aim for the classical time.
const ClassicalGoal = "classical"

// forEach makes a finding about each design, under one label.
func forEach(designs []Design, label string, finding func(Design) string) []layout.Fact {
	var facts []layout.Fact
	for _, d := range designs {
		if text := finding(d); text != "" {
			facts = append(facts, layout.Fact{Label: label, Text: when(len(designs) > 1, d.Name+": ") + text + when(Imagined(d.Point), " (on a memory that does not exist)")})
			label = ""
		}
	}
	return facts
}

// HasGrowth reports whether a crossover has enough feasible points for its growth rates.
func HasGrowth(c *estimate.Crossover) bool { return c.QuantumGrowth != 0 || c.ClassicalGrowth != 0 }

// CrossoverFinding says at which size the design wins, and how both sides grow.
func (d Design) CrossoverFinding() string {
	c := d.Crossover
	switch {
	case c == nil:
		return ""
	case len(c.Curve) == 0:
		return c.Note
	}
	last := c.Curve[len(c.Curve)-1].Assets
	feasible := slices.DeleteFunc(slices.Clone(c.Curve), func(p estimate.Point) bool { return !p.Feasible })
	if len(feasible) == 0 {
		return "none, as no size tried up to " + sizeOf(last) + " assets is feasible"
	}
	largest := feasible[len(feasible)-1].Assets
	return join("; ",
		d.crossing()+when(slices.ContainsFunc(c.Curve, func(p estimate.Point) bool { return p.Extrapolated }), " (extrapolated)"),
		when(largest < last, "no size tried above "+sizeOf(largest)+" is feasible"),
		when(HasGrowth(c), fmt.Sprintf("near %s assets, time grows as N^%.1f quantum, N^%.1f classical", sizeOf(largest), tenths(c.QuantumGrowth), tenths(c.ClassicalGrowth))))
}

// crossing says where the curve wins. The study's own point need not lie on that curve, so it says where they disagree.
func (d Design) crossing() string {
	c, own := d.Crossover, d.Point
	if c.Assets == 0 {
		return "none up to " + sizeOf(c.Curve[len(c.Curve)-1].Assets) + " assets" + when(Wins(own), ", though it wins as studied, at "+sizeOf(own.Assets))
	}
	text := "quantum wins from " + d.Style().Number(float64(c.Assets)) + " assets"
	if c.Assets <= c.Curve[0].Assets {
		text = "quantum wins at " + sizeOf(c.Assets) + " assets, the least size tried"
	}
	if again := d.LosesAgain(); again > 0 {
		text += ", but not at " + sizeOf(again)
	}
	return text + when(own.Assets >= c.Assets && !Wins(own), ", though not as studied, at "+sizeOf(own.Assets))
}

// LosesAgain is the first size beyond the crossover at which the design does not win, or zero.
func (d Design) LosesAgain() int {
	for i := range d.Crossover.Curve {
		if p := &d.Crossover.Curve[i]; p.Assets > d.Crossover.Assets && !Wins(p) {
			return p.Assets
		}
	}
	return 0
}

func sizeOf(assets int) string { return human.Words(float64(assets)) }

// tenths rounds an exponent, so that none is written as -0.0.
func tenths(x float64) float64 { return float64(int(math.Round(10*x))) / 10 }

// meets reports whether the design already finishes within the goal of a break-even figure.
func (d Design) meets(b *estimate.BreakEven) bool {
	return Timed(d.Point) && d.Point.RuntimeS <= b.GoalS
}

// breakEven says what one input alone would need to be or, where the goal is met, how far it could slip.
func (d Design) breakEven(goal, aim string) string {
	var values, unbounded []string
	met := false
	for i := range d.BreakEven {
		b := &d.BreakEven[i]
		if b.Goal != goal {
			continue
		}
		if met = d.meets(b); b.Possible {
			values = append(values, fmt.Sprintf("%s %s (%s)", b.Input, d.inWords(b.Needed, b.Unit), join("; ", "now "+inUnit(b.Current, b.Unit).String(), b.Set, b.Note)))
		} else {
			unbounded = append(unbounded, b.Input)
		}
	}
	if met {
		return join("; ", when(len(values) > 0, "it would still "+aim+" with "+either(values)),
			when(len(unbounded) > 0, "no limit was found on the "+either(unbounded)))
	}
	if len(values) == 0 {
		return when(len(unbounded) > 0, "no "+either(unbounded)+" alone would "+aim)
	}
	return "to " + aim + ": " + either(values) + when(len(unbounded) > 0, "; no "+either(unbounded)+" alone would do")
}

func (d Design) inWords(value float64, unit string) string {
	cell := inUnit(value, unit)
	if cell.Kind == layout.Seconds {
		return d.Style().Duration(cell.Number)
	}
	return d.Style().Number(value)
}

func inUnit(value float64, unit string) layout.Cell {
	switch unit {
	case "ns":
		return Nanoseconds(value)
	case "s":
		return layout.Seconds.Of(value)
	}
	return layout.Number(value)
}

// Lateness says in a few words whether the design finishes within a deadline.
func (d Design) Lateness(deadlineS float64, style human.Style) string {
	late := d.Point.RuntimeS / deadlineS
	if late < 2 {
		style = style.Surer() // one digit would say that it is 1 or 2 times too slow
	}
	switch {
	case !Timed(d.Point):
		return "no, it is not feasible"
	case late <= 1:
		return "yes"
	case human.Round(late, style.Digits) == 1:
		return "no, it is just too slow"
	default:
		return "no, it is " + style.Number(late) + " times too slow"
	}
}

// deadline answers the question, and then says what it would take.
func (v View) deadline(d Design) string {
	if v.Study.DeadlineS <= 0 {
		return ""
	}
	text := "within " + human.Duration(v.Study.DeadlineS) + "? " + human.Sentence(d.Lateness(v.Study.DeadlineS, d.Style()))
	if d.Deadline == nil {
		return text
	}
	// The design asked for mostly needs just what the best does, which has been said.
	if best := v.Designs()[0]; best.Point != d.Point && best.Deadline != nil && len(d.Deadline.Improvements) > 0 && best.Deadline.ImprovedS == d.Deadline.ImprovedS {
		return text + " It would need the best design, and the same improvements."
	}
	return join(" ", text, d.Deadline.Advice,
		when(len(d.Deadline.Improvements) > 0, "That takes "+d.Style().Duration(d.Deadline.ImprovedS)+": "+Flags(d.Improved())))
}

// WhatItWouldTake lists the value that each input of a design would need, the others unchanged.
func (d Design) WhatItWouldTake() layout.Table {
	t := layout.Table{
		Title: "One input at a time, for the " + d.Name, Head: []string{"Input", "Goal", "To finish in", "Now", "Needed", "Remark"},
		Note: join(" ", when(len(d.Settings) > 0, "Each setting is in addition to those of this design."), when(Imagined(d.Point), "This design "+IdealCaveat+".")),
	}
	for i := range d.BreakEven {
		b := &d.BreakEven[i]
		needed := layout.Text("impossible")
		if b.Possible {
			needed = inUnit(b.Needed, b.Unit)
		} else if d.meets(b) {
			needed = layout.Text("met")
		}
		t.Add(layout.Text(b.Input), layout.Text(b.Goal), layout.Seconds.Of(b.GoalS), inUnit(b.Current, b.Unit), needed,
			layout.Text(join(" ", when(b.Set != "", "Set "+b.Set+"."), human.Sentence(b.Note))))
	}
	return t
}
