package bound

import "example.com/qpest.git/errors/ledger"

// FiniteCopies is the proven rule: each controlled partial swap is within 1.25·dt² of the exact evolution.
// See "Finite copies" in docs/errors.md.
var FiniteCopies = channel(ledger.Copies, "finite copies", "1.25*copy_gain*evolution_time*t0/lie_steps", LieSteps)

// The symbols of the tight rules. See "Tight bounds" in docs/errors.md.
var (
	SwapTerm   = given("swap_term", "First-order error of the state from swaps that a run survives, per unit of the time step")
	SwapExcess = given("swap_excess", "Factor by which swaps thin out the good runs: exp(swaps)")

	// Swaps counts a chance of dt² in the half of the steps where the control is on.
	Swaps = derive("swaps", "Expected number of times that a run really swaps its system for ρ", "evolution_time*t0/(2*lie_steps)", LieSteps)

	// SurvivingSwaps has 1.2 as an assumed allowance for the interference between swapped runs, which the leading term leaves out.
	SurvivingSwaps = derive("surviving_swaps", "Error of the state from the swaps that postselection lets through, with an assumed 20% more",
		"1.2*swap_excess*swap_term*t0/lie_steps", noFree)
)

// The tight rules. Postselection discards most swapped runs, but a chain of runs keeps them. They also lower the success
// probability, from which the risk is computed.
var (
	SwapsInChain = channel(ledger.Copies, "swaps in a chain", "copy_gain*swaps", LieSteps)
	// The swapped states are orthogonal to the filter's error, so half of them adds to it only in quadrature.
	SwapsInState       = rule(ledger.Copies, "swaps in one run", "surviving_swaps*error_budget/(error_budget + spectral_sum)", LieSteps)
	SwapsInFrequencies = rule(ledger.Copies, "swaps in one run on frequencies", "sqrt(2*surviving_swaps)", LieSteps)
	SwapsInRisk        = rule(ledger.Copies, "swaps in one run of the risk", "statistic_gain*(swaps + curvature*surviving_swaps)", LieSteps)
)
