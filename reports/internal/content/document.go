package content

import (
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/scenarios"
)

// Document is all that the sections of a report are written from.
type Document struct {
	// View is the point that is shown in full.
	View
	// OtherWarnings add to those of that point's report.
	OtherWarnings []string
	Settings      []scenarios.Setting
	Provenance    layout.Table
	// Scenario is the resolved scenario, and Overrides lead from it to the point.
	Scenario  string
	Overrides []string
	// WhatIf and Sweep may be nil.
	WhatIf *estimate.WhatIf
	Sweep  *Sweep
}

// distinct joins lists of sentences without repeats. The result is never nil.
func distinct(lists ...[]string) []string {
	joined, seen := []string{}, map[string]bool{}
	for _, sentence := range slices.Concat(lists...) {
		if !seen[sentence] {
			joined, seen[sentence] = append(joined, sentence), true
		}
	}
	return joined
}
