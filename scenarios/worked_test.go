package scenarios_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/internal/testutil"
)

// page writes the tables of the worked study.
type page struct{ strings.Builder }

func (p *page) row(cells ...string) { fmt.Fprintf(p, "| %s |\n", strings.Join(cells, " | ")) }

func (p *page) table(title string, head ...string) {
	fmt.Fprintf(p, "\n### %s\n\n", title)
	p.row(head...)
	p.WriteString(strings.Repeat("|---", len(head)) + "|\n")
}

func twoDigits(x float64) string { return human.Scientific(x, 2) }

func (p *page) designs(title string, points ...estimate.Point) {
	p.table(title, "Route", "Memory", "Toffolis in the job", "Physical qubits", "Quantum", "Classical")
	for _, point := range points {
		p.row("`"+string(point.Route)+"`", "`"+string(point.Memory)+"`", twoDigits(point.Toffoli*point.Runs), twoDigits(point.PhysicalQubits),
			human.Duration(point.RuntimeS), human.Duration(point.ClassicalS))
	}
}

func (p *page) growth(design string, c *estimate.Crossover) {
	first := func(assets int, qubits float64) string {
		if assets == 0 {
			return "None up to 1e9 assets"
		}
		return twoDigits(float64(assets)) + " assets, on " + twoDigits(qubits) + " qubits"
	}
	p.row(design, first(c.Assets, c.Qubits), first(c.UnspilledAssets, c.UnspilledQubits), fmt.Sprintf("N^%.1f", c.QuantumGrowth), fmt.Sprintf("N^%.1f", c.ClassicalGrowth))
}

func TestTheWorkedStudyIsCurrent(t *testing.T) {
	const worked, favoured = "examples/worked_study.toml", "examples/best_case.toml"
	a := adviser{t, new(estimate.Estimator)}
	r, kindest := a.report(worked, nil), a.report(favoured, nil)
	precise := a.point(worked, []string{"market.size=100", "algorithm.route=best", "budget.error=1e-7"})

	var p page
	p.designs("The paper's design and the best known", r.Point, r.Best.Point)
	fmt.Fprintf(&p, "\n%s\n\nIs the best design done overnight? %s\n%s\n", r.Floor.Limits[0].Statement, r.Best.Deadline.Answer, r.Best.Deadline.Advice)
	p.table("The ladder", "Step", "Time", "Times as fast")
	for _, step := range r.Ladder {
		gain := ""
		if step.Gain > 0 {
			gain = human.Digits(human.Round(step.Gain, 2), 2)
		}
		p.row(step.Change, human.Duration(step.Point.RuntimeS), gain)
	}
	p.designs("Everything in the quantum side's favour", kindest.Point)
	p.table("Larger markets", "Design", "Crossover", "With enough classical memory", "Quantum time grows as", "Classical time grows as")
	p.growth("The paper's", r.Crossover)
	p.growth("The best known", r.Best.Crossover)
	p.growth("Everything in its favour", kindest.Crossover)
	p.table("100 assets to an accuracy of 10⁻⁷", "Estimate", "Logical qubits", "T gates")
	p.row("Dalzell et al., interior-point method", "8e6", "7e29 to 8e29")
	p.row("qpest, best design", twoDigits(precise.LogicalQubits), twoDigits(4*precise.Toffoli*precise.Runs))
	testutil.CheckGenerated(t, "../docs/study.md", p.String())

	for claim, holds := range map[string]bool{
		"the best design gains over 20 orders of magnitude": r.Point.RuntimeS > 1e20*r.Best.Point.RuntimeS,
		"it still loses by over eight":                      r.Best.Point.Speedup < 1e-8,
		"it never crosses over":                             r.Best.Crossover.Assets == 0,
		"no design gains tenfold":                           r.Floor.Speedup < 10,
		"the kindest case loses here":                       kindest.Point.Speedup < 1,
		"it crosses over at hundreds of thousands":          kindest.Crossover.Assets > 1e5 && kindest.Crossover.Assets < 1e6,
		"with enough memory it takes tens of millions":      kindest.Crossover.UnspilledAssets > 1e7 && kindest.Crossover.UnspilledAssets < 1e8,
		"it is never five times as fast":                    !slices.ContainsFunc(kindest.Crossover.Curve, func(p estimate.Point) bool { return p.Speedup >= 5 }),
	} {
		if !holds {
			t.Errorf("docs/study.md says that %s, which is no longer so", claim)
		}
	}
}
