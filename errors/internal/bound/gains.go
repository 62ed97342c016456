package bound

import (
	"math"

	"example.com/qpest.git/errors/ledger"
)

// The gains carry an error through postselection to the readout. See "Through postselection" in docs/errors.md.
var (
	CoherentGain  = given("coherent_gain", "Error of the readout per unit of relative error in the solution vector")
	StatisticGain = given("statistic_gain", "Error of the readout per unit of error in one of the estimates behind it")
	CopyGain      = given("copy_gain", "Error of the readout per unit of channel error in one run of the solver")
	FaultGain     = given("fault_gain", "Error of the readout per unit of probability that one run has a fault")
	Amplitude     = given("amplitude", "Square root of the chance that one run ends with the portfolio state")
	ErrorBudget   = given("error_budget", "The error budget, up to which a chord bounds a quadratic")
	Curvature     = given("curvature", "Largest eigenvalue of ρ over ⟨ŵ|ρ|ŵ⟩")
)

// NormGain is the relative error of |x|² per relative error of the probability that reveals it,
// after half an amplification or one reflection about the kernel.
const NormGain = 2

// TomographyGain multiplies a channel error that both stages of tomography suffer, as they err by h₁ + √2·h₂.
const TomographyGain = (1 + math.Sqrt2) * (1 + math.Sqrt2)

// ProductGain is the gain of a product of estimates, whose relative errors compound, up to a total of budget.
func ProductGain(budget float64) float64 { return budget / math.Log1p(budget) }

// ChordGain turns the sine of an angle into its chord, up to a chord of budget.
func ChordGain(budget float64) float64 { return 1 / math.Sqrt(1-budget*budget/4) }

// RiskGain is the slope of a linear bound on the risk's error 2·slope·s + curvature·s², for a relative error s of the
// portfolio. The bound holds for errors up to budget.
func RiskGain(slope, curvature, budget float64) float64 {
	return slope + math.Sqrt(slope*slope+curvature*budget)
}

// RiskGainBeside is RiskGain where the quadratic term is shared with another error, which is computed exactly.
func RiskGainBeside(slope, curvature, budget float64) float64 {
	return 2 * (slope + math.Sqrt(curvature*budget))
}

// Channel is the two forms of a rule for a channel error.
type Channel struct{ linear, root *Rule }

func channel(line ledger.Source, name, magnified string, free Symbol) Channel {
	return Channel{rule(line, name, magnified, free), rule(line, name+" on frequencies", "sqrt(2*"+magnified+")", free)}
}

// For picks the form. Where amplitudes are read from frequencies, a channel error e moves them by up to √(2e).
func (c Channel) For(frequencies bool) *Rule {
	if frequencies {
		return c.root
	}
	return c.linear
}
