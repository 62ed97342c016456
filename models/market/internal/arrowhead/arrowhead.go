// Package arrowhead diagonalises a diagonal matrix with one added row and column, [[0, zᵀ], [z, D]], in O(n²).
//
// Eigenvalues keep their relative accuracy however small they are, which a dense solver cannot offer:
// a market of 1e9 assets has eigenvalues of 1 and of 1e-11 side by side.
package arrowhead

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

// Pole is one diagonal entry of D.
type Pole struct {
	Value    float64
	Coupling float64 // its entry of z
	Probe    float64 // its entry of a vector that is to be expressed in the new eigenbasis
	Count    float64 // below 1 when the entry stands for a fraction of an eigenvalue
}

// Root is one eigenpair of the bordered matrix.
type Root struct {
	Value float64
	Head  float64 // the unit eigenvector's entry on the added coordinate
	Probe float64 // its inner product with the probe vector
	Count float64
}

// Solve returns the len(poles)+1 eigenpairs, in no particular order.
func Solve(poles []Pole) []Root {
	coupled, roots := deflate(poles)
	if len(coupled) == 0 {
		return append(roots, Root{Head: 1, Count: 1})
	}
	equation := newSecular(coupled)
	points := make([]point, len(coupled)+1)
	inParallel(len(points), func(j int) { points[j] = equation.root(j) })
	inParallel(len(coupled), func(i int) {
		coupled[i].Coupling = math.Copysign(equation.exactCoupling(i, points), coupled[i].Coupling)
	})
	found := make([]Root, len(points))
	inParallel(len(found), func(j int) { found[j] = eigenpair(coupled, j, points[j]) })
	return append(roots, found...)
}

func inParallel(count int, do func(i int)) {
	workers := min(runtime.GOMAXPROCS(0), 1+count/rootsPerWorker)
	share := func(first int) {
		for i := first; i < count; i += workers {
			do(i)
		}
	}
	var group parallel.Group
	for first := 1; first < workers; first++ {
		group.Go(func() { share(first) })
	}
	group.Do(func() { share(0) })
	group.Wait()
}

// deflate sets aside the poles that the border does not touch. The rest are distinct and ascending.
func deflate(poles []Pole) (coupled []Pole, untouched []Root) {
	sorted := slices.Clone(poles)
	slices.SortStableFunc(sorted, func(p, q Pole) int { return cmp.Compare(p.Value, q.Value) })
	coupled, untouched = sorted[:0], make([]Root, 0, len(poles)+1)
	for _, p := range sorted {
		if math.Abs(p.Coupling) > negligible {
			last := len(coupled) - 1
			if last < 0 || p.Value-coupled[last].Value > 4*epsilon*math.Abs(p.Value) {
				coupled = append(coupled, p)
				continue
			}
			// Equal poles may be rotated into each other until only one is coupled.
			q := &coupled[last]
			length := math.Hypot(q.Coupling, p.Coupling)
			cos, sin := q.Coupling/length, p.Coupling/length
			q.Coupling, q.Probe, p.Probe = length, cos*q.Probe+sin*p.Probe, cos*p.Probe-sin*q.Probe
		}
		untouched = append(untouched, Root{Value: p.Value, Probe: p.Probe, Count: p.Count})
	}
	return coupled, untouched
}

// eigenpair normalises the eigenvector (1, z/(λ−d)) of root j.
func eigenpair(poles []Pole, j int, at point) Root {
	squares, probe := 1.0, 0.0
	for _, p := range poles {
		entry := -p.Coupling / at.to(p.Value)
		squares += entry * entry
		probe += entry * p.Probe
	}
	head, count := 1/math.Sqrt(squares), 1.0
	if j > 0 && j < len(poles) {
		count = (poles[j-1].Count + poles[j].Count) / 2
	}
	return Root{Value: at.origin + at.offset, Head: head, Probe: probe * head, Count: count}
}
