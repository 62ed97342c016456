package circuit

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// Builder collects the operations of a circuit. It panics at a mistake in the program that uses it.
type Builder struct {
	circuit Circuit
	inUse   int
}

// New builds a circuit. The build function must declare the operands first. Any ancillas that it has not freed are freed.
func New(build func(b *Builder)) *Circuit {
	b := new(Builder)
	build(b)
	c := &b.circuit
	b.Free(span(c.Inputs, b.inUse-c.Inputs))
	c.Width = c.Inputs
	c.computeWidth()
	return c
}

func span(first, width int) Register {
	r := make(Register, width)
	for i := range r {
		r[i] = Qubit(first + i)
	}
	return r
}

// Operand declares the next register that a caller provides.
func (b *Builder) Operand(name string, width int) Register {
	if len(b.circuit.Ops) > 0 {
		panic("circuit: the operand " + name + " follows an operation")
	}
	r := span(b.inUse, width)
	b.inUse += width
	b.circuit.Inputs, b.circuit.Operands = b.inUse, append(b.circuit.Operands, Operand{name, r})
	return r
}

// Qubit declares an operand of one qubit.
func (b *Builder) Qubit(name string) Qubit { return b.Operand(name, 1)[0] }

// Ancilla allocates qubits that are 0.
func (b *Builder) Ancilla(width int) Register {
	r := span(b.inUse, width)
	b.inUse += width
	b.assertZero(r)
	return r
}

// Free releases the ancillas that were allocated last, which must be 0 again.
func (b *Builder) Free(registers ...Register) {
	r := slices.Concat(registers...)
	b.assertZero(r)
	b.inUse -= len(r)
	if len(r) > 0 && int(slices.Min(r)) != b.inUse {
		panic("circuit: ancillas are freed out of order")
	}
}

func (b *Builder) assertZero(r Register) {
	if len(r) > 0 {
		b.Apply(AssertZero, None, None, Detail{Qubits: r})
	}
}

// Apply adds an operation that has a detail.
func (b *Builder) Apply(kind Kind, first, second Qubit, detail Detail) {
	detail.InUse = b.inUse
	b.circuit.Ops = append(b.circuit.Ops, Op{Kind: kind, A: first, B: second, C: None, Detail: &detail})
}

func (b *Builder) gate(kind Kind, first, second, third Qubit, angle float64) {
	if first == second || third != None && (third == first || third == second) {
		panic("circuit: a gate has the same qubit twice")
	}
	b.circuit.Ops = append(b.circuit.Ops, Op{Kind: kind, A: first, B: second, C: third, Angle: angle, Layer: 1})
}

func (b *Builder) each(kind Kind, qubits Register, angle float64) {
	for _, q := range qubits {
		b.gate(kind, q, None, None, angle)
	}
}

// X flips each qubit.
func (b *Builder) X(qubits ...Qubit) { b.each(X, qubits, 0) }

// Z negates |1⟩.
func (b *Builder) Z(q Qubit) { b.gate(Z, q, None, None, 0) }

// H applies a Hadamard to each qubit.
func (b *Builder) H(qubits ...Qubit) { b.each(H, qubits, 0) }

// S multiplies |1⟩ by i.
func (b *Builder) S(q Qubit) { b.gate(S, q, None, None, math.Pi/2) }

// Sdg multiplies |1⟩ by −i.
func (b *Builder) Sdg(q Qubit) { b.gate(S, q, None, None, -math.Pi/2) }

// Tdg multiplies |1⟩ by exp(−iπ/4).
func (b *Builder) Tdg(q Qubit) { b.gate(T, q, None, None, -math.Pi/4) }

// Phase multiplies |1⟩ by exp(i·angle).
func (b *Builder) Phase(q Qubit, angle float64) { b.gate(Phase, q, None, None, angle) }

// RotateY takes |0⟩ to cos(angle)|0⟩ + sin(angle)|1⟩.
func (b *Builder) RotateY(q Qubit, angle float64) { b.gate(RotateY, q, None, None, angle) }

// CNOT flips each target if the control is 1.
func (b *Builder) CNOT(control Qubit, targets ...Qubit) {
	for _, target := range targets {
		b.gate(CNOT, control, target, None, 0)
	}
}

