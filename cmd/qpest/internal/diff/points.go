package diff

import (
	"cmp"
	"slices"

	"example.com/qpest.git/cmd/qpest/internal/stored"
)

// Points compares the rows of two sweeps, matched by their swept values.
type Points struct {
	Shared  int `json:"shared"`
	OnlyOld int `json:"only_old"`
	OnlyNew int `json:"only_new"`
	// Of the shared points, Changed have other figures, and the next two count those that became feasible or ceased to be.
	Changed       int `json:"changed"`
	NowFeasible   int `json:"now_feasible"`
	NowInfeasible int `json:"now_infeasible"`
	// The factors are the least, median and greatest over the points that are feasible on both sides.
	RuntimeFactors []float64 `json:"runtime_factors"`
	QubitsFactors  []float64 `json:"qubits_factors"`
	// Partial says that a sweep was too long to be compared to its end.
	Partial bool `json:"partial"`
}

// match picks the point of each side to compare in full: of those that changed, else of those that are shared,
// the new side's best; and if none is shared, the best of each.
func match(old, updated *Side) (points *Points, oldPoint, newPoint int) {
	if len(old.rows) == 1 && len(updated.rows) == 1 {
		return nil, 0, 0
	}
	oldIndex := map[string]int{}
	for i, label := range old.labels {
		oldIndex[label] = i
	}
	points = &Points{Partial: old.isTruncated() || updated.isTruncated()}
	var shared, changed []int
	var runtimes, qubits []float64
	for j, label := range updated.labels {
		i, found := oldIndex[label]
		if !found {
			continue
		}
		before, after := &old.rows[i], &updated.rows[j]
		shared = append(shared, j)
		if !sameFigures(before, after) {
			changed = append(changed, j)
		}
		switch e := effect(before, after); {
		case e.Runtime > 0:
			runtimes, qubits = append(runtimes, e.Runtime), append(qubits, e.Qubits)
		case after.Feasible:
			points.NowFeasible++
		case before.Feasible:
			points.NowInfeasible++
		}
	}
	points.Shared, points.Changed, points.OnlyNew = len(shared), len(changed), len(updated.rows)-len(shared)
	points.OnlyOld = max(len(old.rows)-len(shared), 0)
	points.RuntimeFactors, points.QubitsFactors = minMedianMax(runtimes), minMedianMax(qubits)
	if len(shared) == 0 {
		return points, best(old.rows, nil), best(updated.rows, nil)
	}
	if len(changed) > 0 {
		shared = changed
	}
	newPoint = best(updated.rows, shared)
	return points, oldIndex[updated.labels[newPoint]], newPoint
}

func (s *Side) isTruncated() bool { return s.Scenario != nil && s.Scenario.Len() > len(s.rows) }

// best returns the feasible row of greatest speedup among some, or among all if that is nil. Failing one, it is the first.
func best(rows []stored.Figures, among []int) int {
	if among == nil {
		for i := range rows {
			among = append(among, i)
		}
	}
	speedup := func(i int) float64 {
		if !rows[i].Feasible {
			return 0
		}
		return rows[i].ClassicalS / rows[i].RuntimeS
	}
	return slices.MaxFunc(among, func(a, b int) int { return cmp.Compare(speedup(a), speedup(b)) })
}

func minMedianMax(values []float64) []float64 {
	if len(values) == 0 {
		return nil
	}
	slices.Sort(values)
	return []float64{values[0], values[len(values)/2], values[len(values)-1]}
}
