// Package parallel shares work between goroutines, and passes their panics on to the caller.
package parallel

import (
	"sync"
	"sync/atomic"

	"example.com/qpest.git/internal/fault"
)

// Group is a sync.WaitGroup that passes a panic on to the goroutine that waits, where it can be caught.
// In any other goroutine, a panic would end the process. The zero value is ready.
type Group struct {
	running sync.WaitGroup
	first   atomic.Pointer[error]
}

// Go calls work in a new goroutine.
func (g *Group) Go(work func()) { g.running.Go(func() { g.Do(work) }) }

// Do calls work in this goroutine, and holds any panic back until Wait.
func (g *Group) Do(work func()) {
	if err := fault.Catch(func() error { work(); return nil }); err != nil {
		g.first.CompareAndSwap(nil, new(err))
	}
}

// Wait waits for the goroutines that Go started, and then panics if any work did.
func (g *Group) Wait() {
	g.running.Wait()
	if err := g.first.Load(); err != nil {
		panic(*err)
	}
}

// For calls do for i = 0 … n-1, on at most so many workers, of which the caller is the first.
// Calls with the same worker number never overlap.
func For(n, workers int, do func(worker, i int)) {
	var next atomic.Int64
	loop := func(worker int) {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(worker, i)
		}
	}
	var group Group
	for worker := 1; worker < min(workers, n); worker++ {
		group.Go(func() { loop(worker) })
	}
	group.Do(func() { loop(0) })
	group.Wait()
}
