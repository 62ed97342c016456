package ledger

// Prediction is what an exact simulation of one run should find.
// Its errors are trace distances of the asset state, whatever the plan's readout. Only where the risk is
// read without a state, on the least-squares route, are they relative errors of the risk.
type Prediction struct {
	// PSuccess and StateError are those of the solver on unrounded data with the exact U, from the spectrum.
	// They are exact unless Estimated is set. RiskError bounds the relative error of the risk there.
	PSuccess, StateError, RiskError float64
	Estimated                       bool
	// Amplitude is the square root of the chance of then being on the assets too.
	Amplitude float64

	// Bounds are proven, each for the change that its source makes once those before it in the run are present:
	// threshold and spectrum, then data, then Lie product or series, then copies.
	Bounds Ledger
	// Leading holds the leading terms of the Lie and copy errors.
	Leading Ledger

	// Coherent bounds how far those later sources move a success amplitude, and Channel a probability.
	Coherent, Channel float64
	// NormGuess is the guess that Dalzell's solver runs with, in units where the matrix is A/α and |b| = 1.
	NormGuess float64
	// Rounding bounds the change of each amplitude δ·y from rounding the data.
	Rounding float64
}
