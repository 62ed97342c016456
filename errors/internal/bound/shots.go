package bound

import "example.com/qpest.git/errors/ledger"

// The symbols of the shots line. See "Shots and norms" in docs/errors.md.
var (
	Assets      = given("assets", "Number of assets")
	Contrast    = given("contrast", "Mean outcome of the test that measures the risk")
	Confidence  = given("confidence", "ln(1/δ′), for each estimate's share δ′ of the failure")
	Tries       = given("tries", "Shots at one target, the failed ones included")
	ShotSuccess = given("shot_success", "Least chance that a shot succeeds")

	_ = derive("successes", "Shots that succeed, on average", "tries*shot_success", noFree)
	_ = derive("two_sided", "ln(2/δ′)", "confidence + ln(2)", noFree)
	// Agrawal, arXiv:1904.02291.
	_ = derive("magnitude_spread", "Bound on the squared error of N magnitudes, times the samples",
		"assets - 1 + sqrt(2*(assets - 1)*confidence) + confidence", noFree)
	_ = derive("interference_spread", "The same for the 2N outcomes of the interference",
		"2*assets - 1 + sqrt(2*(2*assets - 1)*confidence) + confidence", noFree)
	_ = derive("tomography_spread", "Both stages of tomography, with the shots shared at best",
		"magnitude_spread^(1/3) + (2*interference_spread)^(1/3)", noFree)

	// FirstStage is the share of tomography's shots that goes to the magnitudes.
	FirstStage = derive("first_stage", "Share of the shots that measure the magnitudes", "magnitude_spread^(1/3)/tomography_spread", noFree)
)

// The rules for counting outcomes. The first three are Hoeffding's inequality.
var (
	CountedRisk    = rule(ledger.Shots, "counted risk", "statistic_gain*sqrt(2*two_sided/successes)/contrast", Tries)
	CountedSector  = rule(ledger.Shots, "counted sector", "sqrt(two_sided/(2*successes))", Tries)
	CountedOverlap = rule(ledger.Shots, "counted overlap", "sqrt(2*two_sided/successes)", Tries)
	CountedSamples = rule(ledger.Shots, "counted samples", "statistic_gain*sqrt(magnitude_spread/successes)", Tries)
	CountedWeights = rule(ledger.Shots, "counted weights", "statistic_gain*sqrt(tomography_spread^3/successes)", Tries)
)

// The symbols of the rules for estimating amplitudes.
var (
	AngleError     = given("angle_error", "Bound on the error of each estimated angle, and so of its amplitude")
	LeastAmplitude = given("least_amplitude", "Least success amplitude that the coherent errors can leave")
)

// The rules for estimating amplitudes. The risk's first-order constant is 2√2 and the ratio's 4; the rest covers the second order.
var (
	EstimatedRisk    = rule(ledger.Shots, "estimated risk", "3.5*statistic_gain*angle_error/(least_amplitude*contrast)", AngleError)
	EstimatedRatio   = rule(ledger.Shots, "estimated ratio", "5*angle_error/least_amplitude", AngleError)
	EstimatedSamples = rule(ledger.Shots, "estimated samples", "2*statistic_gain*sqrt(assets)*angle_error/least_amplitude", AngleError)
	EstimatedWeights = rule(ledger.Shots, "estimated weights", "4*statistic_gain*sqrt(assets)*angle_error/least_amplitude", AngleError)
)

// The symbols of the least-squares route's estimates. See "Risk" and "Weights" in docs/least-squares.md.
var (
	ScaledNorm   = given("scaled_norm", "Λ·|1/d| over |w|")
	GridQuantile = given("grid_quantile", "Quantile of the norm of the errors of all registers")
	GradientTime = given("gradient_time", "Time τ for which the phase of the gradient builds up")

	_ = derive("cotangent", "cot θ at the least amplitude on the kernel", "sqrt(1/kernel_left^2 - 1)", noFree)
)

var (
	// EstimatedResidual is the chord of 2·cot θ·δθ + max(1, cot²θ)·δθ², which bounds the relative error of sin²θ.
	EstimatedResidual = rule(ledger.Shots, "estimated residual",
		"statistic_gain*(cotangent + sqrt(cotangent^2 + max(1, cotangent^2)*error_budget))*angle_error", AngleError)
	// EstimatedGradient reads every weight at once, each from its own register.
	EstimatedGradient = rule(ledger.Shots, "estimated gradient", "statistic_gain*scaled_norm*grid_quantile/gradient_time", GradientTime)
)
