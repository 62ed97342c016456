package routines

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/models"
)

// encoding is a Hermitian circuit with the operands on, system and flags, which block-encodes a matrix divided by
// alpha: it applies that where the flags start and end at 0. The first flag is flipped for the states outside its support.
type encoding struct {
	circuit  lazyCircuit
	flagBits int
	alpha    func() float64
	riskTest func() readout
}

var encodings = map[models.Encoding]func(*kktRoute) encoding{
	models.DensityEncoding: (*kktRoute).densityEncoding,
	models.SparseEncoding:  (*kktRoute).sparseEncoding,
}

// hermitian adds a routine that is its own inverse.
func (l *Library) hermitian(name string, build func(b *builder)) lazyCircuit {
	return l.add(name, func() *circuit.Circuit {
		c := circuit.New(build).As(name)
		circuit.SetInverse(c, c)
		return c
	})
}

// onAssets gives the body a qubit that is 1 if on is and the system holds an asset. A multiplier flips the flag instead.
func onAssets(b *builder, on, multiplier, flag qubit, body func(active qubit)) {
	blocks.When(b, register{on}, register{multiplier}, func(active qubit) {
		b.CNOT(on, flag)
		b.CNOT(active, flag)
		body(active)
	})
}

func (r *kktRoute) densityEncoding() encoding {
	rho := r.addCopies(true)
	e := encoding{flagBits: 1 + r.assetBits + rho.purifierBits, alpha: func() float64 { return 1 }}
	e.riskTest = func() readout { return r.swapTestOfRho(rho) }
	e.circuit = r.hermitian("rho_encoding", func(b *builder) {
		on := b.Qubit("on")
		_, index, multiplier := r.systemOperand(b)
		flags := b.Operand("flags", e.flagBits)
		b.Call(rho.copy(), flags[1:])
		onAssets(b, on, multiplier, flags[0], func(active qubit) { b.ControlledSwap(active, index, flags[1:][:r.assetBits]) })
		b.Call(rho.copy().Inverse(), flags[1:])
	})
	return e
}

// starEncoding has the operands on, system, flag and gradient.
func (r *kktRoute) starEncoding(which int) lazyCircuit {
	return r.routine("star", func(b *builder) {
		on := b.Qubit("on")
		system, _, multiplier := r.systemOperand(b)
		flag := b.Qubit("flag")
		r.inStarBasis(b, which, on, system, b.Operand("gradient", r.dataBits), func(match qubit) {
			b.CNOT(match, multiplier, flag)
			b.CNOT(on, flag)
		})
	})
}

// encodeA combines the stars and ρ, with two more flags that select among them. Its circuit also takes the gradient.
func (r *kktRoute) encodeA(rho encoding) encoding {
	stars := [2]lazyCircuit{r.starEncoding(0), r.starEncoding(1)}
	weight := func(which int) float64 { return r.system().constraints[which].weight }
	a := encoding{flagBits: rho.flagBits + 2, riskTest: rho.riskTest}
	a.alpha = func() float64 { return weight(0) + weight(1) + rho.alpha() }
	a.circuit = lazy(func() *circuit.Circuit {
		c := circuit.New(func(b *builder) {
			on := b.Qubit("on")
			system, _, _ := r.systemOperand(b)
			flags, takeRho, takeBudget := b.Operand("flags", rho.flagBits), b.Qubit("take_rho"), b.Qubit("take_budget")
			gradient := b.Operand("gradient", r.dataBits)
			var terms register
			undo := b.Compute(func() {
				b.RotateY(takeRho, math.Atan2(math.Sqrt(rho.alpha()), math.Sqrt(weight(0)+weight(1))))
				b.RotateY(takeBudget, math.Atan2(math.Sqrt(weight(1)), math.Sqrt(weight(0))))
				terms = b.Ancilla(3)
				b.And(on, takeRho, terms[2])
				b.CNOT(on, terms[0])
				b.CNOT(terms[2], terms[0])
				b.And(terms[0], takeBudget, terms[1])
				b.CNOT(terms[1], terms[0])
			})
			for which, star := range stars {
				b.Call(star(), terms[which:which+1], system, flags[:1], gradient)
			}
			b.Call(rho.circuit(), terms[2:], system, flags)
			undo()
		})
		circuit.SetInverse(c, c)
		return c
	})
	return a
}

// swapTestOfRho leaves its last qubit at 0 with the probability (1 + ⟨ρ⟩)/2.
func (l *Library) swapTestOfRho(rho copies) readout {
	return readout{bits: l.assetBits + rho.purifierBits + 1, apply: func(b *builder, q readoutQubits) {
		b.Call(rho.copy(), q.own[:len(q.own)-1])
		swapTest(b, q)
	}}
}

// hadamardTest leaves its last qubit at 0 with the probability (1 + ⟨ρ⟩/α)/2.
func hadamardTest(e encoding) readout {
	return readout{bits: e.flagBits + 1, apply: func(b *builder, q readoutQubits) {
		test := q.own[e.flagBits:]
		b.H(test...)
		b.Call(e.circuit(), test, slices.Concat(q.asset, q.multiplier), q.own[:e.flagBits])
		b.H(test...)
	}}
}
