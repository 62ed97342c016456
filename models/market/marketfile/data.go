package marketfile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/internal/fault"
)

// Data is a market as read from files or generated: a history of returns, or their moments.
//
// Data belongs to the caller until it is given to market.Analyze. That keeps it without
// copying, so from then on it is read-only, with all its slices and matrices.
type Data struct {
	Kind  Kind
	Names []string

	// Returns has a row for each complete period, oldest first, and a column for each asset. It is nil for moments.
	Returns *mat.Dense

	// Prices has a row for each date, with NaN where a price is missing. It is nil unless Kind is Prices.
	// Period t runs from row PeriodEnd[t]-Horizon to row PeriodEnd[t].
	Prices    *mat.Dense
	PeriodEnd []int
	Horizon   int

	// LastPrices is nil when the file holds no prices.
	LastPrices []float64

	// Mean and Covariance are set for moments only.
	Mean       []float64
	Covariance *mat.SymDense

	// Origin names the files in messages, Reading says in one line how they were read,
	// and Checksum is the SHA-256 of their bytes, in hexadecimal.
	Origin, Reading, Checksum string
	Warnings                  []string

	// PeriodsPerYear is how many periods make a year: as Reading gives it, or else from the dates, such as 252 for
	// trading days or 12 for months, divided by Horizon. It is zero where neither tells.
	PeriodsPerYear float64
}

// Validate reports fields that contradict each other, as those of hand-made Data may. market.Analyze and the simulator
// call it, and then check the returns and moments themselves.
func (d *Data) Validate() error {
	if d == nil || d.Returns == nil && d.Covariance == nil {
		return fault.Input("the data hold neither returns nor a covariance")
	}
	var assets int
	if d.Returns != nil {
		_, assets = d.Returns.Dims()
	} else {
		assets = d.Covariance.SymmetricDim()
	}
	origin := cmp.Or(d.Origin, "the data")
	switch {
	case !slices.Contains([]Kind{"", Prices, Returns, Moments}, d.Kind):
		return fault.Input("%s: the kind is %q, but data must be %q, %q or %q", origin, d.Kind, Prices, Returns, Moments)
	case d.Horizon < 0:
		return fault.Input("%s: the horizon is %d, but must be at least 1", origin, d.Horizon)
	case !(d.PeriodsPerYear >= 0 && d.PeriodsPerYear <= math.MaxFloat64):
		return fault.Input("%s: the number of periods in a year is %g, but must be positive, or 0 if unknown", origin, d.PeriodsPerYear)
	case d.Returns == nil && len(d.Mean) != assets:
		return fault.Input("%s: there are %d means for a covariance of %d assets", origin, len(d.Mean), assets)
	case len(d.LastPrices) > 0 && len(d.LastPrices) != assets:
		return fault.Input("%s: there are %d last prices for %d assets", origin, len(d.LastPrices), assets)
	}
	return d.validatePrices(origin, assets)
}

// validatePrices requires a positive price for every asset at both ends of every period.
func (d *Data) validatePrices(origin string, assets int) error {
	if d.Prices == nil {
		return nil
	}
	rows, columns := d.Prices.Dims()
	if columns != assets {
		return fault.Input("%s: there are %d columns of prices for %d assets", origin, columns, assets)
	}
	isImpossible := func(price float64) bool { return !(price > 0 && price <= math.MaxFloat64) }
	checked := -1 // most periods start in the row where the one before ends
	for t, end := range d.PeriodEnd {
		if d.Horizon < 1 || end < d.Horizon || end >= rows {
			return fault.Input("%s: period %d runs from row %d to row %d of the prices, but must run forwards within rows 0 to %d; "+
				"check PeriodEnd and Horizon", origin, t, end-d.Horizon, end, rows-1)
		}
		for _, row := range [2]int{end - d.Horizon, end} {
			if row == checked {
				continue
			}
			if column := slices.IndexFunc(d.Prices.RawRowView(row), isImpossible); column >= 0 {
				return fault.Input("%s: the price in row %d and column %d is %g, but period %d needs a positive one",
					origin, row, column, d.Prices.At(row, column), t)
			}
			checked = row
		}
	}
	return nil
}
