package scenarios

import "example.com/qpest.git/models/market"

var marketKeys = []*key{
	{
		name: "market.file", meaning: "The data: delimited text, xlsx, ods or Parquet, also in gzip or zip; several files are joined on date", scope: fromFiles,
		field: files(func(s *study) *[]string { return &s.Market.Source.Files }),
	}, {
		name: "market.kind", meaning: "What the file holds or, with no file, the model; auto is prices unless the file is plainly not",
		field: optional(choice(func(s *study) *market.Kind { return &s.Market.Source.Kind },
			market.Prices, market.Returns, market.Moments, market.Factor, market.Assumed)),
	}, {
		name: "market.assets", meaning: "Assets to use, in this order; empty takes all", scope: fromFiles,
		field: names(func(s *study) *[]string { return &s.Market.Source.Assets }),
	}, {
		name: "market.horizon", meaning: "Rows that one return spans, Δt", scope: fromHistory,
		field: number(whole(1, 1e9), func(s *study) *int { return &s.Market.Source.Horizon }),
	}, {
		name: "market.size", meaning: "Number of assets, N, of a model; with a file, a model is fitted and extrapolated to it",
		field: optional(number(whole(2, market.MaxAssets), func(s *study) *int { return &s.Market.Size })),
	}, {
		name: "market.periods", meaning: "Number of periods, T, of a model or behind a moments file; auto takes the file's, or grows with N",
		field: optional(number(whole(2, market.MaxPeriods), func(s *study) *int { return &s.Market.Periods })),
	}, {
		name: "market.shrinkage", meaning: "The s in (1−s)ρ + s/N, which mends a singular Σ; ledoit_wolf estimates it",
		field: shrinkage(),
	}, {
		name: "market.periods_per_year", meaning: "Periods in a year, for yearly figures; auto takes it from the dates, such as 252 for trading days",
		field: optional(number(between(1e-3, 1e12), func(s *study) *float64 { return &s.Market.Source.Reading.PeriodsPerYear })),
	},
}

var readingKeys = []*key{
	{
		name: "market.encoding", meaning: "Character set of the file",
		field: optional(text(`a name such as "utf-8", "windows-1251" or "shift_jis"`,
			func(s *study) *string { return &s.Market.Source.Reading.Encoding })),
	}, {
		name: "market.delimiter", meaning: "What separates the cells",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.Delimiter }, "comma", "semicolon", "tab", "space", "pipe").orCharacter()),
	}, {
		name: "market.decimal", meaning: "The decimal mark",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.Decimal }, "point", "comma", ".", ",")),
	}, {
		name: "market.date_order", meaning: "Order of day, month and year in dates such as 01/02/03",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.DateOrder }, "dmy", "mdy", "ymd")),
	}, {
		name: "market.row_order", meaning: "Order of rows that have neither dates nor numbers",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.RowOrder }, "oldest_first", "newest_first")),
	}, {
		name: "market.sheet", meaning: "The sheet of a workbook",
		field: optional(label(func(s *study) *string { return &s.Market.Source.Reading.Sheet })),
	}, {
		name: "market.table", meaning: "Which of the tables that stand one below another in the file",
		field: optional(number(whole(1, 1e9), func(s *study) *int { return &s.Market.Source.Reading.Table })),
	}, {
		name: "market.header_row", meaning: "Line of the last row of headings",
		field: optional(number(whole(1, 1e9), func(s *study) *int { return &s.Market.Source.Reading.HeaderRow })),
	}, {
		name: "market.layout", meaning: "A column for each asset, a row for each asset and date, one asset in each file, or a row for each asset",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.Layout }, "wide", "long", "single", "transposed")),
	}, {
		name: "market.date_column", meaning: `Column of dates or row numbers, or "none"`,
		field: optional(label(func(s *study) *string { return &s.Market.Source.Reading.DateColumn })),
	}, {
		name: "market.asset_column", meaning: "Column that names the asset in the long and transposed layouts",
		field: optional(label(func(s *study) *string { return &s.Market.Source.Reading.AssetColumn })),
	}, {
		name: "market.value_column", meaning: `Column or field to read where each asset has several, such as "Close"`,
		field: optional(label(func(s *study) *string { return &s.Market.Source.Reading.ValueColumn })),
	}, {
		name: "market.return_unit", meaning: "How a gain of 1% is written: 0.01, 1, 1.01 or 0.00995; or 0.995, 100, or as a gain since the start",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.ReturnUnit }, "fraction", "percent", "gross", "log",
			"log_percent", "basis_points", "cumulative", "cumulative_percent", "cumulative_log")),
	}, {
		name: "market.missing", meaning: "Further marks for a missing value",
		field: optional(text(`text with semicolons between the marks, such as "closed; -1"`,
			func(s *study) *string { return &s.Market.Source.Reading.Missing })),
	}, {
		name: "market.range", meaning: "The block of cells to read",
		field: optional(text(`cells such as "B3:E40", "B:E" or "Prices!B3:E40"`, func(s *study) *string { return &s.Market.Source.Reading.Range })),
	}, {
		name: "market.skip_rows", meaning: "Rows that a return spans: those on which markets were closed, as under auto; all with a missing price; or none",
		field: optional(choice(func(s *study) *string { return &s.Market.Source.Reading.SkipRows }, "blank", "incomplete", "none")),
	},
}

