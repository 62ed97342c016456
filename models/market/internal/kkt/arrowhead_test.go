package kkt

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestArrowheadMatchesDenseSolver(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 200 {
		n := 1 + random.IntN(20)
		if trial == 0 {
			n = 300 // enough to be shared between workers
		}
		poles, dense := make([]pole, n), mat.NewSymDense(n+1, nil)
		for i := range poles {
			poles[i] = pole{value: random.NormFloat64(), coupling: random.NormFloat64(), probe: random.NormFloat64(), count: 1}
			if trial%2 == 1 { // repeated poles, zeros, and couplings from vanishing to large
				poles[i].value = math.Round(poles[i].value)
				poles[i].coupling *= []float64{0, 1e-17, 1e-8, 1, 30}[random.IntN(5)]
			}
			dense.SetSym(i+1, i+1, poles[i].value)
			dense.SetSym(0, i+1, poles[i].coupling)
		}
		var eigen mat.EigenSym
		if !eigen.Factorize(dense, false) {
			t.Fatal("the dense solver failed")
		}
		roots := solveArrowhead(poles)
		slices.SortFunc(roots, func(p, q arrowheadRoot) int { return cmp.Compare(p.value, q.value) })
		for j, want := range eigen.Values(nil) {
			if got := roots[j].value; !(math.Abs(got-want) < 1e-12) {
				t.Fatalf("trial %d: eigenvalue %d = %g, want %g", trial, j, got, want)
			}
		}
		checkMoments(t, poles, roots)
	}
}

// checkMoments compares eᵀe, eᵀAp and pᵀp, for the added coordinate e and the probe p, in both bases.
func checkMoments(t *testing.T, poles []pole, roots []arrowheadRoot) {
	t.Helper()
	got, want := [3]float64{}, [3]float64{1}
	for _, p := range poles {
		want[1] += p.coupling * p.probe
		want[2] += p.probe * p.probe
	}
	for _, r := range roots {
		got[0] += r.head * r.head
		got[1] += r.head * r.value * r.probe
		got[2] += r.probe * r.probe
	}
	for i := range got {
		if !(math.Abs(got[i]-want[i]) < 1e-11) {
			t.Fatalf("moments = %v, want %v", got, want)
		}
	}
}

// The determinant is −Π d·Σ z²/d, which tests the relative accuracy of every eigenvalue at once.
func TestTinyEigenvaluesKeepTheirDigits(t *testing.T) {
	var poles []pole
	product, sum := 1.0, 0.0
	for _, value := range []float64{1e-27, 3e-27, 1e-18, 1e-9, 0.4} {
		poles = append(poles, pole{value: value, coupling: math.Cbrt(value), count: 1})
		product, sum = product*value, sum+math.Cbrt(value*value)/value
	}
	got := 1.0
	for _, r := range solveArrowhead(poles) {
		got *= r.value
	}
	if want := -product * sum; !(math.Abs(got/want-1) < 1e-13) {
		t.Errorf("product of eigenvalues = %g, want %g", got, want)
	}
}
