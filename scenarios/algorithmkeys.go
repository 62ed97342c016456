package scenarios

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/market"
)

// solvingA holds the routes that solve the paper's system, with the constraints in it.
var solvingA = when("algorithm.route", "density", "walk", "block")

var algorithmKeys = []*key{
	{
		name: "algorithm.route", meaning: "How the system is solved: from copies of ρ, by a walk on a stored Σ, by a modern solver or by least squares; best searches the design keys left unset",
		field: choice(func(s *study) *models.Route { return &s.Algorithm.Route },
			models.Density, models.Walk, models.Block, models.LeastSquares, models.BestRoute),
	}, {
		name: "algorithm.encoding", meaning: "What the block encoding of ρ is built from: the price oracle, or a stored Σ",
		field: choice(func(s *study) *models.Encoding { return &s.Algorithm.Encoding }, models.DensityEncoding, models.SparseEncoding),
		scope: when("algorithm.route", "block"),
	}, {
		name: "algorithm.solver", meaning: "Linear solver; best takes the quicker of the other two",
		field: choice(func(s *study) *models.Solver { return &s.Algorithm.Solver }, models.BestSolver, models.QSVT, models.Dalzell),
		scope: when("algorithm.route", "block"),
	}, {
		name: "algorithm.scaling", meaning: "Weights of the two constraints in A: unit vectors, or the paper's 1/trΣ",
		field: choice(func(s *study) *market.Scaling { return &s.Algorithm.Scaling }, market.ScalingBalanced, market.ScalingPaper),
		scope: solvingA,
	}, {
		name: "algorithm.readout", meaning: "What is learnt from the portfolio state, and so what budget.error bounds",
		field: choice(func(s *study) *models.Readout { return &s.Algorithm.Readout },
			models.State, models.Risk, models.Frontier, models.Sector, models.Overlap, models.Samples, models.Weights),
	}, {
		name: "algorithm.estimator", meaning: "How probabilities are measured: by counting shots, by amplitude estimation, or by one such estimation with a Slepian window",
		field: choice(func(s *study) *errors.Estimator { return &s.Algorithm.Estimator }, errors.Sampling, errors.Amplitude, errors.Window),
		scope: solvingA,
	}, {
		name: "algorithm.bounds", meaning: "Only bounds that hold, or the instance's spectrum and leading error terms",
		field: choice(func(s *study) *errors.Bounds { return &s.Algorithm.Bounds }, errors.Proven, errors.Tight),
	}, {
		name: "algorithm.amplify", meaning: "Use amplitude amplification where it pays; false repeats until success, as the paper does",
		field: flag(func(s *study) *bool { return &s.Algorithm.Amplify }),
	}, {
		name: "algorithm.kappa", meaning: "Cutoff κ: eigenvalues smaller than 1/κ are dropped; auto leaves it to the budget",
		field: optional(number(positiveUpTo(1e30), func(s *study) *float64 { return &s.Algorithm.Pinned.Kappa })),
		scope: solvingA,
	}, {
		name: "algorithm.clock_bits", meaning: "Qubits of the phase-estimation clock; auto leaves it to the budget",
		field: optional(number(whole(1, 200), func(s *study) *int { return &s.Algorithm.Pinned.ClockBits })),
		scope: when("algorithm.route", "density", "walk"),
	}, {
		name: "algorithm.lie_steps", meaning: "Lie steps in one application of U; auto leaves it to the budget",
		field: optional(number(whole(1, huge), func(s *study) *float64 { return &s.Algorithm.Pinned.LieSteps })),
		scope: when("algorithm.route", "density"),
	}, {
		name: "algorithm.data_bits", meaning: "Bits of each stored price, angle and amplitude; auto leaves it to the budget",
		field: optional(number(whole(2, 400), func(s *study) *int { return &s.Algorithm.Pinned.DataBits })),
	}, {
		name: "algorithm.threshold", meaning: "Correlation below which a stored Σ drops its entries; auto leaves it to the budget",
		field: nullable(share, func(s *study) **float64 { return &s.Algorithm.Threshold }),
		scope: when("algorithm.route", "walk", "block"),
	}, {
		name: "algorithm.constraint_weight", meaning: "Factor on both constraints in A, which changes its spectrum but not the portfolio",
		field: number(between(1e-9, 1e9), func(s *study) *float64 { return &s.Algorithm.ConstraintWeight }),
		scope: solvingA,
	}, {
		name: "algorithm.store", meaning: "What the memory holds of a price file: the prices, as in the paper, or the returns, which spares a division",
		field: choice(func(s *study) *string { return &s.Algorithm.Store }, "prices", "returns"),
		scope: when("algorithm.route", "density", "block"),
	},
}

const linesTable = "budget.lines."

func budgetKeys() []*key {
	budget := []*key{
		{
			name: "budget.error", meaning: "Bound on the error of the thing read out",
			field: number(probability, func(s *study) *float64 { return &s.Budget.Error }),
		}, {
			name: "budget.failure", meaning: "Chance of missing that bound",
			field: number(probability, func(s *study) *float64 { return &s.Budget.Failure }),
		}, {
			name: "budget.allocation", meaning: "How the error is shared between its sources: for the least runtime, or evenly",
			field: choice(func(s *study) *errors.Allocation { return &s.Budget.Allocation }, errors.Optimal, errors.Even),
		},
	}
	for source := range errors.NumSources {
		budget = append(budget, &key{
			name: linesTable + source.String(), meaning: "Allowance for " + source.Label(),
			field: optional(number(probability, func(s *study) *float64 { return &s.Budget.Lines[source] })),
		})
	}
	return budget
}
