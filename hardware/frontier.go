package hardware

import (
	"math"
	"slices"
)

// The most designs on a frontier: a study's is read as a table, and a job's holds every design that
// Microsoft's estimator would list.
const (
	studyFrontier = 33
	jobFrontier   = 4096
)

// Frontier returns designs that trade qubits against time, from the fastest to the smallest.
// Each has the fewest qubits for its runtime. If there are more than 33 such designs, it returns a spread of them.
func (m *Machine) Frontier(c Counts, b Budget) ([]Estimate, error) {
	var p problem
	if err := p.init(m, &c, b); err != nil {
		return nil, err
	}
	return p.frontier(studyFrontier)
}

func (p *problem) frontier(most int) ([]Estimate, error) {
	free := p.limits(Caps{})
	fastest, smallest := p.fastest(free), p.smallest(free)
	if !fastest.exists() {
		return nil, p.explain(Caps{})
	}
	plans := p.everyTradeOff(smallest, most)
	if plans == nil {
		plans = p.spreadOfTradeOffs(fastest, smallest, most)
	}
	estimates := make([]Estimate, len(plans))
	for i := range plans {
		p.describe(&plans[i], &estimates[i])
	}
	return estimates, nil
}

// everyTradeOff steps from each plan to the smallest that is faster. It returns nil if there are too many.
func (p *problem) everyTradeOff(smallest plan, most int) []plan {
	const faster = 1 - 1e-12 // clear of rounding
	var plans []plan
	for pl := smallest; pl.exists(); pl = p.smallest(limits{unlimited, pl.runtimeNs * faster, unlimited}) {
		plans = append(plans, pl)
		if len(plans) > most {
			return nil
		}
		if pl.runtimeNs == 0 {
			break
		}
	}
	slices.Reverse(plans)
	return plans
}

// spreadOfTradeOffs takes deadlines in geometric steps.
func (p *problem) spreadOfTradeOffs(fastest, smallest plan, most int) []plan {
	plans := []plan{fastest}
	for step := 1; step < most; step++ {
		next := smallest
		if step < most-1 {
			deadlineNs := fastest.runtimeNs * math.Pow(smallest.runtimeNs/fastest.runtimeNs, float64(step)/float64(most-1))
			next = p.smallest(limits{unlimited, deadlineNs, unlimited})
		}
		if last := plans[len(plans)-1]; next.exists() && next.qubits < last.qubits && next.runtimeNs > last.runtimeNs {
			plans = append(plans, next)
		}
	}
	return plans
}
