// Package blocks builds the circuits that routines are made of: arithmetic, lookups, and the preparation of states.
// Functions that take a builder add their gates to it. Those that also take a body compute a temporary qubit or register,
// call the body with it, and uncompute it.
package blocks

import (
	"math"
	"math/big"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
)

type (
	builder  = circuit.Builder
	qubit    = circuit.Qubit
	register = circuit.Register
)

// carry computes the carry out of one bit position. It leaves the carry in, which may be None, XORed into x and y.
func carry(b *builder, in, x, y qubit) qubit {
	out := b.Ancilla(1)[0]
	if in == circuit.None {
		b.And(x, y, out)
		return out
	}
	b.CNOT(in, x, y)
	b.And(x, y, out)
	b.CNOT(in, out)
	return out
}

// Add adds x to y, modulo their width: Gidney's ripple-carry adder.
func Add(b *builder, x, y register) { ControlledAdd(b, circuit.None, x, y) }

// ControlledAdd adds x to y if the control is 1 or None.
func ControlledAdd(b *builder, control qubit, x, y register) {
	var place func(i int, in qubit)
	place = func(i int, in qubit) {
		if i+1 < len(y) {
			var out qubit
			undo := b.Compute(func() { out = carry(b, in, x[i], y[i]) })
			place(i+1, out)
			undo()
		}
		undo := b.Compute(func() {
			if in != circuit.None {
				b.CNOT(in, x[i])
			}
		})
		if control == circuit.None {
			b.CNOT(x[i], y[i])
		} else {
			b.Toffoli(control, x[i], y[i])
		}
		undo()
	}
	place(0, circuit.None)
}

// Subtract subtracts x from y if the control is 1 or None, as the complement of a sum.
func Subtract(b *builder, control qubit, x, y register) {
	b.X(y...)
	ControlledAdd(b, control, x, y)
	b.X(y...)
}

// Negate replaces y by −y if the control is 1.
func Negate(b *builder, control qubit, y register) {
	b.CNOT(control, y...)
	zeros := b.Ancilla(len(y) - 1)
	Add(b, slices.Concat(register{control}, zeros), y)
	b.Free(zeros)
}

// WithConstant gives the body a register that holds a value if the control is 1 or None, and else 0.
func WithConstant(b *builder, control qubit, value *big.Int, width int, body func(register)) {
	constant := b.Ancilla(width)
	b.Write(control, constant, value)
	body(constant)
	b.Write(control, constant, value)
	b.Free(constant)
}

// AddConstant adds a value to y if the control is 1 or None.
func AddConstant(b *builder, control qubit, value *big.Int, y register) {
	WithConstant(b, control, value, len(y), func(x register) { Add(b, x, y) })
}

// WhenGreater gives the body a qubit that says whether x > y: then x plus the complement of y overflows.
// The body must leave x and y alone.
func WhenGreater(b *builder, x, y register, body func(greater qubit)) {
	overflow := circuit.None
	undo := b.Compute(func() {
		b.X(y...)
		for i := range x {
			overflow = carry(b, overflow, x[i], y[i])
		}
	})
	body(overflow)
	undo()
}

// WhenAtMost gives the body a qubit that says whether x is at most a constant.
func WhenAtMost(b *builder, x register, limit *big.Int, body func(within qubit)) {
	WithConstant(b, circuit.None, limit, len(x), func(y register) {
		WhenGreater(b, x, y, func(greater qubit) {
			b.X(greater)
			body(greater)
			b.X(greater)
		})
	})
}

// When gives the body a qubit that says whether some qubits are all 1 and the others all 0, by a chain of ANDs.
func When(b *builder, ones, zeros register, body func(match qubit)) {
	all := slices.Concat(ones, zeros)
	match := all[0]
	undo := b.Compute(func() {
		b.X(zeros...)
		for i, next := range b.Ancilla(len(all) - 1) {
			b.And(match, all[i+1], next)
			match = next
		}
	})
	body(match)
	undo()
}

// Multiply sets a product, of zeros, to x·y. It adds a row of the longer factor for each bit of the shorter.
func Multiply(b *builder, x, y, product register) {
	if len(x) < len(y) {
		x, y = y, x
	}
	row := func(bit qubit, into register) {
		for i, q := range x {
			b.And(bit, q, into[i])
		}
	}
	row(y[0], product)
	for shift := 1; shift < len(y); shift++ {
		var partial register
		undo := b.Compute(func() {
			partial = b.Ancilla(len(x) + 1)
			row(y[shift], partial)
		})
		Add(b, partial, product[shift:][:len(partial)])
		undo()
	}
}

// AddMultiple adds factor·x to y, modulo its width, by rounding the factor's multiple for each bit of x.
// If x is signed, its top bit counts negative.
func AddMultiple(b *builder, factor float64, x register, signed bool, y register) {
	for i, bit := range x {
		multiple := Round(factor, i)
		if signed && i == len(x)-1 {
			multiple.Neg(multiple)
		}
		AddConstant(b, bit, multiple, y)
	}
}

// Address sets an address, of zeros, to row·stride + column.
func Address(b *builder, row, column register, stride float64, address register) {
	for i, bit := range column {
		b.CNOT(bit, address[i])
	}
	for i, bit := range row {
		AddConstant(b, bit, Round(stride, 0), address[i:])
	}
}

// Divide is restoring division. The dividend has 2w − 1 bits and ends as the remainder. The quotient has w bits, as does
// the divisor, whose top bit must be 0. A quotient that would overflow has at least its top bit set.
func Divide(b *builder, dividend, divisor, quotient register) {
	for i := len(quotient) - 1; i >= 0; i-- {
		window := dividend[i:][:len(divisor)]
		WhenGreater(b, divisor, window, func(greater qubit) { b.CNOT(greater, quotient[i]) })
		b.X(quotient[i])
		Subtract(b, quotient[i], divisor, window)
	}
}

// Round returns the integer nearest to x·2^shift. It returns 0 for a number that is not finite, as in a circuit without data.
func Round(x float64, shift int) *big.Int {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return new(big.Int)
	}
	scaled := new(big.Float).SetMantExp(big.NewFloat(x), shift)
	if !scaled.IsInt() {
		scaled.SetFloat64(math.Round(math.Ldexp(x, shift)))
	}
	whole, _ := scaled.Int(nil)
	return whole
}

// IndexBits is the number of bits in an index of count items, and at least 1.
func IndexBits(count float64) int {
	bits := 1
	for math.Ldexp(1, bits) < count {
		bits++
	}
	return bits
}
