package content

import (
	"slices"

	"example.com/qpest.git/estimate"
	"example.com/qpest.git/scenarios"
)

// SweepPoint is a point of a sweep.
type SweepPoint struct {
	// Index counts from 0.
	Index int
	Swept []scenarios.Value
	Point estimate.Point
}

// mostCases is the number of cases that are shown side by side.
const mostCases = 40

// Tally sums up any number of points in little memory. The zero value is ready.
type Tally struct {
	Points, Feasible, Wins int
	// Ideal and IdealWins count the feasible and the winning points that use the ideal qRAM.
	Ideal, IdealWins int
	// Best has the greatest speedup of the feasible points, and BestReal of those without the ideal memory.
	// The others are the extremes of time and of qubits. Each is nil until there is such a point.
	Best, BestReal, Quickest, Slowest, Smallest, Largest *SweepPoint

	// caseBests holds the best point for each name that the first swept key takes, as that key holds the name of a case.
	caseBests []*SweepPoint
	warnings  []*warningCount
	// fewestSwept and mostSwept bound the number of swept values of a point.
	fewestSwept, mostSwept int
}

// Add counts the next point. Of two equal points, the earlier is kept.
func (t *Tally) Add(swept []scenarios.Value, p *estimate.Point) {
	index := t.Points
	t.Points++
	if index == 0 {
		t.fewestSwept = len(swept)
	}
	t.fewestSwept, t.mostSwept = min(t.fewestSwept, len(swept)), max(t.mostSwept, len(swept))
	t.addWarnings(swept, p.Warnings)
	keep := func(holder **SweepPoint, beats func(held *estimate.Point) bool) {
		if *holder == nil || beats(&(*holder).Point) {
			*holder = &SweepPoint{index, slices.Clone(swept), *p}
		}
	}
	gainsMore := func(held *estimate.Point) bool {
		return hasRuntime(p) && (!hasRuntime(held) || p.Speedup > held.Speedup)
	}
	if group := t.caseOf(swept); group != nil {
		keep(group, gainsMore)
	}
	if !hasRuntime(p) {
		return
	}
	t.Feasible++
	t.Wins += oneIf(wins(p))
	t.Ideal += oneIf(usesIdealQRAM(p))
	t.IdealWins += oneIf(usesIdealQRAM(p) && wins(p))
	keep(&t.Best, gainsMore)
	if !usesIdealQRAM(p) {
		keep(&t.BestReal, gainsMore)
	}
	keep(&t.Quickest, func(held *estimate.Point) bool { return p.RuntimeS < held.RuntimeS })
	keep(&t.Slowest, func(held *estimate.Point) bool { return p.RuntimeS > held.RuntimeS })
	keep(&t.Smallest, func(held *estimate.Point) bool { return p.PhysicalQubits < held.PhysicalQubits })
	keep(&t.Largest, func(held *estimate.Point) bool { return p.PhysicalQubits > held.PhysicalQubits })
}

// Fits reports whether every point had one swept value for each key.
func (t *Tally) Fits(keys []string) bool {
	return t.Points == 0 || t.fewestSwept == len(keys) && t.mostSwept == len(keys)
}

// caseOf relies on the points of a case being consecutive. It keeps one case too many, to tell that some were left out.
func (t *Tally) caseOf(swept []scenarios.Value) **SweepPoint {
	if len(swept) == 0 || swept[0].Kind() != scenarios.TextKind {
		return nil
	}
	if len(t.caseBests) == 0 || t.caseBests[len(t.caseBests)-1].Swept[0].String() != swept[0].String() {
		if len(t.caseBests) > mostCases {
			return nil
		}
		t.caseBests = append(t.caseBests, nil)
	}
	return &t.caseBests[len(t.caseBests)-1]
}

func oneIf(is bool) int {
	if is {
		return 1
	}
	return 0
}
