package encode

import (
	"context"
	"testing"

	"example.com/qpest.git/estimate/check"
	"example.com/qpest.git/estimate/simulator/internal/kernel"
)

// An encoding of many assets takes minutes to build, one application of its circuit at a time.
func TestCancellationStopsAnEncoding(t *testing.T) {
	const dim = 3
	for stopAt := 1; stopAt < 2*dim; stopAt++ {
		ctx, cancel := context.WithCancel(t.Context())
		applied := 0
		rotate := func(state []float64, _ *check.Counts) {
			for i := range dim {
				encodeNumber(0.5, &state[i], &state[dim+i])
			}
			applied++
			if applied == stopAt {
				cancel()
			}
		}
		restrict(kernel.NewPool(ctx, nil), rotate, 2*dim, leading(dim), 1)
		cancel()
		if applied != stopAt {
			t.Errorf("the circuit was applied %d times, though cancelled after %d", applied, stopAt)
		}
	}
}
