// Package estimator says, a file for each way of measuring, how many runs a readout takes, how they are chained,
// and how that magnifies their channel errors.
package estimator

import (
	"example.com/qpest.git/errors/internal/bound"
	"example.com/qpest.git/errors/internal/design"
	"example.com/qpest.git/errors/ledger"
)

var table = [...]*design.Estimator{&shots, &amplitude, &Window}

// For returns the estimator of a name, or the one that counts shots. A readout that measures nothing needs only a success.
func For(name ledger.Estimator, readout *design.Readout) *design.Estimator {
	if readout.Counted == nil {
		return &heralded
	}
	for _, e := range table {
		if e.Name == name {
			return e
		}
	}
	return &shots
}

var statistics = design.Of(ledger.Shots, ledger.Norms)

// useRules makes the statistical lines apply.
func useRules(p *design.Problem, main *bound.Rule, norms *bound.NormRules) {
	p.Use(main)
	if rule := norms.For(p.NeedsNorm, p.NeedsTrace); rule != nil {
		p.Use(rule)
	}
	p.Base.Values[bound.PChiTilde] = p.Market.PChiTilde
}

func evalStatistics(p *design.Problem, c *design.Candidate) {
	p.EvalBound(c, ledger.Shots)
	if p.Rules[ledger.Norms] != nil {
		p.EvalBound(c, ledger.Norms)
	}
}

// split divides an allowance between the three experiments in proportion to their weights, within the limit of each line.
func split(a *design.Allowance, main, norm, trace float64) (forMain, forNorm, forTrace float64) {
	each := a.Total / (main + norm + trace)
	forMain = min(a.Each[ledger.Shots], each*main)
	if norm+trace == 0 {
		return forMain, 0, 0
	}
	forNorms := min(a.Each[ledger.Norms], max(each*(norm+trace), a.Total-forMain))
	each = forNorms / (norm + trace)
	return min(a.Each[ledger.Shots], max(forMain, a.Total-forNorms)), each * norm, each * trace
}
