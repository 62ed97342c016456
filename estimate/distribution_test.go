package estimate

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestDrawsFollowTheirDistributions(t *testing.T) {
	const draws = 400
	inputs := []distribution{uniform(30, 10, false), uniform(1, 1e4, true), normal()}
	sets := latinHypercube(inputs, draws, 7)
	columns := make([][]float64, len(inputs))
	for _, set := range sets {
		for i, x := range set {
			columns[i] = append(columns[i], x)
		}
	}
	// A percentile is off by at most a slice, which on the log scale is a factor of 1e4^(1/400) = 1.024.
	for i, want := range [][3]float64{{11, 20, 29}, {1.585, 100, 6310}, {-1.645, 0, 1.645}} {
		for j, got := range percentiles(columns[i]) {
			if math.Abs(got-want[j]) > 0.024*math.Abs(want[j]) {
				t.Errorf("input %d has the percentile %g, want %g", i, got, want[j])
			}
		}
	}
	if got := stat.Correlation(columns[0], columns[2], nil); math.Abs(got) > 5/math.Sqrt(draws) {
		t.Errorf("two inputs have the correlation %g, five standard errors from 0", got)
	}
	if !reflect.DeepEqual(sets, latinHypercube(inputs, draws, 7)) || reflect.DeepEqual(sets, latinHypercube(inputs, draws, 8)) {
		t.Error("the seed does not decide the draws")
	}
}
