package design

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/search"
	"example.com/qpest.git/errors/internal/spectrum"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/models"
)

// Problem is a request for one variant, as a list of stages. [Problem.Init] reuses its memory.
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
	// Base is the candidate that all others start from. It holds the values that no setting changes.
	Base Candidate

	// stages run in order. The stage last, if any, runs after the hardware is laid out, and spends what that leaves.
	stages []stage
	shares []share
	last   stage
	// fixed are the lines that are recorded in Base, and shared those that a stage records. failures are those that count
	// towards the budget's failure.
	fixed, shared, failures Lines

	// budgets is the error and the failure that the lines share.
	budgets [2]float64
	// sharing computes the allowances of the candidate that is being sized. Only shareByOdds reads the odds.
	sharing sharing
	odds    []float64
	// optimistic is set while [Problem.Optimistic] runs.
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
	// The stage has the shares from first up to end. The lines in before are already recorded when it starts.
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

// Use adds each rule's line to the ledger.
func (p *Problem) Use(rules ...*bound.Rule) {
	for _, r := range rules {
		p.Rules[r.Line] = r
	}
}

// UseChannel is Use for a channel error.
func (p *Problem) UseChannel(rule bound.Channel) {
	p.Use(rule.For(p.Readout.FromFrequencies && !p.Estimator.Coherent))
}

// UseFixed adds a line that no setting changes, and evaluates it once.
func (p *Problem) UseFixed(rule *bound.Rule) {
	p.Use(rule)
	p.EvalBound(&p.Base, rule.Line)
	p.fixed |= Of(rule.Line)
}

// EvalBound evaluates the rule of a line, and records the result in the candidate's ledger.
func (p *Problem) EvalBound(c *Candidate, line ledger.Source) {
	c.Ledger[line] = p.Rules[line].At(&c.Values)
}

// AddStage appends a stage, which must record the lines of its shares.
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
	// A candidate that is over its budget is still costed and shown, so it must keep some amplitude.
	gain := c.Values[bound.CoherentGain]
	moved := min(c.Ledger[ledger.Data]+c.Ledger[ledger.Truncation]*(1+c.Filter.NormLoss)+lie, max(gain/2, p.Budget.Error))
	return moved / gain
}
