package routines

import (
	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

// Standalone wraps a routine so that it runs without a caller: it first sets the operand "on", and prepares the phase
// gradient. That adds no Toffoli.
func Standalone(routine *circuit.Circuit) *circuit.Circuit {
	return circuit.New(func(b *builder) {
		var operands []register
		for _, operand := range routine.Operands {
			operands = append(operands, b.Operand(operand.Name, len(operand.Qubits)))
		}
		for i, operand := range routine.Operands {
			switch operand.Name {
			case "on":
				b.X(operands[i]...)
			case "gradient":
				b.Call(blocks.Gradient(len(operands[i])), operands[i])
			}
		}
		b.Call(routine, operands...)
	})
}
