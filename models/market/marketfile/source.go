package marketfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/table"
	"example.com/qpest.git/models/market/internal/lexicon"
)

// Kind says where a market comes from.
type Kind string

// The kinds of market that are read from files.
const (
	Prices  Kind = "prices"
	Returns Kind = "returns"
	Moments Kind = "moments"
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
	// Exclude names columns or assets to leave out, even if Assets lists them.
	Exclude []string
	// From and To are the first and last date to use, such as "2024-01-31", or a whole month or year, such as "2024-01" or "2024".
	From, To string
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

// Values of market.layout, market.skip_rows and market.row_order.
const (
	layoutWide       = "wide"
	layoutLong       = "long"
	layoutSingle     = "single"
	layoutTransposed = "transposed"

	skipBlank      = "blank"
	skipIncomplete = "incomplete"
	skipNone       = "none"

	rowsNewestFirst = "newest_first"
)

// Choices lists the values of a key that takes one of a few words, such as "market.layout". It is nil for any other key.
func Choices(key string) []string {
	return map[string][]string{
		"market.kind":        {string(Prices), string(Returns), string(Moments)},
		"market.decimal":     {"point", "comma", ".", ","},
		"market.date_order":  {"dmy", "mdy", "ymd"},
		"market.row_order":   {"oldest_first", rowsNewestFirst},
		"market.layout":      {layoutWide, layoutLong, layoutSingle, layoutTransposed},
		"market.return_unit": slices.Clone(returnUnits),
		"market.skip_rows":   {skipBlank, skipIncomplete, skipNone},
	}[key]
}

// validate refuses settings that no file could satisfy.
func (r Source) validate() error {
	if len(r.Files) == 0 {
		return fault.Input("market.file names no file")
	}
	for _, given := range [][2]string{
		{"kind", string(r.Kind)}, {"decimal", r.Reading.Decimal}, {"date_order", r.Reading.DateOrder}, {"row_order", r.Reading.RowOrder},
		{"layout", r.Reading.Layout}, {"return_unit", r.Reading.ReturnUnit}, {"skip_rows", r.Reading.SkipRows},
	} {
		if key, value := "market."+given[0], given[1]; value != "" && !slices.Contains(Choices(key), value) {
			return fault.Input(`%s is %q, but to read a file it must be one of "%s"`, key, value, strings.Join(Choices(key), `", "`))
		}
	}
	for i, count := range []int{r.Horizon, r.Reading.Table, r.Reading.HeaderRow} {
		if count < 0 {
			return fault.Input("market.%s is %d, but must be at least 1", []string{"horizon", "table", "header_row"}[i], count)
		}
	}
	if !(0 <= r.Reading.PeriodsPerYear && r.Reading.PeriodsPerYear <= math.MaxFloat64) {
		return fault.Input("market.periods_per_year is %g, but must be a positive number", r.Reading.PeriodsPerYear)
	}
	if r.Reading.ReturnUnit != "" && r.Kind == Prices {
		return fault.Input(`market.return_unit is for market.kind = "returns" or "moments", not %q`, r.Kind)
	}
	return nil
}

// tableOptions gives the settings that apply before a table is found. It moves a sheet that the range names to Sheet.
func (r *Source) tableOptions() (options table.Options, err error) {
	options = table.Options{Encoding: r.Reading.Encoding, Delimiter: r.Reading.Delimiter, IsHeading: lexicon.IsKnown, Comments: true}
	if r.Reading.Range != "" {
		options.Range, err = table.ParseRange(r.Reading.Range)
		if err != nil {
			return options, fault.Input("market.range: %w", err)
		}
		r.Reading.Sheet = cmp.Or(options.Range.Sheet, r.Reading.Sheet)
	}
	return options, nil
}

// origin names the files in messages.
func (r *Source) origin() string { return listFirst(r.Files, 3) }
