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
	"example.com/qpest.git/reports/internal/layout"
)

// DescribeMarket says in a line what the market is.
func DescribeMarket(m *market.Market) string { return describeMarketAs(m, m.Origin) }

// MarketLine is like Market, but names files without their folders, which mean nothing to the reader of a report.
func (v View) MarketLine() string {
	m, files := v.Analysis.Market, v.Study.Market.Source.Files
	switch {
	case m == nil:
		return ""
	case len(files) == 0:
		return DescribeMarket(m)
	}
	return describeMarketAs(m, filepath.Base(files[0])+human.When(len(files) > 1, " and "+human.Plural(float64(len(files)-1), "other file")))
}

func describeMarketAs(m *market.Market, origin string) string {
	return fmt.Sprintf("%s: %s", cmp.Or(origin, string(m.Kind)+" market"), human.Join(", ",
		human.Whole(m.Assets)+" assets", human.Whole(m.Periods)+" periods", human.When(m.Extrapolated, "extrapolated"),
		human.When(m.Singular, "singular Σ"), human.When(m.Shrinkage > 0, "shrinkage "+human.Number(m.Shrinkage))))
}

// WeightTable lists the optimal portfolio in the order of its assets or, if there are more than limit, its largest holdings.
func WeightTable(a *estimate.Analysis, limit int) layout.Table {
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

// CutoffTable lists the error and the chance of success at each cutoff.
func CutoffTable(a *estimate.Analysis) layout.Table {
	t := layout.Table{Title: "Error of the cutoff", Head: []string{"κ", "Error", "p_w"}}
	for _, c := range a.Curve {
		t.Add(layout.Number(c.Kappa), layout.Number(c.Error), layout.Number(c.PW))
	}
	return t
}

// FrontierTable lists the least risk at each return.
func FrontierTable(a *estimate.Analysis) layout.Table {
	t := layout.Table{Title: "Efficient frontier, per period", Head: []string{"Return", "Risk", "Volatility"}}
	for _, p := range a.Frontier {
		t.Add(layout.Number(p.Return), layout.Number(p.Risk), layout.Number(math.Sqrt(p.Risk)))
	}
	return t
}
