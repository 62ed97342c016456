package runner

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/qpest.git/cmd/qpest/internal/console"
	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports"
)

// detail completes the document with the full report of one point, once the rows are known.
func (o *outputs) detail(ctx context.Context) error {
	d, lead := o.document, o.source.first
	if lead > 0 {
		d.Warnings = append(d.Warnings, fmt.Sprintf("The first point cannot be estimated, so the report details point %d.", lead+1))
	}
	var study estimate.Study
	o.source.scenario.At(lead, &study, nil)
	err := contain(func() (err error) {
		d.Report, err = o.source.estimator.Report(ctx, &study)
		return err
	})
	if err != nil {
		return err
	}
	d.Report.Warnings = slices.DeleteFunc(d.Report.Warnings, func(warning string) bool { return console.Repeats(warning, o.heading.Warnings) })
	remarkOn(d, o.Console)
	d.Settings = o.source.scenario.SettingsAt(lead)
	d.Provenance, d.SweptKeys, d.TotalRows = o.heading.Provenance, o.heading.SweptKeys, o.heading.Points
	d.Warnings = slices.Concat(o.heading.Warnings, d.Warnings)
	return nil
}

func remarkOn(document *reports.Document, remarks *console.Console) {
	report := document.Report
	remarks.Warn(slices.Concat(document.Warnings, report.Warnings)...)
	if report.Check != nil && !report.Check.OK() {
		remarks.Note("\nWARNING: THE CROSS-CHECK FAILED, so do not rely on these figures. The simulator disagrees on %s.\n", Failures(report.Check))
	}
}

// Failures names the predictions that a simulation broke.
func Failures(simulation *estimate.Simulation) string {
	var failed []string
	for _, check := range simulation.Checks {
		if !check.OK {
			failed = append(failed, fmt.Sprintf("%s (predicted %.6g, simulated %.6g)", check.Name, check.Predicted, check.Simulated))
		}
	}
	return strings.Join(failed, ", ")
}
