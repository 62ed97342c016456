package kkt

import (
	"cmp"
	"math"
	"runtime"
	"slices"

	"example.com/qpest.git/internal/parallel"
)

const (
	epsilon = 0x1p-52
	// negligible couplings are dropped, so that no square overflows or underflows.
	negligible = 1e-70
	// rootsPerWorker is the least work that repays a goroutine.
	rootsPerWorker = 256
)

// pole is one diagonal entry of D.
type pole struct {
	value    float64
	coupling float64 // its entry of z
	probe    float64 // its entry of a vector that is to be expressed in the new eigenbasis
	count    float64 // below 1 when the entry stands for a fraction of an eigenvalue
}

// arrowheadRoot is one eigenpair of the bordered matrix.
type arrowheadRoot struct {
	value float64
	head  float64 // the unit eigenvector's entry on the added coordinate
	probe float64 // its inner product with the probe vector
	count float64
}

// solveArrowhead diagonalises a diagonal matrix with one added row and column, [[0, zᵀ], [z, D]], in O(n²).
// It returns the len(poles)+1 eigenpairs, in no particular order.
//
// Eigenvalues keep their relative accuracy however small they are, which a dense solver cannot offer:
// a market of 1e9 assets has eigenvalues of 1 and of 1e-11 side by side.
func solveArrowhead(poles []pole) []arrowheadRoot {
	coupled, roots := deflate(poles)
	if len(coupled) == 0 {
		return append(roots, arrowheadRoot{head: 1, count: 1})
	}
	equation := newSecular(coupled)
	points := make([]point, len(coupled)+1)
	workers := min(runtime.GOMAXPROCS(0), 1+len(points)/rootsPerWorker)
	parallel.For(len(points), workers, func(_, j int) { points[j] = equation.root(j) })
	parallel.For(len(coupled), workers, func(_, i int) {
		coupled[i].coupling = math.Copysign(equation.exactCoupling(i, points), coupled[i].coupling)
	})
	found := make([]arrowheadRoot, len(points))
	parallel.For(len(found), workers, func(_, j int) { found[j] = normalisedRoot(coupled, j, points[j]) })
	return append(roots, found...)
}

// deflate sets aside the poles with no coupling, which are eigenvalues already. The rest are distinct and ascending.
func deflate(poles []pole) (coupled []pole, untouched []arrowheadRoot) {
	sorted := slices.Clone(poles)
	slices.SortStableFunc(sorted, func(p, q pole) int { return cmp.Compare(p.value, q.value) })
	coupled, untouched = sorted[:0], make([]arrowheadRoot, 0, len(poles)+1)
	for _, p := range sorted {
		if math.Abs(p.coupling) > negligible {
			last := len(coupled) - 1
			if last < 0 || p.value-coupled[last].value > 4*epsilon*math.Abs(p.value) {
				coupled = append(coupled, p)
				continue
			}
			// Equal poles may be rotated into each other until only one is coupled.
			q := &coupled[last]
			length := math.Hypot(q.coupling, p.coupling)
			cos, sin := q.coupling/length, p.coupling/length
			q.coupling, q.probe, p.probe = length, cos*q.probe+sin*p.probe, cos*p.probe-sin*q.probe
		}
		untouched = append(untouched, arrowheadRoot{value: p.value, probe: p.probe, count: p.count})
	}
	return coupled, untouched
}

// normalisedRoot normalises the eigenvector (1, z/(λ−d)) of root j.
func normalisedRoot(poles []pole, j int, at point) arrowheadRoot {
	squares, probe := 1.0, 0.0
	for _, p := range poles {
		entry := -p.coupling / at.to(p.value)
		squares += entry * entry
		probe += entry * p.probe
	}
	head, count := 1/math.Sqrt(squares), 1.0
	if j > 0 && j < len(poles) {
		count = (poles[j-1].count + poles[j].count) / 2
	}
	return arrowheadRoot{value: at.origin + at.offset, head: head, probe: probe * head, count: count}
}
