package design

import (
	"math"

	"example.com/qpest.git/errors/internal/search"
	"example.com/qpest.git/errors/ledger"
	"example.com/qpest.git/hardware"
	"example.com/qpest.git/models"
)

// The constraints that a candidate can break, from the mildest.
const (
	Feasible = iota
	OverCaps
	CodeTooWeak
	OverBudget
	Unbounded
)

// Even sizes the candidate of the even split, and keeps it. It must be called before the search.
func (p *Problem) Even() search.Score {
	p.evaluator.Use(models.For(p.Design))
	p.kept, p.trial, p.sharing = &p.candidates[0], &p.candidates[1], shareEvenly
	*p.kept = p.Base
	p.size(p.kept, 0)
	p.keptScore = p.score(p.kept, p.budgetRatio(p.kept))
	return p.keptScore
}

// Optimistic is the score if every line could have the whole budget, which no shares should beat.
func (p *Problem) Optimistic() search.Score {
	*p.trial, p.sharing, p.optimistic = p.Base, shareWhole, true
	p.size(p.trial, 0)
	p.optimistic = false
	return p.score(p.trial, 0)
}

// Searchable reports whether other shares could do better, which they cannot if the fixed lines take the whole budget.
func (p *Problem) Searchable() bool { return p.Base.Ledger.Errors().Total() < p.Budget.Error }

// Kept returns the candidate that is kept.
func (p *Problem) Kept() *Candidate { return p.kept }

// Ranges gives the range of the odds of each share.
func (p *Problem) Ranges() []search.Range { return p.ranges }

// Strategy chooses how widely to search. Without shots to spend the leftover budget, the runtime is piecewise constant.
func (p *Problem) Strategy() search.Strategy {
	switch {
	case p.Caps != hardware.Caps{}:
		return search.Constrained
	case p.Rules[ledger.Shots] == nil:
		return search.TryCorners
	}
	return search.Descend
}

// Try sizes a candidate at the given odds. It runs only the stages from that of the changed setting on.
func (p *Problem) Try(odds []float64, changed int) search.Score {
	c, kept, next := p.trial, p.kept, 0
	*c, p.sharing, p.odds = *kept, shareByOdds, odds
	if changed >= 0 {
		next = p.stageOf[changed] + 1
		p.run(&p.stages[next-1], c)
		// Settings are whole numbers, so another allowance often changes nothing.
		if c.Sizes == kept.Sizes && c.Ledger == kept.Ledger && c.Faults == kept.Faults && c.Filter == kept.Filter {
			p.trialScore = p.keptScore
			return p.trialScore
		}
	}
	p.size(c, next)
	p.trialScore = p.score(c, p.budgetRatio(c))
	return p.trialScore
}

// Keep keeps the candidate that was last tried.
func (p *Problem) Keep() { p.kept, p.trial, p.keptScore = p.trial, p.kept, p.trialScore }

// size runs the stages from the given one on, and lays the result out on the machine.
func (p *Problem) size(c *Candidate, from int) {
	for i := from; i < len(p.stages); i++ {
		p.run(&p.stages[i], c)
	}
	p.build(c)
}

func (p *Problem) run(s *stage, c *Candidate) {
	p.allowance = Allowance{}
	if s.first < s.end {
		p.sharing(p, s, c, &p.allowance)
	}
	s.fit(p, c, &p.allowance)
}

// score ranks by time, or under a cap on the time, by qubits.
func (p *Problem) score(c *Candidate, budgetRatio float64) search.Score {
	work := c.Runs(1) * c.Cost.Toffoli
	switch {
	case !(budgetRatio+work+c.Seconds < math.Inf(1)):
		return search.Score{Violation: Unbounded, Value: math.Inf(1)}
	case budgetRatio > 1:
		return search.Score{Violation: OverBudget, Value: budgetRatio}
	case c.Obstacle != nil && c.Obstacle.Relaxed == hardware.Caps{}:
		return search.Score{Violation: CodeTooWeak, Value: c.requiredSuppression()}
	case c.Obstacle != nil:
		return search.Score{Violation: OverCaps, Value: p.capRatio(c.Obstacle.Relaxed), Tie: work}
	case p.Caps.MaxDurationNs > 0:
		return search.Score{Value: c.Physical.PhysicalQubits, Tie: c.Seconds}
	}
	return search.Score{Value: c.Seconds}
}

// FailureOf is the chance of failure that a candidate's lines stand for.
func (p *Problem) FailureOf(c *Candidate) float64 {
	failure := 0.0
	for line := range p.failures.all {
		failure += c.Ledger[line]
	}
	return failure / p.Budget.Error
}

// budgetRatio is the greatest ratio of a recorded error to its limit, over the total error, the failure and each line that
// the user limited. A candidate is within its budget if this is at most 1.
func (p *Problem) budgetRatio(c *Candidate) float64 {
	worst, failure := c.Ledger.Errors().Total()/p.Budget.Error, p.FailureOf(c)
	for line, pin := range &p.Budget.Lines {
		if pin > 0 {
			worst = max(worst, c.Ledger[line]/pin)
		}
	}
	if failure > 0 {
		worst = max(worst, failure/min(p.Budget.Failure, maxFaultFailure))
	}
	return worst
}
