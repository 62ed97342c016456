package load

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/internal/linalg"
	"example.com/qpest.git/models/market"
)

func TestThreeBitPrices(t *testing.T) {
	// The last row is in no period, so 70 and 7 are the highest prices, and the integers are
	// (1, 2, 7) and (7, 5, 4). The returns (1, 5/2) and (-2/7, -1/5), times δ = ½, round to eighths.
	data := &market.Data{
		Prices:  mat.NewDense(4, 2, []float64{2, 7, 21, 5.4, 70, 3.6, 900, math.NaN()}),
		Returns: mat.NewDense(2, 2, nil), PeriodEnd: []int{1, 2}, Horizon: 1,
	}
	var counts check.Counts
	got, want := NewMemory(data, 3, 0.5).rotate(&counts).Data, []float64{0.5, -0.125, 1, -0.125}
	if !floats.Equal(got, want) || counts.PriceLookups != 4 {
		t.Errorf("got amplitudes %v from %g lookups, want %v from 4", got, counts.PriceLookups, want)
	}
}

func TestTreeRoundsAnglesAndKeepsSigns(t *testing.T) {
	// The angles are 67.4°, 53.1° and 0; with four bits they become 67.5°, 45° and 0.
	sin, cos := math.Sincos(3 * math.Pi / 8)
	for bits, want := range map[Bits][]float64{
		0: {3.0 / 13, -4.0 / 13, 12.0 / 13, 0},
		4: {cos / math.Sqrt2, -cos / math.Sqrt2, sin, 0},
	} {
		var counts check.Counts
		tree, state := newTree([]float64{3, -4, 12}, bits), linalg.Unit(4, 0)
		tree.prepare(state, &counts)
		if !floats.EqualApprox(state, want, 1e-15) || counts.TreeLookups != 6 {
			t.Errorf("%d bits: got %v from %g lookups, want %v from 6", bits, state, counts.TreeLookups, want)
		}
		tree.unprepare(state, &counts)
		if !floats.EqualApprox(state, linalg.Unit(4, 0), 1e-15) {
			t.Errorf("%d bits: undoing leaves %v", bits, state)
		}
	}
}

func TestOraclesRoundAfterFindingTheEntries(t *testing.T) {
	rho := linalg.Wrap(3, 3, []float64{0.5, 0.2, 0.01, 0.2, 0.3, 0.04, 0.01, 0.04, 0.2})
	o := NewOracles(DropWeak(rho, 0.1), 2) // the correlations are 0.52, 0.03 and 0.16
	want := []float64{0.5, 0.25, 0, 0.25, 0.25, 0, 0, 0, 0.25}
	if got := o.Rho().Data; !floats.Equal(got, want) || o.Sparsity != 3 {
		t.Errorf("got %v with sparsity %d, want %v with 3", got, o.Sparsity, want)
	}
}

func TestAmplifiedAttempts(t *testing.T) {
	for _, p := range []float64{1, 0.5, 0.25, 0.2, 4.1e-4, 1e-9} {
		want := 2*math.Ceil(math.Pi/(4*math.Asin(math.Sqrt(p)))-0.5-1e-12) + 1
		if got := exactAmplificationAttempts(math.Sqrt(p)); got != want {
			t.Errorf("probability %g: got %g attempts, want %g", p, got, want)
		}
	}
}

// A round at a time, the faintest of these would take years.
func TestAttemptsReachTheFirstOddMultiplePastARightAngle(t *testing.T) {
	for _, amplitude := range []float64{1, 0.9, 0.5, 0.3, 0.02, 1e-5, 1e-9, 1e-16} {
		want := 2*math.Ceil(math.Pi/(4*math.Asin(amplitude))-0.5-1e-9) + 1
		if got := exactAmplificationAttempts(amplitude); math.Abs(got-want) > 1e-9*want {
			t.Errorf("the amplitude %g takes %g attempts, want %g", amplitude, got, want)
		}
	}
}
