package blocks

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/qpest.git/estimate/internal/circuit"
)

// The names of the circuits that make and use a phase gradient.
const (
	GradientName     = "phase gradient"
	IdleName         = "idle gradient"
	RotateByWordName = "rotation by a word"
)

func named(name string, build func(b *builder)) *circuit.Circuit {
	return circuit.New(build).AsPartOf(name, 0)
}

// Gradient prepares Σ exp(2πi·x/2^b)|x⟩, which adding k multiplies by exp(−2πi·k/2^b).
// Its top qubits are a narrower gradient.
func Gradient(bits int) *circuit.Circuit {
	return named(GradientName, func(b *builder) {
		for i, q := range b.Operand("gradient", bits) {
			b.H(q)
			b.Phase(q, math.Ldexp(2*math.Pi, i-bits))
		}
	})
}

// WithControlledGradient gives the body a register that is the phase gradient if the control is 1, and otherwise a uniform
// state, which adding does not change. So the control applies to every rotation that the body makes with that register.
func WithControlledGradient(b *builder, control qubit, gradient register, body func(gradient register)) {
	var idle register
	undo := b.Compute(func() {
		idle = b.Ancilla(len(gradient))
		b.Call(named(IdleName, func(b *builder) { b.H(b.Operand("idle", len(gradient))...) }), idle)
		b.ControlledSwap(control, gradient, idle)
	})
	body(idle)
	undo()
}

// RotateByWord rotates a target about Y by 2π·word/2^b. It adds the word to the gradient or subtracts it,
// depending on the target's eigenvalue of Y.
func RotateByWord(bits int) *circuit.Circuit {
	return named(RotateByWordName, func(b *builder) {
		word, target, gradient := b.Operand("word", bits), b.Qubit("target"), b.Operand("gradient", bits)
		undo := b.Compute(func() {
			b.Sdg(target)
			b.H(target)
			b.CNOT(target, gradient...)
		})
		Add(b, word, gradient)
		undo()
	})
}

// AngleWord is the word that [RotateByWord] takes for an angle.
func AngleWord(angle float64, bits int) *big.Int { return Round(angle/(2*math.Pi), bits) }

// Tree prepares a real unit vector one qubit at a time, the most significant first. Each qubit is rotated by an angle that
// is looked up by the qubits above it. The angles of the last level carry the signs.
type Tree struct {
	// Table is the prefix of the names of the routines that look up and erase the angles.
	Table        string
	Levels, Bits int
	Memory       Memory
	// Vectors is the number of vectors. If there are several, the operand "choice" selects one.
	Vectors float64
	// Vector is nil if the circuit is only to be counted. What it returns is padded with zeros.
	Vector func(choice int) []float64
}

// SingleVector returns the Vector function of a tree with only one vector, or nil if that vector is nil.
func SingleVector(vector []float64) func(int) []float64 {
	if vector == nil {
		return nil
	}
	return func(int) []float64 { return vector }
}

func (t Tree) choiceBits() int {
	if t.Vectors <= 1 {
		return 0
	}
	return IndexBits(t.Vectors)
}

// Circuit has the operands choice, target and gradient.
func (t Tree) Circuit() *circuit.Circuit {
	rotate := RotateByWord(t.Bits)
	return circuit.New(func(b *builder) {
		choice, target, gradient := b.Operand("choice", t.choiceBits()), b.Operand("target", t.Levels), b.Operand("gradient", t.Bits)
		word := b.Ancilla(t.Bits)
		for level := range t.Levels {
			lookup, erase := t.level(level)
			address := slices.Concat(target[t.Levels-level:], choice)
			b.Call(lookup, address, word)
			b.Call(rotate, word, target[t.Levels-level-1:][:1], gradient)
			b.Call(erase, address, word)
		}
	})
}

// Lookups gathers the lookups of all levels, each into a word of its own. Its inverse gathers the erasures.
func (t Tree) Lookups() *circuit.Circuit {
	return circuit.New(func(b *builder) {
		choice, target, words := b.Operand("choice", t.choiceBits()), b.Operand("target", t.Levels), b.Operand("words", t.Levels*t.Bits)
		for level, word := range Split(words, t.Bits) {
			lookup, _ := t.level(level)
			b.Call(lookup, target[t.Levels-level:], choice, word)
		}
	})
}

func (t Tree) level(level int) (lookup, erase *circuit.Circuit) {
	table := Table{Words: math.Ldexp(t.Vectors, level), AddressBits: t.choiceBits() + level, Bits: t.Bits}
	if t.Vector != nil {
		var words []*big.Int
		for choice := range int(t.Vectors) {
			padded := make([]float64, 1<<t.Levels)
			copy(padded, t.Vector(choice))
			for node := range slices.Chunk(padded, len(padded)>>level) {
				left, right := node[0], node[1]
				if half := len(node) / 2; half > 1 {
					left, right = floats.Norm(node[:half], 2), floats.Norm(node[half:], 2)
				}
				words = append(words, AngleWord(math.Atan2(right, left), t.Bits))
			}
		}
		table.Word = func(address int) *big.Int { return words[address] }
	}
	lookup, erase = t.Memory(table)
	share := 1 / float64(t.Levels)
	return lookup.AsPartOf(t.Table+"_lookups", share), erase.AsPartOf(t.Table+"_erasures", share)
}
