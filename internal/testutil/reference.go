package testutil

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// ReferencePath returns a file under QPEST_REFERENCE_DIR, such as "data/market/stock_prices.csv".
// It skips the test when that variable is unset: real market files cannot be shipped with the project.
func ReferencePath(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("QPEST_REFERENCE_DIR")
	if dir == "" {
		tb.Skipf("needs %s: set QPEST_REFERENCE_DIR to the folder that holds it", name)
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// MarketPath returns a market file. Those whose names start with "synthetic" are shipped; the others need [ReferencePath].
func MarketPath(tb testing.TB, name string) string {
	tb.Helper()
	if strings.HasPrefix(name, "synthetic") {
		return shippedPath(tb, name)
	}
	return ReferencePath(tb, "data/market/"+filepath.Base(name))
}

// shippedPath returns a file of testdata/reference, at the root of the module that holds the working directory.
func shippedPath(tb testing.TB, name string) string {
	tb.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, "testdata", "reference", name)
		}
	}
	tb.Fatalf("cannot find %s: the working directory is outside the module (%v)", name, err)
	return ""
}

// forEachFile runs a subtest on the shipped file of expected values, and another on its namesake for real markets.
func forEachFile[Contents any](t *testing.T, name string, test func(*testing.T, Contents)) {
	run := func(t *testing.T, path string) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var contents Contents
		if err := json.Unmarshal(text, &contents); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		test(t, contents)
	}
	t.Run("synthetic", func(t *testing.T) { run(t, shippedPath(t, name)) })
	t.Run("real", func(t *testing.T) { run(t, ReferencePath(t, "reference/"+name)) })
}

// Case is a scenario, with the figures that an independent program gives for it.
type Case[Scenario any] struct {
	Name     string
	Scenario Scenario
	// Expect is keyed by the members of the command's JSON, with dots between nested ones.
	Expect map[string]Numbers
}

// Numbers is a list of numbers. JSON may give a single one without brackets.
type Numbers []float64

// UnmarshalJSON implements [json.Unmarshaler].
func (n *Numbers) UnmarshalJSON(text []byte) error {
	if text[0] != '[' {
		text = fmt.Appendf(nil, "[%s]", text)
	}
	return json.Unmarshal(text, (*[]float64)(n))
}

// ForEachCase runs a subtest for each case of a command: "analyze" or "simulate".
func ForEachCase[Scenario any](t *testing.T, command string, test func(*testing.T, Case[Scenario])) {
	forEachFile(t, command+".json", func(t *testing.T, cases []Case[Scenario]) {
		if len(cases) == 0 {
			t.Fatal("there are no cases")
		}
		for i, c := range cases {
			t.Run(cmp.Or(c.Name, strconv.Itoa(i+1)), func(t *testing.T) { test(t, c) })
		}
	})
}

// Check requires every expected figure, within a relative tolerance.
func (c Case[Scenario]) Check(tb testing.TB, got map[string]Numbers, tolerance float64) {
	tb.Helper()
	if len(c.Expect) == 0 {
		tb.Fatal("the case expects nothing")
	}
	for name, want := range c.Expect {
		agrees := len(got[name]) == len(want)
		for i := 0; agrees && i < len(want); i++ {
			agrees = math.Abs(got[name][i]-want[i]) <= tolerance*math.Abs(want[i])
		}
		if !agrees {
			tb.Errorf("%s = %v, want %v within %g of itself", name, got[name], want, tolerance)
		}
	}
}
