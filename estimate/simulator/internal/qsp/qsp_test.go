package qsp

import (
	"errors"
	"math"
	"math/cmplx"
	"testing"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/encode"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
	"example.com/qpest.git/internal/linalg"
)

func TestBessel(t *testing.T) {
	for _, tau := range []float64{1e-6, 0.3, 7, 2500} {
		for k, got := range bessel(tau, int(tau)+60) {
			if want := math.Jn(k, tau); math.Abs(got-want) > 1e-13 {
				t.Fatalf("J_%d(%g): got %g, want %g", k, tau, got, want)
			}
		}
	}
}

func TestLongEvolution(t *testing.T) {
	const tau, degree, tail = 20000, 20250, 1e-9
	pool := kernel.NewPool(t.Context(), nil)
	sequence, err := Evolution(pool, tau, degree, tail)
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range []float64{-1, -0.6, 0, 0.28, 0.96} {
		rest := math.Sqrt(1 - x*x)
		number := encode.Encoding{Unitary: linalg.Wrap(2, 2, []float64{x, rest, rest, -x}), Dim: 1, Query: check.Counts{WalkQueries: 1}}
		got, counts := sequence.Apply(pool, number, []float64{1})
		if miss := cmplx.Abs(got[0][0] - cmplx.Rect(1/(1+tail), tau*x)); miss > tail || counts.WalkQueries != 2*degree {
			t.Errorf("at %g: off by %g after %g queries", x, miss, counts.WalkQueries)
		}
	}
}

func TestImpossibleSequences(t *testing.T) {
	pool := kernel.NewPool(t.Context(), nil)
	if _, err := Evolution(pool, 50, 52, 1e-6); !errors.Is(err, ErrUnbounded) {
		t.Errorf("a tail that is no bound: got %v", err)
	}
	if _, err := Evolution(pool, 1e15, 52, 1e-6); !errors.Is(err, ErrTooShort) {
		t.Errorf("a degree far below τ: got %v", err)
	}
	if _, err := (Filter{Order: 2000, Gap: 0.5}).Reflection(pool); !errors.Is(err, ErrPrecision) {
		t.Errorf("a filter whose η underflows: got %v", err)
	}
}

// A large residual leaves the polynomial's ripples at x = ±1 large enough for their rounding to show.
func TestReflectionOfALongLooseFilter(t *testing.T) {
	const order, eta = 1975, 0.03
	sequence, err := Filter{Order: order, Gap: math.Acosh(1/eta) / (2 * order)}.Reflection(kernel.NewPool(t.Context(), nil))
	if err != nil || sequence.Residual > 1e-9 {
		t.Errorf("got the residual %g and %v", sequence.Residual, err)
	}
}
