package feasibility

import (
	"fmt"

	"example.com/qpest.git/estimate/internal/costing"
	"example.com/qpest.git/internal/human"
)

// Floor is what estimate.Floor is made from.
type Floor struct {
	Speedup, Queries, Seconds float64
	Limits                    []Limit
}

// Limit is estimate.Limit, which documents it.
type Limit struct{ Name, Statement, Assumes string }

// FindFloor states the limits that hold for any design on the market of the best one.
func FindFloor(best *costing.Costing) Floor {
	loadS := best.Classical.LoadSeconds
	f := Floor{Speedup: best.ClassicalS() / loadS, Seconds: loadS}
	f.Limits = append(f.Limits, Limit{
		Name: "loading",
		Statement: fmt.Sprintf("No design can be more than %s times as fast as the classical computer, because loading the data takes %s of its %s.",
			human.Words(f.Speedup), human.Duration(loadS), human.Duration(best.ClassicalS())),
		Assumes: "The history arrives as ordinary data, and both sides read it once for each answer.",
	})
	return f
}
