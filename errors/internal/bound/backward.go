package bound

import "example.com/qpest.git/errors/ledger"

// On the least-squares route, rounded angles encode another problem exactly, so the data line is a backward error.
// See "Data bits" in docs/least-squares.md. Lengths are in units of the residual |r|.

// The problem's own figures. Where a circuit solves several problems, each is the worst.
var (
	Alpha           = given("alpha", "Frobenius norm of M")
	SigmaMin        = given("sigma_min", "Least singular value of M")
	RowBits         = given("row_bits", "Levels of the tree of one column of M")
	ColumnBits      = given("column_bits", "Levels of the tree of its column norms")
	Constraints     = given("constraints", "Equality constraints on the portfolio")
	KernelAmplitude = given("kernel_amplitude", "Residual |r| over |y₀|: the amplitude of y₀ on the kernel of Mᵀ")
	FreeNorm        = given("free_norm", "|z| over |r|")
	FixedNorm       = given("fixed_norm", "|f| over |r|")
	WeightNorm      = given("weight_norm", "d_min·|w| over |r|")
)

// What rounding does to that problem.
var (
	_ = derive("angle_rounding", "Most by which rounding moves an angle", "pi/2^data_bits", noFree)
	// MatrixShift bounds the norm of the change of M.
	MatrixShift = derive("matrix_shift", "Most by which rounding moves M", "alpha*sqrt(row_bits + column_bits)*angle_rounding", noFree)
	// SigmaLeft has a floor, which is reached only where the data line is far over any budget.
	SigmaLeft = derive("sigma_left", "Least singular value that rounding can leave", "max(sigma_min - matrix_shift, sigma_min/100)", noFree)

	_ = derive("residual_shift", "Most by which rounding moves the residual at the exact z",
		"sqrt(row_bits)*angle_rounding/kernel_amplitude + matrix_shift*free_norm", noFree)
	_ = derive("optimum_shift", "Most by which rounding changes the least residual",
		"residual_shift + (matrix_shift/sigma_min)^2/(1 + sqrt(max(0, 1 - (matrix_shift/sigma_min)^2)))", noFree)
	_ = derive("solution_shift", "Most by which rounding moves z", "residual_shift/sigma_left + matrix_shift/sigma_left^2", noFree)

	// The small tables have 6 more bits, so their angles move by a 64th. The filter's two trees have at most 64 levels each.
	_ = derive("tap_shift", "Most that the filter's rounded taps add to the residual", "2*sqrt(64)*(angle_rounding/64)/kernel_amplitude", noFree)
	// f takes one tree, the flag for D one angle, and each reflection of H turns twice as far as its tree.
	_ = derive("table_shift", "Most by which the rounded f, H and D move the scaled portfolio",
		"(2*constraints + 2)*sqrt(column_bits + 2)*(angle_rounding/64)*sqrt(fixed_norm^2 + (free_norm + solution_shift)^2)", noFree)
)

// The data line for the risk as a residual, and for the portfolio itself.
var (
	RoundedResidual = rule(ledger.Data, "rounded residual", "statistic_gain*(optimum_shift + tap_shift)*(2 + optimum_shift + tap_shift)", noFree)
	RoundedSolution = rule(ledger.Data, "rounded solution", "coherent_gain*(solution_shift + table_shift)/weight_norm", noFree)
)
