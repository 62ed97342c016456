package runner

import (
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/reports"
)

// The commands' own tests cover the rest of this package, but cannot make the simulator disagree.
func TestOnlyAFailedCrossCheckIsLoud(t *testing.T) {
	for _, ok := range []bool{true, false} {
		var remarks strings.Builder
		check := &estimate.Simulation{Checks: []estimate.Check{{Name: "copies", Predicted: 1, Simulated: 2, OK: ok}}}
		printWarnings(&reports.Document{Report: &estimate.Report{Check: check}}, &Console{Err: &remarks})
		if loud := strings.Contains(remarks.String(), "CROSS-CHECK FAILED") && strings.Contains(remarks.String(), "copies"); loud == ok {
			t.Errorf("a check with ok = %t gives %q", ok, &remarks)
		}
	}
}

func TestRowsAloneNeedNoReport(t *testing.T) {
	for _, c := range []struct {
		Destination
		ofPoint, ofSweep bool
	}{
		{Destination{Files: []string{"a.csv"}}, true, false}, // a point then prints its screen
		{Destination{Files: []string{"a.csv"}, Format: reports.CSV}, false, false},
		{Destination{Files: []string{"a.json"}, Format: reports.CSV}, true, false},
		{Destination{Format: reports.JSON}, true, false},
		{Destination{Files: []string{"A.XLSX"}, Format: reports.CSV}, true, true},
	} {
		if point, sweep := c.needsReport(1), c.needsReport(2); point != c.ofPoint || sweep != c.ofSweep {
			t.Errorf("%+v makes a report of a point: %t, and of a sweep: %t", c, point, sweep)
		}
	}
}
