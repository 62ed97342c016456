package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the phase line. The errors are those of the state, or relative ones of the risk with no credit for
// terms that cancel. See "Phase estimation and the cutoff" in docs/errors.md; package spectrum has the sum and its tail.
var (
	SpectralGain = given("spectral_gain", "Error of the readout per unit of an error that is found from the spectrum")
	SpectralSum  = given("spectral_sum", "Error of the clock and its cutoff, summed over the bins near each eigenvalue")
	SpectralTail = given("spectral_tail", "Most that the other bins can add, or what a lucky cut would spare")
)

// FiniteClock takes what the clock adds to the error of a sharp cutoff.
var FiniteClock = rule(ledger.Phase, "finite clock", "spectral_gain*(spectral_sum + spectral_tail - spectral_cutoff)", noFree)
