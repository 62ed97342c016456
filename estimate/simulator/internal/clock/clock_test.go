package clock

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/evolve"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/estimate/simulator/internal/load"
	"example.com/qpest.git/internal/linalg"
)

// flag is the inverse of the eigenvalue, cut off below a share of the greatest one.
func flag(clockBits int, share float64, bits load.Bits) func(k int) float64 {
	least := math.Ldexp(share/4, clockBits)
	return func(k int) float64 {
		if math.Abs(float64(k)) < least {
			return 0
		}
		return bits.Round(least / float64(k))
	}
}

func randomCircuit(pool *kernel.Pool, assets, clockBits int, steps float64) Circuit {
	random := rand.New(rand.NewPCG(uint64(assets), 2))
	direction := func(n int) []float64 {
		v := make([]float64, n)
		for i := range v {
			v[i] = random.NormFloat64()
		}
		floats.Scale(1/floats.Norm(v, 2), v)
		return v
	}
	h := evolve.Hamiltonian{
		Rho: linalg.New(assets, assets), Return: load.NewStar(0, direction(assets), 0), Budget: load.NewStar(1, direction(assets), 0),
	}
	linalg.GramOfColumns(h.Rho, 1, linalg.Wrap(3*assets, assets, direction(3*assets*assets)))
	start := slices.Concat([]float64{0.6, 0.8}, make([]float64, assets))
	return Circuit{Powers: h.Swaps(pool, 1, steps, clockBits, check.Counts{}), Start: start, Flag: flag(clockBits, 0.05, 0)}
}

func miss(got, want linalg.Matrix) float64 {
	return floats.Distance(got.Data, want.Data, 2) / floats.Norm(want.Data, 2)
}

func TestNestedMatchesBlocks(t *testing.T) {
	pool := kernel.NewPool(t.Context(), nil)
	for _, c := range []struct {
		assets, clockBits int
		steps             float64
	}{{2, 1, 1}, {3, 2, 2}, {2, 3, 5}, {3, 6, 40}, {4, 7, 1000}, {2, 7, 1e18}} {
		circuit := randomCircuit(pool, c.assets, c.clockBits, c.steps)
		train, err := NewTrain(pool, c.clockBits, circuit.Flag, 0.05, 10)
		if err != nil {
			t.Fatal(err)
		}
		if got := miss(circuit.Nested(pool, train), circuit.Blocks(pool)); !(got < 1e-9) {
			t.Errorf("%+v: the states differ by %g", c, got)
		}
	}
}

func TestNestedKeepsMostOfTheFlagsRounding(t *testing.T) {
	pool := kernel.NewPool(t.Context(), nil)
	circuit := randomCircuit(pool, 3, 7, 1e5)
	smooth, unrounded := circuit.Flag, circuit.Blocks(pool)
	train, err := NewTrain(pool, 7, smooth, 0.05, 8)
	if err != nil {
		t.Fatal(err)
	}
	circuit.Flag = flag(7, 0.05, 12)
	want := circuit.Blocks(pool)
	if got, rounding := miss(circuit.Nested(pool, train), want), miss(unrounded, want); !(got < rounding/100) {
		t.Errorf("the state is off by %g, where ignoring the rounding costs %g", got, rounding)
	}
}

func TestOneJumpLeavesOutOnlyTwoJumps(t *testing.T) {
	pool := kernel.NewPool(t.Context(), nil)
	for _, assets := range []int{2, 3, 6} {
		for _, steps := range []float64{1e4, 1e6, 1e8} {
			circuit := randomCircuit(pool, assets, 6, steps)
			got, want := circuit.OneJump(pool), circuit.Blocks(pool)
			jumps := 2 * 64 / steps
			gap, noJump := floats.Distance(got.Data, want.Data, 2), floats.Distance(Projector(circuit.Pure(pool)).Data, want.Data, 2)
			if !(gap <= jumps*jumps/2+1e-16 && gap <= jumps*noJump) {
				t.Errorf("%d assets, %g jumps: off by %g, and by %g with no jump", assets, jumps, gap, noJump)
			}
		}
	}
}

// The planner takes the relative error to be 10^-digits, less in proportion below five jumps.
func TestNestedAccuracy(t *testing.T) {
	const clockBits = 9
	pool := kernel.NewPool(t.Context(), nil)
	for _, share := range []float64{0.2, 0.02, 0.001} {
		for _, jumps := range []float64{8, 0.0625} {
			circuit := randomCircuit(pool, 2, clockBits, 2<<clockBits/jumps)
			circuit.Flag = flag(clockBits, share, 0)
			want := circuit.Blocks(pool)
			for _, digits := range []int{1, 3, 5} {
				train, err := NewTrain(pool, clockBits, circuit.Flag, share, digits)
				if err != nil || train.Rank() > TrainRank(digits) {
					t.Fatalf("got rank %d and error %v, want at most %d", train.Rank(), err, TrainRank(digits))
				}
				if got, limit := miss(circuit.Nested(pool, train), want), min(1, jumps/5)*math.Pow10(-digits); !(got <= limit) {
					t.Errorf("cutoff %g, %g jumps, %d digits: off by %g, want at most %g", share, jumps, digits, got, limit)
				}
			}
		}
	}
}

func TestResultsDoNotDependOnTheCores(t *testing.T) {
	outputs := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		pool := kernel.NewPool(t.Context(), nil)
		small, large := randomCircuit(pool, 3, 5, 100), randomCircuit(pool, 3, 15, 1e12)
		amplified, _ := small.Amplify(pool, 1)
		return fmt.Sprint(small.Blocks(pool), amplified, large.Pure(pool), large.OneJump(pool))
	}
	if one, many := outputs(1), outputs(5); one != many {
		t.Errorf("one core gives\n%s\nand five give\n%s", one, many)
	}
}

func TestCancellationStopsTheFactoring(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewTrain(kernel.NewPool(ctx, nil), 8, flag(8, 0.1, 0), 0.1, 3); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
