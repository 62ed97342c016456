package routines

import (
	"cmp"
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/models"
)

// blockSolver is a polynomial of definite parity, applied to the singular values of a matrix.
type blockSolver struct {
	degree float64
	// polynomial gets the solver's filter.
	polynomial func(filter) func(x float64) float64
	// The encoding has the operands on, system, state, flags and gradient. The state qubits widen the system.
	encoding            lazyCircuit
	stateBits, flagBits int
	// start sets the state qubits.
	start func(b *builder, on qubit, state register)
}

var blockSolvers = map[models.Solver]func(*kktRoute, encoding) blockSolver{
	models.QSVT:    (*kktRoute).qsvt,
	models.Dalzell: (*kktRoute).dalzell,
}

func (l *Library) addBlockRoute() {
	r := l.newKKTRoute()
	a := r.encodeA(encodings[cmp.Or(l.design.Encoding, models.DensityEncoding)](r))
	s := blockSolvers[cmp.Or(l.design.Solver, models.QSVT)](r, a)
	operands := func(b *builder) (on, system, state, flags, signal, gradient register) {
		on = b.Operand("on", 1)
		system, _, _ = r.systemOperand(b)
		return on, system, b.Operand("state", s.stateBits), b.Operand("flags", s.flagBits), b.Operand("signal", 1), b.Operand("gradient", l.dataBits)
	}
	step := func(i int, angle float64) *circuit.Circuit {
		return circuit.New(func(b *builder) {
			on, system, state, flags, signal, gradient := operands(b)
			query := s.encoding()
			if i%2 == 1 {
				query = query.Inverse()
			}
			b.Call(query, on, system, state, flags, gradient)
			reflectAndRotate(b, flags, on[0], signal[0], on, angle)
		}).As("walk_step")
	}
	l.add("walk_step", func() *circuit.Circuit { return step(0, 0) })
	solve := l.routine("solve", func(b *builder) {
		on, system, state, flags, signal, gradient := operands(b)
		angle := l.angles(func(d *Data) []float64 {
			return parityCoefficients(s.polynomial(filter{l.sizes.Order, 1 / (a.alpha() * d.Kappa)}), int(s.degree))
		})
		r.prepareB(b, on[0], system)
		s.start(b, on[0], state)
		blocks.ControlledRotateY(b, on, signal[0], angle(0))
		l.repeatVarying(b, s.degree, func(i int) *circuit.Circuit { return step(i, angle(i+1)) }, on, system, state, flags, signal, gradient)
	})
	r.addSolverRun(solve, s.stateBits+s.flagBits+1, a.riskTest)
}

// reflectAndRotate comes between two queries. It reflects about the flags after the first if the signal is 0, and
// before the second if it is 1, so the walk goes forwards or backwards. In between, it rotates the signal by the angles
// whose controls are 1.
func reflectAndRotate(b *builder, flags register, on, signal qubit, controls register, angles ...float64) {
	blocks.When(b, nil, flags, func(inside qubit) {
		b.X(inside)
		b.CZ(inside, on)
		b.CZ(inside, signal)
		blocks.ControlledRotateY(b, controls, signal, angles...)
		b.CZ(inside, signal)
		b.X(inside)
	})
}

func (r *kktRoute) qsvt(a encoding) blockSolver {
	return blockSolver{
		degree: 2*r.sizes.Order - 1, polynomial: func(f filter) func(float64) float64 { return f.inverse(f.peakBound()) },
		encoding: a.circuit, flagBits: a.flagBits, start: func(*builder, qubit, register) {},
	}
}

// dalzell encodes (1 − b′b′ᵀ)(A/α ⊕ 1/t), for the guess t and b′ = (b + e)/√2. The added state e is b with one more qubit set.
func (r *kktRoute) dalzell(a encoding) blockSolver {
	guess := lazyFromData(r.Library, func(d *Data) float64 { return math.Acos(1 / d.NormGuess) })
	encoding := lazy(func() *circuit.Circuit {
		return circuit.New(func(b *builder) {
			on := b.Operand("on", 1)
			system, index, multiplier := r.systemOperand(b)
			added, flags, guessFlag, bFlag := b.Operand("state", 1), b.Operand("flags", a.flagBits), b.Qubit("guess_flag"), b.Qubit("b_flag")
			gradient := b.Operand("gradient", r.dataBits)
			blocks.When(b, on, added, func(active qubit) { b.Call(a.circuit(), register{active}, system, flags, gradient) })
			blocks.ControlledRotateY(b, added, guessFlag, guess())
			undo := b.Compute(func() {
				b.H(added...)
				b.X(multiplier)
				b.RotateY(index[0], -r.system().angleOfB())
			})
			blocks.When(b, nil, slices.Concat(system, added), func(match qubit) { b.CNOT(match, bFlag) })
			undo()
		})
	})
	return blockSolver{
		degree: 2 * r.sizes.Order, polynomial: filter.reflection, encoding: encoding, stateBits: 1, flagBits: a.flagBits + 2,
		start: func(b *builder, on qubit, state register) { b.CNOT(on, state...) },
	}
}
