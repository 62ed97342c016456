package market

import "example.com/qpest.git/models/market/marketfile"

// Kind says where a market comes from.
type Kind = marketfile.Kind

// The kinds of market. The first three are read from files.
const (
	Prices       = marketfile.Prices
	Returns      = marketfile.Returns
	Moments      = marketfile.Moments
	Factor  Kind = "factor"
	Assumed Kind = "assumed"
)

// Source names the files that hold a market, and the part of them to use. For its fields, see [marketfile.Source].
type Source = marketfile.Source

// Reading overrides the guesses that Load makes about a file. For its fields, see [marketfile.Reading].
type Reading = marketfile.Reading

// Data is a history of returns, or their moments. For its fields, see [marketfile.Data].
type Data = marketfile.Data

// Load reads a market from files as people save them. It is [marketfile.Load].
func Load(source Source) (*Data, error) { return marketfile.Load(source) }
