package simulator

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models/market"
)

// Route is the way in which the matrix is inverted.
type Route string

// Density and Walk use phase estimation, with copies of ρ or with a quantum walk. The others have no clock.
const (
	RouteDensity      Route = "density"
	RouteWalk         Route = "walk"
	RouteBlock        Route = "block"
	RouteLeastSquares Route = "least_squares"
)

// Evolution says how much of the route's time evolution is replaced by its ideal.
type Evolution string

// The evolutions. A route without a clock has none, and ignores this setting.
const (
	EvolutionRoute Evolution = "route" // as costed
	EvolutionLie   Evolution = "lie"   // Lie steps with the exact exp(iρ·dt)
	EvolutionExact Evolution = "exact" // the exact exponential of the matrix as loaded
)

// Solver is the polynomial method of the block route.
type Solver string

// The solvers.
const (
	SolverQSVT    Solver = "qsvt"    // an odd polynomial close to 1/x
	SolverDalzell Solver = "dalzell" // reflection about a kernel, arXiv:2406.12086
)

// Encoding is the block route's access to ρ. The walk route always uses the sparse one.
type Encoding string

// The encodings.
const (
	EncodingSparse  Encoding = "sparse"  // oracles for the entries and their columns
	EncodingDensity Encoding = "density" // the amplified preparation of χ̃
)

// Circuit fixes everything that is simulated. An empty choice means the first of its constants,
// and settings that the route does not use are ignored.
type Circuit struct {
	TargetReturn, Wealth float64
	Budget               market.Budget
	Scaling              market.Scaling
	Shrinkage            float64 // ρ becomes (1-s)ρ + s/N
	// Threshold drops weaker correlations, as they are before shrinkage, from the sparse oracles.
	Threshold float64

	Route     Route
	Evolution Evolution
	Kappa     float64 // eigenvalues of magnitude below 1/Kappa are cut off
	DataBits  int     // 0 means no rounding

	// LambdaMax sets the clock's tick, t0 = π/(2·LambdaMax). Zero takes it from the exact matrix.
	LambdaMax float64
	ClockBits int
	LieSteps  float64 // per tick; a whole number
	// WalkDegrees holds the degree of the Jacobi-Anger series for each clock qubit. WalkTail is the
	// bound ε on what each series leaves out; each is divided by 1+ε.
	WalkDegrees []int
	WalkTail    float64

	Solver   Solver
	Encoding Encoding
	Order    int // ℓ, of the solver's Chebyshev polynomial
	// NormGuess is Dalzell's t, a bound on |x| for the matrix A/α and a unit b. Zero takes twice the true norm.
	NormGuess float64

	// Amplify makes each copy of ρ by amplitude amplification, not by repeating until success.
	Amplify bool
	// Rounds is the number of rounds of amplitude amplification in a shot.
	Rounds int

	// Shots is the number of measurements behind each sampled readout. Zero samples nothing.
	Shots     float64
	Seed      uint64
	Sector    []int     // assets, numbered from 0, whose share of the state is read out
	Portfolio []float64 // weights whose overlap with the state is read out

	Limits Limits
	// Progress, if set, is told what share of each stage is done, on the goroutine that called Run.
	Progress func(stage string, done float64)

	// ConstraintWeight multiplies the scaling of both constraints. Zero means 1.
	ConstraintWeight float64
	LeastSquares     LeastSquares
}

// Limits decide what is refused. Times are compared with an estimate, never with a clock, so the
// same circuit gets the same answer on every machine.
type Limits struct {
	Bytes float64       // zero means 4 GiB
	Time  time.Duration // zero means an hour
	// ShotTime is the most to spend on chaining runs. Past it the shot is skipped, not refused. Zero means 10 s.
	ShotTime time.Duration
}

// Variant returns the circuit with another evolution and data width, and without the shot and the
// sampling. The [Distance] between variants shows how much error each source contributes.
func (c Circuit) Variant(evolution Evolution, dataBits int) Circuit {
	c.Evolution, c.DataBits, c.Rounds, c.Shots = evolution, dataBits, 0, 0
	c.LeastSquares.WindowSteps = 0
	return c
}

