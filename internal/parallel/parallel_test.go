package parallel

import (
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func outOfRange() { _ = []int{}[len(io.EOF.Error())] }

func TestPanicInAGroupReachesTheCallerWithItsStack(t *testing.T) {
	finished := false
	err := fault.Catch(func() error {
		var group Group
		group.Go(outOfRange)
		group.Go(func() { finished = true })
		group.Wait()
		return nil
	})
	p, ok := errors.AsType[*fault.Panic](err)
	if !ok || !finished || fault.IsInput(err) || !strings.HasPrefix(p.Cause, "runtime error: index out of range") || !strings.Contains(string(p.Stack), "outOfRange") {
		t.Errorf("the other work finished: %t; the error is %v", finished, err)
	}
}

func TestForVisitsEachIndexOnceAndGivesAWorkerOneAtATime(t *testing.T) {
	for _, c := range []struct{ n, workers int }{{0, 4}, {1, 4}, {1000, 1}, {1000, 7}} {
		visits, busy := make([]atomic.Int32, c.n), make([]atomic.Bool, c.workers)
		For(c.n, c.workers, func(worker, i int) {
			if busy[worker].Swap(true) {
				t.Errorf("%+v: worker %d runs twice at once", c, worker)
			}
			visits[i].Add(1)
			busy[worker].Store(false)
		})
		for i := range visits {
			if got := visits[i].Load(); got != 1 {
				t.Errorf("%+v: index %d is visited %d times", c, i, got)
			}
		}
	}
}