var factorKeys = []*key{
	{
		name: "market.factors", meaning: "Common factors; the variance of the jth falls as 1/j²",
		field: number(whole(0, 100), func(s *study) *int { return &s.Market.Factor.Factors }),
	}, {
		name: "market.strength", meaning: "Share of the total variance that the factors explain",
		field: number(between(0, 0.9999), func(s *study) *float64 { return &s.Market.Factor.Strength }),
	}, {
		name: "market.spread", meaning: "Highest idiosyncratic volatility over the lowest",
		field: number(between(1, 1000), func(s *study) *float64 { return &s.Market.Factor.Spread }),
	}, {
		name: "market.block_size", meaning: "Assets in each block of correlated noise; 0 or 1 means no blocks",
		field: number(whole(0, market.MaxAssets), func(s *study) *int { return &s.Market.Factor.BlockSize }),
	}, {
		name: "market.block_correlation", meaning: "Correlation of the noise within a block",
		field: number(between(0, 0.9999), func(s *study) *float64 { return &s.Market.Factor.BlockCorrelation }),
	}, {
		name: "market.volatility", meaning: "Root mean square of the assets' standard deviations, per period",
		field: number(between(1e-9, 10), func(s *study) *float64 { return &s.Market.Factor.Volatility }),
	}, {
		name: "market.mean_return", meaning: "Mean of the assets' expected returns, per period",
		field: number(between(-1, 10), func(s *study) *float64 { return &s.Market.Factor.MeanReturn }),
	}, {
		name: "market.mean_spread", meaning: "Standard deviation of the assets' expected returns, per period",
		field: number(between(0, 10), func(s *study) *float64 { return &s.Market.Factor.MeanSpread }),
	},
}

var assumedChance = between(1e-80, 1)

var assumedKeys = []*key{
	{
		name: "market.kappa", meaning: "One over the least eigenvalue of A; auto takes algorithm.kappa, or else N",
		field: optional(number(between(1, 1e30), func(s *study) *float64 { return &s.Market.Assumed.Kappa })),
	}, {
		name: "market.p_w", meaning: "Chance that the inversion succeeds, P_w; auto is 2/κ²",
		field: optional(number(assumedChance, func(s *study) *float64 { return &s.Market.Assumed.PW })),
	}, {
		name: "market.p_project", meaning: "Share of the solution that lies on the assets; auto is 0.99",
		field: optional(number(assumedChance, func(s *study) *float64 { return &s.Market.Assumed.PProject })),
	}, {
		name: "market.p_chi", meaning: "Chance of preparing the returns, P_χ; auto is 1/2 unless the next two fix it",
		field: optional(number(assumedChance, func(s *study) *float64 { return &s.Market.Assumed.PChi })),
	}, {
		name: "market.p_r", meaning: "Chance of preparing their mean, P_R; auto is 1/2 unless its neighbours fix it",
		field: optional(number(assumedChance, func(s *study) *float64 { return &s.Market.Assumed.PR })),
	}, {
		name: "market.p_chi_tilde", meaning: "Chance of preparing a copy of ρ, P_χ̃; auto is P_χ(1−P_R)/4",
		field: optional(number(assumedChance, func(s *study) *float64 { return &s.Market.Assumed.PChiTilde })),
	}, {
		name: "market.sparsity", meaning: "Non-zero entries in a row of Σ; auto is N",
		field: optional(number(whole(1, market.MaxAssets), func(s *study) *int { return &s.Market.Assumed.Sparsity })),
	},
}
