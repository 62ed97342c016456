package design

import (
	"slices"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/search"
)

// Share is a part of the budget that some lines of the ledger spend together.
type Share struct {
	Lines Lines
	// Weight is roughly the exponent with which the runtime falls as the share grows. The runtime is least when the shares are
	// in proportion to these exponents, so the search starts there. No bound depends on a weight.
	Weight float64
	// WeightUnderCaps, if greater, is the weight from which the search starts again when there are caps.
	WeightUnderCaps float64
	// Forced says that the settings behind these lines are all fixed, so that their errors cannot be chosen.
	Forced bool
}

// Allowance is what a stage may spend.
type Allowance struct {
	// Each limits a line, and Total their sum.
	Each  bound.Ledger
	Total float64
	// Rest is the error that is left for the later stages.
	Rest float64
}

// The two parts of the budget. Both are kept in units of the error, so a chance of failure is multiplied by the error
// budget.
const (
	errorPart = iota
	failurePart
)

type share struct {
	Share
	part int
	// setting is the search's index for the odds of this share: its ratio to all later shares together. It is negative if
	// there is nothing to choose.
	setting int
}

const (
	// margin keeps rounding from lifting a total above its budget.
	margin = 1 - 1e-9
	// negligible is the fraction of the budget that a stage gets when nothing is left, so that there is still a design to
	// rank.
	negligible = 1e-6
	// The range of the odds of a share.
	leastOdds, greatestOdds = 0.003, 300
	// maxFaultFailure limits the chance of failure that faults may use, because the ledger also shows them as errors. Any more
	// of the budget's failure goes to the estimator.
	maxFaultFailure = 0.1
)

// prepareShares gives the search a setting for each share that competes with a later one.
func (p *Problem) prepareShares() {
	p.budgets = [2]float64{errorPart: margin * p.Budget.Error, failurePart: margin * p.Budget.Error * min(p.Budget.Failure, maxFaultFailure)}
	order := append(p.stages, p.last)
	p.stages = order[:len(order)-1]
	recorded, applicable := p.fixed, p.failures&Of(bound.Miss)
	for line, rule := range &p.Rules {
		if rule != nil {
			applicable |= 1 << line
		}
	}
	for i := range order {
		order[i].before = recorded
		for j := order[i].first; j < order[i].end; j++ {
			c := &p.shares[j]
			c.Lines &= applicable &^ p.fixed
			if c.Lines&p.failures != 0 {
				c.part = failurePart
			}
			recorded |= c.Lines
		}
	}
	p.last, p.shared = order[len(order)-1], recorded&^p.fixed

	// Going backward gives each share the sum of the weights after it.
	var weights, underCaps [2]float64
	p.ranges, p.stageOf = p.ranges[:0], p.stageOf[:0]
	for i, s := range slices.Backward(order) {
		for j := s.end - 1; j >= s.first; j-- {
			c := &p.shares[j]
			if c.Lines == 0 {
				continue
			}
			weightUnderCaps := max(c.Weight, c.WeightUnderCaps)
			if !c.Forced && weights[c.part] > 0 {
				c.setting, p.stageOf = len(p.ranges), append(p.stageOf, i)
				p.ranges = append(p.ranges, search.Range{Low: leastOdds, High: greatestOdds, Start: c.Weight / weights[c.part], Restart: weightUnderCaps / underCaps[c.part]})
			}
			weights[c.part], underCaps[c.part] = weights[c.part]+c.Weight, underCaps[c.part]+weightUnderCaps
		}
	}
	// The search does best to take the settings in the order of their stages.
	slices.Reverse(p.ranges)
	slices.Reverse(p.stageOf)
	for i := range p.shares {
		if c := &p.shares[i]; c.setting >= 0 {
			c.setting = len(p.ranges) - 1 - c.setting
		}
	}
}

// EstimatorFailure is the chance with which the estimator may miss its bound, where faults count towards the failure too.
func (p *Problem) EstimatorFailure(c *Candidate) float64 {
	return c.Ledger[bound.Miss]/p.Budget.Error + max(0, p.Budget.Failure-maxFaultFailure)
}

