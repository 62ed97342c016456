package routines

import (
	"math"
	"math/big"

	"example.com/qpest.git/estimate/internal/circuit"
	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

// kktRoute holds what is shared by the routes that solve the KKT system A·x = b.
//
// The system register is an index and then one qubit, which is 1 for the multipliers: the return's has the index 0,
// and the budget's 1. A solver's operands are on, system, flags and gradient. If on is 0, it leaves a state of zeros unchanged.
type kktRoute struct {
	*Library
	system func() system
	// trees prepare the constraints' directions.
	trees [2]lazyCircuit
}

func (l *Library) newKKTRoute() *kktRoute {
	r := &kktRoute{Library: l, system: lazyFromData(l, newSystem)}
	for i := range r.trees {
		r.trees[i] = l.controlledTree(func() []float64 { return r.system().constraints[i].edges })
	}
	return r
}

func (r *kktRoute) systemOperand(b *builder) (system, index register, multiplier qubit) {
	system = b.Operand("system", r.assetBits+1)
	return system, system[:r.assetBits], system[r.assetBits]
}

// prepareB takes zeros to b.
func (r *kktRoute) prepareB(b *builder, on qubit, system register) {
	b.CNOT(on, system[r.assetBits])
	blocks.ControlledRotateY(b, register{on}, system[0], r.system().angleOfB())
}

// controlledTree has the operands on, target and gradient. As in the paper, a last lookup sets the signs.
func (l *Library) controlledTree(vector func() []float64) lazyCircuit {
	tree := l.treeLookups(func() blocks.Tree {
		var magnitudes []float64
		for _, x := range vector() {
			magnitudes = append(magnitudes, math.Abs(x))
		}
		return blocks.Tree{Levels: l.assetBits, Bits: l.dataBits, Memory: l.memory, Vectors: 1, Vector: blocks.SingleVector(magnitudes)}
	}, "angle")
	signs := l.bitTable(func(asset int) bool { return vector()[asset] < 0 })
	return l.routine("tree", func(b *builder) {
		on, target, gradient := b.Qubit("on"), b.Operand("target", l.assetBits), b.Operand("gradient", l.dataBits)
		blocks.WithControlledGradient(b, on, gradient, func(gradient register) { b.Call(tree(), target, gradient) })
		sign := b.Ancilla(1)
		b.Call(signs(), target, sign)
		b.CZ(on, sign[0])
		b.Call(signs().Inverse(), target, sign)
	})
}

// bitTable holds one bit for each asset.
func (l *Library) bitTable(bit func(asset int) bool) lazyCircuit {
	return l.table("sign", func() blocks.Table {
		t := blocks.Table{Words: l.sizes.Assets, AddressBits: l.assetBits, Bits: 1}
		if l.data != nil {
			t.Word = func(asset int) *big.Int {
				if bit(asset) {
					return big.NewInt(1)
				}
				return new(big.Int)
			}
		}
		return t
	})
}

// inStarBasis takes a constraint's direction and its multiplier to the index 0, where its star is X on the last qubit.
// The body gets a qubit that is 1 if the index is 0 and on is 1.
func (r *kktRoute) inStarBasis(b *builder, which int, on qubit, system, gradient register, body func(match qubit)) {
	index, multiplier := system[:r.assetBits], system[r.assetBits]
	undo := b.Compute(func() {
		b.X(multiplier)
		b.Call(r.trees[which]().Inverse(), register{multiplier}, index, gradient)
		b.X(multiplier)
		if which == 1 {
			b.CNOT(multiplier, index[0])
		}
	})
	blocks.When(b, register{on}, index, body)
	undo()
}

// addSolverRun adds the run around a solver that has the given number of flags.
func (r *kktRoute) addSolverRun(solve lazyCircuit, solverFlags int, riskTest func() readout) {
	out := r.readout(readoutParts{
		riskTest: riskTest, tree: r.controlledTree, gradientBits: r.dataBits,
		magnitudes: lazyFromData(r.Library, func(*Data) []float64 {
			weights, err := r.system().weights()
			r.fail(err)
			for i, w := range weights {
				weights[i] = math.Abs(w)
			}
			return weights
		}),
	})
	p := pass{registerBits: r.assetBits, flagBits: solverFlags + 2, gradientBits: r.dataBits, readout: out}
	p.apply = func(b *builder, q passQubits) {
		multiplier, on, gradient := q.flags[:1], q.flags[1], top(q.gradient, r.dataBits)
		if out.interferes {
			b.H(on)
		} else {
			b.X(on)
		}
		b.Call(solve(), register{on}, q.register, multiplier, q.flags[2:], gradient)
		b.Call(out.circuit(), register{on}, q.register, multiplier, q.readout(), gradient)
		b.X(on)
	}
	r.addEstimator(p)
}

// withExplicitInverse builds a circuit and its inverse from one description, where reversing the gates would not undo it.
func withExplicitInverse(name string, build func(b *builder, direction float64)) lazyCircuit {
	return func() *circuit.Circuit {
		forwards := circuit.New(func(b *builder) { build(b, 1) }).As(name)
		circuit.SetInverse(forwards, circuit.New(func(b *builder) { build(b, -1) }).As(name))
		return forwards
	}
}
