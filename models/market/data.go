package market

import "gonum.org/v1/gonum/mat"

// Kind says where a market comes from.
type Kind string

// The kinds of market. The first three are read from files.
const (
	Prices  Kind = "prices"
	Returns Kind = "returns"
	Moments Kind = "moments"
	Factor  Kind = "factor"
	Assumed Kind = "assumed"
)

// Data is a market as read from files or generated: a history of returns, or their moments.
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
