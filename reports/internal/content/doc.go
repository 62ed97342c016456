// Package content decides what reports say: their columns, sentences, tables and charts, once for all formats.
//
// outline.go lists the sections of a study's report, each with its place in text, HTML, the workbook and JSON.
// To add a section, give it an entry there and a file section_*.go. One function that takes a writer serves
// text, HTML and the workbook alike; a format needs a function of its own only where it shows something else.
package content
