package design

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/models"
)

// Variant is one answer to the discrete choices that a request leaves open.
type Variant struct {
	Design models.Design
	// ChainsRuns lets a shot amplify its success. Design.Amplify is about the copies of ρ.
	ChainsRuns bool
	Jacobi     bool
	// UndoesReadout says that the estimator runs the readout backwards too.
	UndoesReadout bool
	// NoCircuit, if not empty, says why the variant cannot be built. Only the variant that the user asked for can have it set.
	NoCircuit string
}

// Route is a way of solving the system.
type Route struct {
	// Admits says why an instance cannot use the route. Nil admits all.
	Admits func(*spectrum.Instance) error
	// Variants appends to a list the variants to try for the one that was asked for, the likeliest winner first.
	Variants func(list []Variant, asked Variant, in *spectrum.Instance) []Variant
	// Adapt tells the readout how the solver works, or replaces the way in which it is measured.
	Adapt func(*Problem)
	// Solver adds the stages that size one run. Steps, if any, adds those that depend on how runs are chained.
	Solver, Steps func(*Problem)
	// Predict fills in a prediction for the settings of a planned candidate. The problem has proven bounds.
	Predict func(p *Problem, planned *Candidate, prediction *ledger.Prediction)
	// PredictsRisk says that the risk is read without a state, so that its prediction is not one for the state.
	PredictsRisk bool
	// Describe, if any, adds the route's own settings to a protocol.
	Describe func(v Variant, c *Candidate, to *check.Protocol)
}

// Readout is what is learnt from the solution.
type Readout struct {
	// Init sets the gains, and adds any lines of its own.
	Init func(*Problem)
	// Of picks, from a deviation, the error that this readout sees.
	Of func(*spectrum.Deviation) spectrum.Error
	// Threshold gives the two parts of the distance that a threshold moves the readout.
	Threshold func(spectrum.Shift) (move, shift float64)
	// ChannelGains turns the gain of one shot on the state into those of the readout. Nil leaves it as it is.
	ChannelGains func(c *Candidate, p *Problem, onState float64) (copies, faults float64)

	// Counted and Estimated bound the statistical error, from counting outcomes and from estimating amplitudes.
	// They are nil if nothing is measured.
	Counted, Estimated *bound.Rule
	// Counts is how many counted estimates share the failure at each target, and Angles how many angles are estimated there.
	Counts float64
	Angles func(assets float64) float64
	// FromFrequencies says that counting reads amplitudes as the square roots of frequencies.
	FromFrequencies bool
}

// Estimator is a way of measuring.
type Estimator struct {
	Name ledger.Estimator
	// Coherent estimators chain all runs of an estimate in one circuit.
	Coherent bool
	// FaultsFail says that a channel error counts towards the budget's failure, and not its error.
	FaultsFail bool
	// Windowed estimators need a clock in the circuit.
	Windowed bool
	// Init adds the stages that come before the hardware's.
	Init func(*Problem)
	// Chain, if any, chooses how runs are chained into a shot, given a bound on the Lie line.
	Chain func(p *Problem, c *Candidate, lie float64)
}

// Traits are what the readouts and the shared stages must know of the solver.
type Traits struct {
	// Spectral says that the filter's errors are computed exactly, from the spectrum.
	Spectral bool
	// Reflects says that the success probability gives the solution's norm only indirectly.
	Reflects bool
	// RiskIsAmplitude says that the risk is read without a state, so that neither |x| nor trΣ is needed.
	RiskIsAmplitude bool
	// StepsGrowWithClock says that one more clock qubit doubles the steps in each U, whatever κ is.
	StepsGrowWithClock bool
}
