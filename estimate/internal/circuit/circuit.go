// Package circuit describes quantum circuits as gates, calls of other circuits and loops, and counts them without unrolling.
//
// A circuit numbers its own qubits, operands first. Its ancillas start and end at 0, and are taken from a stack, so a
// callee's lie above those that its caller holds at the time. Registers have their least significant qubit first.
//
// The packages below build on it: blocks has arithmetic and lookups, routines has the algorithm, and circuittest has a
// gate simulator for their tests. None of them reads the cost formulas, which crosscheck compares with these counts.
package circuit

import (
	"math/big"
	"slices"
)

// Qubit is the number of a qubit in its circuit.
type Qubit int32

// None takes the place of a control qubit in a gate that has no control.
const None Qubit = -1

// Register is a list of qubits.
type Register []Qubit

// Kind says what an [Op] does.
type Kind uint8

// The gates, on A, B and C in that order, controls first.
const (
	X Kind = iota
	Z
	H
	// S, T and Phase multiply |1⟩ by exp(i·Angle). Only Phase has an arbitrary angle.
	S
	T
	Phase
	// RotateY takes |0⟩ to cos(Angle)|0⟩ + sin(Angle)|1⟩.
	RotateY
	CNOT
	CZ
	Swap
	Toffoli
	ControlledSwap
	// And is a Toffoli onto a qubit that is 0. Unand undoes it by a measurement, with no Toffoli.
	And
	Unand
)

// The operations that have a [Detail].
const (
	// Write flips the qubits that the mask selects, under the control A. Signs applies Z to them.
	Write Kind = iota + Unand + 1
	Signs
	// MeasureX measures qubits in the X basis into a record, and resets them. Correct applies Z to B under the
	// control A, if the recorded bits that the mask selects have an odd sum.
	MeasureX
	Correct
	// Device is a query to an ideal qRAM, which XORs the word at the address Arguments[0] into Qubits.
	Device
	// Measure reads a result. Discard traces qubits out, and leaves 0. AssertZero states that they are 0.
	Measure
	Discard
	AssertZero
	// Postselect measures qubits, and fails the innermost Retry unless all are 0.
	Postselect
	// Call applies the callee Times times. Retry applies it to zeros until it succeeds, which takes Times tries on average.
	Call
	Retry
)

// Op is one step of a circuit.
type Op struct {
	Kind    Kind
	A, B, C Qubit
	// Layer is the number of Toffolis that run at once. Only the first gate of a layer has it; the others have 0.
	Layer int32
	Angle float64
	*Detail
}

// Detail holds the further fields of an operation that is not a single gate.
type Detail struct {
	Qubits Register
	// Mask is nil in a circuit that was built without its data, to be counted.
	Mask   *big.Int
	Record *Record
	// First is the bit of the record that the first qubit is measured into.
	First int
	Word  func(address int) *big.Int

	Callee    *Circuit
	Arguments []Register
	Times     float64
	// Varies marks a loop whose steps would have different data. It is counted as a loop, but written out step by step.
	Varies bool
	// InUse is the number of the caller's qubits that are in use.
	InUse int
}

// Record is a register of classical bits, which carries outcomes from one circuit to a later one.
type Record struct{ Bits int }

// Operand is a register that a circuit's caller provides.
type Operand struct {
	Name   string
	Qubits Register
}

// Circuit is a list of operations. It is not safe for concurrent use.
type Circuit struct {
	// Name is that of a routine of the call graph, or of a building block, or empty.
	Name string
	// Share is the fraction of one call of that routine that this circuit performs. It is 0 for a building block.
	Share    float64
	Operands []Operand
	Ops      []Op
	// Inputs counts the operands' qubits, and Width all qubits, with the ancillas of callees.
	Inputs, Width int
	// Inverted is true of a circuit that is another's gates in reverse.
	Inverted bool

	inverse *Circuit
	counts  *Counts
}

// Operand returns the qubits of a named operand.
func (c *Circuit) Operand(name string) Register {
	return c.Operands[slices.IndexFunc(c.Operands, func(o Operand) bool { return o.Name == name })].Qubits
}

// As marks the circuit as one call of a routine.
func (c *Circuit) As(routine string) *Circuit { return c.AsPartOf(routine, 1) }

// AsPartOf marks the circuit as a share of one call of a routine.
func (c *Circuit) AsPartOf(routine string, share float64) *Circuit {
	c.Name, c.Share = routine, share
	return c
}

// SetInverse declares that two circuits undo each other, so that [Circuit.Inverse] does not reverse their gates.
func SetInverse(c, inverse *Circuit) { c.inverse, inverse.inverse = inverse, c }

// Inverse returns the circuit that undoes c.
func (c *Circuit) Inverse() *Circuit {
	if c.inverse == nil {
		inverse := &Circuit{Name: c.Name, Share: c.Share, Operands: c.Operands, Inputs: c.Inputs, Width: c.Inputs, Ops: inverted(c.Ops), Inverted: true}
		inverse.computeWidth()
		SetInverse(c, inverse)
	}
	return c.inverse
}

func (c *Circuit) computeWidth() {
	for _, op := range c.Ops {
		switch op.Kind {
		case AssertZero:
			c.Width = max(c.Width, op.InUse)
		case Call, Retry:
			c.Width = max(c.Width, op.InUse+op.Callee.Width-op.Callee.Inputs)
		}
	}
}

// inverted returns the operations that undo ops. A Retry has no inverse, so it is left as it is: its count is still
// right, and [Counts] marks the circuit as irreversible.
func inverted(ops []Op) []Op {
	inverse := make([]Op, len(ops))
	for i, op := range ops {
		op.Angle = -op.Angle
		switch op.Kind {
		case And:
			op.Kind = Unand
		case Unand:
			op.Kind = And
		case Call:
			detail := *op.Detail
			detail.Callee = detail.Callee.Inverse()
			op.Detail = &detail
		}
		inverse[len(ops)-1-i] = op
	}
	return inverse
}

// Bind returns the frame of the circuit that op calls, given the frame of its caller.
func (op *Op) Bind(caller Frame) Frame {
	callee := Frame{operands: make(Register, 0, op.Callee.Inputs), ancillas: caller.ancillas + Qubit(op.InUse-len(caller.operands))}
	for _, argument := range op.Arguments {
		callee.operands = append(callee.operands, caller.All(argument)...)
	}
	return callee
}

// Frame maps the qubits of one call to those of the outermost circuit.
type Frame struct {
	operands Register
	ancillas Qubit
}

// At maps one qubit. The zero Frame is that of the outermost circuit.
func (f Frame) At(q Qubit) Qubit {
	switch {
	case q == None:
		return None
	case int(q) < len(f.operands):
		return f.operands[q]
	}
	return f.ancillas + q - Qubit(len(f.operands))
}

// All maps a register.
func (f Frame) All(r Register) Register {
	mapped := make(Register, len(r))
	for i, q := range r {
		mapped[i] = f.At(q)
	}
	return mapped
}
