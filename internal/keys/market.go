package keys

import (
	"example.com/qpest.git/models/market"
	"example.com/qpest.git/models/market/marketfile"
)

var (
	// FromFiles holds the markets that need market.file.
	FromFiles     = ofKinds(Auto, "prices", "returns", "moments")
	fromHistory   = ofKinds(Auto, "prices", "returns")
	factorModel   = ofKinds("factor")
	assumedMarket = ofKinds("assumed")
)

var marketKeys = []*Key{
	{
		Name: "market.file", Meaning: "The data: delimited text, xlsx, ods or Parquet, also in gzip or zip; several files are joined on date", Scope: FromFiles,
		Field: Names{list: func(s *Study) *[]string { return &s.Market.Source.Files }, Paths: true},
	}, {
		Name: "market.kind", Meaning: "What the file holds or, with no file, the model; auto is prices unless the file is plainly not",
		Field: choice(func(s *Study) *market.Kind { return &s.Market.Source.Kind },
			market.Prices, market.Returns, market.Moments, market.Factor, market.Assumed).orAuto(),
	}, {
		Name: "market.assets", Meaning: "Assets to use, in this order; empty takes all", Scope: FromFiles,
		Field: Names{list: func(s *Study) *[]string { return &s.Market.Source.Assets }},
	}, {
		Name: "market.exclude", Meaning: "Columns or assets to leave out", Scope: FromFiles,
		Field: Names{list: func(s *Study) *[]string { return &s.Market.Source.Exclude }},
	}, {
		Name: "market.from", Meaning: "First date of the prices or returns to use; auto is the file's first", Scope: fromHistory,
		Field: date(func(s *Study) *string { return &s.Market.Source.From }).orAuto(),
	}, {
		Name: "market.to", Meaning: "Last date of the prices or returns to use; auto is the file's last", Scope: fromHistory,
		Field: date(func(s *Study) *string { return &s.Market.Source.To }).orAuto(),
	}, {
		Name: "market.horizon", Meaning: "Rows that one return spans, Δt", Scope: fromHistory,
		Field:         number(whole(1, 1e9), func(s *Study) *int { return &s.Market.Source.Horizon }),
		zeroIsDefault: true,
	}, {
		Name: "market.size", Meaning: "Number of assets, N, of a model; with a file, a model is fitted and extrapolated to it",
		Field: optional(whole(2, market.MaxAssets), func(s *Study) *int { return &s.Market.Size }),
	}, {
		Name: "market.periods", Meaning: "Number of periods, T, of a model or behind a moments file; auto takes the file's, or grows with N",
		Field: optional(whole(2, market.MaxPeriods), func(s *Study) *int { return &s.Market.Periods }),
	}, {
		Name: "market.shrinkage", Meaning: "The s in (1−s)ρ + s/N, which mends a singular Σ; ledoit_wolf estimates it",
		Field:  shrinkage(),
		Except: Exception{assumedMarket},
	}, {
		Name: "market.periods_per_year", Meaning: "Periods in a year, for yearly figures; auto takes it from the dates, such as 252 for trading days",
		Field:  optional(between(1e-3, 1e12), func(s *Study) *float64 { return &s.Market.Source.Reading.PeriodsPerYear }),
		Except: Exception{is("portfolio.annual_return", Auto)},
	},
}

func shrinkage() *Number {
	return &Number{
		Span: share, Word: "ledoit_wolf",
		Get: func(s *Study) (float64, bool) {
			if s.Market.LedoitWolf {
				return 0, true
			}
			return s.Market.Shrinkage, false
		},
		Set: func(s *Study, x *float64) {
			s.Market.Shrinkage, s.Market.LedoitWolf = 0, x == nil
			if x != nil {
				s.Market.Shrinkage = *x
			}
		},
		copy: func(to, from *Study) {
			to.Market.Shrinkage, to.Market.LedoitWolf = from.Market.Shrinkage, from.Market.LedoitWolf
		},
	}
}

