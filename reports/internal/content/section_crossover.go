package content

import (
	"fmt"
	"math"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func hasCrossoverCurve(d *Document) bool {
	return slices.ContainsFunc(d.crossoverDesigns(), func(design Design) bool { return design.Crossover != nil && len(design.Crossover.Curve) > 0 })
}

func crossoverHTML(d *Document, s *page.Section) { s.Figure(crossoverFigure(d.View)) }

func crossoverSheet(d *Document, sheet *workbook.Sheet) {
	sheet.Curves("Time against market size", growthPlot(d.View))
	for _, design := range d.crossoverDesigns() {
		sheet.Table(d.crossoverTable(design))
	}
}

// hasGrowth reports whether a crossover has enough feasible points for its growth rates.
func hasGrowth(c *estimate.Crossover) bool { return c.QuantumGrowth != 0 || c.ClassicalGrowth != 0 }

// largestFeasible is the last feasible point of the curve, or nil. Nothing is known of a win beyond it.
func largestFeasible(c *estimate.Crossover) *estimate.Point {
	for i := range slices.Backward(c.Curve) {
		if c.Curve[i].Feasible {
			return &c.Curve[i]
		}
	}
	return nil
}

// growthLimit is the size at which loading alone would take as long as the quantum time, if that kept its rate of growth.
// It is zero unless that rate, as written, is below the rate of loading.
func growthLimit(c *estimate.Crossover) float64 {
	p := largestFeasible(c)
	if p == nil || !hasGrowth(c) || tenths(c.QuantumGrowth) >= tenths(c.LoadGrowth) {
		return 0
	}
	return float64(p.Assets) * math.Pow(p.RuntimeS/p.LoadS, 1/(c.LoadGrowth-c.QuantumGrowth))
}

// restsOnSpilling reports whether the first win would come later, or never, if the classical computer had enough memory.
func restsOnSpilling(c *estimate.Crossover) bool {
	return c.Assets > 0 && (c.UnspilledAssets == 0 || c.UnspilledAssets > c.Assets)
}

// crossoverFinding says at which size a design wins, what that rests on, and how both sides grow.
func (v View) crossoverFinding(d Design) string {
	c := d.Crossover
	switch {
	case c == nil:
		return ""
	case len(c.Curve) == 0:
		return c.Note
	}
	last, largest := c.Curve[len(c.Curve)-1].Assets, largestFeasible(c)
	if largest == nil {
		return "none, as no size tried up to " + assetCount(last) + " assets is feasible"
	}
	won := c.Assets > 0
	return human.Join("; ",
		d.crossoverClause(largest.Assets)+human.When(slices.ContainsFunc(c.Curve, func(p estimate.Point) bool { return p.Extrapolated }), " (extrapolated)"),
		human.When(restsOnSpilling(c), "that rests on the classical computer spilling to storage, and with enough memory quantum wins "+unspilledWin(c, d.Style, "physical qubits")),
		human.When(won && c.KeepsKappa, "it rests on a κ that stays fixed, as no real market's can"),
		human.When(won && v.Study.Algorithm.Readout == models.State, "the quantum side reads nothing out"),
		human.When(won, "the speedup is at most "+d.Style.AtLeastTwoDigits().Number(greatestSpeedup(c))+" at the sizes tried"),
		human.When(largest.Assets < last, "no size tried above "+assetCount(largest.Assets)+" is feasible"),
		growthClause(c, largest.Assets))
}

// crossoverClause says where the curve wins. The study's own point need not lie on that curve, so it says where they disagree.
func (d Design) crossoverClause(largestFeasible int) string {
	c, own := d.Crossover, d.Point
	if c.Assets == 0 {
		return "none up to " + assetCount(largestFeasible) + " assets" + human.When(wins(own), ", though it wins as studied, at "+assetCount(own.Assets))
	}
	return "quantum wins " + firstWin(c, d.Style, "physical qubits") + human.When(own.Assets >= c.Assets && !wins(own), ", though not as studied, at "+assetCount(own.Assets))
}

// firstWin says from which size a curve with a crossover wins, on how many qubits, and where it loses again.
func firstWin(c *estimate.Crossover, style human.Style, qubits string) string {
	again := slices.IndexFunc(c.Curve, func(p estimate.Point) bool { return p.Assets > c.Assets && !wins(&p) })
	text := winFrom(c, c.Assets, c.Qubits, style, qubits)
	if again >= 0 {
		text += ", but not at " + assetCount(c.Curve[again].Assets) + " assets"
	}
	return text
}

// unspilledWin is firstWin for a classical computer with enough memory.
func unspilledWin(c *estimate.Crossover, style human.Style, qubits string) string {
	if c.UnspilledAssets == 0 {
		return "at no size tried"
	}
	return winFrom(c, c.UnspilledAssets, c.UnspilledQubits, style, qubits)
}

func winFrom(c *estimate.Crossover, assets int, size float64, style human.Style, qubits string) string {
	from := "from " + style.Number(float64(assets)) + " assets"
	if assets <= c.Curve[0].Assets {
		from = "at " + assetCount(assets) + " assets, the least size tried"
	}
	return from + ", on " + style.Number(size) + " " + qubits
}

// greatestSpeedup is the largest speedup among the feasible points of the curve.
func greatestSpeedup(c *estimate.Crossover) float64 {
	greatest := 0.0
	for _, p := range c.Curve {
		if p.Feasible {
			greatest = max(greatest, p.Speedup)
		}
	}
	return greatest
}

func growthClause(c *estimate.Crossover, near int) string {
	if !hasGrowth(c) {
		return ""
	}
	text := fmt.Sprintf("near %s assets, time grows as N^%.1f quantum, N^%.1f classical", assetCount(near), tenths(c.QuantumGrowth), tenths(c.ClassicalGrowth))
	limit := growthLimit(c)
	if limit == 0 {
		return text
	}
	end := "for ever"
	if human.Finite(limit) {
		end = "beyond about " + human.Style{Digits: 1}.Number(limit) + " assets"
	}
	return fmt.Sprintf("%s; that quantum rate cannot last %s, since loading alone grows as N^%.1f", text, end, tenths(c.LoadGrowth))
}

func assetCount(assets int) string { return human.Words(float64(assets)) }

// tenths rounds an exponent. Adding 0 turns -0 into 0, so that none is written as -0.0.
func tenths(x float64) float64 { return human.RoundDecimals(x, 1) + 0 }

// crossoverTable lists both sides' times as the market grows.
func (v View) crossoverTable(d Design) layout.Table {
	t := layout.Table{
		Title: "The " + d.Name,
		Head:  []string{"Assets", "Quantum", "Best classical", "Direct solve", "Periods", routeOf(d.Point).conditioning, "Physical qubits", "Remark"},
	}
	if d.Crossover == nil {
		return t
	}
	t.Note = human.Join(" ", human.Sentence(v.crossoverFinding(d)), human.Sentence(d.Crossover.Note), human.When(usesIdealQRAM(d.Point), "This "+idealCaveat+"."))
	for i := range d.Crossover.Curve {
		p := &d.Crossover.Curve[i]
		var time, kappa, qubits layout.Cell
		if hasRuntime(p) {
			time, kappa, qubits = layout.Seconds.Of(p.RuntimeS), layout.Number(p.Kappa), layout.Number(p.PhysicalQubits)
		}
		t.Add(layout.Number(float64(p.Assets)), time, layout.Seconds.Of(p.ClassicalS), layout.Seconds.Of(p.DirectS),
			layout.Number(float64(p.Periods)), kappa, qubits,
			layout.Text(human.Join("; ", human.When(!p.Feasible, "infeasible"), human.When(p.Extrapolated, "extrapolated"), human.When(p.Rival != "", "best classical is "+p.Rival))))
	}
	return t
}

// growthPlot holds each design's time and the classical ones against the size of the market.
func growthPlot(v View) *chart.Plot {
	p := &chart.Plot{X: chart.Axis{Label: "Assets", Scale: chart.Log}, Y: chart.Axis{Label: "Time of the job", Scale: chart.Time}}
	best := chart.Series{Name: "Best classical method", Style: chart.Joined, Colour: classicalColour}
	direct := chart.Series{Name: "Direct solve, O(TN²)", Style: chart.Dashed, Colour: thirdColour}
	for i, d := range v.crossoverDesigns() {
		if d.Crossover == nil {
			continue
		}
		quantum := chart.Series{Name: markIfIdeal(human.Capital(d.Name), d.Point), Style: chart.Joined, Colour: []int{quantumColour, paleQuantumColour}[i]}
		classicalToo := len(best.X) == 0
		for _, point := range d.Crossover.Curve {
			if hasRuntime(&point) {
				quantum.Add(float64(point.Assets), point.RuntimeS)
			}
			if classicalToo {
				best.Add(float64(point.Assets), point.ClassicalS)
				direct.Add(float64(point.Assets), point.DirectS)
			}
		}
		p.Series = append(p.Series, quantum)
	}
	p.Series = append(p.Series, best, direct)
	return p
}

// crossoverFigure plots that growth, with the study's own points.
func crossoverFigure(v View) chart.Figure {
	p, caption := growthPlot(v), ""
	if c := v.crossoverDesigns()[0].Crossover; c != nil {
		caption = human.Sentence(c.Note)
	}
	own := chart.Series{Name: "As studied", Style: chart.Marked, Colour: chart.Colours - 1}
	for _, d := range v.designs() {
		if d.Crossover != nil && len(d.Crossover.Curve) > 0 && hasRuntime(d.Point) {
			own.Add(float64(d.Point.Assets), d.Point.RuntimeS)
		}
	}
	p.Series = append(p.Series, own)
	return chart.Figure{Title: "Crossover", Caption: caption, SVG: p.SVG}
}

var curveColumns = columnsNamed(
	"assets", "periods", "feasible", "extrapolated", "kappa", "physical_qubits", "runtime_s", "classical_s", "rival", "classical_direct_s", "load_s")

func crossoverJSON(c *estimate.Crossover) object {
	if c == nil {
		return nil
	}
	fitted, largest := hasGrowth(c), 0
	if p := largestFeasible(c); p != nil {
		largest = p.Assets
	}
	return object{
		{"assets", positive(float64(c.Assets))}, {"limit", number(c.Limit)},
		{"quantum_growth", optional(c.QuantumGrowth, fitted)}, {"classical_growth", optional(c.ClassicalGrowth, fitted)}, {"note", str(c.Note)},
		{"curve", arrayOf(c.Curve, func(p point) object { return fields(curveColumns, &p) })},
		{"physical_qubits", positive(c.Qubits)}, {"rests_on_spilling", boolean(restsOnSpilling(c))},
		{"unspilled_assets", positive(float64(c.UnspilledAssets))}, {"unspilled_physical_qubits", positive(c.UnspilledQubits)},
		{"keeps_kappa", boolean(c.KeepsKappa)}, {"largest_feasible", positive(float64(largest))},
		{"load_growth", optional(c.LoadGrowth, fitted)}, {"quantum_growth_limit", positive(growthLimit(c))},
	}
}
