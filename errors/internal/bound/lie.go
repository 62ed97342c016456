package bound

import (
	"math"

	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models/market"
)

// The symbols of the Lie line. See "Lie product" in docs/errors.md.
var (
	T0            = given("t0", "Time of U")
	EvolutionTime = given("evolution_time", "Time for which one run evolves under A: 2·(2^clock_bits − 1)·t0")
	LieSteps      = given("lie_steps", "Lie steps in one U")
	Commutators   = given("commutators", "Bound on the commutators of the three parts of A")
	LieTerm       = given("lie_term", "First-order error of the state from the Lie product, per unit of its time step")
)

// LieProduct is the proven rule, and LieLeading the tight one.
var (
	LieProduct = rule(ledger.Lie, "Lie product", "coherent_gain*commutators*evolution_time*t0/(2*lie_steps*amplitude)", LieSteps)
	LieLeading = rule(ledger.Lie, "leading Lie term", "coherent_gain*lie_term*t0/lie_steps", LieSteps)
)

// CommutatorNorms bounds the sum of the norms of the commutators of ρ and the two stars.
func CommutatorNorms(m *market.Market) float64 {
	return m.RhoMax*(m.ReturnNorm+m.BudgetNorm) + math.Abs(m.StarOverlap)
}
