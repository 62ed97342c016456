package blocks

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
)

// ControlledRotateY rotates a target by the sum of the angles whose controls are 1.
func ControlledRotateY(b *builder, controls register, target qubit, angles ...float64) {
	var sum float64
	for i, control := range controls {
		sum += angles[i]
		b.CNOT(control, target)
		b.RotateY(target, -angles[i]/2)
		b.CNOT(control, target)
	}
	b.RotateY(target, sum/2)
}

// ControlledEvolve applies exp(i·angle·Z) to a target if the control is 1.
func ControlledEvolve(b *builder, control, target qubit, angle float64) {
	b.Phase(target, -angle)
	b.CNOT(control, target)
	b.Phase(target, angle)
	b.CNOT(control, target)
}

// Mark negates the states in which some qubits are all 0, under controls.
func Mark(b *builder, controls, zeros register) { When(b, controls, zeros, b.Z) }

// Reflect negates the states in which some qubits are not all 0, if the control is 1.
func Reflect(b *builder, control qubit, zeros register) {
	b.Z(control)
	Mark(b, register{control}, zeros)
}

// Uniform prepares the uniform superposition of the first values of a register, up to a phase. One round of amplification is exact
// if its two phases are matched to the share of values that are in range.
func Uniform(b *builder, r register, values float64) {
	angle := math.Acos(1 - math.Ldexp(1/values, len(r)-1))
	rotate := func(q qubit) { b.Phase(q, angle) }
	b.H(r...)
	WhenAtMost(b, r, Round(values-1, 0), rotate)
	b.H(r...)
	When(b, nil, r, rotate)
	b.H(r...)
}

// SineWindow gives each value k of a clock the amplitude √(2/K)·sin(π(k + ½)/K), up to a phase. An ancilla that is
// rotated by that angle succeeds half the time, which one round of amplification with phases of i makes certain.
func SineWindow(b *builder, clock register, ancilla qubit) {
	attempt := circuit.New(func(b *builder) {
		clock, ancilla := b.Operand("clock", len(clock)), b.Qubit("ancilla")
		for i, q := range clock {
			b.H(q)
			b.CNOT(q, ancilla)
			b.RotateY(ancilla, math.Ldexp(math.Pi, i-len(clock)-1))
			b.CNOT(q, ancilla)
		}
	})
	all := slices.Concat(clock, register{ancilla})
	b.Call(attempt, all)
	When(b, nil, register{ancilla}, b.S)
	b.Call(attempt.Inverse(), all)
	When(b, nil, all, b.S)
	b.Call(attempt, all)
}

// InverseFourier takes Σ exp(2πi·x·y/2^w)|x⟩ to |y⟩.
func InverseFourier(width int) *circuit.Circuit {
	return circuit.New(func(b *builder) {
		r := b.Operand("clock", width)
		reversed := slices.Clone(r)
		slices.Reverse(reversed)
		b.Swap(r[:width/2], reversed)
		for j, q := range r {
			for i, below := range r[:j] {
				When(b, register{below, q}, nil, func(both qubit) {
					switch j - i {
					case 1:
						b.Sdg(both)
					case 2:
						b.Tdg(both)
					default:
						b.Phase(both, -math.Ldexp(math.Pi, i-j))
					}
				})
			}
			b.H(q)
		}
	})
}

// PhaseRamp multiplies each value x of a register by exp(2πi·x·offset/2^w).
// That adds the offset to what a Fourier transform reads.
func PhaseRamp(b *builder, r register, offset float64, signed bool) {
	for i, q := range r {
		if signed && i == len(r)-1 {
			offset = -offset
		}
		b.Phase(q, math.Ldexp(2*math.Pi*offset, i-len(r)))
	}
}

// WhenBelow gives the body a qubit that says whether a reference is below a magnitude of one more bit. Between Hadamards on
// the reference, that turns magnitude/2^b into an amplitude, and a magnitude above 2^b into 1.
func WhenBelow(b *builder, reference, magnitude register, body func(below qubit)) {
	zero := b.Ancilla(1)
	WhenGreater(b, magnitude, slices.Concat(reference, zero), body)
	b.Free(zero)
}
