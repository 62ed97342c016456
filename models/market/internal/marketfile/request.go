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

// Kind says what the numbers in a file are.
type Kind string

// The kinds of file.
const (
	Prices  Kind = "prices"
	Returns Kind = "returns"
	Moments Kind = "moments"
)

// Request mirrors market.Source, where its fields are described.
type Request struct {
	Files   []string
	Kind    Kind
	Assets  []string
	Horizon int
	Overrides
}

// Overrides mirrors market.Reading, where its fields are described.
type Overrides struct {
	Encoding, Delimiter, Decimal, DateOrder, RowOrder, Sheet          string
	Table, HeaderRow                                                  int
	Layout, DateColumn, AssetColumn, ValueColumn, ReturnUnit, Missing string
	PeriodsPerYear                                                    float64
	Range, SkipRows                                                   string
}

// Market mirrors market.Data. Its matrices are stored row by row, with a column for each name.
type Market struct {
	Kind                        Kind
	Names                       []string
	Returns, Prices, Covariance []float64
	PeriodEnd                   []int
	LastPrices, Mean            []float64
	Origin, Reading, Checksum   string
	Warnings                    []string
	PeriodsPerYear              float64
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

// validate refuses settings that no file could satisfy.
func (r Request) validate() error {
	if len(r.Files) == 0 {
		return fault.Input("market.file names no file")
	}
	for _, choice := range []struct {
		key, value string
		allowed    []string
	}{
		{"kind", string(r.Kind), []string{string(Prices), string(Returns), string(Moments)}},
		{"decimal", r.Decimal, []string{"point", "comma", ".", ","}},
		{"date_order", r.DateOrder, []string{"dmy", "mdy", "ymd"}},
		{"row_order", r.RowOrder, []string{"oldest_first", rowsNewestFirst}},
		{"layout", r.Layout, []string{layoutWide, layoutLong, layoutSingle, layoutTransposed}},
		{"return_unit", r.ReturnUnit, returnUnitNames()},
		{"skip_rows", r.SkipRows, []string{skipBlank, skipIncomplete, skipNone}},
	} {
		if choice.value != "" && !slices.Contains(choice.allowed, choice.value) {
			return fault.Input(`market.%s is %q, but to read a file it must be one of "%s"`,
				choice.key, choice.value, strings.Join(choice.allowed, `", "`))
		}
	}
	for _, count := range []struct {
		key   string
		value int
	}{{"horizon", r.Horizon}, {"table", r.Table}, {"header_row", r.HeaderRow}} {
		if count.value < 0 {
			return fault.Input("market.%s is %d, but must be at least 1", count.key, count.value)
		}
	}
	if !(0 <= r.PeriodsPerYear && r.PeriodsPerYear <= math.MaxFloat64) {
		return fault.Input("market.periods_per_year is %g, but must be a positive number", r.PeriodsPerYear)
	}
	if r.ReturnUnit != "" && r.Kind == Prices {
		return fault.Input(`market.return_unit is for market.kind = "returns" or "moments", not %q`, r.Kind)
	}
	return nil
}

// tableOptions gives the settings that apply before a table is found. It moves a sheet that the range names to Sheet.
func (r *Request) tableOptions() (options table.Options, err error) {
	options = table.Options{Encoding: r.Encoding, Delimiter: r.Delimiter, IsHeading: lexicon.IsKnown}
	if r.Range != "" {
		options.Range, err = table.ParseRange(r.Range)
		if err != nil {
			return options, fault.Input("market.range: %w", err)
		}
		r.Sheet = cmp.Or(options.Range.Sheet, r.Sheet)
	}
	return options, nil
}

// origin names the files in messages.
func (r *Request) origin() string { return listFirst(r.Files, 3) }
