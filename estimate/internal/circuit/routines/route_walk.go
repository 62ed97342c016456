package routines

import (
	"math"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

func (l *Library) addWalkRoute() {
	r := l.newKKTRoute()
	a := r.encodeA(r.sparseEncoding())
	// A step goes forwards if the signal is 0, or backwards if it is 1, and then rotates the signal.
	step := func(backwards bool, angle float64) *circuit.Circuit {
		return circuit.New(func(b *builder) {
			on, signal := b.Operand("on", 1), b.Qubit("signal")
			system, _, _ := r.systemOperand(b)
			flags, gradient := b.Operand("flags", a.flagBits), b.Operand("gradient", l.dataBits)
			walk(b, backwards, on, signal, flags, func(enabled qubit) { b.Call(a.circuit(), register{enabled}, system, flags, gradient) })
			blocks.ControlledRotateY(b, on, signal, angle)
		}).As("walk_step")
	}
	l.add("walk_step", func() *circuit.Circuit { return step(false, 0) })
	solve, flags := r.addPhaseEstimation(evolution{
		signalBits: 1, ancillaBits: a.flagBits,
		power: func(b *builder, j int, on qubit, system, signal, flags, gradient register) {
			degree := l.seriesDegree(j)
			angle := l.angles(func(d *Data) []float64 {
				return evolutionSeries(math.Ldexp(a.alpha()*l.sizes.T0, j), int(degree), d.WalkTail)
			})
			blocks.ControlledRotateY(b, register{on}, signal[0], angle(0))
			l.repeatVarying(b, degree, func(i int) *circuit.Circuit { return sequence(step(false, angle(2*i+1)), step(true, angle(2*i+2))) },
				register{on}, signal, system, flags, gradient)
		},
	})
	r.addSolverRun(solve, flags, a.riskTest)
}

// seriesDegree is that of the series for U^(2^j). Without data, each series gets its time α·t0·2^j and an equal
// part of DegreeExcess.
func (l *Library) seriesDegree(j int) float64 {
	if l.data != nil {
		return float64(l.data.WalkDegrees[j])
	}
	before := func(j int) float64 {
		return math.Round(l.sizes.Alpha*l.sizes.T0*(math.Ldexp(1, j)-1) + l.sizes.DegreeExcess*float64(j)/l.sizes.ClockBits)
	}
	return before(j+1) - before(j)
}

// walk applies iW if the signal is 0, or with backwards its inverse if the signal is 1. W is a Hermitian encoding and then
// the reflection about its flags. The factor i makes the coefficients of the series for exp(iτx) real.
func walk(b *builder, backwards bool, controls register, signal qubit, flags register, encode func(on qubit)) {
	if backwards {
		blocks.When(b, append(register{signal}, controls...), nil, func(enabled qubit) {
			b.Sdg(enabled)
			blocks.Reflect(b, enabled, flags)
			encode(enabled)
		})
		return
	}
	blocks.When(b, controls, register{signal}, func(enabled qubit) {
		encode(enabled)
		blocks.Reflect(b, enabled, flags)
		b.S(enabled)
	})
}

// sequence applies two circuits to the same operands.
func sequence(first, second *circuit.Circuit) *circuit.Circuit {
	return circuit.New(func(b *builder) {
		all := b.Operand("all", first.Inputs)
		b.Call(first, all)
		b.Call(second, all)
	})
}
