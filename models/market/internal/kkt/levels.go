package kkt

import (
	"cmp"
	"math"
	"slices"
)

// Level is an eigenvalue of ρ with its multiplicity. Both data and models are reduced to a list of these.
type Level struct {
	Value, Count float64
	// Along holds the components of q₀ and q₁ on one eigenvector; the level's other eigenvectors are orthogonal to both.
	Along Vec
}

// LevelPair spreads the part of q₀ and q₁ that lies in one eigenspace, given by its two roots, over two levels.
func LevelPair(value, count float64, roots Mat) []Level {
	first := min(count/2, 1)
	return []Level{{value, first, roots[0]}, {value, count - first, roots[1]}}
}

// InversePower is Qᵀρ⁻ᵏQ for Q = (q₀ q₁). No level may be null.
func InversePower(levels []Level, k float64) Mat {
	var sum Mat
	for _, l := range levels {
		sum = sum.Plus(l.Along.Outer(math.Pow(l.Value, -k)))
	}
	return sum
}

// Bordered returns the non-zero levels of A, by ascending |λ|, with the entries (η, θ) of each eigenvector as Along.
// The paper calls each constraint's row and column of A a star; stars holds the two rows in the basis q₀, q₁.
// It adds one star at a time, after a rotation of (η, θ) that makes them orthogonal.
func Bordered(levels []Level, stars Mat) []Level {
	columns := stars.Transposed()
	axes := columns[0].Outer(1).Plus(columns[1].Outer(1)).Axes()
	strong, weak := columns.Apply(axes[0]), columns.Apply(axes[1])

	modes := make([]Level, 0, 2*len(levels))
	poles := make([]pole, 0, len(levels)+1)
	for _, l := range levels {
		if l.Count > 1 {
			modes = append(modes, Level{Value: l.Value, Count: l.Count - 1})
		}
		poles = append(poles, pole{
			value: l.Value, coupling: l.Along.Dot(strong), probe: l.Along.Dot(weak), count: min(l.Count, 1),
		})
	}
	roots := solveArrowhead(poles)
	poles = poles[:0]
	for _, r := range roots {
		if stars.determinant() == 0 {
			r.probe = 0 // the weak star is only rounding
		}
		poles = append(poles, pole{value: r.value, coupling: r.probe, probe: r.head, count: r.count})
	}
	for _, r := range solveArrowhead(poles) {
		entries := axes[0].Times(r.probe).Plus(axes[1].Times(r.head))
		modes = append(modes, Level{Value: r.value, Count: r.count, Along: entries})
	}
	modes = slices.DeleteFunc(modes, func(mode Level) bool { return mode.Value == 0 })
	slices.SortStableFunc(modes, func(p, q Level) int { return cmp.Compare(math.Abs(p.Value), math.Abs(q.Value)) })
	return modes
}
