package load

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/check"
)

// FirstAsset is where the assets begin in the system register, after the two Lagrange multipliers.
const FirstAsset = 2

// Star is the matrix that joins one multiplier to the assets. In the basis of the paper's change,
// it is +Weight on the centre, -Weight on the first asset and 0 elsewhere.
type Star struct {
	Centre int
	Weight float64
	tree   tree
}

// NewStar stores the weights of the edges in a tree with m-bit angles.
func NewStar(centre int, edges []float64, m Bits) Star {
	return Star{Centre: centre, Weight: floats.Norm(edges, 2), tree: newTree(edges, m)}
}

// Size is the length of the states that the star acts on: the assets are padded to whole qubits.
func (s Star) Size() int { return FirstAsset + len(s.tree.negative) }

// Enter takes a state to the star's eigenbasis.
func (s Star) Enter(state []float64, counts *check.Counts) {
	s.tree.unprepare(state[FirstAsset:], counts)
	s.hadamard(state)
}

// Leave undoes Enter.
func (s Star) Leave(state []float64, counts *check.Counts) {
	s.hadamard(state)
	s.tree.prepare(state[FirstAsset:], counts)
}

func (s Star) hadamard(state []float64) {
	centre, first := state[s.Centre], state[FirstAsset]
	state[s.Centre], state[FirstAsset] = (centre+first)/math.Sqrt2, (centre-first)/math.Sqrt2
}

// Column returns column j of the matrix whose eigenvalues are plus and minus where the star's are
// +Weight and -Weight, and 0 elsewhere. The counts are those of applying it to any one state.
func (s Star) Column(j int, plus, minus float64) ([]float64, check.Counts) {
	var counts check.Counts
	state := make([]float64, s.Size())
	state[j] = 1
	s.Enter(state, &counts)
	centre, first := state[s.Centre], state[FirstAsset]
	clear(state)
	state[s.Centre], state[FirstAsset] = plus*centre, minus*first
	s.Leave(state, &counts)
	return state, counts
}