// left is what remains of each part of the budget after the lines that are already recorded.
func (p *Problem) left(c *Candidate, recorded Lines) (errorLeft, failureLeft float64) {
	errorLeft, failureLeft = p.budgets[errorPart], p.budgets[failurePart]
	if recorded.has(bound.Miss) {
		errorLeft -= failureLeft - c.Ledger[bound.Miss] // the faults are shown as errors too, so reserve their part
	}
	for line := range (recorded &^ p.failures).all {
		errorLeft -= c.Ledger[line]
	}
	for line := range (recorded & p.failures).all {
		failureLeft -= c.Ledger[line]
	}
	return errorLeft, failureLeft
}

// sharing is a way of computing a stage's allowance.
type sharing func(p *Problem, s *stage, c *Candidate, a *Allowance)

// allow lets some lines spend an amount together, each within the limit that the user set for it. It returns what they can
// spend.
func (p *Problem) allow(a *Allowance, lines Lines, amount float64) float64 {
	var limits float64
	for line := range lines.all {
		a.Each[line] = amount
		if line != bound.Miss && p.Budget.Lines[line] > 0 {
			a.Each[line] = min(amount, margin*p.Budget.Lines[line])
		}
		limits += a.Each[line]
	}
	a.Total += min(amount, limits)
	return min(amount, limits)
}

// shareByOdds gives each share a fraction of what is left, by its odds. The last share gets all that is left.
func shareByOdds(p *Problem, s *stage, c *Candidate, a *Allowance) {
	var left [2]float64
	left[errorPart], left[failurePart] = p.left(c, s.before)
	for i := s.first; i < s.end; i++ {
		share := &p.shares[i]
		amount := max(left[share.part], negligible*p.budgets[share.part])
		if share.setting >= 0 {
			amount *= p.odds[share.setting] / (1 + p.odds[share.setting])
		}
		if !share.Forced {
			left[share.part] -= p.allow(a, share.Lines, amount)
		}
	}
	a.Rest = max(left[errorPart], negligible*p.budgets[errorPart])
}

// shareWhole gives every share the whole budget. No real candidate has more, so this shows the best that a variant could
// do.
func shareWhole(p *Problem, s *stage, _ *Candidate, a *Allowance) {
	for i := s.first; i < s.end; i++ {
		p.allow(a, p.shares[i].Lines, p.budgets[p.shares[i].part])
	}
	a.Rest = p.Budget.Error
}

// shareEvenly gives each line the limit that the user set, or else an equal part of the rest. That part shrinks if a
// forced line has overspent. If nothing is left, the budget is missed anyway, and the line gets an equal part of the whole
// budget.
func shareEvenly(p *Problem, s *stage, c *Candidate, a *Allowance) {
	var evenShares, whole, left [2]float64
	whole[errorPart], whole[failurePart] = p.left(&p.Base, p.fixed)
	left[errorPart], left[failurePart] = p.left(c, s.before)
	var pinned Lines
	for line := range (p.shared &^ p.failures).all {
		if p.Budget.Lines[line] > 0 {
			pinned |= 1 << line
			whole[errorPart] -= p.Budget.Lines[line]
			if !s.before.has(line) {
				left[errorPart] -= p.Budget.Lines[line]
			}
		}
	}
	free := [2]Lines{errorPart: p.shared &^ p.failures &^ pinned, failurePart: p.shared & p.failures}
	if p.failures != 0 {
		whole[errorPart] -= maxFaultFailure * p.Budget.Error // reserved for the faults, whatever the budget's failure
	}
	for part, lines := range free {
		evenShares[part] = min(whole[part]/lines.count(), left[part]/(lines&^s.before).count())
		if !(evenShares[part] > negligible*p.budgets[part]) {
			evenShares[part] = p.budgets[part] / lines.count()
		}
	}
	for i := s.first; i < s.end; i++ {
		for line := range p.shares[i].Lines.all {
			if pinned.has(line) {
				p.allow(a, Of(line), p.Budget.Lines[line])
			} else if allowed := p.allow(a, Of(line), evenShares[p.shares[i].part]); !p.failures.has(line) {
				left[errorPart] -= allowed
			}
		}
	}
	a.Rest = max(left[errorPart], negligible*p.budgets[errorPart])
}
