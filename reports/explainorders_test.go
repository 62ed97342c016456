package reports

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models/symbolic"
	"example.com/qpest.git/scenarios"
)

// exponents are those of N, T, κ and 1/ε.
type exponents [4]float64

var orderSymbols = [...]string{"N", "T", "kappa", "epsilon"}

// printedExponents reads the order that follows a label in a cost's explanation, and ignores its logarithms.
func printedExponents(t *testing.T, report *estimate.Report, cost, label string) (found exponents) {
	t.Helper()
	text := explained(t, Text, report, cost)
	match := regexp.MustCompile(`(?m)^` + label + ` +O(\([^:,\n]*\))`).FindStringSubmatch(text)
	if match == nil {
		t.Fatalf("no order follows %q in:\n%s", label, text)
	}
	order, err := symbolic.Parse(match[1], nil)
	check(t, err)
	const large = 1e40
	for i := range found {
		values := map[string]symbolic.Expr{"log": symbolic.Number(1)}
		for _, name := range orderSymbols {
			values[name] = symbolic.Number(1)
		}
		values[orderSymbols[i]] = symbolic.Number([...]float64{large, large, large, 1 / large}[i])
		value, _ := order.Substitute(values).Value()
		found[i] = math.Round(10*math.Log(value)/math.Log(large)) / 10
	}
	return found
}

const ourOrder = "In N, T, κ, ε"

func TestOrdersBesideThePapers(t *testing.T) {
	for _, c := range []struct {
		cost      string
		overrides []string
		// beyond is our exponents less the paper's.
		beyond exponents
	}{
		// A sine window resolves the eigenvalues in a time of κ/√ε, where Harrow, Hassidim and Lloyd take κ/ε.
		{"copies", []string{"algorithm.readout=state"}, exponents{3: -1}},
		{"walk_queries", []string{"algorithm.readout=state", "algorithm.route=walk"}, exponents{3: -0.5}},
		// The swap test's error is additive, on a mean of about 1/κ.
		{"runs", nil, exponents{2: 2}},
		{"runs", []string{"algorithm.readout=overlap"}, exponents{}},
		{"runs", []string{"algorithm.readout=weights"}, exponents{3: 2}},
		{"qram_depth", nil, exponents{}},
		{"qram_switches", []string{"hardware.qram=ideal"}, exponents{}},
		{"logical_qubits", []string{"hardware.qram=ideal"}, exponents{}},
		// Error correction makes the routers logical qubits.
		{"logical_qubits", nil, exponents{1, 1}},
		{"direct_flops", nil, exponents{0: 1}}, // the solve is N³/3
	} {
		report := basic(t, c.overrides...).Report
		ours, papers := printedExponents(t, report, c.cost, ourOrder), printedExponents(t, report, c.cost, "The paper")
		for i := range ours {
			if ours[i]-papers[i] != c.beyond[i] {
				t.Errorf("%s with %v: our exponents are %v and the paper's %v, want a difference of %v", c.cost, c.overrides, ours, papers, c.beyond)
				break
			}
		}
	}
	// The paper's headline: on its own memory, the time is polylogarithmic in N and T.
	if got := printedExponents(t, basic(t, "hardware.qram=ideal").Report, "runtime_s", ourOrder); got[0] != 0 || got[1] != 0 {
		t.Errorf("the runtime has the exponents %v", got)
	}
}

func pointOf(t *testing.T, path string, overrides ...string) estimate.Point {
	t.Helper()
	scenario, err := scenarios.Load(path, overrides)
	check(t, err)
	var s estimate.Study
	scenario.At(0, &s, nil)
	point, err := estimator.Point(&s)
	check(t, err)
	return point
}

// An assumed market lets each of the four be changed alone. Logarithms and whole clock qubits add up to 0.25 to a slope.
func TestPrintedOrdersAreTheMeasuredSlopes(t *testing.T) {
	base := []string{"market.size=1e3", "market.periods=1e6", "market.kappa=1e7", "market.p_w=0.1", "budget.error=1e-3", "hardware.qram=select_swap"}
	changes := [...]string{"market.size=1e6", "market.periods=1e9", "market.kappa=1e12", "budget.error=1e-8"}
	decades := exponents{3, 3, 5, 5}
	for _, design := range [][3]string{
		{"density", "shots", "state"}, {"density", "shots", "risk"}, {"density", "shots", "weights"}, {"density", "amplitude", "samples"},
		{"density", "window", "weights"}, {"walk", "amplitude", "risk"}, {"block", "window", "sector"},
	} {
		overrides := slices.Concat(base, []string{"algorithm.route=" + design[0], "algorithm.estimator=" + design[1], "algorithm.readout=" + design[2]})
		report := study(t, example("assumed.toml"), overrides...).Report
		for i, change := range changes {
			changed := pointOf(t, example("assumed.toml"), append(overrides, change)...)
			wantSlopes(t, fmt.Sprint(design), report, &changed, i, decades[i])
		}
	}
	for _, readout := range []string{"risk", "weights"} {
		overrides := []string{"algorithm.route=least_squares", "hardware.qram=select_swap", "algorithm.readout=" + readout, "budget.error=1e-3"}
		changed := pointOf(t, example("basic.toml"), append(overrides, changes[3])...)
		wantSlopes(t, "least squares, "+readout, basic(t, overrides...).Report, &changed, 3, decades[3])
	}
}

func wantSlopes(t *testing.T, name string, report *estimate.Report, changed *estimate.Point, symbol int, decades float64) {
	t.Helper()
	for cost, ratio := range map[string]float64{
		"copies": changed.Copies / report.Point.Copies, "walk_queries": changed.WalkQueries / report.Point.WalkQueries,
		"runs": changed.Runs / report.Point.Runs, "qram_depth": changed.QRAMDepth / report.Point.QRAMDepth,
	} {
		if math.IsNaN(ratio) { // the design has none
			continue
		}
		if printed, slope := printedExponents(t, report, cost, ourOrder)[symbol], math.Log10(ratio)/decades; math.Abs(printed-slope) > 0.25 {
			t.Errorf("%s: %s is printed with the exponent %g for %s, but its slope is %.2f", name, cost, printed, orderSymbols[symbol], slope)
		}
	}
}
