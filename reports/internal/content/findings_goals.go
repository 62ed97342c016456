package content

import (
	"fmt"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// classicalGoal marks the break-even figures that aim for the classical time.
const classicalGoal = "classical"

// meets reports whether the design already finishes within the goal of a break-even figure.
func (d Design) meets(b *estimate.BreakEven) bool {
	return hasRuntime(d.Point) && d.Point.RuntimeS <= b.GoalS
}

// breakEvenFinding says what one input alone would need to be or, where the goal is met, how far it could slip.
func (d Design) breakEvenFinding(goal, aim string) string {
	var values, unbounded []string
	met := false
	for i := range d.BreakEven {
		b := &d.BreakEven[i]
		if b.Goal != goal {
			continue
		}
		met = d.meets(b)
		if b.Possible {
			values = append(values, fmt.Sprintf("%s %s (%s)", b.Input, d.inWords(b.Needed, b.Unit), human.Join("; ", "now "+inUnit(b.Current, b.Unit).String(), b.Set, b.Note)))
		} else {
			unbounded = append(unbounded, b.Input)
		}
	}
	if met {
		return human.Join("; ", human.When(len(values) > 0, "it would still "+aim+" with "+either(values)),
			human.When(len(unbounded) > 0, "no limit was found on the "+either(unbounded)))
	}
	if len(values) == 0 {
		return human.When(len(unbounded) > 0, "no "+either(unbounded)+" alone would "+aim)
	}
	return "to " + aim + ": " + either(values) + human.When(len(unbounded) > 0, "; no "+either(unbounded)+" alone would do")
}

func (d Design) inWords(value float64, unit string) string {
	cell := inUnit(value, unit)
	if cell.Kind == layout.Seconds {
		return d.Style.Duration(cell.Number)
	}
	return d.Style.Number(value)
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

// deadlineAnswer says in a few words whether the design finishes within a deadline.
func (d Design) deadlineAnswer(deadlineS float64, style human.Style) string {
	switch late := d.Point.RuntimeS / deadlineS; {
	case !hasRuntime(d.Point):
		return "no, it is not feasible"
	case late <= 1:
		return "yes"
	default:
		return "no, it is " + style.TooSlow(late)
	}
}

// deadlineFinding answers the question, and then says what it would take.
func (v View) deadlineFinding(d Design) string {
	if v.Study.DeadlineS <= 0 {
		return ""
	}
	text := "within " + human.Duration(v.Study.DeadlineS) + "? " + human.Sentence(d.deadlineAnswer(v.Study.DeadlineS, d.Style))
	if d.Deadline == nil {
		return text
	}
	// The design asked for mostly needs just what the best does, which has been said.
	if best := v.designs()[0]; best.Point != d.Point && best.Deadline != nil && len(d.Deadline.Improvements) > 0 && best.Deadline.ImprovedS == d.Deadline.ImprovedS {
		return text + " It would need the best design, and the same improvements."
	}
	// This time is just within the deadline, and one digit could round it past.
	style := d.Style
	if d.Deadline.ImprovedS != v.bestKnown().Point.RuntimeS {
		style = style.AtLeastTwoDigits()
	}
	return human.Join(" ", text, d.Deadline.Advice,
		human.When(len(d.Deadline.Improvements) > 0, "That takes "+style.Duration(d.Deadline.ImprovedS)+": "+SetFlags(d.deadlineSettings())))
}
