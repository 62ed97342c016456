package blocks

import (
	"math"
	"math/big"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
)

// SelectSwap writes a block of words by unary iteration, swaps the wanted one to the front, and measures the others
// in the X basis. The erasure measures the word too, and then corrects the sign that all those outcomes left on each address.
func SelectSwap(t Table) (lookup, erase *circuit.Circuit) {
	s := selectSwap{Table: t, low: blockBits(t.Words, t.Bits)}
	s.outcomes = &circuit.Record{Bits: t.Bits << s.low}
	lookup, erase = t.circuit(s.lookUp), t.circuit(s.erase)
	circuit.SetInverse(lookup, erase)
	return lookup, erase
}

type selectSwap struct {
	Table
	// low is the number of address bits that pick a word within its block.
	low int
	// outcomes has a bit for each qubit of a block.
	outcomes *circuit.Record
}

// blockBits returns log2 of the words in a block. It doubles the block for as long as that saves more steps
// of the iteration than it adds swaps.
func blockBits(words float64, bits int) int {
	low := 0
	for math.Ldexp(words, -low-1) > math.Ldexp(float64(bits), low) {
		low++
	}
	return low
}

func (s selectSwap) overBlocks(b *builder, address register, low int, operands register, visit func(b *builder, first int, active qubit, operands register)) {
	it := iteration{identicalVisits: s.Word == nil, visit: func(b *builder, block float64, active qubit, operands register) {
		visit(b, int(block)<<low, active, operands)
	}}
	it.over(b, address[low:], math.Ceil(math.Ldexp(s.Words, -low)), operands)
}

func (s selectSwap) lookUp(b *builder, address, word register) {
	others := b.Ancilla(s.outcomes.Bits - s.Bits)
	block := slices.Concat(word, others)
	s.overBlocks(b, address, s.low, block, func(b *builder, first int, active qubit, block register) {
		b.Write(active, block, s.block(first))
	})
	BringToFront(b, address[:s.low], Split(block, s.Bits))
	b.Apply(circuit.MeasureX, circuit.None, circuit.None, circuit.Detail{Qubits: others, Record: s.outcomes, First: s.Bits})
}

func (s selectSwap) erase(b *builder, address, word register) {
	b.Apply(circuit.MeasureX, circuit.None, circuit.None, circuit.Detail{Qubits: word, Record: s.outcomes})
	low := blockBits(s.Words, 1)
	hot := b.Ancilla(1 << low)
	undo := b.Compute(func() { oneHot(b, address[:low], hot) })
	s.overBlocks(b, address, low, hot, func(b *builder, first int, active qubit, hot register) {
		for i, q := range hot {
			b.Apply(circuit.Correct, active, q, circuit.Detail{Record: s.outcomes, Mask: s.measured(first + i)})
		}
	})
	undo()
}

// oneHot converts a binary index to one-hot form.
func oneHot(b *builder, index, hot register) {
	b.X(hot[0])
	for bit, q := range index {
		for i, front := range hot[:1<<bit] {
			back := hot[i+1<<bit]
			if bit == 0 {
				b.CNOT(q, back)
			} else {
				b.And(q, front, back)
			}
			b.CNOT(back, front)
		}
	}
}

// block returns the words of an address's block, side by side, as they lie after the swaps that the address makes.
func (s selectSwap) block(address int) *big.Int {
	if s.Word == nil {
		return nil
	}
	places := make([]int, 1<<s.low)
	for i := range places {
		places[i] = address>>s.low<<s.low + i
	}
	swapNetwork(s.low, len(places), func(bit, front, back int) {
		if address>>bit&1 == 1 {
			places[front], places[back] = places[back], places[front]
		}
	})
	block := new(big.Int)
	for _, place := range slices.Backward(places) {
		block.Lsh(block, uint(s.Bits)).Or(block, s.word(place))
	}
	return block
}

// measured returns what the measured qubits held, given the address at the time of the erasure.
func (s selectSwap) measured(address int) *big.Int {
	if s.Word == nil || s.OriginalAddress == nil {
		return s.block(address)
	}
	block := s.block(s.OriginalAddress(alias(address, s.AddressBits, int(s.Words))))
	return block.Lsh(block.Rsh(block, uint(s.Bits)), uint(s.Bits)).Or(block, s.word(address))
}
