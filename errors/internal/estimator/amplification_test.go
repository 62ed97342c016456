package estimator

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/qpest.git/errors/internal/bound"
)

func TestChainsSucceedAsOftenAsClaimed(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		angle, slack := math.Exp(-5*random.Float64()), 0.3*random.Float64()*random.Float64()
		low, high := angle*(1-slack), angle*(1+slack)
		actual := low + random.Float64()*(high-low)
		chain, success := bestChain(low, high)
		if got := math.Pow(math.Sin(chain*actual), 2); got < success*(1-1e-12) || math.Mod(chain, 2) != 1 {
			t.Fatalf("angle %g in [%g, %g]: %g runs succeed with %g, not %g", actual, low, high, chain, got, success)
		}
		for other := 1.0; other*high < math.Pi; other += 2 {
			if worst := min(math.Sin(other*low), math.Sin(other*high)); other/(worst*worst) < chain/success*(1-1e-9) {
				t.Fatalf("[%g, %g]: %g runs would be quicker than %g", low, high, other, chain)
			}
		}
		// A relative error u in the half-amplified probability must move sin²θ by at most NormGain·u.
		const u = 1.0 / 3
		if half, _ := normChain(low, high); half > 1 {
			inferred := math.Asin(math.Sin(half*actual)*math.Sqrt(1+u)) / half
			if moved := math.Pow(math.Sin(inferred)/math.Sin(actual), 2) - 1; moved > bound.NormGain*u {
				t.Fatalf("angle %g, half chain %g: the norm moves by %g", actual, half, moved)
			}
		}
	}
}
