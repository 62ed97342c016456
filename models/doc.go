// Package models holds the cost models: the quantum algorithm as a call graph
// of routines, and its classical rivals.
//
// Every cost is one symbolic formula, which gives the number, the printed
// formula and the spreadsheet formula alike. [For] compiles the graph of a
// [Design] once; an [Evaluator] then costs any [Sizes] in under a microsecond.
// Counts are float64, since they pass 1e40, and are for one run: one pass of the
// solver's circuit with its readout. docs/models.md derives the formulas.
//
// A route is a file route_<name>.go, named in the table of routes.go. The readouts,
// estimators, memories and encodings have such tables too, in the files of those names.
package models
