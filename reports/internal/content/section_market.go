package content

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func hasAnalysis(d *Document) bool { return d.Analysis.Market != nil && d.Analysis.Solution != nil }

func marketHTML(d *Document, s *page.Section) {
	a := &d.Analysis
	if d.cutsSpectrum() {
		s.Figure(spectrumFigure(d.View))
		s.Figure(cutoffFigure(d.View))
	}
	s.Figure(frontierFigure(a))
	instance := analysisTable(a)
	instance.Note = human.Sentence(a.Market.Reading)
	s.Table(instance)
	s.Table(weightTable(a, screenRows))
}

func marketSheet(d *Document, sheet *workbook.Sheet) {
	a := &d.Analysis
	sheet.Note(human.Join(" ", human.Sentence(d.marketLine()), human.Sentence(a.Market.Reading)))
	sheet.Table(analysisTable(a))
	sheet.Table(thinRows(cutoffTable(a), 20))
	sheet.Table(thinRows(frontierTable(a), 21))
}

func hasWeights(d *Document) bool {
	return hasAnalysis(d) && len(d.Analysis.Solution.Weights) > 0 && len(d.Analysis.Market.Names) > 0
}

func portfolioSheet(d *Document, sheet *workbook.Sheet) {
	const mostHoldings = 50_000 // keeps the workbook of a very large market small
	weights := weightTable(&d.Analysis, mostHoldings)
	sheet.Title(weights.Title, "The exact classical solution, which the quantum algorithm approximates.")
	sheet.Filter(sheet.MainTable(weights, 0))
}

// describeMarket says in a line what the market is.
func describeMarket(m *market.Market) string { return describeMarketAs(m, m.Origin) }

// marketLine is like describeMarket, but names files without their folders, which mean nothing to the reader of a report.
func (v View) marketLine() string {
	m, files := v.Analysis.Market, v.Study.Market.Source.Files
	switch {
	case m == nil:
		return ""
	case len(files) == 0:
		return describeMarket(m)
	}
	return describeMarketAs(m, fileNames(files))
}

// fileNames names the first file, without its folder, and counts the others.
func fileNames(files []string) string {
	return filepath.Base(files[0]) + human.When(len(files) > 1, " and "+human.Plural(float64(len(files)-1), "other file"))
}

func describeMarketAs(m *market.Market, origin string) string {
	return fmt.Sprintf("%s: %s", cmp.Or(origin, string(m.Kind)+" market"), human.Join(", ",
		human.Whole(m.Assets)+" assets", human.Whole(m.Periods)+" periods", human.When(m.Extrapolated, "extrapolated"),
		human.When(m.Singular, "singular Σ"), human.When(m.Shrinkage > 0, "shrinkage "+human.Number(m.Shrinkage))))
}

// weightTable lists the optimal portfolio in the order of its assets or, if there are more than limit, its largest holdings.
func weightTable(a *estimate.Analysis, limit int) layout.Table {
	t := layout.Table{Title: "Optimal portfolio", Head: []string{"Asset", "Weight"}}
	weights, names := a.Solution.Weights, a.Market.Names
	order := make([]int, min(len(weights), len(names)))
	for i := range order {
		order[i] = i
	}
	if len(order) > limit {
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(math.Abs(weights[j]), math.Abs(weights[i])) })
		t.Title = fmt.Sprintf("Optimal portfolio: the %s largest of %s holdings", human.Whole(limit), human.Whole(len(order)))
		order = order[:limit]
	}
	for _, i := range order {
		t.Add(layout.Text(names[i]), layout.Number(weights[i]))
	}
	return t
}

// cutoffTable lists the error and the chance of success at each cutoff.
func cutoffTable(a *estimate.Analysis) layout.Table {
	t := layout.Table{Title: "Error of the cutoff", Head: []string{"κ", "Error", "p_w"}}
	for _, c := range a.Curve {
		t.Add(layout.Number(c.Kappa), layout.Number(c.Error), layout.Number(c.PW))
	}
	return t
}

