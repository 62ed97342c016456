package costing

import (
	"example.com/qpest.git/errors"
	"example.com/qpest.git/models/market"
)

// searchedAssets is the largest market on which thresholds are tried unasked: each costs an analysis.
const searchedAssets = 250

type thresholdKey struct {
	market      *market.Market
	correlation float64
}

type sparseKey struct {
	exact       *Instance
	correlation float64
}

// planSparse costs a stored Σ at the pinned threshold, or else finds the threshold that is best.
func (e *Engine) planSparse(c *Costing) error {
	if pinned := c.Study.Algorithm.Threshold; pinned != nil && *pinned > 0 {
		sparse, err := e.Thresholded(c.Instance, *pinned)
		if err != nil {
			return err
		}
		c.Threshold = *pinned
		c.allocate(sparse)
		return nil
	}
	c.allocate(c.Instance.Instance)
	if c.Study.Algorithm.Threshold != nil || c.Study.Budget.Allocation == errors.Even || !c.Planned {
		return nil
	}
	candidate := func(in *Instance, correlation float64) *errors.Instance {
		// A threshold that leaves no solution is simply no candidate.
		if sparse, err := e.Thresholded(in, correlation); err == nil && sparse.CouldMeet(c.Request.Design.Readout, c.Study.Budget.Error) {
			return sparse
		}
		return nil
	}
	for _, correlation := range e.thresholdLadder(c.Unweighted.Market()) {
		// The weight does not move the portfolio, so one analysis rules a threshold out for every weight.
		if candidate(c.Unweighted, correlation) == nil {
			continue
		}
		sparse := candidate(c.Instance, correlation)
		if sparse == nil {
			continue
		}
		plan := errors.Allocate(sparse, &c.Request)
		plan.EvenSeconds = c.Plan.EvenSeconds
		if plan.Beats(&c.Plan) {
			c.Plan, c.Threshold = plan, correlation
		}
	}
	return nil
}

// thresholdLadder lists thresholds that each leave two thirds of the entries of the one before.
func (e *Engine) thresholdLadder(m *market.Market) []float64 {
	if m.Names == nil || m.Assets > searchedAssets {
		return nil
	}
	ladder, _ := e.ladders.Get(m, modelLimit, func() ([]float64, int, error) {
		var ladder []float64
		for sparsity := m.Sparsity * 2 / 3; sparsity >= 1; sparsity = sparsity * 2 / 3 {
			if correlation, ok := m.ThresholdFor(sparsity); ok {
				ladder = append(ladder, correlation)
			}
		}
		return ladder, 16 << 10, nil
	})
	return ladder
}

// Thresholded is an instance on its market without the correlations below a threshold.
func (e *Engine) Thresholded(exact *Instance, correlation float64) (*errors.Instance, error) {
	return e.sparse.Get(sparseKey{exact, correlation}, modelLimit, func() (*errors.Instance, int, error) {
		dense := exact.Market()
		m, err := e.thresholds.Get(thresholdKey{dense, correlation}, dataLimit, func() (*market.Market, int, error) {
			m, err := dense.Threshold(correlation)
			return m, 256<<10 + 8*dense.Assets*dense.Assets, err
		})
		if err != nil {
			return nil, 0, err
		}
		sparse, err := exact.Thresholded(m)
		return sparse, 16<<10 + 124*m.Assets, err
	})
}
