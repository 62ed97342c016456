package content

import (
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

// A section is one subject of a report, with its place in each format. A format whose field is nil leaves it out.
type section struct {
	// applies is nil for a section that every report has.
	applies func(*Document) bool
	// write gives the section's content to each format that has no write function of its own.
	write func(*Document, writer)

	text  *inText
	html  *inHTML
	sheet *inWorkbook
	// json is written even if the section does not apply, with null or [] as each value, so that scripts find every member.
	json []inJSON
}

// The sheets of a workbook are in the order of the outline. Text, HTML and JSON have orders of their own, given by at,
// whose values are ten apart to leave room for new sections.
type (
	inText struct {
		at    int
		write func(*Document, *layout.Screen)
	}
	inHTML struct {
		at int
		// heading is shown once if it is also that of the section before.
		heading string
		write   func(*Document, *page.Section)
	}
	inWorkbook struct {
		// name is on the tab. The title, note and widths of the columns are empty if write sets them.
		name, title, note string
		widths            []float64
		// watched has the summary show its banner if a figure on this sheet is edited.
		watched bool
		// applies is set if the sheet needs more than the section does.
		applies func(*Document) bool
		write   func(*Document, *workbook.Sheet)
	}
	inJSON struct {
		at    int
		name  string
		value func(View) jsonValue
	}
)

const searchedNote = "Each row is a search of its own, and does not recalculate."

// outline lists the sections of a report. The functions of each are in a file named section_*.go.
// Scripts rely on the names of the sheets and of the members of JSON, which docs/reports.md describes.
var outline = []section{
	{ // The first page.
		html:  &inHTML{at: 0, write: frontHTML},
		sheet: &inWorkbook{name: "Summary", widths: []float64{37, 37, 37}, write: frontSheet},
	}, {
		applies: func(d *Document) bool { return d.WhatIf != nil },
		sheet:   &inWorkbook{name: "What-if", title: "What if?", widths: []float64{34, 36, 36}, write: whatIfSheet},
	}, {
		applies: func(d *Document) bool { return d.Sweep != nil && len(d.Sweep.cases()) > 0 },
		html:    &inHTML{10, "Cases", casesHTML},
		sheet:   &inWorkbook{name: "Cases", write: casesSheet},
	}, {
		applies: isSweep,
		html:    &inHTML{20, "Sweep", sweepHTML},
		sheet:   &inWorkbook{name: "Sweep", write: sweepSheet},
	}, {
		text:  &inText{10, verdictText},
		html:  &inHTML{30, "Summary", summaryHTML},
		sheet: &inWorkbook{name: "Details", title: "Details", widths: []float64{22, 16, 16, 66}, write: summarySheet},
		json: []inJSON{
			{10, "verdict", func(v View) jsonValue { return str(v.Verdict()) }},
			{20, "caveats", func(v View) jsonValue { return sentences(v.Analysis.Caveats) }},
			{190, "unspilled_speedup", func(v View) jsonValue { return positive(v.UnspilledSpeedup) }},
			{200, "told_return", func(v View) jsonValue { return boolean(v.ToldReturn) }},
		},
	}, { // Text has the rest of the summary further down, in two parts.
		text: &inText{30, studyText},
	}, {
		text: &inText{50, findingsText},
	}, {
		text: &inText{20, bestDesignText},
		html: &inHTML{40, "Best design", bestDesignHTML},
		sheet: &inWorkbook{
			name: "Best design", title: "The best design known", widths: []float64{40, 19, 14, 15, 40},
			applies: func(d *Document) bool { return d.Best != nil }, write: bestDesignSheet,
		},
		json: []inJSON{
			{130, "best", bestPointJSON},
			{140, "best_design", bestDesignJSON},
			{150, "floor", floorJSON},
			{160, "ladder", func(v View) jsonValue { return arrayOf(v.Ladder, stepJSON) }},
		},
	}, {
		applies: func(d *Document) bool { return d.Range != nil },
		write:   writeUncertainty,
		html:    &inHTML{at: 50, heading: "Uncertainty"},
		sheet:   &inWorkbook{name: "Uncertainty", title: "How sure the figures are", note: searchedNote, widths: []float64{34, 20, 20, 20, 20}},
		json:    []inJSON{{180, "range", func(v View) jsonValue { return rangeJSON(v.Range) }}},
	}, {
		applies: hasFeasibility,
		write:   writeFeasibility,
		html:    &inHTML{at: 70, heading: "What it would take"},
		sheet:   &inWorkbook{name: "Feasibility", title: "What it would take", note: searchedNote, widths: []float64{24, 19, 18, 14, 14, 54}},
		json: []inJSON{
			{50, "alternatives", func(v View) jsonValue { return arrayOf(v.Alternatives, alternativeJSON) }},
			{70, "break_even", func(v View) jsonValue { return arrayOf(v.BreakEven, breakEvenJSON) }},
			{80, "sensitivity", func(v View) jsonValue { return arrayOf(v.Sensitivity, sensitivityJSON) }},
			{170, "deadline", func(v View) jsonValue { return deadlineJSON(v.asked()) }},
		},
	}, {
		applies: hasCrossoverCurve,
		html:    &inHTML{60, "What it would take", crossoverHTML},
		sheet: &inWorkbook{
			name: "Crossover", title: "Crossover", note: searchedNote, widths: []float64{12, 13, 13, 13, 12, 12, 12, 38}, write: crossoverSheet,
		},
		json: []inJSON{{60, "crossover", func(v View) jsonValue { return crossoverJSON(v.Crossover) }}},
	}, {
		sheet: &inWorkbook{name: "Inputs", title: "Inputs", note: inputsNote, widths: []float64{21, 13, 9, 26, 56}, watched: true, write: inputsSheet},
	}, {
		applies: hasAnalysis,
		html:    &inHTML{100, "Market", marketHTML},
		sheet:   &inWorkbook{name: "Market", title: "Market", widths: []float64{24, 14, 14, 56}, write: marketSheet},
	}, {
		applies: hasWeights,
		sheet:   &inWorkbook{name: "Portfolio", widths: []float64{44, 16}, write: portfolioSheet},
	}, {
		applies: hasLogicalFormulas,
		sheet: &inWorkbook{
			name: "Logical cost", title: "Logical cost and runtime",
			note:   "Each value is a formula over the Inputs sheet and the rows above it. The totals are at the end.",
			widths: []float64{30, 13, 10, 54, 80}, watched: true, write: logicalCostSheet,
		},
	}, {
		applies: func(d *Document) bool { return len(d.Routines) > 0 },
		html:    &inHTML{80, "Costs", costsHTML},
		sheet: &inWorkbook{
			name: "Cost breakdown", title: "Cost breakdown", widths: []float64{22, 13, 13, 13, 13, 13, 76}, watched: true, write: costsSheet,
		},
		json: []inJSON{{110, "routines", func(v View) jsonValue { return arrayOf(v.Routines, routineJSON) }}},
	}, {
		text: &inText{40, errorsText},
		html: &inHTML{90, "Errors", errorsHTML},
		sheet: &inWorkbook{
			name: "Error budget", title: "Error budget", note: "These figures come from the search for the design, and do not recalculate.",
			widths: []float64{24, 12, 12, 46, 80}, write: errorsSheet,
		},
		json: []inJSON{{30, "ledger", func(v View) jsonValue { return arrayOf(v.Ledger, ledgerLineJSON) }}},
	}, {
		write: writeHardware,
		html:  &inHTML{at: 110, heading: "Hardware"},
		sheet: &inWorkbook{
			name: "Hardware", title: "Hardware", note: "The machine comes from a search over codes and factories, and does not recalculate.",
			widths: []float64{26, 16, 12, 62}, write: hardwareSheet,
		},
		json: []inJSON{{90, "tradeoff", func(v View) jsonValue { return arrayOf(v.Tradeoff, tradeoffJSON) }}},
	}, {
		write: writeClassical,
		html:  &inHTML{at: 120, heading: "Classical baseline"},
		sheet: &inWorkbook{
			name: "Classical baseline", title: "Classical baseline",
			note:   "Times, flops and bytes follow the Inputs sheet. The remarks are those of the study as it was run.",
			widths: []float64{22, 13, 12, 13, 62}, watched: true,
		},
		json: []inJSON{{40, "rivals", func(v View) jsonValue { return arrayOf(v.Rivals, rivalJSON) }}},
	}, {
		sheet: &inWorkbook{
			name: "Classical cost", title: "Classical cost",
			note:   "Each value is a formula over the Inputs sheet, the Logical cost sheet and the rows above it.",
			widths: []float64{30, 13, 10, 54, 80}, watched: true, write: classicalCostSheet,
		},
	}, {
		applies: func(d *Document) bool { return d.Check != nil },
		html:    &inHTML{130, "Cross-check", crossCheckHTML},
		sheet: &inWorkbook{
			name: "Cross-check", title: "Cross-check against the simulator", widths: []float64{40, 12, 15, 15, 14, 12},
			applies: func(d *Document) bool { return len(d.Check.Checks) > 0 }, write: crossCheckSheet,
		},
		json: []inJSON{{100, "cross_check", func(v View) jsonValue { return simulationJSON(v.Check, nil) }}},
	}, {
		html:  &inHTML{140, "Assumptions", assumptionsHTML},
		sheet: &inWorkbook{name: "Assumptions", title: "Assumptions and sources", widths: []float64{34, 88}, write: assumptionsSheet},
		json:  []inJSON{{120, "assumptions", func(v View) jsonValue { return sentences(v.Assumptions) }}},
	}, {
		applies: func(d *Document) bool { return len(d.settingsTable().Rows) > 0 },
		sheet: &inWorkbook{
			name: "Settings", title: "Settings", note: "Every scenario key that bears on this study. Changing one here has no effect.",
			widths: []float64{28, 20, 10, 66}, write: settingsSheet,
		},
	}, {
		html: &inHTML{150, "Provenance", provenanceHTML},
		sheet: &inWorkbook{
			name: "Scenario", title: "Resolved scenario", note: "Save these lines as a .toml file beside the data to run the study again.",
			widths: []float64{110}, write: scenarioSheet,
		},
	}, {
		applies: isSweep,
		sheet: &inWorkbook{
			name: "Columns", title: "Columns of the sweep", note: "An empty cell is a figure that was not computed.",
			widths: []float64{24, 16, 84}, write: columnsSheet,
		},
	},
}
