package design

import (
	"math/bits"
	"slices"

	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/search"
)

// Lines is a set of ledger lines.
type Lines uint16

// Of returns the set of some lines.
func Of(lines ...bound.Line) Lines {
	var set Lines
	for _, line := range lines {
		set |= 1 << line
	}
	return set
}

func (s Lines) has(line bound.Line) bool { return s&(1<<line) != 0 }

func (s Lines) count() float64 { return float64(bits.OnesCount16(uint16(s))) }

func (s Lines) all(yield func(bound.Line) bool) {
	for ; s != 0 && yield(bound.Line(bits.TrailingZeros16(uint16(s)))); s &= s - 1 {
	}
}

// Claim asks for one allowance, which its lines share.
type Claim struct {
	Lines Lines
	// Weight is roughly the exponent with which the runtime falls as the allowance grows. The runtime is least
	// when the shares follow these exponents, so the search starts there. A weight decides no bound.
	Weight float64
	// WeightUnderCaps, if greater, is the weight from which the search starts again when there are caps.
	WeightUnderCaps float64
	// Forced says that no setting is left to the budget, so that the lines take what they take.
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

// Pools reports whether two lines may trade their allowances freely.
func (a *Allowance) Pools(first, second bound.Line) bool {
	return a.Each[first] >= a.Total && a.Each[second] >= a.Total
}

// The two parts of the budget. Both are kept in units of the error: a chance of failure is multiplied by the error budget.
const (
	errorPart = iota
	failurePart
)

type claim struct {
	Claim
	part int
	// free are the lines that apply and have no allowance of the user's, and pinned those that have.
	free, pinned Lines
	// setting is the index of the claim's odds against all later ones or, if the user has pinned all its lines,
	// of the part of their allowance that it spends. It is negative if there is nothing to choose.
	setting int
	// rivals counts the free lines of this and the later claims.
	rivals float64
}

const (
	// margin keeps rounding from lifting a total above its budget.
	margin = 1 - 1e-9
	// negligible is the part of the budget that a stage is given when nothing is left, so that there is still a design to rank.
	negligible = 1e-6
	// The odds of a claim against all later ones stay within these.
	leastOdds, greatestOdds = 0.003, 300
)

// share makes a setting of each claim that has something to share with a later one.
func (p *Problem) share() {
	order := append(p.stages, p.last) // the slice has room, so this does not allocate
	p.stages = order[:len(order)-1]
	booked := p.fixed
	for i := range order {
		order[i].before = booked
		for j := order[i].first; j < order[i].end; j++ {
			p.classify(&p.claims[j])
			booked |= p.claims[j].free | p.claims[j].pinned
		}
	}
	p.last = order[len(order)-1]

	// Going backward gives each claim the sum of the weights after it.
	var weights, reweighted, rivals [2]float64
	p.ranges, p.stageOf = p.ranges[:0], p.stageOf[:0]
	for i, s := range slices.Backward(order) {
		for j := s.end - 1; j >= s.first; j-- {
			c := &p.claims[j]
			heavy := max(c.Weight, c.WeightUnderCaps)
			switch {
			case c.Forced:
			case c.free != 0 && rivals[c.part] > 0:
				p.addSetting(c, i, search.Range{Start: c.Weight / weights[c.part], Restart: heavy / reweighted[c.part], Low: leastOdds, High: greatestOdds})
			case c.free == 0 && c.pinned != 0:
				p.addSetting(c, everyStage, search.Range{Start: 1, Restart: 1, Low: leastOdds, High: 1})
			}
			if c.free != 0 {
				weights[c.part], reweighted[c.part], rivals[c.part] = weights[c.part]+c.Weight, reweighted[c.part]+heavy, rivals[c.part]+c.free.count()
			}
			c.rivals = rivals[c.part]
		}
	}
	p.freeLines = rivals
	// The search does best to take the settings in the order of their stages.
	slices.Reverse(p.ranges)
	slices.Reverse(p.stageOf)
	for i := range p.claims {
		if c := &p.claims[i]; c.setting >= 0 {
			c.setting = len(p.ranges) - 1 - c.setting
		}
	}
}

// everyStage stands for the stage of a setting that any stage may feel.
const everyStage = -1

func (p *Problem) addSetting(c *claim, stage int, r search.Range) {
	c.setting, p.ranges, p.stageOf = len(p.ranges), append(p.ranges, r), append(p.stageOf, stage)
}

// setAside reserves the user's allowances, or the parts of them that the settings name.
func (p *Problem) setAside(settings []float64) {
	for i := range p.claims {
		c, part := &p.claims[i], margin
		if settings != nil && c.free == 0 && c.setting >= 0 {
			part *= settings[c.setting]
		}
		for line := range c.pinned.all {
			p.reserved[line] = part * p.Pins[line]
		}
	}
}

func (p *Problem) classify(c *claim) {
	for line := range (c.Lines &^ p.fixed).all {
		switch {
		case p.failures.has(line):
			// The user's allowance for such a line is only a limit, as it may be far more than the failure leaves.
			c.part = failurePart
			c.free |= 1 << line
		case p.Rules[line] == nil:
		case p.Pins[line] > 0:
			c.pinned |= 1 << line
		default:
			c.free |= 1 << line
		}
	}
}

func (p *Problem) budgets() [2]float64 {
	return [2]float64{errorPart: margin * p.Error, failurePart: margin * p.Error * p.Failure}
}

// left is what remains of each part once some lines are booked, and the user's allowances for the others set aside.
func (p *Problem) left(c *Candidate, booked Lines) [2]float64 {
	left := p.budgets()
	if booked.has(bound.Miss) {
		left[errorPart] -= left[failurePart] - c.Ledger[bound.Miss] // the faults are shown among the errors too
	}
	for line := range bound.NumLines {
		switch {
		case booked.has(line) && p.failures.has(line):
			left[failurePart] -= c.Ledger[line]
		case booked.has(line):
			left[errorPart] -= c.Ledger[line]
		default:
			left[errorPart] -= p.reserved[line]
		}
	}
	return left
}

// allow gives a stage its allowance at the given odds. With none, it makes the even split.
func (p *Problem) allow(s *stage, c *Candidate, odds []float64, a *Allowance) {
	left, budgets := p.left(c, s.before), p.budgets()
	a.Total = 0
	for i := s.first; i < s.end; i++ {
		claim := &p.claims[i]
		amount := max(left[claim.part], negligible*budgets[claim.part])
		each := amount
		switch {
		case claim.free == 0:
			amount = 0
		case odds == nil:
			each = p.evenShare(claim, left[claim.part])
			amount = each * claim.free.count()
		case claim.setting >= 0:
			amount *= odds[claim.setting] / (1 + odds[claim.setting])
			each = amount
		}
		left[claim.part] -= amount
		a.Total += amount
		for line := range claim.free.all {
			if a.Each[line] = each; p.Pins[line] > 0 {
				a.Each[line] = min(each, margin*p.Pins[line])
			}
		}
		for line := range claim.pinned.all {
			a.Each[line] = p.reserved[line]
			a.Total += a.Each[line]
		}
	}
	a.Rest = max(0, left[errorPart])
}

// evenShare is the same for every free line, and less only after a forced line has taken more than its own.
// When nothing is left the budget is lost anyway, and the line gets its share of the whole.
func (p *Problem) evenShare(c *claim, left float64) float64 {
	budget, lines := p.budgets()[c.part], p.freeLines[c.part]
	if left <= negligible*budget {
		return budget / lines
	}
	whole := p.left(&p.Blank, p.fixed)
	if p.failures != 0 {
		whole[errorPart] -= whole[failurePart] * (1 - 1/p.freeLines[failurePart]) // all but the estimator's share
	}
	return min(whole[c.part]/lines, left/c.rivals)
}
