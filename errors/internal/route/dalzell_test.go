package route

import (
	"math"
	"testing"
)

func TestNormSearchMatchesThePublishedFigures(t *testing.T) {
	// At k = 1000 and ε = 0.01 the two bounds of arXiv:2406.12086 give 61,755 and 52,401.
	if got := normSearchQueries(1000, 0.01); math.Round(got) != 52401 {
		t.Errorf("got %g, want 52401", got)
	}
	if got, want := normSearchQueries(1e9, 0.01)/1e9, 56+1.05*math.Log(100); math.Abs(got-want) > 1e-3 {
		t.Errorf("at large k: %g per unit of k, want %g", got, want)
	}
}
