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
func (e *Engine) planSparse(s *Solve, unweighted *Instance, pinned *float64) error {
	if pinned != nil && *pinned > 0 {
		sparse, err := e.Thresholded(s.Instance, *pinned)
		if err != nil {
			return err
		}
		s.Threshold = *pinned
		s.allocate(sparse)
		return nil
	}
	s.allocate(s.Instance.Instance)
	if pinned != nil || s.Request.Budget.Allocation == errors.Even || !s.Planned {
		return nil
	}
	candidate := func(in *Instance, correlation float64) *errors.Instance {
		// A threshold that leaves no solution is simply no candidate.
		if sparse, err := e.Thresholded(in, correlation); e.OK(err) && sparse.CouldMeet(s.Request.Design.Readout, s.Request.Budget.Error) {
			return sparse
		}
		return nil
	}
	for _, correlation := range e.candidateThresholds(unweighted.Market()) {
		// The weight does not move the portfolio, so one analysis rules a threshold out for every weight.
		if candidate(unweighted, correlation) == nil {
			continue
		}
		sparse := candidate(s.Instance, correlation)
		if sparse == nil {
			continue
		}
		plan := errors.Allocate(sparse, &s.Request)
		plan.EvenSeconds = s.Plan.EvenSeconds
		if plan.Beats(&s.Plan) {
			s.Plan, s.Threshold = plan, correlation
		}
	}
	return nil
}

// candidateThresholds lists thresholds that each leave two thirds of the entries of the one before.
func (e *Engine) candidateThresholds(m *market.Market) []float64 {
	if m.Names == nil || m.Assets > searchedAssets {
		return nil
	}
	thresholds, _ := e.caches.candidates.Get(m, modelLimit, func() ([]float64, int, error) {
		var thresholds []float64
		for sparsity := m.Sparsity * 2 / 3; sparsity >= 1; sparsity = sparsity * 2 / 3 {
			if correlation, ok := m.ThresholdFor(sparsity); ok {
				thresholds = append(thresholds, correlation)
			}
		}
		return thresholds, 16 << 10, nil
	})
	return thresholds
}

// Thresholded is an instance on its market without the correlations below a threshold.
func (e *Engine) Thresholded(exact *Instance, correlation float64) (*errors.Instance, error) {
	return e.caches.sparse.Get(sparseKey{exact, correlation}, modelLimit, func() (*errors.Instance, int, error) {
		dense := exact.Market()
		m, err := e.caches.thresholds.Get(thresholdKey{dense, correlation}, dataLimit, func() (*market.Market, int, error) {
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
