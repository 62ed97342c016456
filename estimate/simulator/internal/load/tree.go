package load

import (
	"math"
	"math/bits"

	"example.com/qpest.git/estimate/check"
)

// tree is a Kerenidis-Prakash tree as a unitary that takes |0⟩ to the stored unit vector.
type tree struct {
	levels   [][]rotation // level l has one for each value of the l leading qubits
	negative []bool
}

type rotation struct{ sin, cos float64 }

// newTree takes its angles from the norms of each node's two halves, and applies the signs afterwards.
func newTree(vector []float64, m Bits) tree {
	magnitudes := make([]float64, len(vector))
	for i, v := range vector {
		magnitudes[i] = math.Abs(v)
	}
	t := newSignedTree(magnitudes, m)
	for i, v := range vector {
		t.negative[i] = v < 0
	}
	return t
}

// newSignedTree has the signs in the angles of its last level.
func newSignedTree(vector []float64, m Bits) tree {
	qubits := bits.Len(uint(len(vector) - 1))
	nodes := make([]float64, 1<<qubits)
	copy(nodes, vector)
	t := tree{levels: make([][]rotation, qubits), negative: make([]bool, len(nodes))}
	for l := qubits - 1; l >= 0; l-- {
		t.levels[l] = make([]rotation, 1<<l)
		for node := range t.levels[l] {
			left, right := nodes[2*node], nodes[2*node+1]
			sin, cos := math.Sincos(m.angle(math.Atan2(right, left)))
			t.levels[l][node], nodes[node] = rotation{sin, cos}, math.Hypot(left, right)
		}
	}
	return t
}

// Prepare returns what a tree of m-bit angles, signs included, makes of |0⟩: about the vector's direction.
func Prepare(vector []float64, m Bits) []float64 {
	t := newSignedTree(vector, m)
	register := make([]float64, len(t.negative))
	register[0] = 1
	t.prepare(register, new(check.Counts))
	return register[:len(vector)] // no angle turns toward the padding
}

func (t tree) prepare(register []float64, counts *check.Counts) {
	for l := range t.levels {
		t.turn(register, l, 1, counts)
	}
	t.flipSigns(register, counts)
	counts.TreePreparations++
}

func (t tree) unprepare(register []float64, counts *check.Counts) {
	t.flipSigns(register, counts)
	for l := len(t.levels) - 1; l >= 0; l-- {
		t.turn(register, l, -1, counts)
	}
	counts.TreePreparations++
}

// turn rotates one qubit by the angle that the qubits before it look up.
func (t tree) turn(register []float64, level int, direction float64, counts *check.Counts) {
	half := len(register) >> (level + 1)
	for node, r := range t.levels[level] {
		zero, one := register[2*node*half:][:half], register[(2*node+1)*half:][:half]
		for i := range zero {
			zero[i], one[i] = r.cos*zero[i]-direction*r.sin*one[i], direction*r.sin*zero[i]+r.cos*one[i]
		}
	}
	counts.TreeLookups += 2 // to load the angle, and to unload it
}

func (t tree) flipSigns(register []float64, counts *check.Counts) {
	for i, negative := range t.negative {
		if negative {
			register[i] = -register[i]
		}
	}
	counts.TreeLookups += 2
}
