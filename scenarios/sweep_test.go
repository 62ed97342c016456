package scenarios

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const grid = withModel + `
[sweep]
algorithm.route = ["density", "walk"]
[[sweep.together]]
"hardware.gate_ns" = [50, "auto"]
"portfolio.target_return" = { from = 0, to = 0.1, steps = 2 }
[sweep.budget]
error = [0.1, 0.2]

[cases."=1+1"]
[cases.file]
market = { kind = "prices", file = ["synthetic_prices.csv"], size = "auto" }
`

func rows(s *Scenario) []string {
	lines := []string{strings.Join(s.SweptKeys(), " ")}
	for i := range s.Len() {
		lines = append(lines, strings.Trim(fmt.Sprint(s.At(i, new(study), nil)), "[]"))
	}
	return lines
}

func TestGridOrder(t *testing.T) {
	s := mustParse(t, grid)
	want := []string{"case algorithm.route hardware.gate_ns portfolio.target_return budget.error"}
	for _, name := range []string{"=1+1", "file"} {
		for _, route := range []string{"density", "walk"} {
			for _, pair := range []string{"50 0", "auto 0.1"} {
				want = append(want, name+" "+route+" "+pair+" 0.1", name+" "+route+" "+pair+" 0.2")
			}
		}
	}
	if got := rows(s); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	last := studyAt(s, 15)
	if last.Market.Source.Kind != "prices" || last.Market.Size != 0 || last.Algorithm.Route != "walk" ||
		last.Hardware.Spec.GateNs != 0 || *last.Portfolio.TargetReturn != 0.1 || last.Budget.Error != 0.2 {
		t.Errorf("the last point is %+v", last)
	}
	if got, want := s.Landmarks(), []int{0, 1, 2, 4, 7, 8, 9, 10, 12, 15}; !slices.Equal(got, want) {
		t.Errorf("the landmarks are %v, want %v", got, want)
	}
}

func TestRanges(t *testing.T) {
	for override, want := range map[string]string{
		"budget.error={from=1e-4,to=1e-1,steps=4,scale=log}": "0.0001 0.001 0.01 0.1",
		"budget.error={from=0.5,to=0.1,steps=5}":             "0.5 0.4 0.3 0.2 0.1",
		"portfolio.wealth={from=-0.1,to=0.2,steps=4}":        "-0.1 0 0.1 0.2",
		"market.size={from=10,to=1e3,steps=5,scale='log'}":   "10 32 100 316 1000",
		"algorithm.clock_bits={from=4,to=7}":                 "4 5 6 7",
	} {
		if got := strings.Join(rows(mustParse(t, withModel, "sweep."+override))[1:], " "); got != want {
			t.Errorf("%s gives %s, want %s", override, got, want)
		}
	}
}

func TestOverridesReshapeTheGrid(t *testing.T) {
	got := rows(mustParse(t, grid, "case=file", "algorithm.route=block", "hardware.gate_ns=7", "budget.error=[0.3]", "sweep.market.horizon=5"))
	want := []string{
		"case algorithm.route portfolio.target_return hardware.gate_ns budget.error market.horizon",
		"file block 0 7 0.3 5", "file block 0.1 7 0.3 5",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if size := studyAt(mustParse(t, grid, "market.size=77"), 15).Market.Size; size != 77 {
		t.Errorf("a case kept its size of %d against an override of 77", size)
	}
	if _, err := parse(withFile+"[cases.data]\n[cases.model]\nmarket = { kind = 'factor', size = 9 }", "case=model"); err != nil {
		t.Errorf("choosing one case: %v", err)
	}
	if got := studyAt(mustParse(t, withFile+"[algorithm]\nsolver = 'qsvt'\n[cases.a]", "case=a", "algorithm.route=block"), 0); got.Algorithm.Solver != "qsvt" {
		t.Errorf("choosing a case lost the solver that a later override needs: %+v", got.Algorithm)
	}
}

func TestResolvedLoadsAsTheSamePoints(t *testing.T) {
	s := mustParse(t, grid, "sweep.portfolio.sector=[['A'], ['B', 'C']]", "budget.lines.data=1e-7",
		`uncertainty.portfolio.risk_free={from="1%",to="3%"}`, "uncertainty.draws=9", "uncertainty.market.size={from=10,to=1e4,scale=log}")
	again := mustParse(t, s.Resolved())
	if !slices.Equal(rows(again), rows(s)) {
		t.Fatalf("the points differ:\n%s", s.Resolved())
	}
	for i := range s.Len() {
		if got, want := studyAt(again, i), studyAt(s, i); !reflect.DeepEqual(got, want) {
			t.Fatalf("point %d:\ngot  %+v\nwant %+v", i, got, want)
		}
	}
}

func TestBase(t *testing.T) {
	base, err := mustParse(t, grid).Base()
	if err != nil || base.Resolved() != mustParse(t, withModel).Resolved() {
		t.Errorf("got %v, %v, want the scenario without its sweep and cases", base, err)
	}
	if _, err := mustParse(t, "[sweep]\n'market.file' = ['synthetic_prices.csv']").Base(); err == nil {
		t.Error("a base without a market was accepted")
	}
}

func TestSettings(t *testing.T) {
	s := mustParse(t, grid)
	describe := func(settings []Setting, name string) string {
		found := settings[slices.IndexFunc(settings, func(s Setting) bool { return s.Key == name })]
		return fmt.Sprint(found.Value.TOML(), " ", found.Default, " ", found.Unused)
	}
	got := []string{
		describe(s.Settings(), "budget.error"), describe(s.Settings(), "market.factors"),
		describe(s.SettingsAt(15), "budget.error"), describe(s.SettingsAt(15), "market.factors"), describe(s.SettingsAt(15), "market.file"),
	}
	if want := []string{"0.01 true false", "3 true false", "0.2 false false", "3 true true", `["synthetic_prices.csv"] false false`}; !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestAtDoesNotAllocate(t *testing.T) {
	s := mustParse(t, grid, "sweep.hardware.profile=qubit_gate_ns_e4,examples/profiles/roadmap.toml")
	point, swept := new(study), make([]Value, 0, 8)
	if allocations := testing.AllocsPerRun(10, func() { s.At(s.Len()-1, point, swept) }); allocations != 0 {
		t.Errorf("At allocates %g times", allocations)
	}
}
