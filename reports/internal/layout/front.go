package layout

import "example.com/qpest.git/reports/internal/chart"

// Front is the first page of a report, for a reader who knows no quantum computing.
type Front struct {
	Title, Subject string
	// Headline is the answer in a few words, and Tone says whether it favours the quantum side.
	Headline string
	Tone     Tone
	Answer   string
	// Alerts are reasons to distrust the page.
	Alerts               []string
	Cards                []Card
	Chart                chart.Times
	Changes, Assumptions List
}

// Card is one of the leading figures.
type Card struct {
	Title, Value string
	// Range is empty unless the study says how uncertain its inputs are.
	Range, Detail, Assumes string
}

// List is a titled list of sentences. One without items is left out.
type List struct {
	Title string
	Items []string
}
