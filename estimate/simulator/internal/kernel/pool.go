package kernel

import (
	"context"
	"runtime"

	"example.com/qpest.git/internal/parallel"
)

// Pool runs the parallel loops of one simulation, and reports its progress. Once its context is cancelled
// it skips them, so whoever started the simulation must check Err before trusting any result.
type Pool struct {
	ctx      context.Context
	progress func(stage string, done float64)
	workers  int
}

// NewPool returns a pool with a worker for each core. The progress function may be nil.
func NewPool(ctx context.Context, progress func(stage string, done float64)) *Pool {
	return &Pool{ctx: ctx, progress: progress, workers: runtime.GOMAXPROCS(0)}
}

// Alone returns a pool of one worker that reports no progress, for loops nested in a parallel one.
func (p *Pool) Alone() *Pool { return &Pool{ctx: p.ctx, workers: 1} }

// Quiet returns the same pool without progress reports, for a step that is repeated within a stage.
func (p *Pool) Quiet() *Pool { return &Pool{ctx: p.ctx, workers: p.workers} }

// Err returns the context's error.
func (p *Pool) Err() error { return p.ctx.Err() }

// Report says what share of a stage is done. It must not be called from within Each.
func (p *Pool) Report(stage string, done float64) {
	if p.progress != nil && p.Err() == nil {
		p.progress(stage, done)
	}
}

// Each calls do for i = 0 … n-1. Calls with the same worker number never overlap.
func (p *Pool) Each(n int, do func(worker, i int)) {
	parallel.For(n, p.workers, func(worker, i int) {
		if p.Err() == nil {
			do(worker, i)
		}
	})
}

// Ranges is Each over consecutive ranges of at most size items.
func (p *Pool) Ranges(n, size int, do func(worker, from, to int)) {
	p.Each((n+size-1)/size, func(worker, i int) { do(worker, i*size, min(n, (i+1)*size)) })
}

// Scratch is a reusable buffer for each worker.
type Scratch [][]float64

// NewScratch returns empty buffers, which grow on demand.
func (p *Pool) NewScratch() Scratch { return make(Scratch, p.workers) }

// Take returns n numbers of the worker's buffer, holding whatever was left in them.
func (s Scratch) Take(worker, n int) []float64 {
	if len(s[worker]) < n {
		s[worker] = make([]float64, n)
	}
	return s[worker][:n]
}
