package costing

import (
	"cmp"
	"slices"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/models"
)

var estimators = []errors.Estimator{errors.Sampling, errors.Amplitude, errors.Window}

// Validate guards the models against a study that a program filled in wrongly. Scenarios are checked before this, with their lines.
func (s *Study) Validate() error {
	a, b := &s.Algorithm, &s.Budget
	return cmp.Or(
		holds("algorithm.route", a.Route, s.Searches() || s.Route().Name != ""),
		oneOf("algorithm.encoding", a.Encoding, models.DensityEncoding, models.SparseEncoding),
		oneOf("algorithm.solver", a.Solver, models.BestSolver, models.QSVT, models.Dalzell),
		oneOf("algorithm.readout", a.Readout,
			models.Risk, models.State, models.Frontier, models.Sector, models.Overlap, models.Samples, models.Weights),
		oneOf("algorithm.estimator", a.Estimator, estimators...),
		oneOf("algorithm.store", a.Store, "", Prices, Returns),
		oneOf("algorithm.bounds", a.Bounds, errors.Proven, errors.Tight),
		oneOf("budget.allocation", b.Allocation, errors.Optimal, errors.Even),
		oneOf("hardware.qram", s.Hardware.Memory, models.BucketBrigade, models.Ideal, models.SelectSwap, models.QROM),
		holds("budget.error", b.Error, b.Error > 0 && b.Error < 1),
		holds("budget.failure", b.Failure, b.Failure > 0 && b.Failure < 1),
		holds("algorithm.kappa", a.Pinned.Kappa, a.Pinned.Kappa >= 0),
		holds("algorithm.lie_steps", a.Pinned.LieSteps, a.Pinned.LieSteps == 0 || a.Pinned.LieSteps >= 1),
		holds("algorithm.clock_bits", a.Pinned.ClockBits, a.Pinned.ClockBits >= 0 && a.Pinned.ClockBits <= errors.MaxClockBits),
		holds("algorithm.data_bits", a.Pinned.DataBits, a.Pinned.DataBits >= 0 && a.Pinned.DataBits <= errors.MaxDataBits),
	)
}

func oneOf[T ~string](key string, value T, allowed ...T) error {
	return holds(key, value, slices.Contains(allowed, value))
}

func holds[T any](key string, value T, valid bool) error {
	if valid {
		return nil
	}
	return fault.Input("%s cannot be %v", key, value)
}
