package routines

import (
	"math"
	"slices"

	"example.com/qpest.git/estimate/internal/circuit/blocks"
)

func (l *Library) addDensityRoute() {
	r, rho := l.newKKTRoute(), l.addCopies(l.design.Amplify)
	dt := l.sizes.T0 / l.sizes.LieSteps
	parts := []lazyCircuit{r.starEvolution(1, dt), r.starEvolution(0, dt)}
	swap := r.partialSwap(rho, dt)
	step := l.routine("lie_step", func(b *builder) {
		on, system, gradient := b.Operand("on", 1), b.Operand("system", l.assetBits+1), b.Operand("gradient", l.dataBits)
		for _, star := range parts {
			b.Call(star(), on, system, gradient)
		}
		b.Call(swap(), on, system)
	})
	solve, flags := r.addPhaseEstimation(evolution{power: func(b *builder, j int, on qubit, system, _, _, gradient register) {
		b.Repeat(math.Ldexp(l.sizes.LieSteps, j), step(), register{on}, system, gradient)
	}})
	r.addSolverRun(solve, flags, func() readout { return l.swapTestOfRho(rho) })
}

// starEvolution applies exp(iH·dt) for a constraint's star H.
func (r *kktRoute) starEvolution(which int, dt float64) lazyCircuit {
	return r.routine("star", func(b *builder) {
		on := b.Qubit("on")
		system, _, multiplier := r.systemOperand(b)
		r.inStarBasis(b, which, on, system, b.Operand("gradient", r.dataBits), func(match qubit) {
			b.H(multiplier)
			blocks.ControlledEvolve(b, match, multiplier, dt*r.system().constraints[which].weight)
			b.H(multiplier)
		})
	})
}

// partialSwap applies exp(iS·dt) to the system and a fresh copy of ρ, by rotating a qubit that holds the eigenvalue of the swap S.
// Its inverse takes a fresh copy too.
func (r *kktRoute) partialSwap(rho copies, dt float64) lazyCircuit {
	return r.add("partial_swap", withExplicitInverse("partial_swap", func(b *builder, direction float64) {
		on := b.Qubit("on")
		system, _, _ := r.systemOperand(b)
		asset, purifier := b.Ancilla(r.assetBits), b.Ancilla(rho.purifierBits)
		b.Call(rho.copy(), asset, purifier)
		multiplier, parity := b.Ancilla(1), b.Ancilla(1)[0]
		undo := b.Compute(func() {
			b.H(parity)
			b.ControlledSwap(parity, system, slices.Concat(asset, multiplier))
			b.H(parity)
		})
		blocks.ControlledEvolve(b, on, parity, direction*dt)
		undo()
		b.Discard(asset, multiplier, purifier)
	}))
}
