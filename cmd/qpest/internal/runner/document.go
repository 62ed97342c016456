package runner

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/cmd/qpest/internal/outfile"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/warning"
	"example.com/qpest.git/reports"
)

// completeDocument completes the document, once the rows are known, with the full report of the best of them.
// If there is none, or qpest fails on it, the first point that can be estimated is used.
func (o *outputs) completeDocument(ctx context.Context) error {
	d, first := o.document, o.source.first
	lead, found := o.tally.Lead()
	if !found {
		lead = first
	}
	err := o.report(ctx, lead)
	if err != nil && lead != first && ctx.Err() == nil {
		d.Warnings = append(d.Warnings, fmt.Sprintf("The report details point %d, as the best, point %d, is %s.", first+1, lead+1, reasonFor(err)))
		lead, err = first, o.report(ctx, first)
	}
	if err != nil {
		return err
	}
	if !found && lead > 0 {
		d.Warnings = append(d.Warnings, fmt.Sprintf("The first point cannot be estimated, so the report details point %d.", lead+1))
	}
	d.Warnings = append(d.Warnings, bestWarnings(d.Report)...)
	if !o.otherModels {
		// The point's own warnings were counted with the rows.
		for w := range warning.Unpack(d.Report.Point.Warnings) {
			d.Report.Warnings = slices.DeleteFunc(d.Report.Warnings, func(text string) bool { return text == w.Text })
		}
	}
	d.Report.Point.Warnings = o.source.paths.Replace(d.Report.Point.Warnings) // so that it equals its row
	printWarnings(d, o.Console)
	d.Settings, d.Tally = o.source.scenario.SettingsAt(lead), &o.tally
	d.Provenance, d.SweptKeys, d.TotalRows = o.metadata.Provenance, o.metadata.SweptKeys, o.metadata.Points
	d.Warnings = slices.Concat(o.warnings, d.Warnings)
	d.Overrides = slices.Concat(o.metadata.Overrides, o.source.scenario.OverridesAt(lead))
	return nil
}

func (o *outputs) report(ctx context.Context, point int) error {
	var study estimate.Study
	o.source.scenario.At(point, &study, nil)
	d, estimator := o.document, o.source.estimator
	return fault.Catch(func() (err error) {
		d.Report = o.source.report
		if d.Report == nil {
			d.Report, err = estimator.Report(ctx, &study)
		}
		if err == nil && o.wants(outfile.XLSX) {
			d.WhatIf, err = estimator.WhatIf(ctx, d.Report)
		}
		return err
	})
}

// bestWarnings are those of the best design known that the design asked for does not share.
func bestWarnings(report *estimate.Report) (warnings []string) {
	for _, text := range report.Best.Warnings {
		if !slices.Contains(report.Warnings, text) {
			warnings = append(warnings, "With the best design known: "+text)
		}
	}
	return warnings
}

func printWarnings(document *reports.Document, console *Console) {
	report := document.Report
	console.Warn(slices.Concat(document.Warnings, report.Warnings)...)
	if report.Check != nil && !report.Check.OK() {
		console.Note("\nWARNING: THE CROSS-CHECK FAILED, so do not rely on these figures. The simulator disagrees on %s.\n", FailedChecks(report.Check))
	}
}

// FailedChecks names the predictions that a simulation broke.
func FailedChecks(simulation *estimate.Simulation) string {
	var failed []string
	for _, check := range simulation.Checks {
		if !check.OK {
			failed = append(failed, fmt.Sprintf("%s (predicted %.6g, simulated %.6g)", check.Name, check.Predicted, check.Simulated))
		}
	}
	return strings.Join(failed, ", ")
}
