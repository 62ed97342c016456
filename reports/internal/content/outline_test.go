package content

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/scenarios"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fullDocument is a sweep of cases to which every section applies.
func fullDocument(t *testing.T) *Document {
	t.Helper()
	scenario, err := scenarios.Load("../../../scenarios/examples/cases.toml",
		[]string{"sweep.budget.failure=[0.01, 0.1]", "uncertainty.hardware.time_scale={from=0.5, to=2}", "uncertainty.draws=20"})
	check(t, err)
	var estimator estimate.Estimator
	var study estimate.Study
	sweep := &Sweep{Tally: new(Tally), Keys: scenario.SweptKeys(), Total: scenario.Len()}
	for i := range scenario.Len() {
		row := &SweepPoint{Index: i, Swept: scenario.At(i, &study, nil)}
		row.Point, err = estimator.Point(&study)
		check(t, err)
		sweep.Add(row.Swept, &row.Point)
		sweep.Rows = append(sweep.Rows, row)
	}
	scenario.At(0, &study, nil)
	report, err := estimator.Report(t.Context(), &study)
	check(t, err)
	grid := &estimate.WhatIf{
		Axes:    []estimate.Axis{{Name: "error", Label: "Error", Choices: []estimate.Choice{{Number: study.Budget.Error}}}},
		Answers: []estimate.Answer{{Point: report.Point}},
	}
	return &Document{View: ViewOf(report), Settings: scenario.SettingsAt(0), Scenario: scenario.Resolved(), WhatIf: grid, Sweep: sweep}
}

// written is the output of one format if the outline has just these sections.
func written(t *testing.T, write func(io.Writer) error, sections ...section) string {
	t.Helper()
	defer func(whole []section) { outline = whole }(outline)
	outline = sections
	var out strings.Builder
	check(t, write(&out))
	return out.String()
}

// wantWithin checks that a section adds lines to an empty report, and that the whole report has them.
func wantWithin(t *testing.T, write func(io.Writer) error, s section, whole, name string) {
	t.Helper()
	alone, empty := written(t, write, s), written(t, write)
	if alone == empty {
		t.Errorf("%s is empty", name)
	}
	for line := range strings.Lines(alone) {
		if !strings.HasPrefix(line, "<nav>") && !strings.Contains(empty, line) && !strings.Contains(whole, line) {
			t.Errorf("the report lacks this line of %s: %s", name, line)
			return
		}
	}
}

func TestEverySectionAppearsInEachFormatThatItNames(t *testing.T) {
	d := fullDocument(t)
	added := section{
		write: func(_ *Document, w writer) { w.List("Novelties", []string{"a section with one function"}) },
		text:  &inText{at: 15}, html: &inHTML{at: 15, heading: "New"}, sheet: &inWorkbook{name: "New", title: "New", widths: []float64{50}},
		json: []inJSON{{15, "new", func(View) jsonValue { return boolean(true) }}},
	}
	sections := append(slices.Clone(outline), added)
	text, html := written(t, d.WriteText, sections...), written(t, d.WriteHTML, sections...)
	book, err := excelize.OpenReader(strings.NewReader(written(t, d.WriteXLSX, sections...)))
	check(t, err)
	var members map[string]json.RawMessage
	d.Deadline = new(estimate.Deadline) // the study has none, to save time
	check(t, json.Unmarshal([]byte(written(t, func(w io.Writer) error { return detailsJSON(d.View).write(w) }, sections...)), &members))
	d.Deadline = nil

	for i, s := range sections {
		if s.text != nil {
			wantWithin(t, d.WriteText, s, text, fmt.Sprintf("section %d as text", i))
		}
		if s.html != nil {
			wantWithin(t, d.WriteHTML, s, html, fmt.Sprintf("section %d (%q) as HTML", i, s.html.heading))
			if n := strings.Count(html, "<h2>"+s.html.heading+"</h2>"); s.html.heading != "" && n != 1 {
				t.Errorf("the HTML report has the heading %q %d times, want once", s.html.heading, n)
			}
		}
		if s.sheet != nil {
			if rows, err := book.GetRows(s.sheet.name); err != nil || len(rows) < 4 {
				t.Errorf("the sheet %s has %d rows (%v), want more than its title", s.sheet.name, len(rows), err)
			}
		}
		for _, m := range s.json {
			if value := string(members[m.name]); value == "" || value == "null" || value == "[]" {
				t.Errorf("the member %s is %q, want a value", m.name, value)
			}
		}
	}
}

func TestNoTwoSectionsShareAPlace(t *testing.T) {
	taken := map[string]bool{}
	take := func(format string, place any) {
		key := fmt.Sprint(format, " ", place)
		if taken[key] {
			t.Errorf("two sections have the place %s", key)
		}
		taken[key] = true
	}
	for _, s := range outline {
		if s.text != nil {
			take("text", s.text.at)
		}
		if s.html != nil {
			take("HTML", s.html.at)
		}
		if s.sheet != nil {
			take("sheet", s.sheet.name)
		}
		for _, m := range s.json {
			take("JSON", m.at)
			take("JSON", m.name)
		}
	}
}
