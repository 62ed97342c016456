package content

import (
	"fmt"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/layout"
)

// mostCasesCharted leaves room on the page for the rest.
const mostCasesCharted = 8

// sweepFrontOf leads with a sweep's best point and its spread. The figures and lists are those of the point that v details.
func sweepFrontOf(v View, s *Sweep) layout.Front {
	f, style := frontOf(v), frontStyle(v)
	noun := "point"
	if len(s.cases()) == s.Total {
		noun = "case"
	}
	f.Headline, f.Tone = sweepHeadline(s, noun)
	f.Answer = human.Join(" ", bestPointSentence(s, noun, style), s.Spread(style, "qubits"), infeasibleSentence(s, noun))
	for i := range f.Cards {
		if f.Cards[i].Title == human.Capital(v.asked().Name) {
			f.Cards[i].Title = "The " + noun + " shown in detail"
			if s.Best != nil && s.Best.Point == v.Point {
				f.Cards[i].Title = "Best " + noun + " of this study"
			}
		}
	}
	if c := s.casesChart(style); len(c.Rows) > 0 && len(c.Rows) <= mostCasesCharted {
		f.Chart = c
	} else if s.Best != nil {
		f.Chart = s.extremesChart(style)
	}
	f.Chart.Lines = deadlineLine(v)
	return f
}

func sweepHeadline(s *Sweep, noun string) (string, layout.Tone) {
	all := fmt.Sprintf("the %s%s", human.When(s.Points < s.Total, "first "), human.Plural(float64(s.Points), noun))
	switch {
	case s.Feasible == 0:
		return "None of " + all + " is feasible.", layout.Bad
	case s.Wins == 0:
		return "An ordinary computer beats every one of " + all + ".", layout.Plain
	case s.Wins == s.IdealWins:
		return fmt.Sprintf("Quantum would win %s of %s, but only with a memory that does not exist.", human.Whole(s.Wins), all), layout.Plain
	}
	return fmt.Sprintf("Quantum would win %s of %s.", human.Whole(s.Wins), all), layout.Good
}

func bestPointSentence(s *Sweep, noun string, style human.Style) string {
	if s.Best == nil {
		return ""
	}
	p := &s.Best.Point
	words, _ := speedInWords(p.RuntimeS, p.ClassicalS, style)
	text := fmt.Sprintf("The best %s (%s) takes %s where an ordinary computer needs %s: it is %s.",
		noun, plainName(s, s.Best), style.Duration(p.RuntimeS), style.AtLeastTwoDigits().Duration(p.ClassicalS), words)
	if !usesIdealQRAM(p) {
		return text
	}
	text += " It " + idealCaveat
	if s.BestReal == nil {
		return text + "."
	}
	return text + fmt.Sprintf("; the best without one (%s) takes %s.", plainName(s, s.BestReal), style.Duration(s.BestReal.Point.RuntimeS))
}

// plainName gives a point's settings as words. The name of a case is the user's own, and stays as it is.
func plainName(s *Sweep, e *SweepPoint) string {
	words := make([]string, len(s.Keys))
	for i, key := range s.Keys {
		words[i] = "“" + SweptText(e.Swept[i]) + "”"
		if key != CaseKey {
			words[i] = strings.ReplaceAll(key[strings.LastIndexByte(key, '.')+1:]+" "+SweptText(e.Swept[i]), "_", " ")
		}
	}
	return strings.Join(words, ", ")
}

func infeasibleSentence(s *Sweep, noun string) string {
	switch missed := s.Points - s.Feasible; {
	case s.Feasible == 0:
		return "The details say what blocks each " + noun + "."
	case missed == 1:
		return "One " + noun + " is not feasible."
	case missed > 1:
		return human.Plural(float64(missed), noun) + " are not feasible."
	}
	return ""
}
