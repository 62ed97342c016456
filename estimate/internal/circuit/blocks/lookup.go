package blocks

import (
	"math/big"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
)

// Table is classical data to be read in superposition.
type Table struct {
	Words             float64
	AddressBits, Bits int
	// Word is nil for a circuit that is only to be counted. The count does not depend on the data.
	Word func(address int) *big.Int
	// OriginalAddress is set if the address register changes between the lookup and the erasure. It maps the later
	// address to the one that was looked up.
	OriginalAddress func(address int) int
}

// word returns the low bits of the word at any address, in range or not, and nil if the table has no data.
func (t Table) word(address int) *big.Int {
	if t.Word == nil {
		return nil
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(t.Bits))
	return modulus.Mod(t.Word(alias(address, t.AddressBits, int(t.Words))), modulus)
}

func (t Table) circuit(build func(b *builder, address, word register)) *circuit.Circuit {
	return circuit.New(func(b *builder) { build(b, b.Operand("address", t.AddressBits), b.Operand("word", t.Bits)) })
}

// A Memory builds a lookup, whose operands are an address and a word of zeros, and the erasure that is its inverse.
// A lookup must be erased before the same circuit is called again.
type Memory func(Table) (lookup, erase *circuit.Circuit)

// selfInverse returns a lookup that is its own inverse, and a copy of it as the erasure.
func selfInverse(lookup *circuit.Circuit) (_, erase *circuit.Circuit) {
	again := *lookup
	circuit.SetInverse(lookup, &again)
	return lookup, &again
}

// Ideal queries an ideal qRAM, which has no gates.
func Ideal(t Table) (lookup, erase *circuit.Circuit) {
	return selfInverse(t.circuit(func(b *builder, address, word register) {
		b.Apply(circuit.Device, circuit.None, circuit.None, circuit.Detail{Qubits: word, Arguments: []register{address}, Word: t.word})
	}))
}

// QROM writes the word by unary iteration.
func QROM(t Table) (lookup, erase *circuit.Circuit) {
	return selfInverse(t.circuit(func(b *builder, address, word register) {
		it := iteration{identicalVisits: t.Word == nil, visit: func(b *builder, value float64, active qubit, word register) {
			b.Write(active, word, t.word(int(value)))
		}}
		it.over(b, address, t.Words, word)
	}))
}

// BucketBrigade sets a tree of routers from the address, and sends each bit of the word down it in the X basis,
// where a leaf that stores a 1 flips its phase.
func BucketBrigade(t Table) (lookup, erase *circuit.Circuit) {
	levels := make([]*circuit.Circuit, t.AddressBits)
	for i := range levels {
		levels[i] = routers(1 << i)
	}
	return selfInverse(t.circuit(func(b *builder, address, word register) {
		wires, directions := []register{b.Ancilla(1)}, []register{}
		for i := range levels {
			wires, directions = append(wires, b.Ancilla(2<<i)), append(directions, b.Ancilla(1<<i))
		}
		send := func(q qubit, depth int) {
			b.Swap(register{q}, wires[0])
			for i, level := range levels[:depth] {
				b.Call(level, directions[i], wires[i], wires[i+1])
			}
		}
		unroute := b.Compute(func() {
			for i := range levels {
				send(address[len(address)-1-i], i)
				b.Swap(wires[i], directions[i])
			}
		})
		leaves := wires[len(levels)]
		for bit, q := range word {
			undo := b.Compute(func() {
				b.H(q)
				send(q, len(levels))
			})
			b.Apply(circuit.Signs, circuit.None, circuit.None, circuit.Detail{Qubits: leaves, Mask: t.bitPlane(bit)})
			undo()
		}
		unroute()
	}))
}

// routers is one level of a bucket brigade. Each sends its input to one of two ports, as its direction says.
func routers(count int) *circuit.Circuit {
	level := circuit.New(func(b *builder) {
		directions, inputs, ports := b.Operand("directions", count), b.Operand("inputs", count), b.Operand("ports", 2*count)
		for _, side := range []int{1, 0} {
			b.Layer(func() {
				for i, direction := range directions {
					b.ControlledSwap(direction, inputs[i:i+1], ports[2*i+side:][:1])
				}
			})
			b.X(directions...)
		}
	})
	circuit.SetInverse(level, level)
	return level
}

// bitPlane gathers one bit of every word.
func (t Table) bitPlane(bit int) *big.Int {
	if t.Word == nil {
		return nil
	}
	bitPlane := new(big.Int)
	for address := range 1 << t.AddressBits {
		bitPlane.SetBit(bitPlane, address, t.word(address).Bit(bit))
	}
	return bitPlane
}

// BringToFront swaps the register that an index selects into the first place.
func BringToFront(b *builder, index register, registers []register) {
	swapNetwork(len(index), len(registers), func(bit, front, back int) { b.ControlledSwap(index[bit], registers[front], registers[back]) })
}

func swapNetwork(bits, registers int, swap func(bit, front, back int)) {
	for bit := bits - 1; bit >= 0; bit-- {
		for front := range min(1<<bit, registers-1<<bit) {
			swap(bit, front, front+1<<bit)
		}
	}
}

// Split cuts a register into equal parts.
func Split(r circuit.Register, width int) []circuit.Register {
	return slices.Collect(slices.Chunk(r, width))
}
