package routines

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit/blocks"
	"example.com/qpest.git/models"
)

// A readout is the circuit between the portfolio state and its measurement. Its result is its last qubit, if it has any.
type readout struct {
	bits  int
	apply func(b *builder, q readoutQubits)
	// readsAssets says that the asset register is measured too.
	readsAssets bool
	// interferes says that the solver is switched on in superposition, and the readout recombines the two branches.
	interferes bool
	// circuit has the operands on, asset, multiplier, own (the qubits that only the readout uses) and gradient.
	circuit lazyCircuit
}

type readoutQubits struct {
	// on and multiplier are empty on a route that has neither.
	on, asset, multiplier, own, gradient register
}

// readoutParts holds the circuits of a route that the readouts need.
type readoutParts struct {
	riskTest func() readout
	// tree has the operands on, target and gradient, or only the last two if the route has no multipliers.
	tree          func(vector func() []float64) lazyCircuit
	magnitudes    func() []float64
	gradientBits  int
	noMultipliers bool
}

var readouts = map[models.Readout]func(*Library, readoutParts) readout{
	models.State:    func(*Library, readoutParts) readout { return readout{} },
	models.Samples:  func(*Library, readoutParts) readout { return readout{readsAssets: true} },
	models.Risk:     (*Library).riskReadout,
	models.Frontier: (*Library).riskReadout,
	models.Sector:   (*Library).sectorReadout,
	models.Overlap:  (*Library).overlapReadout,
	models.Weights:  (*Library).weightsReadout,
}

func (l *Library) readout(parts readoutParts) readout {
	r := readouts[l.design.Readout](l, parts)
	controls := 1
	if parts.noMultipliers {
		controls = 0
	}
	r.circuit = l.routine("readout", func(b *builder) {
		q := readoutQubits{
			b.Operand("on", controls), b.Operand("asset", l.assetBits), b.Operand("multiplier", controls),
			b.Operand("own", r.bits), b.Operand("gradient", parts.gradientBits),
		}
		if r.apply != nil {
			r.apply(b, q)
		}
	})
	return r
}

func (*Library) riskReadout(parts readoutParts) readout { return parts.riskTest() }

func (l *Library) sectorReadout(readoutParts) readout {
	outside := l.bitTable(func(asset int) bool { return !slices.Contains(l.data.Sector, asset) })
	return readout{bits: 1, apply: func(b *builder, q readoutQubits) { b.Call(outside(), q.asset, q.own) }}
}

// swapTest compares the asset register with the readout's first qubits.
func swapTest(b *builder, q readoutQubits) {
	test := q.own[len(q.own)-1]
	b.H(test)
	b.ControlledSwap(test, q.asset, q.own)
	b.H(test)
}

func (l *Library) overlapReadout(parts readoutParts) readout {
	tree := parts.tree(lazyFromData(l, func(d *Data) []float64 { return d.Portfolio }))
	if l.design.Windowed {
		return readout{readsAssets: true, apply: func(b *builder, q readoutQubits) { b.Call(tree().Inverse(), q.on, q.asset, q.gradient) }}
	}
	return readout{bits: l.assetBits + 1, apply: func(b *builder, q readoutQubits) {
		b.Call(tree(), q.on, q.own[:l.assetBits], q.gradient)
		swapTest(b, q)
	}}
}

// weightsReadout prepares the magnitudes where the solver was off, with the solver's own chance of success.
func (l *Library) weightsReadout(parts readoutParts) readout {
	tree, balance := parts.tree(parts.magnitudes), lazyFromData(l, func(d *Data) float64 { return math.Acos(math.Sqrt(d.Success)) })
	return readout{bits: 1, readsAssets: true, interferes: true, apply: func(b *builder, q readoutQubits) {
		b.X(q.on...)
		b.Call(tree(), q.on, q.asset, q.gradient)
		blocks.ControlledRotateY(b, q.on, q.own[0], balance())
		b.H(q.on...)
		b.X(q.on...)
	}}
}
