package market

import (
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/models/market/internal/marketfile"
)

// Source names the files that hold a market, and the part of them to use.
type Source struct {
	// Files are joined on date. Each may be delimited text, an xlsx or ods workbook or a Parquet file, also in gzip or zip.
	// Beside a covariance, a further file gives the means.
	Files []string
	// Kind is Prices, Returns or Moments. If empty, it is Prices unless the file is plainly one of the others.
	Kind Kind
	// Assets selects assets, in this order. If empty, all are used.
	Assets []string
	// Horizon is the number of rows that one return spans. Zero means 1.
	Horizon int
	Reading Reading
}

// Reading overrides the guesses that Load makes about a file. A zero field leaves that guess to Load.
// Messages call each field by its scenario key: market.date_order for DateOrder, and so on.
// A column is given by its heading or, failing that, its number counted from 1.
type Reading struct {
	// Encoding is a character set, such as "utf-8", "utf-16", "windows-1251" or "shift_jis".
	Encoding string
	// Delimiter is "comma", "semicolon", "tab", "space", "pipe", or the character itself.
	Delimiter string
	// Decimal is the decimal mark: "point" or "comma", or the character itself.
	Decimal string
	// DateOrder is "dmy", "mdy" or "ymd", for dates such as 01/02/03.
	DateOrder string
	// RowOrder is "oldest_first" or "newest_first", for rows that have neither dates nor numbers.
	RowOrder string
	// Sheet is the name of a workbook's sheet, or its number counted from 1.
	Sheet string
	// Table counts from 1 among the tables that stand one below another in a file.
	Table int
	// HeaderRow is the line of the last row of headings, counted from 1.
	HeaderRow int
	// Layout is "wide" (a column for each asset), "long" (a row for each asset and date),
	// "single" (one asset in each file) or "transposed" (a row for each asset).
	Layout string
	// DateColumn is the column of dates or row numbers, or "none".
	DateColumn string
	// AssetColumn is the column that names the asset in the long and transposed layouts.
	AssetColumn string
	// ValueColumn is the column or field to read where each asset has several, such as "Close".
	ValueColumn string
	// ReturnUnit says how a gain of 1% is written: "fraction" (0.01), "percent" (1), "gross" (1.01) or "log" (0.00995);
	// or "log_percent", "basis_points", "cumulative", "cumulative_percent" or "cumulative_log". Moments take the first two.
	ReturnUnit string
	// Missing lists further marks for a missing value, separated by semicolons, such as "closed; -1".
	Missing string
	// PeriodsPerYear is how many periods of Horizon rows make a year, where the dates do not tell it rightly.
	PeriodsPerYear float64
	// Range is the block of cells to read, as a spreadsheet writes it: "B3:E40", "B:E" or "Prices!B3:E40".
	Range string
	// SkipRows says which rows are taken out, so that a return spans them: "blank" (those on which markets were closed),
	// "incomplete" (all with a missing price) or "none".
	SkipRows string
}

// Load reads a market from files as people save them. Data.Reading says what was guessed,
// and Data.Warnings what was dropped or looks wrong. An error names the file, the place and the cause.
func Load(source Source) (*Data, error) {
	read, err := marketfile.Read(marketfile.Request{
		Files:     source.Files,
		Kind:      marketfile.Kind(source.Kind),
		Assets:    source.Assets,
		Horizon:   source.Horizon,
		Overrides: marketfile.Overrides(source.Reading),
	})
	if err != nil {
		return nil, err
	}
	data := &Data{
		Kind: Kind(read.Kind), Names: read.Names,
		PeriodEnd: read.PeriodEnd, Horizon: max(source.Horizon, 1),
		LastPrices: read.LastPrices, Mean: read.Mean,
		Origin: read.Origin, Reading: read.Reading, Checksum: read.Checksum, Warnings: read.Warnings,
		PeriodsPerYear: read.PeriodsPerYear,
	}
	assets := len(read.Names)
	if read.Covariance != nil {
		data.Covariance = mat.NewSymDense(assets, read.Covariance)
	}
	if read.Returns != nil {
		data.Returns = mat.NewDense(len(read.Returns)/assets, assets, read.Returns)
	}
	if read.Prices != nil {
		data.Prices = mat.NewDense(len(read.Prices)/assets, assets, read.Prices)
	}
	return data, nil
}