var readingKeys = []*Key{
	{
		Name: "market.encoding", Meaning: "Character set of the file",
		Field: text(`a name such as "utf-8", "windows-1251" or "shift_jis"`,
			func(s *Study) *string { return &s.Market.Source.Reading.Encoding }).orAuto(),
	}, {
		Name: "market.delimiter", Meaning: "What separates the cells",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.Delimiter }, "comma", "semicolon", "tab", "space", "pipe").orCharacter().orAuto(),
	}, {
		Name: "market.decimal", Meaning: "The decimal mark",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.Decimal }, marketfile.Choices("market.decimal")...).orAuto(),
	}, {
		Name: "market.date_order", Meaning: "Order of day, month and year in dates such as 01/02/03",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.DateOrder }, marketfile.Choices("market.date_order")...).orAuto(),
	}, {
		Name: "market.row_order", Meaning: "Order of rows that have neither dates nor numbers",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.RowOrder }, marketfile.Choices("market.row_order")...).orAuto(),
	}, {
		Name: "market.sheet", Meaning: "The sheet of a workbook",
		Field: label(func(s *Study) *string { return &s.Market.Source.Reading.Sheet }).orAuto(),
	}, {
		Name: "market.table", Meaning: "Which of the tables that stand one below another in the file",
		Field: optional(whole(1, 1e9), func(s *Study) *int { return &s.Market.Source.Reading.Table }),
	}, {
		Name: "market.header_row", Meaning: "Line of the last row of headings",
		Field: optional(whole(1, 1e9), func(s *Study) *int { return &s.Market.Source.Reading.HeaderRow }),
	}, {
		Name: "market.layout", Meaning: "A column for each asset, a row for each asset and date, one asset in each file, or a row for each asset",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.Layout }, marketfile.Choices("market.layout")...).orAuto(),
	}, {
		Name: "market.date_column", Meaning: `Column of dates or row numbers, or "none"`,
		Field: label(func(s *Study) *string { return &s.Market.Source.Reading.DateColumn }).orAuto(),
	}, {
		Name: "market.asset_column", Meaning: "Column that names the asset in the long and transposed layouts",
		Field: label(func(s *Study) *string { return &s.Market.Source.Reading.AssetColumn }).orAuto(),
	}, {
		Name: "market.value_column", Meaning: `Column or field to read where each asset has several, such as "Close"`,
		Field: label(func(s *Study) *string { return &s.Market.Source.Reading.ValueColumn }).orAuto(),
	}, {
		Name: "market.return_unit", Meaning: "How a gain of 1% is written: 0.01, 1, 1.01 or 0.00995; or 0.995, 100, or as a gain since the start",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.ReturnUnit }, marketfile.Choices("market.return_unit")...).orAuto(),
	}, {
		Name: "market.missing", Meaning: "Further marks for a missing value",
		Field: text(`text with semicolons between the marks, such as "closed; -1"`,
			func(s *Study) *string { return &s.Market.Source.Reading.Missing }).orAuto(),
	}, {
		Name: "market.range", Meaning: "The block of cells to read",
		Field: text(`cells such as "B3:E40", "B:E" or "Prices!B3:E40"`, func(s *Study) *string { return &s.Market.Source.Reading.Range }).orAuto(),
	}, {
		Name: "market.skip_rows", Meaning: "Rows that a return spans: those on which markets were closed, as under auto; all with a missing price; or none",
		Field: choice(func(s *Study) *string { return &s.Market.Source.Reading.SkipRows }, marketfile.Choices("market.skip_rows")...).orAuto(),
	},
}

var factorKeys = []*Key{
	{
		Name: "market.factors", Meaning: "Common factors; the variance of the jth falls as 1/j²",
		Field:  number(whole(0, 100), func(s *Study) *int { return &s.Market.Factor.Factors }),
		Except: Exception{is("market.strength", "0")},
	}, {
		Name: "market.strength", Meaning: "Share of the total variance that the factors explain",
		Field:  number(between(0, 0.9999), func(s *Study) *float64 { return &s.Market.Factor.Strength }),
		Except: Exception{is("market.factors", "0")},
	}, {
		Name: "market.spread", Meaning: "Highest idiosyncratic volatility over the lowest",
		Field: number(between(1, 1000), func(s *Study) *float64 { return &s.Market.Factor.Spread }),
	}, {
		Name: "market.block_size", Meaning: "Assets in each block of correlated noise; 0 or 1 means no blocks",
		Field:  number(whole(0, market.MaxAssets), func(s *Study) *int { return &s.Market.Factor.BlockSize }),
		Except: Exception{is("market.block_correlation", "0")},
	}, {
		Name: "market.block_correlation", Meaning: "Correlation of the noise within a block",
		Field:  number(between(0, 0.9999), func(s *Study) *float64 { return &s.Market.Factor.BlockCorrelation }),
		Except: Exception{is("market.block_size", "0", "1")},
	}, {
		Name: "market.volatility", Meaning: "Root mean square of the assets' standard deviations, per period",
		Field: number(between(1e-9, 10), func(s *Study) *float64 { return &s.Market.Factor.Volatility }),
	}, {
		Name: "market.mean_return", Meaning: "Mean of the assets' expected returns, per period",
		Field: number(between(-1, 10), func(s *Study) *float64 { return &s.Market.Factor.MeanReturn }),
	}, {
		Name: "market.mean_spread", Meaning: "Standard deviation of the assets' expected returns, per period",
		Field: number(between(0, 10), func(s *Study) *float64 { return &s.Market.Factor.MeanSpread }),
	},
}

var assumedChance = between(1e-80, 1)

var assumedKeys = []*Key{
	{
		Name: "market.kappa", Meaning: "One over the least eigenvalue of A; auto takes algorithm.kappa, or else N",
		Field: optional(between(1, LargestKappa), func(s *Study) *float64 { return &s.Market.Assumed.Kappa }),
	}, {
		Name: "market.p_w", Meaning: "Chance that the inversion succeeds, P_w; auto is 2/κ²",
		Field: optional(assumedChance, func(s *Study) *float64 { return &s.Market.Assumed.PW }),
	}, {
		Name: "market.p_project", Meaning: "Share of the solution that lies on the assets; auto is 0.99",
		Field: optional(assumedChance, func(s *Study) *float64 { return &s.Market.Assumed.PProject }),
	}, {
		Name: "market.p_chi", Meaning: "Chance of preparing the returns, P_χ; auto is 1/2 unless the next two fix it",
		Field: optional(assumedChance, func(s *Study) *float64 { return &s.Market.Assumed.PChi }),
	}, {
		Name: "market.p_r", Meaning: "Chance of preparing their mean, P_R; auto is 1/2 unless its neighbours fix it",
		Field: optional(assumedChance, func(s *Study) *float64 { return &s.Market.Assumed.PR }),
	}, {
		Name: "market.p_chi_tilde", Meaning: "Chance of preparing a copy of ρ, P_χ̃; auto is P_χ(1−P_R)/4",
		Field: optional(assumedChance, func(s *Study) *float64 { return &s.Market.Assumed.PChiTilde }),
	}, {
		Name: "market.sparsity", Meaning: "Non-zero entries in a row of Σ; auto is N",
		Field: optional(whole(1, market.MaxAssets), func(s *Study) *int { return &s.Market.Assumed.Sparsity }),
	},
}
