package explain

import (
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// Text adds the entry to a screen.
func (e *Entry) Text(screen *layout.Screen) {
	screen.Gap()
	screen.Paragraph(e.Heading)
	screen.Paragraph(e.Meaning)
	for _, equation := range e.Equations {
		facts := []layout.Fact{{Label: "Formula", Text: equation.Name + " = " + equation.Formula.String()}}
		if len(equation.Formula.Symbols()) > 0 {
			values := equation.Formula.Text(func(name string) string { return operand(equation.values[name]) })
			facts = append(facts, layout.Fact{Label: "With values", Text: strings.TrimPrefix(values+" = ", plainNumber(equation.Value)+" = ") + plainNumber(equation.Value)})
		}
		if !equation.Order.IsZero() {
			facts = append(facts, orderFacts("O("+equation.Order.String()+")")...)
		}
		screen.Facts(aligned(facts))
	}
	screen.Facts(aligned(e.Facts))
	screen.Table(e.terms())
	screen.Table(e.Tree)
	screen.Table(e.Orders)
}

const orderLabel = "Leading order"

// orderFacts gives each term a line of its own, if they do not all fit on one.
func orderFacts(order string) []layout.Fact {
	if len(orderLabel)+len("  ")+len(order) > layout.Columns {
		order = strings.ReplaceAll(order, " + ", "\n+ ")
	}
	var facts []layout.Fact
	for line := range strings.Lines(order) {
		facts = append(facts, layout.Fact{Label: orderLabel, Text: line})
	}
	return facts
}

// aligned gives every group of facts the same margin, and shows a repeated label once.
func aligned(facts []layout.Fact) []layout.Fact {
	padded := make([]layout.Fact, len(facts))
	for i, fact := range facts {
		if i > 0 && fact.Label == facts[i-1].Label {
			fact.Label = ""
		}
		padded[i] = layout.Fact{Label: layout.Pad(fact.Label, len(orderLabel), false), Text: fact.Text}
	}
	return padded
}

func (e *Entry) terms() layout.Table {
	t := layout.Table{Title: "Where", Head: []string{"Name", "Value", "Origin", "Meaning"}}
	for _, q := range e.Terms {
		t.Add(layout.Name(q.Name), layout.Precise.Of(q.Value), layout.Text(string(q.Origin)), layout.Text(q.Meaning))
	}
	return t
}

// plainNumber writes a number that can be pasted into a calculator.
func plainNumber(x float64) string { return strings.ReplaceAll(human.Digits(x, digits), ",", "") }

func operand(x float64) string {
	if x < 0 {
		return "(" + plainNumber(x) + ")"
	}
	return plainNumber(x)
}
