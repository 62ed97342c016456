package sweep

import (
	"context"
	"errors"
	"runtime"
	"testing"

	"example.com/qpest.git/internal/fault"
)

func count(_ context.Context, span Span, batch *[]int) error {
	*batch = (*batch)[:0]
	for i := span.First; i < span.End; i++ {
		*batch = append(*batch, i)
		if i%7 == 0 {
			runtime.Gosched()
		}
	}
	return nil
}

func TestOrderedEmitsEveryPointOnceInOrder(t *testing.T) {
	for _, span := range []Span{{0, 0}, {0, 1}, {5, 40}, {1000, 60_001}} {
		for _, workers := range []int{1, 2, 13} {
			next := span.First
			buffers := map[*[]int]bool{}
			err := Ordered(t.Context(), span, workers, count, func(_ Span, batch *[]int) error {
				buffers[batch] = true
				for _, i := range *batch {
					if i != next {
						t.Errorf("got point %d, want %d", i, next)
					}
					next++
				}
				return nil
			})
			if err != nil || next != span.End || len(buffers) > workers*queuedPerWorker {
				t.Errorf("%v on %d workers ended at %d with %d buffers: %v", span, workers, next, len(buffers), err)
			}
		}
	}
}

func TestOrderedStops(t *testing.T) {
	endless, failure := Span{0, 1 << 30}, errors.New("failure")
	ignore := func(Span, *[]int) error { return nil }
	if err := Ordered(t.Context(), endless, 3, func(context.Context, Span, *[]int) error { return failure }, ignore); !errors.Is(err, failure) {
		t.Errorf("a failed fill gave %v", err)
	}
	if err := Ordered(t.Context(), endless, 3, count, func(Span, *[]int) error { return failure }); !errors.Is(err, failure) {
		t.Errorf("a failed emit gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := Ordered(ctx, endless, 3, count, func(Span, *[]int) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestShardsTileTheSweep(t *testing.T) {
	for points := range 40 {
		for shards := 1; shards < 12; shards++ {
			next := 0
			for index := 1; index <= shards; index++ {
				span := Shard{index, shards}.Span(points)
				if span.First != next || span.Len() < points/shards || span.Len() > points/shards+1 {
					t.Fatalf("shard %d/%d of %d points is %v, after %d", index, shards, points, span, next)
				}
				next = span.End
			}
			if next != points {
				t.Fatalf("%d shards cover %d of %d points", shards, next, points)
			}
		}
	}
	for _, text := range []string{"0/4", "5/4", "1", "1/0", "-1/2", "a/b", "1/2/3", ""} {
		if shard, err := ParseShard(text); err == nil {
			t.Errorf("%q was read as %v", text, shard)
		}
	}
}

func TestPanicIsAnError(t *testing.T) {
	calm := func(Span, *int) error { return nil }
	wild := func(Span, *int) error { panic("out of range") }
	for i, steps := range [][2]func(Span, *int) error{{wild, calm}, {calm, wild}} {
		fill := func(_ context.Context, span Span, batch *int) error { return steps[0](span, batch) }
		if _, ok := errors.AsType[*fault.Panic](Ordered(t.Context(), Span{End: 100}, 3, fill, steps[1])); !ok {
			t.Errorf("a panic in step %d is not returned", i+1)
		}
	}
}
