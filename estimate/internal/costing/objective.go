package costing

import (
	"example.com/qpest.git/models"
	"example.com/qpest.git/models/leastsquares"
)

// ToldReturn reports whether the design is given the return of the min_variance or max_sharpe portfolio, which is part
// of the answer. That return is Instance.Solution.TargetReturn. A route that eliminates the constraints does not need it,
// and the frontier is the same for every objective.
func (c *Costing) ToldReturn() bool {
	s := &c.Study
	return s.Portfolio.Objective.ChoosesReturn() && !Reduces(s) && s.Algorithm.Readout != models.Frontier
}

// Rescaling is nil unless the design solves for a multiple of the max_sharpe portfolio.
func (c *Costing) Rescaling() *leastsquares.Rescaling {
	if reduced := c.Unweighted.Reduced(); reduced != nil && Reduces(&c.Study) {
		return reduced.Rescaling
	}
	return nil
}
