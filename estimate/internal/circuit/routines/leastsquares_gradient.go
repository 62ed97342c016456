package routines

import (
	"slices"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/estimate/internal/reduction"
	"example.com/qpest.git/estimate/internal/sampling"
)

// overlapFlags are the ancillas of the encoding of h = Σ s_j·x_j·A_j, where A is the scaled portfolio and x a point of the grid.
type overlapFlags struct{ asset, time, signal, fixed, backwards, reference register }

func (r *leastSquares) overlapBits() int { return r.assetBits + r.timeBits + int(r.sizes.GridBits) + 4 }

func (r *leastSquares) overlapOperand(b *builder) (register, overlapFlags) {
	all := b.Operand("flags", r.overlapBits())
	c := splitter{all}
	return all, overlapFlags{c.take(r.assetBits), c.take(r.timeBits), c.take(1), c.take(1), c.take(1), c.rest}
}

// addGradientRun applies exp(iτh) to a register for each asset, whose transforms then read τ·s_j·A_j/π.
func (r *leastSquares) addGradientRun() {
	gridBits, degree := int(r.sizes.GridBits), max(1, r.sizes.WindowSteps)
	gridQubits := int(r.sizes.Assets) * gridBits
	ends, solve := r.addEnds(gridBits), r.addTwoWaySolver()
	step := func(backwards bool, angle float64) *circuit.Circuit {
		return circuit.New(func(b *builder) {
			grid, signal := b.Operand("grid", gridQubits), b.Qubit("series_signal")
			flags, _ := r.overlapOperand(b)
			gradient := b.Operand("gradient", r.fineBits)
			walk(b, backwards, nil, signal, flags, func(on qubit) {
				b.Call(ends(), grid, flags, gradient)
				b.Call(solve(), register{on}, flags, top(gradient, r.dataBits))
				b.Call(ends().Inverse(), grid, flags, gradient)
			})
			b.RotateY(signal, angle)
		}).As("run")
	}
	r.add("run", func() *circuit.Circuit { return step(false, 0) })

	tree := r.tree("cosine_tree", "cosine", gridBits, r.fineBits, blocks.QROM, lazyFromData(r.Library, func(*Data) []float64 { return sampling.Hann(1 << gridBits) }))
	fourier, offset := r.fourier("grid_fourier", gridBits), lazyFromData(r.Library, func(d *Data) float64 { return d.Offset })
	estimation := func(withSeries bool) *circuit.Circuit {
		return circuit.New(func(b *builder) {
			grid, signal := b.Operand("grid", gridQubits), b.Operand("series_signal", 1)
			flags, _ := r.overlapOperand(b)
			gradient := b.Operand("phases", r.fineBits)
			b.Call(blocks.Gradient(r.fineBits), gradient)
			for x := range slices.Chunk(grid, gridBits) {
				b.Call(tree(), x, gradient)
			}
			if withSeries {
				angle := r.angles(func(d *Data) []float64 { return evolutionSeries(d.Tau, int(degree), 0) })
				b.RotateY(signal[0], angle(0))
				r.repeatVarying(b, degree, func(i int) *circuit.Circuit { return sequence(step(false, angle(2*i+1)), step(true, angle(2*i+2))) },
					grid, signal, flags, gradient)
			}
			for x := range slices.Chunk(grid, gridBits) {
				blocks.PhaseRamp(b, x, offset(), false)
				b.Call(fourier(), x)
			}
			b.Measure(grid, signal)
		}).As("grid")
	}
	r.Estimator = "grid"
	r.add("grid", func() *circuit.Circuit { return estimation(false) })
	r.add(Job, func() *circuit.Circuit { return estimation(true) })
}

// addEnds prepares an equal superposition of two states, which the qubit "backwards" tells apart: the solver's input,
// and the state that its output is compared with. The two-way solver then has the expectation h.
func (r *leastSquares) addEnds(gridBits int) lazyCircuit {
	constrain := r.addConstrain()
	weights := r.assetTree(r.vector(func(p *reduction.Problem) (s []float64) {
		for _, d := range p.Scale {
			s = append(s, 1/d)
		}
		return s
	}))
	return r.routine("ends", func(b *builder) {
		grid := blocks.Split(b.Operand("grid", int(r.sizes.Assets)*gridBits), gridBits)
		_, f := r.overlapOperand(b)
		gradient, backwards := b.Operand("gradient", r.fineBits), f.backwards[0]
		b.H(backwards)
		blocks.ControlledRotateY(b, f.backwards, f.fixed[0], r.fixedAngle())
		blocks.When(b, f.backwards, f.fixed, func(branch qubit) {
			blocks.WithControlledGradient(b, branch, top(gradient, r.dataBits), func(gradient register) { b.Call(r.start(), f.time, gradient) })
		})
		b.X(backwards)
		blocks.WithControlledGradient(b, backwards, gradient, func(gradient register) { b.Call(weights(), f.asset, gradient) })
		// Negating the references from 2k + 1 up leaves a mean of x = (2k + 1)/2^g − 1.
		b.H(f.reference...)
		var odd register
		undo := b.Compute(func() {
			blocks.BringToFront(b, f.asset, grid)
			odd = b.Ancilla(1)
			b.X(odd...)
		})
		b.Z(backwards)
		blocks.WhenGreater(b, slices.Concat(odd, grid[0]), f.reference, func(below qubit) { b.CZ(backwards, below) })
		undo()
		b.Call(constrain().Inverse(), f.backwards, f.fixed, f.asset, gradient)
	})
}

// addTwoWaySolver applies the solver's polynomial, or its inverse if the qubit "backwards" is set, and flips that qubit.
// The two directions share all their queries but one.
func (r *leastSquares) addTwoWaySolver() lazyCircuit {
	return r.routine("solve", func(b *builder) {
		on := b.Qubit("on")
		_, f := r.overlapOperand(b)
		gradient, column, signal := b.Operand("gradient", r.dataBits), f.asset[:r.columnBits], f.signal[0]
		angle, last := r.inverseAngles(), 2*int(r.sizes.Order)-1
		angles := func(step int) []float64 { return []float64{angle(step), -angle(last - 1 - step)} }
		var controls register
		undo := b.Compute(func() {
			controls = b.Ancilla(3)
			b.X(f.fixed...)
			b.And(on, f.fixed[0], controls[0])
			b.And(controls[0], f.backwards[0], controls[2])
			b.CNOT(controls[0], controls[1])
			b.CNOT(controls[2], controls[1])
		})
		either, forwards, backwards := controls[0], controls[1], controls[2]
		blocks.ControlledRotateY(b, register{backwards}, signal, -angle(last))
		blocks.WithControlledGradient(b, backwards, gradient, func(gradient register) { b.Call(r.query(), column, f.time, gradient) })
		blocks.WithControlledGradient(b, either, gradient, func(gradient register) {
			reflectAndRotate(b, column, either, signal, controls[1:], angles(0)...)
			r.queryPairs(b, controls, column, f.time, f.signal, gradient, angles)
		})
		blocks.WithControlledGradient(b, forwards, gradient, func(gradient register) { b.Call(r.query().Inverse(), column, f.time, gradient) })
		blocks.ControlledRotateY(b, register{forwards}, signal, angle(last))
		undo()
		b.CNOT(on, f.backwards...)
	})
}
