package routines

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

// oracle is the paper's first input: prices, or returns, as whole numbers in a table with a row for each date.
type oracle struct {
	delta float64
	words []*big.Int
	// amplitudes are δ·y as the table's rounding leaves them, row by row.
	amplitudes []float64
}

func (l *Library) newOracle(d *Data) oracle {
	returns := mat.DenseCopyOf(d.History.Returns).RawMatrix().Data
	o := oracle{delta: 1 / floats.Norm(returns, math.Inf(1))}
	if !l.design.StoresPrices {
		for _, y := range returns {
			amplitude := blocks.Round(o.delta*y, l.dataBits)
			o.words, o.amplitudes = append(o.words, signAndMagnitude(amplitude, l.dataBits)), append(o.amplitudes, scaled(amplitude, -l.dataBits))
		}
		return o
	}
	// Compounding the returns gives the prices themselves, up to a scale, and bridges any period that was dropped.
	assets := int(l.sizes.Assets)
	prices, highest := make([]float64, len(returns)+assets), make([]float64, assets)
	for i := range prices {
		prices[i] = 1
		if i >= assets {
			prices[i] = prices[i-assets] * (1 + returns[i-assets])
		}
		highest[i%assets] = max(highest[i%assets], prices[i])
	}
	one := big.NewInt(1)
	full := new(big.Int).Sub(blocks.Round(1, l.dataBits), one)
	for i, price := range prices {
		word := blocks.Round(price/highest[i%assets]*(1-math.Ldexp(1, -l.dataBits)), l.dataBits)
		if word.Sign() <= 0 { // it will be a divisor
			word = one
		} else if word.Cmp(full) > 0 {
			word = full
		}
		o.words = append(o.words, word)
		if i >= assets {
			o.amplitudes = append(o.amplitudes, max(-1, min(1, o.delta*(scaled(word, 0)/scaled(o.words[i-assets], 0)-1))))
		}
	}
	return o
}

func scaled(x *big.Int, shift int) float64 {
	value, _ := x.Float64()
	return math.Ldexp(value, shift)
}

// signAndMagnitude lays out a multiple of 2^−bits from −1 to 1: bits + 1 for its magnitude, and then its sign.
func signAndMagnitude(x *big.Int, bits int) *big.Int {
	word := new(big.Int).Abs(x)
	if x.Sign() < 0 {
		word.SetBit(word, bits+1, 1)
	}
	return word
}

// wordsOf is the Word of a table, which is nil if there are none.
func wordsOf(words []*big.Int) func(int) *big.Int {
	if words == nil {
		return nil
	}
	return func(address int) *big.Int { return words[address] }
}

// flagAmplitude flips a flag, if on, in the share of a reference's values that a magnitude gives, and applies its sign.
func flagAmplitude(b *builder, on qubit, reference, magnitude register, sign, flag qubit) {
	blocks.WhenBelow(b, reference, magnitude, func(below qubit) { b.Toffoli(on, below, flag) })
	b.CZ(on, sign)
}

// addReturnAmplitude has the operands on, time, asset, reference and flag. Between Hadamards on the reference,
// it flips the flag with the amplitude δ·y.
func (l *Library) addReturnAmplitude(timeBits int, o func() oracle) lazyCircuit {
	m, rows, bits := l.dataBits, l.sizes.Periods, l.dataBits+2
	if l.design.StoresPrices {
		rows, bits = rows+1, m
	}
	addressBits := blocks.IndexBits(rows * l.sizes.Assets)
	table := func() blocks.Table {
		return blocks.Table{Words: rows * l.sizes.Assets, AddressBits: addressBits, Bits: bits, Word: wordsOf(o().words)}
	}
	lookup := l.table("price", table)
	load := func(b *builder, address register) (magnitude register, sign qubit) {
		word := b.Ancilla(bits)
		b.Call(lookup(), address, word)
		return word[:m+1], word[m+1]
	}
	if l.design.StoresPrices {
		// Both prices are held at once, so each lookup needs its own record of measurements.
		secondLookup, arithmetic := l.table("price", table), l.addReturnArithmetic(o)
		load = func(b *builder, address register) (magnitude register, sign qubit) {
			before, after := b.Ancilla(m+1), b.Ancilla(m+1)
			b.Call(lookup(), address, before[:m])
			blocks.AddConstant(b, circuit.None, blocks.Round(l.sizes.Assets, 0), address)
			b.Call(secondLookup(), address, after[:m])
			remainder, result := b.Ancilla(2*m+1), b.Ancilla(m+2)
			b.Call(arithmetic(), before, after, remainder, result)
			return result[:m+1], result[m+1]
		}
	}
	return l.routine("return_amplitude", func(b *builder) {
		on, time, asset := b.Qubit("on"), b.Operand("time", timeBits), b.Operand("asset", l.assetBits)
		reference, flag := b.Operand("reference", m), b.Qubit("flag")
		var magnitude register
		var sign qubit
		undo := b.Compute(func() {
			address := b.Ancilla(addressBits)
			blocks.Address(b, time, asset, l.sizes.Assets, address)
			magnitude, sign = load(b, address)
		})
		flagAmplitude(b, on, reference, magnitude, sign, flag)
		undo()
	})
}

// addReturnArithmetic turns two prices, whose top bits are 0, into δ·y as a magnitude and a sign. It leaves their
// difference in place of the later price, and the division's remainder.
func (l *Library) addReturnArithmetic(o func() oracle) lazyCircuit {
	m := l.dataBits
	// Each of m + 1 multiples of δ is rounded, so these keep the product within half a unit of a price.
	guard := blocks.IndexBits(float64(m + 1))
	return l.routine("return_arithmetic", func(b *builder) {
		before, after := b.Operand("before", m+1), b.Operand("after", m+1)
		remainder, quotient, sign := b.Operand("remainder", 2*m+1), b.Operand("quotient", m+1), b.Qubit("negative")
		blocks.Subtract(b, circuit.None, before, after)
		product := remainder[m-guard:]
		blocks.AddMultiple(b, math.Ldexp(o().delta, guard), after, true, append(product[:len(product):len(product)], sign))
		b.CNOT(sign, product...) // the complement is the negative, to the last guard bit
		blocks.Divide(b, remainder, before, quotient)
	})
}
