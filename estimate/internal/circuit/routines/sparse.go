package routines

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

// storedRho is the paper's inputs 4 and 5. An entry is numbered by its row and its place in the row.
type storedRho struct {
	largest float64
	values  []*big.Int
	// transposes holds the number of the entry across the diagonal, and indices its place and row side by side.
	transposes []int
	indices    []*big.Int
}

func (r *kktRoute) newStoredRho(d *Data) storedRho {
	s, assets, places := r.system(), int(r.sizes.Assets), int(r.sizes.Sparsity)
	kept := func(j, k int) bool {
		// A threshold is often set just above a correlation, which rounding must not bring back.
		return j == k || s.rho.At(j, k) != 0 && math.Abs(s.sample.At(j, k)) >= d.Threshold*(1+1e-12)*math.Sqrt(s.sample.At(j, j)*s.sample.At(k, k))
	}
	var stored storedRho
	columns := make([][]int, assets)
	for j := range columns {
		stored.largest = max(stored.largest, s.rho.At(j, j))
		for k := range assets {
			if places == assets || kept(j, k) {
				columns[j] = append(columns[j], k)
			}
		}
		if len(columns[j]) > places {
			r.fail(fmt.Errorf("a row of Σ keeps %d entries, but the design has room for %d", len(columns[j]), places))
			return storedRho{}
		}
	}
	for j := range assets {
		for place := range places {
			// A place that is left over holds 0, and is its own transpose.
			value, row, transpose := 0.0, j, place
			if place < len(columns[j]) {
				row = columns[j][place]
				transpose = slices.Index(columns[row], j)
				if kept(j, row) {
					value = s.rho.At(j, row) / stored.largest
				}
			}
			stored.values = append(stored.values, signAndMagnitude(blocks.Round(value, r.dataBits), r.dataBits))
			stored.transposes = append(stored.transposes, row*places+transpose)
			stored.indices = append(stored.indices, big.NewInt(int64(row<<blocks.IndexBits(r.sizes.Sparsity)|transpose)))
		}
	}
	return stored
}

// sparseEncoding prepares a superposition of a row's entries, turns each value into an amplitude, and transposes the entry.
// It works in a separate register, which holds the first diagonal entry when on is 0, so that transposing does nothing.
func (r *kktRoute) sparseEncoding() encoding {
	stored, m, placeBits := lazyFromData(r.Library, r.newStoredRho), r.dataBits, blocks.IndexBits(r.sizes.Sparsity)
	words, entryBits := r.sizes.Assets*r.sizes.Sparsity, placeBits+r.assetBits
	addressBits := blocks.IndexBits(words)
	values := r.table("value", func() blocks.Table {
		return blocks.Table{Words: words, AddressBits: addressBits, Bits: m + 2, Word: wordsOf(stored().values)}
	})
	dense := r.sizes.Sparsity == r.sizes.Assets
	indices := r.table("index", func() blocks.Table {
		if dense { // its oracle is a swap, and its table is never read
			return blocks.Table{Words: 1, AddressBits: 1, Bits: entryBits, Word: wordsOf(stored().indices)}
		}
		origin := func(address int) int { return stored().transposes[address] }
		return blocks.Table{Words: words, AddressBits: addressBits, Bits: entryBits, Word: wordsOf(stored().indices), OriginalAddress: origin}
	})
	e := encoding{flagBits: 1 + placeBits + m, alpha: func() float64 { return r.sizes.Sparsity * stored().largest }}
	e.riskTest = func() readout { return hadamardTest(e) }

	atEntry := func(b *builder, entry register, body func(address register)) {
		var address register
		undo := b.Compute(func() {
			address = b.Ancilla(addressBits)
			blocks.Address(b, entry[placeBits:], entry[:placeBits], r.sizes.Sparsity, address)
		})
		body(address)
		undo()
	}
	applyValue := func(b *builder, active qubit, address, reference register, flag qubit) {
		value := b.Ancilla(m + 2)
		b.Call(values(), address, value)
		b.CNOT(active, flag)
		flagAmplitude(b, active, reference, value[:m+1], value[m+1], flag)
		b.Call(values().Inverse(), address, value)
		b.Free(value)
	}
	e.circuit = r.hermitian("rho_encoding", func(b *builder) {
		on := b.Qubit("on")
		_, index, multiplier := r.systemOperand(b)
		flags := splitter{b.Operand("flags", e.flagBits)}
		flag, place, reference := flags.qubit(), flags.take(placeBits), flags.take(m)
		onAssets(b, on, multiplier, flag, func(active qubit) {
			var entry register
			undo := b.Compute(func() {
				blocks.Uniform(b, place, r.sizes.Sparsity)
				b.H(reference...)
				entry = b.Ancilla(entryBits)
				b.ControlledSwap(active, entry, slices.Concat(place, index))
			})
			if dense {
				atEntry(b, entry, func(address register) { applyValue(b, active, address, reference, flag) })
				b.Swap(entry[:placeBits], entry[placeBits:])
			} else {
				transpose := b.Ancilla(entryBits)
				atEntry(b, entry, func(address register) {
					applyValue(b, active, address, reference, flag)
					b.Call(indices(), address, transpose)
				})
				b.Swap(entry, transpose)
				atEntry(b, entry, func(address register) { b.Call(indices().Inverse(), address, transpose) })
				b.Free(transpose)
			}
			undo()
		})
	})
	return e
}
