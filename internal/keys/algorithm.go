package keys

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// The values of algorithm.store.
const (
	Prices  = "prices"
	Returns = "returns"
)

// solvingA holds the routes that solve the paper's system, with the constraints in it.
var solvingA = onRoutes("density", "walk", "block")

var algorithmKeys = []*Key{
	{
		Name: "algorithm.route", Meaning: "How the system is solved: from copies of ρ, by a walk on a stored Σ, by a modern solver or by least squares; best searches the design keys left unset",
		Field: choice(func(s *Study) *models.Route { return &s.Algorithm.Route },
			models.Density, models.Walk, models.Block, models.LeastSquares, models.BestRoute),
	}, {
		Name: "algorithm.encoding", Meaning: "What the block encoding of ρ is built from: the price oracle, or a stored Σ",
		Field: choice(func(s *Study) *models.Encoding { return &s.Algorithm.Encoding }, models.DensityEncoding, models.SparseEncoding),
		Scope: onRoutes("block"),
	}, {
		Name: "algorithm.solver", Meaning: "Linear solver; best takes the quicker of the other two",
		Field: choice(func(s *Study) *models.Solver { return &s.Algorithm.Solver }, models.BestSolver, models.QSVT, models.Dalzell),
		Scope: onRoutes("block"),
	}, {
		Name: "algorithm.scaling", Meaning: "Weights of the two constraints in A: unit vectors, or the paper's 1/trΣ",
		Field: choice(func(s *Study) *market.Scaling { return &s.Algorithm.Scaling }, market.ScalingBalanced, market.ScalingPaper),
		Scope: solvingA, Except: Exception{assumedMarket}, zeroIsDefault: true,
	}, {
		Name: "algorithm.readout", Meaning: "What is learnt from the portfolio state, and so what budget.error bounds",
		Field: choice(func(s *Study) *models.Readout { return &s.Algorithm.Readout },
			models.State, models.Risk, models.Frontier, models.Sector, models.Overlap, models.Samples, models.Weights),
	}, {
		Name: "algorithm.estimator", Meaning: "How probabilities are measured: by counting shots, by amplitude estimation, or by one such estimation with a Slepian window",
		Field: choice(func(s *Study) *errors.Estimator { return &s.Algorithm.Estimator }, errors.Sampling, errors.Amplitude, errors.Window),
		Scope: solvingA, Except: Exception{is("algorithm.readout", "state")},
	}, {
		Name: "algorithm.bounds", Meaning: "Only bounds that hold, or the instance's spectrum and leading error terms",
		Field: choice(func(s *Study) *errors.Bounds { return &s.Algorithm.Bounds }, errors.Proven, errors.Tight),
	}, {
		Name: "algorithm.amplify", Meaning: "Use amplitude amplification where it pays; false repeats until success, as the paper does",
		Field: Flag{func(s *Study) *bool { return &s.Algorithm.Amplify }},
	}, {
		Name: "algorithm.kappa", Meaning: "Cutoff κ: eigenvalues smaller than 1/κ are dropped; auto leaves it to the budget",
		Field: optional(positiveUpTo(LargestKappa), func(s *Study) *float64 { return &s.Algorithm.Pinned.Kappa }),
		Scope: solvingA,
	}, {
		Name: "algorithm.clock_bits", Meaning: "Qubits of the phase-estimation clock; auto leaves it to the budget",
		Field: optional(whole(1, errors.MaxClockBits), func(s *Study) *int { return &s.Algorithm.Pinned.ClockBits }),
		Scope: onRoutes("density", "walk"),
	}, {
		Name: "algorithm.lie_steps", Meaning: "Lie steps in one application of U; auto leaves it to the budget",
		Field: optional(whole(1, Largest), func(s *Study) *float64 { return &s.Algorithm.Pinned.LieSteps }),
		Scope: onRoutes("density"),
	}, {
		Name: "algorithm.data_bits", Meaning: "Bits of each stored price, angle and amplitude; auto leaves it to the budget",
		Field: optional(whole(2, errors.MaxDataBits), func(s *Study) *int { return &s.Algorithm.Pinned.DataBits }),
	}, {
		Name: "algorithm.threshold", Meaning: "Correlation below which a stored Σ drops its entries; auto leaves it to the budget",
		Field:  nullable(share, func(s *Study) **float64 { return &s.Algorithm.Threshold }),
		Scope:  onRoutes("walk", "block"),
		Except: Exception{is("algorithm.route", "block"), is("algorithm.encoding", "density")},
	}, {
		Name: "algorithm.constraint_weight", Meaning: "Factor on both constraints in A, which changes its spectrum but not the portfolio",
		Field: number(between(1e-9, 1e9), func(s *Study) *float64 { return &s.Algorithm.ConstraintWeight }),
		Scope: solvingA, Except: Exception{assumedMarket}, zeroIsDefault: true,
	}, {
		Name: "algorithm.store", Meaning: "What the memory holds of a price file: the prices, as in the paper, or the returns, which spares a division",
		Field:  choice(func(s *Study) *string { return &s.Algorithm.Store }, Prices, Returns),
		Scope:  onRoutes("density", "block"),
		Except: Exception{is("algorithm.route", "block"), is("algorithm.encoding", "sparse")}, zeroIsDefault: true,
	},
}

// LinesTable starts the name of each key that pins a line of the ledger.
const LinesTable = "budget.lines."

func budgetKeys() []*Key {
	budget := []*Key{
		{
			Name: "budget.error", Meaning: "Bound on the error of the thing read out",
			Field: number(probability, func(s *Study) *float64 { return &s.Budget.Error }),
		}, {
			Name: "budget.failure", Meaning: "Chance of missing that bound",
			Field: number(probability, func(s *Study) *float64 { return &s.Budget.Failure }),
		}, {
			Name: "budget.allocation", Meaning: "How the error is shared between its sources: for the least runtime, or evenly",
			Field: choice(func(s *Study) *errors.Allocation { return &s.Budget.Allocation }, errors.Optimal, errors.Even),
		},
	}
	for source := range errors.NumSources {
		budget = append(budget, &Key{
			Name: LinesTable + source.String(), Meaning: "Allowance for " + source.Label(),
			Field: optional(probability, func(s *Study) *float64 { return &s.Budget.Lines[source] }),
		})
	}
	return budget
}
