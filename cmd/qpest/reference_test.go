package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"testing"

	"example.com/qpest.git/internal/testutil"
)

// checkReference passes each case of a reference file to a command as --set flags.
func checkReference(t *testing.T, command string, tolerance float64) {
	type referenceCase struct {
		Scenario map[string]json.RawMessage
		Expect   map[string]any
	}
	cases := decode[[]referenceCase](t, read(t, testutil.ReferencePath(t, "reference/"+command+".json")))
	t.Chdir(testutil.ReferencePath(t, "reference"))
	for i, c := range cases {
		args := []string{command, decode[string](t, string(c.Scenario["market.file"])), "--format", "json"}
		for key, value := range c.Scenario {
			args = append(args, "--set", key+"="+string(value))
		}
		var out, remarks bytes.Buffer
		if status := qpest(t.Context(), args, &out, &remarks); status != 0 {
			t.Errorf("case %d exits with %d: %s", i+1, status, &remarks)
			continue
		}
		got := decode[map[string]any](t, out.String())
		for name, want := range c.Expect {
			if !agrees(got[name], want, tolerance) {
				t.Errorf("case %d: %s is %v, want %v", i+1, name, got[name], want)
			}
		}
	}
}

// agrees compares relatively, except with an expected zero.
func agrees(got, want any, tolerance float64) bool {
	switch want := want.(type) {
	case float64:
		number, ok := got.(float64)
		return ok && (math.Abs(number-want) <= tolerance*math.Abs(want) || want == 0 && math.Abs(number) <= tolerance)
	case []any:
		list, ok := got.([]any)
		ok = ok && len(list) == len(want)
		for i := 0; ok && i < len(want); i++ {
			ok = agrees(list[i], want[i], tolerance)
		}
		return ok
	}
	return fmt.Sprint(got) == fmt.Sprint(want)
}

func TestAnalyzeReference(t *testing.T)  { checkReference(t, "analyze", 1e-7) }
func TestSimulateReference(t *testing.T) { checkReference(t, "simulate", 1e-6) }

// The designs themselves are compared in package hardware. Here the rows must keep their order and their distances.
func TestPhysicalReference(t *testing.T) {
	path := testutil.ReferencePath(t, "reference/physical.csv")
	want := table(t, read(t, path))
	got := decode[runJSON](t, expect(t, 0, "physical --format json '"+path+"'").out).Points
	if len(got) != len(want) {
		t.Fatalf("got %d rows, want %d", len(got), len(want))
	}
	for i, row := range want {
		distance, _ := strconv.ParseFloat(row["distance"], 64)
		capped := row["max_factories"]+row["max_duration_ns"]+row["max_qubits"] != ""
		if got[i]["id"] != row["id"] || !capped && got[i]["distance"] != distance {
			t.Errorf("row %d is %v at distance %v, want %s at %v", i+1, got[i]["id"], got[i]["distance"], row["id"], distance)
		}
	}
}
