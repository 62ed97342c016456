package reports

import (
	"io"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/scenarios"
)

func writersOf(d *Document) map[string]func(io.Writer) error {
	return map[string]func(io.Writer) error{"text": d.WriteText, "JSON": d.WriteJSON, "CSV": d.WriteCSV, "HTML": d.WriteHTML, "xlsx": d.WriteXLSX}
}

func wantRefused(t *testing.T, name string, write func(io.Writer) error, phrase string) {
	t.Helper()
	var out strings.Builder
	if err := write(&out); !fault.IsInput(err) || !strings.Contains(err.Error(), phrase) || out.Len() > 0 {
		t.Errorf("%s: got %v after %d bytes, want bad input with %q and no output", name, err, out.Len(), phrase)
	}
}

func TestAnEmptyOrInconsistentDocumentIsRefused(t *testing.T) {
	report, keys := new(estimate.Report), []string{"budget.error"}
	rows := []Row{{Swept: []scenarios.Value{scenarios.Number(0.1)}}}
	var ofOtherSweep Tally
	ofOtherSweep.Add(new(Row))
	axis := estimate.Axis{Choices: make([]estimate.Choice, 2)}
	for _, c := range []struct {
		document *Document
		want     string
	}{
		{nil, "neither a Report nor Rows"},
		{&Document{}, "neither a Report nor Rows"},
		{&Document{Report: report, SweptKeys: keys}, "no Rows"},
		{&Document{Report: report, TotalRows: 5}, "no Rows"},
		{&Document{Report: report, Rows: rows}, "1 swept values for 0 swept keys"},
		{&Document{Report: report, SweptKeys: keys, Rows: append(rows, Row{})}, "row 2"},
		{&Document{Report: report, SweptKeys: keys, Rows: rows, Tally: new(Tally)}, "counted only 0"},
		{&Document{Report: report, SweptKeys: keys, Rows: rows, Tally: &ofOtherSweep}, "one value for each"},
		{&Document{Report: report, WhatIf: &estimate.WhatIf{Axes: []estimate.Axis{axis}}}, "0 answers for 2 combinations"},
		{&Document{Report: report, WhatIf: &estimate.WhatIf{Axes: []estimate.Axis{{Name: "error"}}}}, `"error"`},
	} {
		for format, write := range writersOf(c.document) {
			wantRefused(t, format, write, c.want)
		}
	}
	wantRefused(t, "a tally", func(w io.Writer) error { return ofOtherSweep.WriteText(w, keys) }, "one value for each")
}

func TestRowsWithoutAReportAreWrittenOnlyAsRows(t *testing.T) {
	d := sweepOf("budget.error", []scenarios.Value{scenarios.Number(0.25), scenarios.Number(0.5)}, feasiblePoint(600, 1), feasiblePoint(60, 1))
	d.Report = nil
	for format, write := range writersOf(d) {
		if format == "HTML" || format == "xlsx" {
			wantRefused(t, format, write, "no Report")
		} else {
			wantText(t, written(t, write), "0.25", "0.5")
		}
	}
}

func TestAReportOfEmptyPartsIsWritten(t *testing.T) {
	for _, report := range []*estimate.Report{{}, {
		Best: new(estimate.Best), Floor: new(estimate.Floor), Range: new(estimate.Range), Deadline: new(estimate.Deadline),
		Check: new(estimate.Simulation), Crossover: &estimate.Crossover{QuantumGrowth: 1, LoadGrowth: 2}, Ladder: make([]estimate.Step, 1),
	}} {
		for format, write := range writersOf(&Document{Report: report}) {
			if written(t, write) == "" {
				t.Errorf("%s is empty", format)
			}
		}
	}
}

func TestOtherWritersRefuseMissingResults(t *testing.T) {
	for phrase, write := range map[string]func(io.Writer) error{
		"no analysis":   func(w io.Writer) error { return WriteAnalysis(w, Text, nil) },
		"a Market":      func(w io.Writer) error { return WriteAnalysis(w, JSON, new(estimate.Analysis)) },
		"no simulation": func(w io.Writer) error { return WriteSimulation(w, Text, nil) },
		"no report":     func(w io.Writer) error { return WriteExplanation(w, Text, nil) },
		"no Job":        func(w io.Writer) error { return WritePhysical(w, CSV, make([]PhysicalRow, 1)) },
		"a Machine":     func(w io.Writer) error { return WritePhysical(w, CSV, []PhysicalRow{{Job: new(hardware.Job)}}) },
	} {
		wantRefused(t, phrase, write, phrase)
	}
}
