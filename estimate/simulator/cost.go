package simulator

import (
	"math"

	"example.com/qpest.git/estimate/simulator/internal/clock"
	"example.com/qpest.git/estimate/simulator/internal/load"
)

// Seconds per operation of this package's own loops, on two cores. They only choose between methods
// and refuse cases that would take too long, and have no bearing on any result.
const (
	perProduct = 2.5e-11 // a multiply-add in a matrix product
	perNumber  = 8e-10   // a number streamed through memory, or one level of a transform
	perScalar  = 1e-9    // a step of scalar code on one core
)

// widestClock is far beyond any memory, and keeps the estimates finite.
const widestClock = 400

// leastAmplitude is about the smallest amplitude with which a run that keeps its eigenvalues accepts.
func (c Circuit) leastAmplitude() float64 { return min(1, 1/(c.Kappa*c.LambdaMax)) }

func (c Cost) plus(other Cost) Cost { return Cost{c.Bytes + other.Bytes, c.Seconds + other.Seconds} }

// dimensions returns D, the clock's qubits and its values.
func (z sizedCircuit) dimensions() (d, bits, values float64) {
	bits = float64(min(z.ClockBits, widestClock))
	return float64(load.FirstAsset + z.assets), bits, math.Exp2(bits)
}

// classical covers loading the data, the plain solve and scoring.
func (z sizedCircuit) classical() Cost {
	d, _, _ := z.dimensions()
	entries := float64(z.periods) * d
	return Cost{Bytes: 64*entries + 256*d*d, Seconds: perScalar * (60*entries + entries*d/2 + 8*d*d*d)}
}

func (z sizedCircuit) kets() Cost {
	d, bits, _ := z.dimensions()
	return Cost{Bytes: 32 * d * d * (2*bits + 12), Seconds: perProduct * 8 * d * d * d * (bits + 35)}
}

func (z sizedCircuit) channels() Cost {
	d, bits, _ := z.dimensions()
	entries := d * d * d * d
	return Cost{Bytes: 8 * entries * (2*bits + 12), Seconds: 2 * entries * (bits + 20) * (perProduct*d*d + 4*perNumber)}
}

func (z sizedCircuit) pure() Cost {
	d, bits, values := z.dimensions()
	return Cost{Bytes: values * (16*(d+1) + 40), Seconds: values * (perProduct*8*d*d + perNumber*d*(bits/2+8) + 15*perScalar)}
}

func (z sizedCircuit) blocks() Cost {
	d, bits, values := z.dimensions()
	numbers := values * values * (d*d + 3)
	return Cost{Bytes: 8 * numbers, Seconds: numbers * (perProduct*d*d*2/3 + perNumber*(bits/2+10))}
}

func (z sizedCircuit) oneJump() Cost {
	d, bits, values := z.dimensions()
	pure := z.pure()
	return Cost{Bytes: pure.Bytes + 24*values*d + 64*bits*d*d*d, Seconds: 1.5*(d+1)*pure.Seconds + perScalar*bits*math.Pow(d, 5)}
}

func (z sizedCircuit) nested(digits int) Cost {
	d, bits, values := z.dimensions()
	entries, pure := d*d*d*d, z.pure()
	// A bond is at most 4 to the power of the qubits below it, and twice 2 to that of those above.
	rank := min(float64(clock.TrainRank(digits)), 2*math.Pow(values, 2.0/3))
	perQubit := entries * rank * rank * (perProduct*(2*d*d+16*rank) + 20*perNumber)
	return Cost{
		Bytes:   32*rank*rank*entries + pure.Bytes + 256*values,
		Seconds: max(1, bits-4)*perQubit/2 + 2*pure.Seconds + perScalar*(400*values+1e7*bits),
	}
}

func (z sizedCircuit) encoding(of Encoding) Cost {
	d, _, _ := z.dimensions()
	amplitudes := 16 * d * d
	if of == EncodingDensity {
		amplitudes += d * d * d
	}
	return Cost{Bytes: 16 * d * amplitudes, Seconds: perScalar * amplitudes * d * (d + 20)}
}

// sequenceCost covers finding the rotations on grids of up to 64 points a query, and applying the walk.
func sequenceCost(queries, width, columns float64) Cost {
	return Cost{Bytes: 4000 * queries, Seconds: queries * (6000*perScalar + width*columns*(2*perProduct*width+2*perScalar))}
}

func (z sizedCircuit) pureShot() Cost {
	d, _, _ := z.dimensions()
	return Cost{Seconds: float64(z.Rounds) * perScalar * (20 + 3*d)}
}

func (z sizedCircuit) mixedShot() Cost {
	d, bits, values := z.dimensions()
	numbers := 4 * values * values * (d*d + 3)
	perRun := numbers * (bits*(perProduct*d*d/2+4*perNumber) + 12*perNumber)
	return Cost{Bytes: 8*numbers + z.channels().Bytes, Seconds: (2*float64(z.Rounds) + 1) * perRun}
}
