package reports

import (
	"io"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/reports/internal/content"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

type analysis = estimate.Analysis

// analysisColumns are the single figures of qpest analyze.
var analysisColumns = []flat.Column[analysis]{
	flat.Int("assets", "", "Number of assets, N", func(a *analysis) *int { return &a.Market.Assets }),
	flat.Int("periods", "", "Number of return periods, T", func(a *analysis) *int { return &a.Market.Periods }),
	flat.Float("target_return", "per period", "Return that the portfolio must have, μ", func(a *analysis) *float64 { return &a.Solution.TargetReturn }),
	flat.Float("wealth", "", "What the portfolio costs, ξ", func(a *analysis) *float64 { return &a.Solution.Wealth }),
	flat.Float("risk", "per period", "Variance of the optimal portfolio, wᵀΣw", func(a *analysis) *float64 { return &a.Solution.Risk }),
	flat.Float("statistical_error", "", "Relative error of that risk, from the finite history",
		func(a *analysis) *float64 { return &a.Solution.StatisticalError }),
	flat.Float("trace_sigma", "per period", "Sum of the assets' variances, trΣ", func(a *analysis) *float64 { return &a.Market.TraceSigma }),
	flat.Float("delta", "", "Scale that turns a return into an amplitude, 1/max|y|", func(a *analysis) *float64 { return &a.Market.Delta }),
	flat.Float("p_chi", "", "Chance of preparing χ, the state of the returns", func(a *analysis) *float64 { return &a.Market.PChi }),
	flat.Float("p_r", "", "Chance of preparing R, the mean returns, from χ", func(a *analysis) *float64 { return &a.Market.PR }),
	flat.Float("p_chi_tilde", "", "Chance of preparing χ̃, and so a copy of ρ", func(a *analysis) *float64 { return &a.Market.PChiTilde }),
	flat.Float("lambda_min", "", "Least non-zero |λ| of A", func(a *analysis) *float64 { return &a.Market.LambdaMin }),
	flat.Float("lambda_max", "", "Greatest |λ| of A", func(a *analysis) *float64 { return &a.Market.LambdaMax }),
	flat.Float("kappa", "", "The cutoff: 1/lambda_min, unless it is given", func(a *analysis) *float64 { return &a.Cutoff.Kappa }),
	flat.Float("kappa_error", "", "Relative error of the solution at that cutoff", func(a *analysis) *float64 { return &a.Cutoff.Error }),
	flat.Float("p_w", "", "Chance that the inversion succeeds at that cutoff", func(a *analysis) *float64 { return &a.Cutoff.PW }),
	flat.Float("p_project", "", "Share of that solution that lies on the assets", func(a *analysis) *float64 { return &a.Cutoff.PProject }),
	flat.Int("wrong_signs", "assets", "Weights whose sign is not that of the mean return", func(a *analysis) *int { return &a.Solution.WrongSigns }),
	flat.Float("sign_floor", "", "Error that those signs leave in a sampled portfolio", func(a *analysis) *float64 { return &a.Solution.SignFloor }),
	flat.Float("shrinkage", "", "Weight of the identity in ρ", func(a *analysis) *float64 { return &a.Market.Shrinkage }),
	flat.Int("sparsity", "", "Most non-zero entries in a row of Σ", func(a *analysis) *int { return &a.Market.Sparsity }),
	flat.Int("factors", "", "Eigenvalues of Σ that stand well clear of the rest", func(a *analysis) *int { return &a.Market.Factors }),
	flat.Bool("singular", "Whether Σ is singular before shrinkage", func(a *analysis) *bool { return &a.Market.Singular }),
	flat.Bool("extrapolated", "Whether the market is a model fitted to data of another size",
		func(a *analysis) *bool { return &a.Market.Extrapolated }),
}

// analysisLists follow the single figures in JSON.
type analysisLists struct {
	Kind        market.Kind    `json:"kind"`
	Reading     string         `json:"reading"`
	Checksum    string         `json:"data_checksum"`
	Names       []string       `json:"names"`
	Weights     []number       `json:"weights"`
	CutoffCurve []cutoffJSON   `json:"cutoff_curve"`
	Frontier    []frontierJSON `json:"frontier"`
	Warnings    []string       `json:"warnings"`
	Caveats     []string       `json:"caveats"`
	Assumptions []string       `json:"assumptions"`
}

type cutoffJSON struct {
	Kappa    number `json:"kappa"`
	Error    number `json:"kappa_error"`
	PW       number `json:"p_w"`
	PProject number `json:"p_project"`
}

type frontierJSON struct {
	Return number `json:"return"`
	Risk   number `json:"risk"`
}

// WriteAnalysis writes the analysis of a market as Text or JSON. Only JSON holds the warnings, with any further ones given.
func WriteAnalysis(w io.Writer, format Format, a *estimate.Analysis, warnings ...string) error {
	if err := format.check(Text, JSON); err != nil {
		return err
	}
	if format == JSON {
		text, err := marshalFlat(analysisColumns, a, listsOf(a, warnings))
		if err == nil {
			_, err = w.Write(text)
		}
		return err
	}
	var screen layout.Screen
	screen.Paragraph(content.DescribeMarket(a.Market))
	screen.Table(analysisTable(a))
	screen.Table(content.WeightTable(a, screenRows))
	screen.Beside(content.Thin(content.CutoffTable(a), screenRows/2), content.Thin(content.FrontierTable(a), screenRows/2))
	screen.List(content.CaveatsTitle, a.Caveats)
	screen.List("Assumptions", a.Assumptions)
	return screen.Flush(w)
}

// screenRows is the length at which text output cuts a long table. JSON and the workbook hold all of it.
const screenRows = 20

func listsOf(a *analysis, warnings []string) analysisLists {
	return analysisLists{
		Kind: a.Market.Kind, Reading: a.Market.Reading, Checksum: a.Market.Checksum,
		Names: a.Market.Names, Weights: numbers(a.Solution.Weights),
		CutoffCurve: each(a.Curve, func(c market.Cutoff) cutoffJSON {
			return cutoffJSON{number(c.Kappa), number(c.Error), number(c.PW), number(c.PProject)}
		}),
		Frontier: each(a.Frontier, func(p market.FrontierPoint) frontierJSON { return frontierJSON{number(p.Return), number(p.Risk)} }),
		Warnings: distinct(warnings, a.Warnings), Caveats: distinct(a.Caveats), Assumptions: distinct(a.Assumptions),
	}
}

func analysisTable(a *analysis) layout.Table { return figureTable("The instance", analysisColumns, a) }
