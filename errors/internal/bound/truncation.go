package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the truncation line. See the two sections on truncation in docs/errors.md.
var (
	ClockBits  = given("clock_bits", "Clock qubits")
	SeriesTail = given("series_tail", "Bound on the tail of each Jacobi-Anger series")
	Residual   = given("residual", "Relative error of the polynomial beyond its gap: 1/cosh(2·order·atanh(gap)), or its mean over the spectrum")
	Projection = given("p_project", "Share of |x|² on the assets")
)

// NormGuess is the guess that Dalzell's solver runs with, over the true norm. Because it is not 1, the chance of success
// also reveals the norm.
const NormGuess = 2.0

var (
	// WalkSeries counts two series for each clock qubit, each of which errs by twice its tail.
	WalkSeries = rule(ledger.Truncation, "walk series", "4*coherent_gain*clock_bits*series_tail/amplitude", SeriesTail)
	// InversePolynomial inverts every eigenvalue above 1/κ with a relative error of at most the residual.
	InversePolynomial = rule(ledger.Truncation, "inverse polynomial", "coherent_gain*residual/sqrt(p_project)", Residual)
	// KernelReflection has 1.25 = 1 + 1/NormGuess².
	KernelReflection = rule(ledger.Truncation, "kernel reflection", "coherent_gain*residual*sqrt(1.25/p_project)", Residual)
)

// The rules of the least-squares route. See "The filter" in docs/least-squares.md.
var (
	// The floor is reached only where the data line is over any budget.
	_ = derive("kernel_left", "Least amplitude on the kernel that rounding can leave", "kernel_amplitude*max(1 - optimum_shift, 1/100)", noFree)
	// Leak bounds what the filter lets through from outside the kernel, relative to the risk.
	Leak = derive("leak", "Most that the filter lets through from outside the kernel, over the risk", "residual^2*(1/kernel_left^2 - 1)", noFree)

	// LeakingFilter is half the leak, as the estimate is divided by 1 + leak/2.
	LeakingFilter = rule(ledger.Truncation, "leaking filter", "statistic_gain*leak/2", Residual)
	// PseudoInverse inverts each singular value of the rounded M with a relative error of at most the residual.
	PseudoInverse = rule(ledger.Truncation, "pseudo-inverse", "coherent_gain*residual*(free_norm + solution_shift)/weight_norm", Residual)
)
