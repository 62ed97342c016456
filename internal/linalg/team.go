package linalg

import (
	"runtime"
	"sync/atomic"

	"example.com/qpest.git/internal/parallel"
)

// A team shares numbered tasks between the calling goroutine and helpers.
// The tridiagonal reduction hands out thousands of jobs of some microseconds
// each, which is less than it takes to wake a thread, so helpers poll for a
// short while before they leave. The zero value is ready for use by one caller.
type team struct {
	current atomic.Pointer[job]
	helpers atomic.Int64
}

type job struct {
	tasks         int64
	do            func(task int)
	next, settled atomic.Int64
	// panics takes one in a helper back to the caller.
	panics parallel.Group
}

const (
	pollsPerYield     = 1 << 11
	yieldsBeforeLeave = 1 << 8
)

// run calls do for each task in [0, tasks) and returns when all are done.
func (t *team) run(tasks int, do func(task int)) {
	if tasks == 1 {
		do(0)
		return
	}
	j := &job{tasks: int64(tasks), do: do}
	t.current.Store(j)
	for wanted := int64(min(tasks, runtime.GOMAXPROCS(0)) - 1); t.helpers.Load() < wanted; {
		t.helpers.Add(1)
		go t.help()
	}
	j.work()
	for polls := 1; j.settled.Load() < j.tasks; polls++ {
		if polls%pollsPerYield == 0 {
			runtime.Gosched()
		}
	}
	j.panics.Wait()
}

func (t *team) help() {
	defer t.helpers.Add(-1)
	var last *job
	for polls := 1; polls < pollsPerYield*yieldsBeforeLeave; polls++ {
		if j := t.current.Load(); j != last {
			j.work()
			last, polls = j, 0
		} else if polls%pollsPerYield == 0 {
			runtime.Gosched()
		}
	}
}

func (j *job) work() {
	for task := j.next.Add(1) - 1; task < j.tasks; task = j.next.Add(1) - 1 {
		j.panics.Do(func() { j.do(int(task)) })
		j.settled.Add(1)
	}
}

// runRanges calls do for consecutive ranges of at most size that cover [0, n).
func (t *team) runRanges(n, size int, do func(from, to int)) {
	t.run(ceilDiv(n, size), func(task int) { do(task*size, min(n, (task+1)*size)) })
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
