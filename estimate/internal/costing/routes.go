package costing

import "example.com/qpest.git/models"

// A Circuit is a route, with its encoding if it has a choice of them.
type Circuit struct {
	Route    models.Route
	Encoding models.Encoding
	// Summary says in plain words what it does differently from those before it.
	Summary string
}

// Circuits runs from the paper's to the most recent.
var Circuits = []Circuit{
	{Route: models.Density, Summary: "The paper's design"},
	{Route: models.Walk, Summary: "Store the covariance, and use the paper's quantum walk"},
	{Route: models.Block, Encoding: models.DensityEncoding, Summary: "Use a modern linear solver on the history"},
	{Route: models.Block, Encoding: models.SparseEncoding, Summary: "Use a modern linear solver on a stored covariance"},
	{Route: models.LeastSquares, Summary: "Eliminate the constraints, and solve by least squares"},
}

// Choose is the [Change] to this circuit, with the solver and the amplification left to the budget.
func (c Circuit) Choose(s *Study) {
	s.Algorithm.Route, s.Algorithm.Encoding, s.Algorithm.Solver, s.Algorithm.Amplify = c.Route, c.Encoding, models.BestSolver, true
}
