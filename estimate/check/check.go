// Package check holds what passes between the cost models and the simulations that check them: the protocol of a job,
// the operations that a run applies, and the findings. It imports nothing, so that the two sides stay independent.
// Packages errors, simulator and estimate have aliases for these types.
package check

// Job counts how often a whole job misses its budget, with the shots or steps that the ledger pays for and faults at its rates.
type Job struct {
	Trials, Misses int
	// Error and Failure are the budget of the study that was simulated.
	Error, Failure          float64
	MedianError, WorstError float64
}

// Check is one prediction beside its simulated value.
type Check struct {
	Name                 string
	Kind                 Kind
	Predicted, Simulated float64
	// Tolerance is how far the simulated value may differ from, or exceed, the prediction: what the
	// proven bounds allow for the errors that the prediction leaves out, and the simulator's own accuracy.
	Tolerance float64
	OK        bool
	// Slack is the factor by which the prediction could be wrong before the check failed; for a bound, too small.
	// It is zero if the check failed or is not informative.
	Slack float64
	// Uninformative says why the check could not have failed, and is empty if it could. Such a check is OK, but shows nothing.
	Uninformative string
}

// Kind says what a prediction claims.
type Kind string

// The kinds of check.
const (
	// Equal predictions must match the simulated value.
	Equal Kind = "equal"
	// Bound predictions must not be exceeded; Predicted over Simulated is how loose they are.
	Bound Kind = "bound"
	// Approximate predictions are leading terms, shown for comparison.
	Approximate Kind = "estimate"
)