// CZ negates |11⟩.
func (b *Builder) CZ(first, second Qubit) { b.gate(CZ, first, second, None, 0) }

// Swap exchanges two registers.
func (b *Builder) Swap(first, second Register) {
	for i := range first {
		b.gate(Swap, first[i], second[i], None, 0)
	}
}

// ControlledSwap exchanges two registers if the control is 1.
func (b *Builder) ControlledSwap(control Qubit, first, second Register) {
	for i := range first {
		b.gate(ControlledSwap, control, first[i], second[i], 0)
	}
}

// Toffoli flips the target if both controls are 1.
func (b *Builder) Toffoli(first, second, target Qubit) { b.gate(Toffoli, first, second, target, 0) }

// And sets a target that is 0 to the product of two qubits.
func (b *Builder) And(first, second, target Qubit) { b.gate(And, first, second, target, 0) }

// Write XORs a constant into a register, under a control that may be None.
func (b *Builder) Write(control Qubit, r Register, value *big.Int) {
	b.Apply(Write, control, None, Detail{Qubits: r, Mask: value})
}

// Measure reads registers, all in one cycle.
func (b *Builder) Measure(registers ...Register) { b.onAll(Measure, registers) }

// Postselect measures registers, which must be 0 for the enclosing [Builder.Retry] to succeed.
func (b *Builder) Postselect(registers ...Register) { b.onAll(Postselect, registers) }

// Discard traces registers out.
func (b *Builder) Discard(registers ...Register) { b.onAll(Discard, registers) }

func (b *Builder) onAll(kind Kind, registers []Register) {
	b.Apply(kind, None, None, Detail{Qubits: slices.Concat(registers...)})
}

// Call applies a circuit to qubits that are laid out as its operands.
func (b *Builder) Call(callee *Circuit, arguments ...Register) { b.Repeat(1, callee, arguments...) }

// Repeat calls a circuit many times, as a loop.
func (b *Builder) Repeat(times float64, callee *Circuit, arguments ...Register) {
	b.call(Call, Detail{Callee: callee, Arguments: arguments, Times: times})
}

// RepeatVarying is like Repeat, for steps that would each have their own data. The callee represents them all in the count.
func (b *Builder) RepeatVarying(times float64, callee *Circuit, arguments ...Register) {
	b.call(Call, Detail{Callee: callee, Arguments: arguments, Times: times, Varies: true})
}

// Retry calls a circuit on zeros until its postselection succeeds, which it does with the given probability.
func (b *Builder) Retry(probability float64, callee *Circuit, arguments ...Register) {
	b.call(Retry, Detail{Callee: callee, Arguments: arguments, Times: 1 / probability})
}

func (b *Builder) call(kind Kind, d Detail) {
	given := 0
	for _, argument := range d.Arguments {
		given += len(argument)
	}
	if given != d.Callee.Inputs {
		panic(fmt.Sprintf("circuit: %q takes %d qubits, not %d", d.Callee.Name, d.Callee.Inputs, given))
	}
	if d.Times > 0 {
		b.Apply(kind, None, None, d)
	}
}

// Compute adds the gates of the build function, and returns a function that uncomputes them and frees the ancillas that
// they allocated. Any ancillas that were allocated later must be freed before that.
func (b *Builder) Compute(build func()) (undo func()) {
	start, before := len(b.circuit.Ops), b.inUse
	build()
	end, after := len(b.circuit.Ops), b.inUse
	return func() {
		if b.inUse != after {
			panic("circuit: uncomputing beneath other ancillas")
		}
		b.circuit.Ops, b.inUse = append(b.circuit.Ops, inverted(b.circuit.Ops[start:end])...), before
	}
}

// Layer adds controlled swaps that run at once, and so must share no qubit.
func (b *Builder) Layer(build func()) {
	start := len(b.circuit.Ops)
	build()
	ops, used := b.circuit.Ops[start:], make([]bool, b.inUse)
	for i := range ops {
		op := &ops[i]
		if op.Kind != ControlledSwap || used[op.A] || used[op.B] || used[op.C] {
			panic("circuit: the gates of a layer are not controlled swaps on different qubits")
		}
		used[op.A], used[op.B], used[op.C], op.Layer = true, true, true, 0
	}
	ops[0].Layer = int32(len(ops))
}
