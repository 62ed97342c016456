package estimate

import (
	"context"

	"example.com/qpest.git/estimate/internal/advice"
	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/fault"
	"example.com/qpest.git/internal/keys"
)

// ErrInput marks the errors that a caller can mend by changing a study, a scenario or a file. Test for it with errors.Is.
// Every package of qpest marks them so, and the command exits with status 2 for just these.
var ErrInput = fault.ErrInput

// Estimator answers studies. It remembers the files that it has read and the markets that it has analysed, so studies
// that share them are quick. It reads a file again when its size or time changes, and each result is the caller's own.
// The zero value is ready, and safe for concurrent use.
type Estimator struct {
	// ReadOnce keeps market files and classical profiles as they were first read, so that all the points of a sweep
	// rest on the same data. Set it before the first call.
	ReadOnce bool

	caches costing.Caches
}

// newEngine begins a call of the library.
func (e *Estimator) newEngine(ctx context.Context, study *Study) (*costing.Engine, error) {
	if study == nil {
		return nil, fault.Input("there is no study")
	}
	engine := costing.NewEngine(ctx, &e.caches)
	if !e.ReadOnce {
		engine.Refresh(study)
	}
	return engine, ctx.Err()
}

// start begins a call that may need only part of the study, and returns that with its defaults filled in.
func (e *Estimator) start(ctx context.Context, study *Study) (*costing.Engine, *Study, error) {
	engine, err := e.newEngine(ctx, study)
	if err != nil {
		return nil, nil, err
	}
	study, err = keys.ValidateGiven(study)
	return engine, study, err
}

// cost begins a call by costing its study.
func (e *Estimator) cost(ctx context.Context, study *Study) (*costing.Engine, *costing.Costing, error) {
	engine, err := e.newEngine(ctx, study)
	if err != nil {
		return nil, nil, err
	}
	c, err := engine.Cost(study)
	return engine, c, err
}

// finish ends a call. It withholds the result of searches that were stopped, and copies what a result shares with the caches.
func finish[T any](engine *costing.Engine, result *T) (*T, error) {
	if err := engine.Err(); err != nil {
		return nil, err
	}
	return deepCopy(result), nil
}

// Point answers a study. A design that cannot be built is a Point that is not feasible, not an error.
func (e *Estimator) Point(study *Study) (Point, error) {
	engine, c, err := e.cost(context.Background(), study)
	if err != nil {
		return Point{}, err
	}
	point := advisedPoint(engine, c)
	if err := engine.Err(); err != nil {
		return Point{}, err
	}
	return point, nil
}

// Warnings returns what is wrong or doubtful about the study's market and target.
func (e *Estimator) Warnings(study *Study) ([]string, error) {
	engine, study, err := e.start(context.Background(), study)
	if err != nil {
		return nil, err
	}
	m, err := engine.Market(study)
	if err != nil {
		return nil, err
	}
	return advice.MarketWarnings(m, study).Texts(), nil
}

// DataChecksum is a checksum of the study's market files alone, and empty if the market is a model.
func (e *Estimator) DataChecksum(study *Study) (string, error) {
	engine, err := e.newEngine(context.Background(), study)
	if err != nil {
		return "", err
	}
	return engine.DataChecksum(study)
}

// Fingerprint is a checksum of the data and machine profiles that the study reads.
func (e *Estimator) Fingerprint(study *Study) (string, error) {
	engine, err := e.newEngine(context.Background(), study)
	if err != nil {
		return "", err
	}
	return engine.Fingerprint(study)
}
