package bound

import (
	"math"

	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models/market"
)

// The symbols of the data line on the routes that solve A x = b. See "Data bits" in docs/errors.md.
var (
	DataBits        = given("data_bits", "Bits of each price, angle and amplitude")
	Rounding        = given("rounding", "Change of A from rounding the data, times 2^data_bits")
	DataGain        = given("data_gain", "Most by which the solver magnifies a change of A")
	ReadoutRounding = given("readout_rounding", "Error of measuring the risk with rounded data, times 2^data_bits")
)

// RoundedSystem bounds the error from rounding A, and the flag's own amplitude.
var RoundedSystem = rule(ledger.Data, "rounded system",
	"(coherent_gain*(rounding*data_gain + 1)/amplitude + readout_rounding)/2^data_bits", noFree)

// ReturnRounding bounds the change of each amplitude δ·y when m bits are stored, times 2^m.
func ReturnRounding(m *market.Market, storesPrices bool) float64 {
	if !storesPrices {
		return 1
	}
	return 2*(1+m.Delta)*m.PriceRange + 1
}

// CopiedRhoRounding bounds the Frobenius norm of the change of ρ when it is made from χ̃, times 2^m.
func CopiedRhoRounding(m *market.Market, storesPrices bool) float64 {
	return ReturnRounding(m, storesPrices) / math.Sqrt(m.PChiTilde)
}

// StoredRhoRounding is the same for a stored ρ.
func StoredRhoRounding(m *market.Market) float64 {
	return math.Sqrt(float64(m.Assets)*float64(m.Sparsity)) * m.RhoMaxEntry
}

// StarRounding is the same for the two stars, each of whose angles moves by π/2^m.
func StarRounding(m *market.Market) float64 {
	return math.Sqrt2 * math.Pi * (m.ReturnNorm + m.BudgetNorm) * math.Ceil(math.Log2(float64(m.Assets)))
}

// RiskRounding is the relative error of the risk, per unit change of ρ, from measuring it with that ρ and its trace.
func RiskRounding(expectation float64) float64 { return 1/expectation + 2 }

// PolynomialGain bounds how a polynomial of A/α magnifies a change of A, by Bernstein's inequality
// inside the interval and by Markov's anywhere.
func PolynomialGain(degree, lambdaMax, alpha float64) float64 {
	slope := degree
	if reach := lambdaMax/alpha + 1/degree; reach < 1 {
		slope = min(slope, 1/math.Sqrt(1-reach*reach))
	}
	return math.Sqrt2 * degree * slope / alpha
}
