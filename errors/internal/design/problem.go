package design

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/search"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models"
)

// Problem is a request for one variant, as a list of stages. It can be posed again and again without allocating.
type Problem struct {
	// Request has the variant's design in place of the one that was asked for.
	ledger.Request
	Variant Variant
	*spectrum.Instance
	Traits
	Readout Readout
	// Estimator is the one in use, which a route may choose in place of the request's.
	Estimator *Estimator
	// NeedsNorm and NeedsTrace say that the readout also rests on estimates of |x| and of trΣ.
	NeedsNorm, NeedsTrace bool

	// Rules holds the rule of each line that applies.
	Rules [bound.NumLines]*bound.Rule
	// Base holds what no setting changes.
	Base Candidate

	// stages run in order. The last may wait for the hardware's errors, and spend what those leave.
	stages []stage
	shares []share
	last   stage
	// fixed are the lines that are booked in Base, claimed those that a stage books,
	// and failures those that count towards the budget's failure.
	fixed, shared, failures Lines

	// sharing finds the allowances of the candidate in hand, perhaps from the odds.
	sharing sharing
	odds    []float64
	// optimistic marks a candidate that is only a bound.
	optimistic bool

	ranges []search.Range
	// stageOf is the stage that each of the search's settings belongs to.
	stageOf               []int
	kept, trial           *Candidate
	keptScore, trialScore search.Score
	allowance             Allowance
	candidates            [2]Candidate
	evaluator             models.Evaluator
}

// Fit sizes part of a candidate within an allowance.
type Fit func(p *Problem, c *Candidate, a *Allowance)

type stage struct {
	fit Fit
	// Its claims are those from first up to end, and before are the lines that are booked when it starts.
	first, end int
	before     Lines
}

// Init sets the problem up.
func (p *Problem) Init(in *spectrum.Instance, request *ledger.Request, v Variant, route *Route, readout *Readout, estimator *Estimator) {
	bound.Compile()
	p.Request, p.Variant, p.Instance, p.Readout, p.Estimator = *request, v, in, *readout, estimator
	p.Design = v.Design
	p.Traits, p.NeedsNorm, p.NeedsTrace, p.Rules = Traits{}, false, false, [bound.NumLines]*bound.Rule{}
	p.stages, p.shares, p.last, p.fixed, p.failures = p.stages[:0], p.shares[:0], stage{}, 0, 0
	m := in.Market
	p.Base = Candidate{Sizes: models.Sizes{
		Assets: float64(m.Assets), Periods: float64(m.Periods), PChi: m.PChi, PR: m.PR, PChiTilde: m.PChiTilde,
		Shrinkage: m.Shrinkage, Sparsity: float64(m.Sparsity),
	}}
	p.Base.Values[bound.Assets], p.Base.Values[bound.ErrorBudget] = float64(m.Assets), p.Budget.Error

	route.Adapt(p)
	p.Design.Windowed = p.Estimator.Windowed
	if p.Estimator.FaultsFail {
		p.failures = Of(bound.Miss, ledger.QRAM, ledger.Copies, ledger.Synthesis, ledger.Distillation, ledger.Logical)
	}
	p.Readout.Init(p)
	route.Solver(p)
	p.Estimator.Init(p)
	if route.Steps != nil {
		route.Steps(p)
	}
	p.addHardwareStages()
	p.prepareShares()
}

// Tight reports whether the request is for tight bounds.
func (p *Problem) Tight() bool { return p.Bounds == ledger.Tight }

// NumMachines is the number of machines that share the shots.
func (p *Problem) NumMachines() float64 { return float64(max(1, p.Machines)) }

// Use makes lines apply, by their rules.
func (p *Problem) Use(rules ...*bound.Rule) {
	for _, r := range rules {
		p.Rules[r.Line] = r
	}
}

// UseChannel is Use for a channel error.
func (p *Problem) UseChannel(rule bound.Channel) {
	p.Use(rule.For(p.Readout.FromFrequencies && !p.Estimator.Coherent))
}

// UseFixed books a line that no setting changes.
func (p *Problem) UseFixed(rule *bound.Rule) {
	p.Use(rule)
	p.EvalBound(&p.Base, rule.Line)
	p.fixed |= Of(rule.Line)
}

// EvalBound evaluates the rule of a line.
func (p *Problem) EvalBound(c *Candidate, line ledger.Source) {
	c.Ledger[line] = p.Rules[line].At(&c.Values)
}

// AddStage appends a stage, which books the lines of its claims.
func (p *Problem) AddStage(fit Fit, shares ...Share) {
	p.stages = append(p.stages, p.newStage(fit, shares))
}

// SetLastStage sets the stage that comes after the hardware's.
func (p *Problem) SetLastStage(fit Fit, share Share) {
	p.last = p.newStage(fit, []Share{share})
}

func (p *Problem) newStage(fit Fit, shares []Share) stage {
	s := stage{fit: fit, first: len(p.shares)}
	for _, c := range shares {
		p.shares = append(p.shares, share{Share: c, setting: -1})
	}
	s.end = len(p.shares)
	return s
}

// AmplitudeError is the most by which the coherent errors change the success amplitude, relatively, given a bound on the Lie line.
// Tight bounds take the amplitude as known.
func (p *Problem) AmplitudeError(c *Candidate, lie float64) float64 {
	if p.Tight() || p.optimistic {
		return 0
	}
	// Beyond the budget a candidate is costed only to be shown, so it keeps some amplitude.
	gain := c.Values[bound.CoherentGain]
	moved := min(c.Ledger[ledger.Data]+c.Ledger[ledger.Truncation]*(1+c.Filter.NormLoss)+lie, max(gain/2, p.Budget.Error))
	return moved / gain
}
