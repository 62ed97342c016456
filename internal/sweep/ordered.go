// Package sweep works through a long numbered list of points: in parallel but in order,
// or split between machines. It knows nothing of what a point is.
package sweep

import (
	"context"

	"golang.org/x/sync/errgroup"

	"example.com/qpest.git/internal/fault"
)

// Span is the points from First up to, but not including, End.
type Span struct{ First, End int }

// Len is the number of points.
func (s Span) Len() int { return s.End - s.First }

const (
	// largestBatch makes the cost of a channel send and a write small for each point, yet loses little if a run is killed.
	largestBatch = 256
	// batchesPerWorker keeps the workers equally busy on a short list of slow points.
	batchesPerWorker = 16
	// queuedPerWorker lets the others go on while one worker waits for a slow point.
	queuedPerWorker = 4
)

// Ordered cuts span into batches, fills them on several goroutines, and emits them one at a time, in order.
// A fixed number of values of B is reused throughout, so memory does not grow with the span.
// It stops at the first error or panic, which it returns, or when ctx ends.
func Ordered[B any](ctx context.Context, span Span, workers int, fill func(context.Context, Span, *B) error, emit func(Span, *B) error) error {
	type slot struct {
		span   Span
		batch  B
		filled chan struct{}
	}
	size := min(max(span.Len()/(workers*batchesPerWorker), 1), largestBatch)
	slots := make([]slot, workers*queuedPerWorker)
	todo := make(chan *slot, len(slots))
	group, ctx := errgroup.WithContext(ctx)
	start := func(work func() error) { group.Go(func() error { return fault.Catch(work) }) }
	for range workers {
		start(func() error {
			for s := range todo {
				if err := ctx.Err(); err != nil {
					return err
				}
				if err := fill(ctx, s.span, &s.batch); err != nil {
					return err
				}
				s.filled <- struct{}{}
			}
			return nil
		})
	}
	start(func() error {
		defer close(todo)
		next := span.First
		assign := func(s *slot) {
			s.span = Span{next, min(next+size, span.End)}
			next = s.span.End
			if s.span.Len() > 0 {
				todo <- s
			}
		}
		for i := range slots {
			slots[i].filled = make(chan struct{}, 1)
			assign(&slots[i])
		}
		for i := 0; slots[i].span.Len() > 0; i = (i + 1) % len(slots) {
			s := &slots[i]
			select {
			case <-s.filled:
			case <-ctx.Done():
				return ctx.Err()
			}
			if err := emit(s.span, &s.batch); err != nil {
				return err
			}
			assign(s)
		}
		return nil
	})
	return group.Wait()
}
