// Package work shares loops between cores, reports progress and notices cancellation.
package work

import (
	"context"
	"runtime"
	"sync/atomic"

	"example.com/qpest.git/internal/parallel"
)

// Crew runs the loops of one simulation. Once its context is cancelled it skips them,
// so whoever started the simulation must check Err before trusting any result.
type Crew struct {
	ctx      context.Context
	progress func(stage string, done float64)
	workers  int
}

// NewCrew returns a crew with a worker for each core. The progress function may be nil.
func NewCrew(ctx context.Context, progress func(stage string, done float64)) *Crew {
	return &Crew{ctx: ctx, progress: progress, workers: runtime.GOMAXPROCS(0)}
}

// Alone returns a silent crew of one, for loops nested in a parallel one.
func (c *Crew) Alone() *Crew { return &Crew{ctx: c.ctx, workers: 1} }

// Quiet returns the same crew without progress reports, for a step that is repeated within a stage.
func (c *Crew) Quiet() *Crew { return &Crew{ctx: c.ctx, workers: c.workers} }

// Err returns the context's error.
func (c *Crew) Err() error { return c.ctx.Err() }

// Report says what share of a stage is done. It must not be called from within Each.
func (c *Crew) Report(stage string, done float64) {
	if c.progress != nil && c.Err() == nil {
		c.progress(stage, done)
	}
}

// Each calls do for i = 0 … n-1. Calls with the same worker number never overlap.
func (c *Crew) Each(n int, do func(worker, i int)) {
	var next atomic.Int64
	loop := func(worker int) {
		for i := int(next.Add(1)) - 1; i < n && c.Err() == nil; i = int(next.Add(1)) - 1 {
			do(worker, i)
		}
	}
	var group parallel.Group
	for worker := 1; worker < min(c.workers, n); worker++ {
		group.Go(func() { loop(worker) })
	}
	group.Do(func() { loop(0) })
	group.Wait()
}

// Ranges is Each over consecutive ranges of at most size items.
func (c *Crew) Ranges(n, size int, do func(worker, from, to int)) {
	c.Each((n+size-1)/size, func(worker, i int) { do(worker, i*size, min(n, (i+1)*size)) })
}

// Scratch is a reusable buffer for each worker.
type Scratch [][]float64

// NewScratch returns empty buffers, which grow on demand.
func (c *Crew) NewScratch() Scratch { return make(Scratch, c.workers) }

// Take returns n numbers of the worker's buffer, holding whatever was left in them.
func (s Scratch) Take(worker, n int) []float64 {
	if len(s[worker]) < n {
		s[worker] = make([]float64, n)
	}
	return s[worker][:n]
}
