package routines

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/estimate/internal/reduction"
	"example.com/qpest.git/models"
)

// inverseAngles are those of −(1 − F)/(peak·x), which takes y₀ to z.
func (r *leastSquares) inverseAngles() func(int) float64 {
	return r.angles(func(d *Data) []float64 {
		return parityCoefficients(r.filter().inverse(-d.LeastSquares.Peak), 2*int(r.sizes.Order)-1)
	})
}

// fixedAngle is the rotation that splits the amplitude between the branch that prepares f and the one that prepares z.
func (r *leastSquares) fixedAngle() float64 {
	p := r.problem()
	if p == nil {
		return 0
	}
	return math.Atan2(floats.Norm(p.Fixed, 2), r.data.LeastSquares.Peak*floats.Norm(p.Start, 2)/mat.Norm(p.M, 2))
}

// queryPairs applies Uᵀ and U alternately, each followed by [reflectAndRotate]. The controls are the on qubit and then
// those of the angles.
func (r *leastSquares) queryPairs(b *builder, controls, column, time, signal, gradient register, angles func(step int) []float64) {
	r.repeatVarying(b, r.sizes.Order-1, func(i int) *circuit.Circuit {
		return circuit.New(func(b *builder) {
			controls, column, time := b.Operand("controls", len(controls)), b.Operand("column", r.columnBits), b.Operand("time", r.timeBits)
			signal, gradient := b.Qubit("signal"), b.Operand("gradient", r.dataBits)
			first, second := angles(2*i+1), angles(2*i+2)
			rotationControls := controls[len(controls)-len(first):]
			b.Call(r.query().Inverse(), column, time, gradient)
			reflectAndRotate(b, time, controls[0], signal, rotationControls, first...)
			b.Call(r.query(), column, time, gradient)
			reflectAndRotate(b, column, controls[0], signal, rotationControls, second...)
		})
	}, controls, column, time, signal, gradient)
}

func (r *leastSquares) addStateRun() {
	r.design.Windowed = r.design.Readout != models.State
	constrain, rescale := r.addConstrain(), r.addRescale()
	solve := r.routine("solve", func(b *builder) {
		asset, time, signal := b.Operand("asset", r.assetBits), b.Operand("time", r.timeBits), b.Operand("signal", 1)
		fixed, flag, gradient := b.Operand("fixed", 1), b.Operand("flag", 1), b.Operand("gradient", r.fineBits)
		column, angle := asset[:r.columnBits], r.inverseAngles()
		b.RotateY(fixed[0], r.fixedAngle())
		b.X(fixed...)
		blocks.WithControlledGradient(b, fixed[0], top(gradient, r.dataBits), func(gradient register) {
			b.Call(r.start(), time, gradient)
			blocks.ControlledRotateY(b, fixed, signal[0], angle(0))
			r.queryPairs(b, fixed, column, time, signal, gradient, func(step int) []float64 { return []float64{angle(step)} })
			b.Call(r.query().Inverse(), column, time, gradient)
			blocks.ControlledRotateY(b, fixed, signal[0], angle(2*int(r.sizes.Order)-1))
		})
		b.X(fixed...)
		// The flag is still 0, and so can serve as the control of the next routine.
		b.X(flag...)
		b.Call(constrain(), flag, fixed, asset, gradient)
		b.X(flag...)
		b.Call(rescale(), asset, flag, gradient)
	})
	out := r.readout(readoutParts{tree: r.assetTree, gradientBits: r.fineBits, noMultipliers: true})
	r.addEstimator(pass{registerBits: r.assetBits, flagBits: r.timeBits + 3, gradientBits: r.fineBits, readout: out, apply: func(b *builder, q passQubits) {
		b.Call(solve(), q.register, q.flags, q.gradient)
		b.Call(out.circuit(), q.register, q.readout(), q.gradient)
	}})
}

func (r *leastSquares) assetTree(vector func() []float64) lazyCircuit {
	return r.tree("tree", "angle", r.assetBits, r.fineBits, r.memory, vector)
}

// addConstrain has the operands on, fixed, asset and gradient. It takes z, and 0 in the branch "fixed", to H(f, z).
func (r *leastSquares) addConstrain() lazyCircuit {
	constraints := int(r.sizes.Constraints)
	prepareFixed := r.assetTree(r.vector(func(p *reduction.Problem) []float64 { return p.Fixed }))
	var axes []func() []float64
	var trees []lazyCircuit
	for i := range constraints {
		axes = append(axes, r.vector(func(p *reduction.Problem) []float64 { return reflectionAxis(p.H, i) }))
		trees = append(trees, r.assetTree(axes[i]))
	}
	return r.routine("constrain", func(b *builder) {
		on, fixed, asset, gradient := b.Qubit("on"), b.Qubit("fixed"), b.Operand("asset", r.assetBits), b.Operand("gradient", r.fineBits)
		blocks.When(b, register{on, fixed}, nil, func(branch qubit) {
			blocks.WithControlledGradient(b, branch, gradient, func(gradient register) { b.Call(prepareFixed(), asset, gradient) })
			b.CNOT(on, branch)
			blocks.AddConstant(b, branch, big.NewInt(int64(constraints)), asset)
			b.CNOT(on, branch)
		})
		blocks.WhenAtMost(b, asset, big.NewInt(int64(constraints-1)), func(among qubit) { b.Toffoli(on, among, fixed) })
		for i, tree := range slices.Backward(trees) {
			b.Call(tree().Inverse(), asset, gradient)
			blocks.When(b, register{on}, asset, func(match qubit) {
				if axis := axes[i](); axis == nil || floats.Norm(axis, 2) > 0 {
					b.Z(match)
				}
			})
			b.Call(tree(), asset, gradient)
		}
	})
}

// reflectionAxis returns the axis of one of the Householder reflections whose product is h, or zeros if it is the identity.
// Once the earlier ones are undone, it exchanges that unit vector with that column.
func reflectionAxis(h *mat.Dense, which int) []float64 {
	axis := mat.Col(nil, which, h)
	for i := range which {
		if earlier := reflectionAxis(h, i); floats.Norm(earlier, 2) > 0 {
			floats.AddScaled(axis, -2*floats.Dot(earlier, axis)/floats.Dot(earlier, earlier), earlier)
		}
	}
	// A reflection of LAPACK's moves its unit vector by at least √2.
	axis[which]--
	if floats.Norm(axis, 2) < 1 {
		clear(axis)
	}
	return axis
}

// addRescale leaves its flag at 0 with the amplitude d_min/d_j.
func (r *leastSquares) addRescale() lazyCircuit {
	lookup := r.table("scale", func() blocks.Table {
		t := blocks.Table{Words: r.sizes.Assets, AddressBits: r.assetBits, Bits: r.fineBits}
		if p := r.problem(); p != nil {
			least := slices.Min(p.Scale)
			t.Word = func(j int) *big.Int { return blocks.AngleWord(math.Acos(least/p.Scale[j]), r.fineBits) }
		}
		return t
	})
	return r.routine("rescale", func(b *builder) {
		asset, flag, gradient := b.Operand("asset", r.assetBits), b.Operand("flag", 1), b.Operand("gradient", r.fineBits)
		word := b.Ancilla(r.fineBits)
		b.Call(lookup(), asset, word)
		b.Call(blocks.RotateByWord(r.fineBits), word, flag, gradient)
		b.Call(lookup().Inverse(), asset, word)
	})
}
