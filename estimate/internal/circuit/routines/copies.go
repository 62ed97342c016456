package routines

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

// copies holds the circuit that prepares a copy of ρ from the price oracle.
type copies struct {
	// copy has the operands asset and purifier.
	copy                   lazyCircuit
	timeBits, purifierBits int
}

func (l *Library) addCopies(amplify bool) copies {
	n, timeBits := l.assetBits, blocks.IndexBits(l.sizes.Periods)
	o := lazyFromData(l, l.newOracle)
	amplitude := l.addReturnAmplitude(timeBits, o)
	l.addSampledStates(timeBits, amplitude)
	attempt := l.addChiTilde(timeBits, amplitude)
	flagBits, prepare := timeBits+l.dataBits+2, l.repeated(attempt)
	if amplify {
		flagBits, prepare = flagBits+1, l.amplified(attempt, o)
	}
	c := copies{timeBits: timeBits, purifierBits: timeBits + flagBits}
	if l.sizes.Shrinkage > 0 {
		c.purifierBits += 2*n + 1
	}
	c.copy = l.routine("rho_copy", func(b *builder) {
		asset, purifier := b.Operand("asset", n), splitter{b.Operand("purifier", c.purifierBits)}
		prepare(b, slices.Concat(purifier.take(timeBits), asset), purifier.take(flagBits))
		if l.sizes.Shrinkage > 0 {
			mixed, partner, choice := purifier.take(n), purifier.take(n), purifier.qubit()
			blocks.Uniform(b, mixed, l.sizes.Assets)
			for i, q := range mixed {
				b.CNOT(q, partner[i])
			}
			b.RotateY(choice, math.Asin(math.Sqrt(l.sizes.Shrinkage)))
			b.ControlledSwap(choice, asset, mixed)
		}
	})
	return c
}

// addChiTilde has the operands time, asset and flags. One branch takes the return at the time, and the other its mean over
// a second time register; their difference is kept.
func (l *Library) addChiTilde(timeBits int, amplitude lazyCircuit) lazyCircuit {
	return l.routine("chi_tilde", func(b *builder) {
		time, asset := b.Operand("time", timeBits), b.Operand("asset", l.assetBits)
		flags := splitter{b.Operand("flags", timeBits+l.dataBits+2)}
		other, reference, flag, branch := flags.take(timeBits), flags.take(l.dataBits), flags.take(1), flags.take(1)
		blocks.Uniform(b, time, l.sizes.Periods)
		blocks.Uniform(b, asset, l.sizes.Assets)
		undo := b.Compute(func() {
			b.H(branch...)
			b.H(reference...)
			blocks.Uniform(b, other, l.sizes.Periods)
		})
		b.Call(amplitude(), branch, other, asset, reference, flag)
		b.X(branch...)
		b.Call(amplitude(), branch, time, asset, reference, flag)
		undo()
		b.X(flag[0], branch[0])
	})
}

// A preparation makes χ̃ with certainty, and leaves its flags at 0.
type preparation func(b *builder, state, flags register)

func (l *Library) repeated(attempt lazyCircuit) preparation {
	return func(b *builder, state, flags register) {
		b.Retry(l.sizes.PChiTilde, circuit.New(func(b *builder) {
			state, flags := b.Operand("state", len(state)), b.Operand("flags", len(flags))
			b.Call(attempt(), state, flags)
			b.Postselect(flags)
		}), state, flags)
	}
}

// amplified is exact amplitude amplification. It takes the fewest rounds that reach certainty, and rotates the last flag
// to lower each attempt's amplitude, so that they do not overshoot.
func (l *Library) amplified(attempt lazyCircuit, o func() oracle) preparation {
	return func(b *builder, state, flags register) {
		angle := math.Asin(math.Sqrt(l.sizes.PChiTilde))
		rounds := math.Ceil((math.Pi/2 - angle) / (2 * angle))
		var trim float64
		if l.data != nil {
			trim = math.Acos(min(1, math.Sin(math.Pi/(4*rounds+2))/o().centredNorm(int(l.sizes.Assets))))
		}
		all := slices.Concat(state, flags)
		trimmed := circuit.New(func(b *builder) {
			all := b.Operand("all", len(all))
			b.Call(attempt(), all[:len(all)-1])
			b.RotateY(all[len(all)-1], trim)
		})
		b.Call(trimmed, all)
		b.Repeat(rounds, circuit.New(func(b *builder) {
			all := b.Operand("all", len(all))
			blocks.Mark(b, nil, all[len(state):])
			b.Call(trimmed.Inverse(), all)
			blocks.Mark(b, nil, all)
			b.Call(trimmed, all)
		}), all)
	}
}

// centredNorm is the amplitude with which an attempt at χ̃ succeeds.
func (o oracle) centredNorm(assets int) float64 {
	periods, means := float64(len(o.amplitudes)/assets), make([]float64, assets)
	for i, a := range o.amplitudes {
		means[i%assets] += a / periods
	}
	var squares float64
	for i, a := range o.amplitudes {
		squares += (a - means[i%assets]) * (a - means[i%assets])
	}
	return math.Sqrt(squares/float64(len(o.amplitudes))) / 2
}

func (l *Library) addSampledStates(timeBits int, amplitude lazyCircuit) {
	chi := l.routine("chi_state", func(b *builder) {
		b.Retry(l.sizes.PChi, circuit.New(func(b *builder) {
			time, asset := b.Operand("time", timeBits), b.Operand("asset", l.assetBits)
			on, reference, flag := b.Ancilla(1), b.Ancilla(l.dataBits), b.Ancilla(1)
			blocks.Uniform(b, time, l.sizes.Periods)
			blocks.Uniform(b, asset, l.sizes.Assets)
			b.X(on...)
			b.H(reference...)
			b.Call(amplitude(), on, time, asset, reference, flag)
			b.H(reference...)
			b.X(on[0], flag[0])
			b.Postselect(reference, flag)
		}), b.Operand("time", timeBits), b.Operand("asset", l.assetBits))
	})
	l.routine("mean_state", func(b *builder) {
		b.Retry(l.sizes.PR, circuit.New(func(b *builder) {
			asset, time := b.Operand("asset", l.assetBits), b.Ancilla(timeBits)
			b.Call(chi(), time, asset)
			b.Call(circuit.New(func(b *builder) { blocks.Uniform(b, b.Operand("time", timeBits), l.sizes.Periods) }).Inverse(), time)
			b.Postselect(time)
		}), b.Operand("asset", l.assetBits))
	})
}
