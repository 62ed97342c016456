// Package costing costs one study on both sides, and searches for its best design. All else in a report is built on it.
package costing

import (
	"context"
	"sync/atomic"

	"example.com/qpest.git/errors"
	"example.com/qpest.git/internal/cache"
	"example.com/qpest.git/internal/fault"
)

// Engine costs the studies that one question leads to, which all read the same files. It is safe for concurrent use.
//
// It stops when its context is cancelled, or when a search meets an error that is not bad input. Every later costing then
// fails at once, so searches soon end, and whoever started them must check [Engine.Err] before trusting their results.
type Engine struct {
	caches *Caches
	ctx    context.Context
	// failure is shared with the copies that WithMisses makes.
	failure                   *atomic.Pointer[error]
	dataStamp, classicalStamp string
	misses                    errors.Misses
}

// NewEngine returns an engine that takes each file as the caches first read it.
func NewEngine(ctx context.Context, caches *Caches) *Engine {
	return &Engine{caches: caches, ctx: ctx, failure: new(atomic.Pointer[error])}
}

// Refresh makes the engine read a study's files again if they have changed. It must come before any costing.
func (e *Engine) Refresh(study *Study) {
	e.dataStamp, e.classicalStamp = cache.Stamp(study.Market.Source.Files...), cache.Stamp(study.Classical)
}

// WithMisses is the same engine, with another amount of work spent on designs that are not feasible.
func (e *Engine) WithMisses(misses errors.Misses) *Engine {
	changed := *e
	changed.misses = misses
	return &changed
}

// Err says why the engine has stopped, and is nil if it has not.
func (e *Engine) Err() error {
	if failure := e.failure.Load(); failure != nil {
		return *failure
	}
	return e.ctx.Err()
}

// OK reports whether err is nil. A search calls it on each error that it passes over as "not feasible".
// Only bad input means that, so any other error stops the engine.
func (e *Engine) OK(err error) bool {
	if err != nil && !fault.IsInput(err) {
		e.failure.CompareAndSwap(nil, new(err))
	}
	return err == nil
}

// Try costs a study that a search has made up. It returns nil if the study is bad input, or the engine has stopped.
func (e *Engine) Try(study *Study) *Costing {
	if c, err := e.Cost(study); e.OK(err) {
		return c
	}
	return nil
}
