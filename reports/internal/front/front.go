// Package front writes the first page of a report, for a reader who knows no quantum computing.
// Its sentences hold no symbol, key or column name, and no more digits than the study's range supports.
package front

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/tables"
)

const title = "Quantum portfolio optimisation: resource estimate"

// Of is the front page of a study of one point.
func Of(v tables.View) layout.Front {
	f := layout.Front{
		Title: title, Subject: subject(v), Answer: answer(v), Alerts: alerts(v),
		Cards: cards(v), Chart: timesChart(v), Changes: changes(v), Assumptions: assumptions(v),
	}
	f.Headline, f.Tone = headline(v)
	return f
}

// exact writes what the user gave.
var exact = human.Style{Digits: 3, Spelt: true}

// plain writes the quantum side's estimates, and classical the classical time and the floor, with the digits that the details have.
func plain(v tables.View) human.Style     { return human.Style{Digits: v.Digits(), Spelt: true} }
func classical(v tables.View) human.Style { return plain(v).Surer() }

var tasks = map[models.Readout]string{
	models.State:    "prepare %s inside the quantum computer, without reading it out",
	models.Risk:     "find the risk of %s",
	models.Frontier: "find the risk of %s, and the least risk at every other return",
	models.Sector:   "find the share that one sector has in %s",
	models.Overlap:  "find how close a given portfolio is to %s",
	models.Samples:  "draw a rough version of %s by sampling",
	models.Weights:  "find every weight of %s",
}

func subject(v tables.View) string {
	source := "a model market"
	if files := v.Study.Market.Source.Files; len(files) > 0 {
		source = filepath.Base(files[0])
		if len(files) > 1 {
			source += " and " + human.Plural(float64(len(files)-1), "other file")
		}
		if v.Point.Extrapolated {
			source = "a market extrapolated from " + source
		}
	}
	return fmt.Sprintf("The job: %s. The data: %s, with %s assets and %s periods.",
		fmt.Sprintf(cmp.Or(tasks[v.Study.Algorithm.Readout], "find %s"), v.Portfolio()), source, human.Whole(v.Point.Assets), human.Whole(v.Point.Periods))
}

func percent(style human.Style, fraction float64) string { return style.Number(100*fraction) + "%" }

func headline(v tables.View) (string, layout.Tone) {
	asked, best := &v.Point, v.Foremost().Point
	switch {
	case tables.Wins(best) && tables.Imagined(best):
		return "A quantum computer would win, but only with a memory that does not exist.", layout.Plain
	case v.Foremost().WinsBySpilling():
		return "A quantum computer would win, but only because the ordinary computer runs out of memory.", layout.Plain
	case tables.Wins(asked):
		return "The quantum computer would win.", layout.Good
	case tables.Wins(best):
		return "A quantum computer would win, but not with the design asked for.", layout.Good
	case !tables.Timed(best) && v.Best != nil:
		return "No quantum design known can do this job as it is set.", layout.Bad
	case !tables.Timed(best):
		return "The design asked for cannot do this job as it is set.", layout.Bad
	case v.Best == nil:
		return "An ordinary computer wins.", layout.Plain
	case v.Capped():
		return "An ordinary computer wins against the smallest quantum design known that finishes in the time allowed.", layout.Plain
	}
	return "An ordinary computer wins, even against the best quantum design known.", layout.Plain
}

func answer(v tables.View) string {
	d := v.Foremost()
	p, style, name := d.Point, plain(v), d.Name
	if v.Best != nil && len(v.Designs()) == 1 {
		name = v.BestKnown().Name
	}
	var sentences []string
	if p.ClassicalS > 0 {
		sentences = append(sentences, "An ordinary computer needs "+classical(v).Duration(p.ClassicalS)+".")
	}
	if tables.Timed(p) {
		words, _ := pace(p.RuntimeS, p.ClassicalS, style)
		sentences = append(sentences, fmt.Sprintf("The %s takes %s: it is %s.", name, style.Duration(p.RuntimeS), words))
		if deadline := v.Study.DeadlineS; deadline > 0 {
			sentences = append(sentences, fmt.Sprintf("Can it finish within %s? %s", exact.Duration(deadline), human.Sentence(d.Lateness(deadline, style))))
		}
	}
	if !tables.Timed(&v.Point) {
		sentences = append(sentences, "The design asked for is not feasible: the details say what blocks it.")
	}
	return join(append(sentences, d.Odds(v.Study.DeadlineS > 0))...)
}

// pace sets a time against the classical one, as in "3 times slower". It also gives the word that would lead on to the other side.
func pace(time, classicalS float64, style human.Style) (words, than string) {
	switch factor := tables.Factor(time, classicalS, style); {
	case factor == "":
		return "about as fast", "as"
	case time < classicalS:
		return factor + " faster", "than"
	default:
		return factor + " slower", "than"
	}
}

func alerts(v tables.View) []string {
	if v.Check != nil && !v.Check.OK() {
		return []string{"Do not rely on these figures: a simulation of the algorithm disagrees with them. The details say where."}
	}
	return nil
}

func join(sentences ...string) string { return strings.Join(present(sentences...), " ") }

func present(sentences ...string) []string {
	return slices.DeleteFunc(sentences, func(sentence string) bool { return sentence == "" })
}

func when(condition bool, sentence string) string {
	if condition {
		return sentence
	}
	return ""
}