func (c Circuit) withDefaults() Circuit {
	c.Budget, c.Scaling = cmp.Or(c.Budget, market.BudgetOnes), cmp.Or(c.Scaling, market.ScalingBalanced)
	c.Route, c.Evolution = cmp.Or(c.Route, RouteDensity), cmp.Or(c.Evolution, EvolutionRoute)
	c.Solver, c.Encoding = cmp.Or(c.Solver, SolverQSVT), cmp.Or(c.Encoding, EncodingSparse)
	c.ConstraintWeight = cmp.Or(c.ConstraintWeight, 1)
	c.Limits = Limits{cmp.Or(c.Limits.Bytes, 4<<30), cmp.Or(c.Limits.Time, time.Hour), cmp.Or(c.Limits.ShotTime, 10*time.Second)}
	return c
}

// largestCount keeps every total finite, as each is a product of at most three such counts.
const largestCount = 1e100

// validate expects the defaults to be filled in.
func (c Circuit) validate(assets int) error {
	if err := oneOf("route", c.Route, slices.Sorted(maps.Keys(routes))...); err != nil {
		return err
	}
	checks := []error{
		oneOf("budget", c.Budget, market.BudgetOnes, market.BudgetPrices),
		oneOf("scaling", c.Scaling, market.ScalingBalanced, market.ScalingPaper),
		oneOf("evolution", c.Evolution, EvolutionRoute, EvolutionLie, EvolutionExact),
		oneOf("solver", c.Solver, SolverQSVT, SolverDalzell),
		oneOf("encoding", c.Encoding, EncodingSparse, EncodingDensity),
		within("target return", c.TargetReturn, -largestCount, largestCount),
		within("wealth", c.Wealth, -largestCount, largestCount),
		within("shrinkage", c.Shrinkage, 0, 1),
		within("threshold", c.Threshold, 0, largestCount),
		within("constraint weight", c.ConstraintWeight, 1/largestCount, largestCount),
		within("lambda_max", c.LambdaMax, 0, largestCount),
		count("data bits", float64(c.DataBits), 0),
		count("amplification rounds", float64(c.Rounds), 0),
		count("shots", c.Shots, 0),
		within("memory limit", c.Limits.Bytes, 1, largestCount),
		within("time limit in seconds", c.Limits.Time.Seconds(), 0, largestCount),
		within("shot's time limit in seconds", c.Limits.ShotTime.Seconds(), 0, largestCount),
		routes[c.Route].validate(c),
		c.validateReadouts(assets),
	}
	if c.TargetReturn == 0 && c.Wealth == 0 {
		checks = append(checks, fault.Input("the target return and the wealth are both 0, so there is no portfolio to prepare"))
	}
	return cmp.Or(checks...)
}

func (c Circuit) validateReadouts(assets int) error {
	for _, asset := range c.Sector {
		if asset < 0 || asset >= assets {
			return fault.Input("the sector holds asset number %d, but the assets are numbered 0 to %d", asset, assets-1)
		}
	}
	if len(c.Portfolio) == 0 {
		return nil
	}
	if len(c.Portfolio) != assets {
		return fault.Input("the portfolio to compare has %d weights, but the market has %d assets", len(c.Portfolio), assets)
	}
	for _, weight := range c.Portfolio {
		if err := within("portfolio weight", weight, -largestCount, largestCount); err != nil {
			return err
		}
	}
	if slices.Max(c.Portfolio) == 0 && slices.Min(c.Portfolio) == 0 {
		return fault.Input("the portfolio to compare has no weight on any asset")
	}
	return nil
}

func oneOf[T ~string](name string, value T, choices ...T) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return fault.Input("the simulator's %s is %q, but must be one of %q", name, value, choices)
}

func within(name string, value, least, most float64) error {
	if value >= least && value <= most {
		return nil
	}
	return fault.Input("the simulator's %s is %g, but must be from %g to %g", name, value, least, most)
}

func count(name string, value, least float64) error {
	if value >= least && value <= largestCount && value == math.Floor(value) {
		return nil
	}
	return fault.Input("the simulator's %s must be a whole number from %g to %g, not %g", name, least, largestCount, value)
}
