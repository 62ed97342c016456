package ledger

// Bounds selects the rules that turn settings into errors.
type Bounds string

// The kinds of bound.
const (
	// Proven uses only bounds that hold.
	Proven Bounds = "proven"
	// Tight uses the instance's spectrum and leading error terms.
	Tight Bounds = "tight"
)

// Allocation is the way in which the budget is shared between the lines.
type Allocation string

// The allocations.
const (
	// Optimal seeks the least runtime.
	Optimal Allocation = "optimal"
	// Even gives each line that applies the same share.
	Even Allocation = "even"
)

// Estimator is the way in which probabilities are measured.
type Estimator string

// The estimators.
const (
	// Sampling counts the outcomes of independent shots.
	Sampling Estimator = "shots"
	// Amplitude uses amplitude estimation, which needs fewer but longer circuits.
	Amplitude Estimator = "amplitude"
	// Window estimates each amplitude once, with a Slepian window. A fault then counts towards the budget's failure.
	Window Estimator = "window"
)

// Budget is the accuracy that a study asks for.
type Budget struct {
	// Error bounds the error of the readout, and Failure is the chance of missing that bound.
	Error, Failure float64
	Allocation     Allocation
	// Lines sets an upper limit for each source that has a positive entry.
	Lines Ledger
}

// Settings are the sizes of the circuit. In a request, zero leaves a setting to the budget.
type Settings struct {
	Kappa     float64
	ClockBits int
	// LieSteps is a whole number that can exceed any integer type.
	LieSteps float64
	DataBits int
}
