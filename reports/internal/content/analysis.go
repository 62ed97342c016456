package content

import (
	"io"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/reports/internal/flat"
	"example.com/qpest.git/reports/internal/layout"
)

type analysis = estimate.Analysis

// AnalysisColumns are the single figures of qpest analyze.
var AnalysisColumns = []flat.Column[analysis]{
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

// screenRows is the length at which text output cuts a long table. JSON and the workbook hold all of it.
const screenRows = 20

func analysisTable(a *analysis) layout.Table { return figureTable("The instance", AnalysisColumns, a) }

// WriteAnalysisText writes the text of qpest analyze.
func WriteAnalysisText(w io.Writer, a *estimate.Analysis) error {
	var screen layout.Screen
	screen.Paragraph(describeMarket(a.Market))
	screen.Table(analysisTable(a))
	screen.Table(weightTable(a, screenRows))
	screen.Beside(thinRows(cutoffTable(a), screenRows/2), thinRows(frontierTable(a), screenRows/2))
	screen.List(caveatsTitle, a.Caveats)
	screen.List("Assumptions", a.Assumptions)
	return screen.Flush(w)
}

// WriteAnalysisJSON writes the JSON of qpest analyze.
func WriteAnalysisJSON(w io.Writer, a *estimate.Analysis, warnings []string) error {
	cutoff := func(c market.Cutoff) object {
		return object{{"kappa", number(c.Kappa)}, {"kappa_error", number(c.Error)}, {"p_w", number(c.PW)}, {"p_project", number(c.PProject)}}
	}
	frontierPoint := func(p market.FrontierPoint) object {
		return object{{"return", number(p.Return)}, {"risk", number(p.Risk)}}
	}
	return append(fields(AnalysisColumns, a), object{
		{"kind", str(a.Market.Kind)}, {"reading", str(a.Market.Reading)}, {"data_checksum", str(a.Market.Checksum)},
		{"names", strs(a.Market.Names)}, {"weights", numbers(a.Solution.Weights)},
		{"cutoff_curve", arrayOf(a.Curve, cutoff)}, {"frontier", arrayOf(a.Frontier, frontierPoint)},
		{"warnings", sentences(warnings, a.Warnings)}, {"caveats", sentences(a.Caveats)}, {"assumptions", sentences(a.Assumptions)},
	}...).write(w)
}
