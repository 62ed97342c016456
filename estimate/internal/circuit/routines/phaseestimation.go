package routines

import (
	"math"
	"math/big"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

// evolution is how a route applies the powers of U = exp(iA·t0).
type evolution struct {
	// Each power has signalBits flags to itself, and all share ancillaBits more.
	signalBits, ancillaBits int
	// power applies U^(2^j).
	power func(b *builder, j int, on qubit, system, signal, ancillas, gradient register)
}

// addPhaseEstimation adds the paper's solver, and returns it with the number of its flags.
func (r *kktRoute) addPhaseEstimation(u evolution) (solve lazyCircuit, flags int) {
	c, m := int(r.sizes.ClockBits), r.dataBits
	fourier, inversion := r.fourier("fourier", c), r.addInversion(c)
	estimation := r.routine("phase_estimation", func(b *builder) {
		clock, ancilla := b.Operand("clock", c), b.Qubit("window_flag")
		system, _, _ := r.systemOperand(b)
		signals, ancillas := splitter{b.Operand("signals", c*u.signalBits)}, b.Operand("flags", u.ancillaBits)
		gradient := b.Operand("gradient", m)
		blocks.SineWindow(b, clock, ancilla)
		for j, on := range clock {
			u.power(b, j, on, system, signals.take(u.signalBits), ancillas, gradient)
		}
		b.Call(fourier(), clock)
	})
	flags = c + 1 + m + 1 + 2*c*u.signalBits + u.ancillaBits
	return r.routine("solve", func(b *builder) {
		on := b.Qubit("on")
		system, _, _ := r.systemOperand(b)
		f, gradient := splitter{b.Operand("flags", flags)}, b.Operand("gradient", m)
		clock, ancillas := f.take(c+1), f.take(u.ancillaBits)
		r.prepareB(b, on, system)
		b.Call(estimation(), clock, system, f.take(c*u.signalBits), ancillas, gradient)
		b.Call(inversion(), register{on}, clock[:c], f.take(m+1))
		b.Call(estimation().Inverse(), clock, system, f.take(c*u.signalBits), ancillas, gradient)
	}), flags
}

func (l *Library) fourier(name string, width int) lazyCircuit {
	return l.add(name, func() *circuit.Circuit { return blocks.InverseFourier(width).As(name) })
}

// addInversion leaves its reference and flag at 0 with the amplitude L/k, where the clock reads a signed k of at least
// L in size: that is the share of references u with u·|k| < L·2^m. L is 1/κ in steps of the clock.
func (r *kktRoute) addInversion(clockBits int) lazyCircuit {
	m := r.dataBits
	// below gives the greatest whole number below L·2^shift that fits the clock and shift more bits.
	below := func(shift int) *big.Int {
		if r.data == nil {
			return new(big.Int)
		}
		least := min(math.Ldexp(r.sizes.T0/(2*math.Pi*r.data.Kappa), clockBits), math.Ldexp(1, clockBits))
		limit := blocks.Round(math.Ceil(math.Ldexp(least, shift)), 0)
		return limit.Sub(limit, big.NewInt(1))
	}
	return r.routine("inversion", func(b *builder) {
		on, clock, reference, flag := b.Qubit("on"), b.Operand("clock", clockBits), b.Operand("reference", m), b.Qubit("flag")
		var negative qubit
		var product register
		undo := b.Compute(func() {
			negative, product = b.Ancilla(1)[0], b.Ancilla(clockBits+m)
			b.CNOT(clock[clockBits-1], negative)
			blocks.Negate(b, negative, clock)
			b.H(reference...)
			blocks.Multiply(b, clock, reference, product)
		})
		b.CNOT(on, flag)
		blocks.WhenAtMost(b, product, below(m), func(small qubit) {
			blocks.WhenAtMost(b, clock, below(0), func(cut qubit) {
				blocks.When(b, register{small}, register{cut}, func(kept qubit) { b.Toffoli(on, kept, flag) })
			})
		})
		b.CZ(on, negative)
		undo()
	})
}
