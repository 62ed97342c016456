package main

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"example.com/qpest.git/internal/testutil"
)

// checkReference passes each reference case to a command as --set flags.
func checkReference(t *testing.T, command string, tolerance float64) {
	testutil.ForEachCase(t, command, func(t *testing.T, c testutil.Case[map[string]json.RawMessage]) {
		path := testutil.MarketPath(t, decode[string](t, string(c.Scenario["market.file"])))
		args := []string{command, path, "--format", "json"}
		for key, value := range c.Scenario {
			if key != "market.file" {
				args = append(args, "--set", key+"="+string(value))
			}
		}
		var out, remarks bytes.Buffer
		if status := qpest(t.Context(), args, &out, &remarks); status != 0 {
			t.Fatalf("exits with %d: %s", status, &remarks)
		}
		got := map[string]testutil.Numbers{}
		for name := range c.Expect {
			member := out.String()
			for key := range strings.SplitSeq(name, ".") {
				member = string(decode[map[string]json.RawMessage](t, member)[key])
			}
			got[name] = decode[testutil.Numbers](t, member)
		}
		c.Check(t, got, tolerance)
	})
}

func TestAnalyzeReference(t *testing.T)  { checkReference(t, "analyze", 1e-7) }
func TestSimulateReference(t *testing.T) { checkReference(t, "simulate", 1e-6) }

// The designs themselves are compared in package hardware. Here the rows must keep their order and their distances.
func TestPhysicalReference(t *testing.T) {
	path := filepath.Join("..", "..", "hardware", "testdata", "physical.csv")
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
