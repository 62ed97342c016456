package check

// Protocol lists the experiments of a whole job, so that a simulation can carry them out.
type Protocol struct {
	// Targets are the target returns: one, or the three that fix a frontier.
	Targets []float64
	// Main is the readout itself. Norm and Trace estimate |x| and trΣ, and are zero if they are not made.
	Main, Norm, Trace Experiment
	// FirstStage is the share of Main's shots that tomography spends on the magnitudes.
	FirstStage float64
	// LeastSquares is nil on the other routes.
	LeastSquares *LeastSquares
}

// Experiment estimates one number at one target.
type Experiment struct {
	// Shots are tries of Chain runs each, the failed ones included. A coherent estimate is one shot.
	// The norm's shots include those that it shares with the readout.
	Shots, Chain float64
	// Repeats is the number of estimates whose median is taken.
	Repeats float64
	// HalfWidth is the bound δθ on the error of an estimated angle.
	HalfWidth float64
}

// LeastSquares holds the settings of that route, which serve every target. docs/least-squares.md names them.
type LeastSquares struct {
	Jacobi bool
	Bits   int
	// Order and Gap fix the filter, and Leak bounds what it lets through to the risk.
	Order, Gap, Leak float64
	// Peak divides the inverse polynomial. It is zero for the risk, which needs none.
	Peak float64
	// Time is τ of gradient estimation, whose registers have GridBits qubits each.
	Time     float64
	GridBits int
}
