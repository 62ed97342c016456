package content

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/qpest.git/internal/human"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/symbolic"
	"example.com/qpest.git/reports/internal/chart"
	"example.com/qpest.git/reports/internal/layout"
	"example.com/qpest.git/reports/internal/page"
	"example.com/qpest.git/reports/internal/workbook"
)

func costsHTML(d *Document, s *page.Section) {
	s.Figure(costFigure(d.View))
	s.Table(d.WholeCallTree())
	s.Table(d.routineTable())
}

func costsSheet(d *Document, sheet *workbook.Sheet) {
	rows := sheet.MainTable(d.costTable(), 0)
	sheet.Shares("Share of a run's time", rows.Top(barsShown), costNameColumn, costShareColumn)
}

// ByCost returns the routines in order of their own share of a run's time, largest first.
func (v View) ByCost() []models.RoutineCost {
	return slices.SortedStableFunc(slices.Values(v.Routines), func(a, b models.RoutineCost) int { return cmp.Compare(b.Share, a.Share) })
}

// largestCosts lists the routines that take most of a run's time.
func (v View) largestCosts(count int) layout.Table {
	t := layout.Table{Title: "Largest costs, as shares of a run's time"}
	for _, r := range v.ByCost()[:min(count, len(v.Routines))] {
		t.Add(layout.Share.Of(r.Share), layout.Text(fmt.Sprintf("%s, %s. %s", r.Name, human.Plural(r.Calls.Value, "call"), r.Summary)))
	}
	return t
}

// The columns of costTable that a chart shows.
const (
	costNameColumn  = 0
	costShareColumn = 1
)

// costTable lists every routine's own cost, largest first. In a workbook each figure is a formula.
func (v View) costTable() layout.Table {
	t := layout.Table{
		Note: "Each routine's own cost, without its callees. Time is in logical cycles.",
		Head: []string{"Routine", "Share of time", "Calls per run", "Toffolis per call", "Cycles per call", "Cycles per run", "What it does"},
	}
	for _, r := range v.ByCost() {
		total := v.formulaCell(models.Figure{Formula: symbolic.Mul(r.Calls.Formula, r.Cycles.Formula), Value: r.Calls.Value * r.Cycles.Value})
		share := layout.Share.Of(r.Share)
		if total.Formula != "" && v.defines([]string{"cycles"}) {
			share.Formula = "(" + total.Formula + ")/" + definedName("cycles")
		}
		t.Add(layout.Name(r.Name), share, v.linkedCell(layout.Figure, r.Calls.Value, "calls_"+r.Name), v.formulaCell(r.Toffoli), v.formulaCell(r.Cycles),
			total, layout.Text(r.Summary))
	}
	return t
}

// Routine returns the routine of the given name, or nil.
func (v View) Routine(name string) *models.RoutineCost {
	if i := slices.IndexFunc(v.Routines, func(r models.RoutineCost) bool { return r.Name == name }); i >= 0 {
		return &v.Routines[i]
	}
	return nil
}

// CallTree unfolds the call graph below a routine. Each row counts only the calls that are made along its own path.
func (v View) CallTree(root *models.RoutineCost) layout.Table {
	t := layout.Table{
		Title: "Call tree", Head: []string{"Routine", "Calls by caller", "Calls per run", "Share of time", "Own share"},
		Note: "Shares are of one run's time: with the routine's callees, and without.",
	}
	var unfold func(r *models.RoutineCost, times, calls float64, depth int)
	unfold = func(r *models.RoutineCost, times, calls float64, depth int) {
		if calls == 0 {
			return
		}
		part := calls / r.Calls.Value
		t.Add(layout.Cell{Kind: layout.Code, Text: r.Name, Indent: depth}, layout.Number(times), layout.Number(calls),
			layout.Share.Of(part*r.Inclusive), layout.Share.Of(part*r.Share))
		for _, call := range r.Callees {
			if callee := v.Routine(call.Routine); callee != nil {
				unfold(callee, call.Times.Value, calls*call.Times.Value, depth+1)
			}
		}
	}
	if root != nil {
		unfold(root, 1, root.Calls.Value, 0)
	}
	return t
}

// WholeCallTree is the call tree of a run.
func (v View) WholeCallTree() layout.Table {
	if len(v.Routines) == 0 {
		return layout.Table{}
	}
	return v.CallTree(&v.Routines[0])
}

// routineTable says what each routine does.
func (v View) routineTable() layout.Table {
	t := layout.Table{Title: "Routines", Head: []string{"Routine", "Toffolis per call", "What it does"}}
	for _, r := range v.Routines {
		t.Add(layout.Name(r.Name), layout.Number(r.Toffoli.Value), layout.Text(r.Summary))
	}
	return t
}

// barsShown is the number of routines in a chart. The others are too small to see.
const barsShown = 8

// costFigure shows the routines that take most of a run's time.
func costFigure(v View) chart.Figure {
	bars := &chart.Bars{Axis: chart.Axis{Label: "Share of a run's time", Scale: chart.Percent}}
	rest := 0.0
	for i, r := range v.ByCost() {
		if i < barsShown {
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

func routineJSON(r models.RoutineCost) object {
	callee := func(c models.Call) object {
		return object{{"routine", str(c.Routine)}, {"times", number(c.Times.Value)}}
	}
	return object{
		{"name", str(r.Name)}, {"summary", str(r.Summary)}, {"calls", number(r.Calls.Value)}, {"toffoli", number(r.Toffoli.Value)},
		{"toffoli_depth", number(r.ToffoliDepth.Value)}, {"rotations", number(r.Rotations.Value)}, {"cycles", number(r.Cycles.Value)},
		{"share", number(r.Share)}, {"inclusive_share", number(r.Inclusive)}, {"callees", arrayOf(r.Callees, callee)},
		{"source", str(r.Source)}, {"assumptions", sentences(r.Assumptions)},
	}
}
