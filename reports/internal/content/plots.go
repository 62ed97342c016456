package content

import (
	"math"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/reports/internal/chart"
)

// The colours of the two sides, which are the same in every plot.
const (
	quantumColour = iota
	classicalColour
	thirdColour
	// paleQuantumColour is a paler quantumColour.
	paleQuantumColour = 5
)

func marker(name string, x, y float64) chart.Series {
	return chart.Series{Name: name, Style: chart.Marked, Colour: chart.Colours - 1, X: []float64{x}, Y: []float64{y}}
}

func studyLabel(v View) string {
	if v.Point.Feasible {
		return "This study"
	}
	return "This study (infeasible)"
}

// GrowthPlot holds each design's time and the classical ones against the size of the market.
func GrowthPlot(v View) *chart.Plot {
	p := &chart.Plot{X: chart.Axis{Label: "Assets", Scale: chart.Log}, Y: chart.Axis{Label: "Time of the job", Scale: chart.Time}}
	best := chart.Series{Name: "Best classical method", Style: chart.Joined, Colour: classicalColour}
	direct := chart.Series{Name: "Direct solve, O(TN²)", Style: chart.Dashed, Colour: thirdColour}
	for i, d := range v.CrossoverDesigns() {
		if d.Crossover == nil {
			continue
		}
		quantum := chart.Series{Name: MarkIfIdeal(human.Capital(d.Name), d.Point), Style: chart.Joined, Colour: []int{quantumColour, paleQuantumColour}[i]}
		classicalToo := len(best.X) == 0
		for _, point := range d.Crossover.Curve {
			if HasRuntime(&point) {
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

// CrossoverFigure plots that growth, with the study's own points.
func CrossoverFigure(v View) chart.Figure {
	p, caption := GrowthPlot(v), ""
	if c := v.CrossoverDesigns()[0].Crossover; c != nil {
		caption = human.Sentence(c.Note)
	}
	own := chart.Series{Name: "As studied", Style: chart.Marked, Colour: chart.Colours - 1}
	for _, d := range v.Designs() {
		if d.Crossover != nil && len(d.Crossover.Curve) > 0 && HasRuntime(d.Point) {
			own.Add(float64(d.Point.Assets), d.Point.RuntimeS)
		}
	}
	p.Series = append(p.Series, own)
	return chart.Figure{Title: "Crossover", Caption: caption, SVG: p.SVG}
}

// BarsShown is the number of routines in a chart. The others are too small to see.
const BarsShown = 8

// CostFigure shows the routines that take most of a run's time.
func CostFigure(v View) chart.Figure {
	bars := &chart.Bars{Axis: chart.Axis{Label: "Share of a run's time", Scale: chart.Percent}}
	rest := 0.0
	for i, r := range v.ByCost() {
		if i < BarsShown {
			bars.Bars = append(bars.Bars, chart.Bar{Label: r.Name, Value: r.Share, Text: human.Share(r.Share)})
		} else {
			rest += r.Share
		}
	}
	if rest > 0 {
		bars.Bars = append(bars.Bars, chart.Bar{Label: "all others", Value: rest, Text: human.Share(rest)})
	}
	return chart.Figure{Title: "Cost breakdown", Caption: "Each routine's own time, without its callees.", SVG: bars.SVG}
}

// ErrorFigure shows how the error budget is spent.
func ErrorFigure(v View) chart.Figure {
	bars := &chart.Bars{Axis: chart.Axis{Label: "Share of the error budget", Scale: chart.Percent}}
	for _, line := range v.ByError() {
		share := line.Error / v.Study.Budget.Error
		bars.Bars = append(bars.Bars, chart.Bar{Label: line.Source.Label(), Value: share, Text: human.Share(share)})
	}
	return chart.Figure{Title: "Error budget", Caption: "The budget is " + human.Number(v.Study.Budget.Error) + ", as " + v.ErrorUnit() + ".", SVG: bars.SVG}
}

// SpectrumFigure plots how many eigenvalues of A lie below each size.
func SpectrumFigure(v View) chart.Figure {
	counted := chart.Series{Style: chart.Steps, Colour: quantumColour}
	positive := chart.Series{Name: "Positive eigenvalue", Style: chart.Dots, Colour: quantumColour}
	negative := chart.Series{Name: "Negative eigenvalue", Style: chart.Dots, Colour: classicalColour}
	count, modes := 0.0, v.Analysis.Market.Modes
	for i, mode := range modes {
		count += mode.Count
		switch stride := len(modes)/mostPoints + 1; {
		case mode.Value < 0:
			negative.Add(-mode.Value, count)
		case i%stride == 0 || i >= len(modes)-mostPoints/10: // the largest stand apart, so none is skipped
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

// mostPoints keeps a curve from swelling the file.
const mostPoints = 200

// CutoffFigure plots the error of the solution against κ.
func CutoffFigure(v View) chart.Figure {
	curve := chart.Series{Name: "Error of the cutoff", Style: chart.Steps, Colour: quantumColour}
	for _, c := range v.Analysis.Curve {
		curve.Add(c.Kappa, c.Error)
	}
	p := &chart.Plot{X: chart.Axis{Label: "Cutoff, κ", Scale: chart.Log}, Y: chart.Axis{Label: "Relative error of the solution", Scale: chart.Percent}}
	var study chart.Series
	if kappa := v.Point.Kappa; v.Point.HasLogical && len(curve.X) > 0 {
		study = marker("This study", kappa, v.Analysis.Solution.Cutoff(kappa).Error)
		if kappa > curve.X[len(curve.X)-1] {
			curve.Add(kappa, study.Y[0])
		}
	}
	p.Series = []chart.Series{curve, study}
	return chart.Figure{Title: "Error of the cutoff", Caption: "A smaller κ is cheaper, but the portfolio of low risk lies in the small eigenvalues that it drops.", SVG: p.SVG}
}

// FrontierFigure plots return against volatility.
func FrontierFigure(a *estimate.Analysis) chart.Figure {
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
		Series: []chart.Series{curve, marker("This study", math.Sqrt(a.Solution.Risk), a.Solution.TargetReturn)},
	}
	return chart.Figure{Title: "Efficient frontier", Caption: "Exact and in sample, with short positions allowed.", SVG: p.SVG}
}

// TradeoffFigure plots the time of the job against its qubits.
func TradeoffFigure(v View) chart.Figure {
	curve := chart.Series{Name: "Fewest qubits for each time", Style: chart.Joined, Colour: quantumColour}
	for _, option := range v.Tradeoff {
		curve.Add(option.PhysicalQubits, option.RuntimeS)
	}
	p := &chart.Plot{
		X: chart.Axis{Label: "Physical qubits", Scale: chart.Log}, Y: chart.Axis{Label: "Time of the job", Scale: chart.Time},
		Series: []chart.Series{curve, marker(studyLabel(v), v.Point.PhysicalQubits, v.Point.RuntimeS)},
	}
	return chart.Figure{Title: "Qubits against time", Caption: "Fewer magic-state factories save qubits and cost time.", SVG: p.SVG}
}

// CheckFigure plots each prediction against its simulated value.
func CheckFigure(s *estimate.Simulation) chart.Figure {
	series := map[estimate.CheckKind]*chart.Series{
		estimate.Equal:       {Name: "Must be equal", Style: chart.Dots, Colour: quantumColour},
		estimate.Bound:       {Name: "Upper bound", Style: chart.Dots, Colour: classicalColour},
		estimate.Approximate: {Name: "Estimate", Style: chart.Dots, Colour: thirdColour},
	}
	failed := chart.Series{Name: "Failed", Style: chart.Marked, Colour: chart.Colours - 1}
	low, high := math.Inf(1), 0.0
	for _, check := range s.Checks {
		if check.Simulated <= 0 || check.Predicted <= 0 || check.Uninformative != "" && check.Kind != estimate.Approximate {
			continue
		}
		low, high = min(low, check.Simulated), max(high, check.Simulated)
		series[check.Kind].Add(check.Simulated, check.Predicted)
		if !check.OK {
			failed.Add(check.Simulated, check.Predicted)
		}
	}
	diagonal := chart.Series{Name: "Predicted = simulated", Style: chart.Dashed, Colour: chart.Grey, X: []float64{low, high}, Y: []float64{low, high}}
	p := &chart.Plot{
		X: chart.Axis{Label: "Simulated", Scale: chart.Log}, Y: chart.Axis{Label: "Predicted", Scale: chart.Log},
		Series: []chart.Series{diagonal, *series[estimate.Equal], *series[estimate.Bound], *series[estimate.Approximate], failed},
	}
	return chart.Figure{Title: "Predicted against simulated", Caption: "A bound must lie on or above the line. Values of zero, and checks that could not fail, are not shown.", SVG: p.SVG}
}
