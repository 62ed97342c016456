package blocks

import (
	"math"

	"example.com/qpest.git/estimate/internal/circuit"
)

// iteration is unary iteration: it visits each value that an address can have, in order, with a qubit that is 1 for just
// that value. A bit that no value in range has set is ignored, so an address out of range acts as its [alias].
type iteration struct {
	// visit gets the operands that the iteration was given. The active qubit is None if there is only one value.
	visit func(b *builder, value float64, active qubit, operands register)
	// identicalVisits says that every visit after the first builds the same gates, so that subtrees can be shared.
	identicalVisits bool
	subtrees        map[subtree]*circuit.Circuit
}

type subtree struct {
	bits          int
	first, values float64
}

func (it *iteration) over(b *builder, address register, values float64, operands register) {
	it.subtrees = map[subtree]*circuit.Circuit{}
	it.split(b, circuit.None, address, 0, values, operands)
}

func (it *iteration) split(b *builder, active qubit, address register, first, values float64, operands register) {
	if len(address) == 0 {
		it.visit(b, first, active, operands)
		return
	}
	top, rest := address[len(address)-1], address[:len(address)-1]
	half := math.Ldexp(1, len(rest))
	descend := func(branch qubit, first, values float64) {
		b.Call(it.subtree(subtree{len(rest), first, values}, len(operands)), register{branch}, rest, operands)
	}
	switch {
	case values <= half:
		it.split(b, active, rest, first, values, operands)
	case active == circuit.None:
		b.X(top)
		descend(top, first, half)
		b.X(top)
		descend(top, first+half, values-half)
	default:
		When(b, register{active, top}, nil, func(branch qubit) {
			b.CNOT(active, branch)
			descend(branch, first, half)
			b.CNOT(active, branch)
			descend(branch, first+half, values-half)
		})
	}
}

func (it *iteration) subtree(s subtree, operands int) *circuit.Circuit {
	if it.identicalVisits {
		s.first = min(s.first, 1)
	}
	if it.subtrees[s] == nil {
		it.subtrees[s] = circuit.New(func(b *builder) {
			it.split(b, b.Qubit("active"), b.Operand("address", s.bits), s.first, s.values, b.Operand("operands", operands))
		})
	}
	return it.subtrees[s]
}

// alias returns the value in range that unary iteration visits for an address, which may be out of range.
func alias(address, bits, values int) int {
	value := 0
	for bit := bits - 1; bit >= 0; bit-- {
		if with := value | address&(1<<bit); with < values {
			value = with
		}
	}
	return value
}

// RepeatByRegister applies a step as often as a register says, which is at most the given number of times. The step's first
// operand switches it on. Unary iteration turns that switch off when the count is reached.
func RepeatByRegister(b *builder, count register, most float64, step *circuit.Circuit, operands register) {
	enabled := b.Ancilla(1)
	b.X(enabled...)
	it := iteration{identicalVisits: true, visit: func(b *builder, value float64, reached qubit, operands register) {
		if value > 0 {
			b.Call(step, operands)
		}
		b.CNOT(reached, operands[0])
	}}
	it.over(b, count, most+1, append(enabled[:1:1], operands...))
	b.Free(enabled)
}
