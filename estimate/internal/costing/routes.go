package costing

import (
	"slices"

	"example.com/qpest.git/models"
)

// Route says what the layers above the ledger need to know of a way of solving the system.
type Route struct {
	Name models.Route
	// Circuits has an entry for each encoding, if the route has a choice of them.
	Circuits []Circuit
	// Clock, LieSteps and Solver say that it has those settings.
	Clock, LieSteps, Solver bool
	// Reduces says that the constraints are eliminated classically, and that the route brings its own estimator.
	Reduces bool
}

// Circuit is one form of a route. Summary says in plain words what it does differently from those before it.
type Circuit struct {
	Encoding models.Encoding
	Summary  string
}

// Routes runs from the paper's to the most recent.
var Routes = []Route{
	{Name: models.Density, Clock: true, LieSteps: true, Circuits: []Circuit{{Summary: "The paper's design"}}},
	{Name: models.Walk, Clock: true, Circuits: []Circuit{{Summary: "Store the covariance, and use the paper's quantum walk"}}},
	{Name: models.Block, Solver: true, Circuits: []Circuit{
		{models.DensityEncoding, "Use a modern linear solver on the history"},
		{models.SparseEncoding, "Use a modern linear solver on a stored covariance"},
	}},
	{Name: models.LeastSquares, Reduces: true, Circuits: []Circuit{{Summary: "Eliminate the constraints, and solve by least squares"}}},
}

// Choose returns the change to one of the route's circuits, with the solver and the amplification left to the budget.
func (r *Route) Choose(circuit Circuit) Change {
	return func(s *Study) {
		s.Algorithm.Route, s.Algorithm.Encoding, s.Algorithm.Solver = r.Name, circuit.Encoding, models.BestSolver
		s.Algorithm.Amplify = true
	}
}

// Route describes the study's route. That of a study which leaves it to the search has no traits.
func (s *Study) Route() Route {
	if i := slices.IndexFunc(Routes, func(r Route) bool { return r.Name == s.Algorithm.Route }); i >= 0 {
		return Routes[i]
	}
	return Route{}
}

// Searches reports whether the study leaves its design to the search.
func (s *Study) Searches() bool { return s.Algorithm.Route == models.BestRoute }

// StoresCovariance reports whether the circuit reads a stored Σ instead of the history.
func (s *Study) StoresCovariance() bool {
	return models.Design{Route: s.Algorithm.Route, Encoding: s.Algorithm.Encoding}.Sparse()
}

// RestsOnIdealMemory reports whether the design needs a device that nobody has built.
func (s *Study) RestsOnIdealMemory() bool { return s.Hardware.Memory == models.Ideal }
