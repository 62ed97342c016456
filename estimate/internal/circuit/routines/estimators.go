package routines

import (
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/estimate/internal/sampling"
)

// A pass is the unitary part of a run. It takes zeros to a state whose register holds the result where the flags are 0.
type pass struct {
	registerBits, flagBits, gradientBits int
	readout                              readout
	apply                                func(b *builder, q passQubits)
}

type passQubits struct {
	register, flags, gradient register
	// readout returns the readout's own qubits. It is a function so that they are allocated only when they are needed.
	readout func() register
}

// outcome returns the qubits that are measured besides the flags.
func (p pass) outcome(state, own register) register {
	result := own[max(0, len(own)-1):]
	if p.readout.readsAssets {
		return slices.Concat(state, result)
	}
	return result
}

func (l *Library) addEstimator(p pass) {
	if l.design.Windowed {
		l.addWindow(p)
	} else {
		l.addMeasuredRun(p)
	}
}

// addMeasuredRun adds a run that ends in a measurement. It begins with the reflection about the start state, which has
// no effect there, so that the count includes the wider of the two reflections that amplification puts between runs.
func (l *Library) addMeasuredRun(p pass) {
	l.routine("run", func(b *builder) {
		var own register
		q := passQubits{b.Operand("register", p.registerBits), b.Operand("flags", p.flagBits), b.Operand("phases", p.gradientBits), func() register {
			own = b.Ancilla(p.readout.bits)
			return own
		}}
		b.Call(blocks.Gradient(p.gradientBits), q.gradient)
		blocks.Mark(b, nil, slices.Concat(q.register, q.flags))
		p.apply(b, q)
		b.Measure(q.flags, p.outcome(q.register, own))
		b.Discard(own)
	})
}

// addWindow estimates the amplitude with which a pass leaves its flags and its outcome at 0. The clock holds a signed number m,
// and Q^m is applied, where Q is two passes and two reflections. Only the reflections are controlled.
func (l *Library) addWindow(p pass) {
	steps, allBits := max(1, l.sizes.WindowSteps), p.registerBits+p.flagBits+p.readout.bits
	clockBits := blocks.IndexBits(steps+1) + 1
	run := l.routine("run", func(b *builder) {
		q := passQubits{register: b.Operand("register", p.registerBits), flags: b.Operand("flags", p.flagBits)}
		own := b.Operand("own", p.readout.bits)
		q.readout, q.gradient = func() register { return own }, b.Operand("gradient", l.fineBits)
		p.apply(b, q)
	})
	// The tree's last qubit is the sign of m, and −0 gets no amplitude.
	tree := l.tree("window_tree", "window", clockBits, l.fineBits, blocks.QROM, lazyFromData(l, func(d *Data) []float64 {
		taps, amplitudes := sampling.Slepian(2*int(steps)+1, 2*d.HalfWidth), make([]float64, 2*int(steps)+2)
		for m, tap := range taps[int(steps):] {
			amplitudes[2*m], amplitudes[2*m+1] = tap, tap*min(1, float64(m))
		}
		return amplitudes
	}))
	fourier, offset := l.fourier("window_fourier", clockBits), lazyFromData(l, func(d *Data) float64 { return d.Offset })
	estimation := func(run *circuit.Circuit) *circuit.Circuit {
		step := circuit.New(func(b *builder) {
			on, all, gradient := b.Qubit("on"), b.Operand("all", allBits), b.Operand("gradient", l.fineBits)
			parts := splitter{all}
			state, flags := parts.take(p.registerBits), parts.take(p.flagBits)
			b.Call(run, all, gradient)
			blocks.Mark(b, register{on}, slices.Concat(flags, p.outcome(state, parts.rest)))
			b.Call(run.Inverse(), all, gradient)
			blocks.Reflect(b, on, all)
		})
		return circuit.New(func(b *builder) {
			clock, all, gradient := b.Operand("clock", clockBits), b.Operand("registers", allBits), b.Operand("phases", l.fineBits)
			distance, negative := clock[:clockBits-1], clock[clockBits-1]
			b.Call(blocks.Gradient(l.fineBits), gradient)
			b.Call(tree(), register{negative}, distance, gradient)
			// Between reflections about the start, Q runs backwards.
			blocks.Reflect(b, negative, all)
			blocks.RepeatByRegister(b, distance, steps, step, slices.Concat(all, gradient))
			blocks.Reflect(b, negative, all)
			blocks.Negate(b, negative, distance)
			blocks.PhaseRamp(b, clock, offset(), true)
			b.Call(fourier(), clock)
			b.Measure(clock)
		}).As("window")
	}
	l.Estimator = "window"
	l.add("window", func() *circuit.Circuit { return estimation(identity(allBits + l.fineBits)) })
	l.add(Job, func() *circuit.Circuit { return estimation(run()) })
}

// identity replaces the runs when only an estimator's own gates are wanted.
func identity(qubits int) *circuit.Circuit {
	return circuit.New(func(b *builder) { b.Operand("all", qubits) })
}
