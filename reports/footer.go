package reports

import (
	"encoding/json"
	"slices"

	"example.com/qpest.git/estimate"
)

// runFooterJSON returns an object of the members that follow the points in the JSON of qpest run. The report may be nil.
func runFooterJSON(warnings []string, provenance json.RawMessage, report *estimate.Report) []byte {
	var details object
	if report != nil {
		warnings, details = slices.Concat(warnings, report.Warnings), detailsJSON(report)
	}
	return append(object{{"warnings", sentences(warnings)}, {"provenance", encoded(provenance)}}, details...).indented()
}

// physicalFooterJSON does the same for qpest physical.
func physicalFooterJSON(warnings []string) []byte {
	return object{{"warnings", sentences(warnings)}}.indented()
}
