// Package reports writes the results of package estimate as text, CSV, JSON, LaTeX,
// a workbook and an HTML page. Every format draws on the same tables of columns,
// which docs/columns.md lists.
//
// A [Document] is a study to be written out, with a method for each format. A sweep
// of any size streams through an [Encoder] and is summed up by a [Tally], and a [Decoder] reads its CSV back.
// [WriteAnalysis], [WriteSimulation], [WritePhysical], [WriteMachines] and
// [WriteExplanation] write the results of the other commands.
//
// The sections of a report, with their wording and figures, are decided once for all formats, in internal/content.
// internal/layout writes them as text, internal/page as HTML, and internal/workbook as a workbook.
//
// # Conventions
//
// A figure that was not computed, or is not finite, is null in JSON and empty in CSV.
// Numbers in both read back exactly. Users' text, such as the names of assets and cases,
// stays text: CSV puts an apostrophe before any that a spreadsheet would run as a formula.
// Output depends only on its input, so it holds no date. Nothing modifies its arguments.
package reports