// frontierTable lists the least risk at each return.
func frontierTable(a *estimate.Analysis) layout.Table {
	t := layout.Table{Title: "Efficient frontier, per period", Head: []string{"Return", "Risk", "Volatility"}}
	for _, p := range a.Frontier {
		t.Add(layout.Number(p.Return), layout.Number(p.Risk), layout.Number(math.Sqrt(p.Risk)))
	}
	return t
}

// spectrumFigure plots how many eigenvalues of A lie below each size.
func spectrumFigure(v View) chart.Figure {
	counted := chart.Series{Style: chart.Steps, Colour: quantumColour}
	positive := chart.Series{Name: "Positive eigenvalue", Style: chart.Dots, Colour: quantumColour}
	negative := chart.Series{Name: "Negative eigenvalue", Style: chart.Dots, Colour: classicalColour}
	count, modes := 0.0, v.Analysis.Market.Modes
	for i, mode := range modes {
		count += mode.Count
		switch stride := len(modes)/mostPoints + 1; {
		case mode.Value < 0:
			negative.Add(-mode.Value, count)
		case i%stride == 0 || i >= len(modes)-mostPoints/10: // the largest are far apart, so none is skipped
			positive.Add(mode.Value, count)
		default:
			continue
		}
		counted.Add(math.Abs(mode.Value), count)
	}
	p := &chart.Plot{
		X: chart.Axis{Label: "Size of the eigenvalue, |λ|", Scale: chart.Log}, Y: chart.Axis{Label: "Eigenvalues up to this size"},
		Series: []chart.Series{counted, positive, negative},
	}
	if v.Point.HasLogical {
		cutoff := 1 / v.Point.Kappa
		p.Series = append(p.Series, chart.Series{Name: "Cutoff, 1/κ", Style: chart.Dashed, Colour: chart.Grey, X: []float64{cutoff, cutoff}, Y: []float64{0, count}})
	}
	return chart.Figure{Title: "Spectrum of A", Caption: "The algorithm drops the eigenvalues to the left of the cutoff.", SVG: p.SVG}
}

// cutoffFigure plots the error of the solution against κ.
func cutoffFigure(v View) chart.Figure {
	curve := chart.Series{Name: "Error of the cutoff", Style: chart.Steps, Colour: quantumColour}
	for _, c := range v.Analysis.Curve {
		curve.Add(c.Kappa, c.Error)
	}
	p := &chart.Plot{X: chart.Axis{Label: "Cutoff, κ", Scale: chart.Log}, Y: chart.Axis{Label: "Relative error of the solution", Scale: chart.Percent}}
	var study chart.Series
	if kappa := v.Point.Kappa; v.Point.HasLogical && len(curve.X) > 0 {
		study = markedPoint("This study", kappa, v.Analysis.Solution.Cutoff(kappa).Error)
		if kappa > curve.X[len(curve.X)-1] {
			curve.Add(kappa, study.Y[0])
		}
	}
	p.Series = []chart.Series{curve, study}
	return chart.Figure{Title: "Error of the cutoff", Caption: "A smaller κ is cheaper, but the portfolio of low risk lies in the small eigenvalues that it drops.", SVG: p.SVG}
}

// frontierFigure plots return against volatility.
func frontierFigure(a *estimate.Analysis) chart.Figure {
	curve := chart.Series{Name: "Least risk at each return", Colour: quantumColour}
	for _, point := range a.Frontier {
		curve.Add(math.Sqrt(point.Risk), point.Return)
	}
	scale := chart.Linear
	if a.Solution.Wealth == 1 {
		scale = chart.Percent
	}
	p := &chart.Plot{
		X: chart.Axis{Label: "Volatility per period", Scale: scale}, Y: chart.Axis{Label: "Return per period", Scale: scale},
		Series: []chart.Series{curve, markedPoint("This study", math.Sqrt(a.Solution.Risk), a.Solution.TargetReturn)},
	}
	return chart.Figure{Title: "Efficient frontier", Caption: "Exact and in sample, with short positions allowed.", SVG: p.SVG}
}
