package route

import (
	"math"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
)

// density is the paper's: phase estimation, with U made of Lie steps that each spend a copy of ρ.
var density = design.Route{Variants: densityVariants, Adapt: adaptToClock, Solver: initDensity, Steps: addLieSteps, Predict: predictDensity}

func densityVariants(list []design.Variant, v design.Variant, _ *spectrum.Instance) []design.Variant {
	v.Design.Solver, v.Design.Encoding = "", ""
	// The solver's inverse uses fresh copies of ρ, but the copy in the swap test for the risk must itself be undone.
	undoesCopy := v.UndoesReadout && v.Design.Readout.MeasuresRisk()
	if undoesCopy && !v.Design.Amplify {
		v.NoCircuit = "the estimator must undo a copy of ρ, which it cannot if that is repeated until it succeeds in place of being amplified"
	}
	list = withPlainShots(list, v)
	if v.Design.Amplify && !undoesCopy {
		// Where χ̃ often succeeds, repeating it is quicker than a round of amplification.
		v.Design.Amplify, v.ChainsRuns = false, false
		list = append(list, v)
	}
	return list
}

func initDensity(p *design.Problem) {
	initSystem(p)
	addClock(p, 0.8)
	addDataBits(p)
	p.Base.Values[bound.Commutators] = bound.CommutatorNorms(p.Market)
	if !p.Tight() {
		p.Use(bound.LieProduct)
		p.UseChannel(bound.FiniteCopies)
		return
	}
	p.Base.Values[bound.LieTerm] = p.Leading().Lie
	p.Use(bound.LieLeading)
	p.StepsGrowWithClock = true
	switch {
	case p.Variant.ChainsRuns || p.Estimator.Coherent:
		p.UseChannel(bound.SwapsInChain)
	case p.Design.Readout.MeasuresRisk():
		p.Use(bound.SwapsInRisk)
	case p.Readout.FromFrequencies:
		p.Use(bound.SwapsInFrequencies)
	default:
		p.Use(bound.SwapsInState)
	}
}

func addLieSteps(p *design.Problem) {
	forced := p.Pinned.LieSteps > 0
	if p.Estimator.FaultsFail {
		p.AddStage(fitLieSteps, design.Share{Lines: design.Of(ledger.Lie), Weight: 0.05, Forced: forced},
			design.Share{Lines: design.Of(ledger.Copies), Weight: 0.5, Forced: forced})
		return
	}
	_, power := p.Rules[ledger.Copies].FreeVariable()
	p.AddStage(fitLieSteps, design.Share{Lines: design.Of(ledger.Lie, ledger.Copies), Weight: -1 / power, Forced: forced})
}

func fitLieSteps(p *design.Problem, c *design.Candidate, a *design.Allowance) {
	v := &c.Values
	v[bound.SwapExcess] = 1
	if p.Tight() {
		setSwapTerm(p, c)
	}
	// The steps depend on the chain, and the chain on their Lie error. The second round only adds steps, so that stays a bound.
	if p.Estimator.Chain != nil {
		p.Estimator.Chain(p, c, 0)
	}
	v[bound.LieSteps] = leastLieSteps(p, v, a)
	if p.Estimator.Chain != nil && !p.Tight() {
		p.Estimator.Chain(p, c, p.Rules[ledger.Lie].At(v))
		v[bound.LieSteps] = max(v[bound.LieSteps], leastLieSteps(p, v, a))
	}
	c.Sizes.LieSteps = v[bound.LieSteps]
	discountSwappedRuns(p, c)
	p.EvalBound(c, ledger.Lie)
	p.EvalBound(c, ledger.Copies)
}

// setSwapTerm sets the weight of the swapped runs relative to the unswapped runs that pass the filter.
func setSwapTerm(p *design.Problem, c *design.Candidate) {
	fewer := 1 + c.Filter.NormLoss
	c.Values[bound.SwapTerm] = fewer * fewer * p.Leading().Swap(int(c.Sizes.ClockBits), c.Values[bound.EvolutionTime])
}

func leastLieSteps(p *design.Problem, v *bound.Values, a *design.Allowance) float64 {
	if p.Pinned.LieSteps > 0 {
		return p.Pinned.LieSteps
	}
	lie, copies := p.Rules[ledger.Lie], p.Rules[ledger.Copies]
	// The copies' line falls as 1/steps or its root, and the Lie line at least as fast.
	forLie, forCopies := lie.Allows(v, a.Total), copies.Allows(v, a.Total)
	steps := forLie + forCopies
	if _, power := copies.FreeVariable(); power != -1 {
		steps = forLie + forCopies/2 + math.Sqrt(forCopies*(forCopies/4+forLie))
	}
	for _, rule := range [...]*bound.Rule{lie, copies} {
		if limit := a.Each[rule.Line]; limit < a.Total {
			steps = max(steps, rule.Allows(v, limit))
		}
	}
	// Add steps to offset the exp(−swaps) survival probability. As it is at least 1 − swaps, the steps that give one swap in a
	// run are enough.
	return math.Ceil(steps + bound.Swaps.Allows(v, 1))
}

// discountSwappedRuns lowers the chances of success by the chance that a swap really happens. Limiting the swaps keeps the
// cost finite if the user pins too few steps.
func discountSwappedRuns(p *design.Problem, c *design.Candidate) {
	const mostSwaps = 20
	v := &c.Values
	swaps := min(mostSwaps, bound.Swaps.At(v))
	c.Shot.Survival, v[bound.SwapExcess] = math.Exp(-swaps), math.Exp(swaps)
	if p.Estimator.Chain != nil {
		survival := math.Exp(-min(mostSwaps, c.Shot.Chain*swaps))
		v[bound.ShotSuccess] *= survival
		v[bound.NormSuccess] *= survival
		v[bound.FaultGain] /= survival
	}
}

func predictDensity(p *design.Problem, planned *design.Candidate, prediction *ledger.Prediction) {
	c := predictClock(p, planned, prediction)
	v := &c.Values
	v[bound.LieSteps], v[bound.CopyGain] = planned.Sizes.LieSteps, 1
	predictCoherent(p, c, ledger.Lie, prediction)
	prediction.Channel = p.Rules[ledger.Copies].At(v)
	prediction.Bounds[ledger.Copies] = prediction.Channel / (amplitudeLeft(prediction) * amplitudeLeft(prediction))

	v[bound.LieTerm], v[bound.SwapExcess] = p.Leading().Lie, planned.Values[bound.SwapExcess]
	setSwapTerm(p, c)
	prediction.Leading[ledger.Lie], prediction.Leading[ledger.Copies] = bound.LieLeading.At(v), bound.SurvivingSwaps.At(v)
}
