package marketfile

import (
	"math"
	"slices"
	"testing"
)

// A return from prices needs only the two ends of its period. A compounded return needs every row of it.
func TestPeriodsAroundAMissingRow(t *testing.T) {
	prices := []float64{100, 110, 99, math.NaN(), 118.8, 59.4, 89.1}
	returns := []float64{0.1, -0.1, 0.5, math.NaN(), 0.2, -0.5, 0.5}
	for _, c := range []struct {
		span   periodSpan
		values []float64
		ends   []int
		want   []float64
	}{
		{periodSpan{Prices, 1}, prices, []int{1, 2, 5, 6}, []float64{0.1, -0.1, -0.5, 0.5}},
		{periodSpan{Prices, 2}, prices, []int{2, 4, 6}, []float64{-0.01, 0.2, -0.25}},
		{periodSpan{Returns, 1}, returns, []int{0, 1, 2, 4, 5, 6}, []float64{0.1, -0.1, 0.5, 0.2, -0.5, 0.5}},
		{periodSpan{Returns, 2}, returns, []int{1, 2, 5, 6}, []float64{-0.01, 0.35, -0.4, -0.25}},
	} {
		h := history{frame: frame{[]string{"A"}, c.values}, labels: make([]string, len(c.values))}
		ends := c.span.ends(len(c.values), func(row int) bool { return !math.IsNaN(c.values[row]) })
		if !slices.Equal(ends, c.ends) {
			t.Fatalf("%+v: got periods that end at %v, want %v", c.span, ends, c.ends)
		}
		wantValues(t, "returns", h.returns(c.span, ends), c.want)
	}
}

func TestEvidenceOfAColumn(t *testing.T) {
	type verdict struct{ prices, returns, gross int }
	for want, values := range map[verdict][]float64{
		{prices: 1}:  {100, 101, 99.5, 102, 101},
		{returns: 1}: {0.01, -0.015, 0.025, -0.01, 0.005},
		{gross: 1}:   {1.01, 0.985, 1.025, 0.99, 1.005},
	} {
		p := panel{frame: frame{[]string{"A"}, values}, timeline: timeline{labels: make([]string, len(values))}}
		e := p.gatherEvidence()
		if got := (verdict{e.likePrices, e.likeReturns, e.likeGross}); got != want {
			t.Errorf("%v: got %+v, want %+v", values, got, want)
		}
	}
}

func TestCountsInMessages(t *testing.T) {
	for n, want := range map[int]string{1: "1 row", 9999: "9999 rows", 10_000: "10,000 rows", 1_234_567: "1,234,567 rows"} {
		if got := plural(n, "row"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
